"""One choice of sections, checked, and what its forces predict for other choices."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from calculista.checks.buildable import Obstacles, too_slender
from calculista.checks.members.results import MemberResult
from calculista.checks.members.vibration import BEAM_CHECK, GIRDER_CHECK
from calculista.checks.verification import Verification
from calculista.engine.arithmetic import Values
from calculista.engine.status import Status
from calculista.sizing.depths import keeps_depth, of_one_depth
from calculista.sizing.flexibility import displacement_shares
from calculista.sizing.groups import STIFFNESSES, SizingGroup
from calculista.sizing.screening import (
    CandidateRatios,
    GoverningChecks,
    MemberCheck,
    is_service,
    worst_per_rule,
)
from calculista.sizing.sharing import lightest_within
from calculista.sizing.true_lengths import with_true_lengths
from calculista.sizing.vibration import by_girder, vibration_shares
from calculista.solvers import Floats

Picks = tuple[int, ...]  # The index of the section chosen for each group.
Banned = Collection[tuple[int, int]]  # The (group, section) indices that may not be chosen.


# Displacements are only estimated, and a choice that just misses wastes a check.
_SERVICE_MARGIN = 0.01


def total_mass(groups: Sequence[SizingGroup], picks: Picks) -> float:
    """Return the mass of all the groups with a choice of sections."""
    return round(sum(float(group.masses[k]) for group, k in zip(groups, picks, strict=True)), 6)


class Trial:
    """A choice of sections and its check. Its methods take a group by its index, `g`."""

    def __init__(
        self, groups: Sequence[SizingGroup], picks: Picks, verification: Verification
    ) -> None:
        self.groups, self.picks, self.verification = groups, picks, verification
        self.unsolved = verification.analysis.unsolved if verification.analysis else ()
        self.solved = not self.unsolved

    def forget_forces(self) -> None:
        """Free the forces, which can take hundreds of megabytes, once `effects` is known."""
        if self.solved:
            _ = self.effects
        _ = self._results
        self.verification = replace(self.verification, analysis=None, sources=())

    @cached_property
    def objective(self) -> tuple[float, float]:
        """What the search minimises: first a penalty for what does not pass, then the mass."""
        if not self.solved:
            return np.inf, 0
        faults = sum(r.status is not Status.PASS for r in self._others)
        for g, (group, pick) in enumerate(zip(self.groups, self.picks, strict=True)):
            faults += 3 * self.is_unverified(g)
            faults += not keeps_depth(self.groups, self.picks, g)[pick]
            if pick >= len(group.candidates) or not self.passes(g):
                # Where nothing passes, the section that comes nearest is the lesser fault.
                faults += 1 if self.is_at_its_best(g) or self.next_picks[g] == pick else 2
        return faults, total_mass(self.groups, self.picks)

    @property
    def is_mendable(self) -> bool:
        """Whether it has any fault but those of groups that no section can make pass."""
        failing = (g for g in range(len(self.groups)) if self.solved and not self.passes(g))
        return self.objective[0] > sum(map(self.is_at_its_best, failing))

    def is_at_its_best(self, g: int) -> bool:
        """Return whether no candidate passes under these forces, and the group's comes nearest."""
        screen = self.screens[g]
        return not screen.within(1).any() and self.picks[g] in np.flatnonzero(screen.nearest)

    def is_unverified(self, g: int) -> bool:
        """Return whether a member of the group is unverified for a reason outside its checks."""
        return any(result.unverified_reasons for result in self._results[g])

    def passes(self, g: int) -> bool:
        """Return whether all the checks that depend on a group's section pass."""
        if self.picks[g] in self.obstacles[g]:
            return False
        return self._complete(g) and all(c.status is Status.PASS for _, c in self._rows[g])

    def fails_by_itself(self, g: int) -> bool:
        """Return whether a group does not pass even with the frame's displacements left aside."""
        if self.picks[g] in self.obstacles[g]:
            return True
        return any(check.status is not Status.PASS for _, check in self.governing[g].rows)

    @cached_property
    def obstacles(self) -> list[Obstacles]:
        """Each group's sections that cannot be built, given which of its members are compressed."""
        return [
            {**too_slender(results, group.sections, group.slenderness), **group.misfits}
            for group, results in zip(self.groups, self._results, strict=True)
        ]

    @cached_property
    def governing(self) -> list[GoverningChecks]:
        """Each group's worst checks, less those of displacements that the whole frame decides."""
        loads = self.verification.loads.cranes
        cranes = {each.beam.name: each for each in (loads.cranes if loads else ()) if each.beam}
        return [
            GoverningChecks(
                worst_per_rule(r for r in rows if not self._is_shared(r)),
                group.sections[k],
                self.verification.members,
                cranes,
            )
            for group, k, rows in zip(self.groups, self.picks, self._rows, strict=True)
        ]

    @cached_property
    def screens(self) -> list[CandidateRatios]:
        """The ratios that each group's candidates would have under this trial's forces."""
        return [
            self.governing[g].screen(group.candidates, self.obstacles[g])
            if self._complete(g)
            else CandidateRatios(*np.full((3, len(group.candidates)), np.nan))
            for g, group in enumerate(self.groups)
        ]

    @cached_property
    def service_rows(self) -> list[MemberCheck]:
        """The worst checks of displacement in the whole frame, which any group can affect."""
        others = [(r.member.name, check) for r in self._others for check in r.checks]
        return [
            row
            for rows in (*self._rows, others)
            for alike in by_girder(self.verification, filter(self._is_shared, rows))
            for row in worst_per_rule(r for r in alike if r[1].ratio > 0)
        ]

    @cached_property
    def service_ratios(self) -> Floats:
        """The ratio of each of `service_rows`."""
        return np.array([check.ratio for _, check in self.service_rows])

    @cached_property
    def effects(self) -> list[Floats]:
        """The estimated change in `service_ratios` if a group took each of its sections.

        There is an array for each group, of shape (sections, checks).
        """
        contributions = np.zeros((len(self.groups), len(self.service_rows), len(STIFFNESSES)))
        if (analysis := self.verification.analysis) and self.service_rows:
            group_of = {m.name: g for g, group in enumerate(self.groups) for m in group.members}
            moving = [j for j, row in enumerate(self.service_rows) if row[1].name != GIRDER_CHECK]
            if moving:
                shares = displacement_shares(analysis, [self.service_rows[j] for j in moving])
                for m, member in enumerate(analysis.project.frame_members):
                    if member.name in group_of:
                        contributions[group_of[member.name], moving] += shares[:, m]
            for j, row in enumerate(self.service_rows):
                of_floor = {} if j in moving else vibration_shares(self.verification, *row)
                for name in of_floor.keys() & group_of.keys():
                    contributions[group_of[name], j, STIFFNESSES.index("Ix")] += of_floor[name]
        return [
            (group.stiffnesses[pick] / group.stiffnesses - 1) @ own.T
            for group, pick, own in zip(self.groups, self.picks, contributions, strict=True)
        ]

    @cached_property
    def next_picks(self) -> Picks:
        """The sections to try next: the result of `proposal` with no section excluded."""
        return self.proposal()

    def proposal(self, banned: Banned = (), overshoot: float | None = None) -> Picks:
        """Return a light choice of sections that is predicted to pass under this trial's forces.

        `banned` lists the (group, section) pairs to exclude. `overshoot` lets the ratios that
        depend on the frame exceed 1 by that much. A group with no passing section takes the one
        that comes nearest.
        """
        options = [self._options(g, banned, overshoot or 0) for g in range(len(self.groups))]
        ratios = self.service_ratios
        cautious = np.maximum(1 - _SERVICE_MARGIN, ratios * (ratios <= 1))
        room = (cautious if overshoot is None else 1 + overshoot) - ratios

        def lightest(options: Sequence[Values]) -> Picks:
            masses = [group.masses[own] for group, own in zip(self.groups, options, strict=True)]
            effects = [effect[own] for effect, own in zip(self.effects, options, strict=True)]
            chosen = lightest_within(masses, effects, room)
            return tuple(int(own[k]) for own, k in zip(options, chosen, strict=True))

        def cost(picks: Picks) -> tuple[float, float]:
            excess = sum((effect[k] for effect, k in zip(self.effects, picks, strict=True)), -room)
            return round(excess.clip(0).sum(), 2), total_mass(self.groups, picks)

        return min(map(lightest, of_one_depth(self.groups, options)), key=cost)

    def passing_candidates(self, g: int) -> Values:
        """Return which of a group's candidates these forces pass, with no other group changed."""
        screen = self.screens[g]
        ratios = self.service_ratios + self.effects[g][: len(screen.resistance)]
        stiff = (ratios <= np.maximum(self.service_ratios, 1)).all(axis=1)
        return screen.within(1) & stiff & keeps_depth(self.groups, self.picks, g)[: len(ratios)]

    def _options(self, g: int, banned: Banned, overshoot: float) -> Values:
        group, screen = self.groups[g], self.screens[g]
        allowed = screen.within(1 + overshoot * group.in_frame)
        allowed[[pick for other, pick in banned if other == g and pick < len(allowed)]] = False
        for options in (allowed, screen.nearest):
            if options.any():
                return np.flatnonzero(options)
        return np.array([group.sections.index(group.present)])

    def _is_shared(self, row: MemberCheck) -> bool:
        member = self.verification.members[row[0]].member
        if row[1].name in (BEAM_CHECK, GIRDER_CHECK):
            return row[1].name == GIRDER_CHECK and bool(member.nodes)
        return is_service(row) and bool(member.nodes) and not member.composite

    def _complete(self, g: int) -> bool:
        return all(result.complete for result in self._results[g])

    @cached_property
    def _rows(self) -> list[list[MemberCheck]]:
        """Each group's checks, but for those of lacing bars, which keep their section."""
        return [
            [
                (result.member.name, check)
                for result in results
                for check in result.checks
                if not result.member.lacing
                or check.row.rule_set is not result.standard.part("lacing")
            ]
            for results in self._results
        ]

    @cached_property
    def _results(self) -> list[list[MemberResult]]:
        """The results of each group's members, of which a quick check has only some."""
        found = with_true_lengths(self.verification)
        return [[found[m.name] for m in group.members if m.name in found] for group in self.groups]

    @cached_property
    def _others(self) -> list[MemberResult]:
        """The members that are not being sized."""
        sized = {member.name for group in self.groups for member in group.members}
        return [each for name, each in self.verification.members.items() if name not in sized]
