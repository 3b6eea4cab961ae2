import csv

import pytest


@pytest.fixture
def batch(cli, tmp_path):
    """`batch(content, *flags)` runs on a file with that content. It gives the run, and the CSV output's rows."""

    def run(content, *flags, name="in.csv"):
        if content is not None:
            (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        ran = cli("batch", tmp_path / name, "-o", tmp_path / "out.csv", *flags)
        if not (tmp_path / "out.csv").exists():
            return ran, None
        with (tmp_path / "out.csv").open(newline="", encoding="utf-8") as file:
            return ran, list(csv.DictReader(file))

    return run
