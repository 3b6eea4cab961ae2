"""Addresses that resemble one in the register."""

import pytest

HEADER = "NUMBER,STREET,CITY,POSTCODE\n"
ROWS = {
    "GB": "12,High Street,Oxford,OX1 4AA\n12,High Street,Witney,OX28 6HB\n9,Station Road,Newport,NP20 1AA\n"
    "7,Church Road,Leeds,\n7,Church Road,Leeds,LS6 2BB\n",
    "DE": "5,Hauptstraße,Bonn,53111\n5a,Hauptstraße,Bonn,53111\n7,Hauptstraße,Neustadt,67433\n",
    "US": "12,East St,Austin,78701\n",
}


@pytest.fixture
def validate(load, local):
    def run(text, country):
        load(HEADER + ROWS[country], country)
        return local(complete=True).validate(text, country=country)

    return run


@pytest.mark.parametrize(
    ("text", "country", "verdict"),
    [
        ("12 High Street, Witney OX1 4AA", "GB", "ambiguous"),
        ("9 Station Road, Newport PO30 1AA", "GB", "invalid"),
        ("Hauptstr. 7, 01844 Neustadt", "DE", "invalid"),
        ("Max Muster Alte Hauptstraße 5, 53111 Bonn", "DE", "invalid"),
        ("Rear of 12 High Street, Oxford OX1 4AA", "GB", "plausible"),
        ("12 East St, 55 Other Rd, Austin, TX 78701", "US", "plausible"),
        ("12 E St, Austin, TX 78701", "US", "invalid"),
    ],
)
def test_another_place_is_not_confirmed_as_the_registers(validate, text, country, verdict):
    assert validate(text, country).verdict == verdict


def test_an_addressee_does_not_stop_a_confirmation(validate):
    assert validate("c/o Ada Byron, Studio 54 Inc, 12 East St, Austin, TX 78701", "US").address.street == "East St"
    assert validate("c/o Ada Byron, 12 East St, Austin, TX 78701", "US").confirmed


def test_a_house_letter_typed_apart_leaves_no_stray_line(validate):
    assert validate("Hauptstr. 5 A, 53111 Bonn", "DE").address.lines == ("Hauptstraße 5a",)


def test_of_two_rows_for_one_house_the_one_with_a_postcode_answers(validate):
    assert validate("7 Church Road, Leeds", "GB").address.postcode == "LS6 2BB"
