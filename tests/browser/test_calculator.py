from playwright.sync_api import expect


def test_a_guest_finds_change_gears_on_a_phone(site, open_page):
    site.serve()
    page = open_page(site.url, viewport={"width": 360, "height": 740})
    page.get_by_role("navigation").get_by_role("link", name="Change gears", exact=True).click()
    page.get_by_label("Thread to cut").fill("10")
    page.get_by_label("Unit of the thread").select_option("tpi")
    page.get_by_label("Lead screw", exact=True).fill("5")
    page.get_by_role("button", name="Find gears").click()
    page.get_by_role("link", name="50/85 × 95/110").click()
    expect(page.locator("#mounted svg")).to_contain_text("z₄ = 110")
    expect(page.locator("#mounted svg")).to_be_in_viewport()
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
