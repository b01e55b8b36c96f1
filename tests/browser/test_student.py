import re

import pytest
from playwright.sync_api import expect

import grader
from tests.support import Site

PHONE = {"width": 360, "height": 740}
SOURCE = "/problems/two-speed-double-planet/source/"


@pytest.fixture(scope="module")
def url(tmp_path_factory):
    with Site(tmp_path_factory.mktemp("site")) as site:
        site.serve()
        yield site.url


def answer_rightly(page):
    problem, code = page.url.split("/")[-3:-1]
    variant = grader.open_variant(grader.load_problem(problem), code)
    for part, answer in variant.key.items():
        page.fill(f"#answer-{part}", answer)
    page.click("#check")
    expect(page.locator(".part.correct")).to_have_count(len(variant.key))
    return variant


def test_a_guest_practises_on_a_phone_in_chinese_then_signs_up(url, open_page):
    page = open_page(url, viewport=PHONE, locale="zh-CN", has_touch=True)
    page.get_by_role("searchbox").fill("双行星轮差动")
    expect(page.locator(".problems li")).to_have_count(1)
    page.get_by_role("link", name="双行星轮差动轮系").tap()
    page.fill("#answer-nH_same", "175")
    page.fill("#answer-nH_opposite", "350")
    expect(page.locator("#reading-nH_opposite")).to_have_text("识别为 350 r/min，与轮 1 同向")
    page.tap("#check")
    expect(page.locator("#part-nH_same")).to_contain_class("wrong")
    expect(page.locator("#part-nH_opposite .mark")).to_contain_text("方向")

    page.locator("#part-nH_opposite").get_by_role("button", name="与轮 1 反向").tap()
    expect(page.locator("#reading-nH_opposite")).to_have_text("识别为 −350 r/min，与轮 1 反向")
    expect(page.locator("#part-nH_opposite .mark")).to_be_hidden()
    page.press("#answer-nH_opposite", "Enter")
    expect(page.locator("#part-nH_opposite")).to_contain_class("correct")

    page.fill("#answer-nH_same", "not checked yet")
    page.tap("#hint")
    page.tap("#next-hint")
    expect(page.locator("#solution .step")).to_have_count(2)
    page.tap("#show-solution")
    expect(page.locator("#solution")).to_contain_text("−350")
    page.tap("#languages summary")
    page.get_by_role("button", name="English").tap()
    expect(page.get_by_text("Correct.")).to_have_count(1)
    expect(page.locator("#answer-nH_same")).to_have_value("not checked yet")

    page.get_by_role("link", name="Progress").tap()
    page.get_by_role("link", name="Create an account").tap()
    page.fill("#id_username", "小明")
    for field in ("#id_password1", "#id_password2"):
        page.fill(field, "sun-planet-ring")
    page.get_by_role("button", name="Create account").tap()
    page.get_by_role("link", name="Notebook").tap()
    expect(page.locator(".entries")).to_contain_text("Wrong sign on the converted ratio 175")
    page.get_by_role("button", name="Redo with new numbers").tap()
    page.wait_for_url("**/v*/")
    variant = answer_rightly(page)
    expect(open_page(page.url).locator(".question")).to_contain_text(f"at {variant.values['n1']} r/min")
    page.goto(f"{url}/notebook/")
    expect(page.get_by_text("Nothing to redo.")).to_be_visible()
    page.get_by_role("button", name="Next problem").tap()
    expect(page.locator("p.eyebrow")).to_contain_text("Two-speed models")


def test_the_buttons_type_directions_formulas_and_gears(url, open_page):
    page = open_page(url + SOURCE, viewport=PHONE)
    part = page.locator("#part-nH_same")
    for typed, button, left in [("100 - 450", "same", "+350"), ("nH = 7/2, same way", "opposite", "-3.5")]:
        part.get_by_role("textbox").fill(typed)
        part.get_by_role("button", name=button).click()
        expect(part.get_by_role("textbox")).to_have_value(left)
        expect(part.get_by_role("button", pressed=True)).to_contain_text(button)

    page.goto(f"{url}/problems/3k-formula/source/")
    for key in ["1", "+", "z3", "z2'", "Erase", "z2", "/", "(", "z1", "z2'", ")"]:
        page.locator("#part-i13").get_by_role("button", name=key, exact=True).click()
    expect(page.locator("#answer-i13")).to_have_value("1+z3z2/(z1z2')")
    expect(page.locator("#reading-i13 mfrac")).to_be_visible()

    page.goto(f"{url}/problems/change-gears-inch-thread/source/")
    for key in ["50", "110", "20", "Erase", "95", "85"]:  # the handbook's answer
        page.get_by_role("toolbar").get_by_role("button", name=key, exact=True).click()
    expect(page.locator("#answer-gears")).to_have_value("50/110 × 95/85")
    page.click("#check")
    expect(page.locator("#part-gears")).to_contain_class("correct")

    page.context.set_offline(True)
    page.fill("#answer-ratio", "0.508")
    page.click("#check")
    expect(page.get_by_role("alert")).to_contain_text("The server did not answer")
    expect(page.locator("#answer-ratio")).to_have_value("0.508")


def test_a_shift_table_is_answered_by_keyboard_alone(url, open_page):
    page = open_page(url)

    def tab_to(target):
        for _ in range(60):
            page.keyboard.press("Tab")
            if target.evaluate("element => element === document.activeElement"):
                return
        raise AssertionError(f"Tab never reaches {target}")

    tab_to(page.get_by_role("searchbox"))
    page.keyboard.type("lepelletier")
    expect(page.locator(".problems li")).to_have_count(1)
    tab_to(page.locator(".problems a"))
    page.keyboard.press("Enter")
    row = page.locator(".shifts tbody").first
    tab_to(row.get_by_role("textbox"))
    page.keyboard.type("18/5")
    tab_to(row.get_by_role("button", name="opposite"))
    page.keyboard.press("Space")
    tab_to(page.locator("#check"))
    page.keyboard.press("Enter")
    expect(row.locator(".mark")).to_contain_text("the direction is wrong")
    tab_to(page.locator("#show-solution"))
    page.keyboard.press("Enter")
    expect(page.locator("#solution h2")).to_have_text("Solution")
    tab_to(page.get_by_role("button", name="New numbers", exact=True))
    page.keyboard.press("Enter")
    expect(page).to_have_url(re.compile(r"/shift-table-lepelletier/v\w+/$"))


def test_no_problem_is_wider_than_a_phone(url, open_page):
    page = open_page(url, viewport=PHONE)
    for problem in grader.problem_ids():
        page.goto(f"{url}/problems/{problem}/source/solution/")
        assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"], problem
    assert page.evaluate("document.fonts.load('1em \"Latin Modern Math\"').then(fonts => fonts.length)") == 1
