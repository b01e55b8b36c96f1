import json
from fractions import Fraction

import pytest

from tests.support import BLUEPRINT, EXERCISES, roster
from trainbank.cli.parser import COMMANDS


def lines(output):
    return [json.loads(line) for line in output.out.splitlines()]


@pytest.mark.parametrize("command", COMMANDS)
def test_help_has_an_example(run, command):
    assert f"example:\n  trainbank {command} " in run(command, "--help").out


def test_solve(run):
    assert lines(
        run("solve", "t", "--json", "--ratio", "A", "C", t=EXERCISES["two-speed-worm-differential"])
    ) == [
        {
            "dof": 2,
            "speeds": {"A": "800", "wheel": "-20", "B": "18", "C": "-1"},
            "relative_speeds": {"planet": "-19"},
            "undetermined": [],
            "ratio": "-800",
        }
    ]


def test_solve_names_what_is_undetermined(run):
    output = run("solve", "t", t={**EXERCISES["planet-on-turning-sun"], "given": {"A": "1/3"}}).out
    assert "n(A) = 1/3 (0.33333)" in output and "Undetermined: C, E" in output


def test_solve_gives_the_torques(run):
    train = {**EXERCISES["simple-planetary-formula"]["train"]}
    train["gears"] = {
        "1": {"teeth": 20, "body": "sun"},
        "2": {"teeth": 30, "body": "2"},
        "3": {"teeth": 80, "body": "ring", "internal": True},
    }
    file = {"train": train, "given": {"sun": 100, "ring": 0}, "torques": {"sun": 10}, "loaded": ["H"]}
    # M1 : M3 : MH = z1 : z3 : -(z1 + z3)
    expected = {"sun": "10", "ring": "40", "H": "-50", "frame": "0"}
    assert lines(run("solve", "t", "--json", t=file))[0]["torques"] == expected


def test_generate_feeds_solve_draw_and_mark(run, tmp_path):
    for variant in lines(run("generate", "shift-table-lepelletier", "--count", "3", "--seed", "x", "--json")):
        for part in variant["parts"].values():
            train = {"train": variant["train"], **{k: part[k] for k in ("given", "joined", "disengaged")}}
            speeds = lines(run("solve", "t", "--json", t=json.dumps(train)))[0]["speeds"]
            assert Fraction(speeds["3"]) / Fraction(speeds["8"]) == Fraction(part["answer"])
        run("draw", "t", "-o", "t.svg")
        assert (tmp_path / "t.svg").read_text(encoding="utf-8").startswith("<svg")
        request = {**variant, "answers": {name: part["answer"] for name, part in variant["parts"].items()}}
        assert [m["score"] for m in lines(run("mark", "a", a=json.dumps(request)))[0]["marks"].values()] == [
            1,
            1,
            1,
        ]


def test_a_problem_without_a_train_leaves_it_out(run):
    (variant,) = lines(run("generate", "change-gears-inch-thread", "--source", "--json"))
    assert (variant["variant"], "train" in variant, variant["parts"]["ratio"]["answer"]) == (
        "source",
        False,
        "127/250",
    )


def test_problems(run):
    assert {"id": "3k-formula", "topic": "3k", "title": "The ratio of a 3K train"} in lines(
        run("problems", "--json")
    )[0]


def test_mark_answers_every_line_and_reports_the_first_bad_one(run):
    line = '{"problem": "two-speed-double-planet", "variant": "source", '
    line += '"answers": {"nH_opposite": %s}, "x": 1}\n'
    output = run("mark", "a", status=2, a=line % '"350 反向"' + "{oops\n" + line % "350.0" + line % "null")
    first, bad, number, blank = lines(output)
    assert first == {
        "marks": {"nH_opposite": {"verdict": "correct", "score": 1, "read_as": "-350", "reason": None}}
    }
    assert list(bad) == ["error"]
    assert [answer["marks"]["nH_opposite"]["score"] for answer in (number, blank)] == [0.5, 0]
    assert output.err.startswith("trainbank: a, line 2: This line is not valid JSON")


def test_change_gears(run):
    (found,) = lines(run("change-gears", "1/8", "--gears", "20,20,40,80", "--margin", "none", "--json"))
    assert found[0] == {
        "gears": [20, 40, 20, 80],
        "ratio": "1/8",
        "relative_error": "0",
        "error_per_metre": "0",
    }


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ("solve nowhere.yaml", "nowhere.yaml: No such file"),
        ("solve t", "t: The given speeds contradict each other: A = 1, D = 1."),
        ("generate 3k", "There is no problem “3k”"),
        ("generate 3k-formula --count 0", "--count: '0' is not a whole number"),
        ("change-gears abc --gears fives", "“abc” is not a number"),
        ("change-gears 0.5 --gears tens", "“tens” is not a tooth count"),
        ("grade X t --out t", "t: The results would overwrite these answers."),
        ("slove", "invalid choice: 'slove'"),
    ],
)
def test_bad_input_exits_with_2_and_one_message(run, arguments, expected):
    output = run(*arguments.split(), status=2, t={**EXERCISES["back-gears"], "given": {"A": 1, "D": 1}})
    assert expected in output.err
    assert (output.out, output.err.count("\n")) == ("", 1)


def test_a_new_exam_does_not_overwrite_typed_answers(run, db, tmp_path):
    (tmp_path / "exam").mkdir()
    files = {"exam/answers.csv": "typed", "b.yaml": BLUEPRINT, "r.csv": roster(2)}
    assert (
        "exists already" in run("exam", "b.yaml", "--roster", "r.csv", "--out", "exam", status=2, **files).err
    )
    assert (tmp_path / "exam/answers.csv").read_text() == "typed"
    assert "There is no exam “NONE”" in run("grade", "NONE", "r.csv", "--out", "out.csv", status=2).err
