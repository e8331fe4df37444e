"""How a rule differs in the other editions of its standard."""

from collections.abc import Mapping
from dataclasses import dataclass

from calculista.design.calculator import Calculation, calculate
from calculista.design.teaching.books import Book, Entry
from calculista.engine import Branch, Rule
from calculista.language import InputError


@dataclass(frozen=True)
class Change:
    edition: str
    entry: Entry | None  # None where that edition has no rule of the name
    same: bool = False  # whether the formula is
    branches: tuple[Branch, ...] = ()  # those there that are not here
    upstream: tuple[str, ...] = ()  # the steps on the way to the value that differ there
    calculation: Calculation | None = None  # there, with the same data


def change_in(
    other: Book, entry: Entry, calculation: Calculation | None, given: Mapping[str, object]
) -> Change:
    if not (there := other.get(entry.key)):
        return Change(other.title, None)
    here = set(_outcomes(entry.rule))
    differing = (b for b in there.rule.cases.branches if (b.expression, b.conditions) not in here)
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
        _outcomes(there.rule) == _outcomes(entry.rule),
        tuple(branch for branch in differing if not branch.is_gap),
        upstream,
        worked,
    )


def _outcomes(rule: Rule) -> list[object]:
    return [(branch.expression, branch.conditions) for branch in rule.cases.branches]


def _worked(entry: Entry, given: Mapping[str, object]) -> Calculation | None:
    try:
        return calculate(entry.edition, entry.rule.name, given)
    except InputError:  # the data name something that this edition does not have
        return None
