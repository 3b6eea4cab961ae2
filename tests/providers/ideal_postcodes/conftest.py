import pytest

from tests.support.vendors import checked


@pytest.fixture
def ideal(scripted):
    """`client, script = ideal(*replies, **settings)`"""
    yield from checked("ideal_postcodes", scripted)
