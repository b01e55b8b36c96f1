import io
import re

from playwright.sync_api import expect
from pypdf import PdfReader

from tests.support import BLUEPRINT, SPEED_COLUMNS, flipped, read_rows, roster, write_rows


def download(page, name):
    with page.expect_download() as started:
        page.get_by_role("link", name=name).click()
    return started.value.path().read_bytes()


def attach(page, label, name, content):
    page.get_by_label(label).set_input_files({"name": name, "mimeType": "text/plain", "buffer": content})


def test_the_first_teacher_makes_an_exam_and_grades_it(site, open_page):
    banner = site.serve()
    assert "Password" not in banner
    page = open_page(re.search(r"one-time link: (\S+)", banner)[1])
    page.fill("#id_username", "first")
    page.fill("#id_password1", "sun-planet-ring")
    page.fill("#id_password2", "sun-planet-ring")
    page.get_by_role("button", name="Create account").click()

    page.get_by_role("link", name="New exam").click()
    attach(page, "Or upload a blueprint file", "exam.yaml", BLUEPRINT.encode())
    attach(page, "Roster file", "roster.csv", roster(4).encode("gb18030"))
    page.get_by_role("button", name="Make the exam").click()
    key = read_rows(download(page, "Table of right answers"))
    for name in ("Papers (PDF)", "Key (PDF)"):
        text = "".join(sheet.extract_text() for sheet in PdfReader(io.BytesIO(download(page, name))).pages)
        assert all(row["paper"] in text for row in key)

    attach(page, "Filled answer table", "roster.csv", roster(4).encode())
    page.get_by_role("button", name="Upload and grade").click()
    expect(page.get_by_role("alert")).to_contain_text("roster.csv, line 1: These columns are missing: 1a")

    key[1] |= {column: flipped(key[1][column]) for column in SPEED_COLUMNS}
    key[2]["1a"] = "<b>12 or 13</b>"
    attach(page, "Filled answer table", "answers.csv", write_rows(key[:3]))
    page.get_by_role("button", name="Upload and grade").click()
    expect(page.locator("#review")).to_contain_text("<b>12 or 13</b>")
    results = read_rows(download(page, "Download results"))
    assert [(row["total"], row["to_review"]) for row in results] == [
        ("100", "0"),
        ("82.5", "0"),
        ("90", "1"),
        ("", "0"),
    ]

    site.server.terminate()
    assert site.server.wait(20) == 0
    assert "one-time link" not in site.serve()


def test_the_demo(site, open_page):
    site.env["DATABASE_URL"] = f"sqlite:///{site.folder / 'real.sqlite3'}"
    details = dict(re.findall(r"^  (.+?): +(.+)$", site.serve("--demo"), re.MULTILINE))
    page = open_page(site.url)
    page.get_by_role("link", name="For teachers").click()
    page.fill("#id_username", details["Username"])
    page.fill("#id_password", details["Password"])
    page.get_by_role("button", name="Sign in").click()
    page.get_by_role("link", name="Demo exam").click()
    page.get_by_label("Filled answer table").set_input_files(details["Sample table"])
    page.get_by_role("button", name="Upload and grade").click()
    expect(page.locator(".figures dd")).to_have_text(["23", re.compile(r"\d / 100"), "1", "1"])
    results = read_rows(download(page, "Download results (CSV)"))
    assert sum(row["4a"] == "5" for row in results) > len(results) / 3  # a part that needs seven figures

    assert page.goto(f"{site.url}/nothing-here/").status == 404
    expect(page.locator("body")).not_to_contain_text("DEBUG")
    assert [path.name for path in (site.folder / "data").iterdir()] == ["demo"]
    assert not (site.folder / "real.sqlite3").exists()
