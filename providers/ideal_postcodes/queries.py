"""Writes addresses, filters and biases as Ideal Postcodes takes them."""

from collections.abc import Mapping
from typing import Any

from gateway.adapter import Submission
from gateway.model import InvalidRequestError, UnsupportedError, replace
from gateway.tables import table
from gateway.text import one_line


def text(submission: Submission, *, organisation: bool = True) -> str:
    """The whole address on one line. The vendor parses text itself, so it gets the caller's own words."""
    if submission.text:
        return ", ".join(filter(None, (line.strip(" ,") for line in submission.text.splitlines())))
    address = submission.address
    written = one_line(address if organisation else replace(address, organisation=None))
    if address.country_code is None or not written:
        raise UnsupportedError("Ideal Postcodes checks written addresses, not a point, an id or a label")
    return written


def cleanse(submission: Submission, context: str) -> dict[str, str]:
    body = {"query": text(submission)}
    if not submission.text:  # a part that we only parsed out could be wrong, and would outweigh the text
        address = submission.address
        # The vendor advises against a county in the UK, where its own are unreliable.
        county = None if context == "GBR" else address.state_or_province
        parts = {"postcode": address.postcode, "post_town": address.city, "county": county}
        body |= {name: value for name, value in parts.items() if value}
    return body


def filters(given: Mapping[str, Any], endpoint: str) -> dict[str, str]:
    return _terms(given, table("ideal_postcodes")["filters"][endpoint], "filter", "")


def biases(given: Mapping[str, Any]) -> dict[str, str]:
    return _terms(given, table("ideal_postcodes")["biases"], "bias", "bias_")


def _terms(given: Mapping[str, Any], known: list[str], kind: str, prefix: str) -> dict[str, str]:
    """Refuse an unknown name: it could pass for another parameter, or be ignored and cost a look-up of everything."""
    query = {}
    for written, value in given.items():
        name = str(written).removeprefix(prefix)
        name = table("ideal_postcodes")["aliases"].get(name, name)
        if name not in known:
            raise InvalidRequestError(f"Ideal Postcodes has no {kind} {written!r} here; it has {', '.join(known)}")
        if name == "ip":
            value = "true" if str(value).lower() in ("true", "1") else None
        elif isinstance(value, bool):
            value = "Y" if value else "N"
        elif isinstance(value, list | tuple | set | frozenset):
            value = ",".join(map(str, sorted(value) if isinstance(value, set | frozenset) else value))
        if value is not None and value != "":
            query[prefix + name] = str(value)
    return query
