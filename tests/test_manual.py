"""The manual's commands run, its examples are right, and its links lead somewhere."""

import json
import re
import shlex
import shutil
from itertools import takewhile

import pytest
import yaml

import grader
from grader.documents.reader import read_document
from grader.figures.trains import draw_train
from grader.trains.files import TrainFile
from tests.support import ROOT, stop
from trainbank.bank.store import load_bank
from trainbank.cli import main
from trainbank.cli.parser import COMMANDS
from trainbank.exams.blueprint import read_blueprint
from trainbank.tables.reading import File

PAGES = {
    path: path.read_text(encoding="utf-8") for path in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
}
MANUAL = "\n".join(PAGES.values())


def blocks(language):
    return re.findall(rf"^```{language}\n(.*?)^```", MANUAL, re.DOTALL | re.MULTILINE)


def test_every_command_runs(site, db, monkeypatch, capsys):
    for folder in ("docs/examples", "trainbank/authoring"):
        shutil.copytree(ROOT / folder, site.folder / folder)
    monkeypatch.chdir(site.folder)
    lines = re.findall(r"^ {4,}((?:\w+=\S+ )*trainbank .*)", MANUAL, re.MULTILINE)
    commands, exams = list(dict.fromkeys(tuple(shlex.split(line, comments=True)) for line in lines)), {}
    assert len(commands) > 20
    for words in commands:
        settings = dict(word.split("=") for word in takewhile(lambda word: "=" in word, words))
        name, *arguments = words[len(settings) + 1 :]
        if name == "serve":
            site.serve(*arguments, "--host", "127.0.0.1")
            stop(site.server)
        elif name in ("backup", "restore"):
            with monkeypatch.context() as patch:
                patch.setattr(site, "env", site.env | settings)
                site.run(name, *arguments)
        else:  # in this process, which is quicker
            if name == "grade":
                arguments[0] = exams.get(arguments[1].split("/")[0], exams["midterm"])
            assert main([name, *arguments]) == 0, words
            printed = capsys.readouterr().out
            if name == "exam":
                exams[arguments[arguments.index("--out") + 1]] = re.match(r"Exam (\w+)", printed)[1]
    assert {row["total"] == row["max"] for row in site.rows("results.csv")} == {True}


def test_the_make_targets_exist_and_each_command_has_the_flags_listed(capsys):
    targets = re.findall(r"^(\w+):", (ROOT / "Makefile").read_text(encoding="utf-8"), re.MULTILINE)
    assert set(re.findall(r"(?:^    |`)make ([a-z]+)", MANUAL, re.MULTILINE)) <= set(targets)
    for name in COMMANDS:
        with pytest.raises(SystemExit):
            main([name, "--help"])
        (synopsis,) = re.findall(
            rf"^\|[^|]*?`{name}( [^`]*)?`", PAGES[ROOT / "docs/interfaces.md"], re.MULTILINE
        )
        assert set(re.findall(r"--[a-z]+", synopsis)) <= set(re.findall(r"--[a-z]+", capsys.readouterr().out))


def test_the_python_examples_run_and_the_public_names_are_listed():
    assert blocks("python")
    for block in blocks("python"):
        exec(block, {})
    assert [name for name in grader.__all__ if not re.search(rf"`{name}\b", MANUAL)] == []


def test_the_yaml_examples_are_read(db):
    load_bank()
    train, layout, blueprint = (
        next(block for block in blocks("yaml") if block.startswith(field))
        for field in ("train:", "layout:", "title:")
    )
    assert len(blocks("yaml")) == 3
    assert read_blueprint(File("", blueprint.encode())).versions == 2
    hinted = yaml.safe_load(train)
    hinted["train"] |= yaml.safe_load(layout)
    assert len(draw_train(read_document(TrainFile, yaml.safe_dump(hinted)).train).gears) == 3


def test_the_marking_example_is_what_the_command_prints(tmp_path, capsys):
    sent, answered = re.search(r"^    in +(.*)\n    out +(.*)", MANUAL, re.MULTILINE).groups()
    (tmp_path / "in.jsonl").write_text(sent, encoding="utf-8")
    main(["mark", str(tmp_path / "in.jsonl")])
    assert json.loads(capsys.readouterr().out) == json.loads(answered)


def test_every_link_leads_somewhere():
    def anchors(text):
        return {
            re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-")
            for title in re.findall(r"(?m)^#+ (.*)", text)
        }

    for path, text in PAGES.items():
        for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", text):
            target = (path.parent / file).resolve() if file else path
            assert target.exists() and (not anchor or anchor in anchors(PAGES[target])), (
                path.name,
                file,
                anchor,
            )
