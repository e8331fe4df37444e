"""The record of the rules that a run relied on, which the engine keeps as it evaluates them."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from calculista.engine.declarations import Rule
from calculista.engine.rule_set import RuleSet

_recording: ContextVar["RuleLog | None"] = ContextVar("rule log", default=None)


class RuleLog:
    """The rule sets that a run used, and the rules that it computed.

    While the log is recording, every `Evaluation` enters itself, so no caller has to remember to.
    The exception is one marked `tentative`, which searches many rows for the worst. Whoever makes
    such a search adds the rules of the rows that it keeps.
    """

    def __init__(self) -> None:
        self.rule_sets: dict[RuleSet, None] = {}
        self._rules: dict[tuple[Rule, str], RuleSet] = {}

    @contextmanager
    def recording(self) -> Iterator[None]:
        """Record all that this thread or task evaluates until the block ends."""
        token = _recording.set(self)
        try:
            yield
        finally:
            _recording.reset(token)

    def add(self, rule_set: RuleSet, rules: Iterable[Rule] = ()) -> None:
        """Enter a rule set, and those of its rules that were computed."""
        self.rule_sets[rule_set] = None
        for rule in rules:
            self._rules[rule, rule_set.standard_title] = rule_set

    @property
    def rules(self) -> list[tuple[RuleSet, Rule]]:
        """The rules that were computed, each with a rule set that has it, less an office's own."""
        return [(rule_set, rule) for (rule, _), rule_set in self._rules.items() if not rule.own]

    @property
    def weak_rules(self) -> list[tuple[str, Rule]]:
        """The standards' rules whose evidence is weak, each with its edition's title, in order."""
        weak = {(s.standard_title, r.item, r.title): r for s, r in self.rules if r.evidence.weak}
        return [(key[0], weak[key]) for key in sorted(weak)]


def record_all(other: RuleLog) -> None:
    """Enter all that another log holds in the log that is recording, if one is."""
    if log := _recording.get():
        log.rule_sets |= other.rule_sets
        log._rules |= other._rules


def record(rule_set: RuleSet, *rules: Rule) -> None:
    """Enter a rule set and some of its rules in the log that is recording, if one is."""
    if log := _recording.get():
        log.add(rule_set, rules)
