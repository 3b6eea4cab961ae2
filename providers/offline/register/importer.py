"""Writes a register: all of an import, or none of it."""

import os
import shutil
import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from itertools import islice
from pathlib import Path

from tqdm import tqdm

from gateway.model import ConfigError, InvalidRequestError

from . import index, schema
from .sources import Source

_BATCH = 2000
_ADD_ADDRESS = """
INSERT INTO addresses VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
ON CONFLICT (street, number_order, unit_order) DO UPDATE SET
    postcode_extension = coalesce(excluded.postcode_extension, postcode_extension),
    source_id = coalesce(excluded.source_id, source_id), extras = coalesce(excluded.extras, extras),
    latitude = coalesce(excluded.latitude, latitude), longitude = coalesce(excluded.longitude, longitude),
    band = coalesce(excluded.band, band)
"""


def import_sources(sources: Iterable[Source], register: Path) -> None:
    """Add the files to `register`, which is made if it is missing. Each source's `tally` says what happened."""
    with _draft(register) as connection:
        for source in sources:
            _load(connection, source)
        index.build(connection)


def _load(connection: sqlite3.Connection, source: Source) -> None:
    count = f"SELECT count(*) FROM {source.holds}"
    (before,) = connection.execute(count).fetchone()
    rows = iter(source)
    size = source.path.stat().st_size
    with tqdm(total=size, desc=source.path.name, unit="B", unit_scale=True, leave=False, disable=None) as progress:
        while batch := list(islice(rows, _BATCH)):
            if source.holds == "places":
                connection.executemany("INSERT OR IGNORE INTO places VALUES (?, ?, ?, ?, ?, ?)", batch)
            else:
                streets = dict.fromkeys(street for street, _ in batch)
                connection.executemany("INSERT OR IGNORE INTO streets VALUES (?, ?, ?, ?, ?, ?, ?, ?)", streets)
                connection.executemany(_ADD_ADDRESS, [address for _, address in batch])
            source.tally.usable += len(batch)
            progress.update(source.position - progress.n)
    if not source.tally.usable:
        reasons = "; ".join(source.tally.describe(source.tally.skipped)) or "it has only a header"
        raise InvalidRequestError(f"{source.path.name} has no row that can be imported: {reasons}")
    source.tally.added = connection.execute(count).fetchone()[0] - before


@contextmanager
def _draft(register: Path) -> Iterator[sqlite3.Connection]:
    """A copy that takes the register's place once it is whole. Readers never wait, and a kill harms only the copy."""
    register = register.resolve()
    if not register.parent.is_dir():
        raise InvalidRequestError(f"there is no folder {register.parent} to put the register in")
    if register.is_dir():
        raise InvalidRequestError(f"{register} is a folder; name a file, such as {register / 'addresses.db'}")
    draft = register.with_name(f"{register.name}.importing")
    with _one_import_at_a_time(register.parent):
        draft.unlink(missing_ok=True)
        try:
            if adding := register.exists() and register.stat().st_size > 0:
                schema.open_to_read(register).close()
                shutil.copy(register, draft)
            with closing(sqlite3.connect(draft)) as connection:
                connection.executescript("PRAGMA journal_mode = OFF; PRAGMA cache_size = -65536;")
                if not adding:
                    connection.executescript(schema.TABLES)
                yield connection
                connection.commit()
            os.replace(draft, register)
        except sqlite3.Error as error:
            raise ConfigError(f"the register {register} cannot be written, and is unchanged: {error}") from None
        finally:
            draft.unlink(missing_ok=True)


@contextmanager
def _one_import_at_a_time(folder: Path) -> Iterator[None]:
    """Wait for another import, whose rows would be lost. On Windows its open draft stops this one instead."""
    with ExitStack() as stack:
        with suppress(ImportError, OSError):
            import fcntl

            handle = os.open(folder, os.O_RDONLY)
            stack.callback(os.close, handle)
            fcntl.flock(handle, fcntl.LOCK_EX)
        yield
