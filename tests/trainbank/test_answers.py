"""The answer boxes, and how what is typed is read back."""

from dataclasses import replace
from html import unescape
from itertools import islice

import pytest
from django.utils.html import strip_tags
from django.utils.translation import override

import grader
from grader.marking.reading import read_answer
from grader.problems.symbols import answer_text
from trainbank.answers.directions import direction_words

SOURCE = "/problems/two-speed-double-planet/source/"


def read(client, part, text, url=SOURCE, **headers):
    page = client.post(url + "reading/", {"part": part, "text": text}, headers=headers).text
    return " ".join(unescape(strip_tags(page)).split())


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("350 反向", "Read as −350 r/min, opposite to gear 1"),
        ("+12", "Read as 12 r/min, same as gear 1"),
        ("0", "Read as 0 r/min"),
        ("250 or 350", "This gives two different values."),
        (" ", ""),
    ],
)
def test_an_answer_is_read_back(client, bank, typed, shown):
    assert read(client, "nH_opposite", typed) == shown


def test_a_right_and_a_wrong_answer_are_read_back_alike(client, bank):
    right, wrong = (
        client.post(SOURCE + "reading/", {"part": "nH_same", "text": n}).text for n in ("250", "999")
    )
    assert right.replace("250", "999") == wrong
    assert client.post(SOURCE + "reading/", {"part": "ring_teeth", "text": "1"}).status_code == 404


def test_reading_needs_no_key_and_a_direction_button_means_what_it_says():
    """The reader is the second method: a button's words, typed after a size, must give the button's sign."""
    worded = 0
    for problem in map(grader.load_problem, grader.problem_ids()):
        for variant in [grader.open_variant(problem), *islice(grader.draw_variants(problem, 0), 2)]:
            keyless = replace(variant, key=dict.fromkeys(variant.key, ""))
            for name in variant.key:
                typed = answer_text(variant, name)
                assert read_answer(keyless, name, typed) == grader.mark(variant, {name: typed})[name].read_as
                for language in ("en", "zh-hans", "zh-hant"):
                    with override(language):
                        words = direction_words(keyless, name)
                    for sign, said in words.items():
                        assert read_answer(keyless, name, f"7, {said}") == str(7 * sign), (
                            problem.id,
                            name,
                            said,
                        )
                        worded += 1
    assert worded > 500


def test_every_part_has_one_box_and_a_shift_table_is_shown_once(client, bank):
    for problem in map(grader.load_problem, grader.problem_ids()):
        page = client.get(f"/problems/{problem.id}/source/").text
        parts = grader.open_variant(problem).parts
        assert [page.count(f'id="part-{name}"') for name in parts] == [1] * len(parts), problem.id
        if in_rows := [name for name, part in parts.items() if part.row]:
            assert page.count("● = engaged") == 1
            table = page.split('class="data shifts"')[1].split("</table>")[0]
            assert all(f'name="answer-{name}"' in table for name in in_rows)
