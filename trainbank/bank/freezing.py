"""Stores variants as they are shown."""

from collections.abc import Iterable

import grader
from grader.problems.mistakes import mistakes_as_dict
from trainbank.bank.models import Revision, Variant


def freeze(
    revision: Revision, variants: Iterable[grader.Variant], convention: str = ""
) -> dict[str, Variant]:
    """The stored rows by code. A variant that is stored already keeps the key that it was shown with."""
    rows = {
        v.code: Variant(
            revision=revision,
            code=v.code,
            convention=convention,
            values=v.values,
            key=v.key,
            mistakes=mistakes_as_dict(v),
        )
        for v in variants
    }
    Variant.objects.bulk_create(rows.values(), ignore_conflicts=True)
    return {row.code: row for row in revision.variants.filter(code__in=rows, convention=convention)}
