from django.contrib import admin

from trainbank.classroom.models import Assignment


@admin.register(Assignment)
class AssignmentAdmin(admin.ModelAdmin):  # type: ignore[type-arg]
    list_display = ("title", "course", "due_at")
    autocomplete_fields = ("course", "problems")
