"""Every candidate against the forces of one analysis, on the rows that govern there.

A candidate that fails on those rows fails under those forces. One that passes may yet fail on
another row, which the next full check finds.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from calculista.design.checks.results import Check
from calculista.design.origins import from_section
from calculista.design.status import DECIMALS
from calculista.engine import Choice, Edition, Evaluation, Role, Rule
from calculista.engine.arithmetic import Values
from calculista.sections import Section
from calculista.solvers import Floats

Row = tuple[str, Check]  # with its member's name

_ROWS_A_RULE = 3


@dataclass(frozen=True, eq=False)
class Screen:
    """The largest ratios of each of n sections. Where any check is unverified, both are NaN."""

    resistance: Floats
    requirement: Floats  # slenderness and detailing, which lighter forces would not mend

    def within(self, limit: float) -> Values:
        return (self.resistance <= limit) & (self.requirement <= 1)


def telling(rows: Iterable[Row]) -> list[Row]:
    """For each rule, the few members where it is worst. Mirror images count once."""
    by_rule: defaultdict[Rule, dict[float, Row]] = defaultdict(dict)
    for row in rows:
        ratio = math.inf if math.isnan(row[1].ratio) else round(row[1].ratio, 6)
        by_rule[row[1].rule].setdefault(-ratio, row)
    return [alike[key] for alike in by_rule.values() for key in sorted(alike)[:_ROWS_A_RULE]]


def screened(rows: Sequence[Row], present: Section, sections: Sequence[Section]) -> Screen:
    worst = {role: np.zeros(len(sections)) for role in Role}
    for indices, _, evaluation in _evaluations(rows, present, sections):
        for rule, ratios in _ratios(evaluation):
            assert rule.role
            worst[rule.role][indices] = np.maximum(worst[rule.role][indices], ratios.max(axis=1))
    resistance, requirement = worst[Role.RESISTANCE], worst[Role.REQUIREMENT]
    known = (worst[Role.SCOPE] <= 1) & ~np.isnan(resistance + requirement)
    return Screen(np.where(known, resistance, np.nan), np.where(known, requirement, np.nan))


def rechecked(rows: Sequence[Row], present: Section, section: Section) -> Iterator[Row]:
    """The checks that one other section would have on those rows."""
    origins = {name: origin for name, (_, origin) in from_section(section).items()}
    for _, own, evaluation in _evaluations(rows, present, [section]):
        for rule, ratios in _ratios(evaluation):
            for j in np.flatnonzero(ratios[0] != 0).tolist():
                (member, check), row = own[j], evaluation.row(0, j)
                supply = {**check.origins, **origins}
                yield (
                    member,
                    replace(check, rule=rule, ratio=float(ratios[0, j]), row=row, origins=supply),
                )


def _ratios(evaluation: Evaluation) -> Iterator[tuple[Rule, Values]]:
    for rule in evaluation.edition.checks:
        if rule.role not in (Role.SERVICE, Role.RECOMMENDATION):
            ratios = evaluation[rule.name].round(DECIMALS)
            if ratios.any():
                yield rule, np.broadcast_to(ratios, evaluation.shape)


def _evaluations(
    rows: Sequence[Row], present: Section, sections: Sequence[Section]
) -> Iterator[tuple[list[int], list[Row], Evaluation]]:
    """(n, r): the sections of one shape, on the rows of one edition."""
    by_edition: defaultdict[Edition, dict[Evaluation, Row]] = defaultdict(dict)
    for row in rows:
        by_edition[row[1].row.edition].setdefault(row[1].row, row)
    by_shape = defaultdict(list)
    for index, section in enumerate(sections):
        by_shape[section.shape].append(index)
    for edition, distinct in by_edition.items():
        own = list(distinct.values())
        demands = _demands(edition, [check for _, check in own], from_section(present).keys())
        for shape, indices in by_shape.items():
            alike = [sections[index].properties for index in indices]
            names = {name for each in alike for name in each} & edition.keys()
            sizes = {k: np.array([[each.get(k, np.nan)] for each in alike]) for k in names}
            yield indices, own, Evaluation(edition, {**demands, **sizes, "shape": shape})


def _demands(edition: Edition, checks: Sequence[Check], but: Iterable[str]) -> dict[str, Values]:
    """(1, r): all that the checks were given, but for the section."""
    demands = {}
    for name in ({name for check in checks for name in check.origins} & edition.keys()) - {*but}:
        absent = "" if isinstance(edition[name], Choice) else np.nan
        values = np.array([[c.row[name] if c.row.supplied(name) else absent for c in checks]])
        # What the rows share stays one value, so that it is worked on once a section.
        demands[name] = values[:, :1] if (values == values[0, 0]).all() else values
    return demands
