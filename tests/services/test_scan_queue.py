import sys

from playwright.sync_api import expect

from tests.scanning import ONE_PAGE

WORKER = [sys.executable, "-m", "celery", "-A", "trainbank", "worker", "--concurrency", "1", "-l", "INFO"]


def test_an_upload_waits_for_redis_and_a_worker_reads_it(postgres_url, site, start_redis, open_page):
    site.env |= {"DATABASE_URL": postgres_url, "TRAINBANK_STALL_SECONDS": "2"}
    code = site.make_exam(2, ONE_PAGE)
    site.query("User.objects.create_superuser('admin', password='sun-planet-ring').pk")
    site.serve()
    page = open_page(f"{site.url}/exams/{code}/scans/")
    page.fill("#id_username", "admin")
    page.fill("#id_password", "sun-planet-ring")
    page.get_by_role("button", name="Sign in").click()
    page.get_by_label("PDF, JPEG").set_input_files(site.folder / "exam" / "key-sheets.pdf")
    page.get_by_role("button", name="Upload and read").click()
    expect(page.get_by_text("Reading pages: 0 of")).to_be_visible()

    start_redis()
    site.start(WORKER, "worker.log")
    expect(page.get_by_text("Pages by student")).to_be_visible(timeout=90_000)
    assert "trainbank.read_pages" in site.log("worker.log").partition("ready")[2]
    assert [row["total"] for row in site.grade(code, "exam/key-sheets.pdf")] == ["20", "20"]
