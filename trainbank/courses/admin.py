from django.contrib import admin

from trainbank.courses.models import Course, JoinRequest, Student


@admin.register(Course)
class CourseAdmin(admin.ModelAdmin):  # type: ignore[type-arg]
    list_display = ("name", "join_code", "is_open", "created_at")
    search_fields = ("name",)
    autocomplete_fields = ("teachers",)


@admin.register(Student)
class StudentAdmin(admin.ModelAdmin):  # type: ignore[type-arg]
    list_display = ("number", "name", "course", "user", "has_left")
    list_select_related = ("course", "user")
    search_fields = ("number", "name")
    autocomplete_fields = ("course", "user")


@admin.register(JoinRequest)
class JoinRequestAdmin(admin.ModelAdmin):  # type: ignore[type-arg]
    list_display = ("user", "name", "student")
    autocomplete_fields = ("student", "user")
