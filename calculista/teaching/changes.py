"""How a rule differs in the other editions of its standard."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from calculista.engine import Branch, Rule
from calculista.engine.conditions import Among
from calculista.language import InputError
from calculista.teaching.calculator import Calculation, calculate
from calculista.teaching.contrasts import Contrast, find_contrast
from calculista.teaching.index import Entry, RuleIndex


@dataclass(frozen=True)
class Change:
    """How one other edition differs for a rule."""

    edition: str
    entry: Entry | None  # None where that edition has no rule of the name
    same: bool = False  # Whether the formula is the same in both editions.
    branches: tuple[Branch, ...] = ()  # The branches that only the other edition has.
    upstream: tuple[str, ...] = ()  # The earlier steps that differ in the other edition.
    calculation: Calculation | None = None  # The other edition's calculation, with the same data.
    own_branches: tuple[Branch, ...] = ()  # The branches that only this edition has.
    compared: Entry | None = None  # This edition's rule.

    @cached_property
    def contrast(self) -> Contrast | None:
        """Data for which the two formulas give different results, if any were found."""
        if self.same or not (self.compared and self.entry):
            return None
        return find_contrast(self.compared, self.entry)


def compare_edition(
    other: RuleIndex, entry: Entry, calculation: Calculation | None, given: Mapping[str, object]
) -> Change:
    """Compare a rule with its namesake in another edition, worked there with the same data."""
    if not (there := other.get(entry.key)):
        return Change(other.title, None)
    worked = _worked(there, given) if calculation else None
    upstream: tuple[str, ...] = ()
    if calculation and worked:
        upstream = tuple(
            name
            for name, step in calculation.trace.steps.items()
            if name != entry.rule.name
            and step.branch
            and (twin := worked.trace.steps.get(name))
            and twin.branch
            and twin.branch.expression != step.branch.expression
        )
    return Change(
        other.title,
        there,
        [*map(_outcome, there.rule.cases.branches)] == [*map(_outcome, entry.rule.cases.branches)],
        _only_in(there.rule, entry.rule),
        upstream,
        worked,
        _only_in(entry.rule, there.rule),
        entry,
    )


def _only_in(rule: Rule, other: Rule) -> tuple[Branch, ...]:
    """Return the branches of a rule that the other lacks."""
    shared = set(rule.dependencies) & set(other.dependencies)
    theirs = {_outcome(branch, shared) for branch in other.cases.branches}
    return tuple(
        b for b in rule.cases.branches if not b.is_gap and _outcome(b, shared) not in theirs
    )


def _outcome(branch: Branch, shared: set[str] | None = None) -> object:
    """Return what branches are compared by, less any choice that is not in `shared`."""
    tests = branch.conditions
    if shared is not None:
        tests = tuple(each for each in tests if not isinstance(each, Among) or each.name in shared)
    return branch.expression, tests


def _worked(entry: Entry, given: Mapping[str, object]) -> Calculation | None:
    try:
        return calculate(entry.edition, entry.rule.name, given)
    except InputError:  # the data name something that this edition does not have
        return None
