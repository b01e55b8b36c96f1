from django.contrib import admin

from trainbank.accounts.admin import ReadOnlyAdmin
from trainbank.grading.models import Decision, Job, Marking, Regrade, Sheet

admin.site.register([Job, Marking, Regrade, Decision], ReadOnlyAdmin)


@admin.register(Sheet)
class SheetAdmin(ReadOnlyAdmin):
    list_display = ("__str__", "exam", "student", "status")
    list_filter = ("status", "source")
    list_select_related = ("exam", "student")
