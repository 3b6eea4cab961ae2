"""A register's unit column, which holds "4B" as often as "Apt 4B"."""

from functools import lru_cache

from gateway.model import SubAddress, Unit
from gateway.text import split_unit, unit_key

from .schema import order


def sub_addresses(unit: str, country: str) -> tuple[SubAddress, ...]:
    if not unit:
        return ()
    return (split_unit(unit, country) or SubAddress(units=(Unit(number=unit),)),)


@lru_cache(10_000)
def comparable(unit: str, country: str) -> str:
    """The same for "Apt 102A" and "102 A"."""
    return order(unit_key(unit, country))
