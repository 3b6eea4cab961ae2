"""The one set of codes that every provider's own are mapped to."""

from enum import StrEnum


class Word(StrEnum):
    """A string enum that prints as the string it is."""

    def __repr__(self) -> str:
        return repr(self.value)


class ErrorCode(Word):
    # What is wrong with an address. These appear in `ValidationResult.issues`.
    ADDRESS_NOT_FOUND = "address_not_found"
    POSTCODE_NOT_FOUND = "postcode_not_found"
    MULTIPLE_MATCHES = "multiple_matches"
    LOW_CONFIDENCE = "low_confidence"
    UNDELIVERABLE = "undeliverable"
    UNIT_MISSING = "unit_missing"
    UNIT_NOT_FOUND = "unit_not_found"
    STREET_NOT_VERIFIED = "street_not_verified"
    EXTRA_INPUT = "extra_input"
    MISSING_FIELD = "missing_field"
    INVALID_FIELD = "invalid_field"
    FIELD_MISMATCH = "field_mismatch"

    # Why a call failed. These are raised.
    INVALID_CONFIG = "invalid_config"
    INVALID_REQUEST = "invalid_request"
    UNAUTHENTICATED = "unauthenticated"
    FORBIDDEN = "forbidden"
    QUOTA_EXCEEDED = "quota_exceeded"
    RATE_LIMITED = "rate_limited"
    NOT_FOUND = "not_found"
    CONFLICT = "conflict"
    UNSUPPORTED = "unsupported"
    TIMEOUT = "timeout"
    UNAVAILABLE = "unavailable"
    BAD_RESPONSE = "bad_response"
