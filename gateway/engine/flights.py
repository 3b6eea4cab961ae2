"""Lets identical work in flight be done once, for threads and tasks alike."""

import threading
from collections.abc import Callable, Hashable
from concurrent.futures import Future
from copy import copy
from time import monotonic
from typing import Any, TypeVar

from gateway.model import GatewayError, GatewayTimeoutError

from .effects import Join, Steps

T = TypeVar("T")


class Flights:
    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._flying: dict[Hashable, list[Future[Any]]] = {}

    def share(
        self, key: Hashable, work: Callable[[], Steps[T]], deadline: float, duplicate: Callable[[T], T] = copy
    ) -> Steps[tuple[T, bool]]:
        """Do `work`, or wait for whoever is doing it. Give the value, and whether it was another caller's."""
        while True:
            with self._lock:
                waiters = self._flying.get(key)
                if waiters is None:
                    self._flying[key] = []
                    break
                mine: Future[Any] = Future()
                waiters.append(mine)
            yield Join(mine, max(deadline - monotonic(), 0))
            if not mine.done():
                raise GatewayTimeoutError("an identical call in flight did not finish in time")
            outcome = mine.result()
            if isinstance(outcome, GatewayError):
                raise outcome
            if outcome is not None:
                return outcome[0], True

        # If this caller is cancelled or runs out of its own time, the waiters get nothing, and one of them takes over.
        outcome = None
        try:
            outcome = [(yield from work())]
            return outcome[0], False
        except GatewayError as error:
            outcome = None if isinstance(error, GatewayTimeoutError) else error
            raise
        finally:
            with self._lock:
                waiters = self._flying.pop(key)
            for waiter in waiters:
                if waiter.set_running_or_notify_cancel():
                    waiter.set_result([duplicate(outcome[0])] if isinstance(outcome, list) else copy(outcome))
