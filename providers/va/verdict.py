"""Decides what a reply of /validate says about the address."""

import re
from typing import Any

from gateway.adapter import Submission, issue, verdicts
from gateway.model import (
    BadResponseError,
    ErrorCode,
    GeographicAddress,
    Granularity,
    Issue,
    Severity,
    ValidationResult,
    replace,
)
from gateway.text import complete

from . import messages, reply
from .messages import CODES
from .reply import CONFIRMED, Match
from .request import is_usps

DOMESTIC_PASS_MARK = 0.8
INTERNATIONAL_PASS_MARK = 0.7
_DIGIT = re.compile(r"\d")
_REFUSALS = frozenset(
    {
        ErrorCode.ADDRESS_NOT_FOUND,
        ErrorCode.POSTCODE_NOT_FOUND,
        ErrorCode.UNDELIVERABLE,
        ErrorCode.MISSING_FIELD,
        ErrorCode.INVALID_FIELD,
        ErrorCode.FIELD_MISMATCH,
    }
)


def judge(submission: Submission, body: Any, min_confidence: float | None) -> ValidationResult:
    if not isinstance(body, dict):
        raise BadResponseError("the reply is not a JSON object", raw=body)
    notes = messages.read(body)
    match = reply.match(body["address"], submission.address) if body.get("address") else None
    if match and match.confidence is None and match.dpv is None:
        match = None  # without either, nothing tells it from an echo
    # Beside an unknown FATAL message, an echo may mean that nothing was looked up.
    unanswered = match is None or (match.confidence == 0 and any(note.severity == "FATAL" for note in notes))
    if unanswered and not any(note.row for note in notes):
        raise BadResponseError("the reply holds neither a scored address nor a known message", raw=body)

    issues = [found for note in notes if (found := note.issue())]
    details: dict[str, Any] = {"confidence": match and match.confidence, "extras": _extras(body, match), "raw": body}
    if match and match.dpv not in (None, CONFIRMED):
        issues = _with_delivery_point(issues, match)
    codes = {each.code for each in issues}
    is_echo = match is None or match.confidence == 0

    if ErrorCode.MULTIPLE_MATCHES in codes:
        return verdicts.ambiguous([match.candidate()] if match and not is_echo else [], issues, **details)
    if match is None:
        if codes == {ErrorCode.STREET_NOT_VERIFIED}:  # the message itself says that the address takes mail
            issues = [replace(each, severity=Severity.WARNING) for each in issues]
            return verdicts.plausible(submission, submission.address, issues, **details)
        if codes & _REFUSALS or ErrorCode.LOW_CONFIDENCE not in codes:
            return verdicts.invalid(issues, **details)
        return verdicts.ambiguous((), issues, **details)
    if is_echo and ErrorCode.ADDRESS_NOT_FOUND not in codes:
        issues.insert(0, issue(ErrorCode.ADDRESS_NOT_FOUND))
    if is_echo or codes & _REFUSALS:
        return verdicts.invalid(issues, **details)
    return _weigh(submission, match, issues, min_confidence, details)


def _weigh(
    submission: Submission, match: Match, issues: list[Issue], min_confidence: float | None, details: dict[str, Any]
) -> ValidationResult:
    """The verdict on a match that VA did not refuse."""
    address = match.address
    domestic = is_usps(address.country_code)
    mark = min_confidence
    if mark is None:
        mark = DOMESTIC_PASS_MARK if domestic else INTERNATIONAL_PASS_MARK
    under = match.confidence is not None and match.confidence < mark
    # ADDR306 reports VA's own pass mark, which gives way to a configured one.
    overruled = min_confidence is not None and match.confidence is not None and not under
    issues = [
        replace(each, severity=Severity.WARNING)
        if each.code in (ErrorCode.EXTRA_INPUT, ErrorCode.STREET_NOT_VERIFIED)
        or (overruled and each.provider_code == "ADDR306")
        else each
        for each in issues
    ]
    doubted = any(each.code is ErrorCode.LOW_CONFIDENCE and each.severity is Severity.ERROR for each in issues)
    if under and not doubted:
        issues.append(issue(ErrorCode.LOW_CONFIDENCE))
    if under or doubted:
        return verdicts.ambiguous([match.candidate()], issues, **details)

    delivers = match.dpv is not None
    if not address.lines or (submission.address.street_nr and not _has_number(address)):
        issues.append(issue(ErrorCode.STREET_NOT_VERIFIED, "VA matched only the area or the street", field="lines"))
        return verdicts.ambiguous([match.candidate()], issues, **details)
    if not match.has_unit_fault and any(each.code is ErrorCode.STREET_NOT_VERIFIED for each in issues):
        return verdicts.plausible(submission, address, issues, granularity=Granularity.POSTCODE, **details)
    if not delivers and (domestic or verdicts.granularity(complete(address)) is Granularity.STREET):
        # Without DPV, a domestic match says only that the number lies within the street's range.
        text = "VA matched the street, but did not check the delivery point"
        issues.append(issue(ErrorCode.STREET_NOT_VERIFIED, text, field="house_number", severity=Severity.WARNING))
        return verdicts.plausible(submission, address, issues, granularity=Granularity.STREET, **details)
    return verdicts.matched(submission, address, issues=issues, unit_checked=delivers, **details)


def _has_number(address: GeographicAddress) -> bool:
    return bool(_DIGIT.search("".join(address.lines)) or complete(address).street_nr)  # "One Plaza" has one


def _with_delivery_point(issues: list[Issue], match: Match) -> list[Issue]:
    if match.dpv is None or match.dpv not in CODES.rows:
        text = "VA's delivery point check gave a value that this version does not know"
        return [*issues, issue(ErrorCode.LOW_CONFIDENCE, text, provider_code=match.dpv)]
    found = CODES.issue(match.dpv)
    if match.has_unit_fault:  # ADDR305 says that the point is unconfirmed; the DPV value says that only the unit is
        issues = [
            replace(found, provider_code="ADDR305") if each.provider_code == "ADDR305" else each for each in issues
        ]
    return [*issues, found]


def _extras(body: dict[str, Any], match: Match | None) -> dict[str, Any]:
    extras = {name: value for name, value in body.items() if name not in ("address", "overrideValidationKey")}
    extras |= reply.override_key(body)
    if match:
        extras |= {name: match.address.extras[name] for name in ("dpv", "address_type") if name in match.address.extras}
    return extras
