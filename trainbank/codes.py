"""Codes for classes, exams and papers, made to be copied by hand and to pass through a spreadsheet."""

import re
import secrets
import unicodedata

# No vowels, 0 or 1: nothing to misread, and no month name or 1E5 for a spreadsheet to convert.
_LETTERS = "BCDFGHJKLMNPQRSTVWXYZ"
_ALPHABET = "23456789" + _LETTERS


def new_code(length: int = 6) -> str:
    """The last character is a check. The alphabet's size is prime, so one slip or swap never gives a code."""
    body = secrets.choice(_LETTERS) + "".join(secrets.choice(_ALPHABET) for _ in range(length - 2))
    check = sum(weight * _ALPHABET.index(character) for weight, character in enumerate(body, 1))
    return body + _ALPHABET[check % len(_ALPHABET)]


def as_code(typed: str) -> str:
    return re.sub(r"[\s-]", "", unicodedata.normalize("NFKC", typed)).upper()
