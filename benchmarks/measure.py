"""Interleaves contenders, and reports ratios of medians."""

import itertools
import statistics
import time
from collections.abc import Callable, Mapping
from typing import Any

_SYLLABLES = ("ber", "don", "fel", "gan", "hol", "kin", "lor", "mar", "nes", "ton")
_numbers = itertools.count(1)


def address() -> dict[str, Any]:
    """A structured address, on a street that no recent call has used."""
    number = next(_numbers)
    name = "".join(_SYLLABLES[int(digit)] for digit in f"{number:03}"[-5:]).title()
    lines = [f"{number} Peter {name} Parkway"]
    return {"lines": lines, "city": "Charlottesville", "state": "VA", "postcode": "22911", "country": "US"}


def config(url: str, **settings: Any) -> dict[str, Any]:
    """Retries, the breaker, the limiter and the budget are all on. The last two are set too high to bind."""
    block = {"type": "va", "api_key": "benchmark", "base_url": url, "rate_limit": "1000000/s", "daily_budget": 10**9}
    return {"providers": {"va": block | settings}}


def medians(contenders: Mapping[str, Callable[[], float]], rounds: int) -> dict[str, float]:
    """Each gives one measurement a round, in turn. The first round only warms up."""
    taken = [{name: measure() for name, measure in contenders.items()} for _ in range(rounds + 1)][1:]
    return {name: statistics.median(each[name] for each in taken) for name in contenders}


def microseconds(
    call: Callable[[], object], times: int, clock: Callable[[], float] = time.process_time
) -> Callable[[], float]:
    def measure() -> float:
        started = clock()
        for _ in range(times):
            call()
        return (clock() - started) / times * 1e6

    return measure


def report(
    work: str, ours: float, theirs: float, unit: str, *, at_most: float | None = None, at_least: float | None = None
) -> None:
    ratio, target = ours / theirs, ""
    if at_most or at_least:
        met = ratio <= at_most if at_most else ratio >= (at_least or 0)
        target = f"; target {'at most' if at_most else 'at least'} {at_most or at_least}: {'met' if met else 'MISSED'}"
    print(f"{work}: {ratio:.2f} ({ours:,.1f} / {theirs:,.1f} {unit}){target}", flush=True)
