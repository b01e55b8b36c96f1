"""Progress as charts, of one learner or of a class."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any

from trainbank.bank.mistakes import MISTAKE_NAMES
from trainbank.charts.templatetags.charts import Bar
from trainbank.practice.progress import RECENT, Work, mistake_counts, standings, weakest


def progress_context(work: Sequence[Work]) -> dict[str, Any]:
    topics = standings(work)
    return {
        "standings": topics,
        "weakest": weakest(topics),
        "tried": len(work),
        "solved": sum(standing.solved for standing in topics),
        "at_once": sum(bool(each.solved_at) and not each.mistakes for each in work),
        "mistakes": [Bar(MISTAKE_NAMES[kind], count) for kind, count in mistake_counts(work).most_common()],
        "recent": RECENT,
    }


def shared_mistakes(learners: Iterable[Iterable[Work]]) -> list[Bar]:
    """Each kind of mistake, by how many of the learners have made it."""
    made = Counter(kind for work in learners for kind in mistake_counts(work))
    return [Bar(MISTAKE_NAMES[kind], count) for kind, count in made.most_common()]


def named_mistakes(work: Work) -> list[tuple[object, str]]:
    """Each with what was typed."""
    return [(MISTAKE_NAMES[kind], typed) for _, kind, typed in work.mistakes]
