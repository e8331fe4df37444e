"""The Portuguese catalogue holds every phrase, and nothing else."""

from collections import Counter
from string import Formatter

from babel.messages.pofile import read_po

from calculista.language.messages import translate
from tests.language.phrases import PACKAGE, phrases

ENTRIES = []
for path in (PACKAGE / "language" / "pt_BR").iterdir():
    with path.open("rb") as file:
        ENTRIES += [(entry.id, entry.string) for entry in read_po(file) if entry.id]
CATALOGUE = dict(ENTRIES)


def placeholders(template):
    return {name for _, name, _, _ in Formatter().parse(template) if name}


def test_every_phrase_is_translated_and_every_translation_is_used():
    shown = set(phrases())
    assert [phrase for phrase in shown if not CATALOGUE.get(phrase)] == []
    assert [phrase for phrase in CATALOGUE if phrase not in shown] == []


def test_the_product_reads_the_catalogues_as_babel_does():
    assert {phrase: translate(phrase, "pt") for phrase in CATALOGUE} == CATALOGUE


def test_no_phrase_is_in_two_catalogues():
    assert [k for k, count in Counter(k for k, _ in ENTRIES).items() if count > 1] == []


def test_translations_keep_their_placeholders():
    assert [k for k, v in CATALOGUE.items() if placeholders(k) != placeholders(v)] == []
