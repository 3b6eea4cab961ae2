"""The answer to `validate`, and its parts."""

from typing import Any, Literal, Self

from pydantic import ConfigDict, Field, computed_field, model_validator

from .address import GeographicAddress
from .base import Model
from .codes import ErrorCode, Word


class Verdict(Word):
    VALID = "valid"
    """A provider confirmed it as given."""
    CORRECTED = "corrected"
    """Confirmed, after `changes`."""
    PLAUSIBLE = "plausible"
    """Nothing wrong was found, but nobody confirmed that it exists."""
    INCOMPLETE = "incomplete"
    """The building is confirmed; the unit is missing or wrong."""
    AMBIGUOUS = "ambiguous"
    """No one confident match; see `candidates`."""
    INVALID = "invalid"
    """Malformed, unknown or undeliverable; see `issues`."""


class Granularity(Word):
    UNIT = "unit"
    BUILDING = "building"
    STREET = "street"
    POSTCODE = "postcode"
    LOCALITY = "locality"
    COUNTRY = "country"


class Severity(Word):
    ERROR = "error"
    WARNING = "warning"
    INFO = "info"


class Issue(Model):
    """Something wrong with an address. `field` is a canonical field name."""

    code: ErrorCode
    message: str
    field: str | None = None
    provider_code: str | None = None
    severity: Severity = Severity.ERROR


class Change(Model):
    """A given value that was replaced, or a missing city or postcode that was filled."""

    field: str
    before: str | None = None
    after: str | None = None


class Candidate(Model):
    address: GeographicAddress
    confidence: float | None = Field(default=None, ge=0, le=1)


class Attempt(Model):
    """One try at one provider. It holds no address and no key, so it is safe to log."""

    provider: str
    operation: str
    outcome: Literal["ok"] | ErrorCode
    """`ok` when the provider answered, whatever it thought of the address."""
    elapsed: float = 0.0
    """Seconds."""
    sent: bool = False
    """Whether a request went out. False for a local provider, and when a limit or the breaker stopped it."""
    status: int | None = None
    provider_code: str | None = None


_CONFIRMED = frozenset({Verdict.VALID, Verdict.CORRECTED})
_WITHOUT_ADDRESS = frozenset({Verdict.AMBIGUOUS, Verdict.INVALID})


class ValidationResult(Model):
    """A provider's verdict on one address. It is true when `ok`."""

    model_config = ConfigDict(extra="ignore")  # `ok` and `confirmed` are written to JSON, and derived on the way back

    verdict: Verdict
    address: GeographicAddress | None = None
    confidence: float | None = Field(default=None, ge=0, le=1)
    granularity: Granularity | None = None
    candidates: tuple[Candidate, ...] = ()
    changes: tuple[Change, ...] = ()
    issues: tuple[Issue, ...] = ()
    submitted: GeographicAddress | None = Field(default=None, repr=False)
    """The input, as it was understood."""
    provider: str | None = None
    """The name in the config. `None` when the input was refused before any provider saw it."""
    attempts: tuple[Attempt, ...] = Field(default=(), repr=False)
    cached: bool = False
    extras: dict[str, Any] = Field(default_factory=dict)
    raw: Any = Field(default=None, repr=False)
    """The provider's reply, as JSON values."""

    @model_validator(mode="after")
    def _address_fits_verdict(self) -> Self:
        if (self.address is None) != (self.verdict in _WITHOUT_ADDRESS):
            raise ValueError(f"the verdict {self.verdict} {'needs an' if self.address is None else 'has no'} address")
        return self

    @computed_field(repr=False)  # type: ignore[prop-decorator]
    @property
    def ok(self) -> bool:
        """Whether nothing speaks against mailing to `address`."""
        return self.verdict in _CONFIRMED or self.verdict is Verdict.PLAUSIBLE

    @computed_field(repr=False)  # type: ignore[prop-decorator]
    @property
    def confirmed(self) -> bool:
        """Whether a provider confirmed that `address` exists."""
        return self.verdict in _CONFIRMED

    def __bool__(self) -> bool:
        return self.ok
