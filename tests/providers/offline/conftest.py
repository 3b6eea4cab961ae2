import argparse
from pathlib import Path

import pytest

from gateway.providers.offline.command import add_commands

FILES = Path(__file__).parent / "files"


@pytest.fixture
def files():
    """The folder of synthetic source files. Their addresses are invented."""
    return FILES


@pytest.fixture
def command():
    """`command("import", ...)` runs `address-gateway register import ...`."""
    parser = argparse.ArgumentParser()
    add_commands(parser.add_subparsers())

    def run(*arguments):
        args = parser.parse_args(["register", *map(str, arguments)])
        return args.run(args)

    return run


@pytest.fixture
def register(tmp_path):
    return tmp_path / "addresses.db"


@pytest.fixture
def load(command, register, tmp_path):
    """`load(content, country)` imports text, bytes or a file into `register`."""

    def run(content, country="US", *options):
        if not isinstance(content, Path):
            data, content = content, tmp_path / "rows.csv"
            content.write_bytes(data if isinstance(data, bytes) else data.encode())
        assert command("import", content, "--into", register, *["--country", country] * bool(country), *options) == 0

    return run


@pytest.fixture
def local(connect, register):
    """`local(complete=True)` opens a client on `register`."""
    return lambda **settings: connect(
        {"providers": {"local": {"type": "offline", "register": str(register), **settings}}}
    )


@pytest.fixture
def springfield(load, local):
    """`local`, with springfield.csv imported."""
    load(FILES / "springfield.csv")
    return local
