"""Answers one row, from the checkpoint or from the gateway, and keeps the account."""

import threading
from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import gateway
from gateway import Attempt, ErrorCode, GatewayError

from .checkpoint import Checkpoint, address_key
from .outcome import Outcome, outcome_of

HOPELESS = frozenset({ErrorCode.UNAUTHENTICATED, ErrorCode.QUOTA_EXCEEDED, ErrorCode.INVALID_CONFIG})
_REFUSALS = 3  # `forbidden` may concern one country's data, so it takes a few, with no success, to blame the key


def as_given(address: dict[str, Any]) -> Any:
    """A row of one free-text column is passed on as text, which some providers take whole."""
    return address["text"] if address.keys() == {"text"} and isinstance(address["text"], str) else address


class Checker:
    """`check` raises when no later row could fare better. `routing` holds the keywords for `validate`."""

    def __init__(self, client: "gateway.Gateway", checkpoint: Checkpoint, routing: Mapping[str, Any]) -> None:
        self._client = client
        self._checkpoint = checkpoint
        self._routing = routing
        self._remote = {name for name, provider in client.providers.items() if provider.remote}
        self._lock = threading.Lock()
        self._first_request = threading.Lock()
        self._busy: dict[bytes, threading.Event] = {}
        self._seen = Counter[tuple[str, str]]()
        self._stop: GatewayError | None = None
        self.made = 0
        self.saved = 0

    def check(self, address: dict[str, Any]) -> Outcome:
        if not self._remote:  # a local answer is quicker to work out again than to store
            return self._validate(address)
        key = address_key(address, self._routing["country"])
        with self._alone_with(key):
            if known := self._checkpoint.get(key):
                with self._lock:
                    self.saved += 1
                return known
            if not self.made:
                with self._first_request:  # it goes alone, so that a bad key costs one call
                    if not (self.made or self._seen):
                        return self._validate(address, key)
            return self._validate(address, key)

    @contextmanager
    def _alone_with(self, key: bytes) -> Iterator[None]:
        mine = threading.Event()
        while (holder := self._busy.setdefault(key, mine)) is not mine:
            holder.wait()
        try:
            yield
        finally:
            del self._busy[key]
            mine.set()

    def _validate(self, address: dict[str, Any], key: bytes | None = None) -> Outcome:
        if self._stop:
            raise self._stop
        try:
            result = self._client.validate(as_given(address), **self._routing)
        except GatewayError as error:
            self._account(error.attempts, error if error.code in HOPELESS else None)
            return Outcome(provider=error.provider, error=f"{error.code}: {error}")
        outcome = outcome_of(result)
        if key and result.provider in self._remote:
            self._checkpoint.put(key, outcome)
        self._account(result.attempts, None, cached=result.cached)
        return outcome

    def _account(self, attempts: tuple[Attempt, ...], hopeless: GatewayError | None, *, cached: bool = False) -> None:
        last = {attempt.provider: attempt for attempt in attempts if attempt.provider in self._remote}
        with self._lock:
            self.made += sum(attempt.sent for attempt in attempts)
            self.saved += cached
            for name, attempt in last.items():
                self._seen[name, attempt.outcome] += 1
                refused = self._seen[name, ErrorCode.FORBIDDEN] >= _REFUSALS and not (
                    self._seen[name, "ok"] or self.saved
                )
                # Also when the route went on, or a mistyped key would send the whole file to the fallback.
                if attempt.outcome is ErrorCode.UNAUTHENTICATED or refused:
                    kind = gateway.ForbiddenError if refused else gateway.UnauthenticatedError
                    hopeless = hopeless or kind(
                        "the credentials were refused",
                        provider=name,
                        status=attempt.status,
                        provider_code=attempt.provider_code,
                    )
            self._stop = self._stop or hopeless
        if hopeless:
            raise hopeless
