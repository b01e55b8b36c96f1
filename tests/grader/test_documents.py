import json
from fractions import Fraction

import pytest
import yaml

from grader import InputError
from grader.documents.encoding import decode
from grader.documents.reader import read_document, with_lines
from grader.messages import Fault, Message
from grader.trains.files import TrainFile

FILE = """\
train:
  gears:
    1: {teeth: 020, body: no}
    2: {teeth: z2', body: 轮}
  meshes: [[1, 2]]
given: {no: 0.1}
joined:
"""


def test_scalars_mean_what_the_model_says():
    file = read_document(TrainFile, FILE)
    assert [(g.teeth, g.body) for g in file.train.gears.values()] == [(20, "no"), ("z2p", "轮")]
    assert file.given == {"no": Fraction(1, 10)}


def test_a_fault_found_after_reading_gets_its_line():
    error = InputError(Fault(Message("late", "Too few."), ("train", "gears", "2", "teeth")))
    assert str(with_lines(error, FILE)) == "line 4, train.gears.2.teeth: Too few."


def test_a_character_that_json_writes_as_two_escapes():
    text = json.dumps(yaml.load(FILE.replace("joined:", "").replace("轮", "𠀀"), yaml.BaseLoader))
    assert read_document(TrainFile, text).train.gears["2"].body == "𠀀"


def test_json_indented_with_tabs():
    text = json.dumps(yaml.load(FILE.replace("joined:", ""), yaml.BaseLoader), indent="\t")
    assert read_document(TrainFile, text) == read_document(TrainFile, FILE)


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("student_id,name\n" + "".join(f"{n:05},学生{n}\n" for n in range(1, 5)), "gb18030"),
        ("student_id,name\n" + "".join(f"{n:05},學生{n}\n" for n in range(1, 5)), "big5"),
        ("学号,姓名\n1,张三\n", "gb18030"),
        ("學號,姓名\n1,陳小明\n", "cp950"),
        ("id,name\n1,José Müller\n", "cp1252"),
        *(
            ("id,姓名\n1,张三\n", e)
            for e in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
        ),
    ],
)
def test_encodings(text, encoding):
    assert decode(text.replace("\n", "\r\n").encode(encoding)) == text


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        ("id,name\n1,Zoë Müller\n2,Chloé Lefèvre".encode() + b"\xe9", "line 3: The file is UTF-8, but"),
        (
            "title: Зубчатые передачи и валы в машинах".encode("cp1251"),
            "This is not text in a known encoding",
        ),
    ],
)
def test_text_that_would_be_garbled_is_refused(data, expected):
    with pytest.raises(InputError, match=expected):
        decode(data)


BOMB = "a: &a [x, x, x, x, x, x, x, x]\n" + "".join(
    f"{new}: &{new} [{', '.join([f'*{old}'] * 8)}]\n" for old, new in zip("abcdefgh", "bcdefghi", strict=True)
)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (FILE.replace("020", "-3"), "t.yaml, line 3, train.gears.1.teeth: Teeth must be"),
        (FILE.replace("    2:", "    1:"), "t.yaml, line 4, train.gears.1: This is given twice."),
        (FILE.replace("[1, 2]", "[1, 3]"), "t.yaml, line 5, train.meshes.0: The train has no gear “3”."),
        (FILE.replace("0.1", "1/0"), "t.yaml, line 6, given.no: “1/0” is not a number"),
        (FILE.replace("0.1", "1e999999"), "t.yaml, line 6, given.no: “1e999999” is not a number"),
        (FILE.replace("given", "givens"), "t.yaml, line 6, givens: There is no such field."),
        (FILE.replace("]]", "]"), "t.yaml, line 6: This is not valid YAML"),
        ("", "t.yaml: The file is empty."),
        ("just words", "t.yaml: Expected fields"),
        (b"\x00\x00\x00\x00\xff\x01", "t.yaml: This is not text"),
        (FILE.replace("no}", "\ud800}"), "t.yaml: This is not valid YAML"),
        (FILE.replace("given", "\tgiven"), "t.yaml, line 6: This is not valid YAML or JSON: found character"),
        ("[" * 199_000, "t.yaml: The file holds too many values"),
        ("&a [*a]", "t.yaml: The file holds too many values"),
        (BOMB, "t.yaml: The file holds too many values"),
        ("#" * 200_001, "t.yaml: The file is larger than 200 kB."),
    ],
    ids=lambda value: ascii(value)[-30:],
)
def test_a_fault_names_the_file_the_place_and_the_cause(text, expected):
    with pytest.raises(InputError) as caught:
        read_document(TrainFile, text, "t.yaml")
    assert str(caught.value).startswith(expected)
