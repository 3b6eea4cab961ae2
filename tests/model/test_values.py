import pickle

import pydantic
import pytest

import gateway
from gateway import GeographicAddress, ValidationResult
from gateway.model import ERRORS
from gateway.testing import make_error, make_result


def test_unknown_is_none_and_numbers_are_text():
    address = GeographicAddress(
        lines=["", " 1 Elm St ", None],
        city=" ",
        postcode=2139.0,
        county=float("nan"),
        street_nr=1,
        identifiers={"a": "", "b": 7},
    )
    assert address == GeographicAddress(lines=["1 Elm St"], postcode="2139", street_nr="1", identifiers={"b": "7"})


def test_an_address_is_frozen_hashable_and_strict_about_names():
    address = GeographicAddress(city="Salem", extras={"a": []})
    assert len({address, address.model_copy()}) == 1
    with pytest.raises(pydantic.ValidationError):
        address.city = "Boston"
    with pytest.raises(pydantic.ValidationError) as raised:
        GeographicAddress(ctiy="Salem")
    assert "ctiy" in str(raised.value) and "Salem" not in str(raised.value)


@pytest.mark.parametrize(
    ("verdict", "has_address", "ok", "confirmed"),
    [
        ("valid", True, True, True),
        ("corrected", True, True, True),
        ("plausible", True, True, False),
        ("incomplete", True, False, False),
        ("ambiguous", False, False, False),
        ("invalid", False, False, False),
    ],
)
def test_each_verdict_means_the_same_after_json_and_pickle(verdict, has_address, ok, confirmed):
    result = make_result(verdict, "1 Elm St Apt 2, Salem, MA 01970")
    assert (result.address is not None, result.ok, bool(result), result.confirmed) == (has_address, ok, ok, confirmed)
    assert (
        ValidationResult.model_validate_json(result.model_dump_json()) == pickle.loads(pickle.dumps(result)) == result
    )
    with pytest.raises(pydantic.ValidationError):
        ValidationResult(verdict=verdict, address=None if has_address else GeographicAddress())


@pytest.mark.parametrize("code", ERRORS)
def test_an_error_survives_pickle(code):
    error = make_error(code, status=400, provider_code="X1", retry_after=2)
    error.attempts = (gateway.Attempt(provider="p", operation="validate", outcome=code),)
    copy = pickle.loads(pickle.dumps(error))
    assert (type(copy), vars(copy), str(copy)) == (type(error), vars(error), str(error))
    assert copy.retryable == (code in ("rate_limited", "timeout", "unavailable"))
