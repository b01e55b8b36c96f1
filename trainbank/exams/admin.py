from django.contrib import admin

from trainbank.accounts.admin import ReadOnlyAdmin
from trainbank.exams.models import Exam, Job, Paper, PaperQuestion, Part, Question


@admin.register(Exam)
class ExamAdmin(ReadOnlyAdmin):
    list_display = ("title", "code", "course", "issued_at", "released_at")
    search_fields = ("title", "code")


@admin.register(Paper)
class PaperAdmin(ReadOnlyAdmin):
    list_display = ("code", "exam", "student", "label")
    list_select_related = ("exam", "student")
    search_fields = ("code", "student__number", "student__name")


@admin.register(Job)
class JobAdmin(ReadOnlyAdmin):
    list_display = ("exam", "name", "percent", "attempts", "failure")


@admin.register(Question)
class QuestionAdmin(ReadOnlyAdmin):
    list_display = ("exam", "number", "revision", "convention")


@admin.register(Part)
class PartAdmin(ReadOnlyAdmin):
    list_display = ("question__exam", "column", "name", "points")
    list_select_related = ("question__exam",)


@admin.register(PaperQuestion)
class PaperQuestionAdmin(ReadOnlyAdmin):
    list_display = ("paper", "question", "variant")
    search_fields = ("paper__code",)
