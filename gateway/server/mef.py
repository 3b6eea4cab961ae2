"""The MEF v7 routes."""

from collections.abc import Iterator

from fastapi import APIRouter, Request, Response

import gateway
from gateway import ErrorCode, InvalidRequestError, Issue, Severity, Verdict
from gateway.formats import mef

from .documents import SUBMITTED, Document, answer, fresh, linked, read_object
from .refusals import MEF, StandardResponse

VERSION = 7
_REQUIRED = {
    "FieldedAddress": ("streetName", "city", "country"),
    "FormattedAddress": ("addrLine1", "city", "country"),
    "MEFGeographicPoint": ("spatialRef", "x", "y"),
    "GeographicAddressLabel": ("externalReferenceId", "externalReferenceType"),
}
_CODES = {ErrorCode.MISSING_FIELD: "missingProperty", ErrorCode.INVALID_FIELD: "invalidValue"}
_KEYS = {
    "country_code": "country",
    "subdivision_code": "stateOrProvince",
    "house_number": "streetNr",
    "unit": "geographicSubAddress",
}


def _fault(code: str, reason: str, *path: str) -> Document:
    return {"code": code, "reason": reason[:255], "propertyPath": "/" + "/".join(path)}


def _request_faults(body: Document) -> Iterator[Document]:
    for key, kind, name in (("provideAlternative", bool, "true or false"), (SUBMITTED, dict, "an object")):
        if not isinstance(body.get(key), kind):
            yield _fault("invalidFormat" if key in body else "missingProperty", f"{key} should be {name}", key)
    if not isinstance(address := body.get(SUBMITTED), dict):
        return
    required = _REQUIRED.get(str(address.get("@type")))
    if required is None:
        code = "invalidValue" if "@type" in address else "missingProperty"
        yield _fault(code, f"@type should be one of {', '.join(_REQUIRED)}", SUBMITTED, "@type")
    for key in required or ():
        if address.get(key) in (None, ""):
            yield _fault("missingProperty", f"{key} is required", SUBMITTED, key)
        elif not isinstance(address[key], str):
            yield _fault("invalidFormat", f"{key} should be a string", SUBMITTED, key)


def _issue_fault(issue: Issue, submitted: Document) -> Document:
    first, *rest = (field := issue.field or "").split("_")
    key = _KEYS.get(field) or first + "".join(map(str.title, rest))
    if field in ("lines", "street") or (field.startswith("street") and "addrLine1" in submitted):
        key = "addrLine1" if "addrLine1" in submitted else "streetName"
    return _fault(_CODES[issue.code], issue.message, *filter(None, (SUBMITTED, key)))


def routes(client: "gateway.AsyncGateway") -> APIRouter:
    router = APIRouter(prefix=MEF, include_in_schema=False)

    @router.post("/geographicAddressValidation")
    async def create(request: Request) -> Response:
        body = await read_object(request)
        if faults := list(_request_faults(body)):
            return StandardResponse(faults, 422)
        submitted = body[SUBMITTED]
        try:
            address = mef.FORMAT.read(submitted, VERSION)
        except InvalidRequestError as error:
            return StandardResponse([_fault("invalidFormat", error.message, SUBMITTED)], 422)
        result = await client.validate(address)
        malformed = [each for each in result.issues if each.code in _CODES and each.severity is Severity.ERROR]
        if result.verdict is Verdict.INVALID and malformed:
            return StandardResponse([_issue_fault(each, submitted) for each in malformed], 422)
        if result.verdict is Verdict.AMBIGUOUS and not result.candidates:  # an empty list would read as no match
            return StandardResponse([_fault("tooManyRecords", "several addresses match", SUBMITTED)], 422)
        document = mef.dump_validation(fresh(result), VERSION, submitted=submitted)
        return StandardResponse(
            answer(document, "bestMatchGeographicAddress", MEF, alternates=body["provideAlternative"])
        )

    @router.get("/geographicAddress/{id:path}")
    async def get_address(id: str) -> Response:
        return StandardResponse(linked({"id": id} | mef.dump(await client.get(id), VERSION, strict=True), MEF))

    return router
