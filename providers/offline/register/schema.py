"""The register's file format. Files of every released format must stay readable, and their ids must stay the same."""

import re
import sqlite3
import unicodedata
from functools import lru_cache
from hashlib import blake2b
from pathlib import Path

from gateway.model import ConfigError

APPLICATION_ID = 0x41444752  # "ADGR"
FORMAT = 1
BANDS_PER_DEGREE = 1000

# These tables hold values as they were written. The keys that depend on `gateway.text` are in index.py.
TABLES = f"""
PRAGMA application_id = {APPLICATION_ID};
PRAGMA user_version = {FORMAT};
CREATE TABLE meta (name TEXT PRIMARY KEY, value TEXT NOT NULL);
CREATE TABLE streets (
    id INTEGER PRIMARY KEY, country TEXT NOT NULL, name TEXT NOT NULL, locality TEXT NOT NULL, city TEXT NOT NULL,
    county TEXT NOT NULL, region TEXT NOT NULL, postcode TEXT NOT NULL
);
CREATE TABLE addresses (
    street INTEGER NOT NULL, number_order TEXT NOT NULL, unit_order TEXT NOT NULL, id INTEGER NOT NULL UNIQUE,
    number TEXT NOT NULL, unit TEXT NOT NULL, postcode_extension TEXT, source_id TEXT, latitude REAL, longitude REAL,
    extras TEXT, band INTEGER, PRIMARY KEY (street, number_order, unit_order)
) WITHOUT ROWID;
CREATE INDEX addresses_by_point ON addresses (band, longitude, latitude) WHERE band IS NOT NULL;
CREATE TABLE places (
    id INTEGER PRIMARY KEY, country TEXT NOT NULL, postcode TEXT NOT NULL, city TEXT NOT NULL, county TEXT NOT NULL,
    region TEXT NOT NULL
);
"""
_RUNS = re.compile(r"(\d+)|([^\W\d_]+)")
_FRACTION = re.compile("[¼-¾⅐-⅞]")


@lru_cache(4096)
def order(text: str) -> str:
    """A house number or unit in a form that compares and sorts: "12 A" equals "12a", and comes after "9"."""
    plain = unicodedata.normalize("NFKC", _FRACTION.sub(r" \g<0>", text)).casefold()
    return " ".join(letters or digits.lstrip("0").zfill(6) for digits, letters in _RUNS.findall(plain))


def row_id(*parts: str) -> int:
    """The same for the same values, in any register and any release."""
    return int.from_bytes(blake2b("\n".join(parts).casefold().encode(), digest_size=8).digest()) >> 1


def band(latitude: float) -> int:
    """The strip of the globe, about 111 m wide, that a point is indexed under."""
    return int((latitude + 90) * BANDS_PER_DEGREE)


def open_to_read(path: Path) -> sqlite3.Connection:
    """Open a register, or say why the file is none that this release can read."""
    if not path.is_file():
        raise ConfigError(
            f"there is no register {path}; make it with `address-gateway register import FILE --into {path.name}`"
        )
    try:
        connection = sqlite3.connect(f"{path.absolute().as_uri()}?mode=ro", uri=True, check_same_thread=False)
    except sqlite3.Error as error:
        raise ConfigError(f"the register {path} cannot be opened: {error}") from None
    try:
        (application,), (version,) = (
            connection.execute(f"PRAGMA {name}").fetchone() for name in ("application_id", "user_version")
        )
    except sqlite3.Error as error:
        if error.sqlite_errorname != "SQLITE_NOTADB":
            connection.close()
            raise damaged(path, error) from None
        application = version = None
    if application == APPLICATION_ID and version == FORMAT:
        return connection
    connection.close()
    if application == APPLICATION_ID:
        raise ConfigError(
            f"the register {path} has format {version}, and this release reads format {FORMAT}; upgrade address-gateway"
        )
    raise ConfigError(f"{path} is not a register; a register is the file that `address-gateway register import` writes")


def damaged(path: Path, error: sqlite3.Error) -> ConfigError:
    return ConfigError(f"the register {path} cannot be read ({error}); import it again into a new file")
