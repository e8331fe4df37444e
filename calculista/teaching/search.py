"""Finds rules by name, item number or word, in either language, with or without accents."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass

from calculista.engine import Displayed
from calculista.engine.derivations import Derivation
from calculista.language import LANGUAGES, Message
from calculista.teaching.index import Entry, RuleIndex

_ITEM = re.compile(r"(\d+|[a-z](?=\.))(\.\d+)*\.?")
# The trade's other words for a rule, by a pattern in its name.
_SYNONYMS = {
    r"^interaction(_section|_member)?$": (
        "flexocompressao flexotracao flexao composta viga-coluna beam-column"
    ),
    r"FLT|_LT": "flambagem lateral com torcao lateral-torsional buckling",
    r"FLM": "flambagem local da mesa flange local buckling",
    r"FLA": "flambagem local da alma web local buckling",
}


@dataclass(frozen=True)
class Listing(Displayed):
    """The rules that a search found."""

    query: str
    entries: tuple[Entry, ...]  # the best matches first


def search(indexes: Iterable[RuleIndex], query: str) -> Listing:
    """Return the rules that match every word of the query.

    Those that it names come first, then those of current editions, then those that match by their
    titles, and among these the main ones. The handbook's script keeps the same order.
    """
    words = fold_text(query).split()
    # An item matches whole parts from its start, so 5.3 finds 5.3.2 but neither 5.30 nor 6.5.3.
    needles = [f" {w.rstrip('.')}." if _ITEM.fullmatch(w) else w for w in words]
    found = []
    for index in indexes:
        for entry in index.entries.values():
            heading, rest = keywords(index, entry)
            if all(needle in heading + rest for needle in needles):
                named = entry.key in query.split(), fold_text(entry.key) in words
                titled = all(needle in heading for needle in needles)
                found.append(((*named, index.is_current, titled, prominence(index, entry)), entry))
    if words:
        found.sort(key=lambda each: each[0], reverse=True)
    return Listing(query, tuple(entry for _, entry in found))


def keywords(index: RuleIndex, entry: Entry) -> tuple[str, str]:
    """Return the text that a search looks through: what names a rule, and what describes it."""
    rule = entry.rule
    numbered = (
        *_in_all_languages([rule.citation]).replace(",", " ").split(),
        *re.split("[ :]", index.title),
    )
    names = entry.key, rule.symbol, rule.symbol.replace("_", ""), index.title.replace(" ", "")
    heading = (
        *(f"{each}." for each in numbered),
        *names,
        _synonyms(rule.name),
        _in_all_languages([Message(rule.title)]),
    )
    labels = (label for branch in rule.cases.branches for label in branch.labels)
    derived = (
        derivation.title for derivation in index.derivations if entry.key in derivation.rules
    )
    rest = _in_all_languages([Message(rule.note), *map(Message, dict.fromkeys(labels)), *derived])
    # A figure in a sentence is no item, so it loses the point that would make it one.
    return fold_text(" " + " ".join(dict.fromkeys(heading))), fold_text(
        " " + rest.replace(".", ",")
    )


def derivation_keywords(index: RuleIndex, derivation: Derivation) -> tuple[str, str]:
    """Return the same two texts for a derivation, which goes by the words of its first rule too."""
    first = next(filter(None, map(index.get, derivation.rules)))
    heading = keywords(index, first)[0], _in_all_languages([derivation.title])
    rest = _in_all_languages([derivation.opening]).replace(".", ",")
    return fold_text(" ".join(heading)), fold_text(f" {rest}")


def prominence(index: RuleIndex, entry: Entry) -> int:
    """Return how central a rule is. Checks, resistances and rules with a derivation are most so."""
    derived = [each.rules for each in index.derivations if entry.key in each.rules]
    concludes = bool(entry.rule.role or re.search(r"_Rd(_|$)", entry.key))
    opens = any(rules[0] == entry.key for rules in derived)
    return 2 * bool(derived) + opens + 2 * concludes + bool(entry.rule.item)


def _synonyms(name: str) -> str:
    return " ".join(words for pattern, words in _SYNONYMS.items() if re.search(pattern, name))


def fold_text(text: str) -> str:
    """Return the text in lower case and without accents, as searches compare it."""
    letters = unicodedata.normalize("NFKD", text.lower())
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return bare.replace("flexo-", "flexo")


def _in_all_languages(messages: Iterable[Message]) -> str:
    return " ".join(
        dict.fromkeys(message.text(language) for message in messages for language in LANGUAGES)
    )
