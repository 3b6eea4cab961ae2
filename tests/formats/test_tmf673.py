import pytest

from gateway.formats import tmf673
from gateway.model import GeographicAddress, Location

FLAT = {"lines": ["Flat 2", "12A Mill Lane"], "city": "Leeds", "postcode": "LS1 4AP", "country_code": "GB"}


def test_lines_become_street_fields_and_each_version_has_its_own_unit():
    v4, v5 = (tmf673.dump(GeographicAddress(**FLAT), version) for version in (4, 5))
    assert (v5["streetNr"], v5["streetNrSuffix"], v5["streetName"], v5["streetType"]) == ("12", "A", "Mill", "Lane")
    assert v4["geographicSubAddress"] == [
        {"subUnitType": "Flat", "subUnitNumber": "2", "@type": "GeographicSubAddress"}
    ]
    assert v5["geographicSubAddress"][0]["subUnit"][0]["subUnitNumber"] == "2"
    assert (v4["country"], "countryCode" in v4, v5["countryCode"][0]["value"]) == ("United Kingdom", False, "GB")


@pytest.mark.parametrize(("version", "coordinates"), [(4, [19.9, 50.0]), (5, [19.9, 50.0, 210.0])])
def test_longitude_comes_first(version, coordinates):
    document = tmf673.dump(GeographicAddress(location=Location(latitude=50, longitude=19.9, elevation=210)), version)
    assert document["geographicLocation"]["geoJson"]["coordinates"] == coordinates
    assert tmf673.load(document).location.latitude == 50


@pytest.mark.parametrize(
    "location",
    [
        {"id": "7", "@type": "GeoJsonPoint"},
        {"@type": "GeoJsonPoint", "geoJson": {"type": "Point", "coordinates": [530047, 179951]}},
        {"@type": "GeoJsonLineString", "geoJson": {"type": "LineString", "coordinates": [[1, 2], [3, 4]]}},
    ],
)
def test_a_location_that_is_not_a_point_in_degrees_stays_in_extras(location):
    address = tmf673.load({"geographicLocation": location})
    assert (address.location, address.extras["geographicLocation"]) == (None, location)


def test_an_edit_reaches_what_was_written_in_a_way_of_its_own():
    inside = {"subUnitType": "flat", "subUnitNumber": "1", "x": 1, "@type": "GeographicSubAddress"}
    code = {"format": "ISO 3166-1 Alpha-3", "value": "DEU"}
    loaded = tmf673.load({"streetName": "Ring", "countryCode": [code], "geographicSubAddress": [inside]}, 5)
    flat = loaded.sub_addresses[0]
    flat = flat.model_copy(update={"units": (flat.units[0].model_copy(update={"number": "2"}),)})
    document = tmf673.dump(loaded.model_copy(update={"country_code": "AT", "sub_addresses": (flat,)}))
    assert document["countryCode"] == [{"format": "ISO 3166-1 Alpha-2", "value": "AT"}]
    assert document["geographicSubAddress"][0].keys() == {"subUnit", "x", "@type"}
    assert tmf673.load(document).unit == "flat 2"


def test_a_list_of_the_buildings_flats_stays_out_of_the_lines():
    flats = [{"subUnitType": "Flat", "subUnitNumber": number} for number in "12"]
    address = tmf673.load({"streetNr": "9", "streetName": "Elm", "country": "GB", "geographicSubAddress": flats})
    assert (address.lines, len(address.sub_addresses)) == (("9 Elm",), 2)


def test_external_identifiers_go_by_type_or_else_by_owner():
    listed = [
        {"id": "1", "externalIdentifierType": "uprn", "owner": "GeoPlace"},
        {"id": "2", "externalIdentifierType": "GeographicAddress", "owner": "CRM"},
    ]
    assert tmf673.load({"externalIdentifier": listed}).identifiers == {"uprn": "1", "CRM": "2"}


def test_a_street_stays_split_as_it_was_given():
    document = tmf673.dump(GeographicAddress(street_nr="12A", street_name="Mill Lane", country_code="GB"))
    assert (document["streetNr"], document["streetName"], "streetType" in document) == ("12A", "Mill Lane", False)
    assert tmf673.load(document).street_name == "Mill Lane"


def test_a_request_has_no_id_and_no_extension():
    inside = {"id": "2", "buildingName": "Mill", "x": 1}
    loaded = tmf673.load({"id": "1", "href": "/1", "city": "Leeds", "x": 1, "geographicSubAddress": [inside]})
    assert tmf673.dump_request(loaded, 5)["submittedGeographicAddress"] == {
        "city": "Leeds",
        "geographicSubAddress": [{"buildingName": "Mill", "@type": "GeographicSubAddress"}],
        "@type": "GeographicAddress",
    }
