import json
import os
import subprocess
import sys
from contextlib import contextmanager

import httpx
import pytest

from gateway.cli import main
from tests.support.servers import eventually, free_port, listens

REGISTER = """LON,LAT,NUMBER,STREET,UNIT,CITY,REGION,POSTCODE
-70.91,42.5,1,Juniper St,,Salem,MA,01970
-70.92,42.5,3,Juniper St,1,Salem,MA,01970
-70.92,42.5,3,Juniper St,2,Salem,MA,01970
-70.93,42.5,5,N Alder St,,Salem,MA,01970
-70.94,42.5,5,S Alder St,,Salem,MA,01970
"""


@contextmanager
def running(folder, config, *flags, token=""):
    """The real command, in its own process. It gives an httpx client, with `.process` and `.log`."""
    (folder / "serve.yaml").write_text(json.dumps(config))
    port, log = free_port(), folder / "log"
    command = [
        sys.executable,
        "-m",
        "gateway.cli",
        "serve",
        "--config",
        folder / "serve.yaml",
        "--port",
        str(port),
        *flags,
    ]
    environment = {**os.environ, "ADDRESS_GATEWAY_TOKEN": token, "TMPDIR": str(folder)}
    with log.open("w") as output, subprocess.Popen(command, env=environment, stdout=output, stderr=output) as process:
        try:
            eventually(lambda: process.poll() is not None or ("startup complete" in log.read_text() and listens(port)))
            assert process.poll() is None, log.read_text()
            with httpx.Client(base_url=f"http://127.0.0.1:{port}", timeout=60, trust_env=False) as client:
                client.process, client.log, client.url = process, log, f"http://127.0.0.1:{port}"
                yield client
        finally:
            process.terminate()


@pytest.fixture
def start(tmp_path):
    return lambda *args, **options: running(tmp_path, *args, **options)


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    """Two workers on a small, complete register of invented addresses."""
    folder = tmp_path_factory.mktemp("server")
    (folder / "r.csv").write_text(REGISTER)
    assert main(["register", "import", str(folder / "r.csv"), "--into", str(folder / "r.db"), "--country", "US"]) == 0
    with running(
        folder, {"providers": {"own": {"type": "offline", "register": "r.db", "complete": True}}}, "--workers", "2"
    ) as client:
        yield client
