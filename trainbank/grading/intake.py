"""Takes sheets in from any source, and decides which are graded, which are repeats and which need review."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from django.db import transaction
from django.db.models import QuerySet

from trainbank import background
from trainbank.courses.models import Student
from trainbank.exams.models import Exam, Paper
from trainbank.grading.models import Doubt, Sheet, Source, lock
from trainbank.grading.sameness import says_as_much
from trainbank.grading.weighing import Admission, weigh

__all__ = ["Doubt", "Handed", "Source", "admit", "forecast", "hand_in", "take_back", "withdraw"]

Status = Sheet.Status


@dataclass(frozen=True, kw_only=True)
class Handed:
    key: str  # handing the same key in again replaces the sheet, if anything differs
    source: Source
    student: Student | None
    paper: Paper | None
    answers: Mapping[str, str]  # by column
    doubts: Mapping[str, Doubt] = field(default_factory=dict)
    place: str = ""
    line: int | None = None
    identity: str = ""
    image: str = ""
    is_trial: bool = False


def hand_in(exam: Exam, handed: Iterable[Handed]) -> list[Sheet]:
    """Stores the sheets for grading, and gives those that were new."""
    sheets = []
    for one in handed:
        owner = one.paper.student_id if one.paper else None
        student = one.student.pk if one.student else owner
        sheets.append(
            Sheet(
                source=one.source,
                key=one.key,
                place=one.place[-255:],
                line=one.line,
                identity=one.identity,
                image=one.image,
                is_trial=one.is_trial,
                student_id=student,
                paper=one.paper,
                answers={column: text.replace("\0", "").strip() for column, text in one.answers.items()},
                doubts={column: list(doubt) for column, doubt in one.doubts.items()},
                status=_status(student, one.paper),
            )
        )
    return admit(exam, sheets).new


def _status(student: int | None, paper: Paper | None) -> Status:
    if student is None:
        return Status.UNKNOWN
    if paper is None:
        return Status.NO_PAPER
    return Status.PENDING if paper.student_id in (None, student) else Status.CONFLICT


def withdraw(exam: Exam, keys: Collection[str]) -> None:
    """Takes back the sheets that were handed in under these keys."""
    take_back(exam, exam.sheets.filter(key__in=keys).exclude(key=""))


@transaction.atomic
def take_back(exam: Exam, sheets: QuerySet[Sheet]) -> None:
    """They stay in the history. Where another source had said the same, its sheet takes the place."""
    lock(exam)
    gone = {sheet.student_id: sheet for sheet in sheets.filter(status__in=Sheet.OWNED).order_by("-pk")}
    sheets.exclude(status__in=(Status.REPLACED, Status.DISCARDED)).update(status=Status.WITHDRAWN)
    repeats = exam.sheets.filter(status=Status.REPEAT, student__in=gone)
    heirs = {s.student_id: s.pk for s in repeats if says_as_much(gone[s.student_id], s)}
    Sheet.objects.filter(pk__in=heirs.values()).update(status=Status.DUPLICATE)
    free_duplicates(exam, gone)


def free_duplicates(exam: Exam, students: Collection[int | None]) -> None:
    """A sheet that was set aside because of another is graded once that other has gone."""
    owned = list(
        exam.sheets.filter(student__in=students, status__in=Sheet.OWNED).only("student", "status", "exam")
    )
    counts = Counter(sheet.student_id for sheet in owned)
    alone = [s.pk for s in owned if s.status == Status.DUPLICATE and counts[s.student_id] == 1]
    Sheet.objects.filter(pk__in=alone).update(status=Status.PENDING, queued_at=None)
    transaction.on_commit(background.wake)


@transaction.atomic
def admit(
    exam: Exam, sheets: Sequence[Sheet], corrects: bool = False, corrected_places: Collection[str] = ()
) -> Admission:
    """Saves those of the sheets that are new. Each comes with the status that its identity earns.

    A sheet replaces its student's earlier ones if `corrects`, and otherwise only those with its key or from
    one of the `corrected_places`.
    """
    lock(exam)
    weighed = weigh(exam, sheets, corrects, corrected_places)
    if weighed.ends_trial:
        exam.sheets.filter(is_trial=True).update(status=Status.WITHDRAWN)
    for start in range(0, len(weighed.retired), 5000):
        Sheet.objects.filter(pk__in=weighed.retired[start : start + 5000]).update(status=Status.REPLACED)
    Sheet.objects.bulk_create([*weighed.admission.new, *weighed.repeats], batch_size=1000)
    free_duplicates(exam, weighed.bereft)
    return weighed.admission


def forecast(exam: Exam, sheets: Sequence[Sheet], corrects: bool) -> Admission:
    """What `admit` would do."""
    return weigh(exam, sheets, corrects, ()).admission
