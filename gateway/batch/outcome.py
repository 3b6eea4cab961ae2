"""The result columns."""

from typing import NamedTuple

from gateway import GeographicAddress, ValidationResult


class Outcome(NamedTuple):
    """One row's result. Checkpoints store these by name, so a new column needs a default."""

    verdict: str | None = None
    postcode: str | None = None
    postcode_extension: str | None = None
    address: str | None = None
    organisation: str | None = None
    line1: str | None = None
    line2: str | None = None
    city: str | None = None
    state: str | None = None
    country: str | None = None
    latitude: float | None = None
    longitude: float | None = None
    uprn: str | None = None
    id: str | None = None
    confidence: float | None = None
    changes: str | None = None
    issues: str | None = None
    candidates: str | None = None
    provider: str | None = None
    error: str | None = None

    @property
    def issue_codes(self) -> set[str]:
        return {each.partition(" ")[0].rstrip(":") for each in self.issues.split(_BETWEEN)} if self.issues else set()


_BETWEEN = " | "
_NO_ADDRESS = GeographicAddress()


def _one_line(address: GeographicAddress) -> str:
    return ", ".join(address.format().splitlines())


def outcome_of(result: ValidationResult) -> Outcome:
    address = result.address or _NO_ADDRESS
    changes = (f"{each.field}: {each.before or '(none)'} -> {each.after or '(none)'}" for each in result.changes)
    issues = (
        f"{each.code}{f' ({each.field})' if each.field else ''}: {each.message.replace('|', '/')}"
        for each in result.issues
    )
    return Outcome(
        verdict=result.verdict.value,
        postcode=address.postcode,
        postcode_extension=address.postcode_extension,
        address=_one_line(address) if result.address else None,
        organisation=address.organisation,
        line1=next(iter(address.lines), None),
        line2=", ".join(address.lines[1:]) or None,
        city=address.city,
        state=address.state_or_province,
        country=address.country_code,
        latitude=address.location.latitude if address.location else None,
        longitude=address.location.longitude if address.location else None,
        uprn=address.identifiers.get("uprn"),
        id=address.id,
        confidence=result.confidence,
        changes=_BETWEEN.join(changes) or None,
        issues=_BETWEEN.join(issues) or None,
        candidates=_BETWEEN.join(_one_line(each.address) for each in result.candidates[:5]) or None,
        provider=result.provider,
    )
