"""Checks that have been made, run again with other sections, steels or lengths."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

import numpy as np

from calculista.checks.members.batches import Batch
from calculista.checks.members.demands import Demand
from calculista.checks.members.results import MemberResult
from calculista.checks.results import Check
from calculista.checks.worst import worst_places
from calculista.engine import Choice, Evaluation, Inputs, Role
from calculista.engine.arithmetic import Values


class Variants:
    """The ratios that a member would have, under the same forces, if some inputs were changed.

    The checks must share one rule set, and be all of strength or all in service. Each stands for
    the place where it was made, and every check of that kind is run again there. Each change is
    an array that broadcasts to (variants, places). The inputs named in `removed` are taken away
    first, as the old section's properties must be. `ratios` holds an array of that same shape for
    each rule that applies somewhere.
    """

    def __init__(
        self,
        result: MemberResult,
        checks: Sequence[Check],
        changes: Inputs,
        removed: Collection[str] = (),
    ) -> None:
        rule_set, in_service = checks[0].row.rule_set, checks[0].rule.role is Role.SERVICE
        values = _supplied(checks, removed)
        values |= {name: np.atleast_2d(v) for name, v in changes.values_for(rule_set).items()}
        demand = Demand(
            result.member, result.standard, rule_set, Inputs(), values, in_service=in_service
        )
        self._checks, self._changes, self._demand = checks, changes, demand
        found = Batch([demand]).ratios()
        self.ratios = {
            rule: np.broadcast_to(ratios[0], (demand.shape[0], len(checks)))
            for rule, ratios in found.items()
            if rule.role is not Role.RECOMMENDATION
        }

    def worst_checks(self) -> Iterator[tuple[int, Check]]:
        """Yield each rule's worst check in the first variant, after the index of its place."""
        evaluation = Evaluation(self._demand.rule_set, self._demand.values)
        for rule, ratios in self.ratios.items():
            for ratio, (*_, place) in worst_places(ratios[None, :1]):
                old, row = self._checks[place], evaluation.row(0, place)
                origins = {**old.origins, **self._changes.origins}
                yield place, replace(old, rule=rule, ratio=ratio, row=row, origins=origins)


def _supplied(checks: Sequence[Check], removed: Collection[str]) -> dict[str, Values]:
    """Return the values that the checks were given, each with the shape (1, places)."""
    rule_set, supplied = checks[0].row.rule_set, {}
    rows = dict.fromkeys(check.row for check in checks)
    for name in {name for check in checks for name in check.origins} - {*removed}:
        if given := {row: row[name] for row in rows if row.supplied(name)}:
            absent = "" if isinstance(rule_set[name], Choice) else np.nan
            values = np.array([[given.get(check.row, absent) for check in checks]])
            # What the places share stays one value, so that it is worked on once a variant.
            supplied[name] = values[:, :1] if (values == values[0, 0]).all() else values
    return supplied
