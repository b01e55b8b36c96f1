"""Real processes, killed in the middle of a job.

Nothing here depends on timing. A trigger stops the grader inside the transaction that stores a chosen
sheet's marks, and the blow falls while it waits there.
"""

import os
import re
import signal
import sqlite3
import sys
from contextlib import closing, suppress
from pathlib import Path
from urllib.request import Request, urlopen

import psycopg
import redis
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test.client import BOUNDARY, MULTIPART_CONTENT, encode_multipart

from tests.support import wait_for
from trainbank.grading.chunks import CHUNK

WORKER = [sys.executable, "-m", "celery", "-A", "trainbank", "worker", "--concurrency", "1"]
WORKER += ["--without-mingle", "--without-gossip"]  # each only delays the start

# It leaves out the printing that `trainbank exam` does, which is slow for a large class.
PREPARE = """
import os, sys
os.environ["DJANGO_SETTINGS_MODULE"] = "trainbank.settings"
from trainbank.cli.common import prepare_database
prepare_database()
from django.test import Client
from trainbank.accounts.models import User
from trainbank.courses.roster import Entry
from trainbank.exams.blueprint import read_blueprint
from trainbank.exams.files import EXAM_FILES
from trainbank.exams.making import NewCourse, make_exam
from trainbank.tables.reading import File

blueprint = b"{title: Quiz, versions: 2, questions: [{problem: idler-train, points: 20}]}"
teacher, client = User.objects.create_user("teacher", is_teacher=True), Client()
roster = [Entry(f"{n:05}", f"Student {n}") for n in range(int(sys.argv[1]))]
exam = make_exam(read_blueprint(File("", blueprint)), NewCourse("Class", roster, teacher))
open("key.csv", "wb").write(EXAM_FILES["key.csv"](exam))
client.force_login(teacher)
print(exam.code, client.cookies["sessionid"].value)
"""
TALLY = """
SELECT count(*), count(DISTINCT sheet_id), (SELECT count(*) FROM grading_sheet WHERE status = 'graded')
FROM grading_marking
"""


class Teacher:
    def __init__(self, site, students):
        self.site = site
        status = site.start([sys.executable, "-c", PREPARE, str(students)], "prepare.log").wait(120)
        assert status == 0, site.log("prepare.log")
        self.code, self.session = site.log("prepare.log").split()[-2:]

    def open(self, path, **form):
        token = "t" * 32
        headers = {"Cookie": f"sessionid={self.session}; csrftoken={token}", "X-CSRFToken": token}
        body = encode_multipart(BOUNDARY, form) if form else None
        url = f"{self.site.url}/exams/{self.code}/{path}"
        with urlopen(Request(url, body, headers | {"Content-Type": MULTIPART_CONTENT})) as response:
            return response.read().decode()

    def upload_the_key(self):
        key = SimpleUploadedFile("key.csv", (self.site.folder / "key.csv").read_bytes())
        job = re.search(r'action="[^"]*/(answers/\d+/)"', self.open("answers/", tables=key))[1]
        return self.open(job, grade="")

    def totals(self):
        return [line.split(",")[-3] for line in self.open("results.csv").splitlines()[1:]]


def children(process):
    return [int(pid) for pid in Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text().split()]


def test_every_sheet_is_graded_once_through_dead_workers_and_a_lost_queue(postgres_url, site, start_redis):
    site.env |= {"DATABASE_URL": postgres_url, "TRAINBANK_STALL_SECONDS": "1"}
    size = 5 * CHUNK + 10
    teacher = Teacher(site, size)
    database = site.enter_context(psycopg.connect(postgres_url, autocommit=True))
    database.execute("""
        CREATE FUNCTION gate() RETURNS trigger LANGUAGE plpgsql AS
            'BEGIN PERFORM pg_advisory_xact_lock(NEW.sheet_id); RETURN NEW; END';
        CREATE TRIGGER gate BEFORE INSERT ON grading_marking FOR EACH ROW EXECUTE FUNCTION gate()
    """)
    gates = [chunk * CHUNK + CHUNK // 2 for chunk in (1, 2, 3)]
    for gate in gates:
        database.execute("SELECT pg_advisory_lock(%s::bigint)", [gate])

    def tally():
        return database.execute(TALLY).fetchone()

    def wait_at(gate):
        waiting = "SELECT 1 FROM pg_locks WHERE locktype = 'advisory' AND objid = %s AND NOT granted"
        wait_for(lambda: database.execute(waiting, [gate]).fetchone())
        assert CHUNK <= tally()[0] < size

    def release(gate):
        database.execute("SELECT pg_advisory_unlock(%s::bigint)", [gate])

    site.serve()
    assert f"0 of {size} sheets graded" in teacher.upload_the_key()
    wait_for(lambda: "cannot be reached" in teacher.open("answers/"))
    refused = site.run("grade", teacher.code, "key.csv", "--out", "results.csv", status=1)
    assert "Redis cannot be reached" in refused.stderr

    broker, worker = start_redis(), site.start(WORKER, "worker.log")
    wait_at(gates[0])
    os.kill(children(worker)[0], signal.SIGKILL)  # the process that holds the task
    release(gates[0])

    wait_at(gates[1])
    pool = children(worker)
    worker.kill()  # the whole worker, so that nobody puts its task back
    for pid in pool:
        with suppress(ProcessLookupError):  # it may have died with its parent
            os.kill(pid, signal.SIGKILL)
    release(gates[1])
    site.start(WORKER, "second.log")

    wait_at(gates[2])
    assert redis.Redis.from_url(site.env["REDIS_URL"]).llen("celery") > 0
    broker.kill()
    broker.wait()
    start_redis()
    release(gates[2])

    wait_for(lambda: tally()[2] == size)
    teacher.upload_the_key()
    assert teacher.totals() == ["20"] * size
    assert tally() == (size, size, size)

    teacher.open("results/regrade/", basis="", kind="drop", column="1a")
    wait_for(lambda: tally()[0] == 2 * size)
    assert teacher.totals() == ["20"] * size
    teacher.open("results/regrade/1/", apply="", seen=size)
    (total,) = set(teacher.totals())
    assert float(total) < 20
    assert tally() == (2 * size, size, size)
    assert not (site.folder / "data" / "trainbank.sqlite3").exists()


def test_the_server_takes_up_the_job_that_it_was_killed_in(site):
    size = 2 * CHUNK + 10
    teacher = Teacher(site, size)
    path = site.folder / "data" / "trainbank.sqlite3"
    database = site.enter_context(closing(sqlite3.connect(path, isolation_level=None, timeout=60)))
    database.executescript(f"""
        CREATE VIEW endless AS
            WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT i FROM n;
        CREATE TRIGGER gate BEFORE INSERT ON grading_marking WHEN NEW.sheet_id = {CHUNK + CHUNK // 2}
        BEGIN SELECT count(*) FROM endless; END;
    """)

    def is_writing_the_second_chunk():
        if not database.execute("SELECT attempts FROM grading_sheet WHERE id = ?", [CHUNK + 1]).fetchone()[0]:
            return False
        with closing(sqlite3.connect(path, isolation_level=None, timeout=0.2)) as rival:
            try:
                rival.execute("BEGIN IMMEDIATE")
            except sqlite3.OperationalError:
                return True
        return False

    site.serve()
    teacher.upload_the_key()
    wait_for(is_writing_the_second_chunk)
    site.server.kill()
    site.server.wait()
    assert database.execute(TALLY).fetchone() == (CHUNK, CHUNK, CHUNK)
    database.execute("DROP TRIGGER gate")

    site.serve()
    wait_for(lambda: database.execute(TALLY).fetchone()[2] == size)
    assert database.execute(TALLY).fetchone() == (size, size, size)
    assert teacher.totals() == ["20"] * size


def test_a_worker_without_a_broker_says_what_to_set(site):
    assert site.start(WORKER, "worker.log").wait(60) != 0
    assert "Set REDIS_URL" in site.log("worker.log")
