"""Reads the end of an address: district, town, county, state and postcode."""

import re
from typing import Any

from ..tables import table
from .countries import find_country
from .gazetteer import is_us_town, listed, town_key
from .numbers import is_ordinal
from .phrases import Phrase, cut
from .postcode_search import Span, find_mistyped_postcode, find_postcode, names_delivery
from .postcodes import split_zip
from .streets import has_type
from .subdivisions import Subdivision, find_subdivision, holds_postcode, subdivisions
from .town_start import listed_start, town_start
from .units import find_parts
from .vocabulary import Vocabulary

# "Campinas-SP", "Recife/PE"
_TOWN_AND_STATE = re.compile(r"(.{2,40})[-/]([A-Za-z]{2})").fullmatch


def read_town(phrases: list[Phrase], words: Vocabulary) -> tuple[dict[str, Any], list[Phrase]]:
    """Return the place fields, and the phrases that are left for the delivery lines."""
    reader = _Reader(list(phrases), words)
    if phrases:
        reader.read()
    return reader.fields, reader.phrases


class _Reader:
    """Takes fields off the end of `phrases`."""

    def __init__(self, phrases: list[Phrase], words: Vocabulary) -> None:
        self.phrases, self.words = phrases, words
        self.fields: dict[str, Any] = {}
        self.state: Subdivision | None = None
        self.postcode: str | None = None

    def read(self) -> None:
        phrases, words = self.phrases, self.words
        span = find_postcode(phrases, words) or find_mistyped_postcode(phrases, words)
        after = self._take_postcode(span) if span else []
        if after and (words.postcode_first or not self._ends_with_town()):
            after = self._take_town_after_postcode(after)
        elif after:
            self._take_state(after, town_is_elsewhere=True)
        if "town_first" in words.traits or words.regions:
            self._take_marked(phrases)
            self._take_marked(after)
        if "city" not in self.fields and phrases:
            if not self.state:
                self._take_state(phrases)
            self._take_county()
            self._take_city()
        if phrases and "city" in self.fields and "locality" not in self.fields:
            self._take_locality()
        phrases += after

    def _take_postcode(self, span: Span) -> list[Phrase]:
        """Leave what is before the postcode in `phrases`, and return what is after it."""
        index, start, end = span
        phrase, after = self.phrases[index], self.phrases[index + 1 :]
        self.phrases[index:] = [phrase.part(0, end)]
        text = self.postcode = cut(self.phrases, end - start).rstrip(".")
        self.fields |= split_zip(text) if self.words.country.post == "US" else {"postcode": text}
        if start and self.phrases and self.phrases[-1].keys[-1] in table("conventions")["postcode_labels"].split():
            self.fields["extras"] = {"postcode_label": cut(self.phrases, 1)}
        if end < len(phrase.keys) and (rest := phrase.part(end)).name():
            after.insert(0, rest)
        return after

    def _is_place(self, phrase: Phrase) -> bool:
        """Whether a phrase could be a place's name and nothing more."""
        if phrase.numbered() or find_parts(phrase, self.words) or not phrase.name():
            return False
        return self.words.addressees.isdisjoint(phrase.keys)

    def _ends_with_town(self) -> bool:
        if not self.phrases:
            return False
        last = self.phrases[-1]
        if self._is_place(last):
            return not has_type(last.keys, self.words)
        return town_start(last, self.words, None, None) < len(last.keys)

    def _take_town_after_postcode(self, after: list[Phrase]) -> list[Phrase]:
        words, town = self.words, after[0]
        street_seen = names_delivery(self.phrases, words)
        if town.numbered() and not street_seen and len(town.keys) > 2:  # 1037 Budapest Bécsi út 28
            after[:1] = town.part(0, 1), town.part(1)
        elif not street_seen and len(after) > 1 and not words.regions.isdisjoint(town.keys):
            return after
        places, rest = after[:1], []
        if find_parts(places[0], words) or (has_type(places[0].keys, words) and len(after) > 1 and not street_seen):
            return after
        for phrase in after[1:]:
            is_place = self._is_place(phrase) and (street_seen or not has_type(phrase.keys, words))
            (places if is_place and not rest else rest).append(phrase)
        self._take_state(places, after_postcode=True, town_is_elsewhere=not words.postcode_first)
        if places:
            self._set_city(places.pop(0))
        for field in ("state_or_province", "county")[bool(self.state) :][: len(places)][::-1]:
            self.fields[field] = places.pop(0).name()
        return places + rest

    def _take_state(
        self, phrases: list[Phrase], *, after_postcode: bool = False, town_is_elsewhere: bool = False
    ) -> None:
        words, states = self.words, subdivisions(self.words.code)
        last = phrases[-1]
        if words.code == "BR" and (both := _TOWN_AND_STATE(last.words[-1])) and both[2].lower() in states:
            last = phrases[-1] = Phrase.of(" ".join([*last.words[:-1], both[1], both[2]]))
        keys = last.keys
        for width in range(min(len(keys), 5), 0, -1):
            name = "".join(keys[-width:]).replace("-", "")
            marked = width > 1 and words.code == "IE" and keys[-width] in ("co", "county")
            state = states.get("".join(keys[1 - width :]) if marked else name)
            if state and keys[-width] not in ("", "-") and not name.isdecimal():
                coded = len(name) < 4 and name not in town_key(state.name, words.code)[:4].split("\n")[1:]
                coded = coded and len(state.name) > 3
                if marked or (
                    self._code_is_state(phrases, width, state, after_postcode or town_is_elsewhere)
                    if coded
                    else self._name_is_state(phrases, width, state, after_postcode, town_is_elsewhere)
                ):
                    self.state, self.fields["state_or_province"] = state, cut(phrases, width)
                    return
                if not coded:
                    return

    def _fits(self, state: Subdivision) -> bool | None:
        return holds_postcode(self.words.country.post, state, self.postcode) if self.postcode else None

    def _code_is_state(self, phrases: list[Phrase], width: int, state: Subdivision, after_postcode: bool) -> bool:
        words, last = self.words, phrases[-1]
        keys, code = last.keys[:-width], "".join(last.keys[-width:])
        if "state_codes" not in words.traits:
            return last.words[-1].startswith("(") or (not keys and len(phrases) > 1 and last.words[-1].isupper())
        if not keys or after_postcode:
            return len(phrases) > 1 or bool(keys) or not (words.postcode_first and after_postcode)
        if keys[-1] in words.label_ends and len(code) < 3 and not self.postcode:
            return False  # Apt LA
        if code in words.levels and (is_ordinal(keys[-1]) or keys[-1] in words.ordinals):
            return False  # 5th Fl
        if not (code in words.types or code in words.directions or width > 1):
            return len(keys) > 1 or len(phrases) > 1 or not keys[0].isdecimal()
        # "Ct" and "NE" may end the street, unless a town stands between.
        if keys[-1] in words.common and keys[-1] != "way":
            return code not in words.directions and bool(self._fits(state))
        if self.postcode:
            return self._fits(state) is not False or len(phrases) > 1 or not words.common.isdisjoint(keys)
        if not words.common.isdisjoint(keys[1:]) or names_delivery(phrases[:-1], words):
            return True
        return words.code == "US" and keys[0].isalpha() and is_us_town(last.text(0, -width), state)

    def _name_is_state(
        self, phrases: list[Phrase], width: int, state: Subdivision, after_postcode: bool, town_is_elsewhere: bool
    ) -> bool:
        words, last = self.words, phrases[-1]
        rest, name = last.part(0, -width), last.text(-width)
        if town_is_elsewhere and not rest.keys and self._ends_with_town():
            return True
        fits = self._fits(state)
        if rest.keys and (rest.keys[-1] in words.joiners or rest.keys[-1] in words.before):
            return False  # Port Washington, Casar de Cáceres
        if after_postcode:
            if rest.keys:
                return (
                    fits is not False
                    and (words.code in ("ES", "IT") or "named_states" in words.traits)
                    and words.code != "DE"
                )
            return len(phrases) > 1
        if words.country.post == "GB":
            return find_country(name) == "GB"
        before = rest if rest.keys else phrases[-2] if len(phrases) > 1 else None
        if "named_states" not in words.traits:
            return False
        town = town_key(name, words.code)
        if words.country.post == "US":
            also_town = town in _US_TOWNS_NAMED_AS_STATES
            if also_town and fits is False and (rest.keys or not before or not self._is_place(before)):
                return False
        else:
            also_town = town in listed("towns", words.code) or town == "qubec" or town == "quebec"
        if before is None:
            return not also_town
        if not also_town:
            return not rest.keys or not (len(rest.keys) == 1 and rest.numbered() and len(phrases) == 1)
        if words.code == "BR":
            return listed_start(before, 0, "towns", words) is not None
        if words.country.post != "US" and words.code != "CA":
            return False
        if self._is_place(before):
            return not has_type(before.keys, words) or names_delivery(phrases[: -1 - (not rest.keys)], words)
        return town_start(before, words, None, None) < len(before.keys)

    def _take_marked(self, phrases: list[Phrase]) -> None:
        """Take the phrases that say what they are: "г. Москва", "Московская область"."""
        kept = []
        for phrase in phrases:
            keys, field = phrase.keys, None
            if len(keys) > 1 and not phrase.numbered():
                if keys[0] in self.words.towns:
                    field = "city"
                elif keys[-1] in self.words.regions or keys[0] in self.words.regions:
                    field = "county" if "state_or_province" in self.fields else "state_or_province"
            if field and field not in self.fields and (field == "city" or len(keys) < 3):
                self.fields[field] = phrase.name()
            else:
                kept.append(phrase)
        phrases[:] = kept

    def _take_county(self) -> None:
        phrases, words = self.phrases, self.words
        if not phrases:
            return
        last = phrases[-1]
        if words.country.post == "GB":
            start = listed_start(last, 0, "counties", words)
            if start is not None and (start or len(phrases) > 1) and not has_type(last.keys, words):
                if not start or not (last.keys[start - 1].isdecimal() or last.keys[start - 1] in words.joiners):
                    self.fields["county"] = cut(phrases, len(last.keys) - start)
        elif last.keys[-1] in ("county", "parish") and len(phrases) > 1 and self._is_place(last):
            if self._is_place(phrases[-2]) and not has_type(phrases[-2].keys, words):
                self.fields["county"] = phrases.pop().name()

    def _take_city(self) -> None:
        phrases, words = self.phrases, self.words
        if not phrases:
            return
        last, earlier = phrases[-1], phrases[:-1]
        expected = bool(self.fields)
        if (
            earlier
            and self._is_place(last)
            and (self._follows_street(earlier) or not words.types.intersection(last.keys))
        ):
            start = 0
        elif earlier and self._is_district_number(last):
            start = 0
        elif not (expected or earlier or last.numbered() or words.types.intersection(last.keys)):
            start = 0 if listed_start(last, 0, "towns", words) == 0 else len(last.keys)
        else:
            start = town_start(last, words, self.state, self.postcode)
        if start < len(last.keys) and last.name(start):
            cut(phrases, len(last.keys) - start)
            self._set_city(last.part(start))
        elif "town_first" in words.traits and earlier and self._is_place(first := phrases[0]):
            if not has_type(first.keys, words) and any(
                phrase.keys[0].isalpha() and phrase.keys[0] not in words.markers for phrase in phrases[1:3]
            ):
                self._set_city(phrases.pop(0))

    def _follows_street(self, earlier: list[Phrase]) -> bool:
        return names_delivery(earlier, self.words)

    def _is_district_number(self, phrase: Phrase) -> bool:
        """Whether this is a town with its postal district: "Dublin 4", "Praha 5"."""
        if not (1 < len(phrase.keys) < 5 and phrase.keys[-1][:1].isdecimal() and len(phrase.keys[-1]) < 3):
            return False
        town = phrase.part(0, -1)
        if find_parts(phrase, self.words) or not self._is_place(town) or self.words.types.intersection(town.keys):
            return False
        return (
            town.keys[-1] not in self.words.markers
            and any(each.numbered() for each in self.phrases[-4:-1])
            and names_delivery(self.phrases[:-1], self.words)
        )

    def _set_city(self, town: Phrase) -> None:
        """A district may stand before the town with no comma: "Headingley Leeds", "Centro Curitiba"."""
        start = None
        if len(town.keys) > 1 and "no_locality" not in self.words.traits:
            start = listed_start(town, 0, "towns", self.words)
        if start and town.name(0, start):
            self.fields["locality"] = town.name(0, start)
        if name := town.name(start or 0):
            self.fields["city"] = name

    def _take_locality(self) -> None:
        phrases, words = self.phrases, self.words
        last = phrases[-1]
        if "no_locality" in words.traits or len(phrases) < 2 or not self._is_place(last):
            return
        if last.keys[-1] in words.buildings or (has_type(last.keys, words) and last.keys[0] not in words.districts):
            return
        if names_delivery(phrases[:-1], words):
            self.fields["locality"] = phrases.pop().name()


_US_TOWNS_NAMED_AS_STATES = frozenset({"newyork", "washington", "delaware", "indiana", "wyoming", "oregon", "nevada"})
