"""A site in a temporary folder, with servers of its own on the loopback. No real data is touched."""

import json
import os
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import Any

from benchmarks.measure import Unavailable, check

_ROOT = Path(__file__).resolve().parents[1]
_PATIENCE = 600


def wait_for(condition: Callable[[], object], what: str) -> None:
    deadline = time.monotonic() + _PATIENCE
    while not condition():
        check(time.monotonic() < deadline, f"Gave up waiting for {what}")
        time.sleep(0.1)


def cpu_seconds(process: int) -> float:
    """What a process and its children have used so far."""
    ticks = 0
    for path in Path("/proc").glob("[0-9]*/stat"):
        with suppress(OSError):  # it has ended meanwhile
            fields = path.read_text().rpartition(")")[2].split()
            if process in (int(path.parent.name), int(fields[1])):
                ticks += sum(map(int, fields[11:15]))
    return ticks / os.sysconf("SC_CLK_TCK")


class Site(ExitStack):
    def __init__(self) -> None:
        super().__init__()
        if sys.platform != "linux":  # memory and CPU time are read from /proc
            raise Unavailable("Linux")
        self.folder = Path(self.enter_context(tempfile.TemporaryDirectory()))
        ours = ("TRAINBANK_", "DATABASE_URL", "REDIS_URL")
        self.env = {name: value for name, value in os.environ.items() if not name.startswith(ours)} | {
            "TRAINBANK_DATA": str(self.folder / "data"),
            "DJANGO_SETTINGS_MODULE": "benchmarks.settings",
            "PYTHONPATH": str(_ROOT),
        }

    def step(self, name: str, *arguments: object) -> Any:
        """Calls a function of `benchmarks.steps` in a new process, where no cache has seen anything."""
        command = [sys.executable, "-m", "benchmarks.steps", name, json.dumps(arguments)]
        done = subprocess.run(command, cwd=self.folder, env=self.env, capture_output=True, encoding="utf-8")
        check(done.returncode == 0, done.stderr)
        return json.loads(done.stdout.splitlines()[-1])

    def start(self, command: list[str], ready: str, **options: Any) -> int:
        """Starts a server, and waits until it has printed that it is ready. Gives its process id."""
        descriptor, log = tempfile.mkstemp(dir=self.folder)
        options = {"cwd": self.folder, "env": self.env, **options}
        process = self.enter_context(
            subprocess.Popen(command, stdout=descriptor, stderr=descriptor, **options)
        )
        self.callback(process.terminate)
        os.close(descriptor)

        def is_ready() -> bool:
            printed = Path(log).read_text(errors="replace")
            check(process.poll() is None, printed)
            return ready in printed

        wait_for(is_ready, command[0])
        return process.pid

    def serve(self) -> tuple[int, int]:
        """The port and the process id of `trainbank serve`."""
        port = _free_port()
        return port, self.start(
            [sys.executable, str(_ROOT / "manage.py"), "serve", f"--port={port}"], "Ctrl+C"
        )

    def use_postgresql(self) -> int:
        """With the default settings, so that a commit waits for the disk. Gives its process id."""
        found = shutil.which("initdb") or max(Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=None)
        if not found:
            raise Unavailable("PostgreSQL's initdb")
        tools, port = Path(found).resolve().parent, _free_port()
        cluster = self.enter_context(tempfile.TemporaryDirectory())
        if user := "postgres" if os.geteuid() == 0 else None:  # it refuses to run as root
            shutil.chown(cluster, user)
        options: dict[str, Any] = {"cwd": cluster, "user": user}
        initdb = [
            str(tools / "initdb"),
            cluster,
            "-U",
            "trainbank",
            "-A",
            "trust",
            "-E",
            "UTF8",
            "--no-locale",
        ]
        subprocess.run(initdb, check=True, capture_output=True, **options)
        server = [str(tools / "postgres"), "-D", cluster, "-k", cluster, "-h", "127.0.0.1", "-p", str(port)]
        self.env["DATABASE_URL"] = f"postgresql://trainbank@127.0.0.1:{port}/postgres"
        return self.start(server, "ready to accept connections", **options)

    def use_redis(self) -> None:
        if not shutil.which("redis-server"):
            raise Unavailable("redis-server")
        port = _free_port()
        self.start(
            ["redis-server", "--port", str(port), "--bind", "127.0.0.1", "--save", ""], "Ready to accept"
        )
        self.env["REDIS_URL"] = f"redis://127.0.0.1:{port}/0"

    def add_worker(self, name: str) -> None:
        """As docker-compose.yml starts one."""
        options = ["--concurrency", "1", "--loglevel", "INFO", "--hostname", name]
        self.start([sys.executable, "-m", "celery", "-A", "trainbank", "worker", *options], " ready.")


def _free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return int(listener.getsockname()[1])
