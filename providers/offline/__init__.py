"""Postal rules and your own register: no key and no network."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .adapter import OfflineAdapter as ADAPTER

__all__ = ["ADAPTER"]


def __getattr__(name: str) -> Any:
    # Every run of the command line imports `command`, and with it this package.
    if name != "ADAPTER":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from .adapter import OfflineAdapter

    return OfflineAdapter
