"""Reads YAML or JSON into a pydantic model, with faults that name the line and the field.

Scalars stay text until the model says what they are. YAML's own guesses would turn the body
`no` into False, `010` into 8 and `0.1` into a float.
"""

import json
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import TypeVar

import yaml
from pydantic import BaseModel, ConfigDict, ValidationError
from pydantic_core import ErrorDetails
from yaml.composer import Composer
from yaml.resolver import Resolver

from grader.documents.encoding import decode
from grader.messages import Fault, InputError, Message, excerpt

MAX_BYTES = 200_000
MAX_VALUES = 20_000  # counted with aliases expanded
MAX_DEPTH = 20

Path = tuple[str | int, ...]


class Record(BaseModel):
    """Part of a document: immutable, and a misspelt field is a fault."""

    model_config = ConfigDict(frozen=True, extra="forbid", coerce_numbers_to_str=True)


R = TypeVar("R", bound=Record)


def read_document(model: type[R], source: str | bytes, file: str = "") -> R:
    lines: dict[Path, int] = {}
    try:
        if len(source) > MAX_BYTES:
            raise InputError(Message("size", "The file is larger than %(kb)s kB.", kb=MAX_BYTES // 1000))
        root = _compose(decode(source) if isinstance(source, bytes) else source)
        return validate(model, _plain(root, (), lines))
    except InputError as error:
        raise _placed(error, lines).at(file) from None


def with_lines(error: InputError, source: str) -> InputError:
    """Faults that were found after a document was read, each with the line of its field."""
    lines: dict[Path, int] = {}
    _plain(_compose(source), (), lines)
    return _placed(error, lines)


def validate(model: type[R], data: object) -> R:
    try:
        return model.model_validate(data)
    except ValidationError as error:
        raise InputError(*(fault for details in error.errors() for fault in _faults(details))) from None


def _compose(text: str) -> yaml.Node:
    try:
        root = _nodes(_without_json_tabs(text))
    except RecursionError:
        raise InputError(_too_complex()) from None
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        cause = getattr(error, "problem", None) or getattr(error, "reason", "")
        message = Message("syntax", "This is not valid YAML or JSON: %(cause)s.", cause=cause)
        raise InputError(Fault(message, line=mark.line + 1 if mark else None)) from None
    if root is None:
        raise InputError(Message("empty", "The file is empty."))
    return root


def _nodes(text: str) -> yaml.Node | None:
    """libyaml is much faster. What it refuses goes to PyYAML's own parser, which says more of the cause."""
    if yaml.__with_libyaml__:
        with suppress(yaml.YAMLError, UnicodeError):
            return _Composer(text).get_single_node()
    root: yaml.Node | None = yaml.compose(text, yaml.SafeLoader)
    return root


class _Composer(Composer, Resolver):
    """Makes nodes of libyaml's events. CSafeLoader does so in C, where deep nesting overflows the stack."""

    def __init__(self, text: str) -> None:
        Composer.__init__(self)
        Resolver.__init__(self)
        parser = yaml.CBaseLoader(text)
        self.check_event, self.peek_event = parser.check_event, parser.peek_event
        self.get_event = parser.get_event


def _without_json_tabs(text: str) -> str:
    """JSON may be indented with tabs, which YAML forbids."""
    try:
        json.loads(text)
    except ValueError:
        return text
    return text.replace("\t", " ")


def _too_complex() -> Message:
    return Message("size", "The file holds too many values, or nests them too deeply.")


def _plain(node: yaml.Node, path: Path, lines: dict[Path, int]) -> object:
    lines.setdefault(path, node.start_mark.line + 1)
    if len(lines) > MAX_VALUES or len(path) > MAX_DEPTH:
        raise InputError(_too_complex())
    if isinstance(node, yaml.SequenceNode):
        return [_plain(item, (*path, index), lines) for index, item in enumerate(node.value)]
    if isinstance(node, yaml.ScalarNode):
        return _text(node)
    fields = {}
    for key, value in node.value:
        line = key.start_mark.line + 1
        if not isinstance(key, yaml.ScalarNode):
            raise InputError(Fault(Message("key", "A field's name must be plain text."), path, line))
        name = _text(key)
        if (*path, name) in lines:
            raise InputError(Fault(Message("twice", "This is given twice."), (*path, name), line))
        lines[*path, name] = line
        if value.tag != "tag:yaml.org,2002:null":  # an empty field is a field left out
            fields[name] = _plain(value, (*path, name), lines)
    return fields


def _text(node: yaml.ScalarNode) -> str:
    # JSON writes a rare character as two escapes, which YAML leaves as two halves.
    return (
        str(node.value)
        .encode("utf-16", "surrogatepass")
        .decode("utf-16", "replace")
        .replace("\0", "")
        .strip()
    )


def _placed(error: InputError, lines: dict[Path, int]) -> InputError:
    return InputError(*(replace(f, line=f.line or _line_of(f.path, lines)) for f in error.faults))


def _line_of(path: Path, lines: dict[Path, int]) -> int | None:
    return next((lines[path[:n]] for n in range(len(path), 0, -1) if path[:n] in lines), None)


def _faults(details: ErrorDetails) -> Iterator[Fault]:
    path = tuple(step for step in details["loc"] if step != "[key]")
    cause = details.get("ctx", {}).get("error")
    if isinstance(cause, InputError):
        yield from (replace(fault, path=path + fault.path) for fault in cause.faults)
    else:
        yield Fault(_explain(details), path)


def _explain(details: ErrorDetails) -> Message:
    value, limits = excerpt(details["input"]), details.get("ctx", {})
    match details["type"]:
        case "missing":
            return Message("missing", "This field is missing.")
        case "extra_forbidden":
            return Message("unknown-field", "There is no such field. Check its spelling.")
        case "model_type" | "dict_type":
            return Message("type", "Expected fields written as name: value, not “%(value)s”.", value=value)
        case "tuple_type" | "list_type":
            return Message("type", "Expected a list, not “%(value)s”.", value=value)
        case "literal_error":
            expected = limits["expected"].replace(" or ", ", ").replace("'", "")
            return Message("choice", "“%(value)s” is not one of: %(choices)s.", value=value, choices=expected)
        case "too_short" | "string_too_short":
            return Message("short", "Too short: the least is %(limit)s.", limit=limits["min_length"])
        case "too_long" | "string_too_long":
            return Message("long", "Too long: the limit is %(limit)s.", limit=limits["max_length"])
        case "greater_than_equal":
            return Message("small", "This must be at least %(limit)s.", limit=limits["ge"])
        case "less_than_equal":
            return Message("large", "This must be at most %(limit)s.", limit=limits["le"])
        case "int_parsing" | "decimal_parsing" | "float_parsing" | "finite_number":
            return Message("number", "“%(value)s” is not a number that can be used here.", value=value)
    return Message("value", "“%(value)s” cannot be used here: %(cause)s.", value=value, cause=details["msg"])
