import json
import shutil

import pytest

import gateway
from gateway.providers import ideal_postcodes
from tests.support.contracts import FIXTURES, PROVIDERS, address, fixture
from tests.support.servers import confirmation, house


def keyless(block):
    return {name: value for name, value in block.items() if name not in ("api_key", "auth")}


@pytest.mark.parametrize("provider", PROVIDERS)
def test_what_was_recorded_replays_with_no_server_and_no_key(connect, va, tmp_path, provider):
    block = {**PROVIDERS[provider], "base_url": va.url + "/base"}
    va.script.append(fixture(provider, "confirmed")["response"])
    live = connect({"providers": {"p": {**block, "record": tmp_path / "new"}}}).validate(address(provider))
    va.stop()
    replayed = connect({"providers": {"p": {**keyless(block), "replay": tmp_path / "new"}}}).validate(address(provider))
    assert live.confirmed and replayed.model_dump(exclude={"attempts"}) == live.model_dump(exclude={"attempts"})
    assert not replayed.attempts[0].sent


@pytest.mark.parametrize("provider", PROVIDERS)
def test_our_fixtures_of_format_1_replay(connect, tmp_path, provider):
    shutil.copy(FIXTURES / provider / "confirmed.json", tmp_path)
    block = {**PROVIDERS[provider], "base_url": "http://127.0.0.1:9", "replay": tmp_path}
    assert connect({"providers": {"p": block}}).validate(address(provider)).confirmed


def test_a_polled_task_replays_in_order(connect, va, tmp_path):
    pending = {"status": 201, "body": {"id": "t1", "state": "inProgress"}}
    va.script.extend([pending, pending, fixture("tmf673-v5", "confirmed")["response"]])
    block = {"type": "tmf673", "base_url": va.url}
    connect({"providers": {"p": {**block, "record": tmp_path}}}).validate(address("tmf673-v5"))
    replayed = connect({"providers": {"p": {**block, "replay": tmp_path}}}).validate(address("tmf673-v5"))
    assert replayed.confirmed and len(replayed.attempts) == len(list(tmp_path.iterdir())) == len(va.requests) == 3


def test_a_new_recording_replaces_the_old_one(connect, va, tmp_path):
    va.script.extend([500, 500])
    connect(va.config(record=tmp_path, retries=2)).validate(house(1))
    connect(va.config(record=tmp_path)).validate(house(1))
    assert [json.loads(path.read_text())["response"]["status"] for path in tmp_path.iterdir()] == [200]


def test_a_request_with_no_recording_shows_the_nearest_and_goes_nowhere(connect, va, tmp_path, monkeypatch):
    recorder = connect(va.config(record=tmp_path))
    recorder.validate({**house(7), "city": "Boston", "postcode": "02108"})
    before = set(tmp_path.iterdir())
    recorder.validate(house(1))
    (nearest,) = set(tmp_path.iterdir()) - before
    config = {"providers": {"p": va.block(replay=tmp_path, api_key="${UNSET_KEY}"), "live": va.block()}}
    with pytest.raises(
        gateway.ConfigError, match=rf"{nearest.name}, which differs in body\.address\.addressLine1$"
    ) as raised:
        connect(config).validate(house(2))
    assert len(va.requests) == 2 and "Juniper" not in str(raised.value)
    assert raised.value.raw["nearest"]["body"]["address"]["addressLine1"] == "1 Juniper St"


@pytest.mark.parametrize(("content", "cause"), [('{"format": 2}', "later release"), ("{", "not a recording")])
def test_a_file_that_cannot_be_replayed_is_named(va, tmp_path, content, cause):
    (tmp_path / "odd.json").write_text(content)
    with pytest.raises(gateway.ConfigError, match=f"odd.json.*{cause}"):
        gateway.Gateway(va.config(replay=tmp_path))


def test_no_planted_secret_is_in_any_recording(connect, serve, tmp_path):
    def echo(request, body):
        heard = f"{request.path} {request.headers} {request.content}"
        headers = {
            "set-cookie": "session=PLANTED-cookie",
            "x-echo": heard,
            "link": "<https://a.test/?api_key=PLANTED-link>",
        }
        return {"headers": headers, "body": {**body, "echo": [heard, "PLANTED-cookie"]}}

    va, ideal, issuer, carrier = (serve() for _ in range(4))
    va.behave = lambda request: echo(request, confirmation(request.body))
    ideal.behave = lambda request: echo(
        request, {"code": 2000, "result": {"available": True, "key": "sl_PLANTEDlicensee2"}}
    )
    issuer.behave = lambda request: echo(request, {"access_token": "PLANTED-token", "refresh_token": "PLANTED-refresh"})
    carrier.behave = lambda request: echo(request, {"state": "done", "validationResult": "fail"})
    oauth = {
        "type": "oauth2",
        "token_url": f"{issuer.url}/t?secret=PLANTED-url",
        "client_id": "me",
        "client_secret": "PLANTED/secret +",
    }
    providers = {
        "va": va.block(api_key="PLANTED-va", headers={"x-tenant": "PLANTED-header"}),
        "ideal": {
            "type": "ideal_postcodes",
            "base_url": ideal.url,
            "api_key": "PLANTED/ideal",
            "licensee": "PLANTED-licensee",
        },
        "header": {"type": "tmf673", "base_url": carrier.url, "auth": oauth},
        "body": {"type": "tmf673", "base_url": carrier.url, "auth": {**oauth, "credentials_in": "body"}},
        "basic": {
            "type": "mef",
            "base_url": carrier.url,
            "auth": {"type": "basic", "username": "me", "password": "PLANTED-password"},
        },
    }
    client = connect({"providers": {name: {**block, "record": tmp_path / name} for name, block in providers.items()}})
    assert client.run(ideal_postcodes.GetKeyAvailability()).available and "PLANTED" in ideal.requests[0].path
    for name in providers.keys() - {"ideal"}:
        client.validate(house(1), provider=name)
    recordings = [path.read_text() for path in tmp_path.glob("*/*.json")]
    assert len(recordings) == 7 and all("x-echo" in text for text in recordings)
    encoded = {
        request.headers.get("authorization", "").removeprefix("Basic ")
        for request in issuer.requests + carrier.requests
    }
    assert [secret for secret in ("PLANTED", *filter(None, encoded)) for text in recordings if secret in text] == []

    replay = {"type": "ideal_postcodes", "replay": tmp_path / "ideal"}
    assert connect({"providers": {"p": replay}}).run(ideal_postcodes.GetKeyAvailability()).available
