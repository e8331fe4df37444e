"""This module stores the places where checks are worst, so that they are evaluated together.

A large frame has a hundred thousand such rows, and only a few dozen paths through the rules.
"""

from collections.abc import Mapping
from functools import cached_property

import numpy as np

from calculista.engine import Choice, Evaluation, RuleSet, Trace, trace
from calculista.engine.arithmetic import Values
from calculista.engine.conditions import Condition


class RowPool:
    """The inputs of many checks under one rule set, kept as columns with a row for each check.

    All the rows must be added before any is read.
    """

    def __init__(self, rule_set: RuleSet) -> None:
        self.rule_set, self.size = rule_set, 0
        self._parts: list[tuple[int, dict[str, Values]]] = []
        self._traces: dict[str, list[tuple[Values, Trace]]] = {}

    def add(self, supplied: Mapping[str, Values], places: Values) -> list["PooledRow"]:
        """Copy the inputs at some indices of broadcasting arrays, and return the new rows."""
        at, first = np.transpose(places), self.size
        shapes = {values.shape for values in supplied.values()}
        index = {shape: tuple(at * (np.array(shape) > 1)[:, None]) for shape in shapes}
        taken = {name: values[index[values.shape]] for name, values in supplied.items()}
        self._parts.append((len(places), taken))
        self.size += len(places)
        return [PooledRow(self, index) for index in range(first, self.size)]

    @cached_property
    def columns(self) -> dict[str, Values]:
        """Each input's value in every row, by name. It is NaN or empty where a row has none."""
        parts, columns = vars(self).pop("_parts"), {}
        for name in dict.fromkeys(name for _, part in parts for name in part):
            absent = "" if isinstance(self.rule_set[name], Choice) else np.nan
            columns[name] = np.concatenate(
                [part[name] if name in part else np.full(count, absent) for count, part in parts]
            )
        return columns

    @cached_property
    def evaluation(self) -> Evaluation:
        """The rules, evaluated over all the rows at once."""
        return Evaluation(self.rule_set, self.columns, tentative=True)

    def shared_trace(self, row: "PooledRow", name: str) -> Trace:
        """Return the trace of a rule in the first row seen to take the same path as `row`.

        Its rules and branches are those of `row`, but its numbers may be another row's.
        """
        known = self._traces.setdefault(name, [])
        for alike, found in known:
            if alike[row.index]:
                return found
        found = trace(row, name)
        known.append((self._following(found, row.index), found))
        return found

    def _following(self, path: Trace, index: int) -> Values:
        """Return which rows are given the same names as one row, and take the same branches."""
        every, alike = self.evaluation, np.ones(self.size, dtype=bool)
        for name, step in path.steps.items():
            supplied = np.broadcast_to(every.supplied(name), self.size)
            alike &= supplied == supplied[index]
            if step.branch:
                alike &= every.takes(step.branch)
            elif step.rule and not supplied[index]:  # No branch could be decided.
                alike &= np.arange(self.size) == index
        return alike


class PooledRow(Evaluation):
    """The evaluation of a single row, which reads its values from its pool."""

    shape = ()

    def __init__(self, pool: RowPool, index: int) -> None:
        self.rule_set, self.pool, self.index = pool.rule_set, pool, index

    def __getitem__(self, name: str) -> Values:
        return self._own(self.pool.evaluation[name])

    def supplied(self, name: str) -> Values:
        """Return whether this row was given a value for a name."""
        value = self.pool.columns.get(name)
        if value is None:
            return np.asarray(False)
        own = value.item(self.index)
        return np.asarray(own != "" and own == own)

    def holds(self, condition: Condition) -> Values:
        """Return whether a condition holds in this row."""
        return self._own(self.pool.evaluation.holds(condition))

    @property
    def _supplied(self) -> dict[str, Values]:  # type: ignore[override]
        return {name: self._own(v) for name, v in self.pool.columns.items() if self.supplied(name)}

    def _own(self, values: Values) -> Values:
        return values[self.index, ...] if values.ndim else values
