"""Fills in the fields of an address that its other fields imply."""

from typing import Any

from ..model import GeographicAddress, SubAddress, replace
from ..model.conventions import conventions, country_name
from ..model.label import delivery_lines, numbered
from .characters import fold
from .countries import find_country
from .country_search import shown_country
from .delivery import join_numbers, read_delivery
from .numbers import split_house_number
from .parser import read_text
from .phrases import Phrase, has_digit, split_phrases
from .postcodes import split_zip
from .spelling import standard_words
from .streets import split_street
from .subdivisions import find_subdivision
from .units import find_parts, split_unit
from .vocabulary import Vocabulary, vocabulary

_NUMBER = ("street_nr", "street_nr_suffix", "street_nr_last", "street_nr_last_suffix")
_STREET = ("street_pre_direction", "street_name", "street_type", "street_suffix")
_PLACE = ("locality", "city", "county", "state_or_province", "postcode", "postcode_extension")

Fields = dict[str, Any]


def complete(address: GeographicAddress, default_country: str | None = None) -> GeographicAddress:
    """Return `address` with its country and subdivision resolved, and with both `lines` and street fields.

    Nothing that is there is replaced by something else, and no word is dropped. `default_country` applies only when
    the address neither states nor shows a country.
    """
    fields = address.__dict__.copy()
    stated = _resolve_country(fields)
    if fields["lines"] and not (fields["city"] and fields["postcode"]):
        stated = _read_whole_lines(fields, stated, find_country(default_country))
    if not stated:
        shown = shown_country(fields["city"], fields["state_or_province"], fields["postcode"])
        fields["country_code"] = shown or find_country(default_country)
    code = fields["country_code"]
    fields["country"] = fields["country"] or country_name(code)
    words = vocabulary(code)
    _resolve_subdivision(fields, code)
    if words.country.post == "US" and fields["postcode"] and len(fields["postcode"]) > 5:
        parts = split_zip(fields["postcode"])
        if fields["postcode_extension"] in (None, parts.get("postcode_extension")):
            fields |= parts
    if fields["street_name"] or fields["street_nr"] or fields["po_box"] or fields["sub_addresses"]:
        _split_fields(fields, words)
        _reconcile(address, fields, words)
    elif fields["lines"]:
        fields |= _read_lines(fields["lines"], words)
    return _with(address, fields)


def _with(address: GeographicAddress, fields: Fields) -> GeographicAddress:
    before = address.__dict__
    changed = {name: value for name, value in fields.items() if value is not before[name]}
    return replace(address, **changed) if changed else address


def _resolve_country(fields: Fields) -> bool:
    """Set `country_code` from what is stated, and return whether anything is."""
    written, subdivision = fields["country_code"], fields["subdivision_code"]
    code = find_country(written) or find_country(fields["country"])
    if not code and written:
        fields["country"] = fields["country"] or written
    elif not (code or fields["country"]) and subdivision and subdivision[2:3] == "-":
        code = find_country(subdivision[:2])
    fields["country_code"] = code
    return bool(code or fields["country"])


def _resolve_subdivision(fields: Fields, code: str | None) -> None:
    state, iso = fields["state_or_province"], fields["subdivision_code"]
    if state and not iso and (found := find_subdivision(code, state)):
        fields["subdivision_code"] = found.code
    elif iso and not state and (found := find_subdivision(code, iso)):
        fields["state_or_province"] = found.abbreviation if "state_codes" in conventions(code).traits else found.name


def _read_whole_lines(fields: Fields, stated: bool, default: str | None) -> bool:
    """Move the town, postcode and country out of `lines` that end with them. Return whether the country is known."""
    lines, code = fields["lines"], fields["country_code"]
    if (stated and not code) or fields["street_name"]:
        return stated
    if fields["city"] and not any(fold(line).startswith(fold(fields["city"])) for line in lines[1:]):
        return stated
    text = "\n".join(lines)
    found = read_text(text, code)
    if not found["country_code"] and default and not fields["state_or_province"] and not fields["postcode"]:
        found = read_text(text, default)
    # A last line of mere words may be a building or a district, so only a postcode or a state shows a town.
    sure = "postcode" in found or "state_or_province" in found or "country" in found
    if not (sure and ("city" in found or fields["city"])) or (code and found["country_code"] != code):
        return stated
    if any(fields[name] and fold(fields[name]) != fold(found[name]) for name in _PLACE if name in found):
        return stated
    fields |= {name: fields[name] or found[name] for name in (*_PLACE, "country", "country_code") if name in found}
    fields["lines"] = found.get("lines", ())
    if "extras" in found:
        fields["extras"] = found["extras"] | fields["extras"]
    return bool(fields["country_code"])


def _read_lines(lines: tuple[str, ...], words: Vocabulary) -> Fields:
    phrases = split_phrases("\n".join(lines), dashes="dash_parts" in words.traits)
    return read_delivery(join_numbers(phrases, words) if len(phrases) > 1 else phrases, words)


def _split_fields(fields: Fields, words: Vocabulary) -> None:
    """Part the fields that hold more than their name says: "12A" as a number, "12 Main St" as a street's name."""
    name = fields["street_name"]
    if name and " " in name and not fields["street_type"]:
        if not fields["street_nr"] and has_digit(name):
            found = _read_lines((name,), words)
            whole = replace(GeographicAddress(country_code=words.code), **found)
            if "street_nr" in found and _same_words(name, delivery_lines(whole)):
                if not any(fields[each] for each in found if each != "street_name"):
                    fields |= found
                    name = None
        if name and not (fields["street_pre_direction"] or fields["street_suffix"]):
            fields |= split_street(name, words.code)
    number = fields["street_nr"]
    if number and not number.isdecimal() and not any(fields[each] for each in _NUMBER[1:]):
        fields |= split_house_number(number, words.code)
    box = fields["po_box"]
    if box and not box.isdecimal():
        phrase = Phrase.of(box)
        parts = find_parts(phrase, words)
        if len(parts) == 1 and parts[0][:3] == ("box", 0, len(phrase.keys)) and parts[0].number:
            fields["po_box"] = parts[0].number
    if fields["sub_addresses"]:
        fields["sub_addresses"] = tuple(_split_inside(inside, words) for inside in fields["sub_addresses"])


def _split_inside(inside: SubAddress, words: Vocabulary) -> SubAddress:
    if len(inside.units) != 1 or inside.units[0].type or " " not in (inside.units[0].number or ""):
        return inside
    found = split_unit(inside.units[0].number, words.code)
    if not found or (found.level_number and (inside.level_number or inside.level_type)):
        return inside
    level = found if found.level_number else inside
    return replace(inside, units=found.units, level_type=level.level_type, level_number=level.level_number)


def _same_words(text: str, lines: tuple[str, ...]) -> bool:
    return sorted(fold(text).split()) == sorted(fold(" ".join(lines)).split())


def _reconcile(address: GeographicAddress, fields: Fields, words: Vocabulary) -> None:
    """Make `lines` and the street fields each hold what only the other did."""
    lines, known = fields["lines"], _with(address, fields)
    written = delivery_lines(known)
    if not lines or lines == written:
        fields["lines"] = written
        return
    found = _read_lines(lines, words)
    spelt = f" {' '.join(standard_words(' '.join(lines), words.code))} "

    def absent(text: str | None) -> bool:
        return bool(text) and f" {' '.join(standard_words(text or '', words.code))} " not in spelt

    missing: Fields = dict.fromkeys((*_NUMBER, *_STREET, "po_box")) | {"sub_addresses": ()}
    if known.po_box and "po_box" not in found and absent(known.po_box):
        missing["po_box"] = known.po_box
    inside: SubAddress | None = found.get("sub_addresses", (None,))[0]
    has_unit = inside and (inside.units or inside.level_number)
    missing["sub_addresses"] = tuple(
        replace(
            each,
            building_name=each.building_name if absent(each.building_name) else None,
            private_street_name=None,
            private_street_number=None,
            **({} if not has_unit and absent(_unit_text(each, known)) else _NO_UNIT),
        )
        for each in known.sub_addresses
    )
    if known.street_name and absent(known.street_name) and "street_nr" not in found:
        missing |= {name: fields[name] for name in (*_NUMBER, *_STREET)}
    elif known.street_nr and "street_nr" not in found and absent(known.house_number):
        lines = _numbered_lines(lines, known, found.get("street_name"), words)
        found = _read_lines(lines, words)
    if added := delivery_lines(replace(known, **missing)):
        ahead = bool(missing["street_name"]) != ("unit_above" in words.traits) and not missing["po_box"]
        lines = (*added, *lines) if ahead else (*lines, *added)
    fields["lines"] = lines

    for group in (_NUMBER, _STREET, ("po_box",), ("sub_addresses",)):
        if not any(fields[name] for name in group) and (group is not _NUMBER or not absent(known.street_name)):
            fields |= {name: found[name] for name in group if name in found}
    if missing["street_name"] and not known.sub_addresses:
        fields["sub_addresses"] = _read_lines(lines, words).get("sub_addresses", ())


_NO_UNIT: Fields = {"units": (), "level_type": None, "level_number": None}


def _unit_text(inside: SubAddress, address: GeographicAddress) -> str | None:
    return replace(address, sub_addresses=(inside,)).unit


def _numbered_lines(
    lines: tuple[str, ...], known: GeographicAddress, name: str | None, words: Vocabulary
) -> tuple[str, ...]:
    """Put a house number that came in a field of its own into the street's line."""
    at = next((at for at, line in enumerate(lines) if name and name in line), 0)
    return (*lines[:at], numbered(known.house_number, lines[at], words.country) or "", *lines[at + 1 :])
