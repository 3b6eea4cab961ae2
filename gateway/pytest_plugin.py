"""pytest finds these fixtures through an entry point. Nothing heavy is imported until a test asks for one."""

from typing import TYPE_CHECKING

import pytest

if TYPE_CHECKING:
    from gateway.testing import AsyncStubGateway, StubGateway


@pytest.fixture
def stub_gateway(monkeypatch: pytest.MonkeyPatch) -> "StubGateway":
    """A `StubGateway`, which also answers `gateway.validate` during the test."""
    from gateway.testing import StubGateway

    stub = StubGateway()
    monkeypatch.setattr("gateway.client._default", lambda: stub)
    return stub


@pytest.fixture
def async_stub_gateway() -> "AsyncStubGateway":
    """An `AsyncStubGateway`."""
    from gateway.testing import AsyncStubGateway

    return AsyncStubGateway()
