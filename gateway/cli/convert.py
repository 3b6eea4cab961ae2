"""`address-gateway convert`, and the reading and writing of documents that other subcommands share."""

import argparse
import io
import json
import os
import re
import sys
from typing import Any, cast

from gateway import GeographicAddress, InvalidRequestError, ValidationResult, formats
from gateway.formats import mef, tmf673
from gateway.formats.documents import SOURCE
from gateway.text import complete, parse

from .options import OK, Commands, command
from .show import print_json

FORMATS = ("json", "tmf673", "mef", "xdm")
MAX_DOCUMENT = 10_000_000
_JSON = re.compile(r'\s*(?:\{|\[[\s{"\]])')
_FILE_NAME = re.compile(r"[^{\[](?:.*\.(?:json|txt)|\S*\.[a-z]{3,6})|[.~]*/\S+", re.IGNORECASE)
_TABLES = (".csv", ".tsv", ".xlsx")


def add_commands(commands: Commands) -> None:
    parser = command(commands, "convert", _convert, "write an address in another format, without checking it")
    parser.add_argument(
        "source", metavar="SOURCE", nargs="?", default="-", help="a file, JSON or free text; default: standard input"
    )
    parser.add_argument("--to", required=True, choices=FORMATS)
    parser.add_argument("--country", help="a name or ISO code, for an address that does not show its own")
    add_version(parser)


def add_version(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--format-version", type=int, metavar="N", help="4 or 5 for tmf673; 6, 7 or 8 for mef")


def read_address(words: list[str]) -> Any:
    """Free text, or the JSON document that the text is. A lone `-` reads standard input."""
    if words == ["-"]:
        return _document(_decode(sys.stdin.buffer, "standard input"))
    text = " ".join(words)
    if any("\udc80" <= character <= "\udcff" for character in text):  # bytes that the locale could not read
        text = _decode(io.BytesIO(os.fsencode(text)), "the address")
    return _document(text)


def _decode(file: Any, name: str) -> str:
    content: bytes = file.read(MAX_DOCUMENT + 1)
    if len(content) > MAX_DOCUMENT:
        raise InvalidRequestError(f"{name} is larger than the limit of {MAX_DOCUMENT // 10**6} MB")
    try:
        return content.decode(json.detect_encoding(content))
    except UnicodeError:
        raise InvalidRequestError(f"{name} is not UTF-8 or UTF-16 text; save it as UTF-8") from None


def _document(text: str) -> Any:
    if not _JSON.match(text):
        return text
    try:
        return json.loads(text)
    except json.JSONDecodeError as error:
        raise InvalidRequestError(f"the JSON is malformed at line {error.lineno}: {error.msg}") from None
    except (RecursionError, ValueError):
        raise InvalidRequestError("the JSON is nested too deeply, or holds an absurd number") from None


def dump(value: GeographicAddress | ValidationResult, form: str, version: int | None) -> Any:
    if form not in ("tmf673", "mef") and version is not None:
        raise InvalidRequestError(f"{form} has one version; leave out --format-version")
    if form == "json":
        return value
    if form == "xdm":
        return formats.xdm.dump(value)
    standard = getattr(formats, form)
    return (standard.dump if isinstance(value, GeographicAddress) else standard.dump_validation)(value, version)


def _load(data: Any, country: str | None) -> GeographicAddress | ValidationResult:
    if isinstance(data, str):
        if not data.strip():
            raise InvalidRequestError("the input is empty")
        return complete(parse(data, country))
    if isinstance(data, dict) and "verdict" in data:
        try:
            return ValidationResult.model_validate(data)
        except ValueError:
            raise InvalidRequestError("the JSON has a `verdict`, but is not a result of `validate`") from None
    if isinstance(data, dict) and data.keys() & {
        "submittedGeographicAddress",
        "validationResult",
        "bestMatchGeographicAddress",
    }:
        return _load_validation(data)
    address = formats.read(data, country)
    if "extras" not in data and (standard := _standard_of(address)):
        address = cast(GeographicAddress, getattr(formats, standard).load(data))
        if address.country_code or not country:
            return address
    return complete(address, country)


def _standard_of(address: GeographicAddress) -> str | None:
    source = address.extras.get(SOURCE)
    return str(source["format"]) if isinstance(source, dict) and source.get("format") in FORMATS[1:] else None


def _load_validation(data: dict[str, Any]) -> ValidationResult:
    submitted = formats.read(data.get("submittedGeographicAddress") or {})
    if "bestMatchGeographicAddress" in data or _standard_of(submitted) == "mef":
        return mef.load_validation(data)
    return tmf673.load_validation(data)


def _convert(args: argparse.Namespace) -> int:
    source = args.source
    if source.lower().endswith(_TABLES):
        raise InvalidRequestError("`convert` reads JSON or one address as text; for a table, use `batch`")
    if _FILE_NAME.fullmatch(source) or os.path.exists(source):
        with open(source, "rb") as file:
            data = _document(_decode(file, source))
    else:
        data = read_address([source])
    converted = [
        dump(_load(each, args.country), args.to, args.format_version)
        for each in (data if isinstance(data, list) else [data])
    ]
    print_json(converted if isinstance(data, list) else converted[0])
    return OK
