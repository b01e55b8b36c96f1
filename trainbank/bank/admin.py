from django.contrib import admin
from django.http import HttpRequest

from trainbank.accounts.admin import ReadOnlyAdmin
from trainbank.bank.models import Problem, Revision, Variant


@admin.register(Problem)
class ProblemAdmin(admin.ModelAdmin):  # type: ignore[type-arg]
    """A problem's text is changed in the editor, which checks it."""

    list_display = ("slug", "topic", "author", "is_listed")
    list_filter = ("topic", "is_listed")
    list_select_related = ("author",)
    search_fields = ("slug",)
    readonly_fields = ("slug", "topic", "current")
    autocomplete_fields = ("author",)

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False


@admin.register(Revision)
class RevisionAdmin(ReadOnlyAdmin):
    list_display = ("problem", "number", "created_at")
    search_fields = ("problem__slug",)


@admin.register(Variant)
class VariantAdmin(ReadOnlyAdmin):
    list_display = ("code", "revision", "in_practice")
    list_select_related = ("revision__problem",)
    search_fields = ("code", "revision__problem__slug")
