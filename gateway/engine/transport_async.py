"""HTTP for asyncio: httpx by default, since that is what users' mocks see, or aiohttp on request."""

import asyncio
from abc import ABC, abstractmethod
from collections import defaultdict
from time import monotonic
from typing import Any

import httpx

from gateway.adapter import Response

from .effects import Send
from .wire import ONE_CONNECTION, TRANSPORT_ERRORS, Origin, Reply, exchange_ends, failure, httpx_request

MAX_CONNECTIONS = 100  # to each provider; further calls wait their turn


class AsyncTransport(ABC):
    def __init__(self) -> None:
        self._turns: defaultdict[Origin, asyncio.Semaphore] = defaultdict(lambda: asyncio.Semaphore(MAX_CONNECTIONS))

    async def send(self, send: Send) -> Response:
        token, waiting, turns = exchange_ends.set(send.deadline), True, self._turns[send.origin]
        try:
            async with asyncio.timeout(send.deadline - monotonic() if turns.locked() else None) as limit, turns:
                waiting = False
                limit.reschedule(asyncio.get_running_loop().time() + min(send.timeout, send.deadline - monotonic()))
                reply = await self._exchange(send)
        except TRANSPORT_ERRORS as error:
            raise failure(send, error, connecting=waiting) from None
        finally:
            exchange_ends.reset(token)
        return reply.finish()

    @abstractmethod
    async def _exchange(self, send: Send) -> Reply: ...

    @abstractmethod
    async def close(self) -> None: ...


class HttpxTransport(AsyncTransport):
    def __init__(self) -> None:
        super().__init__()
        self._idle: defaultdict[Origin, list[httpx.AsyncHTTPTransport]] = defaultdict(list)
        self._closed = False

    async def _exchange(self, send: Send) -> Reply:
        origin, idle = send.origin, self._idle[send.origin]
        connection = (
            idle.pop() if idle else httpx.AsyncHTTPTransport(origin.context, proxy=origin.proxy, limits=ONE_CONNECTION)
        )
        reusable = False
        try:
            response = await connection.handle_async_request(httpx_request(send))
            stream: Any = response.stream
            try:
                reply = Reply(response.status_code, response.headers.raw)
                async for chunk in stream:
                    reply.add(chunk)
            finally:
                await stream.aclose()
            reusable = not self._closed
            return reply
        finally:
            if reusable:
                idle.append(connection)
            else:
                await connection.aclose()

    async def close(self) -> None:
        self._closed = True
        for idle in list(self._idle.values()):
            while idle:
                await idle.pop().aclose()


class AiohttpTransport(AsyncTransport):
    def __init__(self) -> None:
        import aiohttp

        super().__init__()
        self._session = aiohttp.ClientSession(
            connector=aiohttp.TCPConnector(limit=0),
            cookie_jar=aiohttp.DummyCookieJar(),
            timeout=aiohttp.ClientTimeout(total=None),
            auto_decompress=False,
        )
        # It would send a PUT or DELETE again by itself when a connection drops; retries are the engine's to decide.
        self._session._retry_connection = False

    async def _exchange(self, send: Send) -> Reply:
        import aiohttp
        from yarl import URL

        origin = send.origin
        try:
            async with self._session.request(
                send.method,
                URL(origin.root + send.target, encoded=True),
                headers=send.headers,
                data=send.content,
                ssl=origin.context,
                proxy=origin.proxy,
                allow_redirects=False,
            ) as response:
                reply = Reply(response.status, response.raw_headers)
                while chunk := await response.content.readany():
                    reply.add(chunk)
                return reply
        except aiohttp.ClientError as error:
            raise failure(send, error, connecting=isinstance(error, aiohttp.ClientConnectorError)) from None

    async def close(self) -> None:
        await self._session.close()
