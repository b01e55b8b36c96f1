"""Takes sheets in from any source, and decides which are graded, which are repeats and which need review."""

import hashlib
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from django.db import transaction

from trainbank import background
from trainbank.courses.models import Student
from trainbank.exams.models import Exam, Paper
from trainbank.grading.models import Doubt, Sheet, Source, lock
from trainbank.grading.sameness import content

__all__ = ["Doubt", "Handed", "Source", "admit", "forecast", "hand_in", "withdraw"]

Status = Sheet.Status
# A sheet in one of these states is certainly its student's.
OWNED = (*Sheet.WAITING, Status.GRADED, Status.DUPLICATE, Status.FAILED)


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


@transaction.atomic
def withdraw(exam: Exam, keys: Collection[str]) -> None:
    """Takes back the sheets that were handed in under these keys. They stay in the history."""
    lock(exam)
    taken = exam.sheets.filter(key__in=keys).exclude(key="").exclude(status__in=Sheet.RETIRED)
    students = set(taken.values_list("student", flat=True))
    taken.update(status=Status.WITHDRAWN)
    free_duplicates(exam, students)


def free_duplicates(exam: Exam, students: Collection[int | None]) -> None:
    """A sheet that was set aside because of another is graded once that other has gone."""
    owned = list(exam.sheets.filter(student__in=students, status__in=OWNED).only("student", "status", "exam"))
    counts = Counter(sheet.student_id for sheet in owned)
    alone = [s.pk for s in owned if s.status == Status.DUPLICATE and counts[s.student_id] == 1]
    Sheet.objects.filter(pk__in=alone).update(status=Status.PENDING, queued_at=None)
    transaction.on_commit(background.wake)


@dataclass
class Admission:
    new: list[Sheet] = field(default_factory=list)
    repeated: int = 0  # sheets that the exam had already
    replaced: int = 0  # earlier sheets that give way


@transaction.atomic
def admit(
    exam: Exam, sheets: Sequence[Sheet], corrects: bool = False, corrected_places: Collection[str] = ()
) -> Admission:
    """Saves those of the sheets that are new. Each comes with the status that its identity earns.

    A sheet replaces its student's earlier ones if `corrects`, and otherwise only those with its key or from
    one of the `corrected_places`.
    """
    lock(exam)
    intake = _considered(exam, sheets, corrects, corrected_places)
    for start in range(0, len(intake.retired), 5000):
        Sheet.objects.filter(pk__in=intake.retired[start : start + 5000]).update(status=Status.REPLACED)
    Sheet.objects.bulk_create(intake.admission.new, batch_size=1000)
    free_duplicates(exam, intake.bereft)
    return intake.admission


def forecast(exam: Exam, sheets: Sequence[Sheet], corrects: bool) -> Admission:
    """What `admit` would do."""
    return _considered(exam, sheets, corrects, ()).admission


def _considered(exam: Exam, sheets: Sequence[Sheet], corrects: bool, places: Collection[str]) -> "_Intake":
    earlier = exam.sheets.all()
    if all(sheet.key and sheet.student_id for sheet in sheets) and len(sheets) <= 400:
        keys, students = [s.key for s in sheets], [s.student_id for s in sheets]
        earlier = earlier.filter(key__in=keys) | earlier.filter(student__in=students)
    intake = _Intake(list(earlier), corrects, places)
    for sheet in sheets:
        sheet.exam, sheet.fingerprint = exam, _fingerprint(sheet)
    intake.take(sheets)
    return intake


def _fingerprint(sheet: Sheet) -> str:
    identity = "" if sheet.status == Status.PENDING else sheet.identity
    said = [
        sheet.key,
        sheet.student_id,
        sheet.paper_id,
        identity,
        content(sheet),
        sorted(sheet.doubts.items()),
    ]
    return hashlib.blake2b(repr([*said, sheet.stray]).encode(), digest_size=16).hexdigest()


class _Intake:
    def __init__(self, earlier: list[Sheet], corrects: bool, places: Collection[str]) -> None:
        self.corrects, self.places = corrects, places
        self.live = [sheet for sheet in earlier if sheet.status not in Sheet.RETIRED]
        self.seen = {sheet.fingerprint: sheet for sheet in [*earlier, *self.live]}
        self.by_key = {sheet.key: sheet for sheet in [*earlier, *self.live]}
        self.by_student: dict[int | None, list[Sheet]] = defaultdict(list)
        for sheet in self.live:
            if sheet.status in OWNED:
                self.by_student[sheet.student_id].append(sheet)
        self.admission = Admission()
        self.confirmed: set[int] = set()  # earlier sheets that came again
        self.retired: list[int] = []
        self.bereft: set[int | None] = set()  # students who lost a sheet

    def take(self, sheets: Sequence[Sheet]) -> None:
        distinct = {sheet.fingerprint: sheet for sheet in reversed(sheets)}.values()
        new = [sheet for sheet in reversed(distinct) if not self.is_repeat(sheet)]
        self.admission.new, self.admission.repeated = new, len(sheets) - len(new)
        owned = [sheet for sheet in new if sheet.status == Status.PENDING]
        outgoing = self.outgoing(sheets, owned)
        rivals = Counter(sheet.student_id for sheet in owned)
        rivals.update(s.student_id for s in self.live if s.status in OWNED and s.pk not in outgoing)
        for sheet in owned:
            if rivals[sheet.student_id] > 1:
                sheet.status = Status.DUPLICATE
        succeeded = {sheet.student_id for sheet in owned if sheet.status == Status.PENDING}
        for sheet in outgoing.values():
            # Marks stand until the new ones exist: grading a sheet is what retires the one that counted.
            if not (sheet.status == Status.GRADED and sheet.student_id in succeeded):
                self.retired.append(sheet.pk)
                self.bereft.add(sheet.student_id)
        self.admission.replaced = len(outgoing)

    def is_repeat(self, sheet: Sheet) -> bool:
        twin = self.seen.get(sheet.fingerprint)
        if sheet.key:
            last = self.by_key.get(sheet.key)
            is_same = last and last.fingerprint == sheet.fingerprint and last.status != Status.WITHDRAWN
            twin = last if is_same else None
        elif twin and twin.status == Status.REPLACED and self.is_corrected(twin):
            twin = None  # a correction is being undone
        if twin is None and sheet.status == Status.PENDING:
            twin = next(
                (s for s in self.by_student.get(sheet.student_id, ()) if _says_as_much(s, sheet)), None
            )
        if twin:
            self.confirmed.add(twin.pk)
        return twin is not None

    def is_corrected(self, earlier: Sheet) -> bool:
        return self.corrects or (earlier.source == Source.TABLE and earlier.place in self.places)

    def outgoing(self, sheets: Sequence[Sheet], fresh: list[Sheet]) -> dict[int, Sheet]:
        """The earlier sheets that these replace."""
        keys, places = {s.key for s in sheets if s.key}, {s.place for s in sheets}
        students = {s.student_id for s in sheets if s.status in (Status.PENDING, Status.DUPLICATE)}
        students -= {s.student_id for s in sheets if self.was_discarded(s)} - {s.student_id for s in fresh}
        # A file is an edit of one with its name only if they have a row or a student in common.
        places &= {s.place for s in self.live if s.pk in self.confirmed or s.student_id in students}
        unplaced = any(s.status not in OWNED for s in self.live)
        answers = {tuple(content(sheet)) for sheet in fresh} if unplaced else set()

        def gives_way(sheet: Sheet) -> bool:
            if sheet.key in keys:
                return True
            if not self.is_corrected(sheet):
                return False
            if sheet.status in (Status.UNKNOWN, Status.CONFLICT):  # whose it is was never established
                return (sheet.place in places and not sheet.key) or tuple(content(sheet)) in answers
            return sheet.student_id in students

        return {s.pk: s for s in self.live if s.pk not in self.confirmed and gives_way(s)}

    def was_discarded(self, sheet: Sheet) -> bool:
        twin = self.seen.get(sheet.fingerprint)
        return twin is not None and twin.status == Status.DISCARDED


def _says_as_much(earlier: Sheet, sheet: Sheet) -> bool:
    """Whether a sheet adds nothing to one from elsewhere. With doubts, the same text proves nothing."""
    if sheet.doubts or earlier.doubts:
        return False
    return earlier.paper_id == sheet.paper_id and content(earlier) == content(sheet)
