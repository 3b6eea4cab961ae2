"""Runs the app under uvicorn, in one process or several."""

import json
import logging
import os
import signal
import socket
import sys
import tempfile
from pathlib import Path

import uvicorn
from fastapi import FastAPI

import gateway
from gateway import ConfigError
from gateway.adapter.settings import is_loopback

from .app import create_app
from .tasks import Tasks

TOKEN_VARIABLE = "ADDRESS_GATEWAY_TOKEN"
_HANDOVER = "ADDRESS_GATEWAY_SERVE_WORKER"  # uvicorn starts each worker afresh, with only the environment
SHUTDOWN_SECONDS = 130  # more than the longest `timeout` that a request may ask for


def _token() -> str | None:
    token = os.environ.get(TOKEN_VARIABLE, "").strip()
    if not (token.isascii() and token.isprintable()):
        raise ConfigError(f"{TOKEN_VARIABLE} holds a character that cannot go in an HTTP header")
    return token or None


def _client(config: str | None) -> "gateway.AsyncGateway":
    return gateway.AsyncGateway.from_file(config) if config else gateway.AsyncGateway()


def worker_app() -> FastAPI:
    config, tasks_file, max_in_flight = json.loads(os.environ[_HANDOVER])
    logging.basicConfig(format="%(asctime)s %(levelname)s %(message)s", force=True)
    logging.getLogger("gateway").setLevel(logging.INFO)
    return create_app(_client(config), Path(tasks_file), _token(), max_in_flight)


def serve(config: str | None, host: str, port: int, workers: int, max_in_flight: int) -> None:
    if not (_token() or is_loopback(host)):
        raise ConfigError(
            f"anyone who can reach {host or 'this host'} could spend your credit; set {TOKEN_VARIABLE} first"
        )
    _client(config)  # a wrong config is one clear error here, not a traceback from each worker
    try:
        socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET).close()
    except (OSError, OverflowError) as error:
        raise ConfigError(f"cannot listen on {host} port {port}: {error}") from None
    # uvicorn finishes the requests in flight and then raises the signal again; the folder must still be removed.
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
    with tempfile.TemporaryDirectory(prefix="address-gateway-") as folder:
        tasks_file = Path(folder, "tasks.db")
        Tasks(tasks_file).close()
        os.environ[_HANDOVER] = json.dumps([config, str(tasks_file), max_in_flight])
        uvicorn.run(
            f"{__name__}:worker_app",
            factory=True,
            host=host,
            port=port,
            workers=workers,
            ws="none",
            access_log=False,  # it would hold whole URLs
            server_header=False,
            timeout_graceful_shutdown=SHUTDOWN_SECONDS,
        )
