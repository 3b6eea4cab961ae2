"""Prints results for people, and as JSON."""

import json
from collections.abc import Iterator
from typing import Any

from pydantic_core import to_jsonable_python

from gateway import Candidate, GeographicAddress, InvalidRequestError, ValidationResult


def print_json(value: Any) -> None:
    try:
        plain = to_jsonable_python(value, inf_nan_mode="null")
    except ValueError:
        raise InvalidRequestError("the address cannot be written as JSON; is it nested too deeply?") from None
    print(json.dumps(plain, indent=2, ensure_ascii=False))


def printable(line: str) -> str:
    """A provider's or a file's text must not steer the terminal."""
    return "".join(character if character.isprintable() else " " for character in line)


def print_text(line: str) -> None:
    print(printable(line))


def one_line(address: GeographicAddress) -> str:
    return ", ".join(address.format().splitlines()) or address.id or "(no postal address)"


def candidate_line(candidate: Candidate) -> str:
    return one_line(candidate.address) + ("" if candidate.confidence is None else f" ({candidate.confidence:.2f})")


def result_lines(result: ValidationResult) -> Iterator[str]:
    notes = [f"by {result.provider}"] if result.provider else []
    notes += [] if result.confidence is None else [f"confidence {result.confidence:.2f}"]
    notes += ["not confirmed to exist"] if result.ok and not result.confirmed else []
    yield result.verdict + (f" ({', '.join(notes)})" if notes else "")
    if result.address:
        yield from (f"  {line}" for line in result.address.format().splitlines())
    for change in result.changes:
        yield f"changed {change.field}: {change.before or '(none)'} -> {change.after or '(none)'}"
    for issue in result.issues:
        yield f"{issue.severity}: {issue.message} [{issue.code}{f', {issue.field}' if issue.field else ''}]"
    yield from (f"candidate: {candidate_line(candidate)}" for candidate in result.candidates)
