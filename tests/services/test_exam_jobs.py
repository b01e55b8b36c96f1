"""A draft is drawn and printed by a real worker, on PostgreSQL."""

import sys

from pypdf import PdfReader

from tests.support import wait_for

DRAFT = """
import time
from trainbank.courses.roster import Entry
from trainbank.exams import jobs, making
from trainbank.exams.blueprint import blueprint_from
blueprint = blueprint_from({"title": "T", "questions": [{"problem": "3k-formula", "points": 5}]}, None)
exam = making.make_draft(blueprint, making.NewCourse("C", [Entry("1", "Ann"), Entry("2", "Bo")]), None)
jobs.order(exam, [jobs.DRAW])
for _ in range(900):
    if not exam.making_jobs.filter(failure="").exists():
        break
    time.sleep(0.1)
jobs.order_printing(making.issue(exam))
"""


def test_a_worker_draws_and_prints(site, postgres_url, start_redis):
    site.env["DATABASE_URL"] = postgres_url
    start_redis()
    site.serve()
    site.start(
        [sys.executable, "-m", "celery", "-A", "trainbank", "worker", "-P", "solo", "-l", "info"],
        "worker.log",
    )
    site.run("shell", "-v0", "-c", DRAFT)
    (papers,) = wait_for(lambda: list(site.folder.glob("data/.printed/*/*/papers.pdf")))
    text = "".join(page.extract_text() for page in PdfReader(papers).pages)
    assert "Ann" in text and "Bo" in text
    assert "draw done" in site.log("worker.log") and "draw started" not in site.log("server.log")
