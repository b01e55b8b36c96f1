from playwright.sync_api import expect

import grader

PHONE = {"width": 360, "height": 740}


def test_a_guest_practises_on_a_phone_in_chinese(site, open_page):
    site.serve()
    page = open_page(site.url, viewport=PHONE, locale="zh-CN")
    page.get_by_role("link", name="双行星轮差动轮系").click()
    expect(page.locator("figure svg")).to_be_visible()
    page.fill("#answer-nH_same", "200")
    page.fill("#answer-nH_opposite", "350")
    page.click("#check")
    expect(page.locator("#part-nH_same")).to_contain_class("wrong")
    expect(page.locator("#part-nH_opposite")).to_contain_class("partial")
    expect(page.locator("#part-nH_opposite .mark")).to_contain_text("方向")

    page.fill("#answer-nH_opposite", "３５０，与轮1相反")
    page.press("#answer-nH_opposite", "Enter")
    expect(page.locator("#part-nH_opposite")).to_contain_class("correct")

    page.fill("#answer-nH_same", "not checked yet")
    page.click("#show-solution")
    expect(page.locator("#solution")).to_contain_text("−350")
    expect(page.locator("#answer-nH_same")).to_have_value("not checked yet")

    page.locator("#solution button[form=another]").click()
    page.wait_for_url("**/v*/")
    variant = grader.open_variant(grader.load_problem("two-speed-double-planet"), page.url.split("/")[-2])
    expect(page.locator(".question")).to_contain_text(f"以 {variant.values['n1']} r/min")
    for part, answer in variant.key.items():
        page.fill(f"#answer-{part}", answer)
    page.click("#check")
    expect(page.locator(".part.correct")).to_have_count(2)

    page.get_by_role("button", name="English").click()
    expect(page.get_by_text("Correct.")).to_have_count(2)

    for problem in grader.problem_ids():
        page.goto(f"{site.url}/problems/{problem}/source/solution/")
        assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"], problem
    assert page.evaluate("document.fonts.load('1em \"Latin Modern Math\"').then(fonts => fonts.length)") == 1

    page.goto(f"{site.url}/problems/change-gears-inch-thread/source/")
    page.context.set_offline(True)
    page.fill("#answer-ratio", "0.508")
    page.click("#check")
    expect(page.get_by_role("alert")).to_contain_text("The server did not answer")
    expect(page.locator("#answer-ratio")).to_have_value("0.508")
