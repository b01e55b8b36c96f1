"""Helpers for tests that run trainbank as its users do."""

import csv
import io
import json
import os
import re
import socket
import subprocess
import sys
import time
from contextlib import ExitStack
from pathlib import Path

import yaml

ROOT = Path(__file__).resolve().parents[1]
DATA = ROOT / "tests" / "data"
EXERCISES = {e["id"]: e for e in yaml.safe_load((DATA / "exercises.yaml").read_text(encoding="utf-8"))}
# How many variants of each problem the tests draw.
VARIANTS = int(os.environ.get("TEST_VARIANTS", "24"))

# Columns 1a, 1b and 5a are speeds.
BLUEPRINT = """\
title: Midterm
language: zh-hans
questions:
  - {problem: two-speed-double-planet, parts: [nH_same, nH_opposite], points: 20}
  - {problem: shift-table-lepelletier, points: 15}
  - {problem: 3k-formula, parts: [dof, i13], points: 10}
  - {topic: 3k, points: 15}
  - {problem: double-epicyclic, parts: [nB, i17], points: 20}
  - {problem: change-gears-inch-thread, points: 20}
"""
SPEED_COLUMNS = ("1a", "1b", "5a")


def roster(size):
    return "student_id,name\n" + "".join(f"{n:05},学生{n}\n" for n in range(1, size + 1))


def read_rows(content):
    return list(csv.DictReader(io.StringIO(content.decode("utf-8-sig"))))


def write_rows(rows, **dialect):
    text = io.StringIO()
    writer = csv.DictWriter(text, list(rows[0]), **dialect)
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue().encode()


def flipped(answer):
    return answer[1:] if answer.startswith("-") else f"-{answer}"


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def wait_for(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, "gave up waiting"
        time.sleep(0.05)
    return result


def stop(process):
    process.terminate()
    try:
        process.wait(20)
    except subprocess.TimeoutExpired:
        process.kill()
        process.wait()


class Site(ExitStack):
    def __init__(self, folder):
        super().__init__()
        self.folder = folder
        self.command = [sys.executable, str(ROOT / "manage.py")]
        self.env = {**os.environ, "TRAINBANK_DATA": str(folder / "data"), "PYTHONUTF8": "1"}
        self.env.pop("DJANGO_SETTINGS_MODULE", None)
        self.env.pop("PYTHONDONTWRITEBYTECODE", None)  # or every process compiles the project anew

    def run(self, *arguments, status=0):
        done = subprocess.run(
            [*self.command, *arguments],
            cwd=self.folder,
            env=self.env,
            capture_output=True,
            encoding="utf-8",
            timeout=120,
        )
        assert done.returncode == status, done.stderr
        return done

    def start(self, command, log):
        with (self.folder / log).open("wb") as output:
            process = subprocess.Popen(command, cwd=self.folder, env=self.env, stdout=output, stderr=output)
        self.callback(stop, process)
        return process

    def log(self, name):
        return (self.folder / name).read_text(encoding="utf-8")

    def serve(self, *arguments):
        """Starts the server, and gives what it printed."""
        self.server = self.start([*self.command, "serve", "--port", "0", *arguments], "server.log")
        wait_for(lambda: "Ctrl+C" in self.log("server.log") or self.server.poll() is not None)
        banner = self.log("server.log")
        assert "running at" in banner, banner
        self.url = re.search(r"running at (\S+)/", banner)[1]
        return banner

    def make_exam(self, students, blueprint=BLUEPRINT):
        """Gives the exam's code. Its files are in exam/."""
        (self.folder / "blueprint.yaml").write_text(blueprint, encoding="utf-8")
        (self.folder / "roster.csv").write_text(roster(students), encoding="utf-8")
        done = self.run("exam", "blueprint.yaml", "--roster", "roster.csv", "--out", "exam", "--json")
        return json.loads(done.stdout)["exam"]

    def rows(self, name):
        return read_rows((self.folder / name).read_bytes())

    def grade(self, code, name):
        self.run("grade", code, name, "--out", "results.csv")
        return self.rows("results.csv")

    def query(self, expression):
        """The value of a Python expression, with the models imported."""
        return json.loads(
            self.run("shell", "-v0", "-c", f"import json; print(json.dumps({expression}))").stdout
        )
