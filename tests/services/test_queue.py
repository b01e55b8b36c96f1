import sys

from playwright.sync_api import expect

from tests.support import SPEED_COLUMNS, flipped, wait_for, write_rows

WORKER = [
    sys.executable,
    "-m",
    "celery",
    "-A",
    "trainbank",
    "worker",
    "--concurrency",
    "2",
    "--loglevel",
    "INFO",
]
BLUEPRINT = """\
title: Queued
questions:
  - {problem: two-speed-double-planet, parts: [nH_same, nH_opposite], points: 20}
  - {problem: 3k-formula, parts: [dof, i13], points: 10}
"""


def test_a_celery_worker_grades_on_postgresql(postgres_url, site, start_redis):
    site.env["DATABASE_URL"] = postgres_url
    code = site.make_exam(110, BLUEPRINT)

    refused = site.run("grade", code, "exam/key.csv", "--out", "results.csv", status=1)
    assert "Redis cannot be reached" in refused.stderr
    assert site.query("[Sheet.objects.count(), Mark.objects.count()]") == [110, 0]

    start_redis()
    site.start(WORKER, "worker.log")
    assert [row["total"] for row in site.grade(code, "exam/key.csv")] == ["30"] * 110
    rows = [
        row | {column: flipped(row[column]) for column in SPEED_COLUMNS[:2]}
        for row in site.rows("exam/key.csv")
    ]
    (site.folder / "flipped.csv").write_bytes(write_rows(rows))
    assert [row["total"] for row in site.grade(code, "flipped.csv")] == ["20"] * 110

    assert site.query("[Job.objects.count(), Mark.objects.count()]") == [2, 2 * 110 * 4]
    assert site.log("worker.log").count("succeeded") == 6  # three chunks for each table
    assert not (site.folder / "data" / "trainbank.sqlite3").exists()


def test_the_page_shows_progress_until_a_worker_has_graded(postgres_url, site, start_redis, open_page):
    site.env["DATABASE_URL"] = postgres_url
    code = site.make_exam(3)
    site.query("User.objects.create_superuser('admin', password='sun-planet-ring').pk")
    site.serve()
    page = open_page(f"{site.url}/exams/{code}/")
    page.fill("#id_username", "admin")
    page.fill("#id_password", "sun-planet-ring")
    page.get_by_role("button", name="Sign in").click()
    page.get_by_label("Filled answer table").set_input_files(site.folder / "exam" / "key.csv")
    page.get_by_role("button", name="Upload and grade").click()
    expect(page.locator("#results")).to_contain_text("0 of 3 sheets graded")
    start_redis()
    site.start(WORKER, "worker.log")
    expect(page.locator("td.total")).to_have_text(["100"] * 3)


def test_the_server_takes_up_a_job_left_from_before_it_started(site):
    code = site.make_exam(3, BLUEPRINT)
    site.grade(code, "exam/key.csv")
    site.query(
        "[Mark.objects.all().delete(), Sheet.objects.update(status='pending')]"
    )  # as a crash leaves it
    site.serve()
    wait_for(lambda: site.query("Mark.objects.filter(verdict='correct').count()") == 3 * 4)


def test_a_worker_without_a_broker_says_what_to_set(site):
    assert site.start(WORKER, "worker.log").wait(60) != 0
    assert "Set REDIS_URL" in site.log("worker.log")
