"""The standards, as declarations. No number or formula from a standard lives elsewhere.

Each standard has a folder. `mechanics` holds statics and this program's own models, and
`derivations` shows where the rules come from. docs/rules.md explains how to write a rule.
"""

import re
from itertools import chain

from calculista.clauses import mechanics, nbr6120, nbr6123, nbr8681, nbr8800, nbr14762
from calculista.clauses.cranes import crane_rules
from calculista.engine import Rule, RuleSet, Standard, offices
from calculista.language import Message, unknown
from calculista.registry import Registry

__all__ = [
    "STANDARDS",
    "crane_rules",
    "editions_of",
    "every_rule_set",
    "find_rule_set",
    "find_standard",
    "is_clause",
    "rule_set_with",
]

# Every edition that a project can pin, by title. Those of one subject come oldest first.
STANDARDS: Registry[Standard] = Registry(
    lambda standard: standard.title,
    [
        *nbr8800.STANDARDS,
        *nbr8681.STANDARDS,
        *nbr6123.STANDARDS,
        *nbr6120.STANDARDS,
        *nbr14762.STANDARDS,
    ],
)


def editions_of(subject: str) -> list[Standard]:
    """Return the editions that one key of [standards] may name, oldest first."""
    return [standard for standard in STANDARDS.values() if standard.subject == subject]


def find_standard(title: str, subject: str | None = None) -> Standard:
    """Return a standard or an office's edition by its title, however that is spaced or cased."""
    among = editions_of(subject) if subject else list(STANDARDS.values())
    for standard in among:
        if _plain(standard.title) == _plain(title):
            return standard
    return offices.own_standard(title, among, STANDARDS)


def find_rule_set(title: str) -> RuleSet:
    """Return the main rule set of the edition with that title."""
    return find_standard(title).rule_set


def rule_set_with(standard: Standard, name: str) -> RuleSet:
    """Return the standard's main rule set, or else the first of its calculators, with the rule."""
    known: list[str] = []
    parts = map(standard.part, ("connections", "fatigue", "composite", "vibration"))
    for rule_set in chain([standard.rule_set], filter(None, parts)):
        if name in rule_set.rules:
            return rule_set
        known += rule_set.rules
    raise unknown(Message("unknown rule"), name, dict.fromkeys(known))


def every_rule_set() -> list[RuleSet]:
    """Return every rule set of every standard."""
    return [rule_set for standard in STANDARDS.values() for rule_set in standard.rule_sets]


def is_clause(rule_set: RuleSet, rule: Rule) -> bool:
    """Return whether a rule can be looked up in its edition, as statics and our models cannot."""
    if rule.item or STANDARDS[rule_set.standard_title].items_known:
        return bool(rule.item)
    return not rule.function.__module__.startswith(mechanics.__name__)


def _plain(title: str) -> str:
    return re.sub(r"\s|^abnt", "", title.casefold())
