"""The TMF673 routes, for version 4 or 5."""

import asyncio
from datetime import UTC, datetime
from uuid import uuid4

from fastapi import APIRouter, Request, Response

import gateway
from gateway import ErrorCode, InvalidRequestError, NotFoundError
from gateway.formats import tmf673

from .documents import SUBMITTED, Document, answer, fresh, linked, read_object
from .refusals import TMF673, StandardResponse, refusal
from .tasks import Tasks

_NOT_OFFERED = {
    "/geographicAddress/{id}/geographicSubAddress": "",
    "/geographicAddress/{id}/geographicSubAddress/{sub_id}": "",
    "/geographicAddress": "",
    "/geographicAddressValidation": "POST",
    "/hub": "",
    "/hub/{id}": "",
}
"""Paths with operations that we do not offer, and the methods that we do offer there."""


def _selected(document: Document, fields: str | None) -> Document:
    wanted = {"id", "href", "@type", *(name.strip() for name in fields.split(","))} if fields else document.keys()
    return {key: value for key, value in document.items() if key in wanted}


def routes(client: "gateway.AsyncGateway", tasks: Tasks, version: int) -> APIRouter:
    base = f"{TMF673}/v{version}"
    router = APIRouter(prefix=base, include_in_schema=False)

    @router.post("/geographicAddressValidation")
    async def create(request: Request, fields: str | None = None) -> Response:
        body = await read_object(request)
        alternates = body.get("provideAlternative", True)
        if not isinstance(body.get(SUBMITTED), dict) or not isinstance(alternates, bool):
            raise InvalidRequestError(f"`{SUBMITTED}` should be an object, and `provideAlternative` true or false")
        submitted = tmf673.FORMAT.read(body[SUBMITTED], version)
        result = await client.validate(submitted)
        id = str(uuid4())
        href = f"{base}/geographicAddressValidation/{id}"
        document = {
            "id": id,
            "href": href,
            "validationDate": datetime.now(UTC).isoformat(timespec="milliseconds"),
            **answer(
                tmf673.dump_validation(fresh(result), version), "validGeographicAddress", base, alternates=alternates
            ),
            SUBMITTED: tmf673.dump(submitted, version, strict=True),
        }
        await asyncio.to_thread(tasks.put, href, document)
        return StandardResponse(_selected(document, fields), 201, {"location": href})

    @router.get("/geographicAddressValidation/{id}")
    async def read_back(id: str, fields: str | None = None) -> Response:
        document = await asyncio.to_thread(tasks.get, f"{base}/geographicAddressValidation/{id}")
        if document is None:
            raise NotFoundError("there is no such validation, or it has expired")
        return StandardResponse(_selected(document, fields))

    def refuse(path: str, allowed: str) -> None:
        @router.api_route(path, methods=["GET", "POST", "PUT", "PATCH", "DELETE"])
        async def not_offered() -> Response:
            return refusal(
                base, 405, ErrorCode.UNSUPPORTED, "this server does not offer that operation", {"allow": allowed}
            )

    for path, allowed in _NOT_OFFERED.items():
        refuse(path, allowed)

    @router.get("/geographicAddress/{id:path}")
    async def get_address(id: str, fields: str | None = None) -> Response:
        document = tmf673.dump(await client.get(id), version, strict=True)
        return StandardResponse(_selected(linked({"id": id} | document, base), fields))

    return router
