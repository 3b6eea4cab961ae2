"""Blocking HTTP, on httpx's transport. `httpx.Client` is left out: it logs whole URLs, and keeps cookies."""

import ssl
import threading
from collections import defaultdict
from concurrent.futures import Future
from functools import partial
from time import monotonic
from typing import Any

import httpcore
import httpx

from gateway.adapter import Response
from gateway.adapter.settings import is_loopback

from .effects import Send
from .wire import ONE_CONNECTION, TRANSPORT_ERRORS, Origin, Reply, exchange_ends, failure, httpx_request


class Transport:
    def __init__(self) -> None:
        self._idle: defaultdict[Origin, list[httpx.HTTPTransport]] = defaultdict(list)

    def send(self, send: Send) -> Response:
        idle = self._idle[send.origin]
        try:
            connection = idle.pop()
        except IndexError:
            connection = _connection(send.origin)
        token = exchange_ends.set(min(monotonic() + send.timeout, send.deadline))
        try:
            response = connection.handle_request(httpx_request(send))
            stream: Any = response.stream
            try:
                reply = Reply(response.status_code, response.headers.raw)
                for chunk in stream:
                    reply.add(chunk)
            finally:
                stream.close()
        except TRANSPORT_ERRORS as error:
            raise failure(send, error) from None
        finally:
            exchange_ends.reset(token)
            if self._idle.get(send.origin) is idle:
                idle.append(connection)
            else:  # closed meanwhile
                connection.close()
        return reply.finish()

    def close(self) -> None:
        closing, self._idle = self._idle, defaultdict(list)
        for idle in list(closing.values()):
            while idle:
                idle.pop().close()


def _connection(origin: Origin) -> httpx.HTTPTransport:
    connection = httpx.HTTPTransport(verify=origin.context, proxy=origin.proxy, limits=ONE_CONNECTION)
    # httpx times each read afresh, so a server that drips bytes would never time out. It takes no backend argument.
    connection._pool._network_backend = _DeadlineBackend()
    return connection


def _left(expired: type[Exception]) -> float | None:
    ends = exchange_ends.get()
    if ends is None:
        return None
    if (left := ends - monotonic()) <= 0:
        raise expired
    return left


class _DeadlineBackend(httpcore.SyncBackend):
    def connect_tcp(self, host: str, port: int, *args: Any, **options: Any) -> httpcore.NetworkStream:
        left = _left(httpcore.ConnectTimeout)
        connect = partial(super().connect_tcp, host, port, left)
        if is_loopback(host):
            return _DeadlineStream(connect())
        # A name look-up takes no timeout, so it runs in a thread that we can walk away from.
        opening: Future[httpcore.NetworkStream] = Future()

        def open_stream() -> None:
            try:
                opening.set_result(connect())
            except Exception as error:
                opening.set_exception(error)

        threading.Thread(target=open_stream, name="gateway-connect", daemon=True).start()
        try:
            return _DeadlineStream(opening.result(left))
        except TimeoutError:
            opening.add_done_callback(lambda late: None if late.exception() else late.result().close())
            raise httpcore.ConnectTimeout from None


class _DeadlineStream(httpcore.NetworkStream):
    def __init__(self, stream: httpcore.NetworkStream) -> None:
        self._stream = stream

    def read(self, max_bytes: int, timeout: float | None = None) -> bytes:
        return self._stream.read(max_bytes, _left(httpcore.ReadTimeout))

    def write(self, buffer: bytes, timeout: float | None = None) -> None:
        self._stream.write(buffer, _left(httpcore.WriteTimeout))

    def start_tls(
        self, ssl_context: ssl.SSLContext, server_hostname: str | None = None, timeout: float | None = None
    ) -> httpcore.NetworkStream:
        return _DeadlineStream(self._stream.start_tls(ssl_context, server_hostname, _left(httpcore.ConnectTimeout)))

    def close(self) -> None:
        self._stream.close()

    def get_extra_info(self, info: str) -> Any:
        return self._stream.get_extra_info(info)
