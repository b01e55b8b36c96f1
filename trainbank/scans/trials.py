"""Key sheets, with which a school tries its printer and scanner. They count only until real answers come."""

from collections.abc import Mapping

from django.db.models import Q, QuerySet, Sum

import grader
from trainbank.exams.models import Exam, Paper
from trainbank.grading.models import Sheet, Source
from trainbank.scans.entries import Cause, Reading
from trainbank.scans.models import Page
from trainbank.scans.printing import asked_on


def checked(exam: Exam, paper: Paper, readings: Mapping[str, Reading]) -> dict[str, int]:
    """How many of a key sheet's answers are in bubbles, and how many of those were read rightly."""
    asked = asked_on(exam, [paper])[paper.pk]
    bubbled = [
        (*asked[column], reading) for column, reading in readings.items() if reading.cause != Cause.FORMULA
    ]
    right = sum(
        not cause and grader.mark(variant, {name: text}, scale=exam.scale)[name].score == 1
        for variant, name, (text, cause) in bubbled
    )
    return {"key_answers": len(bubbled), "key_answers_right": right}


def trial_of(exam: Exam) -> dict[str, int]:
    pages = exam.scanned_pages.filter(is_discarded=False)
    return pages.aggregate(right=Sum("key_answers_right", default=0), total=Sum("key_answers", default=0))


def other_sheets() -> QuerySet[Sheet]:
    """Those that came in tables or online."""
    stands = ~Q(status__in=Sheet.RETIRED) | Q(status=Sheet.Status.REPEAT)  # a right sheet repeats its key
    return Sheet.objects.filter(stands).exclude(source=Source.SCAN)


def overtaken() -> QuerySet[Page]:
    """Key sheets that still count, although their exam now has other sheets."""
    counted = Page.objects.filter(is_key=True, standing__in=Page.COUNTED)
    return counted.filter(exam__in=other_sheets().filter(exam__in=counted.values("exam")).values("exam"))
