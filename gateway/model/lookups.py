"""The answers to `localities` and `suggest`."""

from typing import Any, Literal

from pydantic import Field

from .base import Model


class Locality(Model):
    """A town name that goes with a postcode."""

    city: str
    type: Literal["preferred", "acceptable", "unacceptable"] | None = None
    """Whether the post wants this name on a letter, where the provider says."""
    state_or_province: str | None = None
    subdivision_code: str | None = None
    postcode: str | None = None
    country_code: str | None = None
    extras: dict[str, Any] = Field(default_factory=dict)


class Suggestion(Model):
    """A completion of partly typed text. Pass it to `get` for the whole address."""

    id: str
    text: str
    provider: str
    country_code: str | None = None
    extras: dict[str, Any] = Field(default_factory=dict)
