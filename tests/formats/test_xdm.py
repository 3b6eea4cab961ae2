from datetime import UTC, date, datetime

import pytest

from gateway.formats import read, xdm
from gateway.model import GeographicAddress, Issue, ValidationResult
from tests.support import schemas
from tests.support.shared import needs_shared, shared

HOUSE = GeographicAddress(lines=["1 Elm St"], city="Salem", state_or_province="Oregon", country_code="US")
DAY = date(2030, 1, 2)


def result(verdict, submitted=HOUSE, **fields):
    address = None if verdict in ("ambiguous", "invalid") else HOUSE
    return ValidationResult(verdict=verdict, address=address, submitted=submitted, **fields)


def test_state_province_is_iso_3166_2_and_the_name_goes_in_state():
    document = xdm.dump(HOUSE)
    assert (document["xdm:stateProvince"], document["xdm:state"]) == ("US-OR", "Oregon")
    assert "xdm:stateProvince" not in xdm.dump(HOUSE.model_copy(update={"state_or_province": "Nowhere"}))


def test_a_name_in_state_province_is_read_as_a_name():
    address = xdm.load({"xdm:stateProvince": "Oregon", "xdm:countryCode": "us"})
    assert (address.state_or_province, address.subdivision_code, address.country_code) == ("Oregon", "US-OR", "US")


def test_a_box_too_long_for_its_field_stays_in_the_lines():
    document = xdm.dump(GeographicAddress(lines=["1 Elm St"], po_box="7" * 21))
    assert ("xdm:postOfficeBox" in document, document["xdm:street2"]) == (False, "PO Box " + "7" * 21)


def test_a_document_without_prefixes_is_read_and_edited_in_its_own_keys():
    document = {"street1": "1 Elm St", "city": "Salem", "primary": True, "_schema": {"latitude": 1, "longitude": 2}}
    address = xdm.load(document)
    assert (address.street_nr, address.location.longitude) == ("1", 2)
    assert xdm.dump(address.model_copy(update={"city": "Lynn"})) == document | {"city": "Lynn"}
    assert xdm.dump(address, strict=True)["xdm:city"] == "Salem"


@pytest.mark.parametrize(
    ("verdict", "status", "verified"),
    [
        ("valid", "active", "2030-01-02"),
        ("corrected", "active", "2030-01-02"),
        ("plausible", "pending_verification", None),
        ("ambiguous", "pending_verification", None),
        ("incomplete", "incomplete", None),
        ("invalid", "incomplete", None),
    ],
)
def test_a_verdict_sets_the_status_and_only_a_confirmation_the_date(verdict, status, verified):
    document = xdm.dump(result(verdict), verified_on=DAY)
    assert (document["xdm:status"], document.get("xdm:lastVerifiedDate")) == (status, verified)
    assert document["xdm:street1"] == "1 Elm St"


def test_the_date_is_today_and_the_reason_lists_the_issues():
    before = datetime.now(UTC).date()
    assert before <= date.fromisoformat(xdm.dump(result("valid"))["xdm:lastVerifiedDate"]) <= datetime.now(UTC).date()
    refused = result("invalid", issues=[Issue(code="undeliverable", message="no")])
    assert xdm.dump(refused)["xdm:statusReason"] == "invalid, undeliverable"


def test_a_result_is_written_into_the_document_that_was_validated():
    given = {"@id": "urn:a:1", "xdm:label": "Home", "xdm:street1": "1 Elk St", "xdm:street2": "?", "xdm:city": "Salem"}
    document = xdm.dump(result("corrected", submitted=read(given)))
    assert (document["@id"], document["xdm:label"], document["xdm:street1"]) == ("urn:a:1", "Home", "1 Elm St")
    assert "xdm:street2" not in document


def test_a_confirmation_does_not_lift_a_block():
    given = read({"xdm:street1": "1 Elm St", "xdm:status": "blacklisted"})
    assert xdm.dump(result("valid", submitted=given))["xdm:status"] == "blacklisted"


@needs_shared
def test_adobes_examples_come_back_as_they_were_and_a_result_passes_the_schema():
    for name in ("address.example.1", "geo.example.1", "geo.example.2", "geocoordinates.example.1"):
        example = shared(f"specs/xdm/{name}.json")
        assert xdm.dump(xdm.load(example)) == example
        assert schemas.xdm_faults(xdm.dump(result("valid", submitted=xdm.load(example))), extensions=True) == []


@pytest.mark.parametrize("id", ["usps_V1|10||37", "LU#12 b", "100%", "a%7Cb", "https://crm.example/a%20b#c"])
def test_an_id_comes_back_as_its_provider_knows_it(id):
    assert xdm.load(xdm.dump(HOUSE.model_copy(update={"id": id}))).id == id


@pytest.mark.parametrize("id", ["a%7Cb", "a%7cb", "a%FFb", "a%2Fb"])
def test_an_encoded_id_is_dumped_as_it_was_loaded(id):
    assert xdm.dump(xdm.load({"@id": id, "xdm:city": "Salem"}))["@id"] == id
