"""The import rules that involve `providers/`, which import-linter cannot see in a checkout."""

import ast
import subprocess
import sys

import pytest

from tests.support.shared import ROOT

BELOW_PROVIDERS = {"adapter", "formats", "model", "tables", "tabular", "text", "verdicts"}
NETWORK = {"aiohttp", "httpcore", "httpx", "requests", "socket"}


def imports(path):
    package = (
        ["gateway", *path.relative_to(ROOT).parent.parts]
        if path.is_relative_to(ROOT / "providers")
        else list(path.relative_to(ROOT).parent.parts)
    )
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (each.name.split(".") for each in node.names)
        elif isinstance(node, ast.ImportFrom):
            start = package[: len(package) - node.level + 1] if node.level else []
            yield from ([*start, *filter(None, (node.module or "").split(".")), each.name] for each in node.names)


def test_the_gateway_never_imports_a_provider_statically():
    found = [(path.name, name) for path in (ROOT / "gateway").rglob("*.py") for name in imports(path)]
    assert found and [each for each in found if each[1][:2] == ["gateway", "providers"]] == []


@pytest.mark.parametrize("provider", sorted(path.parent.name for path in ROOT.glob("providers/*/__init__.py")))
def test_a_provider_imports_only_itself_and_the_layers_below(provider):
    for path in (ROOT / "providers" / provider).rglob("*.py"):
        for name in imports(path):
            assert name[0] not in NETWORK, path
            assert name[0] != "gateway" or name[1] in BELOW_PROVIDERS or name[1:3] == ["providers", provider], path


def test_importing_the_package_loads_no_front_end_redis_or_table():
    code = "from gateway import Gateway, tables; import sys; print(tables.table.cache_info().currsize, *sys.modules)"
    tables, *loaded = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True
    ).stdout.split()
    heavy = {
        "gateway.cli",
        "gateway.batch",
        "gateway.server",
        "gateway.testing",
        "redis",
        "yaml",
        "zipcodes",
        "i18naddress",
        "httpx",
    }
    assert (tables, heavy.intersection(loaded)) == ("0", set())
