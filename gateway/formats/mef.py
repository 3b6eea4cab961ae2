"""MEF's Geographic Address Management API (LSO Sonata and Cantata), versions 6, 7 and 8."""

from collections.abc import Mapping
from functools import partial
from typing import Any
from uuid import NAMESPACE_URL, uuid5

from gateway.model import GeographicAddress, ValidationResult, replace

from . import mef_types, parts, points, validation, values
from .documents import SOURCE, Document, Dumpable, Format, as_address, as_document, current
from .mef_types import ASSOCIATED, REPRESENTATIONS, Kind

__all__ = ["dump", "dump_request", "dump_validation", "load", "load_validation"]

_BEST = "bestMatchGeographicAddress"
_SELLERS_OWN = (*parts.IDENTITY, *mef_types.FLAGS, ASSOCIATED)


def load(data: Mapping[str, Any], version: int | None = None) -> GeographicAddress:
    """Read an address of any type and version. A malformed one raises `InvalidRequestError`."""
    return FORMAT.load(data, version)


def dump(address: Dumpable, version: int | None = None, *, kind: Kind | None = None, strict: bool = False) -> Document:
    """Write an address: in `version`, else the one that it was loaded in, else 7.

    A loaded document comes back as it was, but for its edits. `strict` leaves out its extensions and mends its quirks,
    and so does choosing a `kind`: "fielded", "formatted", "point" or "label".
    """
    if kind is None:
        return FORMAT.dump(address, version, strict=strict)
    address = current(as_address(address))
    return _write(address, FORMAT.version(version, address.extras), _chosen(address, kind))


def dump_request(
    address: Dumpable, version: int | None = None, *, kind: Kind | None = None, instant: bool = False
) -> Document:
    """Write the body that asks a seller to validate `address`. It has no id and no key outside the standard.

    `instant` forbids a version 8 seller to defer its answer.
    """
    return write_request(current(as_address(address)), FORMAT.version(version), kind, instant)


def write_request(address: GeographicAddress, version: int, kind: Kind | None, instant: bool) -> Document:
    """`dump_request`, for an address that is complete already."""
    submitted = parts.unread(_write(address, version, _chosen(address, kind)), _SELLERS_OWN)
    if version < 8:
        return {"provideAlternative": True, validation.SUBMITTED: submitted}
    return {"instantSyncValidation": instant, validation.SUBMITTED: {**submitted, "@type": "GeographicAddress_Query"}}


def load_validation(data: Mapping[str, Any], version: int | None = None) -> ValidationResult:
    """Read a finished `GeographicAddressValidation`. A rejected one raises what the adapter would."""
    return VALIDATIONS.load(data, version)


def dump_validation(
    result: ValidationResult, version: int | None = None, *, submitted: Mapping[str, Any] | None = None
) -> Document:
    """Write a finished `GeographicAddressValidation`, whose addresses are in the submitted type.

    `submitted` is the buyer's own document, to echo unchanged.
    """
    echo = None if submitted is None else as_document(submitted)
    document = VALIDATIONS.dump(result, version, partial(_write_validation, echo=echo))
    return document if echo is None else {**document, validation.SUBMITTED: echo}


def _chosen(address: GeographicAddress, kind: Kind | None) -> list[Kind]:
    if kind is not None and kind not in (possible := mef_types.kinds_for(address)):
        raise values.malformed("kind", f"one that this address has the parts for: {', '.join(possible)}")
    return [kind] if kind else []


def _fits(document: Mapping[str, Any], version: int | None) -> tuple[int, ...]:
    name = document.get("@type")
    if any(key in document for key in REPRESENTATIONS.values()) or name == "GeographicAddress_Query":
        return (8,)
    if name not in ("GeographicAddressIdentifier", "GeographicAddressLabel"):
        return (version,) if version else (8,) if name == "GeographicAddress" else (6, 7)
    return (version,) if version in (6, 7) else (6,) if name == "GeographicAddressIdentifier" else (7,)


def _write(address: GeographicAddress, version: int, wanted: list[Kind] | None = None) -> Document:
    """Write the `wanted` types, else those that it was loaded in, as far as the address has their parts."""
    possible = mef_types.kinds_for(address)
    loaded = FORMAT.source(address.extras, version).get("document") or {}
    kinds = [kind for kind in wanted or mef_types.kinds_of(loaded) if kind in possible]
    if version < 8:
        return mef_types.write(address, version, (kinds or possible)[0])
    if not (wanted and kinds):
        # Version 8 has fields for every part, so text is written only for lines that could not be split.
        unsplit = possible[0] == "formatted" and parts.spare_lines(address)
        kinds = [kind for kind in possible if kind != ("fielded" if unsplit else "formatted") or kind in kinds]
    return mef_types.write_v8(address, kinds)


def _write_validation(result: ValidationResult, version: int, echo: Document | None) -> Document:
    word, best, alternates = validation.answer(result)
    given = FORMAT.load(echo) if echo else result.submitted or result.address or GeographicAddress()
    document = dump_request(given, version)
    (kind, *_) = mef_types.kinds_of(document[validation.SUBMITTED]) or ["fielded"]

    def write(address: GeographicAddress) -> Document:
        address = current(address)
        if version == 8:
            written = _write(replace(address, id=address.id or _stable_id(address)), version)
            return written if kind != "formatted" else _write(replace(address, id=written["id"]), 8, [kind]) | written
        if kind == "point" and not address.location:
            address = replace(address, location=given.location, extras={**given.extras, **address.extras})
        elif kind == "label":
            address = replace(address, identifiers=given.identifiers)
        return _write(address, version, [kind])

    if version < 8 and kind in ("point", "label"):
        alternates = []  # the guide allows these types only a best match
        word = word if best else "fail"
    document |= {"state": "ready"} if version == 8 else {"validationResult": word}
    if best:
        document[_BEST] = write(best)
    return document | {validation.ALTERNATES: [write(each.address) for each in alternates]}


def _stable_id(address: GeographicAddress) -> str:
    """Version 8 requires an id on every address in an answer, and not every provider has one."""
    return str(uuid5(NAMESPACE_URL, address.model_dump_json(exclude={"extras": {SOURCE}})))


def _read_task(document: Document, version: int | None) -> validation.Task:
    task = validation.read_task(FORMAT, document, version)
    blank = values.first(document, _BEST).get("id") == ""  # how Kraken's gateway says that nothing matched
    if blank:
        task.best = None
    task.best_is_site = bool(task.best and task.best.id)  # Console Connect's addresses have no `streetName`
    # The result word is optional, and version 8 has none: no match is an answer with no address in it.
    answered = task.stage == "done" or _BEST in document or validation.ALTERNATES in document
    answered = answered or (version != 8 and validation.SUBMITTED in document)
    silent = task.finding is None and answered and not (task.stage is None and version == 8 and document.get("id"))
    if (silent or (blank and task.finding == "success")) and not (task.best or task.alternates):
        task.finding = "fail"
    return task


def _validation_fits(document: Document, version: int | None) -> tuple[int, ...]:
    if version is None and ("state" in document or "instantSyncValidation" in document):
        return (8,)
    return _fits(values.first(document, validation.SUBMITTED), version)


FORMAT = Format(
    "mef",
    versions=(6, 7, 8),
    default=7,
    fits=_fits,
    fields=mef_types.read,
    write=_write,
    linked={
        "streetName": (*parts.STREET, "streetPreDirection", "streetPostDirection"),
        "postcode": ("postcode", "postcodeExtension"),
        "addrLine2": ("addrLine1",),
        "geographicPoint": points.FLAT,
        ASSOCIATED: mef_types.POSTAL,
        "validationStatus": ("validationResult",),
    },
)
VALIDATIONS = validation.Validations(FORMAT, _read_task, _validation_fits)
