"""Writes errors.md from the tables in mappings/. A test fails when the page is out of date."""

from collections import defaultdict
from pathlib import Path

from gateway import ErrorCode
from gateway.adapter import is_failure
from gateway.model import ERRORS
from gateway.tables import table

PAGE = Path(__file__).with_name("errors.md")
PROVIDERS = {"va": "VA", "ideal_postcodes": "Ideal Postcodes", "mef": "MEF"}

OPENING = """# Errors

<!-- Written by docs/make_errors.py from mappings/. Run `make docs` after changing either. -->

A bad address is a result with `issues`. A failed call raises a subclass of `gateway.GatewayError`, so an outage never
looks like "no such address". Both carry an `ErrorCode`, with the provider's own beside it as `provider_code`.

An exception has `code`, `provider`, `provider_code`, `status`, `retryable`, `retry_after` and `attempts`. Its text
holds no address and no key. The provider's own words, which may, are in `raw`.

A code that is in no table falls back on its HTTP status. TMF673's codes are free text, so they always do.
"""


def _own_codes(name: str) -> dict[str, list[str]]:
    found = defaultdict(list)
    for own, row in table(name)["codes"].items():
        found[row["code"]].append(own)
    return found


def _table(header: list[str], rows: list[list[str]]) -> str:
    return "".join(f"| {' | '.join(row)} |\n" for row in (header, ["---"] * len(header), *rows))


def page() -> str:
    unified, own = table("unified"), [_own_codes(name) for name in PROVIDERS]

    def providers(code: ErrorCode) -> list[str]:
        return [", ".join(codes[code]) for codes in own]

    def statuses(code: ErrorCode) -> str:
        return ", ".join(status for status, row in unified["statuses"].items() if row["code"] == code)

    issues = [[f"`{code}`", unified["meanings"][code], *providers(code)] for code in ErrorCode if not is_failure(code)]
    raised = [
        [f"`{code}`", f"`{kind.__name__}`", "yes" if kind.retryable else "no", statuses(code), *providers(code)]
        for code, kind in ERRORS.items()
    ]
    return (
        f"{OPENING}\n## In `result.issues`\n\n{_table(['code', 'meaning', *PROVIDERS.values()], issues)}"
        f"\n## Raised\n\n{_table(['code', 'class', 'retried', 'HTTP', *PROVIDERS.values()], raised)}"
        "\n`PostcodeNotFoundError` is a `NotFoundError` with `suggestions`. Only look-ups by postcode raise it.\n"
    )


if __name__ == "__main__":
    PAGE.write_text(page(), "utf-8")
