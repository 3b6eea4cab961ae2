"""An address as one line of text."""

from ..model import GeographicAddress
from ..model.label import country_line, label_lines


def one_line(address: GeographicAddress, country: bool = False) -> str:
    """The postal label with its lines joined by commas."""
    name = country_line(address) if country else None
    return ", ".join([*label_lines(address), name] if name else label_lines(address))
