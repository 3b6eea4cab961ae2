"""The two drivers: each performs the engine's effects, and holds no policy."""

import time
from concurrent.futures import wait
from typing import TYPE_CHECKING, Any, TypeVar

from .effects import Blocking, Effect, Send, Sleep, Steps

if TYPE_CHECKING:
    from .transport_async import AsyncTransport
    from .transport_sync import Transport

T = TypeVar("T")


class Driver:
    def __init__(self) -> None:
        self._transport: Transport | None = None

    def run(self, steps: Steps[T]) -> T:
        try:
            effect = next(steps)
            while True:
                try:
                    resume, value = steps.send, self._perform(effect)
                except Exception as error:
                    resume, value = steps.throw, error
                effect = resume(value)
        except StopIteration as stop:
            answer: T = stop.value
            return answer
        finally:
            steps.close()

    def _perform(self, effect: Effect) -> Any:
        if isinstance(effect, Send):
            if self._transport is None:
                from .transport_sync import Transport

                self._transport = self._transport or Transport()
            return self._transport.send(effect)
        if isinstance(effect, Blocking):
            return effect.call()
        return time.sleep(effect.seconds) if isinstance(effect, Sleep) else wait([effect.future], effect.seconds)

    def close(self) -> None:
        if self._transport:
            self._transport.close()


class AsyncDriver:
    def __init__(self, library: str) -> None:
        self._library = library
        self._transports: dict[Any, AsyncTransport] = {}  # a connection belongs to the event loop that opened it

    async def run(self, steps: Steps[T]) -> T:
        try:
            effect = next(steps)
            while True:
                try:
                    resume, value = steps.send, await self._perform(effect)
                except Exception as error:
                    resume, value = steps.throw, error
                effect = resume(value)
        except StopIteration as stop:
            answer: T = stop.value
            return answer
        finally:
            steps.close()  # on cancellation, this runs the engine's `finally` blocks

    async def _perform(self, effect: Effect) -> Any:
        import asyncio

        if isinstance(effect, Send):
            loop = asyncio.get_running_loop()
            return await (self._transports.get(loop) or self._open(loop)).send(effect)
        if isinstance(effect, Blocking):
            return await asyncio.to_thread(effect.call)
        if isinstance(effect, Sleep):
            return await asyncio.sleep(effect.seconds)
        return await asyncio.wait([asyncio.wrap_future(effect.future)], timeout=effect.seconds)

    def _open(self, loop: Any) -> "AsyncTransport":
        from .transport_async import AiohttpTransport, HttpxTransport

        transport = AiohttpTransport() if self._library == "aiohttp" else HttpxTransport()
        live = {other: each for other, each in list(self._transports.items()) if not other.is_closed()}
        self._transports = {**live, loop: transport}
        return transport

    async def close(self) -> None:
        import asyncio

        if transport := self._transports.pop(asyncio.get_running_loop(), None):
            await transport.close()
