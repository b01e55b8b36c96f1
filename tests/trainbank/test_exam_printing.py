import io
import re
from fractions import Fraction

import pytest
from pypdf import PdfReader
from python_calamine import CalamineWorkbook

from tests.support import read_rows
from trainbank.bank.printing import missing_glyphs
from trainbank.exams import files, jobs
from trainbank.exams.fairness import cautions, fairness
from trainbank.exams.files import EXAM_FILES, printed
from trainbank.exams.models import Job

ONE = "questions: [{problem: two-speed-double-planet, parts: [nH_same, nH_opposite], points: 20}]"
THREE = """
questions:
  - {problem: shift-table-simpson, points: 10}
  - {problem: change-gears-compensation, points: 10}
  - {problem: tumbler-reverse, points: 10}
"""


def pages(exam, name):
    return ["".join(page.extract_text().split()) for page in PdfReader(printed(exam, name)).pages]


@pytest.fixture
def small_batches(monkeypatch):
    monkeypatch.setitem(
        files.PRINTED_FILES, "papers.pdf", files.PRINTED_FILES["papers.pdf"]._replace(batch=2)
    )


def test_each_paper_has_its_own_numbers_and_starts_a_sheet(new_exam, small_batches):
    exam = new_exam(3, f"title: T\nlanguage: zh-hans\n{ONE}")
    printed_pages = pages(exam, "papers.pdf")
    assert len(printed_pages) == 5 and printed_pages[1] == printed_pages[3] == ""
    for paper, text in zip(exam.papers.all(), printed_pages[::2], strict=True):
        values = paper.questions.get().variant.values
        assert paper.code in text and paper.student.name in text and paper.student.number in text
        assert f"太阳轮1以{values['n1']}r/min" in text and f"内齿圈4以{values['n4']}r/min" in text
    key = "".join(pages(exam, "key.pdf"))
    for row in read_rows(EXAM_FILES["key.csv"](exam)):
        shown = re.search(rf"{row['paper']}{row['student_id']}.*?1b.*?(\d+\.?\d*)r/min", key)[1]
        assert float(shown) == pytest.approx(abs(Fraction(row["1b"])), rel=1e-3)


def test_versions_are_stacked_in_turn_on_letter_paper(new_exam):
    exam = new_exam(
        3, f"title: T\npaper: letter\nversions: 2\nspares: 1\nscoring: {{tolerance: 0.1%}}\n{ONE}"
    )
    stack = pages(exam, "papers.pdf")[::2]
    assert [re.search(r"Version[AB]|SpareS1", text)[0] for text in stack] == [
        "VersionA",
        "VersionB",
        "VersionA",
        "SpareS1",
    ]
    assert "atleast4significantfigures" in stack[0] and len(pages(exam, "versions.pdf")) == 5
    assert "".join(pages(exam, "solutions.pdf")).count("Solution") == 3
    for name in ("papers.pdf", "key.pdf", "solutions.pdf"):
        assert {tuple(page.mediabox[2:]) for page in PdfReader(printed(exam, name)).pages} == {(612, 792)}


def test_a_question_stays_on_one_page(new_exam):
    exam = new_exam(1, "title: T\npaper: letter" + THREE)
    printed_pages = pages(exam, "papers.pdf")
    assert len(printed_pages) > 1
    for question in exam.questions.all():
        title = f"{question.number}." + "".join(question.definition.title["en"].split())
        (page,) = [text for text in printed_pages if title in text]
        assert all(part.column in page for part in question.parts.all())


def test_a_teachers_text_is_never_markup_or_a_formula(new_exam):
    name = '=1+1 #panic("x") $a$ *b*'
    quoted = name.replace('"', '""')
    exam = new_exam(f'student_id,name\n7,"{quoted}"\n', f"title: '#panic() <b>'\n{ONE}")
    first = pages(exam, "papers.pdf")[0]
    assert "#panic()<b>" in first and "*b*" in first
    assert read_rows(EXAM_FILES["answers.csv"](exam))[0]["name"] == "'" + name
    sheet = CalamineWorkbook.from_filelike(io.BytesIO(EXAM_FILES["answers.xlsx"](exam))).get_sheet_by_index(0)
    assert sheet.to_python()[1][:2] == ["7", name]


def test_characters_that_no_font_has_are_reported(new_exam):
    assert missing_glyphs("Zoë Nguyễn 张 陳 김 Иван 𠀀 ก") == "ก𠀀"
    exam = new_exam("student_id,name\n1,王𠀀\n2,李四\n", f"title: T\n{ONE}")
    (caution,) = cautions(exam, fairness(exam))
    assert str(caution) == "The fonts lack 𠀀 (U+20000), which will print as boxes, in: 1 王𠀀."


def test_printing_goes_on_after_a_crash_and_is_redone_for_a_new_name(new_exam, small_batches, monkeypatch):
    exam, printing, batches = new_exam(3, f"title: T\n{ONE}"), files.PRINTED_FILES["papers.pdf"], []

    def dying(exam, papers):
        batches.append(len(papers))
        if batches == [2, 1]:
            raise SystemExit
        return printing.pdf(exam, papers)

    monkeypatch.setitem(files.PRINTED_FILES, "papers.pdf", printing._replace(pdf=dying))
    jobs.order(exam, ["papers.pdf"])
    with pytest.raises(SystemExit):
        jobs.sweep_printing()
    jobs.sweep_printing()
    assert len(pages(exam, "papers.pdf")) == 5 and batches == [2, 1, 1] and not Job.objects.exists()
    exam.course.students.filter(number="00001").update(name="Corrected")
    assert "Corrected" in pages(exam, "papers.pdf")[0]


def test_a_job_that_keeps_killing_its_process_is_given_up(new_exam):
    exam = new_exam(1, f"title: T\n{ONE}")
    jobs.order(exam, ["key.pdf"])
    Job.objects.update(attempts=jobs.MAX_ATTEMPTS)
    jobs.sweep_printing()
    assert "could not be made" in Job.objects.get().failure
