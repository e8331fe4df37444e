"""An example in which a change between two editions matters, found among the samples."""

import math
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice

import numpy as np

from calculista.engine import Choice, Evaluation, Rule
from calculista.engine.arithmetic import Values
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
    """Yield samples that differ, then ones that do with a value varied, then ones with a gap."""
    known = [p for p in pairs if math.isfinite(p[1][here.name] + p[2][there.name])]
    yield from (sample for sample, *rows in known if _differ(here, there, *rows).all())
    for sample, first, second in sorted(known, key=lambda p: p[1][here.name] == 0)[:_MOST_VARIED]:
        for name in dict.fromkeys(here.dependencies + there.dependencies):
            yield from ({**sample, **more} for more in _varied(here, there, first, second, name))
    for sample, first, second in pairs:
        if math.isnan(first[here.name]) != math.isnan(second[there.name]):
            yield sample


def _varied(
    here: Rule, there: Rule, first: Evaluation, second: Evaluation, name: str
) -> Iterator[Mapping[str, object]]:
    """Yield the first other value of one name for which the two rules differ, if there is one."""
    having = [row for row in (first, second) if name in row.rule_set]
    if name == "shape" or len({isinstance(row.rule_set[name], Choice) for row in having}) > 1:
        return  # A shape goes with its section.
    declared = having[0].rule_set[name]
    written: list[object]
    if isinstance(declared, Choice):
        written = [*declared.options]
        values = np.array(written)
    else:
        present = float(having[0][name]) / in_si(declared.unit)
        numbers = [float(f"{present * factor:.2g}") for factor in _FACTORS]
        written = [f"{n:g} {declared.unit}" if declared.unit else n for n in numbers]
        values = np.array(numbers) * in_si(declared.unit)
    rows = (row.varied({name: values}) if row in having else row for row in (first, second))
    if (differ := _differ(here, there, *rows)).any():
        yield {name: written[int(differ.argmax())]}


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
