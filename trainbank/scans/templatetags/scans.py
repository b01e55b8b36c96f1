"""What other apps' pages show of scans."""

from typing import Any

from django import template
from django.db.models import Count, Q

from trainbank.courses.models import Student
from trainbank.exams.models import Exam
from trainbank.scans.images import released
from trainbank.scans.models import Page

register = template.Library()


@register.inclusion_tag("scans/own_pages.html")
def own_pages(exam: Exam, student: Student) -> dict[str, Any]:
    return {"pages": released().filter(exam=exam, student=student)}


@register.inclusion_tag("scans/waiting.html")
def pages_waiting(exam: Exam) -> dict[str, Any]:
    counts = exam.scanned_pages.aggregate(
        problems=Count("pk", filter=Q(standing__in=Page.PROBLEMS)),
        unfinished=Count("pk", filter=Q(standing="")),
        keys=Count("pk", filter=Q(is_key=True, standing__in=Page.COUNTED)),
    )
    return {"exam": exam, **counts}
