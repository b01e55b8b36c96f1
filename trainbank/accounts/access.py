from django.core.exceptions import PermissionDenied
from django.http import HttpRequest

from trainbank.accounts.models import User


def teacher_of(request: HttpRequest) -> User:
    """The signed-in teacher. Anyone else is refused."""
    user = request.user
    if not isinstance(user, User) or not (user.is_teacher or user.is_superuser):
        raise PermissionDenied
    return user
