"""The commands that need only the engine, and no database."""

import sys
from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction
from itertools import islice
from pathlib import Path
from typing import Any

import grader
from grader.algebra.linear import Value
from grader.algebra.numbers import decimal_text, short_text
from grader.documents.reader import MAX_BYTES, read_document
from grader.figures.arrangement import arranged, grounded
from grader.figures.svg import svg
from grader.figures.trains import draw_train
from grader.messages import listed
from grader.problems.text import in_language
from grader.trains.files import TrainFile
from grader.trains.statics import torques
from trainbank.cli.common import print_json, read_file, show_progress


@contextmanager
def _train_file(name: str) -> Iterator[TrainFile]:
    """The file's train. Whatever is found wrong with it later names the file too."""
    try:
        yield read_document(TrainFile, read_file(name, MAX_BYTES))
    except grader.InputError as error:
        raise error.at(name) from None


def _for_people(value: Value) -> str:
    if not isinstance(value, Fraction):
        return str(value)
    text = short_text(value)
    return f"{text} ({decimal_text(value)})" if "/" in text else text


def solve(options: Namespace) -> None:
    with _train_file(options.file) as file:
        apart = [mesh[:2] for mesh in file.disengaged]
        motion = grader.solve(file.train, file.given, file.joined, apart)
        reacting = [*file.loaded, *(body for body, speed in file.given.items() if not speed)]
        balance = torques(file.train, file.torques, reacting, file.joined, apart) if file.torques else {}
        ratio = motion.ratio(*options.ratio) if options.ratio else None
    if options.json:
        result: dict[str, Any] = {
            "dof": motion.dof,
            "speeds": {body: str(speed) for body, speed in motion.speeds.items()},
            "relative_speeds": {body: str(speed) for body, speed in motion.relative_speeds.items()},
            "undetermined": motion.undetermined,
        }
        if balance:
            result["torques"] = {body: str(torque) for body, torque in balance.items()}
        print_json(result if ratio is None else {**result, "ratio": str(ratio)})
        return
    print(f"Degrees of freedom: {motion.dof}")
    for body, speed in motion.speeds.items():
        print(f"n({body}) = {_for_people(speed)}")
    for body, speed in motion.relative_speeds.items():
        print(f"n({body}) = {_for_people(speed)} relative to {file.train.carrier(body)}")
    for body, torque in balance.items():
        print(f"M({body}) = {_for_people(torque)}")
    if ratio is not None:
        print(f"n({options.ratio[0]}) / n({options.ratio[1]}) = {_for_people(ratio)}")
    if motion.undetermined:
        print(f"Undetermined: {listed(motion.undetermined)}. Drive or hold another body to fix them.")


def draw(options: Namespace) -> None:
    with _train_file(options.file) as file:
        turning = {body: 1 if speed > 0 else -1 for body, speed in file.given.items() if speed}
        train = arranged(grounded(file.train, file.given.keys() - turning), turning=turning)
        drawing = draw_train(train, turning)
        Path(options.out).write_text(svg(drawing, Path(options.file).stem), encoding="utf-8")


def problems(options: Namespace) -> None:
    bank = map(grader.load_problem, grader.problem_ids())
    rows = [{"id": p.id, "topic": p.topic, "title": in_language(p.title, "en")} for p in bank]
    if options.json:
        print_json(rows)
        return
    width = max(len(row["id"]) for row in rows)
    for row in rows:
        print(f"{row['id']:{width}}  {row['topic']:16}  {row['title']}")


def generate(options: Namespace) -> None:
    problem = grader.load_problem(options.problem)
    wanted, count = 1 if options.source else options.count, 0
    variants = (
        [grader.open_variant(problem)] if options.source else grader.draw_variants(problem, options.seed)
    )
    for count, variant in enumerate(islice(variants, wanted), 1):
        if options.json:
            print_json(variant.as_dict())
        else:
            print(
                variant.code, listed(f"{name} = {value}" for name, value in variant.values.items()), sep="  "
            )
            print(*(f"  {name}: {answer}" for name, answer in variant.key.items()), sep="\n")
        if not sys.stdout.isatty():
            show_progress("Variants", count, wanted)
    if count < wanted:
        print(f"trainbank: only {count} distinct variants of {problem.id} were found.", file=sys.stderr)
