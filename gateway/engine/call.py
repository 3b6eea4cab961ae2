"""One call's deadline, and the account of its attempts."""

import logging
from collections.abc import Callable
from time import monotonic
from typing import Any, TypeAlias

from gateway.model import Attempt, GatewayError

Hook: TypeAlias = Callable[[Attempt], object]

log = logging.getLogger("gateway")


class Call:
    __slots__ = ("_hooks", "_open", "attempts", "deadline", "operation", "probe", "provider")

    def __init__(self, operation: str, hooks: tuple[Hook, ...]) -> None:
        self.operation = operation
        self.provider = ""
        """Whose turn it is."""
        self.deadline = 0.0
        """When that turn ends, on the monotonic clock."""
        self.probe = False
        self.attempts: list[Attempt] = []
        self._hooks = hooks
        self._open: tuple[float, bool, int | None] | None = None

    def answered(self, started: float, *, sent: bool, status: int | None = None) -> None:
        """Hold an attempt open: its reply may still turn out to be unreadable."""
        self.settle()
        self._open = (monotonic() - started, sent, status)

    def settle(self) -> None:
        if self._open:
            self._add("ok", *self._open)

    def failed(self, error: GatewayError, started: float | None = None, *, sent: bool = False) -> None:
        """Note a failure, once. With `started` it is a try of its own; without, it is what came of the open one."""
        if error.provider is not None and self.attempts and error.attempts[-1:] == (self.attempts[-1],):
            return
        if started is not None:
            self.answered(started, sent=sent, status=error.status)
        self._add(error.code, *(self._open or (0.0, False, None)), error.provider_code)
        error.provider, error.attempts = self.provider, tuple(self.attempts)

    def _add(
        self, outcome: Any, elapsed: float, sent: bool, status: int | None, provider_code: str | None = None
    ) -> None:
        self._open = None
        attempt = Attempt(
            provider=self.provider,
            operation=self.operation,
            outcome=outcome,
            elapsed=elapsed,
            sent=sent,
            status=status,
            provider_code=provider_code,
        )
        self.attempts.append(attempt)
        log.debug("%s %s: %s in %.3f s (status %s)", self.provider, self.operation, outcome, elapsed, status)
        for hook in self._hooks:
            try:
                hook(attempt)
            except Exception as error:  # the answer is paid for, and must not be lost to a faulty hook
                log.warning("the on_attempt hook raised %s", type(error).__name__)
