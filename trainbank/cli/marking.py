"""`trainbank mark`: one line out for each line in."""

import json
import sys
from argparse import Namespace
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from pydantic import ConfigDict

import grader
from grader.documents.encoding import decode
from grader.documents.reader import Record, validate
from grader.messages import Message
from trainbank.cli.common import print_json, read_file

MAX_BYTES = 100_000_000


class _Request(Record):
    model_config = ConfigDict(extra="ignore")

    problem: str
    variant: str
    answers: dict[str, str | None]


def mark(options: Namespace) -> None:
    """A bad line gets {"error": ...} in its place and the rest are marked. The first is also reported."""
    name = "standard input" if options.file == "-" else options.file
    first_error = None
    for number, line in enumerate(_lines(options.file), 1):
        if not line.strip():
            continue
        try:
            print_json({"marks": _marks(line if isinstance(line, str) else decode(line))})
        except grader.InputError as error:
            print_json({"error": str(error)})
            first_error = first_error or error.at(name, number)
    if first_error:
        raise first_error


def _lines(file: str) -> Iterator[str | bytes]:
    if file == "-":  # line by line, so that a program can wait for each mark
        yield from sys.stdin.buffer
        return
    content = read_file(file, MAX_BYTES)
    try:
        if len(content) > MAX_BYTES:
            raise grader.InputError(
                Message("size", "The file is larger than %(mb)s MB.", mb=MAX_BYTES // 1_000_000)
            )
        yield from decode(content).split("\n")
    except grader.InputError as error:
        raise error.at(file) from None


def _marks(line: str) -> dict[str, Any]:
    try:
        data = json.loads(line, parse_float=str, parse_int=str)  # a number is marked as it was written
    except (ValueError, RecursionError) as error:
        cause = getattr(error, "msg", "nested too deeply")
        raise grader.InputError(
            Message("syntax", "This line is not valid JSON: %(cause)s.", cause=cause)
        ) from None
    request = validate(_Request, data)
    answers = {name: text or "" for name, text in request.answers.items()}
    return {
        name: m.as_dict()
        for name, m in grader.mark(_variant(request.problem, request.variant), answers).items()
    }


@lru_cache(maxsize=1024)
def _variant(problem_id: str, code: str) -> grader.Variant:
    return grader.open_variant(grader.load_problem(problem_id), code)
