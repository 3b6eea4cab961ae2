"""Puts the routes, the guard and the error bodies together."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from importlib.metadata import version
from pathlib import Path

from fastapi import Depends, FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.security import HTTPBearer
from starlette.exceptions import HTTPException

import gateway
from gateway import ErrorCode, GatewayError

from . import canonical, mef, tmf673
from .guard import Guard
from .refusals import failure, refusal
from .tasks import Tasks


def create_app(client: "gateway.AsyncGateway", tasks_file: Path, token: str | None, max_in_flight: int) -> FastAPI:
    tasks = Tasks(tasks_file)

    @asynccontextmanager
    async def lifespan(_: FastAPI) -> AsyncIterator[None]:
        async with client:
            yield
        tasks.close()

    app = FastAPI(
        title="Address Gateway",
        version=version("address-gateway"),
        lifespan=lifespan,
        docs_url=None,  # those pages load their scripts from other hosts
        redoc_url=None,
        redirect_slashes=False,
    )
    app.add_middleware(Guard, token=token, max_in_flight=max_in_flight)
    described = [Depends(HTTPBearer(auto_error=False))] if token else []  # for the OpenAPI; the guard does the check
    app.include_router(canonical.routes(client), dependencies=described)
    for router in (tmf673.routes(client, tasks, 4), tmf673.routes(client, tasks, 5), mef.routes(client)):
        app.include_router(router)

    @app.head("/health", include_in_schema=False)
    @app.get("/health", operation_id="health")
    async def health() -> dict[str, str]:
        """Whether the server is up. It asks no provider."""
        return {"status": "ok"}

    @app.exception_handler(GatewayError)
    async def failed(request: Request, error: GatewayError) -> Response:
        return failure(request.scope["path"], error)

    @app.exception_handler(RequestValidationError)
    async def malformed(request: Request, error: RequestValidationError) -> Response:
        faults = (f"{'.'.join(map(str, each['loc'][1:] or each['loc']))}: {each['msg']}" for each in error.errors()[:5])
        return refusal(request.scope["path"], 422, ErrorCode.INVALID_REQUEST, "; ".join(faults))

    @app.exception_handler(HTTPException)
    async def unrouted(request: Request, error: HTTPException) -> Response:
        code = {404: ErrorCode.NOT_FOUND, 405: ErrorCode.UNSUPPORTED}.get(error.status_code, ErrorCode.INVALID_REQUEST)
        return refusal(request.scope["path"], error.status_code, code, error.detail, error.headers)

    return app
