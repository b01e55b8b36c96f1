"""Which variants a student can open, and which comes next."""

from collections import Counter
from collections.abc import Collection, Sequence
from itertools import islice
from random import choice

import grader
from grader.problems.randomizer import part_choices
from grader.problems.variant import SOURCE
from trainbank.bank.freezing import freeze
from trainbank.bank.models import Revision, Variant
from trainbank.bank.store import current_revisions
from trainbank.exams.secrecy import gives_away, held_codes
from trainbank.practice.progress import Work, standings, weakest

_DRAWS = 60


def deal(revision: Revision, seen: Collection[str] = (), parts: Collection[str] = ()) -> Variant | None:
    """A variant that asks as many of those parts as can be, and is new to the learner if any is.

    None if all that were drawn are on exam papers.
    """
    problem, is_secret = revision.definition, gives_away(revision.problem_id)
    choices = part_choices(problem)
    most = max(len({*names} & {*parts}) for names in choices)
    asked = choice([names for names in choices if len({*names} & {*parts}) == most]) if most else None
    chosen = None
    for variant in islice(grader.draw_variants(problem, parts=asked), _DRAWS):
        if not is_secret(variant):
            chosen = variant
            if variant.code not in seen:
                break
    return _opened(revision, chosen) if chosen else None


def find(revision: Revision, code: str) -> Variant | None:
    """The variant that a practice link names, as it was first shown."""
    if code == SOURCE:
        if is_source_held(revision):
            return None
        stored = revision.variants.filter(code=SOURCE, in_practice=True).first()
        return stored or _opened(revision, grader.open_variant(revision.definition))
    dealt = Variant.objects.filter(revision__problem=revision.problem_id, code=code, in_practice=True)
    found = dealt.select_related("revision").order_by("revision__number").last()
    return found if found and not gives_away(revision.problem_id)(found.frozen) else None


def is_source_held(revision: Revision) -> bool:
    """As it is while an exam asks for the problem's formula."""
    return SOURCE in held_codes(revision.problem_id)


def stand_in(revision: Revision) -> Variant | None:
    """For a held source: the same numbers each time, so that following a link does not deal anew."""
    is_secret = gives_away(revision.problem_id)
    opened = revision.variants.filter(in_practice=True).exclude(code=SOURCE).order_by("pk")
    return next((row for row in opened[:_DRAWS] if not is_secret(row.frozen)), None) or deal(revision)


def _opened(revision: Revision, variant: grader.Variant) -> Variant:
    row = freeze(revision, [variant])[variant.code]
    row.in_practice = True
    row.save(update_fields=["in_practice"])
    return row


def next_problem(work: Sequence[Work], topic: str = "") -> Revision:
    """In that topic or else the weakest: the easiest of the problems solved least often."""
    bank = current_revisions()
    offered = {revision.definition.topic for revision in bank}
    if topic not in offered:
        topic = weakest([standing for standing in standings(work) if standing.topic in offered]).topic
    solved, last = Counter(each.problem for each in work if each.solved_at), work[-1].problem if work else ""
    return min(
        (revision for revision in bank if revision.definition.topic == topic),
        key=lambda r: (r.definition.id == last, solved[r.definition.id], r.definition.difficulty),
    )
