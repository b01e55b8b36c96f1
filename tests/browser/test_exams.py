"""A teacher builds an exam, and a student sits it while everything goes wrong."""

import io
import re
from datetime import UTC, datetime, timedelta

from playwright.sync_api import expect
from pypdf import PdfReader

from tests.support import flipped, read_rows, wait_for

PASSWORD = "sun-planet-ring"
PEOPLE = f"""
from trainbank.courses.roster import Entry, create_course
teacher = User.objects.create_user("teacher", password="{PASSWORD}", is_teacher=True)
course = create_course("Machines", [Entry("1", "Ann"), Entry("2", "Bo")], teacher)
course.students.filter(number="1").update(user=User.objects.create_user("ann", password="{PASSWORD}"))
"""


def signed_in(open_page, url, name):
    page = open_page(url, timezone_id="UTC")
    page.on("dialog", lambda dialog: dialog.accept())
    sign_in(page, name)
    return page


def sign_in(page, name):
    page.fill("#id_username", name)
    page.fill("#id_password", PASSWORD)
    page.press("#id_password", "Enter")


def download(page, name):
    with page.expect_download() as started:
        page.get_by_role("link", name=name).click()
    return started.value.path().read_bytes()


def build(page):
    """Gives the right answers of the first student."""
    page.get_by_label("Title").fill("Quiz")
    page.get_by_label("Class", exact=True).select_option(label="Machines")
    page.get_by_role("button", name="Draw one by topic").click()
    page.get_by_label("Topic").select_option("3k")
    page.get_by_role("button", name="Choose problems").click()
    for count, problem in enumerate(("clock-train", "two-speed-double-planet"), 2):
        page.click(f"[data-problem={problem}]")
        expect(page.locator(".slot")).to_have_count(count)
    page.get_by_role("button", name="Done").click()
    page.get_by_role("button", name="Remove").nth(1).click()
    page.get_by_role("button", name="Move up").last.click()
    page.get_by_text("Parts and their points").click()
    page.get_by_label("Ask these parts").first.check()
    page.fill("[name$=points_nH_same]", "4")
    page.fill("[name$=points_nH_opposite]", "6")
    expect(page.locator("#total")).to_have_text("30")
    page.get_by_role("button", name="Draw the papers").click()
    page.get_by_role("button", name="Another problem").click()
    expect(page.locator("#preview h3").first).to_contain_text("1. ")
    page.get_by_role("button", name="Issue the exam").click()
    key = read_rows(download(page, "Table of right answers"))
    text = "".join(
        sheet.extract_text() for sheet in PdfReader(io.BytesIO(download(page, "papers.pdf"))).pages
    )
    assert all(row["paper"] in text for row in key)
    return key[0]


def set_times(page, closes):
    page.get_by_label("Opens").fill("2020-01-01T00:00")
    page.get_by_label("Closes").fill(f"{closes:%Y-%m-%dT%H:%M}")
    page.get_by_label("Time limit in minutes").fill("45")
    page.get_by_label("Time limit in minutes").press("Enter")
    expect(page.get_by_text("Saved.", exact=True)).to_be_visible()


def test_a_timed_exam_loses_nothing(site, open_page):
    site.serve()
    site.run("shell", "-v0", "-c", PEOPLE)
    teacher = signed_in(open_page, f"{site.url}/exams/new/", "teacher")
    key = build(teacher)
    teacher.get_by_role("link", name="Online").click()
    set_times(teacher, datetime.now(UTC) + timedelta(days=1))

    page = signed_in(open_page, f"{site.url}/my/exams/", "ann")
    page.clock.set_system_time("2001-01-01")  # the device's clock counts for nothing
    page.get_by_role("link", name="Quiz").click()
    page.get_by_role("button", name="Start the exam").click()
    first, second, state = "#answer-1-nH_same", "#answer-1-nH_opposite", page.locator("#saving")
    expect(page.locator("#left")).to_have_text(re.compile(r"^4[45]:"))
    page.fill(first, "111")
    expect(page.locator("#reading-1-nH_same")).to_contain_text("Read as")
    expect(state).to_have_text("All saved")

    # The connection drops, and a second tab falls behind.
    stale = page.context.new_page()
    stale.goto(page.url)
    page.context.set_offline(True)
    stale.fill(first, "222")
    page.fill(first, key["1a"])
    expect(state).to_contain_text("No connection")
    page.context.set_offline(False)
    expect(state).to_have_text("All saved")
    expect(stale.locator(first)).to_have_value(key["1a"])
    stale.close()

    # The server is killed, the tab is closed with an answer unsent, and the server comes back.
    url, context = page.url, page.context
    site.server.kill()
    site.server.wait()
    page.fill(second, "333")
    expect(state).to_contain_text("No connection")
    page.close()
    site.serve("--port", site.url.rpartition(":")[2])
    page = context.new_page()
    page.goto(url)
    state = page.locator("#saving")
    expect(page.locator(first)).to_have_value(key["1a"])
    expect(page.locator(second)).to_have_value("333")
    expect(state).to_have_text("All saved")

    # The session ends, and the student leaves without handing in.
    context.clear_cookies()
    page.fill(second, flipped(key["1b"]))
    expect(state).to_have_text("All saved")
    page.goto("about:blank")
    teacher.reload()
    expect(teacher.get_by_role("row", name="Ann")).to_contain_text(re.compile(r"In progress\s+2 /"))
    set_times(teacher, datetime.now(UTC))
    results = teacher.url.replace("online/", "release/")
    wait_for(
        lambda: (
            (teacher.goto(results) and teacher.locator("dd").first.inner_text() == "1")
            or teacher.wait_for_timeout(3000)
        )
    )

    page.goto(url)
    sign_in(page, "ann")
    expect(page.get_by_text("Time is up. What was saved")).to_be_visible()
    expect(page.locator("#unsent")).to_be_hidden()
    teacher.get_by_role("button", name="Release the results").click()
    expect(teacher.get_by_role("button", name="Hide the results again")).to_be_visible()
    page.reload()
    expect(page.locator("#total")).to_have_text("7 / 30")  # 4, and half of 6
    page.get_by_role("button", name="Practise what you missed").first.click()
    expect(page.locator("#answer-nH_opposite")).to_have_value("")
