"""Teachers' own problems, in the browser."""

import re
from fractions import Fraction
from html import unescape

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.utils import timezone

import grader
from tests.trainbank.practising import answer, variant_at
from trainbank.accounts.models import User
from trainbank.authoring.saving import as_copy
from trainbank.bank.models import Problem
from trainbank.bank.store import current_revisions, load_bank
from trainbank.courses.models import Course

pytestmark = pytest.mark.usefixtures("bank")
MINE = "my-planetary-train"


@pytest.fixture
def author(client, teacher):
    client.force_login(teacher)
    return client


def in_editor(response):
    return unescape(re.search(r"<textarea.*?>\n(.*)</textarea>", response.text, re.DOTALL)[1])


@pytest.fixture
def text(author):
    return in_editor(author.get("/authoring/new/"))


def test_the_preview_has_the_figure_the_keys_and_the_solution_and_stores_nothing(author, text):
    page = author.post("/authoring/preview/", {"text": text, "shown": "2"})
    variants = [row["variant"] for row in page.context["rows"]]
    assert len(variants) == 5 and f"turns at {variants[2].values['n1']} r/min" in page.text
    for variant in variants:
        z1, z3, n1 = (int(variant.values[name]) for name in ("z1", "z3", "n1"))
        assert variant.key["nH"] == str(Fraction(n1 * z1, z1 + z3))
    assert "<svg" in page.text and 'class="step' in page.text and "No faults" in page.text
    assert not Problem.objects.filter(slug=MINE).exists()


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ("difficulty: 2", "difficulty: 9", "difficulty: 9", "at most 5"),
        ("  z2: {min", "\tz2: {min", "\tz2:", "not valid YAML"),
        (f"id: {MINE}", "id: idler-train", "id: idler", "Another problem has this id"),
        ("z1 != z2", "z1 > 100", "z1 > 100", "No variant"),
        ("z1 != z2", "__import__('os').getpid() > 1", "__import__", ""),
        ("Find the carrier", "Find the $ carrier", "Find the $", "stray"),
        ('[["1", "2"], ["2", "3"]]', '[["1", "2"], ["2", "9"]]', "meshes:", "9"),
        ("    speed: H", '    speed: H\n    given: {"1": n1}', "  nH:", "H"),
        ("source:", '  n2: {speed: "2", given: {"1": n1}, prompt: {en: x}}\nsource:', "  n2:", "2"),
        ("    speed: H", "    torque: H", "  nH:", "a torque or a force that is given"),
        ("source:\n  values:", "#", "parameters:", "These lack one: z1, z2, n1"),
        ("z2: {min: 18, max", "z2: {min：18，max", "min：", "English keyboard"),
    ],
    ids=range(12),
)
def test_a_fault_points_to_its_line_and_the_text_is_kept_unsaved(author, text, old, new, line, cause):
    text = text.replace(old, new)
    number = next(n for n, content in enumerate(text.split("\n"), 1) if line in content)
    page = author.post("/authoring/preview/", {"text": text}).text
    assert cause in re.search(rf'data-line="{number}".*?</button>(.*?)</li>', page)[1]
    refused = author.post("/authoring/new/", {"text": text.replace("\n", "\r\n")})
    assert in_editor(refused) == text and f"line {number}" in refused.text
    assert not Problem.objects.exclude(author=None).exists()


def test_a_copy_of_every_bank_problem_differs_only_in_its_id():
    for revision in current_revisions():
        changed = set(as_copy(revision).split("\n")) - set(revision.text.split("\n"))
        assert changed == {f"id: {revision.definition.id}-2"}


def test_export_and_import_give_the_same_text_and_an_edit_a_new_revision(author):
    copied = in_editor(author.get("/authoring/new/?copy=idler-train"))
    page = author.post("/authoring/new/", {"text": copied}).url
    exported = author.get("/authoring/problems/idler-train-2.yaml").getvalue()
    assert exported.decode() == copied
    for content in (exported, copied.replace("\n", "\r\n").encode("gb18030")):
        opened = author.post("/authoring/import/", {"file": SimpleUploadedFile("p.yaml", content)})
        assert in_editor(opened) == copied
    assert "revision 2" in author.post(page, {"text": copied + "# edited\n"}, follow=True).text
    for content, cause in ((b"x" * 200_001, "at most 200 kB"), (b"\0\0\xff", "p.yaml: This is not text")):
        upload = {"file": SimpleUploadedFile("p.yaml", content)}
        assert cause in author.post("/authoring/import/", upload, follow=True).text


def test_a_problem_is_its_authors_until_it_is_set_or_listed(author, teacher, text):
    author.post("/authoring/new/", {"text": text})
    student, other, source = Client(), Client(), f"/problems/{MINE}/source/"
    other.force_login(User.objects.create_user("other", is_teacher=True))
    student.force_login(user := User.objects.create_user("student"))
    assert [who.get(source).status_code for who in (author, other, student)] == [200, 404, 404]
    assert other.get(f"/authoring/new/?copy={MINE}").status_code == 404
    assert "Another problem has this id" in other.post("/authoring/new/", {"text": text}).text

    course = Course.objects.create(name="Class")
    course.students.create(number="1", name="One", user=user)
    assignment = course.assignments.create(title="Set", due_at=timezone.now())
    assignment.problems.add(teacher.problems.get())
    url = student.post(f"/classes/assignments/{assignment.pk}/").url
    answer(student, url)
    assert "Correct." in student.get(url).text and Client().get(url).status_code == 404

    assert MINE not in Client().get("/").text
    author.post(f"/authoring/problems/{MINE}/listing/", {"listed": "yes"})
    assert MINE in Client().get("/").text and variant_at(Client().post(f"/problems/{MINE}/").url)


def test_nothing_in_a_problem_is_markup_or_a_template(author, text):
    words = "<i>x</i> {% now 'Y' %} {{ 7|add:7 }} #panic() &amp;"
    text = re.sub(r"(?m)^(title:\n  en: |origin:\n  en: ).*", rf'\1"{words}"', text)
    text = text.replace("Find the", "<i>x</i> #panic()").replace('"2"', '"<i>"').replace("H}", '"<i>H"}')
    text = text.replace("speed: H", 'speed: "<i>H"')
    assert author.post("/authoring/new/", {"text": text}).status_code == 302
    author.post(f"/authoring/problems/{MINE}/listing/", {"listed": "yes"})
    source = f"/problems/{MINE}/source/"
    pages = [author.post(source, {"answer-nH": "-25"}, follow=True), author.get("/notebook/")]
    pages += [
        author.get(url) for url in ("/", "/authoring/", f"/authoring/problems/{MINE}/", source + "solution/")
    ]
    pages += [author.post("/authoring/preview/", {"text": text})]
    for page in pages:
        assert "<i>" not in page.text and words in unescape(page.text), page.request["PATH_INFO"]
    assert author.get(source + "solution.pdf").content.startswith(b"%PDF")


def test_a_newer_bank_does_not_overwrite_a_teachers_problem(teacher):
    problem = Problem.objects.get(slug="idler-train")
    problem.author, problem.current = teacher, problem.revisions.create(number=2, text="the teacher's")
    problem.save()
    load_bank()
    assert Problem.objects.get(slug="idler-train").current.number == 2
    assert Problem.objects.count() == len(grader.problem_ids())
