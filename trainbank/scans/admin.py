from django.contrib import admin

from trainbank.accounts.admin import ReadOnlyAdmin
from trainbank.scans.models import Page, Scan


@admin.register(Scan)
class ScanAdmin(ReadOnlyAdmin):
    list_display = ("name", "exam", "uploaded_at")


@admin.register(Page)
class PageAdmin(ReadOnlyAdmin):
    list_display = ("__str__", "exam", "student", "outcome", "standing", "attempts")
    list_filter = ("outcome", "standing")
    list_select_related = ("scan", "exam", "student")
