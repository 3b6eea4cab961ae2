"""Keeps requests within a provider's rate.

Each request reserves its time, so callers go in order and know at once whether the wait fits their deadline.
The rate-limiting libraries only answer "now or not now", and cannot be paused by a 429.
"""

import os
import threading
from bisect import bisect_left, insort
from collections import deque
from dataclasses import dataclass
from time import monotonic

from gateway.adapter.settings import Rate
from gateway.model import RateLimitedError

from .effects import Sleep, Steps
from .shared import PREFIX, SharedRedis

MAX_PAUSE = 60.0

# `Limiter._reserve`, on Redis's clock. KEYS: slots, pause, processes. ARGV: calls, span, gap, patience, slot, process.
_RESERVE = """
local time = redis.call('TIME')
local now, calls, span = time[1] + time[2] / 1e6, tonumber(ARGV[1]), tonumber(ARGV[2])
local function back(n) return tonumber(redis.call('ZRANGE', KEYS[1], -n, -n, 'WITHSCORES')[2] or 0) end
redis.call('ZREMRANGEBYSCORE', KEYS[1], 0, now - span)
local at = now + math.max(redis.call('PTTL', KEYS[2]), 0) / 1000
if calls > 0 then
  at = math.max(at, back(calls) + span)
  if tonumber(ARGV[3]) > 0 then at = math.max(at, back(1) + ARGV[3]) end
  if at - now <= tonumber(ARGV[4]) then
    redis.call('ZADD', KEYS[1], string.format('%.6f', at), ARGV[5])
    redis.call('EXPIRE', KEYS[1], math.ceil(back(1) - now + span))
  end
end
redis.call('ZREMRANGEBYSCORE', KEYS[3], 0, now - span - 10)
redis.call('ZADD', KEYS[3], now, ARGV[6])
redis.call('EXPIRE', KEYS[3], math.ceil(span + 10))
return {string.format('%.6f', at - now), redis.call('ZCARD', KEYS[3])}
"""
_PAUSE = "if redis.call('PTTL', KEYS[1]) < tonumber(ARGV[1]) then redis.call('SET', KEYS[1], 1, 'PX', ARGV[1]) end"


@dataclass(slots=True)
class Slot:
    at: float
    shared_name: str | None = None
    skew: float = 0.0
    """How much earlier than `at` Redis may have it."""


class Limiter:
    """At most `rate.calls` requests in any window. With no rate, it only keeps the pauses asked for."""

    def __init__(self, rate: Rate | None, redis: SharedRedis | None, account: str) -> None:
        self._calls, seconds = rate or (0, 0.0)
        self._margin = min(0.025 * seconds, 0.25)  # requests do not arrive exactly as far apart as they left
        self._span = seconds + self._margin
        self._even = seconds <= 1  # a limit by the second is often a leaky bucket, which refuses bursts
        self._redis = redis
        self._keys = [f"{PREFIX}{{{account}}}:{name}" for name in ("slots", "pause", "processes")]
        self._name = os.urandom(8).hex()
        self._lock = threading.Lock()
        self._slots: list[float] = []
        self._paused_until = 0.0
        self._processes = 1
        self._latencies = deque([0.0], maxlen=16)

    def wait(self, deadline: float) -> Steps[Slot]:
        while True:
            slot = (self._redis and (yield from self._reserve_shared(self._redis, deadline))) or self._reserve(deadline)
            wait = slot.at - monotonic()
            if wait > 0.001:
                yield Sleep(wait)
            if self._paused_until <= slot.at:  # else the provider asked for a pause while we waited
                return slot

    def settle(self, slot: Slot) -> Steps[None]:
        """Count a request that was slow from when it probably arrived, or it could crowd a later window."""
        if not self._calls:
            return
        latency = max(monotonic() - slot.at, 0)
        late = latency + slot.skew - min(self._latencies)  # the quickest recent reply shows what is only distance
        self._latencies.append(latency)
        if late < self._margin / 2:
            return
        with self._lock:
            index = bisect_left(self._slots, slot.at)
            if self._slots[index : index + 1] == [slot.at]:
                del self._slots[index]
            insort(self._slots, slot.at + late)
        if self._redis and slot.shared_name:
            yield from self._redis.command("ZADD", self._keys[0], "XX", "INCR", late, slot.shared_name)

    def pause(self, seconds: float | None) -> Steps[None]:
        """Hold back every caller. With no time given, for long enough that the window moves."""
        seconds = min(self._span, 1.0) if seconds is None else min(seconds, MAX_PAUSE)
        if seconds > 0:
            with self._lock:
                self._paused_until = max(self._paused_until, monotonic() + seconds)
            if self._redis:
                yield from self._redis.command("EVAL", _PAUSE, 1, self._keys[1], int(seconds * 1000) + 1)

    def _gap(self, calls: int) -> float:
        return self._span / calls if calls and self._even else 0.0

    def _reserve(self, deadline: float) -> Slot:
        calls = self._calls and max(self._calls // self._processes, 1)  # while Redis is down, each keeps to its share
        with self._lock:
            now, slots = monotonic(), self._slots
            at = max(now, self._paused_until)
            if slots and self._even:
                at = max(at, slots[-1] + self._gap(calls))
            if 0 < calls <= len(slots):
                at = max(at, slots[-calls] + self._span)
            return self._keep(Slot(at), now, deadline)

    def _reserve_shared(self, redis: SharedRedis, deadline: float) -> Steps[Slot | None]:
        name, asked = os.urandom(8).hex(), monotonic()
        arguments = (self._calls, self._span, self._gap(self._calls), deadline - asked, name, self._name)
        reply = yield from redis.command("EVAL", _RESERVE, 3, *self._keys, *arguments)
        if reply is None:
            return None
        with self._lock:
            now, self._processes = monotonic(), reply[1]
            return self._keep(Slot(max(now + float(reply[0]), self._paused_until), name, now - asked), now, deadline)

    def _keep(self, slot: Slot, now: float, deadline: float) -> Slot:
        if slot.at > max(deadline, now):
            raise RateLimitedError(
                "the wait for the rate limit is longer than the time left", retry_after=slot.at - now
            )
        if self._calls:
            del self._slots[: bisect_left(self._slots, now - self._span)]
            insort(self._slots, slot.at)
        return slot
