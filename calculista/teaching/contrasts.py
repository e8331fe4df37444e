"""An example in which a change between two editions matters, found among the samples."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from itertools import islice, pairwise

import numpy as np

from calculista.engine import Choice, Evaluation, Rule, trace
from calculista.engine.arithmetic import Values
from calculista.engine.functions import Constant
from calculista.engine.units import in_si
from calculista.language import InputError
from calculista.teaching.calculator import Calculation, calculate
from calculista.teaching.examples import Sample, sample_rows
from calculista.teaching.index import Entry

_NOTICEABLE = 0.005
_FACTORS = (1.5, 0.7, 2.0, 0.5, 3.0, 0.3, 5.0, 0.2)  # on one value of a sample, the mildest first
_MOST_VARIED = 4  # samples
_MOST_TRIED = 6  # examples


@dataclass(frozen=True)
class Contrast:
    """One set of data, worked out in this edition and in another."""

    given: Sample
    here: Calculation
    there: Calculation

    @property
    def change(self) -> float | None:
        """The fraction by which the other edition's value exceeds this one's, if both have one."""
        here, there = self.here.value, self.there.value
        if not here or there is None:
            return None
        return self.there.trace.result.value / self.here.trace.result.value - 1


def find_contrast(here: Entry, there: Entry) -> Contrast | None:
    """Return data for which two editions of a rule take different formulas to different results.

    Two values are preferred to a value against none. None is returned if no sample shows either.
    """
    rows = {repr(sample): row for sample, row in sample_rows(there.edition)}
    pairs = [(s, row, rows[repr(s)]) for s, row in sample_rows(here.edition) if repr(s) in rows]
    fallback = None
    for given in islice(_candidates(here.rule, there.rule, pairs), _MOST_TRIED):
        with suppress(InputError):  # A varied value may be out of range.
            found = Contrast(given, _worked(here, there, given), _worked(there, here, given))
            values = found.here.value, found.there.value
            if None not in values and values[0] != values[1]:
                return found
            fallback = fallback or (found if values.count(None) == 1 else None)
    return fallback


def _worked(entry: Entry, other: Entry, given: Sample) -> Calculation:
    """Work a rule out, without any datum that only the other edition has a name for."""
    foreign = other.edition.names - entry.edition.names
    own = {name: value for name, value in given.items() if name not in foreign}
    return calculate(entry.edition, entry.rule.name, own)


Pair = tuple[Sample, Evaluation, Evaluation]


def _candidates(here: Rule, there: Rule, pairs: list[Pair]) -> Iterator[Sample]:
    """Yield samples that differ, as they are and then with a value varied; then any with a gap."""
    known = [p for p in pairs if math.isfinite(p[1][here.name] + p[2][there.name])]
    # One sample stands for all that take the same branch.
    varied = {trace(p[1], here.name).result.branch: p for p in reversed(known)}
    for tell in (partial(_differ, here, there), partial(_gap, here, there)):
        yield from (sample for sample, *rows in pairs if tell(*rows).all())
        for sample, first, second in islice(reversed(varied.values()), _MOST_VARIED):
            for name in dict.fromkeys(here.dependencies + there.dependencies):
                having = [row for row in (first, second) if name in row.rule_set]
                if not (others := _other_values(name, having, (here, there))):
                    continue
                change = {name: np.array([*others.values()])}
                rows = [row.varied(change) if row in having else row for row in (first, second)]
                if (told := tell(*rows)).any():
                    yield {**sample, name: [*others][int(told.argmax())]}


def _other_values(
    name: str, having: Sequence[Evaluation], rules: Sequence[Rule]
) -> dict[str | float, str | float]:
    """Return other values for a name, each as it is written and as the rules read it."""
    declared = having[0].rule_set[name]
    if name == "shape" or len({isinstance(row.rule_set[name], Choice) for row in having}) > 1:
        return {}  # A shape goes with its section.
    if isinstance(declared, Choice):
        return {option: option for option in declared.options}
    unit, present = declared.unit, float(having[0][name])
    factors = (*_FACTORS, -1.0, -2.0)
    numbers = [float(f"{present * factor / in_si(unit):.2g}") for factor in factors]
    tests = (test for rule in rules for each in rule.cases.branches for test in each.grounds)
    limits = {
        t.right.value for t in tests if [*t.names] == [name] and isinstance(t.right, Constant)
    }
    numbers += ((low + high) / 2 / in_si(unit) for low, high in pairwise(sorted(limits)))
    allowed = (
        n for n in numbers if math.isfinite(n) and not declared.forbids(np.asarray(n * in_si(unit)))
    )
    return {f"{n:g} {unit}" if unit else n: n * in_si(unit) for n in allowed}


def _gap(here: Rule, there: Rule, first: Evaluation, second: Evaluation) -> Values:
    """Return the rows in which only one of the two rules has a value."""
    return np.asarray(np.isnan(first[here.name]) != np.isnan(second[there.name]))


def _differ(here: Rule, there: Rule, first: Evaluation, second: Evaluation) -> Values:
    """Return the rows in which the values differ, and not through one formula with other data."""
    a, b = first[here.name], second[there.name]
    with np.errstate(invalid="ignore"):
        differ = np.abs(a - b) > _NOTICEABLE * np.maximum(np.abs(a), np.abs(b))
    for ours in here.cases.branches if differ.any() else ():
        for theirs in there.cases.branches:
            if ours.expression == theirs.expression:
                differ = differ & ~(first.takes(ours) & second.takes(theirs))
    return np.asarray(differ)
