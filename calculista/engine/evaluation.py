"""Evaluates an edition on demand, over arrays that broadcast against one another."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike

from calculista.engine.arithmetic import Values, compare, compute
from calculista.engine.branches import Branch
from calculista.engine.conditions import Among, Comparison, Condition
from calculista.engine.declarations import Choice, Input, Rule
from calculista.engine.edition import Edition


class Evaluation:
    """The values that follow from those supplied: SI floats, or a choice's options as text.

    Any name may be supplied, a rule's too. NaN (or empty text) means "not supplied" going in,
    and "unverified" coming out. A value keeps the smallest shape that its inputs allow, so what
    depends on the member alone is computed once a member.
    """

    def __init__(self, edition: Edition, supplied: Mapping[str, ArrayLike]) -> None:
        self.edition = edition
        self._supplied = {
            name: np.asarray(value, dtype=str if isinstance(edition[name], Choice) else float)
            for name, value in supplied.items()
        }
        self.shape = np.broadcast_shapes(*(value.shape for value in self._supplied.values()))
        self._values: dict[str, Values] = {}
        self._truths: dict[Condition, Values] = {}

    def __getitem__(self, name: str) -> Values:
        if name not in self._values:
            supplied = self.supplied(name)
            if supplied.all():
                self._values[name] = self._supplied[name]
            elif supplied.any():
                self._values[name] = np.where(supplied, self._supplied[name], self._derive(name))
            else:
                self._values[name] = self._derive(name)
        return self._values[name]

    def row(self, *index: int) -> "Evaluation":
        """One row alone, ready to be traced."""
        rows = {name: np.broadcast_to(v, self.shape)[index] for name, v in self._supplied.items()}
        return Evaluation(self.edition, rows)

    def supplied(self, name: str) -> Values:
        value = self._supplied.get(name, np.asarray(np.nan))
        return np.asarray(value != "" if value.dtype.kind == "U" else ~np.isnan(value))

    def takes(self, branch: Branch) -> Values:
        """The rows that take a branch. Conditions that no row reaches are not evaluated."""
        rows = np.asarray(True)
        for condition in branch.conditions:
            truth = self.holds(condition)
            rows = truth if rows.ndim == 0 else rows & truth
            if not rows.any():
                break
        return rows

    def holds(self, condition: Condition) -> Values:
        if condition not in self._truths:
            truth = self._test(condition)
            self._truths[condition] = np.asarray(True) if truth.all() else truth
        return self._truths[condition]

    def _test(self, condition: Condition) -> Values:
        if isinstance(condition, Comparison):
            return compare(condition, self.__getitem__)
        if isinstance(condition, Among):
            chosen = self[condition.name]
            listed = np.isin(chosen, condition.options)
            return np.asarray((listed != condition.negated) & (chosen != ""))
        return np.asarray(self.supplied(condition.name) != condition.negated)

    def _derive(self, name: str) -> Values:
        match self.edition[name]:
            case Rule() as rule:
                return self._apply(rule)
            case Input(default=str(other)):
                return self[other]
            case Input(default=float() | int() as value):
                return np.asarray(value, dtype=float)
            case Choice(default=option):
                return np.asarray(option)
        return np.asarray(np.nan)

    def _apply(self, rule: Rule) -> Values:
        result = np.asarray(np.nan)
        for branch in rule.cases.branches:
            if branch.expression is None or not (rows := self.takes(branch)).any():
                continue
            value = compute(branch.expression, self.__getitem__)
            if rows.all():
                return value
            result = np.where(rows, value, result)
        return result
