"""Decides which column holds which part of the address."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from gateway import InvalidRequestError
from gateway.formats import field_for

from .sources import Record, Table

_STREETS = frozenset({"text", "lines", "line1", "street", "street_name", "po_box"})
_ONLY_WHEN_MAPPED = frozenset({"latitude", "longitude", "elevation"})  # they are often stale, and would be sent
_IGNORE = "ignore"


def _same(name: str) -> str:
    return " ".join(name.split()).casefold()


class Columns:
    """`pairs` are the `--map` arguments, as (field, column)."""

    def __init__(self, pairs: Sequence[tuple[str, str]]) -> None:
        self._pairs = pairs
        self._named = {_same(name) for pair in pairs for name in pair}
        self.header: list[str] = []
        self.fields: dict[int, str] = {}

    def score(self, row: list[str]) -> tuple[bool, int]:
        fields = {"text" if _same(name) in self._named else field_for(name) for name in row if len(name) < 100} - {None}
        return not _STREETS.isdisjoint(fields), len(fields)

    def recognise(self, header: list[str]) -> None:
        self.header = header
        mapped = dict(self._resolve(*pair) for pair in self._pairs)
        found = {
            index: field for index, name in enumerate(header) if index not in mapped and (field := field_for(name))
        }
        unwanted = {*_ONLY_WHEN_MAPPED, *mapped.values()}
        if {"street", "street_name"}.isdisjoint({*found.values(), *mapped.values()}):
            unwanted.add("house_number")  # beside whole lines, a "number" column counts something else
        fields = {index: field for index, field in found.items() if field not in unwanted} | mapped
        self.fields = {index: field for index, field in sorted(fields.items()) if field != _IGNORE}
        if len(header) == 1 and not self.fields:
            self.fields = {0: "text"}
        if _STREETS.isdisjoint(self.fields.values()) and not (mapped and self.fields):
            raise InvalidRequestError(
                f"no column was recognised as a street or a whole address; the columns are {self._listed()}. "
                "Name one with --map text=COLUMN or --map line1=COLUMN; "
                "if these are not the columns, set --header-row or --delimiter"
            )

    def _resolve(self, left: str, right: str) -> tuple[int, str]:
        def field_of(name: str) -> str | None:
            return _IGNORE if name == _IGNORE else field_for(name)

        field, column = (
            (field_of(left), right) if field_of(left) else (field_of(right), left)
        )  # COLUMN=FIELD is plain too
        numbered = [int(column) - 1] if column.isdecimal() and 0 < int(column) <= len(self.header) else []
        indexes = [index for index, each in enumerate(self.header) if _same(each) == _same(column)] or numbered
        if field and len(indexes) == 1:
            return indexes[0], field
        if indexes and field:
            fault = "several columns have that name; give its number"
        elif field_of(left):
            fault = f"there is no such column; write FIELD=COLUMN, with one of {self._listed()}"
        else:
            fault = (
                "write FIELD=COLUMN, with a field such as text, line1, street, unit, city, state, postcode or ignore"
            )
        raise InvalidRequestError(f"--map {left}={right}: {fault}")

    def _listed(self) -> str:
        return ", ".join(repr(name[:40]) for name in self.header[:40])

    def describe(self) -> str:
        return ", ".join(f"{self.header[index].strip()} -> {field}" for index, field in self.fields.items())

    def addresses(self, table: Table) -> Iterator[tuple[Record, dict[str, Any]]]:
        """Each record and its address, with keys that `validate` reads."""
        for record in table.records():
            yield record, {} if record.fault else self._address(record.line, record.cells)

    def _address(self, line: int, cells: Sequence[Any]) -> dict[str, Any]:
        address: dict[str, Any] = {}
        for index, field in self.fields.items():
            value = _tidy(cells[index]) if index < len(cells) else None
            if (
                value is not None
                and address.setdefault(field, value) != value
                and _same(str(value)) != _same(str(address[field]))
            ):
                rivals = [self.header[each] for each, other in self.fields.items() if other == field]
                raise InvalidRequestError(
                    f"line {line}: the columns {' and '.join(map(repr, rivals))} both give the {field}, and differ; "
                    f"pick one with --map {field}=COLUMN"
                )
        return address


def _tidy(value: Any) -> Any:
    if isinstance(value, str):
        value = value.strip()
        return value[:-2] if value.endswith(".0") and re.fullmatch(r"\d+\.0", value) else value or None
    return (
        value
        if value is None or (isinstance(value, int | float | list | dict) and not isinstance(value, bool))
        else str(value)
    )


def result_prefix(header: Iterable[str]) -> str:
    """`result_`, unless the input is the output of an earlier run."""
    names, prefix, number = {_same(name) for name in header}, "result_", 1
    while f"{prefix}verdict" in names:
        number += 1
        prefix = f"result{number}_"
    return prefix
