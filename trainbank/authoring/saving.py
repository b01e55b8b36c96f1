"""Checks a teacher's problem, and saves it if it is sound. The text is only ever data."""

import logging
import re
from itertools import count

from django.db import transaction

import grader
from grader.audit import Audit, audit
from grader.documents.reader import with_lines
from grader.messages import Fault, Message
from grader.problems.bank import bank_files
from grader.problems.schema import read_problem
from trainbank.accounts.models import User
from trainbank.bank.models import Problem, Revision
from trainbank.bank.store import save_problem

CHECKED_VARIANTS = 30
# After a field's name, or in brackets, with no wording before it.
_WIDE = re.compile(r" *[A-Za-z0-9_\"'-]+(?: *：|: *[\[{][ -~]*[：，])")

logger = logging.getLogger(__name__)


def examine(text: str, author: User | None, count: int, seed: int = 0) -> Audit:
    """Every fault has its line. A file that cannot be read as a problem gives no variants."""
    try:
        problem = read_problem(text)
    except grader.InputError as error:
        return Audit(_wide_punctuation(text) or list(error.faults))
    try:
        result = audit(problem, count, seed)
    except Exception:  # the author must get their text back, whatever it has led the engine into
        logger.exception("Could not work the problem %s", problem.id)
        message = Message("unworkable", "This problem cannot be worked. The server's log has the cause.")
        result = Audit([Fault(message, ("parts",))])
    faults = [*_id_faults(problem.id, author), *result.faults]
    result.faults = list(with_lines(grader.InputError(*faults), text).faults) if faults else []
    return result


def _wide_punctuation(text: str) -> list[Fault]:
    """What a Chinese keyboard types. It leads to faults that say nothing of it."""
    message = Message(
        "wide", "Outside the wording, type : and , as on an English keyboard, with a space after."
    )
    return [Fault(message, line=n) for n, line in enumerate(text.split("\n"), 1) if _WIDE.match(line)]


def _id_faults(slug: str, author: User | None) -> list[Fault]:
    stored = Problem.objects.filter(slug=slug).first()
    is_own = stored is not None and author is not None and stored.author_id == author.pk
    is_free = slug not in bank_files() and (stored is None or (author is None and stored.author_id is None))
    message = Message("taken", "Another problem has this id. Choose another.")
    return [] if is_own or is_free else [Fault(message, ("id",))]


def save_checked(text: str, author: User | None = None) -> Revision:
    """With no author, the problem is the site's and is listed for everyone."""
    if faults := examine(text, author, CHECKED_VARIANTS).faults:
        raise grader.InputError(*faults)
    with transaction.atomic():
        revision = save_problem(text, author)
        if revision.problem.author != author:  # someone took the id while it was being checked
            raise grader.InputError(*_id_faults(revision.problem.slug, author))
    return revision


def as_copy(revision: Revision) -> str:
    """The text with an id that is free."""
    slug, taken = revision.definition.id, set(Problem.objects.values_list("slug", flat=True))
    free = next(name for n in count(2) if (name := f"{slug[:54].rstrip('-')}-{n}") not in taken)
    return re.sub(rf"""(\bid["']?: *["']?){slug}\b""", rf"\g<1>{free}", revision.text, count=1)
