"""Writes an address's parts in their country's order."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .address import GeographicAddress


def _join(*parts: str | None, by: str = " ") -> str | None:
    return by.join(filter(None, parts)) or None


def house_number(address: GeographicAddress) -> str | None:
    first = _join(address.street_nr, address.street_nr_suffix, by="")
    return _join(first, _join(address.street_nr_last, address.street_nr_last_suffix, by=""), by="-")


def street(address: GeographicAddress) -> str | None:
    return _join(address.street_pre_direction, address.street_name, address.street_type, address.street_suffix)


def unit(address: GeographicAddress) -> str | None:
    return _join(*(_join(each.type, each.number) for inside in address.sub_addresses for each in inside.units))


def postal_label(address: GeographicAddress, *, country: bool) -> str:
    town = _join(address.city, address.state_or_province, address.postcode)
    return _join(address.organisation, *address.lines, town, address.country if country else None, by="\n") or ""
