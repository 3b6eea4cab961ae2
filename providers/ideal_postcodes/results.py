"""What the typed operations return. Each keeps the fields that it does not know, in `model_extra`."""

from datetime import datetime
from typing import Annotated, Any

from pydantic import AliasChoices, BeforeValidator, ConfigDict, Field, model_validator

from gateway.model import Model

_Blank = BeforeValidator(lambda value: None if value == "" else value)
_Time = Annotated[datetime | None, _Blank]


def _or(name: str, alias: str, default: Any = None) -> Any:
    """A field that has another name on the wire, and its own in our JSON."""
    return Field(default=default, validation_alias=AliasChoices(name, alias))


class _Result(Model):
    model_config = ConfigDict(extra="allow", coerce_numbers_to_str=True)

    @model_validator(mode="before")
    @classmethod
    def _null_is_absent(cls, data: Any) -> Any:
        if not isinstance(data, dict):
            return data
        return {name: value for name, value in data.items() if value is not None or name not in cls.model_fields}


class Place(_Result):
    """A town, region or country. A suggestion has no coordinates until it is resolved."""

    id: str
    name: str
    descriptive_name: str | None = None
    country_iso: str | None = None
    """ISO alpha-3."""
    dataset: str | None = None
    language: str | None = None
    latitude: Annotated[float | None, _Blank] = None
    longitude: Annotated[float | None, _Blank] = None
    native: dict[str, Any] = Field(default_factory=dict, repr=False)


class Context(_Result):
    """A country that the key can search."""

    iso_3: str
    iso_2: str | None = None
    description: str | None = None
    emoji: str | None = None
    rgeo: bool | None = None
    """Whether it has reverse geocoding."""


class KeyAvailability(_Result):
    available: bool
    context: Annotated[str | None, _Blank] = None
    """The caller's likely country, by IP address."""
    contexts: tuple[Context, ...] = ()


class Allowance(_Result):
    limit: int | None = None
    """`None` is no limit."""
    consumed: int | None = _or("consumed", "count")


class Purchase(_Result):
    purchased: int
    consumed: int | None = None
    expires: _Time = None


class KeyDetails(_Result):
    lookups_remaining: int
    name: str | None = None
    contexts: tuple[Context, ...] = ()
    daily_limit: Allowance | None = None
    monthly_limit: Allowance | None = None
    individual_limit: Allowance | None = None
    allowed_urls: tuple[str, ...] = ()
    redact_days: int | None = None
    notifications: dict[str, Any] = Field(default_factory=dict, repr=False)
    datasets: dict[str, bool] = Field(default_factory=dict)
    automated_topups: dict[str, Any] = Field(default_factory=dict)
    current_purchases: tuple[Purchase, ...] = ()
    ip_forwarding: bool | None = None


class DailyCount(_Result):
    date: datetime
    count: int


class KeyUsage(_Result):
    total: int
    start: _Time = None
    end: _Time = None
    daily_count: tuple[DailyCount, ...] = _or("daily_count", "dailyCount", ())


class Lookup(_Result):
    """One row of the key's log of paid look-ups. Columns past the sixth are kept as `column_7` and so on."""

    time: datetime
    ip_address: str | None = Field(default=None, repr=False)
    query: str | None = Field(default=None, repr=False)
    url: str | None = Field(default=None, repr=False)
    type: str | None = None
    tags: tuple[str, ...] = ()


class Licensee(_Result):
    id: str
    key: str = Field(repr=False)
    name: str | None = None
    address: str | None = Field(default=None, repr=False)
    postcode: str | None = Field(default=None, repr=False)
    whitelist: tuple[str, ...] = ()
    daily: Allowance | None = None
    created_at: _Time = _or("created_at", "createdAt")


class Licensees(_Result):
    """One page. While `has_more`, pass the last licensee's `id` as `starting_after`."""

    licensees: tuple[Licensee, ...] = ()
    has_more: bool = _or("has_more", "hasMore", False)


class Config(_Result):
    name: str
    payload: str = Field(repr=False)  # a front end's settings, which often hold a key
    created_at: _Time = _or("created_at", "createdAt")
    updated_at: _Time = _or("updated_at", "updatedAt")


class EmailCheck(_Result):
    result: str
    """`deliverable`, `not_deliverable` or `unknown`. When it is unknown, so are the flags."""
    deliverable: bool | None = None
    disposable: bool | None = None
    free: bool | None = None
    role: bool | None = None
    catchall: bool | None = None
    suggestions: tuple[str, ...] = Field(default=(), repr=False)


class Carrier(_Result):
    name: str | None = None
    network_code: str | None = None
    network_type: str | None = None
    country: str | None = None


class PhoneCheck(_Result):
    valid: bool
    national_format: str | None = Field(default=None, repr=False)
    international_format: str | None = Field(default=None, repr=False)
    iso_country: str | None = None
    iso_country_2: str | None = None
    country: str | None = None
    current_carrier: Carrier | None = None
    original_carrier: Carrier | None = None
