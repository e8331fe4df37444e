"""A rule set is evaluated on demand, over arrays that broadcast against one another."""

from collections.abc import Collection, Mapping
from functools import reduce

import numpy as np
from numpy.typing import ArrayLike

from calculista.engine.arithmetic import Values, anywhere, compare, compute, everywhere, select
from calculista.engine.branches import Branch
from calculista.engine.conditions import Among, Comparison, Condition
from calculista.engine.declarations import Choice, Input, Rule
from calculista.engine.log import record
from calculista.engine.rule_set import RuleSet
from calculista.engine.solved import Solved

_EVERYWHERE, _NOWHERE = np.broadcast_to(True, ()), np.broadcast_to(False, ())


class Evaluation:
    """The values that follow from those supplied: SI floats, or a choice's options as text.

    Any name may be supplied, a rule's too. NaN (or empty text) means "not supplied" going in,
    and "unverified" coming out. A value keeps the smallest shape that its inputs allow, so what
    depends on the member alone is computed once a member.

    A value that its declaration does not allow is unverified too, wherever it came from: a
    negative resistance would otherwise give a ratio under 1, and an infinite one a ratio of 0.

    Each rule that it computes goes into the run's `RuleLog`, unless the evaluation is `tentative`.
    """

    def __init__(
        self, rule_set: RuleSet, supplied: Mapping[str, ArrayLike], *, tentative: bool = False
    ) -> None:
        rule_set.require(supplied)
        record(rule_set)
        self.rule_set, self._tentative = rule_set, tentative
        self._supplied = {
            name: np.asarray(value, dtype=str if isinstance(rule_set[name], Choice) else float)
            for name, value in supplied.items()
        }
        self.shape = np.broadcast_shapes(*{value.shape for value in self._supplied.values()})
        self._values: dict[str, Values] = {}
        self._truths: dict[Condition, Values] = {}

    def __getitem__(self, name: str) -> Values:
        if name not in self._values:
            supplied = self.supplied(name)
            if everywhere(supplied):
                self._values[name] = self._admitted(name)
            elif anywhere(supplied):
                self._values[name] = np.where(supplied, self._admitted(name), self._derive(name))
            else:
                self._values[name] = self._derive(name)
        return self._values[name]

    def whole(self, name: str) -> Values:
        """Return a value broadcast to one entry for every row."""
        return np.broadcast_to(self[name], self.shape)

    def row(self, *index: int) -> "Evaluation":
        """Return the evaluation of one row alone, ready to be traced."""
        rows = {name: np.broadcast_to(v, self.shape)[index] for name, v in self._supplied.items()}
        return Evaluation(self.rule_set, rows)

    def varied(self, changes: Mapping[str, ArrayLike]) -> "Evaluation":
        """Return a new evaluation in which some values are supplied anew."""
        return Evaluation(self.rule_set, {**self._supplied, **changes})

    def supplied(self, name: str) -> Values:
        """Return the rows in which the name was supplied, and is not computed or defaulted."""
        if (value := self._supplied.get(name)) is None:
            return _NOWHERE
        return np.asarray(value != "" if value.dtype.kind == "U" else value == value)

    def takes(self, branch: Branch) -> Values:
        """Return the rows that take a branch. Conditions that no row reaches are not evaluated."""
        rows = _EVERYWHERE
        for condition in branch.conditions:
            truth = self.holds(condition)
            if truth is _EVERYWHERE:
                continue
            rows = truth if rows.ndim == 0 else rows & truth
            if not anywhere(rows):
                break
        return rows

    def holds(self, condition: Condition) -> Values:
        """Return the rows in which a condition holds."""
        if (known := self._truths.get(condition)) is None:
            # The next case asks for the opposite, which comes almost free.
            both = condition, condition.opposite()
            for test, truth in zip(both, map(np.asarray, self._test(condition)), strict=True):
                self._truths[test] = _EVERYWHERE if everywhere(truth) else truth
            return self._truths[condition]
        return known

    def _test(self, condition: Condition) -> tuple[Values, Values]:
        """Return where a condition holds, and where it fails. Unknown rows are in neither."""
        if isinstance(condition, Comparison):
            return compare(condition, self.__getitem__)
        if isinstance(condition, Among):
            chosen = self[condition.name]
            yes = _is_among(chosen, condition.options)
            no = ~yes & (chosen != "")
        else:
            yes = self.supplied(condition.name)
            no = ~yes
        return (no, yes) if condition.negated else (yes, no)

    def _admitted(self, name: str) -> Values:
        declaration, values = self.rule_set[name], self._supplied[name]
        if isinstance(declaration, Choice):
            return _voided(values, ~_is_among(values, declaration.options), "")
        return _voided(values, np.isinf(values) | declaration.forbids(values))

    def _derive(self, name: str) -> Values:
        match self.rule_set[name]:
            case Rule() as rule:
                values = self._apply(rule)
                return _voided(values, rule.forbids(values))
            case Solved() as solved:
                return solved.solve([self[need] for need in solved.needs])
            case Input(default=str(other)):
                return self[other]
            case Input(default=float() | int() as value):
                return np.asarray(value, dtype=float)
            case Choice(default=option):
                return np.asarray(option)
        return np.asarray(np.nan)

    def _apply(self, rule: Rule) -> Values:
        if not self._tentative:
            record(self.rule_set, rule)
        result, answered = np.asarray(np.nan), _NOWHERE
        for branch in rule.cases.branches:
            if branch.expression is None or not anywhere(rows := self.takes(branch)):
                continue
            value = compute(branch.expression, self.__getitem__)
            if everywhere(rows):
                return value
            if anywhere(answered):
                result, answered = select(rows, value, result), answered | rows
            else:
                result, answered = value, rows
        return _voided(result, ~answered)


def _is_among(chosen: Values, options: Collection[str]) -> Values:
    if chosen.size == 1:
        return np.array(chosen.item() in options, ndmin=chosen.ndim)
    return reduce(np.logical_or, (chosen == option for option in options), _NOWHERE)


def _voided(values: Values, rows: Values, void: float | str = np.nan) -> Values:
    """Return the values with the given rows marked as unverified."""
    return np.where(rows, void, values) if anywhere(rows) else values
