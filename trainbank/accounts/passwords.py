"""First passwords: handed out on paper by a teacher, and replaced at the first sign-in."""

import secrets

from django.contrib.auth.hashers import PBKDF2PasswordHasher
from django.utils.crypto import salted_hmac

from trainbank.accounts.models import User

_ALPHABET = "23456789abcdefghjkmnpqrstuvwxyz"  # nothing that can be misread
_LENGTH = 10
# A random password needs little stretching, and the usual amount would take minutes for a roster.
_ITERATIONS = 2000


def first_password(user: User) -> str:
    """Derived from the site's secret key, so it can be printed again although it is stored nowhere."""
    digest = salted_hmac("first password", user.first_password_seed, algorithm="sha256").digest()
    number = int.from_bytes(digest)
    return "".join(_ALPHABET[number // len(_ALPHABET) ** n % len(_ALPHABET)] for n in range(_LENGTH))


def give_first_password(user: User) -> None:
    """The caller saves the user."""
    hasher, user.first_password_seed = PBKDF2PasswordHasher(), secrets.token_hex(16)
    user.password = hasher.encode(first_password(user), hasher.salt(), _ITERATIONS)
