import json

from tests.support import DATA


def test_every_typed_answer_gets_its_mark_from_the_command(run):
    """The expected marks are model-labelled."""
    content = (DATA / "typed-answers.jsonl").read_text(encoding="utf-8")
    output = run("mark", "answers", answers=content)
    for line, result in zip(content.splitlines(), output.out.splitlines(), strict=True):
        marks = json.loads(result)["marks"]
        for name, expected in json.loads(line)["expect"].items():
            assert {field: marks[name][field] for field in expected} == expected, line
