"""Finds problems by words in any of the languages."""

import unicodedata
from functools import lru_cache

from django.utils.translation import override

from grader.problems.text import LANGUAGES
from trainbank.bank.models import Revision, parsed
from trainbank.bank.topics import TOPIC_NAMES

MAX_QUERY = 100


def matches(revision: Revision, query: str) -> bool:
    return all(word in _words(revision.text) for word in _plain(query[:MAX_QUERY]).split())


def _plain(text: str) -> str:
    return unicodedata.normalize("NFKC", text).casefold().replace("-", " ")


@lru_cache(maxsize=1024)
def _words(problem_text: str) -> str:
    problem = parsed(problem_text)
    texts = [problem.title, problem.origin, problem.statement, *(p.prompt for p in problem.parts.values())]
    words = [problem.id, *(wording for text in texts for wording in text.values())]
    for language in LANGUAGES:
        with override(language):
            words.append(str(TOPIC_NAMES[problem.topic]))
    return _plain(" ".join(words))
