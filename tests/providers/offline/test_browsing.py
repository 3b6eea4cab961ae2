import sqlite3

import pytest

import gateway


def lines(addresses):
    return [address.lines[0] for address in addresses]


def test_addresses_at_lists_a_postcode_in_street_and_number_order(springfield):
    found = lines(springfield().addresses_at("62701-1234", country="US"))
    assert len(found) == 11
    assert found[-5:] == [f"{number} QUILLON ST" for number in ("9", "100", "102", "104A", "106 1/2")]


def test_addresses_at_pages_through_a_large_postcode(load, local):
    load("NUMBER,STREET,POSTCODE\n" + "".join(f"{number},Quillon St,62701\n" for number in range(1, 451)))
    assert [each.street_nr for each in local().addresses_at("62701", country="US")] == list(map(str, range(1, 451)))


def test_a_postcode_or_country_that_the_register_lacks_is_not_an_empty_list(springfield):
    with pytest.raises(gateway.PostcodeNotFoundError):
        list(springfield().addresses_at("98101", country="US"))
    with pytest.raises(gateway.UnsupportedError):
        list(springfield().addresses_at("LS6 1AA", country="GB"))


def test_suggest_completes_text_at_every_keystroke(springfield):
    client, text = springfield(), "102 Quillon Street, Springfield, IL 62701"
    for end in range(len("102 Q"), len(text) + 1):
        found = client.suggest(text[:end], country="US")
        assert [each.text.partition(",")[0] for each in found] == ["102 QUILLON ST"], text[:end]


def test_suggest_takes_other_spellings_units_and_typos(springfield):
    client = springfield()
    cases = {
        "300 7th": ["c1"],
        "410 s tal": ["d3"],
        "400 tallow": ["d1"],
        "200 harb": ["b1", "b2", "b3"],
        "200 Harbinger Ave Apt 2": ["b2"],
        "100 Quillon St, Springfield MA": ["h1"],
        "102 Quilon St": ["a2"],
        "merl": ["g2", "g3"],
        "01103": ["h1"],
        "101 Quillon": [],
        "%": [],
        "' OR 1=1 --": [],
    }
    found = {text: client.suggest(text, country="US") for text in cases}
    assert {text: sorted(client.get(s).identifiers["source_id"] for s in found[text]) for text in cases} == cases


def test_suggest_applies_filters_and_refuses_unknown_ones(springfield):
    client = springfield()
    assert [each.text[-5:] for each in client.suggest("100 Qui", country="US", filters={"state": "MA"})] == ["01103"]
    with pytest.raises(gateway.InvalidRequestError, match="no filter 'colour'"):
        client.suggest("100 Qui", country="US", filters={"colour": "red"})


def test_get_gives_back_the_validated_address(springfield):
    client = springfield()
    address = client.validate("100 Quillon St, Springfield, IL 62701").address
    assert client.get(address.id) == address
    assert client.validate({"id": address.id}).address == address
    for unknown in ("0" * 16, "f" * 16, "1 OR 1"):
        with pytest.raises(gateway.NotFoundError):
            client.get(unknown)


def test_reverse_is_nearest_first_with_distances(springfield):
    client = springfield()
    found = client.reverse(39.80021, -89.65, limit=3)
    assert lines(found) == ["102 QUILLON ST", "9 QUILLON ST", "100 QUILLON ST"]
    assert [each.extras["distance"] for each in found] == pytest.approx([1.1, 21.1, 23.4], abs=0.1)
    assert client.reverse(0, 0) == client.reverse(90, 180) == []


def test_reverse_looks_across_the_date_line(load, local):
    load("NUMBER,STREET,CITY,LAT,LON\n1,Quillon Road,Waiyevo,-16.8,179.9999\n", "FJ")
    assert [round(each.extras["distance"]) for each in local().reverse(-16.8, -179.9999)] == [21]


def test_candidates_are_best_first_and_keep_the_house_number(springfield):
    client = springfield()
    found = client.candidates("700 Merlin Way, Springfield, IL 62702")
    assert (lines(each.address for each in found), found[0].confidence) == (["700 MERLIN WAY"], 1)
    found = client.candidates("702 Marlin Way, Springfield, IL 62702")
    assert lines(each.address for each in found) == ["702 MERLIN WAY"]
    assert client.candidates("1 Nowhere Ln, Springfield, IL 62702") == []


def test_localities_come_from_geonames_rows(load, local, files):
    load(files / "geonames.txt", "DE")
    found = local().localities("54636", country="DE")
    assert [(each.city, each.subdivision_code) for each in found] == [("Dockendorf", "DE-RP"), ("Wolsfeld", "DE-RP")]
    with pytest.raises(gateway.PostcodeNotFoundError):
        local().localities("54637", country="DE")


def test_no_look_up_scans_a_table(springfield, monkeypatch, register):
    statements, connect = [], sqlite3.connect

    def traced(*args, **kwargs):
        connection = connect(*args, **kwargs)
        connection.set_trace_callback(statements.append)
        return connection

    monkeypatch.setattr(sqlite3, "connect", traced)
    client = springfield()
    for text in ("200 Harbnger Ave #9, Springfield, IL 62701", "100 Quillon St, Sprinfield, IL"):
        client.validate(text)
    client.get(client.suggest("100 Qui", country="US")[0])
    client.suggest("Qui", country="US")
    client.reverse(39.8, -89.65, country="US")
    list(client.addresses_at("62701", country="US"))
    database = connect(register)
    plans = [row[3] for each in set(statements) for row in database.execute(f"EXPLAIN QUERY PLAN {each}")]
    database.close()
    assert len(plans) > 20
    assert [plan for plan in plans if plan.startswith("SCAN") and "subquery" not in plan.lower()] == []
