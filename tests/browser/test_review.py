from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.support import write_rows
from tests.trainbank.answering import SMALL, times


def check_page(page):
    serious = [v for v in Axe().run(page).response["violations"] if v["impact"] in ("serious", "critical")]
    assert [(one["id"], one["nodes"][0]["html"]) for one in serious] == []
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def test_a_teacher_previews_reviews_by_keyboard_and_regrades(site, open_page):
    code = site.make_exam(5, SMALL)
    site.query("User.objects.create_superuser('admin', password='sun-planet-ring').pk")
    site.serve()
    key = site.rows("exam/key.csv")
    rows = [
        key[0] | {"1a": "25O"},
        key[1] | {"1a": "25O"},
        key[2] | {"1b": "1 or 2", "2a": "3 or 4", "1a": times(key[2]["1a"], 1.01)},
        key[3] | {"1a": "0"},
        key[3],
        key[4] | {"student_id": "99", "paper": ""},
    ]
    content = write_rows(rows).replace(b"2b", b"formula", 1).decode().encode("gbk")

    page = open_page(f"{site.url}/exams/{code}/answers/", viewport={"width": 360, "height": 740})
    page.fill("#id_username", "admin")
    page.fill("#id_password", "sun-planet-ring")
    page.get_by_role("button", name="Sign in").click()
    page.get_by_label("Filled answer table").set_input_files(
        {"name": "a.csv", "mimeType": "", "buffer": content}
    )
    page.get_by_role("button", name="Upload and preview").click()
    expect(page.get_by_label("Encoding")).to_have_value("GB18030")
    expect(page.get_by_role("alert")).to_contain_text("These columns are missing: 2b")
    page.get_by_label("formula").select_option("2b")
    expect(page.locator(".figures dd")).to_have_text(["3", "3"])
    check_page(page)
    page.get_by_role("button", name="Start grading").click()
    page.get_by_role("link", name="Set aside for review: 3").click()

    for left, keys in (
        (5, ["Enter"]),
        (4, ["2"]),
        (3, key[0]["1a"]),
        (2, ["Alt+ArrowUp"]),
        (1, ["Tab", "Tab", "1"]),
    ):
        expect(page.get_by_role("heading", name=f"Case 1 of {left}")).to_be_visible()
        page.wait_for_load_state()
        if left == 3:
            check_page(page)
        if left != 4:
            expect(page.locator("[autofocus]")).to_be_focused()
        for pressed in keys:
            page.keyboard.press(pressed)
        if left in (3, 1):
            page.keyboard.press("Enter")
    page.get_by_role("link", name="See the results").click()
    totals = page.locator("td.total")
    expect(totals.nth(0)).to_have_text("30")
    expect(totals.nth(3)).to_have_text("30")
    expect(totals.nth(4)).to_have_text("30")
    expect(page.locator("tbody tr").nth(2).locator("td")).to_contain_text(["5", "10*", "1*"])

    page.get_by_role("link", name="Regrade").click()
    page.get_by_label("Change", exact=True).select_option("tolerance")
    page.get_by_label("Tolerance, in per cent").fill("1.5")
    page.get_by_role("button", name="Preview").click()
    expect(page.locator("#regrade-preview")).to_contain_text("1a: 5 → 10")
    page.get_by_role("button", name="Apply the regrade").click()
    expect(page.locator("tbody tr").nth(2).locator("td").nth(2)).to_have_text("10")
