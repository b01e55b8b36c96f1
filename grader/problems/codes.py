"""Variant codes. A code carries the drawn values themselves, so no change to the randomizer can alter it.

    "v", then whole numbers, then two check characters

Each character holds four bits of a number, lowest first, and a fifth bit that says more follow.
"""

import zlib
from collections.abc import Sequence

from grader.messages import InputError, Message, excerpt

_VERSION = "v"
_ALPHABET = "0123456789abcdefghjkmnpqrstvwxyz"
_MAX_LENGTH = 220


def encode(problem_id: str, numbers: Sequence[int]) -> str:
    body = _VERSION
    for number in numbers:
        while number >= 16:
            number, low = divmod(number, 16)
            body += _ALPHABET[16 + low]
        body += _ALPHABET[number]
    check = zlib.crc32(f"{problem_id} {body}".encode())
    return body + _ALPHABET[check % 32] + _ALPHABET[check // 32 % 32]


def decode(problem_id: str, code: str) -> list[int]:
    numbers, number, shift = [], 0, 0
    for character in code[1:_MAX_LENGTH][:-2]:
        more, low = divmod(max(_ALPHABET.find(character), 0), 16)
        number, shift = number | low << shift, shift + 4
        if not more:
            numbers.append(number)
            number = shift = 0
    if not numbers or encode(problem_id, numbers) != code:
        raise bad_code(problem_id, code)
    return numbers


def bad_code(problem_id: str, code: str) -> InputError:
    return InputError(
        Message(
            "variant", "“%(code)s” is not a variant of %(problem)s.", code=excerpt(code), problem=problem_id
        )
    )
