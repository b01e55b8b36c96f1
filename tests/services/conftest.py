"""A PostgreSQL cluster and a Redis server of the tests' own, so that no real data is touched."""

import os
import shutil
import socket
import subprocess
import tempfile
from pathlib import Path

import pytest

from tests.support import free_port, wait_for


@pytest.fixture
def postgres_url():
    found = shutil.which("initdb") or max(Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=None)
    if not found:
        pytest.skip("PostgreSQL's initdb was not found")
    tools, port = Path(found).resolve().parent, free_port()
    user = "postgres" if hasattr(os, "geteuid") and os.geteuid() == 0 else None  # it refuses to run as root
    with tempfile.TemporaryDirectory() as folder:
        if user:
            shutil.chown(folder, user)

        def run(tool, *arguments):
            subprocess.run([tools / tool, "-D", "cluster", *arguments], cwd=folder, user=user, check=True)

        run("initdb", "-U", "trainbank", "-A", "trust", "-E", "UTF8", "--no-locale", "--no-sync")
        run("pg_ctl", "-l", "log", "-o", f"-p {port} -h 127.0.0.1 -k {folder} -F", "start")
        yield f"postgresql://trainbank@127.0.0.1:{port}/postgres"
        run("pg_ctl", "-m", "immediate", "stop")


@pytest.fixture
def start_redis(site):
    """Points the site at a Redis that is not running yet, and gives the function that starts it."""
    if not shutil.which("redis-server"):
        pytest.skip("redis-server is not on PATH")
    port = free_port()
    site.env["REDIS_URL"] = f"redis://127.0.0.1:{port}/0"

    def listening():
        with socket.socket() as client:
            return client.connect_ex(("127.0.0.1", port)) == 0

    def start():
        command = ["redis-server", "--port", str(port), "--bind", "127.0.0.1", "--save", ""]
        process = site.start(command, "redis.log")
        wait_for(listening)
        return process

    return start
