"""A failed call is an exception; a bad address never is.

GatewayError
  ConfigError              invalid_config
  InvalidRequestError      invalid_request
  UnauthenticatedError     unauthenticated
  ForbiddenError           forbidden
  QuotaExceededError       quota_exceeded
  RateLimitedError         rate_limited         retried
  NotFoundError            not_found
    PostcodeNotFoundError  postcode_not_found
  ConflictError            conflict
  UnsupportedError         unsupported
  GatewayTimeoutError      timeout              retried
  UnavailableError         unavailable          retried
  BadResponseError         bad_response
"""

from collections.abc import Iterable
from typing import Any, ClassVar

from .codes import ErrorCode
from .result import Attempt


class GatewayError(Exception):
    """Its text never holds an address or a key. The provider's own words, which may, are in `raw`."""

    code: ClassVar[ErrorCode]
    retryable: bool = False

    def __init__(
        self,
        message: str,
        *,
        provider: str | None = None,
        provider_code: str | None = None,
        status: int | None = None,
        retry_after: float | None = None,
        raw: Any = None,
    ) -> None:
        super().__init__(message)
        self.message = message
        self.provider = provider
        self.provider_code = provider_code
        self.status = status
        self.retry_after = retry_after
        """Seconds to wait before trying again, where known."""
        self.raw = raw
        self.attempts: tuple[Attempt, ...] = ()

    def __str__(self) -> str:
        source = f"{self.provider}: " if self.provider else ""
        notes = [f"HTTP {self.status}"] * bool(self.status) + [f"code {self.provider_code}"] * bool(self.provider_code)
        return source + self.message + (f" ({', '.join(notes)})" if notes else "")


class ConfigError(GatewayError):
    code = ErrorCode.INVALID_CONFIG


class InvalidRequestError(GatewayError):
    code = ErrorCode.INVALID_REQUEST


class UnauthenticatedError(GatewayError):
    code = ErrorCode.UNAUTHENTICATED


class ForbiddenError(GatewayError):
    code = ErrorCode.FORBIDDEN


class QuotaExceededError(GatewayError):
    code = ErrorCode.QUOTA_EXCEEDED


class RateLimitedError(GatewayError):
    code = ErrorCode.RATE_LIMITED
    retryable = True


class NotFoundError(GatewayError):
    code = ErrorCode.NOT_FOUND


class PostcodeNotFoundError(NotFoundError):
    code = ErrorCode.POSTCODE_NOT_FOUND

    def __init__(self, message: str, *, suggestions: Iterable[str] = (), **details: Any) -> None:
        super().__init__(message, **details)
        self.suggestions = tuple(suggestions)
        """Postcodes like the one given, where the provider offers them."""


class ConflictError(GatewayError):
    code = ErrorCode.CONFLICT


class UnsupportedError(GatewayError):
    code = ErrorCode.UNSUPPORTED


class GatewayTimeoutError(GatewayError):
    code = ErrorCode.TIMEOUT
    retryable = True


class UnavailableError(GatewayError):
    code = ErrorCode.UNAVAILABLE
    retryable = True


class BadResponseError(GatewayError):
    code = ErrorCode.BAD_RESPONSE


_TREE: list[type[GatewayError]] = [*GatewayError.__subclasses__(), PostcodeNotFoundError]
ERRORS = {error.code: error for error in _TREE}
"""The class that is raised for each code."""
