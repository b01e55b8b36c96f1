"""Weighs incoming sheets against an exam's earlier ones: which are new, which repeat and which replace."""

import hashlib
from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field

from trainbank.exams.models import Exam
from trainbank.grading.models import Sheet, Source
from trainbank.grading.sameness import content, says_as_much

Status = Sheet.Status


@dataclass
class Admission:
    new: list[Sheet] = field(default_factory=list)
    repeated: int = 0  # sheets that the exam had already
    replaced: int = 0  # earlier sheets that give way


def weigh(exam: Exam, sheets: Sequence[Sheet], corrects: bool, places: Collection[str]) -> "Weighing":
    """It writes nothing to the database."""
    earlier = exam.sheets.all()
    if is_real := not any(sheet.is_trial for sheet in sheets):
        earlier = earlier.filter(is_trial=False)
    if all(sheet.key and sheet.student_id for sheet in sheets) and len(sheets) <= 400:
        keys, students = [s.key for s in sheets], [s.student_id for s in sheets]
        earlier = earlier.filter(key__in=keys) | earlier.filter(student__in=students)
    weighing = Weighing(list(earlier), corrects, places)
    for sheet in sheets:
        sheet.exam, sheet.fingerprint = exam, _fingerprint(sheet)
    weighing.take(sheets)
    weighing.ends_trial = is_real and bool(weighing.admission.new)
    return weighing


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


class Weighing:
    def __init__(self, earlier: list[Sheet], corrects: bool, places: Collection[str]) -> None:
        self.corrects, self.places = corrects, places
        self.earlier_repeats = [sheet for sheet in earlier if sheet.status == Status.REPEAT]
        earlier = [sheet for sheet in earlier if sheet.status != Status.REPEAT]
        self.live = [sheet for sheet in earlier if sheet.status not in Sheet.RETIRED]
        self.seen = {sheet.fingerprint: sheet for sheet in [*earlier, *self.live]}
        self.by_key = {sheet.key: sheet for sheet in [*earlier, *self.live]}
        self.by_student: dict[int | None, list[Sheet]] = defaultdict(list)
        for sheet in self.live:
            if sheet.status in Sheet.OWNED:
                self.by_student[sheet.student_id].append(sheet)
        self.admission = Admission()
        self.ends_trial = False  # real answers have come, so key sheets stop counting
        self.confirmed: set[int] = set()  # earlier sheets that came again
        self.repeats: list[Sheet] = []  # kept in case the sheet that they repeat is taken back
        self.retired: list[int] = []
        self.bereft: set[int | None] = set()  # students who lost a sheet

    def take(self, sheets: Sequence[Sheet]) -> None:
        blank = {(sheet.student_id, sheet.place) for sheet in sheets if sheet.status == Status.WITHDRAWN}
        sheets = [sheet for sheet in sheets if sheet.status != Status.WITHDRAWN]
        distinct = {sheet.fingerprint: sheet for sheet in reversed(sheets)}.values()
        new = [sheet for sheet in reversed(distinct) if not self.is_repeat(sheet)]
        self.admission.new, self.admission.repeated = new, len(sheets) - len(new)
        owned = [sheet for sheet in new if sheet.status == Status.PENDING]
        outgoing = self.outgoing(sheets, owned) | self.emptied(sheets, blank)
        rivals = Counter(sheet.student_id for sheet in owned)
        rivals.update(s.student_id for s in self.live if s.status in Sheet.OWNED and s.pk not in outgoing)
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
        self.settle_repeats(sheets)

    def is_repeat(self, sheet: Sheet) -> bool:
        twin = self.seen.get(sheet.fingerprint)
        if sheet.key:
            last = self.by_key.get(sheet.key)
            is_same = last and last.fingerprint == sheet.fingerprint and last.status != Status.WITHDRAWN
            twin = last if is_same else None
        elif twin and self.comes_back(twin, sheet):
            twin = None
        own = self.by_student.get(sheet.student_id, []) if sheet.status == Status.PENDING else []
        twin = twin or next((other for other in own if says_as_much(other, sheet)), None)
        if twin:
            self.confirmed.add(twin.pk)
            if twin in own and (twin.key, twin.job_id) != (sheet.key, sheet.job_id):
                self.repeats.append(sheet)
        return twin is not None

    def comes_back(self, twin: Sheet, row: Sheet) -> bool:
        """Whether a row that has come before counts anew: it was taken back, or its correction is undone."""
        is_needed = row.status == Status.PENDING and not self.by_student.get(row.student_id)
        is_undone = twin.status == Status.REPLACED and (is_needed or self.is_corrected(twin))
        return is_undone or twin.status == Status.WITHDRAWN

    def settle_repeats(self, sheets: Sequence[Sheet]) -> None:
        """Each is kept once, and only for as long as its source still says it."""
        keys, said = {s.key for s in sheets if s.key}, {s.fingerprint for s in self.repeats}
        self.retired += [s.pk for s in self.earlier_repeats if s.key in keys and s.fingerprint not in said]
        kept = {(sheet.fingerprint, sheet.job_id) for sheet in self.earlier_repeats}
        self.repeats = [sheet for sheet in self.repeats if (sheet.fingerprint, sheet.job_id) not in kept]
        for sheet in self.repeats:
            sheet.status = Status.REPEAT

    def emptied(self, sheets: Sequence[Sheet], blank: set[tuple[int | None, str]]) -> dict[int, Sheet]:
        """Earlier rows that an edit of their file leaves blank. A row in common shows that it is an edit."""
        said = {sheet.fingerprint for sheet in sheets}
        edited = {(s.job_id, s.place) for s in (*self.live, *self.earlier_repeats) if s.fingerprint in said}
        return {
            s.pk: s
            for s in self.live
            if (s.student_id, s.place) in blank and (s.job_id, s.place) in edited
            if s.pk not in self.confirmed and self.is_corrected(s)
        }

    def is_corrected(self, earlier: Sheet) -> bool:
        return self.corrects or (earlier.source == Source.TABLE and earlier.place in self.places)

    def outgoing(self, sheets: Sequence[Sheet], fresh: list[Sheet]) -> dict[int, Sheet]:
        """The earlier sheets that these replace."""
        keys, places = {s.key for s in sheets if s.key}, {s.place for s in sheets}
        students = {s.student_id for s in sheets if s.status in (Status.PENDING, Status.DUPLICATE)}
        students -= {s.student_id for s in sheets if self.was_discarded(s)} - {s.student_id for s in fresh}
        # A file is an edit of one with its name only if they have a row or a student in common.
        places &= {s.place for s in self.live if s.pk in self.confirmed or s.student_id in students}
        unplaced = any(s.status not in Sheet.OWNED for s in self.live)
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
