import pytest

HERE = "Springfield, IL 62701"
THERE = "Springfield, IL 62702"
HEADER = "NUMBER,STREET,UNIT,CITY,REGION,POSTCODE\n"


def issues(result):
    return [(each.code, each.field, each.severity) for each in result.issues]


def check_all(client, cases, read, **options):
    assert {text: read(client.validate(text, **options)) for text in cases} == cases


def test_any_spelling_of_a_listed_address_is_valid(springfield):
    cases = {
        f"100 Quillon Street, {HERE}": "a1",
        "100 quillon st springfield illinois 62701-1234": "a1",
        "100 Quillon St, Springfield, MA 01103": "h1",
        f"104 A Quillon St, {HERE}": "a4",
        f"106½ Quillon St, {HERE}": "a5",
        f"200 Harbinger Avenue Apt 1, {HERE}": "b1",
        f"200 Harbinger Ave #2B, {HERE}": "b2",
        f"200 Harbinger Ave, Suite 300, {HERE}": "b3",
        f"200 Harbinger Ave 2 B, {HERE}": "b2",
        f"300 Seventh Street, {HERE}": "c1",
        f"410 S Tallow Road, {THERE}": "d3",
        f"800 Canada Ct, {THERE}": "i1",
    }
    check_all(springfield(), cases, lambda r: r.address.identifiers["source_id"] if r.verdict == "valid" else r)


def test_a_confirmed_address_has_the_registers_id_point_and_county(springfield):
    result = springfield().validate(f"100 Quillon St, {HERE}")
    assert (result.granularity, result.confidence, result.issues) == ("building", 1, ())
    assert (result.address.location.latitude, result.address.county) == (39.8, "Sangamon")
    assert result.address.lines == ("100 QUILLON ST",)


@pytest.mark.parametrize("complete", [False, True])
def test_one_mistake_is_corrected(springfield, complete):
    cases = {
        **{
            f"100 {street}, {HERE}": ("a1", ["street"])
            for street in ("Quilon St", "Quillno St", "Qwillon Street", "Quillon Stret", "Quillon Sy", "Quillon")
        },
        f"300 07ht St, {HERE}": ("c1", ["street"]),
        f"400 Nroth Tallow Road, {THERE}": ("d1", ["street"]),
        f"100 Quillon St, {THERE}": ("a1", ["postcode"]),
        "100 Quillon St, Springfield, IL 6270": ("a1", ["postcode"]),
        "100 Quillon St, Springfield, IL": ("a1", ["postcode"]),
        "100 Quillon St, Sprinfield, IL 62701": ("a1", ["city"]),
        "100 Quillon St, Sprinfield, IL": ("a1", ["city", "postcode"]),
        "100 Quillon St, Springfield, IN 62701": ("a1", ["state_or_province"]),
    }

    def read(result):
        if result.verdict != "corrected":
            return result
        return result.address.identifiers["source_id"], sorted(change.field for change in result.changes)

    check_all(springfield(complete=complete), cases, read, country="US")


@pytest.mark.parametrize(("complete", "verdict"), [(False, "plausible"), (True, "invalid")])
def test_another_number_or_another_street_is_never_confirmed(springfield, complete, verdict):
    absent = [
        *(f"{line}, {HERE}" for line in ("101 Quillon St", "101 Quilon St", "104 Quillon St", "100A Quillon St")),
        *(f"{line}, {HERE}" for line in ("106 Quillon St", "100-102 Quillon St", "300 8th St", "300 17th St")),
        *(f"{line}, {HERE}" for line in ("100 Quillon Ct", "100 N Quillon St")),
        *(f"{line}, {THERE}" for line in ("400 South Tallow Rd", "400 W Tallow Rd", "600 Avenue C", "702 Marlin Way")),
        "102 Quillon St, Springfield, MA 01103",
        "100 Quillon St, Peoria, IL 61602",
    ]
    severity = "error" if complete else "warning"
    cases = dict.fromkeys(absent, (verdict, [("address_not_found", severity)]))
    check_all(springfield(complete=complete), cases, lambda r: (r.verdict, [(i.code, i.severity) for i in r.issues]))


@pytest.mark.parametrize(("line", "street"), [("500 Bell St", "FELL ST"), ("400 Tallow Rd", "NORTH TALLOW RD")])
def test_what_could_be_a_street_of_its_own_is_corrected_only_by_a_complete_register(springfield, line, street):
    result = springfield().validate(f"{line}, {THERE}")
    assert (result.verdict, result.changes, result.candidates[0].address.street) == ("plausible", (), street)
    result = springfield(complete=True).validate(f"{line}, {THERE}")
    assert (result.verdict, result.address.street) == ("corrected", street)


@pytest.mark.parametrize("text", [f"700 Mxrlin Way, {THERE}", f"410 Tallow Rd, {THERE}", "100 Quillon St, Springfield"])
def test_two_readings_are_ambiguous(springfield, text):
    result = springfield().validate(text, country="US")
    assert (result.verdict, result.issues[0].code, len(result.candidates)) == ("ambiguous", "multiple_matches", 2)


def test_a_correction_under_min_confidence_is_ambiguous(springfield):
    result = springfield(min_confidence=0.99).validate(f"100 Quilon St, {HERE}")
    assert (result.verdict, result.issues[0].code) == ("ambiguous", "low_confidence")


def test_a_missing_or_wrong_unit_is_incomplete_and_lists_the_units(springfield):
    client = springfield()
    for line, code in (("200 Harbinger Ave", "unit_missing"), ("200 Harbinger Ave Apt 9", "unit_not_found")):
        result = client.validate(f"{line}, {HERE}")
        assert (result.verdict, result.granularity, issues(result)) == (
            "incomplete",
            "building",
            [(code, "unit", "error")],
        )
        assert (result.address.id, len(result.candidates)) == (None, 3)
    assert result.address.unit == "Apt 9"


def test_a_building_that_is_listed_beside_its_units_is_valid_alone(springfield):
    result = springfield().validate(f"210 Harbinger Ave, {HERE}")
    assert (result.verdict, issues(result)) == ("valid", [("unit_missing", "unit", "warning")])


@pytest.mark.parametrize(("complete", "verdict"), [(False, "plausible"), (True, "incomplete")])
def test_a_unit_in_a_building_with_none_listed_is_not_confirmed(springfield, complete, verdict):
    result = springfield(complete=complete).validate(f"100 Quillon St Apt 4, {HERE}")
    assert (result.verdict, result.granularity, result.address.unit) == (verdict, "building", "Apt 4")


def test_a_unit_that_reads_as_part_of_the_street_is_found(load, local):
    load(HEADER + "5,Quillon St,COMML,Springfield,IL,62701\n5,Quillon St,3 E,Springfield,IL,62701\n")
    cases = {f"5 Quillon St {unit}, {HERE}": "valid" for unit in ("Comml", "Apt Comml", "3 E")}
    check_all(local(), cases | {f"5 Quillon St E, {HERE}": "plausible"}, lambda result: result.verdict)


def test_what_only_the_caller_knows_is_kept(springfield):
    given = {"company": "Quill & Co", "lines": ["c/o Ada Byron", "100 Quilon St"], "zip": "62701-1234", "country": "US"}
    address = springfield().validate(given).address
    assert (address.organisation, address.postcode_extension) == ("Quill & Co", "1234")
    assert address.lines == ("c/o Ada Byron", "100 QUILLON ST")


def test_a_complete_register_is_silent_on_boxes_ships_and_other_countries(springfield):
    texts = [f"PO Box 12, {HERE}", "PSC 12 Box 345, APO AE 09021", "Hauptstraße 12, 53111 Bonn, Germany"]
    check_all(springfield(complete=True), dict.fromkeys(texts, ("plausible", ())), lambda r: (r.verdict, r.issues))


def test_the_rules_still_judge_an_absent_address(springfield):
    result = springfield().validate("400 Pine St, Seattle, OR 98101", country="US")
    assert (result.verdict, result.issues[0].code) == ("invalid", "field_mismatch")


def test_a_town_does_not_overrule_a_postcode_where_street_names_repeat(load, local):
    load(HEADER + "10,High Street,,London,,N8 7QB\n", "GB")
    cases = {"10 High Street, London E17 7AA": "plausible", "10 High Street, London N8 7QD": "corrected"}
    check_all(local(), cases, lambda result: result.verdict)


def test_a_street_with_its_type_joined_on_is_matched(load, local):
    load(HEADER + "12a,Mühlenstraße,,Bonn,,53111\n3,Poststraße,,Bonn,,53111\n", "DE")
    cases = {
        "Muehlenstr. 12 A, 53111 Bonn": "valid",
        "Mühelnstraße 12a, 53111 Bonn": "corrected",
        "Mühlenstrase 12a, 53111 Bonn": "corrected",
        "Mühlenweg 12a, 53111 Bonn": "plausible",
        "Oststraße 3, 53111 Bonn": "plausible",
    }
    check_all(local(), cases, lambda result: result.verdict, country="DE")


def test_a_row_without_a_postcode_does_not_vouch_for_the_given_one(load, local):
    load(HEADER + "5,Quillon St,,Springfield,IL,\n")
    client = local()
    result = client.validate(f"5 Quillon St, {HERE}")
    assert (result.address.postcode, issues(result)) == ("62701", [("extra_input", "postcode", "warning")])
    assert client.validate("5 Quillon St, Springfield, IL 98101").verdict == "invalid"


def test_one_address_from_two_files_is_not_ambiguous(load, local):
    load(HEADER + "5,QUILLON ST,,,,62701\n")
    load(HEADER + "5,Quillon Street,,Springfield,Illinois,62701\n")
    assert local().validate(f"5 Quillon St, {HERE}").verdict == "valid"


def test_geonames_confirms_a_postcode_and_town_but_never_a_house(load, local, files):
    load(files / "geonames.txt", None)
    cases = {
        "Quillonweg 1, 53111 Bonn, Germany": ("plausible", "postcode", []),
        "1 Quillon Road, Leeds LS6 1AA": ("plausible", "postcode", []),
        "Quillonweg 1, 53111 Kassel, Germany": ("plausible", "postcode", [("field_mismatch", "city", "warning")]),
        "Quillonweg 1, 53112 Bonn, Germany": ("invalid", None, [("postcode_not_found", "postcode", "error")]),
    }
    check_all(local(complete=True), cases, lambda result: (result.verdict, result.granularity, issues(result)))
    assert local().validate("Quillonweg 1, 53112 Bonn, Germany").verdict == "plausible"
    assert local().validate({"address1": "Quillonweg 1", "postcode": "53111", "country": "DE"}).address.city == "Bonn"
