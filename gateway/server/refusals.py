"""Writes a refusal or a failure in the error body of whichever API was called."""

import logging
import math
from collections.abc import Mapping
from typing import Any

from fastapi.responses import JSONResponse
from pydantic import BaseModel

from gateway import ErrorCode, GatewayError

TMF673 = "/tmf-api/geographicAddressManagement"
MEF = "/mefApi/sonata/geographicAddressManagement/v7"

# A provider that refuses our credentials has failed us. It is never the caller's 401.
_STATUSES = {
    ErrorCode.UNSUPPORTED: 422,
    ErrorCode.RATE_LIMITED: 429,
    ErrorCode.QUOTA_EXCEEDED: 503,
    ErrorCode.UNAVAILABLE: 503,
    ErrorCode.TIMEOUT: 504,
}
_MEF_CODES = {401: "invalidCredentials", 403: "accessDenied", 404: "notFound", 405: "notFound", 422: "otherIssue"}

log = logging.getLogger("gateway.server")


class Failure(BaseModel):
    code: ErrorCode
    message: str
    provider: str | None = None
    provider_code: str | None = None
    retryable: bool = False
    suggestions: list[str] = []


class FailureBody(BaseModel):
    error: Failure


class StandardResponse(JSONResponse):
    media_type = "application/json;charset=utf-8"


def refusal(
    path: str,
    status: int,
    code: ErrorCode,
    message: str,
    headers: Mapping[str, str] | None = None,
    *,
    mef_code: str | None = None,
    **details: Any,
) -> JSONResponse:
    if path.startswith(TMF673):
        body = {"code": code, "reason": message, "status": str(status), "@type": "Error"}
        return StandardResponse(body, status, headers)
    if path.startswith(MEF):
        mef_code = mef_code or _MEF_CODES.get(status) or ("invalidBody" if status < 429 else "internalError")
        body = {"code": mef_code, "reason": message[:255], "message": code}
        return StandardResponse([body] if status == 422 else body, status, headers)
    return JSONResponse(FailureBody(error=Failure(code=code, message=message, **details)).model_dump(), status, headers)


def failure(path: str, error: GatewayError) -> JSONResponse:
    looked_up = not path.endswith(("/validate", "Validation", "/candidates", "/suggest", "/reverse"))
    if error.code is ErrorCode.POSTCODE_NOT_FOUND or (error.code is ErrorCode.NOT_FOUND and looked_up):
        status = 404
    else:
        status = 400 if error.code is ErrorCode.INVALID_REQUEST else _STATUSES.get(error.code, 502)
    if status >= 429:
        log.warning("a call failed: %s", error)
    if path.startswith((TMF673, MEF)):  # keep to the statuses that the standards declare
        if error.code is ErrorCode.UNSUPPORTED:
            status = 404 if looked_up else 405 if path.startswith(TMF673) else 422  # no provider here gives out ids
        elif status >= 429:
            status = 500
    return refusal(
        path,
        status,
        error.code,
        "the server's configuration is wrong" if error.code is ErrorCode.INVALID_CONFIG else str(error),
        {"retry-after": str(math.ceil(error.retry_after))} if error.retry_after else None,
        provider=error.provider,
        provider_code=error.provider_code,
        retryable=error.retryable,
        suggestions=getattr(error, "suggestions", []),
    )
