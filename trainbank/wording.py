"""Turns the engine's messages into sentences in the active language."""

from django.utils.translation import get_language, gettext

from grader import InputError
from grader.messages import Fault, Message
from grader.problems.text import Translations, in_language

MAX_FAULTS = 20


def sentence(message: Message | Fault) -> str:
    return message.render(gettext)


def sentences(error: InputError) -> list[str]:
    return [fault.render(gettext) for fault in error.faults[:MAX_FAULTS]]


def localised(translations: Translations) -> str:
    return in_language(translations, get_language())
