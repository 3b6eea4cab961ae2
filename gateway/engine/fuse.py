"""Keeps a broken cache or Redis from failing or slowing calls."""

import logging
from collections.abc import Callable
from time import monotonic
from typing import TypeVar

from .effects import Blocking, Steps

T = TypeVar("T")
REST = 5.0  # seconds before a broken store is tried again

log = logging.getLogger("gateway")


class Fuse:
    def __init__(self, store: str, meanwhile: str) -> None:
        self._store = store
        self._meanwhile = meanwhile
        self._retry_at: float | None = None

    def use(self, call: Callable[[], T]) -> Steps[T | None]:
        """Give what `call` returns, or `None` when the store is broken."""
        if self._retry_at is not None:
            if monotonic() < self._retry_at:
                return None
            self._retry_at = monotonic() + REST  # one caller finds out
        try:
            value: T = yield Blocking(call)
        except Exception as error:
            if self._retry_at is None:  # the error's own text can hold a URL with a password
                log.warning("%s is failing (%s); %s", self._store, type(error).__name__, self._meanwhile)
            self._retry_at = monotonic() + REST
            return None
        self._retry_at = None
        return value
