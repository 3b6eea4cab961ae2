import pytest

from gateway.formats import mef, tmf673, xdm
from gateway.model import GeographicAddress, InvalidRequestError, Location

HOUSE = {"address1": "1 N Elm St NW", "city": "Salem", "country": "US"}
POINT = {"@type": "MEFGeographicPoint", "spatialRef": "EPSG:4326 WGS 84", "x": "50.04", "y": "19.92"}


def test_x_is_the_latitude():
    address = mef.load(POINT)
    assert address.location == Location(latitude=50.04, longitude=19.92)
    assert mef.dump(GeographicAddress(location=address.location)) == POINT | {"spatialRef": "EPSG:4326"}
    assert tmf673.dump(address)["geographicLocation"]["geoJson"]["coordinates"] == [19.92, 50.04]


def test_a_small_coordinate_is_written_without_an_exponent():
    assert mef.dump({"lat": 51.5, "lon": -0.00001})["y"] == "-0.00001"


@pytest.mark.parametrize("name", ["WGS84", "WGS 84", "epsg:4326", "urn:ogc:def:crs:EPSG::4326"])
def test_wgs_84_is_known_by_its_names(name):
    assert mef.load(POINT | {"spatialRef": name}).location.latitude == 50.04


@pytest.mark.parametrize(
    "point",
    [
        {"spatialRef": "EPSG:27700", "x": "53.0", "y": "17.9"},
        {"spatialRef": "WGS 84 / UTM zone 34N", "x": "50", "y": "19"},
        {"spatialRef": "EPSG:3857 WGS 84", "x": "50", "y": "19"},
        {"spatialRef": "WGS84", "x": "151.2", "y": "-33.8"},
        {"spatialRef": "WGS84", "x": "50°02'N", "y": "19°55'E"},
    ],
)
def test_other_coordinates_are_kept_as_given(point):
    address = mef.load(POINT | point, 7)
    assert address.location is None
    assert mef.dump(address, 6) == POINT | point
    assert mef.dump(address, 8)["geographicPointRepresentation"] == [
        {"spatialRef": point["spatialRef"], "latitude": point["x"], "longitude": point["y"]}
    ]
    assert xdm.dump(address) == {}


def test_an_edit_replaces_nested_coordinates():
    loaded = mef.load({"@type": "MEFGeographicPoint", "spatialRef": "WGS84", "geographicPoint": {"x": "1", "y": "2"}})
    document = mef.dump(loaded.model_copy(update={"location": Location(latitude=3, longitude=2)}))
    assert document == {"@type": "MEFGeographicPoint", "spatialRef": "WGS84", "x": "3.0", "y": "2.0"}


@pytest.mark.parametrize(
    ("address", "version", "name"),
    [
        (HOUSE, 7, "FieldedAddress"),
        (HOUSE | {"address1": "PO Box 9"}, 7, "FormattedAddress"),
        ({"identifiers": {"CLLI": "X"}}, 6, "GeographicAddressIdentifier"),
        ({"identifiers": {"CLLI": "X"}}, 7, "GeographicAddressLabel"),
        (HOUSE, 8, "GeographicAddress_Query"),
        (HOUSE | {"id": "1"}, 8, "GeographicAddress"),
    ],
)
def test_the_type_follows_from_what_the_address_has(address, version, name):
    assert mef.dump(address, version)["@type"] == name


def test_a_type_can_be_chosen_if_the_address_has_its_parts():
    assert mef.dump(HOUSE, kind="formatted")["addrLine1"] == "1 N Elm St NW"
    assert mef.dump(HOUSE | {"lat": 1, "lon": 2}, kind="point")["associatedGeographicAddress"]["streetNr"] == "1"
    with pytest.raises(InvalidRequestError, match="fielded, formatted"):
        mef.dump(HOUSE, kind="point")


def test_version_8_has_fields_for_directions_and_makes_a_floor_a_unit():
    address = GeographicAddress(
        lines=["1 N Elm St NW"], country="US", sub_addresses=[{"level_type": "floor", "level_number": "4"}]
    )
    document = mef.dump(address, 8)
    (fielded,) = document["fieldedAddressRepresentation"]
    assert (fielded["streetPreDirection"], fielded["streetName"], fielded["streetPostDirection"]) == ("N", "Elm", "NW")
    assert fielded["subUnit"] == [{"subUnitType": "floor", "subUnitNumber": "4"}]
    assert mef.load(document).sub_addresses == address.sub_addresses


def test_version_8_text_is_split_and_follows_an_edit():
    text = {"formattedAddress": "1 Elm St, Salem, MA 01970, USA", "language": "en"}
    address = mef.load({"@type": "GeographicAddress_Query", "formattedAddressRepresentation": [text]})
    assert (address.street_nr, address.city, address.country_code) == ("1", "Salem", "US")
    (edited,) = mef.dump(address.model_copy(update={"city": "Lynn"}))["formattedAddressRepresentation"]
    assert ("Lynn" in edited["formattedAddress"], edited["language"]) == (True, "en")


def test_site_flags_are_converted_between_versions():
    address = mef.load(mef.dump(HOUSE | {"id": "1"}, 6) | {"allowsNewSite": "false"}, 6)
    assert address.extras["allowsNewSite"] is mef.dump(address, 7)["allowsNewSite"] is False
    assert [mef.dump(address, 8)[flag] for flag in ("allowsNewSite", "hasPublicSite")] == ["false", "unknown"]


def test_fields_under_the_associated_address_are_read_and_an_opaque_locality_is_not_a_place():
    fields = {"city": "London", "country": "UK", "locality": "5a1b2c3d4e5f60718293a4b5"}
    document = {"@type": "FieldedAddress", "id": "1", "associatedGeographicAddress": fields}
    address = mef.load(document)
    assert (address.city, address.locality, address.extras["locality"]) == ("London", None, fields["locality"])
    assert mef.dump(address) == document
    assert "London" not in str(mef.dump(address.model_copy(update={"city": "Leeds"})))


def test_a_request_has_none_of_the_sellers_own_keys():
    document = POINT | {"id": "1", "hasPublicSite": True, "x-zone": 1, "associatedGeographicAddress": mef.dump(HOUSE)}
    assert mef.dump_request(mef.load(document))["submittedGeographicAddress"] == POINT | {"spatialRef": "EPSG:4326"}
