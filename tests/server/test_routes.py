import json
import subprocess
import sys

import pytest
import tmforum

import gateway
from gateway.server.refusals import MEF, TMF673
from tests.support.schemas import faults, response_faults
from tests.support.shared import needs_shared

VALIDATION = "/geographicAddressValidation"
STANDARDS = [("tmf673", 4, f"{TMF673}/v4"), ("tmf673", 5, f"{TMF673}/v5"), ("mef", 7, MEF)]
FIELDED = {
    "@type": "FieldedAddress",
    "streetNr": "1",
    "streetName": "Juniper",
    "streetType": "St",
    "city": "Salem",
    "stateOrProvince": "MA",
    "postcode": "01970",
    "country": "US",
}
FORMATTED = {
    "@type": "FormattedAddress",
    "addrLine1": "1 Juniper St",
    "city": "Salem",
    "postcode": "01970",
    "country": "US",
}
PLAUSIBLE = {
    "@type": "FieldedAddress",
    "streetNr": "8",
    "streetName": "Marienplatz",
    "city": "München",
    "postcode": "80331",
    "country": "DE",
}


def question(address, standard="mef", **more):
    typed = address if standard == "mef" else {**address, "@type": "GeographicAddress"}
    return {"provideAlternative": True, "submittedGeographicAddress": typed, **more}


def test_validate_gives_the_canonical_result(server):
    reply = server.post("/v1/validate", content=json.dumps({"address": "1 Juniper St, Salem 01970", "country": "US"}))
    result = gateway.ValidationResult.model_validate_json(reply.content)
    assert (reply.status_code, reply.json()["ok"], result.confirmed, result.address.street_nr) == (200, True, True, "1")
    assert server.post("/v1/validate", json={"address": {"zip": 1970, "country": "US"}}).json()["verdict"] == "invalid"


def test_the_other_operations_stand_beside_it(server):
    def ask(name, **body):
        return server.post(f"/v1/{name}", json={"country": "US", **body}).raise_for_status().json()

    assert len(ask("candidates", address="5 Alder St, Salem, MA 01970")) == 2
    assert len(ask("addresses-at", postcode="01970", limit=3)) == 3
    assert ask("localities", postcode="01970")[0]["city"] == "Salem"
    assert ask("get", id=ask("suggest", text="1 Jun")[0]["id"])["street_nr"] == "1"
    assert ask("reverse", latitude=42.5, longitude=-70.94)[0]["street_pre_direction"] == "S"


@pytest.mark.parametrize(
    ("path", "content", "status", "code"),
    [
        ("/v1/validate", '{"address": "Secret St"', 400, "invalid_request"),
        ("/v1/validate", '{"address": "Secret \\ud800"}', 400, "invalid_request"),
        ("/v1/validate", '{"address": ' + "[" * 9000 + "]" * 9000 + "}", 400, "invalid_request"),
        ("/v1/validate", '{"adress": "Secret St"}', 422, "invalid_request"),
        ("/v1/validate", '{"address": "Secret St", "provider": "va"}', 400, "invalid_request"),
        ("/v1/get", '{"id": "Secret"}', 404, "not_found"),
        ("/v1/nothing", "", 404, "not_found"),
    ],
    ids=range(7),
)
def test_a_wrong_request_gets_a_unified_error(server, path, content, status, code):
    reply = server.post(path, content=content)
    assert (reply.status_code, reply.json()["error"]["code"]) == (status, code) and "Secret" not in reply.text


@pytest.mark.parametrize(("standard", "version", "base"), STANDARDS)
def test_our_own_adapters_reach_the_right_verdicts(server, connect, standard, version, base):
    client = connect({"providers": {"p": {"type": standard, "version": version, "base_url": server.url + base}}})
    streets = [
        "1 Juniper St",
        "1 Junipper St",
        "3 Juniper St Apt 2",
        "3 Juniper St Apt 9",
        "5 Alder St",
        "99 Juniper St",
    ]
    results = [client.validate(f"{street}, Salem, MA 01970") for street in streets]
    assert [each.verdict for each in results] == ["valid", "corrected", "valid", "ambiguous", "ambiguous", "invalid"]
    assert len(results[4].candidates) == 2
    assert client.get(results[0].address.id).lines == results[0].address.lines
    assert client.validate(PLAUSIBLE).verdict == "ambiguous"
    with pytest.raises(gateway.NotFoundError):
        client.get("no/such#id")


def test_the_independent_tmforum_client_validates_through_it(server):
    context = tmforum.Context(api_base_url=f"{server.url}/tmf-api", headers={"Content-Type": "application/json"})
    address = tmforum.GeographicAddress(
        streetNr="1", streetName="Junipper", streetType="St", city="Salem", postcode="01970", country="US"
    )
    made = tmforum.GeographicAddressValidation(provideAlternative=True, submittedGeographicAddress=address).create(
        context
    )
    assert (made.validationResult, made.validGeographicAddress.streetName) == ("success", "Juniper")
    assert made.read(context).id == made.id


@pytest.mark.parametrize(("standard", "version", "base"), STANDARDS)
def test_plausible_is_an_alternate_and_never_a_success(server, standard, version, base):
    answer = server.post(base + VALIDATION, json=question(PLAUSIBLE, standard)).json()
    assert answer["validationResult"] == "partial" and len(answer["alternateGeographicAddress"]) == 1
    assert not answer.keys() & {"validGeographicAddress", "bestMatchGeographicAddress"}
    without = server.post(base + VALIDATION, json=question(PLAUSIBLE, standard, provideAlternative=False)).json()
    assert not without.get("alternateGeographicAddress")


@pytest.mark.parametrize("version", [4, 5])
def test_a_validation_is_read_back_from_any_worker_with_fields(server, version):
    made = server.post(f"{TMF673}/v{version}{VALIDATION}", json=question(FIELDED, "tmf673"))
    assert made.status_code == 201
    for _ in range(10):
        assert server.get(made.headers["location"], headers={"connection": "close"}).json() == made.json()
    assert server.get(made.json()["href"], params={"fields": "state"}).json().keys() == {"id", "href", "@type", "state"}
    address = server.get(made.json()["validGeographicAddress"]["href"], params={"fields": "city, postcode"}).json()
    assert address.keys() == {"id", "href", "@type", "city", "postcode"}


@pytest.mark.parametrize("address", [FIELDED, FORMATTED])
def test_mef_echoes_the_submitted_address_and_answers_in_its_type(server, address):
    address = {**address, "city": " SALEM", "ourOwn": {"a": 1}}
    answer = server.post(MEF + VALIDATION, json=question(address)).json()
    assert answer["submittedGeographicAddress"] == address
    assert (answer["validationResult"], answer["bestMatchGeographicAddress"]["@type"]) == ("success", address["@type"])


def test_mef_no_match_is_a_200(server):
    reply = server.post(MEF + VALIDATION, json=question({**FIELDED, "streetNr": "99"}))
    assert (reply.status_code, reply.json()["validationResult"]) == (200, "fail")


@pytest.mark.parametrize(
    ("body", "code", "path"),
    [
        ({"provideAlternative": True}, "missingProperty", ""),
        (question({**FIELDED, "city": None}), "missingProperty", "/city"),
        (question({**FIELDED, "@type": "Castle"}), "invalidValue", "/@type"),
        (question({**PLAUSIBLE, "postcode": "ABC"}), "invalidValue", "/postcode"),
        (question({**FIELDED, "country": "Narnia"}), "invalidValue", "/country"),
    ],
)
def test_mef_error422_is_a_list_that_names_the_property(server, body, code, path):
    reply = server.post(MEF + VALIDATION, json=body)
    assert reply.status_code == 422
    assert [(each["code"], each["propertyPath"]) for each in reply.json()] == [
        (code, f"/submittedGeographicAddress{path}")
    ]


NOT_OFFERED = [
    ("GET", VALIDATION),
    ("GET", "/geographicAddress"),
    ("POST", "/hub"),
    ("DELETE", "/geographicAddress/1"),
    ("PATCH", f"{VALIDATION}/1"),
    ("GET", "/geographicAddress/1/geographicSubAddress"),
]


@pytest.mark.parametrize(("method", "path"), NOT_OFFERED)
def test_what_is_not_offered_gets_the_standards_refusal(server, method, path):
    reply = server.request(method, f"{TMF673}/v5{path}")
    assert (reply.status_code, reply.json()["@type"], reply.json()["code"]) == (405, "Error", "unsupported")


@needs_shared
@pytest.mark.parametrize(("standard", "version", "base"), STANDARDS)
def test_responses_pass_the_official_schemas(server, standard, version, base):
    def check(method, path, body=None):
        reply = server.request(method, base + path, json=body)
        assert response_faults(standard, version, method, base + path, reply.status_code, reply.json()) == []
        return reply.json()

    flat = {**FIELDED, "streetNr": "3"}
    others = [
        flat,
        PLAUSIBLE,
        {**FIELDED, "streetNr": "99"},
        {**FIELDED, "streetNr": "5", "streetName": "Alder"},
        {**FIELDED, "country": "Narnia"},
    ]
    made, *_ = (check("POST", VALIDATION, question(each, standard)) for each in [FIELDED, *others])
    check(
        "GET", f"/geographicAddress/{(made.get('validGeographicAddress') or made['bestMatchGeographicAddress'])['id']}"
    )
    check("GET", "/geographicAddress/none")
    if standard == "mef":
        point = {"@type": "MEFGeographicPoint", "spatialRef": "WGS84", "x": "42.5", "y": "-70.91"}
        for body in (question(FORMATTED), question(point), {}, []):
            check("POST", VALIDATION, body)
    else:
        check("GET", f"{VALIDATION}/{made['id']}")
        check("GET", f"{VALIDATION}/none")
        check("GET", VALIDATION)
        assert faults(standard, version, "Error", server.post(base + VALIDATION, json={}).json()) == []


def test_schemathesis_finds_no_500(server, tmp_path):
    command = [
        sys.executable,
        "-m",
        "schemathesis.cli",
        "run",
        f"{server.url}/openapi.json",
        "--seed",
        "1",
        "--max-examples",
        "25",
    ]
    checks = [
        "--checks",
        "not_a_server_error,response_schema_conformance",
        "--phases",
        "coverage,fuzzing",
        "--no-color",
    ]
    ran = subprocess.run([*command, *checks], cwd=tmp_path, capture_output=True, text=True)
    assert ran.returncode == 0 and "Tested: 8" in ran.stdout, ran.stdout + ran.stderr
