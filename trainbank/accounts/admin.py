from django.contrib import admin
from django.contrib.auth.admin import UserAdmin
from django.contrib.auth.models import Group

from trainbank.accounts.models import User

admin.site.site_header = admin.site.site_title = "trainbank"
admin.site.unregister(Group)


@admin.register(User)
class AccountAdmin(UserAdmin):  # type: ignore[type-arg]
    list_display = ("username", "is_teacher", "is_superuser", "is_active")
    list_filter = ("is_teacher",)
    fieldsets = (
        (None, {"fields": ("username", "password", "is_teacher", "is_active", "is_staff", "is_superuser")}),
    )
    add_fieldsets = (
        (None, {"fields": ("username", "usable_password", "password1", "password2", "is_teacher")}),
    )
