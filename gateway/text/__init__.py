"""Addresses as people write them: countries, parsing, completing and comparing. Tables load when first needed.

`complete`, `find_country` and `one_line` are public, for adapters. The other names may change.
"""

from ..model.conventions import PostalRules, postal_rules
from .characters import clean, fold
from .comparison import changes
from .completion import complete
from .countries import alpha3, country_name, find_country
from .labels import one_line
from .numbers import split_house_number
from .parser import parse
from .postcodes import standard_postcode
from .spelling import place_key, street_key, unit_key
from .streets import split_street
from .subdivisions import Subdivision, find_subdivision, holds_postcode
from .units import split_unit

__all__ = [
    "PostalRules",
    "Subdivision",
    "alpha3",
    "changes",
    "clean",
    "complete",
    "country_name",
    "find_country",
    "find_subdivision",
    "fold",
    "holds_postcode",
    "one_line",
    "parse",
    "place_key",
    "postal_rules",
    "split_house_number",
    "split_street",
    "split_unit",
    "standard_postcode",
    "street_key",
    "unit_key",
]
