"""The problems that a learner has got wrong."""

from collections.abc import Iterable
from dataclasses import dataclass

from trainbank.practice.progress import Work


@dataclass
class Entry:
    work: Work  # the latest that had a mistake
    missed: set[str]  # the parts not since answered right at the first try, with other numbers

    @property
    def parts_to_redo(self) -> str:
        return " ".join(sorted(self.missed))


def notebook(work: Iterable[Work]) -> list[Entry]:
    """One entry for each problem, latest first."""
    entries: dict[str, Entry] = {}
    for each in work:
        entry = entries.get(each.problem, Entry(each, set()))
        entry.missed -= {part for part, score in each.first_scores.items() if score == 1}
        if each.mistakes:
            entries[each.problem] = Entry(each, entry.missed | {part for part, _, _ in each.mistakes})
    return sorted(entries.values(), key=lambda entry: entry.work.answered_at, reverse=True)
