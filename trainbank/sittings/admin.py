from django.contrib import admin

from trainbank.accounts.admin import ReadOnlyAdmin
from trainbank.sittings.models import Allowance, Schedule, Sitting


@admin.register(Schedule)
class ScheduleAdmin(ReadOnlyAdmin):
    list_display = ("exam", "opens_at", "closes_at", "minutes")


@admin.register(Allowance)
class AllowanceAdmin(ReadOnlyAdmin):
    list_display = ("exam", "student", "minutes")


@admin.register(Sitting)
class SittingAdmin(ReadOnlyAdmin):
    list_display = ("exam", "student", "started_at", "deadline", "handed_in_at")
