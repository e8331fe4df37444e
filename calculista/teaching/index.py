"""The index of an edition's rules, across its rule sets for members, joints and other parts."""

from dataclasses import dataclass
from functools import cache, cached_property
from itertools import count

from calculista.clauses import STANDARDS, editions_of, find_standard
from calculista.engine import Declaration, Rule, RuleSet, Standard, offices
from calculista.engine.derivations import Argument, Derivation
from calculista.language import InputError, Message, unknown

_SUBJECTS = ("steel", "wind", "actions", "loads")  # These come first, in this order.


@dataclass(frozen=True, eq=False)
class Entry:
    """One rule in an index, with the rule set that it is evaluated in."""

    key: str  # the rule's name, with a number after it if an earlier rule has that name
    edition: RuleSet
    rule: Rule


class RuleIndex:
    """Every rule of one edition of a standard, each under a key of its own."""

    def __init__(self, standard: Standard) -> None:
        self.standard = standard
        self.edition = standard.rule_set
        self.title = standard.title

    @cached_property
    def entries(self) -> dict[str, Entry]:
        """The entries by key. A rule that several rule sets share is listed once."""
        found: dict[object, Entry] = {}
        keys: set[str] = set()
        for rule_set in self._editions():
            for name, rule in rule_set.rules.items():
                if (name, rule.function) not in found:
                    options = (f"{name}-{n}" if n > 1 else name for n in count(1))
                    keys.add(key := next(each for each in options if each not in keys))
                    found[name, rule.function] = Entry(key, rule_set, rule)
        return {entry.key: entry for entry in found.values()}

    def get(self, key: str) -> Entry | None:
        """Return the entry of a key, or None if there is none."""
        if key in self.edition.rules:  # most are, and then nothing else need be assembled
            return Entry(key, self.edition, self.edition.rules[key])
        return self.entries.get(key)

    def entry(self, key: str) -> Entry:
        """Return the entry of a key, or raise an InputError that suggests others."""
        if entry := self.get(key):
            return entry
        users = tuple(k for k, each in self.entries.items() if key in each.rule.dependencies)
        if users:
            raise InputError(
                Message(
                    "{name} is an input, not a rule; among those that read it: {names}",
                    name=key,
                    names=users[:8],
                )
            )
        raise unknown(Message("unknown rule"), key, self.entries)

    def key_for(self, declaration: Declaration) -> str | None:
        """Return the key under which a declaration is listed, or None if it is not listed."""
        function = declaration.function if isinstance(declaration, Rule) else None
        return self._keys.get((declaration.name, function))

    @cached_property
    def is_current(self) -> bool:
        """Whether it is the newest edition of its standard, or an office's amendment of that."""
        return self.edition.standard_title == editions_of(self.standard.subject)[-1].title

    @property
    def others(self) -> list["RuleIndex"]:
        """The indexes of the other editions of the same standard, oldest first."""
        editions = editions_of(self.standard.subject)
        return [_index(standard) for standard in editions if standard is not self.standard]

    @cached_property
    def derivations(self) -> tuple[Derivation, ...]:
        """The derivations that hold for this edition."""
        from calculista.clauses.derivations import DERIVATIONS

        return tuple(
            derivation
            for derivation in DERIVATIONS
            if self.edition.standard_title in derivation.editions
        )

    def argument(self, derivation: Derivation) -> Argument | None:
        """Return a derivation worked in this edition, or None if an office replaced its rules."""
        home = next(filter(None, map(self.get, derivation.rules))).edition
        return _argued(derivation, home)

    @cached_property
    def _keys(self) -> dict[object, str]:
        return {(each.rule.name, each.rule.function): key for key, each in self.entries.items()}

    def _editions(self) -> list[RuleSet]:
        """Return the rule sets to list. An office can amend only those for members and joints."""
        if not self.edition.own:
            return self.standard.rule_sets
        return [self.edition, *filter(None, [self.standard.part("connections")])]


def rule_index(name: str) -> RuleIndex:
    """Return the index of the edition with a given title."""
    return _index(find_standard(name))


def every_index() -> list[RuleIndex]:
    """Return the index of every standard, newest edition first, and then the offices' own."""
    subjects = dict.fromkeys([*_SUBJECTS, *(each.subject for each in STANDARDS.values())])
    standards = (each.title for subject in subjects for each in reversed(editions_of(subject)))
    return [rule_index(title) for title in (*standards, *offices.titles())]


@cache
def _index(standard: Standard) -> RuleIndex:
    return RuleIndex(standard)


@cache
def _argued(derivation: Derivation, rule_set: RuleSet) -> Argument | None:
    originals = {name: rule.replaces for name, rule in rule_set.rules.items() if rule.replaces}
    argument = derivation.argued(rule_set, rule_set.rules | originals)
    return None if originals.keys() & argument.cited else argument
