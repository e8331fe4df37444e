"""Screening: every candidate section is tried under the forces of one analysis.

Only the places that govern with the present section are checked. A candidate that fails there fails
under those forces. One that passes may yet fail elsewhere, which the next full check finds.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from calculista.checks.buildable import Obstacles
from calculista.checks.members.results import MemberResult
from calculista.checks.members.variants import Variants
from calculista.checks.results import Check
from calculista.clauses import crane_rules
from calculista.engine import Evaluation, Origin, Role, Rule
from calculista.engine.arithmetic import Values
from calculista.loading.cranes.crane import DEFLECTIONS, FORCES, PlacedCrane
from calculista.project.inputs import section_inputs, stacked_section_inputs
from calculista.sections import Section
from calculista.sections.section import GRAVITY
from calculista.solvers import Floats

MemberCheck = tuple[str, Check]  # with its member's name

_CHECKS_PER_RULE = 3
_AS_NEAR = 1.02  # Where no candidate passes a check, those within this of the best are its equals.


@dataclass(frozen=True, eq=False)
class CandidateRatios:
    """The largest ratios of each candidate. All are NaN where any check is unverified."""

    resistance: Floats
    requirement: Floats  # slenderness and detailing, which lighter forces would not mend
    # The largest of all its ratios, each over its limit, or over the least that any candidate has.
    shortfall: Floats

    @property
    def nearest(self) -> Values:
        """Which candidates pass every check that some can, and come nearest in the others."""
        least = np.nan_to_num(self.shortfall, nan=np.inf).min()
        return self.shortfall <= max(least, 1)

    def within(self, limit: float) -> Values:
        """Return which candidates meet every requirement, with no resistance ratio over `limit`."""
        return (self.resistance <= limit) & (self.requirement <= 1)


def worst_per_rule(rows: Iterable[MemberCheck]) -> list[MemberCheck]:
    """Return the few worst checks of each rule. Equal ratios, as by symmetry, count once."""
    by_rule: defaultdict[Rule, dict[float, MemberCheck]] = defaultdict(dict)
    for row in rows:
        ratio = math.inf if math.isnan(row[1].ratio) else round(row[1].ratio, 6)
        by_rule[row[1].rule].setdefault(-ratio, row)
    return [alike[key] for alike in by_rule.values() for key in sorted(alike)[:_CHECKS_PER_RULE]]


@dataclass(frozen=True, eq=False)
class GoverningChecks:
    """The checks that govern one group, into which other sections can be put."""

    rows: Sequence[MemberCheck]
    present: Section
    results: Mapping[str, MemberResult]
    cranes: Mapping[str, PlacedCrane]  # by the name of its runway beam

    def screen(self, sections: Sequence[Section], obstacles: Obstacles) -> CandidateRatios:
        """Return the largest ratios that each of the sections would have under the same forces."""
        worst = defaultdict[Rule, Floats](lambda: np.zeros(len(sections)))
        for indices, _, variants in self._variants(sections):
            for rule, ratios in variants.ratios.items():
                worst[rule][indices] = np.maximum(worst[rule][indices], ratios.max(1))

        def largest(*roles: Role) -> Floats:
            own = (ratios for rule, ratios in worst.items() if rule.role in roles)
            return np.asarray(np.max([np.zeros(len(sections)), *own], axis=0))

        resistance = largest(Role.RESISTANCE, Role.SERVICE)
        unbuildable = [obstacles[i].ratio if i in obstacles else 0 for i in range(len(sections))]
        requirement = np.maximum(largest(Role.REQUIREMENT), unbuildable)
        known = (largest(Role.SCOPE) <= 1) & ~np.isnan(resistance + requirement)
        every = np.array([*worst.values(), unbuildable])
        least = every[:, known].min(axis=1, keepdims=True, initial=np.finfo(float).max / 2)
        shortfall = (every / np.where(least > 1, _AS_NEAR * least, 1)).max(axis=0)
        return CandidateRatios(*np.where(known, [resistance, requirement, shortfall], np.nan))

    def checks_with(self, section: Section) -> Iterator[MemberCheck]:
        """Yield the worst check of each rule, were the group given this section."""
        for _, rows, variants in self._variants([section]):
            yield from ((rows[place][0], check) for place, check in variants.worst_checks())

    def _variants(
        self, sections: Sequence[Section]
    ) -> Iterator[tuple[list[int], list[MemberCheck], Variants]]:
        """Yield the indices of the sections of a shape, some like checks, and the two combined."""
        alike: defaultdict[object, dict[Evaluation, MemberCheck]] = defaultdict(dict)
        for row in self.rows:
            member, check = row
            kind = check.row.rule_set, self.cranes.get(member), is_service(row)
            alike[kind].setdefault(check.row, row)
        by_shape = defaultdict(list)
        for index, section in enumerate(sections):
            by_shape[section.shape].append(index)
        for indices in by_shape.values():
            own = [sections[index] for index in indices]
            properties = stacked_section_inputs(own)
            for rows in (list(by_place.values()) for by_place in alike.values()):
                member, checks, changes = rows[0][0], [check for _, check in rows], properties
                # The rules for fatigue find their own stresses from the wheels.
                if (crane := self.cranes.get(member)) and "fatigue" not in checks[0].row.rule_set:
                    changes |= _under_wheels(crane, rows, own)
                removed = section_inputs(self.present)
                yield indices, rows, Variants(self.results[member], checks, changes, removed)


def is_service(row: MemberCheck) -> bool:
    """Return whether a member's check is of a limit in service."""
    return row[1].rule.role is Role.SERVICE


def _under_wheels(
    crane: PlacedCrane, rows: Sequence[MemberCheck], sections: Sequence[Section]
) -> dict[str, tuple[Values, Origin]]:
    """Return a runway beam's demands with each section, which need no analysis of the frame."""
    rules = crane.rules(
        station=np.array([[check.station for _, check in rows]]),
        beam_weight=GRAVITY * np.array([[section.mass] for section in sections]),
        **stacked_section_inputs(sections).without("shape").values_for(crane_rules()),
    )
    # NaN would mean "not given", where infinity is unverified.
    names = DEFLECTIONS if is_service(rows[0]) else FORCES
    return {
        name: (np.where(np.isnan(rules[name]), np.inf, rules.whole(name)), Origin.ANALYSIS)
        for name in names
    }
