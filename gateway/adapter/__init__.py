"""All that a provider's adapter is written against."""

from gateway import verdicts
from gateway.verdicts import Submission, issue

from .base import Adapter, HttpAdapter, Page, Search
from .codes import Codes, is_failure, status_error
from .exchange import Flow, Request, Response, segment
from .operation import Endpoint, Operation, Ping
from .settings import AuthSettings, HttpSettings, LocalPath, Secret, Settings

__all__ = [
    "Adapter",
    "AuthSettings",
    "Codes",
    "Endpoint",
    "Flow",
    "HttpAdapter",
    "HttpSettings",
    "LocalPath",
    "Operation",
    "Page",
    "Ping",
    "Request",
    "Response",
    "Search",
    "Secret",
    "Settings",
    "Submission",
    "is_failure",
    "issue",
    "segment",
    "status_error",
    "verdicts",
]
