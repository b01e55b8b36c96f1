"""The printed sheet: what fits on it, and that it never moves."""

import hashlib
import io
from fractions import Fraction
from itertools import combinations, islice

import pytest
from pypdf import PdfReader

import grader
from grader.marking.marks import Scale
from tests.scanning import ONE_PAGE, TWO_PAGES
from tests.support import VARIANTS
from trainbank.exams import jobs
from trainbank.exams.files import PRINTED_FILES, printed
from trainbank.scans.entries import Seen, reading_of
from trainbank.scans.fitting import key_entries, pages_of, sizes_for, with_student_numbers
from trainbank.scans.layout import FRAME, Kind, Spec, lay_out
from trainbank.scans.stamp import Sizes, Stamp, read_stamp

TOLERANCE = Fraction(1, 200)


def asked(variant):
    return {name: (variant, name) for name in variant.key}


def entered_key(variant, sizes, tolerance):
    """The key as the reader would give it, once put in the bubbles. What does not fit is lost."""
    answers = {}
    for field in (field for page in pages_of(asked(variant), sizes) for field in page):
        if field.name not in variant.key or field.kind == Kind.FORMULA:
            continue
        entries, seen = iter(key_entries(variant, field.name, tolerance)), []
        for grid in field.grids:
            entry = next(entries, "")
            values = iter([entry] if field.kind == Kind.CHOICE else entry)
            for column, value in ((column, next(values, "")) for column in grid):
                seen.append(Seen(value if value in [b.value for b in column.bubbles] else "", None))
        answers[field.name], cause = reading_of(field, seen)
        assert cause is None
    return answers


@pytest.mark.parametrize("problem", grader.problem_ids())
def test_every_key_fits_the_usual_grids_and_earns_full_marks(problem):
    for variant in islice(grader.draw_variants(grader.load_problem(problem), "sheets"), VARIANTS // 4):
        assert sizes_for([asked(variant)], TOLERANCE) == Sizes()
        marks = grader.mark(variant, entered_key(variant, Sizes(), TOLERANCE))
        assert [name for name, mark in marks.items() if mark.score != 1] == [], variant.code


def test_grids_grow_for_an_exam_that_wants_exact_answers():
    variants = list(islice(grader.draw_variants(grader.load_problem("triplex-hoist"), "exact"), 12))
    sizes = sizes_for(map(asked, variants), Fraction(0))
    assert sizes.number > Sizes().number
    for variant in variants:
        marks = grader.mark(variant, entered_key(variant, sizes, Fraction(0)), scale=Scale(Fraction(0)))
        assert {mark.score for mark in marks.values()} == {1}


def test_a_design_does_not_show_how_many_gears_it_takes():
    variants = list(islice(grader.draw_variants(grader.load_problem("design-train"), "shapes"), 8))
    assert len({variant.key["gears"].count("/") for variant in variants}) > 1
    assert len({pages_of(asked(variant), Sizes()) for variant in variants}) == 1


EVERY_KIND = (
    Spec("1a", Kind.NUMBER, 7),
    Spec("1b", Kind.CHOICE, options=("yes", "no")),
    Spec("1c", Kind.FORMULA),
    Spec("2a", Kind.FORMULA),
    Spec("2b", Kind.CHOICE, options=("down", "up", "still")),
    Spec("3a", Kind.COUNT, 3),
    Spec("3b", Kind.GEARS, 3, 8),
    Spec("4a", Kind.NUMBER, 10),
    Spec("4b", Kind.GEARS, 3, 4),
)


@pytest.mark.parametrize("widest", [False, True])
def test_fields_stay_apart_and_on_the_page(widest):
    specs = (*EVERY_KIND, Spec("5a", Kind.NUMBER, 32), Spec("5b", Kind.GEARS, 4, 8)) if widest else EVERY_KIND
    pages = lay_out(specs, Spec("student", Kind.STUDENT, 32 if widest else 8, options=tuple("ABCDEFGHIJKL")))
    assert [f.name for page in pages for f in page if f.name[0].isdigit()] == [spec.name for spec in specs]
    for page in pages:
        assert page[0].name == "student"
        assert all(x <= FRAME.width and y < FRAME.height for field in page for x, y in field.rect.corners)
        for a, b in combinations((field.rect.grown(2) for field in page), 2):
            assert a.x + a.width < b.x or b.x + b.width < a.x or a.y + a.height < b.y


def test_the_first_layout_never_moves():
    """Sheets that are printed already depend on it. A new layout needs a new version in the QR code."""
    pages = lay_out(EVERY_KIND, Spec("student", Kind.STUDENT, 8, options=("B", "R")))
    places = [
        [field.name, *field.rect, *(n for c in field.columns for n in c.box or ()), *sum(field.bubbles, ())]
        for page in pages
        for field in page
    ]
    text = " ".join(value if isinstance(value, str) else f"{value:.2f}" for row in places for value in row)
    assert hashlib.sha256(text.encode()).hexdigest()[:16] == "70717f79311a84f2"
    stamp = Stamp("F925PCK3", "JLRFNF", 2, Sizes(7, 10, 3, 2, 8, "BR"), is_key=True)
    assert read_stamp("TB1K:F925PCK3:JLRFNF:2:7A328BR") == stamp
    assert read_stamp("TB2:F925PCK3:JLRFNF:2:7A328BR") is None


def test_letters_are_bubbled_only_where_digits_do_not_tell_students_apart():
    assert with_student_numbers(Sizes(), ["B1090", "r10911"])[-2:] == (5, "")
    assert with_student_numbers(Sizes(), ["B1090", "r1090", "77"])[-2:] == (4, "BR")


def texts(exam, name):
    document = PdfReader(printed(exam, name))
    return [page.extract_text() for page in document.pages], document.pages[0].mediabox


def test_each_sheet_starts_on_fresh_paper(new_exam):
    exam = new_exam("student_id,name\n7,#text(red)[A]\n8,B\n", ONE_PAGE + "paper: letter\nspares: 1\n")
    pages, size = texts(exam, "answer-sheets.pdf")
    assert (round(size.width), round(size.height)) == (612, 792)
    assert [bool(text.strip()) for text in pages[:5]] == [True, False, True, False, True]
    assert "#text(red)[A]" in pages[0]
    assert all(paper.code in text for paper, text in zip(exam.papers.all(), pages[::2], strict=True))


def test_version_sheets_carry_no_name(new_exam):
    pages, _ = texts(new_exam(2, TWO_PAGES + "versions: 2\nlanguage: zh-hant\n"), "answer-sheets.pdf")
    assert len(pages) == 4
    assert not any("学生" in text for text in pages)


def test_the_scans_tab_has_sheets_printed_in_the_background_and_in_batches(
    new_exam, client, teacher, monkeypatch
):
    monkeypatch.setitem(PRINTED_FILES, "key-sheets.pdf", PRINTED_FILES["key-sheets.pdf"]._replace(batch=1))
    exam = new_exam("student_id,name\n7,Ann\n8,Bob\n", ONE_PAGE + "versions: 1\n")
    client.force_login(teacher)
    tab, file = f"/exams/{exam.code}/scans/", f"/exams/{exam.code}/files/key-sheets.pdf"
    page = client.post(tab + "printing/", {"name": "key-sheets.pdf"}, follow=True).text
    assert "<progress" in page and file not in page
    jobs.sweep_printing()
    assert file in client.get(tab + "printing/").text
    first, back, second = PdfReader(io.BytesIO(client.get(file).getvalue())).pages
    assert "Ann" in first.extract_text() and not back.extract_text() and "Bob" in second.extract_text()
    exam.course.students.filter(name="Bob").update(name="Rob")
    assert file not in client.get(tab).text
