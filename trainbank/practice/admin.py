from typing import Any

from django.contrib import admin
from django.http import HttpRequest

from trainbank.accounts.admin import ReadOnlyAdmin
from trainbank.practice.models import Attempt, Exercise


class _GoesWithItsAccount(ReadOnlyAdmin):
    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return request.user.is_superuser


@admin.register(Exercise)
class ExerciseAdmin(_GoesWithItsAccount):
    list_display = ("user", "variant", "tries", "answered_at", "solved_at")
    list_select_related = ("user", "variant")
    search_fields = ("user__username",)


@admin.register(Attempt)
class AttemptAdmin(_GoesWithItsAccount):
    list_display = ("exercise", "answers", "created_at")
    list_select_related = ("exercise__user", "exercise__variant")
