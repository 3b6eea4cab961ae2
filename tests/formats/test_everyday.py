import subprocess
import sys
from decimal import Decimal

import pytest

from gateway.formats import field_for, read
from gateway.model import GeographicAddress, InvalidRequestError, Location
from gateway.text import complete

NAN = float("nan")


@pytest.mark.parametrize(
    ("column", "field"),
    [
        ("ZIP Code", "postcode"),
        ("postalCode", "postcode"),
        ("zip4", "postcode_extension"),
        ("ZIP+4", "postcode_extension"),
        ("address1", "line1"),
        ("Address Line 2", "line2"),
        ("STREET_3", "line3"),
        ("full address", "text"),
        ("State/Province", "state_or_province"),
        ("Town", "city"),
        ("Company", "organisation"),
        ("Straße", "street"),
        ("Apt", "unit"),
        ("lng", "longitude"),
        ("email address", None),
        ("name", None),
        ("id", None),
    ],
)
def test_a_column_is_known_in_any_case_and_spacing(column, field):
    assert field_for(column) == field
    assert field is None or field_for(field) == field


def test_everyday_keys_are_read_and_unknown_ones_kept():
    row = {"Address Line 2": "Rear", "address1": " 1 Elm St ", "Town": "Salem", "STATE": "MA", "zip": "01970", "ref": 7}
    assert read(row) == GeographicAddress(
        lines=("1 Elm St", "Rear"), city="Salem", state_or_province="MA", postcode="01970", extras={"ref": 7}
    )


def test_a_canonical_address_comes_back_the_same():
    address = complete(
        read({"address1": "1 Elm St Apt 4", "city": "Salem", "country": "US", "lat": 42.5, "lon": -70.9})
    )
    assert read(address.model_dump()) == read(address.model_dump(mode="json", exclude_none=True)) == address


@pytest.mark.parametrize("postcode", [97301, 97301.0, Decimal("97301"), "97301"])
def test_numbers_are_text_and_nan_is_unknown(postcode):
    row = {"address1": "1 Elm St", "address2": NAN, "zip": postcode, "lat": NAN, "lon": NAN, "note": NAN}
    assert read(row) == GeographicAddress(lines=("1 Elm St",), postcode="97301")


@pytest.mark.parametrize(("code", "found"), [("UK", "GB"), ("usa", "US"), ("NA", "NA"), ("no", "NO")])
def test_a_country_code_is_made_alpha_2(code, found):
    assert read({"country_code": code}).country_code == complete(read({"country": code})).country_code == found


def test_a_code_of_no_country_is_kept_as_text():
    assert read({"country_code": "Narnia"}) == GeographicAddress(country="Narnia")


@pytest.mark.parametrize(
    "parts",
    [
        {"street": "12A Elm St", "apt": "4"},
        {"street": "Elm St", "house_number": "12A", "apt": 4},
        {"address1": "Elm St", "house number": "12A", "unit": "Apt 4"},
        {"street": "12A Elm St", "house_number": "12A", "address2": "Apt 4"},
        {"street": "Elm St", "house_number": "12A", "address2": "Apt 4"},
        {"address": "12A Elm St", "address2": "Apt 4"},
        {"address1": "12A Elm St Apt 4", "apt": "4"},
        {"address": "12A Elm St", "address1": "Apt 4"},
        {"address": "12A Elm St Apt 4, Salem", "address1": "12A Elm St", "apt": "4"},
    ],
)
def test_loose_parts_reach_both_the_lines_and_the_fields(parts):
    address = complete(read({**parts, "city": "Salem", "country": "US"}))
    assert " ".join(address.lines) == "12A Elm St Apt 4"
    assert (address.house_number, address.street, address.unit) == ("12A", "Elm St", "Apt 4")


def test_a_name_given_as_the_house_number_is_the_buildings():
    assert read({"house_number": "Rose Cottage", "street": "Mill Lane"}).lines == ("Rose Cottage", "Mill Lane")


def test_a_bare_floor_is_a_level_in_any_country():
    assert read({"street": "Ring", "number": 5, "floor": 3, "country": "DE"}).sub_addresses[0].level_number == "3"


def test_a_box_beside_a_street_reaches_the_lines():
    address = read({"address1": "9 Elm St", "PO Box": "P.O. Box 9"})
    assert (address.lines, address.po_box) == (("9 Elm St", "PO Box 9"), "9")


@pytest.mark.parametrize(
    "row",
    [
        {"address": "1 Elm St, Salem, MA 01970"},
        {"address": "1 Elm St, Salem, MA 01970", "city": "Salem", "country": "USA"},
        {"address": "1 Elm St, Salem, MA", "zip": "01970", "country": "US"},
        {"address": "1 Elm St", "city": "Salem", "zip": "01970", "country": "US"},
        {"address": {"line1": "1 Elm St", "city": "Salem", "zip": "01970"}, "country": "US"},
    ],
)
def test_address_holds_the_whole_address_or_its_first_line(row):
    address = complete(read(row))
    assert (address.lines, address.city, address.postcode) == (("1 Elm St",), "Salem", "01970")
    assert address.country_code == "US"


def test_a_street_named_after_its_town_is_not_split():
    assert read({"address": "4 Salem Road", "city": "Salem", "country": "US"}).lines == ("4 Salem Road",)


def test_a_second_value_for_one_field_is_kept():
    address = read({"zip": "11111", "postcode": "22222"})
    assert (address.postcode, address.extras) == ("22222", {"zip": "11111"})
    assert read({"region": "West", "state": "CA"}).state_or_province == "CA"


def test_coordinates_make_a_location_only_as_a_pair():
    assert read({"Lat": "51,5", "Long": 0}).location == Location(latitude=51.5, longitude=0)
    assert read({"location": {"lat": 1, "lng": 2}}).location == Location(latitude=1, longitude=2)
    assert read({"lat": 51.5}) == GeographicAddress(extras={"lat": "51.5"})


@pytest.mark.parametrize(
    ("document", "standard"),
    [
        ({"streetNr": "1", "streetName": "Elm", "city": "Salem"}, "tmf673"),
        ({"@type": "GeographicAddress", "city": "Salem"}, "tmf673"),
        ({"@type": "FieldedAddress", "streetNr": "1", "city": "Salem"}, "mef"),
        ({"@type": "GeographicAddress", "fieldedAddressRepresentation": [{"city": "Salem"}]}, "mef"),
        ({"city": "Salem", "countryCode": [{"value": "US"}]}, "tmf673"),
        ({"xdm:city": "Salem"}, "xdm"),
    ],
)
def test_a_standard_is_detected(document, standard):
    address = read({**document, "zip": "01970"})
    assert (address.extras["@source"]["format"], address.city, address.postcode) == (standard, "Salem", "01970")


@pytest.mark.parametrize(
    ("row", "key"),
    [
        ({"Town": ["Secret"]}, "Town"),
        ({"zip": True}, "zip"),
        ({"lines": [{"Secret": 1}]}, "lines"),
        ({"lat": "Secret", "lon": 1}, "lat"),
        ({"lat": 91, "lon": 1}, "lat"),
        ({"sub_addresses": "Secret"}, "sub_addresses"),
        ({"location": {"latitude": "Secret"}}, "location"),
        ({"extras": "Secret", "other": 1}, "extras"),
        ({"address": {"address": {"city": "Secret"}}}, "address"),
    ],
)
def test_a_value_of_the_wrong_shape_is_named_by_its_key(row, key):
    with pytest.raises(InvalidRequestError, match=key) as raised:
        read(row)
    assert "Secret" not in str(raised.value)
    assert raised.value.__context__ is None or raised.value.__suppress_context__


def test_everyday_keys_import_none_of_the_standards():
    code = (
        "import sys; from gateway.formats import read; read({'address1': '1 Elm St', 'zip': 1});"
        "assert not {f'gateway.formats.{name}' for name in ('tmf673', 'mef', 'xdm')} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", code], check=True)
