"""Addresses in Chinese, Japanese and Korean script, which run from the largest part and may have no spaces."""

import re

from .postcodes import standard_postcode
from .subdivisions import find_subdivision

_POSTCODE = re.compile(r"〒? ?(\d{3}[-－ー−]?\d{0,4})(?![\d-])")
_CITY = re.compile(r"[^\s\d]{1,7}?(?:市(?!市)|[区區県縣县町村]|[시군구](?!\S))")
_DISTRICT = re.compile(r"[^\s\d]{1,5}?(?:[区區县鄉鎮镇]|[구군읍면](?!\S))")
_BLOCK = re.compile(r"(\D{2,40})(\d[\d\-－ー−丁目番地号號之の]{0,20})").fullmatch
_TAIWAN_CITY = ("市", "縣")


def split_block(word: str) -> tuple[str, str] | None:
    """Part "千代田1-1" into its name and number."""
    found = _BLOCK(word)
    return (found[1], found[2]) if found and not found[1].isascii() else None


def read_places(text: str, country: str) -> tuple[dict[str, str], str]:
    """Take the postcode, province, city and district off the front. Return them, and the rest of the text."""
    fields: dict[str, str] = {}
    text = text.lstrip(" ,\n")
    if (found := _POSTCODE.match(text)) and standard_postcode(country, found[1]):
        fields["postcode"], text = found[1], text[found.end() :].lstrip(" ,\n")
    width = next((width for width in range(8, 1, -1) if _is_province(text[:width], country)), 0)
    if width and not (country == "TW" and text[:width].endswith(_TAIWAN_CITY)):
        fields["state_or_province"], text = text[:width], text[width:].lstrip(" ,\n")
    for field, pattern in (("city", _CITY), ("locality", _DISTRICT)):
        if found := pattern.match(text):
            fields[field], text = found[0], text[found.end() :].lstrip(" ,\n")
    return fields, text


def _is_province(name: str, country: str) -> bool:
    if not name.isalpha() or name.isascii():
        return False
    return find_subdivision(country, name) is not None
