"""The Portuguese catalogue holds every phrase, and nothing else."""

from string import Formatter

from babel.messages.pofile import read_po

from tests.language.phrases import PACKAGE, phrases

CATALOGUE = {}
for path in (PACKAGE / "language" / "pt_BR").iterdir():
    with path.open("rb") as file:
        CATALOGUE |= {entry.id: entry.string for entry in read_po(file) if entry.id}


def placeholders(template):
    return {name for _, name, _, _ in Formatter().parse(template) if name}


def test_every_phrase_is_translated_and_every_translation_is_used():
    shown = set(phrases())
    assert [phrase for phrase in shown if not CATALOGUE.get(phrase)] == []
    assert [phrase for phrase in CATALOGUE if phrase not in shown] == []


def test_translations_keep_their_placeholders():
    assert [k for k, v in CATALOGUE.items() if placeholders(k) != placeholders(v)] == []
