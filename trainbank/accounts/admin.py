from typing import Any

from django.contrib import admin
from django.contrib.auth.admin import UserAdmin
from django.contrib.auth.models import Group
from django.http import HttpRequest

from trainbank.accounts.models import User

admin.site.site_header = admin.site.site_title = "trainbank"
admin.site.unregister(Group)


class ReadOnlyAdmin(admin.ModelAdmin):  # type: ignore[type-arg]
    """For records that a change by hand would corrupt."""

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False


@admin.register(User)
class AccountAdmin(UserAdmin):  # type: ignore[type-arg]
    list_display = ("username", "name", "is_teacher", "is_superuser", "is_active")
    list_filter = ("is_teacher",)
    search_fields = ("username", "name")
    fieldsets = (
        (
            None,
            {
                "fields": (
                    "username",
                    "name",
                    "password",
                    "is_teacher",
                    "is_active",
                    "is_staff",
                    "is_superuser",
                )
            },
        ),
    )
    add_fieldsets = (
        (None, {"fields": ("username", "name", "usable_password", "password1", "password2", "is_teacher")}),
    )
