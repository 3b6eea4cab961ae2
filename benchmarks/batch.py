"""`address-gateway batch`: how near a rate limit it runs, and how it grows with the file."""

import json
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import httpx

from .measure import config, report
from .server import provider


def _run(folder: Path, rows: int, settings: dict[str, object]) -> tuple[float, float]:
    """Give the seconds and the peak memory in MB, for a file whose rows all differ."""
    source, config_file = folder / "in.csv", folder / "gateway.yaml"
    with source.open("w") as file:
        file.write("street,city,state,zip,country\n")
        file.writelines(f"{number + 1} Peter Jefferson Parkway,Charlottesville,VA,22911,US\n" for number in range(rows))
    config_file.write_text(json.dumps(settings))
    # A child's peak starts at its parent's size, so a small process stands between this one and the command.
    measured = (
        "import resource, subprocess, sys\nsubprocess.run(sys.argv[1:], check=True, capture_output=True)\n"
        "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
    )
    command = [sys.executable, "-m", "gateway.cli", "batch", source, "-o", folder / "out.csv", "--config", config_file]
    started = time.perf_counter()
    peak = int(subprocess.run([sys.executable, "-c", measured, *command], capture_output=True, check=True).stdout)
    return time.perf_counter() - started, peak / (1e6 if sys.platform == "darwin" else 1e3)


def limit() -> None:
    with provider(delay=0.02, per_second=30) as url, tempfile.TemporaryDirectory() as folder:
        _run(Path(folder), 900, config(url, rate_limit="30/s"))
        seen = httpx.get(f"{url}/stats").json()
    arrivals = seen["arrivals"]
    report(
        "a batch / the server's limit", (len(arrivals) - 1) / (arrivals[-1] - arrivals[0]), 30, "calls/s", at_least=0.95
    )
    print(f"throttled requests: {seen['throttled']} of {len(arrivals)}; target 0")


def scale() -> None:
    with provider() as url, tempfile.TemporaryDirectory() as folder:
        for name, settings, rounds in (
            ("offline", {"providers": {"local": {"type": "offline"}}}, 3),
            ("HTTP", config(url), 1),
        ):
            runs = [[_run(Path(folder), rows, settings) for rows in (20_000, 200_000)] for _ in range(rounds)]
            small, large = (
                [statistics.median(each) for each in zip(*size, strict=True)] for size in zip(*runs, strict=True)
            )
            report(f"200,000 rows / 20,000, {name}, time", large[0], small[0], "s", at_most=11)
            report(f"200,000 rows / 20,000, {name}, memory", large[1], small[1], "MB", at_most=1.3)
