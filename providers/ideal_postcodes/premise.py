"""Finds the house number in a Royal Mail premise, which has a field only for a plain one.

"12A" and "1-2" arrive as the building's name, or at the end of it.
"""

import re
from typing import NamedTuple

from gateway.tables import table

_NUMBER = re.compile(r"\d+[a-z]?(?:[-/]\d+[a-z]?)?|[a-z]", re.IGNORECASE | re.ASCII)


class Premise(NamedTuple):
    number: str | None = None
    building: str | None = None
    unit: str | None = None
    """A unit that stood in place of the building's name."""


def split(number: str | None, building: str | None) -> Premise:
    if number == "0":  # PAF's mark for "print the sub-building and the building on one line"
        number = None
    name, _, last = (building or "").rpartition(" ")
    if not _NUMBER.fullmatch(last):
        return Premise(number, building)
    if name.lower().removesuffix("s") in table("ideal_postcodes_fields")["unit_words"]:
        return Premise(number, unit=building)
    if number:
        return Premise(number, building)
    # A plain number would have had its own field, so in "Centre 30" it is part of the name. So is the end of "U W E".
    if name and (last.isdigit() or (len(last) == 1 and len(name.rpartition(" ")[2]) == 1)):
        return Premise(None, building)
    return Premise(last, name.rstrip(" ,") or None)
