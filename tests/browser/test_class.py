import re

from playwright.sync_api import expect

from tests.support import roster

PASSWORD = "sun-planet-ring"


def press(page, name, role="button"):
    page.get_by_role(role, name=name, exact=True).click()


def fill(page, **fields):
    for name, value in fields.items():
        page.fill(f"#id_{name}", value)


def test_a_teacher_writes_a_problem_sets_it_and_sees_how_the_class_gets_on(site, open_page):
    teacher = open_page(re.search(r"one-time link: (\S+)", site.serve())[1], timezone_id="Asia/Taipei")
    teacher.on("dialog", lambda dialog: dialog.accept())
    fill(teacher, username="first", password1=PASSWORD, password2=PASSWORD)
    press(teacher, "Create account")

    press(teacher, "My problems", "link")
    press(teacher, "New problem", "link")
    expect(teacher.locator("#preview figure svg").first).to_be_visible()
    text = teacher.input_value("#text").replace("A planetary train with its ring held", "Our own <train>")
    teacher.fill("#text", text.replace("difficulty: 2", "difficulty: 7"))
    press(teacher, "line 4")
    assert (
        teacher.locator("#text").evaluate("t => t.value.slice(t.selectionStart, t.selectionEnd)")
        == "difficulty: 7"
    )
    teacher.fill("#text", text)
    teacher.reload()
    press(teacher, "Bring them back")
    expect(teacher.locator("#preview h2").first).to_have_text("Our own <train>")
    press(teacher, "Check and save")
    expect(teacher.get_by_text("Saved as revision 1.")).to_be_visible()

    press(teacher, "Classes", "link")
    fill(teacher, name="Machines 1")
    press(teacher, "Create the class")
    link = teacher.get_by_role("link", name="Copy link").get_attribute("href")
    teacher.set_input_files(
        "#id_roster_file", {"name": "r.csv", "mimeType": "text/csv", "buffer": roster(2).encode("gbk")}
    )
    press(teacher, "Add students")
    username, first_password = teacher.locator(".slips li").first.locator("code").all_inner_texts()
    press(teacher, "Assignments", "link")
    press(teacher, "New assignment", "link")
    fill(teacher, title="Week 1", due_at="2099-03-01T08:00")
    teacher.get_by_label("Our own <train>").check()
    press(teacher, "Set the assignment")

    student = open_page(f"{site.url}/sign-in/", timezone_id="Asia/Tokyo")
    fill(student, username=username, password=first_password)
    press(student, "Sign in")
    fill(student, new_password1=PASSWORD, new_password2=PASSWORD)
    press(student, "Save the password")
    expect(student.get_by_text("Due March 1, 09:00")).to_be_visible()
    press(student, "Solve")
    stated = student.locator(".question > p").text_content()
    n1, z1, z3 = (
        int(re.search(pattern, stated)[1]) for pattern in (r"(\d+) r/min", r"z1=(\d+)", r"z3=(\d+)")
    )
    for sign, verdict in (("-", "partial"), ("", "correct")):
        student.fill("#answer-nH", f"{sign}{n1 * z1}/{z1 + z3}")
        student.click("#check")
        expect(student.locator("#part-nH")).to_contain_class(verdict)
    press(student, "Next problem")
    expect(student.get_by_text("You have done the whole assignment.")).to_be_visible()

    guest = open_page(link)
    fill(guest, number="77", name="Latecomer", username="late", password1=PASSWORD, password2=PASSWORD)
    press(guest, "Join")
    expect(guest.get_by_text("Week 1")).to_be_visible()

    teacher.reload()
    expect(teacher.locator(".heat .badge")).to_have_text(["Done", "0 / 1", "0 / 1"])
    expect(teacher.get_by_role("table", name="Commonest mistakes")).to_contain_text(
        "Right size, wrong direction"
    )
    press(teacher, "Latecomer", "link")
    press(teacher, "Reset the password")
    username, password = teacher.locator("#first-password code").all_inner_texts()
    guest.goto(f"{site.url}/sign-in/")
    fill(guest, username=username, password=password)
    press(guest, "Sign in")
    expect(guest.get_by_role("heading")).to_have_text("Choose a password")
