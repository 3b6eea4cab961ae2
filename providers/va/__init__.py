"""The US Department of Veterans Affairs' Address Validation API, version 3."""

from .adapter import VaAdapter as ADAPTER

__all__ = ["ADAPTER"]
