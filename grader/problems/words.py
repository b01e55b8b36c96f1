"""The words that a parameter can take as its value, and that a key can be."""

from grader.messages import Message, Translate

CLOCKWISE = "clockwise"

# In arithmetic these stand for a sign.
SIGNS = {"clockwise": 1, "counter-clockwise": -1, "same": 1, "opposite": -1}

_WORDS = {
    message.code: message
    for message in (
        Message("clockwise", "clockwise"),
        Message("counter-clockwise", "counter-clockwise"),
        Message("same", "the same way"),
        Message("opposite", "the opposite way"),
        Message("left", "left-hand"),
        Message("right", "right-hand"),
        Message("open", "open"),
        Message("crossed", "crossed"),
    )
}
_ANSWERS = {
    message.code: message
    for message in (
        Message("up", "↑ up"),
        Message("down", "↓ down"),
        Message("left", "← left"),
        Message("right", "→ right"),
        Message("still", "at rest"),
        Message("yes", "yes"),
        Message("no", "no"),
    )
}


def word(value: str, translate: Translate) -> str:
    return _WORDS[value].render(translate) if value in _WORDS else value


def answer_word(key: str, translate: Translate) -> str:
    return _ANSWERS[key].render(translate) if key in _ANSWERS else word(key, translate)
