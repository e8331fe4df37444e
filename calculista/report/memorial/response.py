"""Which combinations, reactions and forces the memorial tabulates is decided here."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from calculista.analysis.frame.forces import FrameForces
from calculista.analysis.frame.procedure import Analysis
from calculista.engine.arithmetic import Values
from calculista.loading.combinations import Combination
from calculista.report.joints.presenter import worked_checks
from calculista.report.memorial.detail import DetailLevel
from calculista.report.memorial.groups import MemberGroups
from calculista.report.presenters.frame import Extreme, FrameTables
from calculista.report.text.tables import Table

_FEW_SUPPORTS = 6
_MOST_ROWS = 2000
_SLIGHT = 0.03  # of the largest force, or of the largest moment


class CombinationLink(NamedTuple):
    """Where a combination is listed in the page, and what it is made of."""

    target: str
    terms: str


@dataclass(frozen=True)
class ResponseTables:
    """Tabulates a frame's response, cut down to the memorial's level of detail."""

    analysis: Analysis
    detail_level: DetailLevel
    groups: MemberGroups
    tables: FrameTables
    also_cited: Sequence[str | None]  # the combinations of the figures and of the foundations

    @cached_property
    def combinations(self) -> list[Combination]:
        """The combinations to list, which include every one that the memorial names."""
        return self.detail_level.listed(list(self.analysis.combinations), self._cited())

    @cached_property
    def reaction_form(self) -> str:
        """How reactions are shown: in "every" combination, at their "extremes", or as "ranges"."""
        forces, supports = self.analysis.ultimate, len(self.analysis.project.supports)
        rows = supports * len(forces.combinations) if forces else 0
        if rows <= (_MOST_ROWS if self.detail_level.full else 2 * _FEW_SUPPORTS):
            return "every"
        return "extremes" if self.detail_level.full or supports <= _FEW_SUPPORTS else "ranges"

    def reactions(self, forces: FrameForces) -> Table:
        """Tabulate the reactions in the form that `reaction_form` chooses."""
        if self.reaction_form == "every":
            return self.tables.reactions(self.analysis, [forces])
        if self.reaction_form == "ranges":
            return self.tables.reaction_ranges(self.analysis, forces)
        return self.tables.reactions_at(self.analysis, forces, self._extremes(forces))

    def equilibrium(self, forces: FrameForces) -> Table:
        """Tabulate the equilibrium of the combinations shown, and of any that is not balanced."""
        shown = (
            {each.name for each in self.combinations} if self.detail_level.full else self._strength
        )
        if self.detail_level.abridged:
            shown = set(self.also_cited[:1])
        rows = [
            k
            for k, (each, balanced) in enumerate(
                zip(forces.combinations, forces.balanced, strict=True)
            )
            if each.name in shown or not balanced
        ]
        return self.tables.equilibrium(self.analysis, forces, rows or [0])

    def forces(self) -> Table:
        """Tabulate the members' least and greatest forces, or only some members' if abridged."""
        return self.tables.governed_forces(self._member_extremes)

    @cached_property
    def links(self) -> dict[str, CombinationLink]:
        """The place in the page and the terms of each combination that is listed, by name."""
        return {
            each.name: CombinationLink(f"combination-{n}", self.tables.terms(each))
            for n, each in enumerate(self.combinations, 1)
        }

    @cached_property
    def _member_extremes(self) -> dict[str, list[list[Extreme]]]:
        forces, detail_level = self.analysis.ultimate, self.detail_level
        if not forces:
            return {}
        ranges = {
            member.name: forces.ranges[m]
            for m, member in enumerate(self.analysis.project.frame_members)
            if not detail_level.abridged or member.name in detail_level.members
        }
        sizes = np.abs(list(ranges.values())).max(axis=(0, 1, 2), initial=0).reshape(2, 3)
        # An abridged table leaves out a kind of force that is slight in every member.
        slight = (
            sizes < _SLIGHT * sizes.max(axis=1, keepdims=True)
        ).ravel() & detail_level.abridged

        def extreme(values: Values, sign: int, i: int) -> Extreme:
            k = int((sign * values[:, i]).round(3).argmax())
            counts = abs(values[k, i]) > self.tables.least and not slight[i]
            return float(values[k, i]), forces.combinations[k].name if counts else ""

        return {
            name: [[extreme(low, -1, i), extreme(high, 1, i)] for i in range(6)]
            for name, (low, high) in ranges.items()
        }

    @cached_property
    def _strength(self) -> set[str | None]:
        results = (
            self.detail_level.verification.members[name] for name in self.detail_level.members
        )
        return {
            result.governing_strength.combination for result in results if result.governing_strength
        }

    def _extremes(self, forces: FrameForces) -> list[tuple[int, str]]:
        """Pair each support with the combinations in which a component is least or greatest."""
        return [
            (k, node)
            for node, values in forces.reactions.items()
            for acting in [values[:, values.any(axis=0)].round(3)]
            for k in np.union1d(acting.argmin(axis=0), acting.argmax(axis=0)).tolist()
        ]

    def _cited(self) -> Iterator[str | None]:
        analysis, detail_level = self.analysis, self.detail_level
        for name, result in detail_level.verification.members.items():
            if name in detail_level.members:
                yield from (check.combination for check in detail_level.tabulated(result)[0])
            elif not detail_level.large:
                checks = filter(None, (result.governing, result.governing_strength))
                yield from (check.combination for check in checks)
        yield from (check.combination for _, check in self.groups.in_service)
        yield from (each.combination.name for each in analysis.unsolved)
        yield from (row.combination for row in analysis.sway.storeys)
        yield from self.also_cited
        yield from (name for own in self._member_extremes.values() for e in own for _, name in e)
        for joint in detail_level.verification.joints.values():
            shown = (*detail_level.tabulated(joint)[0], *worked_checks(joint))
            yield from (check.combination for check in shown)
        if forces := analysis.ultimate:
            rows = [0, *(k for k, balanced in enumerate(forces.balanced) if not balanced)]
            if self.reaction_form == "extremes":
                rows += (k for k, _ in self._extremes(forces))
            yield from (forces.combinations[k].name for k in rows)
