"""The commands for those who write problems."""

from io import BytesIO

import pytest
from pypdf import PdfReader

from grader.problems.bank import bank_files

MINE = bank_files()["two-speed-double-planet"].read_text("utf-8").replace("two-speed-double-planet", "mine")


def test_a_sound_problem_passes(run):
    assert run("check-bank", "p.yaml", "--count", "3", **{"p.yaml": MINE}).out.startswith("ok   mine")


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("[21, 0], [27, 0]]]", "[21, 0], [12, 0]]]", "is not on its shaft"),
        ("  - z3 > z3p", "  - z3 > 1000", "z3 > 1000"),
        ("The planets' centres lie on", "With {z4} teeth they lie on", "states z4, which is asked for"),
        ("the stepped gear", "the $ stepped gear", "stray"),
    ],
)
def test_a_faulty_problem_fails_with_its_cause(run, old, new, expected):
    output = run("check-bank", "p.yaml", "--count", "8", status=1, **{"p.yaml": MINE.replace(old, new)})
    assert output.out.startswith("FAIL mine") and expected in output.out


def test_a_problem_is_added_only_if_its_figure_is_right(run, db):
    def add(text, status):
        return run("add-problem", "p.yaml", status=status, **{"p.yaml": text})

    assert "is not on its shaft" in add(MINE.replace("[21, 0], [27, 0]]]", "[21, 0], [12, 0]]]"), 2).err
    assert "Choose another" in add(MINE.replace("id: mine", "id: 3k-formula"), 2).err
    assert add(MINE, 0).out == "Saved mine revision 1.\n"


def test_the_contact_sheet_has_each_variant(run, tmp_path):
    run("contact-sheet", "3k-formula", "double-epicyclic", "--count", "1", "-o", "sheet.pdf")
    (page,) = PdfReader(BytesIO((tmp_path / "sheet.pdf").read_bytes())).pages
    assert [page.extract_text().count(name) for name in ("3k-formula", "double-epicyclic")] == [2, 2]
