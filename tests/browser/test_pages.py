"""Every page, on a phone."""

from axe_playwright_python.sync_playwright import Axe

from tests.support import ROOT

PHONE = {"width": 360, "height": 740}
BUILD = "__import__('tests.school').school.for_a_browser()"


def test_every_page_fits_a_phone_and_has_no_serious_barrier(site, open_page):
    site.env["PYTHONPATH"] = str(ROOT)
    site.serve()
    sessions, visits = site.query(BUILD)
    tabs, faults = {}, []
    for role, session in sessions.items():
        # Between them the roles see both colour schemes.
        tabs[role] = open_page(
            site.url, viewport=PHONE, color_scheme="dark" if role == "student" else "light"
        )
        tabs[role].context.add_cookies([{"name": "sessionid", "value": session, "url": site.url}])
    for role, address in visits:
        page = tabs[role]
        assert page.goto(site.url + address).ok and page.url == site.url + address
        if page.locator("#editor").count():
            page.wait_for_selector(".variants")
        if page.evaluate("document.documentElement.scrollWidth") > PHONE["width"]:
            faults.append((address, "too wide"))
        found = Axe().run(page, options={"resultTypes": ["violations"]}).response["violations"]
        faults += [
            (address, v["id"], v["nodes"][0]["html"]) for v in found if v["impact"] in ("serious", "critical")
        ]
    assert faults == []
