"""A problem's wording: plain text with `{parameter}` placeholders and `$n_H$` symbols, and nothing else."""

import re
from collections.abc import Mapping
from typing import Annotated, Literal, get_args

from pydantic import Field

from grader.algebra.notation import Math, named

Language = Literal["en", "zh-hans", "zh-hant"]
LANGUAGES: tuple[str, ...] = get_args(Language)

Translations = Annotated[dict[Language, Annotated[str, Field(max_length=4000)]], Field(min_length=1)]
Text = tuple[str | Math, ...]

PLACEHOLDER = re.compile(r"\{(\w+)\}")
_MARKUP = re.compile(r"\$([A-Za-zηΔδ][\w']*)\$|" + PLACEHOLDER.pattern)


def in_language(translations: Mapping[Language, str], language: str | None) -> str:
    """The wording in that language, or else the first that the author gave."""
    first = next(iter(translations.values()), "")
    return next((text for key, text in translations.items() if key == language), first)


def compose(template: str, values: Mapping[str, Text] | None = None) -> Text:
    pieces: list[str | Math] = []
    position = 0
    for match in _MARKUP.finditer(template):
        pieces.append(template[position : match.start()])
        pieces += [named(match[1])] if match[1] else (values or {}).get(match[2], [match[0]])
        position = match.end()
    return tuple(piece for piece in [*pieces, template[position:]] if piece)
