import pytest
import respx
from hypothesis import HealthCheck, settings

import gateway
from tests.support.clients import Awaited
from tests.support.scripted import BASE_URL, Script

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def _no_config_from_the_environment(monkeypatch):
    monkeypatch.delenv("ADDRESS_GATEWAY_CONFIG", raising=False)


@pytest.fixture(params=["sync", "async"])
def connect(request):
    """`connect(config)` opens a client with a blocking interface. The test runs once for each kind of client."""
    opened = []

    def open_client(config=None, **options):
        opened.append((gateway.Gateway if request.param == "sync" else Awaited)(config, **options))
        return opened[-1]

    yield open_client
    for client in opened:
        client.close()


@pytest.fixture
def scripted(connect):
    """`client, script = scripted(provider_block, *replies)`: one provider, named "p", that gives those replies."""
    with respx.mock(assert_all_called=False) as router:

        def start(provider, *replies, **config):
            script = Script(replies)
            router.route().mock(side_effect=script)
            block = {"base_url": BASE_URL, "retries": 0, "rate_limit": "none", **provider}
            return connect({"providers": {"p": block}, **config}), script

        yield start
