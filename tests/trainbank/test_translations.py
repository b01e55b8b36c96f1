import re

import pytest
from babel.messages.pofile import read_po

from scripts.update_messages import CATALOGUES, extracted


def slots(text):
    return set(re.findall(r"%\(\w+\)s|\$\w+\$", text))


@pytest.mark.parametrize("locale", CATALOGUES)
def test_every_message_is_translated_with_its_placeholders(locale):
    with CATALOGUES[locale].open("rb") as file:
        catalogue = read_po(file)
    messages = [message for message in extracted() if message.id]
    assert len(messages) > 200
    for message in messages:
        english = message.id[0] if message.pluralizable else message.id
        entry = catalogue.get(english)
        assert entry, f"run `make messages` for: {english}"
        translated = entry.string[0] if message.pluralizable else entry.string
        assert translated and not entry.fuzzy, english
        assert slots(translated) == slots(english), english
