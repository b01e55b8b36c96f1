"""A new site has no account. Whoever can read the server's output creates the first one."""

import hashlib
import secrets

from django.db.models import QuerySet

from trainbank.accounts.models import SetupLink, User


def new_token() -> str | None:
    """A token that replaces any earlier one, or None if the site has a teacher already."""
    SetupLink.objects.all().delete()
    if User.objects.filter(is_teacher=True).exists():
        return None
    token = secrets.token_urlsafe(24)
    SetupLink.objects.create(digest=_digest(token))
    return token


def links_for(token: str) -> QuerySet[SetupLink]:
    return SetupLink.objects.filter(digest=_digest(token))


def _digest(token: str) -> str:
    return hashlib.sha256(token.encode()).hexdigest()
