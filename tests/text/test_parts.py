"""The functions that read or look up one part of an address."""

import pytest

from gateway import text
from gateway.tables import table


def test_clean_leaves_only_visible_characters_and_plain_line_ends():
    assert text.clean("a\u00a0b\tc\r\nd\u2028e\u200b\x00\ud800e\u0301") == "a b c\nd\neé"


@pytest.mark.parametrize(
    ("written", "folded"),
    [(" St.  John's-Wood ", "st johns wood"), ("ŁÓDŹ Straße", "lodz strasse"), ("１２½", "12 1 2"), ("दिल्ली", "दिल्ली")],
)
def test_fold_drops_case_accents_and_punctuation(written, folded):
    assert text.fold(written) == folded


@pytest.mark.parametrize(
    ("name", "code"),
    {
        "uk": "GB",
        "U.S.A.": "US",
        "England": "GB",
        "the Netherlands": "NL",
        "NO": "NO",
        "DEU": "DE",
        "Turkey": "TR",
        "Kosovo": "XK",
        "Osterreich": "AT",
        "日本": "JP",
        "St Kitts & Nevis": "KN",
        "Narnia": None,
        "": None,
    }.items(),
)
def test_a_country_is_found_by_any_of_its_names(name, code):
    assert text.find_country(name) == code


def test_every_country_is_found_by_its_own_name_and_alpha3():
    for code in table("countries"):
        assert text.find_country(text.country_name(code)) == text.find_country(text.alpha3(code)) == code


@pytest.mark.parametrize(
    ("country", "written", "expected"),
    [
        ("US", "virginia", ("US-VA", "Virginia", "VA")),
        ("US", "US-VA", ("US-VA", "Virginia", "VA")),
        ("US", "Armed Forces Europe", (None, "Armed Forces (AE)", "AE")),
        ("PR", "PR", ("US-PR", "Puerto Rico", "PR")),
        ("CA", "Colombie-Britannique", ("CA-BC", "British Columbia", "BC")),
        ("AU", "N.S.W.", ("AU-NSW", "New South Wales", "NSW")),
        ("DE", "Bavaria", ("DE-BY", "Bayern", "Bayern")),
        ("JP", "東京都", ("JP-13", "Tokyo", "東京都")),
    ],
)
def test_a_subdivision_is_found_by_name_or_code(country, written, expected):
    assert text.find_subdivision(country, written) == text.Subdivision(*expected)


def test_a_state_knows_its_postcodes():
    texas = text.find_subdivision("US", "TX")
    assert [text.holds_postcode("US", texas, each) for each in ("78701", "02139")] == [True, False]


@pytest.mark.parametrize(
    ("country", "written", "standard"),
    [
        ("GB", "sw1a2aa", "SW1A 2AA"),
        ("GB", "m1 1 ae", "M1 1AE"),
        ("GB", "bfpo61", "BFPO 61"),
        ("GB", "im11aa", "IM1 1AA"),
        ("CA", "m5v-2t6", "M5V 2T6"),
        ("NL", "1012lg", "1012 LG"),
        ("IE", "p31xy12", "P31 XY12"),
        ("SE", "SE-11451", "114 51"),
        ("DE", "D-53111", "53111"),
        ("BR", "01.310200", "01310-200"),
        ("JP", "〒１００－０００１", "100-0001"),
        ("LV", "1073", "LV-1073"),
        ("US", "787011234", "78701-1234"),
        ("US", "2139", None),
        ("US", "02108abc", None),
        ("DE", "12-145", None),
        ("IE", "DUBLINX", None),
        ("QA", "12345", None),
        (None, "12345", None),
    ],
)
def test_a_postcode_is_put_in_its_standard_form_or_refused(country, written, standard):
    assert text.standard_postcode(country, written) == standard


def test_every_example_postcode_has_a_standard_form_that_stays():
    for code in table("countries"):
        for example in text.postal_rules(code).postcode_examples:
            standard = text.standard_postcode(code, example)
            assert standard and text.standard_postcode(code, standard.lower()) == standard, (code, example)


@pytest.mark.parametrize(
    ("written", "parts"),
    {
        "12A-14": ["12", "A", "14"],
        "12 bis": ["12", "bis"],
        "12 1/2": ["12", "1/2"],
        "158-15": ["158-15"],
        "": [],
    }.items(),
)
def test_a_house_number_is_parted(written, parts):
    assert list(text.split_house_number(written).values()) == parts


@pytest.mark.parametrize(
    ("country", "written", "parts"),
    [
        ("US", "N Main St SW", ("N", "Main", "St", "SW")),
        ("US", "North Avenue", (None, "North", "Avenue", None)),
        ("US", "Avenue N", (None, "Avenue N", None, None)),
        ("GB", "West End Lane", (None, "West End", "Lane", None)),
        ("FR", "rue de la Paix", (None, "de la Paix", "rue", None)),
    ],
)
def test_a_street_is_parted(country, written, parts):
    found = text.split_street(written, country)
    assert tuple(found.get(f"street_{name}") for name in ("pre_direction", "name", "type", "suffix")) == parts


def test_a_unit_is_parted_and_other_text_is_not_one():
    inside = text.split_unit("Apt 4B, Bldg 2, 3rd Floor", "US")
    assert [(each.type, each.number) for each in inside.units] == [("Bldg", "2"), ("Apt", "4B")]
    assert (inside.level_type, inside.level_number) == ("Floor", "3rd")
    assert text.split_unit("Rose Court", "GB") is None


def test_keys_are_equal_for_equal_spellings_only():
    assert (
        text.street_key("07TH ST", "US") == text.street_key("Seventh Street", "US") != text.street_key("17th St", "US")
    )
    assert text.unit_key("Apt 4", "US") == text.unit_key("#4", "US") != text.unit_key("4th Floor", "US")
    assert text.place_key("St. Louis", "US") == text.place_key("Saint Louis", "US") != text.place_key("Louis", "US")
