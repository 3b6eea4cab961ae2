"""Parsing, the offline provider and import time."""

import json
import subprocess
import sys
from functools import partial
from pathlib import Path

import usaddress
from i18naddress import normalize_address

import gateway

from .measure import medians, microseconds, report

US_ROWS = Path(__file__).resolve().parents[2] / "shared/corpus/parse_us.jsonl"
_STRUCTURED = {
    "US": ("590 Peter Jefferson Parkway", "Charlottesville", "VA", "22911"),
    "CA": ("111 Wellington Street", "Ottawa", "ON", "K1A 0A9"),
    "GB": ("10 Downing Street", "London", None, "SW1A 2AA"),
    "DE": ("Marienplatz 8", "München", None, "80331"),
}
_BASELINE = "import httpx, pydantic\nclass One(pydantic.BaseModel):\n    name: str"


def parse() -> None:
    if not US_ROWS.exists():
        print("parse: skipped, as ../shared/corpus is absent")
        return
    rows = [json.loads(line)["text"] for line in US_ROWS.read_text("utf-8").splitlines()]
    calls = {
        "ours": lambda: [gateway.parse(row, "US") for row in rows],
        "usaddress": lambda: [usaddress.parse(row) for row in rows],
    }
    cpu = medians({name: microseconds(call, 1) for name, call in calls.items()}, 25)
    report(
        "usaddress.parse / gateway.parse", cpu["usaddress"] / len(rows), cpu["ours"] / len(rows), "µs CPU", at_least=2
    )


def offline() -> None:
    client = gateway.Gateway({})
    for country, (street, city, state, postcode) in _STRUCTURED.items():
        ours = {
            "lines": [street],
            "city": city,
            "state_or_province": state,
            "postcode": postcode,
            "country_code": country,
        }
        theirs = {
            "street_address": street,
            "city": city,
            "country_area": state or "",
            "postal_code": postcode,
            "country_code": country,
        }
        if not client.validate(ours).ok:
            raise AssertionError(f"the {country} address should be plausible")
        calls = {"ours": partial(client.validate, ours), "theirs": partial(normalize_address, theirs)}
        cpu = medians({name: microseconds(call, 300) for name, call in calls.items()}, 25)
        report(f"normalize_address / offline validate, {country}", cpu["theirs"], cpu["ours"], "µs CPU", at_least=1)


def imports() -> None:
    def milliseconds(code: str) -> float:
        timed = f"import time\nstarted = time.perf_counter()\n{code}\nprint(1000 * (time.perf_counter() - started))"
        return float(subprocess.run([sys.executable, "-c", timed], capture_output=True, check=True).stdout)

    codes = {"baseline": _BASELINE, "bare": "import gateway", "client": "from gateway import Gateway"}
    took = medians({name: partial(milliseconds, code) for name, code in codes.items()}, 15)
    report("import gateway / httpx, pydantic and a model", took["bare"], took["baseline"], "ms", at_most=1.5)
    report("from gateway import Gateway / the same", took["client"], took["baseline"], "ms", at_most=1.5)
