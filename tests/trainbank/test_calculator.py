"""The calculator, as a page and as a command."""

import json
import re
from fractions import Fraction
from html import unescape

import pytest
from django.utils.html import strip_tags

from trainbank.calculator import forms
from trainbank.cli import main

# Sandakov's example 3: 10 threads per inch on a 5 mm screw, cut with 95/187.
EXAMPLE = "thread=10&thread_unit=tpi&screw=5"
EXAMPLE_ERROR = Fraction(95, 187) / Fraction("0.508") - 1


@pytest.fixture
def ask(client):
    def ask(query):
        response = client.get(f"/change-gears/?{query}")
        assert response.status_code == 200
        return response

    return ask


def section(response, name):
    html = re.search(rf'id="{name}">(.*?)</section>', response.text, re.DOTALL)[1]
    return " ".join(unescape(strip_tags(html)).split())


def test_the_empty_form_has_no_errors_and_no_results(ask):
    page = ask("utm_source=mail").text
    assert "errorlist" not in page and 'id="results"' not in page


def test_the_books_example(ask):
    response = ask(f"{EXAMPLE}&show=2")
    assert "50/85 × 95/110 0.5080214 4.21×10−5 0.0421 Yes" in section(response, "sets")
    assert "0.50802 95/187 5·19 : 11·17 0.0421" in section(response, "table")
    mounted = section(response, "mounted")
    for text in ("z₁ = 50", "z₄ = 110", "50 + 85 = 135 > 110", "95 + 110 = 205 > 100"):
        assert text in mounted


@pytest.mark.parametrize(
    ("query", "ratio"),
    [
        ("thread=0.75&screw=6", "1/8"),
        ("thread=8&thread_unit=tpi&screw=4&screw_unit=tpi", "1/2"),
        ("thread=1.5&screw=4&screw_unit=tpi", "30/127"),
        ("thread=3&starts=4&screw=6", "2"),
        ("thread=3&starts=&screw=6", "1/2"),
        ("ratio=1.735&screw=6", "347/200"),
        ("ratio=1e99", "1e99"),
        ("ratio=1e-99&show=eleven", "1e-99"),
    ],
)
def test_the_ratio_wanted(ask, query, ratio):
    assert ask(query).context["wanted"] == Fraction(ratio)


@pytest.mark.parametrize(
    ("query", "name", "text"),
    [
        ("ratio=1/8&own=20,20,40,80&margin=", "sets", "20/40 × 20/80 0.1250000 0 0 Exact"),
        ("ratio=1/8&own=20,20,40,80&margin=", "mounted", "Clearance was not checked"),
        ("ratio=0.4&own=20,40&pairs=1", "sets", "20/40 0.5000000 2.50×10−1 250 No"),
        ("ratio=0.4&margin=200", "sets", "No gears of this set can be mounted"),
    ],
)
def test_what_the_page_says(ask, query, name, text):
    assert text in section(ask(query), name)


@pytest.mark.parametrize(
    ("query", "field", "text"),
    [
        ("screw=6", "thread", "Give the thread"),
        ("thread=1", "screw", "Give the lead screw"),
        ("thread=<b>&screw=6", "thread", "“<b>” is not a number"),
        ("thread=1&screw=0&screw_unit=tpi", "screw", "must be from 0.001"),
        ("thread=1&thread_unit=feet&screw=6", "thread_unit", "valid choice"),
        ("thread=1&screw=6&starts=0", "starts", "greater than or equal to 1"),
        ("thread=1&screw=6&ratio=2", "ratio", "not both"),
        ("ratio=-1", "ratio", "greater than zero"),
        ("ratio=1/0", "ratio", "not a number"),
        (f"ratio={'1' * 31}", "ratio", "at most 30"),
        ("ratio=2&gears=tens", "gears", "valid choice"),
        ("ratio=2&own=20,x", "own", "“x” is not a tooth count"),
        ("ratio=2&own=20,30,40", "own", "too few gears"),
        ("ratio=2&own=20-400", "own", "at most 300"),
        ("ratio=2&own=20-121&pairs=3", "own", "too large to search"),
        ("ratio=2&pairs=4", "pairs", "valid choice"),
        ("ratio=2&margin=-1", "margin", "greater than or equal to 0"),
        ("ratio=2&own=20-80&pairs=3&margin=900", "margin", "reached its limit"),
    ],
)
def test_bad_input_is_explained_at_its_field(ask, query, field, text):
    response = ask(query)
    assert list(response.context["form"].errors) == [field]
    assert text in unescape(response.text)
    assert 'id="results"' not in response.text and "<b>" not in response.text


def test_a_list_cut_short_says_so(ask, monkeypatch):
    monkeypatch.setattr(forms, "LIMITS", forms.LIMITS._replace(trials=10))
    assert "more may exist" in section(ask(EXAMPLE), "sets")


@pytest.fixture
def run(capsys):
    def run(arguments, status=0):
        assert main(["change-gears", *arguments.split()]) == status
        return capsys.readouterr()

    return run


def test_the_command_takes_a_thread(run):
    arguments = "--thread 20tpi --starts 2 --screw 5mm --gears fives"
    best = json.loads(run(f"{arguments} --json").out)[0]
    assert (best["ratio"], Fraction(best["error_per_metre"])) == ("95/187", 1000 * EXAMPLE_ERROR)
    heading, first, *_ = run(arguments).out.splitlines()
    assert heading == "Ratio wanted: 127/250 = 0.508"
    assert first.endswith("0.5080214  relative error 4.21e-05  0.0421 mm/m")


def test_the_command_gives_the_table(run):
    assert re.search(r"117/304 .* 3 x 3 x 13 : 2 x 2 x 2 x 2 x 19\n", run("0.38487 --table").out)
    result = json.loads(run("0.38487 --table --gears fives --count 1 --json").out)
    assert [found["ratio"] for found in result["sets"] + result["table"]] == ["117/304"] * 2
    assert result["table"][0]["factors"] == [[3, 3, 13], [2, 2, 2, 2, 19]]


@pytest.mark.parametrize(
    ("arguments", "text"),
    [
        ("--gears fives", "Give RATIO, or both"),
        ("--thread 1mm --gears fives", "Give RATIO, or both"),
        ("0.5 --starts 2 --gears fives", "RATIO cannot go with"),
        ("0.5", "Give --gears, --table or both"),
        ("0 --table", "greater than zero"),
        ("--thread 1mm --screw 6 --table", "--screw: “6” is not a thread such as"),
    ],
)
def test_the_command_refuses_bad_input(run, arguments, text):
    output = run(arguments, status=2)
    assert text in output.err and not output.out
