import pytest

from tests.support.vendors import checked


@pytest.fixture
def va(scripted):
    """`client, script = va(*replies, **settings)`"""
    yield from checked("va", scripted)
