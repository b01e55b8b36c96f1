"""Which variants a student can open."""

from itertools import islice

import grader
from grader.problems.variant import SOURCE
from trainbank.bank.freezing import freeze
from trainbank.bank.models import Revision, Variant

_DRAWS = 30


def deal(revision: Revision, other_than: str = "") -> Variant:
    """A fresh variant, and one that is on no exam paper unless the problem has run out of others."""
    drawn = (v for v in grader.draw_variants(revision.definition) if v.code != other_than)
    reserved = Variant.objects.filter(revision__problem=revision.problem_id, in_practice=False)
    chosen = grader.open_variant(revision.definition)
    for chosen in islice(drawn, _DRAWS):
        if not reserved.filter(code=chosen.code).exists():
            break
    return _opened(revision, chosen)


def find(revision: Revision, code: str) -> Variant | None:
    """The variant that a practice link names, as it was first shown."""
    if code == SOURCE:
        stored = revision.variants.filter(code=SOURCE, in_practice=True).first()
        return stored or _opened(revision, grader.open_variant(revision.definition))
    dealt = Variant.objects.filter(revision__problem=revision.problem_id, code=code, in_practice=True)
    return dealt.select_related("revision").order_by("revision__number").last()


def _opened(revision: Revision, variant: grader.Variant) -> Variant:
    row = freeze(revision, [variant])[variant.code]
    row.in_practice = True
    row.save(update_fields=["in_practice"])
    return row
