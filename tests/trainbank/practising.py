"""Practising through Django's test client."""

from grader.problems.symbols import answer_text
from trainbank.bank.models import Variant

SOURCE = "/problems/two-speed-double-planet/source/"


def deal(client, problem, **form):
    return client.post(f"/problems/{problem}/", form).url


def variant_at(url):
    _, _, problem, code, _ = url.split("/")
    return Variant.objects.get(revision__problem__slug=problem, code=code, in_practice=True).frozen


def answer(client, url, **typed):
    """Answers rightly, but for the parts named."""
    variant = variant_at(url)
    return client.post(
        url, {f"answer-{part}": typed.get(part, answer_text(variant, part)) for part in variant.key}
    )
