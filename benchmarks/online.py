"""A class sitting an exam online: a bounded load on a server of the benchmark's own."""

import json
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from http.client import HTTPConnection, HTTPException
from random import Random
from statistics import quantiles
from typing import NamedTuple
from urllib.parse import urlencode

from benchmarks.measure import Row, Run, duration
from benchmarks.site import Site, cpu_seconds

_STUDENTS = 300
_PAUSE = 3  # seconds between one student's requests, on average
_TIMEOUT = 10  # after which the page gives a save up
_CSRF = "0" * 32


@dataclass
class _Student:
    number: str
    session: str
    sitting: str
    saving: str
    readings: dict[str, str]  # box: its address
    rng: Random
    connection: HTTPConnection
    typed: dict[str, str] = field(default_factory=dict)
    edits: int = 0

    def post(self, path: str, body: str, **headers: str) -> bytes | None:
        try:
            self.connection.request("POST", path, body.encode(), headers)
            response = self.connection.getresponse()
            content = response.read()
        except (OSError, HTTPException):
            self.connection.close()
            return None
        return content if response.status == 200 else None

    def type(self) -> tuple[str, str]:
        """A new answer in the next box."""
        self.edits += 1
        return list(self.readings)[self.edits % len(self.readings)], str(self.rng.randint(1, 999))

    def call_empty_view(self) -> bool:
        return self.post("/empty/", "{}") is not None

    def save(self) -> bool:
        box, text = self.type()
        self.typed[box] = text
        reply = self.post(
            self.saving, json.dumps({"sitting": self.sitting, "answers": {box: [text, self.edits]}})
        )
        return reply is not None and json.loads(reply)["answers"][box][0] == text

    def see_reading(self) -> bool:
        box, text = self.type()
        form = {"part": box.partition("-")[2], "text": text, "csrfmiddlewaretoken": _CSRF}
        headers = {
            "Cookie": f"{self.session}; csrftoken={_CSRF}",
            "Content-Type": "application/x-www-form-urlencoded",
        }
        return text.encode() in (self.post(self.readings[box], urlencode(form), **headers) or b"")


class _Load(NamedTuple):
    requests: int
    errors: int
    slow: float  # the 95th percentile
    cpu: list[float]  # of each server, for one request


def _load(
    students: Sequence[_Student], act: Callable[[_Student], bool], seconds: float, servers: list[int]
) -> _Load:
    """A request is timed from when it was due, so a slow reply cannot hide those that wait behind it."""

    def work(student: _Student) -> list[tuple[float, bool]]:
        due, outcomes = start + student.rng.uniform(0, _PAUSE), []
        while due < start + seconds:
            time.sleep(max(0, due - time.monotonic()))
            went_well = act(student)
            outcomes.append((time.monotonic() - due, went_well))
            due += _PAUSE * student.rng.uniform(0.5, 1.5)
        student.connection.close()
        return outcomes

    before, start = list(map(cpu_seconds, servers)), time.monotonic() + 0.5
    with ThreadPoolExecutor(len(students)) as pool:
        times, successes = zip(*(outcome for own in pool.map(work, students) for outcome in own), strict=True)
    cpu = [(cpu_seconds(server) - used) / len(times) for server, used in zip(servers, before, strict=True)]
    return _Load(len(times), successes.count(False), quantiles(times, n=20)[-1], cpu)


def online(run: Run) -> Iterator[Row]:
    for database in ("SQLite", "PostgreSQL"):
        with Site() as site:
            yield from _sit(site, database, run)


def _sit(site: Site, database: str, run: Run) -> Iterator[Row]:
    servers = [site.use_postgresql()] if database == "PostgreSQL" else []
    site.step("exams.prepare", run.size(_STUDENTS, least=10), run.rng.getrandbits(64))
    seats = site.step("online.seat_everyone")
    port, server = site.serve()
    servers.insert(0, server)
    students = [
        _Student(**seat, rng=Random(run.rng.random()), connection=HTTPConnection("127.0.0.1", port, _TIMEOUT))
        for seat in seats
    ]
    seconds = run.size(20, least=2 * _PAUSE)
    for _ in students[0].readings:  # in a real sitting, the page has had the server read the problems
        students[0].see_reading()
    empty = _load(students, _Student.call_empty_view, seconds / 2, servers)
    saves = _load(students, _Student.save, seconds, servers)
    readings = _load(students, _Student.see_reading, seconds / 2, servers)
    stored = site.step("online.saved")
    lost = sum(stored[s.number].get(box) != text for s in students for box, text in s.typed.items())

    def summary(load: _Load) -> str:
        return f"p95 {duration(load.slow)}, CPU {' + '.join(map(duration, load.cpu))}"

    yield Row(
        f"{len(students)} students saving every {_PAUSE} s, on {database}",
        summary(saves),
        f"an empty view: {summary(empty._replace(cpu=empty.cpu[:1]))}",
        f"{saves.requests:,} saves, {saves.errors} errors, {lost} lost",
        "none",
        not (saves.errors or empty.errors or lost),
    )
    result = f"{readings.requests:,} requests, {readings.errors} errors"
    yield Row("– seeing as often how an answer is read", summary(readings), "", result)
