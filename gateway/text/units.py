"""Flats, floors and boxes: the parts of a delivery line that a word of their own announces."""

import re
from functools import cache
from typing import Literal, NamedTuple

from ..model import SubAddress, Unit, replace
from .numbers import is_number, is_ordinal
from .phrases import Phrase, has_digit, split_phrases
from .streets import is_route
from .vocabulary import Vocabulary, vocabulary

Kind = Literal["unit", "block", "level", "box", "route"]

_FLOOR = re.compile(r"\d{1,2}(?:[oae°]|st|nd|rd|th|er|eme)?").fullmatch
_FLOOR_AND_DOOR = re.compile(r"(\d{1,2}\.?[º°ª])-?(\w{1,6}\.?)").fullmatch


class Part(NamedTuple):
    """Words `start` to `end` of a phrase. A `route` is a rural or military one, which only `lines` can hold."""

    kind: Kind
    start: int
    end: int
    label: str | None
    number: str | None


def is_identifier(key: str) -> bool:
    """Whether a word could name a flat: "4", "B", "12-C"."""
    return (len(key) == 1 and key.isalnum()) or (len(key) < 13 and bool(has_digit(key)))


def find_parts(phrase: Phrase, words: Vocabulary) -> list[Part]:
    keys = phrase.keys
    if words.label_starts.isdisjoint(keys) and "#" not in "".join(keys):
        return []
    if 1 < len(keys) < 5 and keys[-1] in words.units and _describes_flat(keys, words):
        return [Part("unit", 0, len(keys), phrase.text(), None)]
    parts: list[Part] = []
    at = 0
    while at < len(keys):
        part = None
        if keys[at] in words.label_starts or keys[at][:1] == "#":
            free = parts[-1].end if parts else 0
            part = _level(phrase, at, free, words) or _labelled(phrase, at, words) or _marked(phrase, at, words)
            part = part or _position(phrase, at, free, words)
        if part:
            parts.append(part)
        at = part.end if part else at + 1
    return parts


def _describes_flat(keys: list[str], words: Vocabulary) -> bool:
    """Whether the words before "Flat" say where it is: "Ground Floor", "Basement", "Top"."""
    placed = keys[-2] in words.levels or keys[-2] in words.positions or (len(keys) == 2 and keys[1] == "flat")
    return placed and (keys[0] in words.ordinals or keys[0] in words.positions or bool(is_ordinal(keys[0])))


def _level(phrase: Phrase, at: int, free: int, words: Vocabulary) -> Part | None:
    """A floor that follows its number: "3rd Floor", "Ground Floor", "2. OG"."""
    keys = phrase.keys
    if keys[at] not in words.levels or at == free:
        return None
    number = keys[at - 1]
    if number.isdecimal() and not phrase.words[at - 1].endswith("."):
        if len(number) > 2 or (at + 1 < len(keys) and is_identifier(keys[at + 1])):
            return None  # "Hauptstraße 5 Etage 2"
    elif not (number in words.ordinals or _FLOOR(number)):
        return None
    start = at - 1 - (at - 1 > free and number == "ground" and keys[at - 2] in words.ordinals)
    return Part("level", start, at + 1, phrase.text(at, at + 1), phrase.text(start, at))


def _labelled(phrase: Phrase, at: int, words: Vocabulary) -> Part | None:
    """A label and its number: "Apt 4", "Suite # 200", "P. O. Box 9"."""
    keys, count = phrase.keys, len(phrase.keys)
    for after in range(min(at + 4, count - 1), at, -1):
        if (label := "".join(keys[at:after]).lstrip("#")) in words.labels:
            break
    else:
        return None
    first = after + (after + 1 < count and (keys[after] in words.markers or keys[after] == "-"))
    number, end = keys[first], first + 1
    if not is_identifier(number):
        lettered = number.isalpha() and (len(number) == 2 or number in words.numerals or number in words.positions)
        if not lettered or number in words.after or number in words.joiners or label in words.types:
            return None  # "Apt LL" and "Flat One", but not "Tower Rd" or "Dept of Health"
        if end < count and (label not in words.units or keys[end] in words.types or len(label) < 3):
            return None
    if label in words.boxes:
        while not words.number_first and end < count and keys[end].isdecimal() and len(keys[end]) == 2:
            end += 1  # Postfach 10 01 23
        return Part("box", at, end, None, phrase.text(first, end).lstrip("#"))
    if label in words.box_groups or (label == "unit" and keys[end : end + 1] == ["box"] and len(number) > 3):
        return Part("route", at, end, None, None)
    if is_ordinal(number) and label not in words.levels:
        return None  # Bay 25th Street
    if words.number_first:
        if end < count and keys[end] in words.common and (keys[end] != "st" or end + 1 == count):
            return None  # Lot 4 Road
    elif keys[at - 1] in words.joiners and len(keys[at - 1]) > 1 if at else len(label) == 1 and end < count:
        return None  # Lisandro de la Torre 2251
    if end + 1 < count and keys[end] in ("&", "and", "-") and is_identifier(keys[end + 1]) and at:
        end += 2  # Suite 100 & 101
    elif len(number) == 2 and number.isalpha() and end < count and keys[end].isdecimal() and len(keys[end]) > 3:
        end += 1  # Dept CH 12345
    elif end + 1 == count and is_identifier(keys[end]) and number.isalpha() != keys[end].isalpha():
        end += 1  # "Apt 4 B", "Apartment C 36"
    kind: Kind = "level" if label in words.levels else "block" if label in words.blocks else "unit"
    return Part(kind, at, end, phrase.text(at, after), phrase.text(after, end).lstrip("- "))


def _marked(phrase: Phrase, at: int, words: Vocabulary) -> Part | None:
    """A flat that has only a number sign: "#4", "No. 4". The same signs may announce the house number."""
    keys, count = phrase.keys, len(phrase.keys)
    joined = keys[at][:1] == "#" and len(keys[at]) > 1
    end = at + 2 - joined
    if not words.number_first or end > count or not (joined or keys[at] in ("#", "no", "number")):
        return None
    if not (is_identifier(keys[end - 1]) or (keys[at][0] == "#" and len(keys[end - 1]) < 4)):
        return None
    if not at and end < count and not is_number(keys[end]) and keys[end] not in words.labels:
        return None  # "#12 Main St"
    if at and (is_route(keys, max(at - 6, 0), at, words) or (end < count and keys[end] in words.common - {"st"})):
        return None  # "Route # 2", "No. 5 Road"
    if joined:
        return Part("unit", at, end, "#", phrase.text(at, end).lstrip("#＃(") or None)
    return Part("unit", at, end, phrase.text(at, at + 1), phrase.text(at + 1, end))


def _position(phrase: Phrase, at: int, free: int, words: Vocabulary) -> Part | None:
    """A flat that needs no number: "Rear", "izquierda"."""
    keys = phrase.keys
    if keys[at] not in words.positions or (at + 1 < len(keys) and keys[at + 1] not in words.label_starts):
        return None
    if at + 1 < len(keys) and (keys[at + 1] in words.levels or at == free == 0) and keys[at + 1] not in words.positions:
        return None  # "Lower Floor", "Lower Bay Road"
    if at > free:
        before = keys[at - 1]
        ended = before in words.common or before in words.directions or before in words.levels
        if not (ended and at > 2) if words.number_first else not (ended or is_identifier(before)):
            return None
    return Part("unit", at, at + 1, phrase.text(at, at + 1), None)


def bare_parts(phrase: Phrase, words: Vocabulary) -> list[Part]:
    """Read a phrase that is nothing but a flat's number, such as "4B" or "3º B". Otherwise give nothing."""
    keys, count = phrase.keys, len(phrase.keys)
    if count > 3 or not all(is_identifier(key) or key in ("-", "#") for key in keys) or not phrase.name():
        return []
    if sum(map(str.isdecimal, "".join(keys))) > 6:
        return []  # a telephone number
    if "bare_floor" in words.traits:
        if count == 1 and (both := _FLOOR_AND_DOOR(phrase.words[0])):
            return [Part("level", 0, 1, None, both[1]), Part("unit", 0, 1, None, both[2])]
        if _FLOOR(keys[0]) and (count > 1 or phrase.words[0][-1] in "º°."):
            door = [Part("unit", 1, count, None, phrase.name(1))] if phrase.name(1) else []
            return [Part("level", 0, 1, None, phrase.text(0, 1)), *door]
    return [] if is_ordinal(keys[0]) else [Part("unit", 0, count, None, phrase.name())]


@cache
def _blanks() -> tuple[SubAddress, Unit]:
    return SubAddress(), Unit()


def sub_address(parts: list[Part], building_name: str | None = None) -> SubAddress | None:
    """Gather the floors and flats among `parts`."""
    if not (parts or building_name):
        return None
    blank, blank_unit = _blanks()
    level = next((part for part in parts if part.kind == "level"), None)
    inside = [part for part in parts if part.kind == "block"]
    inside += [part for part in parts if part.kind in ("unit", "level") and part is not level]
    if not (inside or level or building_name):
        return None
    return replace(
        blank,
        building_name=building_name,
        level_type=level and level.label,
        level_number=level and level.number,
        units=tuple(replace(blank_unit, type=part.label, number=part.number or None) for part in inside),
        extras={},
    )


def unit_parts(text: str, words: Vocabulary) -> list[Part] | None:
    """The floors and flats that make up `text`, or `None` if it holds anything else."""
    found: list[Part] = []
    for phrase in split_phrases(text):
        at = 0
        for part in [*find_parts(phrase, words), None]:
            between = phrase.part(at, part.start if part else None)
            bare = bare_parts(between, words) if between.name() else None
            if bare == [] or (part and part.kind in ("box", "route")):
                return None
            found += bare or []
            if part:
                found.append(part)
                at = part.end
    return found


def split_unit(text: str | None, country_code: str | None = None) -> SubAddress | None:
    """Read "Flat 2", "Bldg 5 Apt 4B", "3rd Floor" or a bare "4B". `None` unless all of the text is such."""
    return sub_address(unit_parts(text or "", vocabulary(country_code)) or [])
