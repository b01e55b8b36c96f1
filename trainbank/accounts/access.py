from django.core.exceptions import PermissionDenied
from django.http import HttpRequest

from trainbank.accounts.models import User


def user_of(request: HttpRequest) -> User:
    """Whoever is signed in. A guest is refused."""
    if not isinstance(request.user, User):
        raise PermissionDenied
    return request.user


def teacher_of(request: HttpRequest) -> User:
    """The signed-in teacher. Anyone else is refused."""
    if not user_of(request).teaches:
        raise PermissionDenied
    return user_of(request)
