import re

from playwright.sync_api import expect

from tests.support import read_rows


def test_the_demo(site, open_page):
    site.env["DATABASE_URL"] = f"sqlite:///{site.folder / 'real.sqlite3'}"
    details = dict(re.findall(r"^  (.+?): +(.+)$", site.serve("--demo"), re.MULTILINE))

    def signed_in(username):
        assert username in details["Username"]
        page = open_page(site.url)
        page.get_by_role("link", name="Sign in").click()
        page.fill("#id_username", username)
        page.fill("#id_password", details["Password"])
        page.get_by_role("button", name="Sign in").click()
        return page

    student = signed_in("student")
    expect(student.locator("main")).to_contain_text("Demo online quiz")
    expect(student.locator("main")).to_contain_text("Demo assignment")

    page = signed_in("teacher")
    page.get_by_role("link", name="Demo exam").click()
    page.get_by_role("link", name="Tables").click()
    page.get_by_label("Filled answer table").set_input_files(details["Sample table"])
    page.get_by_role("button", name="Upload and preview").click()
    page.get_by_role("button", name="Start grading").click()
    page.get_by_role("link", name="See the results").click()
    results = read_rows(page.request.get(page.url.split("results")[0] + "results.csv").body())
    assert [row["total"] == "" for row in results] == [False] * 23 + [True]
    assert sum(int(row["to_review"]) for row in results) == 1
    assert sum(row["4a"] == "5" for row in results) > len(results) / 3  # a part that needs seven figures

    assert page.goto(f"{site.url}/nothing-here/").status == 404
    expect(page.locator("body")).not_to_contain_text("DEBUG")
    assert [path.name for path in (site.folder / "data").iterdir()] == ["demo"]
    assert not (site.folder / "real.sqlite3").exists()
