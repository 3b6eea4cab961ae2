"""What the TMF673 and MEF routes share."""

import json
from typing import Any
from urllib.parse import quote

from fastapi import Request

from gateway import InvalidRequestError, ValidationResult

Document = dict[str, Any]
SUBMITTED = "submittedGeographicAddress"
ALTERNATES = "alternateGeographicAddress"


async def read_object(request: Request) -> Document:
    body = json.loads(await request.body() or b"null")
    if not isinstance(body, dict):
        raise InvalidRequestError("the body should be a JSON object")
    return body


def linked(address: Document, base: str) -> Document:
    """Point `href` at this server. The provider's own would send the caller to a host that is not theirs."""
    own = {"href": f"{base}/geographicAddress/{quote(address['id'], safe='')}"} if address.get("id") else {}
    return {key: value for key, value in address.items() if key != "href"} | own


def answer(validation: Document, best: str, base: str, *, alternates: bool) -> Document:
    """A dumped validation, with this server's links, and with its alternates only if they were asked for."""
    document: Document = validation | {"provideAlternative": alternates}
    if best in document:
        document[best] = linked(document[best], base)
    if ALTERNATES in document:
        document[ALTERNATES] = [linked(each, base) for each in document[ALTERNATES] if alternates]
    return document


def fresh(result: ValidationResult) -> ValidationResult:
    """Without the provider's own document, whose ids and links would otherwise be written back."""
    return result.model_copy(update={"raw": None})
