import pytest
from playwright.sync_api import expect

import grader
from tests.support import wait_for

PHONE = {"width": 360, "height": 740}
PROBLEM = "two-speed-double-planet"
# Worked by hand: 100 - nH = 3 (200 - nH), n2 = nH - (50/20)(100 - nH), and n3 = nH + (50/30)(100 - nH).
SPEEDS = {"1": 100, "2": 625, "3": 0, "4": 200, "H": 250}

# The page gets its frames from the test, so that nothing depends on the machine's speed.
FRAMES = """
const waiting = new Map();
let count = 0, now = 0;
window.requestAnimationFrame = (callback) => (waiting.set(++count, callback), count);
window.cancelAnimationFrame = (id) => waiting.delete(id);
window.isAnimating = () => waiting.size > 0;
window.runFrames = () => {
  for (let frame = 0; frame < 10; frame++) {
    const callbacks = [...waiting.values()];
    waiting.clear();
    now += 50;
    callbacks.forEach((callback) => callback(now));
  }
};
"""
ANGLES = """groups => Object.fromEntries(groups.map((group) => {
  const { a, b } = group.getScreenCTM();
  return [group.dataset.body, Math.atan2(b, a) * 180 / Math.PI];
}))"""


def turned(page):
    """How far each body turns clockwise on the screen in ten frames."""
    bodies = grader.load_problem(PROBLEM).train.bodies
    before = page.locator("[data-body]").evaluate_all(ANGLES)
    page.evaluate("runFrames()")
    after = page.locator("[data-body]").evaluate_all(ANGLES)
    return {bodies[int(index)]: (after[index] - before[index] + 180) % 360 - 180 for index in after}


def assert_turns_as(page, speeds):
    wait_for(lambda: page.evaluate("isAnimating()"))
    angles = turned(page)
    assert angles["2"] > 1
    unit = angles["2"] / speeds["2"]
    assert angles == pytest.approx({body: unit * speed for body, speed in speeds.items()}, abs=0.01)


def test_the_end_view_turns_pauses_and_rides_on_the_carrier(site, open_page):
    site.serve()
    url = f"{site.url}/problems/{PROBLEM}/source/"
    still = dict.fromkeys(SPEEDS, 0)
    page = open_page(url, viewport=PHONE)
    page.evaluate(f"() => {{ {FRAMES} }}")
    page.get_by_role("link", name="Show solution").click()
    expect(page.get_by_role("img", name="Velocity diagram")).to_be_visible()
    page.get_by_role("button", name="Pause").focus()
    assert_turns_as(page, SPEEDS)

    page.keyboard.press("Enter")
    expect(page.get_by_role("button", name="Play")).to_be_focused()
    assert turned(page) == still

    for key in ("Space", "Tab", "ArrowRight"):
        page.keyboard.press(key)
    expect(page.get_by_label("Carrier H")).to_be_checked()
    assert_turns_as(page, {body: speed - SPEEDS["H"] for body, speed in SPEEDS.items()})
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]

    page.evaluate("scrollTo(0, 0)")
    wait_for(lambda: page.evaluate("!isAnimating()"))

    page = open_page(f"{url}solution/", reduced_motion="reduce")
    page.evaluate(f"() => {{ {FRAMES} }}")
    page.get_by_role("button", name="Play").focus()
    assert turned(page) == still
    page.keyboard.press("Enter")
    assert_turns_as(page, SPEEDS)
