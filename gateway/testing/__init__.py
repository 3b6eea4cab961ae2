"""Test your own code with no key and no network. `gateway.testing.contract` is for the authors of adapters."""

from .builders import make_error, make_result
from .stubs import AsyncStubGateway, StubCall, StubGateway

__all__ = ["AsyncStubGateway", "StubCall", "StubGateway", "make_error", "make_result"]
