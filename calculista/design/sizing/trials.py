"""One choice of sections, fully checked, and what its forces say of the others."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from calculista.clauses import for_lacing
from calculista.design.checks.results import MemberResult
from calculista.design.sizing.flexibility import shares_of, slope_of
from calculista.design.sizing.groups import STIFFNESSES, Group
from calculista.design.sizing.screening import Row, Screen, screened, telling
from calculista.design.sizing.sharing import lightest_within
from calculista.design.status import Status
from calculista.design.verification import Verification
from calculista.engine import Role
from calculista.engine.arithmetic import Values
from calculista.solvers import Floats

Picks = tuple[int, ...]  # for each group, which of its sections
Banned = Collection[tuple[int, int]]  # a group, and one of its sections


@dataclass(frozen=True, eq=False)
class Trial:
    groups: Sequence[Group]
    picks: Picks
    verification: Verification

    @property
    def solved(self) -> bool:
        return not (self.verification.analysis and self.verification.analysis.unsolved)

    @cached_property
    def merit(self) -> tuple[float, float]:
        """Less is better: what keeps it from passing, and then its mass."""
        if not self.solved:
            return np.inf, 0
        faults = sum(r.status is not Status.PASS for r in self._others) + self.doubts
        for g, (group, pick) in enumerate(zip(self.groups, self.picks, strict=True)):
            if pick >= len(group.candidates) or not self.passes(g):
                # Where nothing passes, the section that comes nearest is the lesser fault.
                faults += 1 if self.next_picks[g] == pick else 2
        mass = sum(group.masses[pick] for group, pick in zip(self.groups, self.picks, strict=True))
        return faults, round(mass, 6)

    @property
    def doubts(self) -> int:
        return sum(bool(result.doubts) for result in self.verification.members.values())

    def passes(self, g: int, in_service: bool = True) -> bool:
        """Whether the checks that a group's section answers for pass."""
        rows = (row for row in self._rows[g] if in_service or row[1].rule.role is not Role.SERVICE)
        return all(check.status is Status.PASS for _, check in rows)

    def strength_rows(self, g: int) -> list[Row]:
        return telling(row for row in self._rows[g] if row[1].rule.role is not Role.SERVICE)

    @cached_property
    def screens(self) -> list[Screen]:
        return [
            screened(self.strength_rows(g), group.sections[pick], group.candidates)
            for g, (group, pick) in enumerate(zip(self.groups, self.picks, strict=True))
        ]

    @cached_property
    def service_rows(self) -> list[Row]:
        """Of every member, since one group's stiffness can break another's limit."""
        others = [(r.member.name, check) for r in self._others for check in r.checks]
        return [
            row
            for rows in (*self._rows, others)
            for row in telling(r for r in rows if r[1].rule.role is Role.SERVICE and r[1].ratio > 0)
        ]

    @cached_property
    def service_ratios(self) -> Floats:
        return np.array([check.ratio for _, check in self.service_rows])

    @cached_property
    def effects(self) -> list[Floats]:
        """For each group, (n, r): what each of its sections would add to those ratios."""
        shares = {member.name: g for g, group in enumerate(self.groups) for member in group.members}
        owed = np.zeros((len(self.groups), len(self.service_rows), len(STIFFNESSES)))
        for member, rows, parts in self._shares():
            if member in shares:
                owed[shares[member], rows] += parts
        return [
            (group.stiffnesses[pick] / group.stiffnesses - 1) @ own.T
            for group, pick, own in zip(self.groups, self.picks, owed, strict=True)
        ]

    @cached_property
    def next_picks(self) -> Picks:
        return self.proposal()

    def proposal(self, banned: Banned = (), hope: float = 0) -> Picks:
        """The lightest sections that these forces pass, or fail by no more than `hope`."""
        options = [self._options(g, banned, hope) for g in range(len(self.groups))]
        masses = [group.masses[own] for group, own in zip(self.groups, options, strict=True)]
        effects = [effect[own] for effect, own in zip(self.effects, options, strict=True)]
        chosen = lightest_within(masses, effects, 1 + hope - self.service_ratios)
        return tuple(int(own[k]) for own, k in zip(options, chosen, strict=True))

    def passing_alone(self, g: int) -> Values:
        """Which of a group's candidates these forces pass, with no other group changed."""
        screen = self.screens[g]
        ratios = self.service_ratios + self.effects[g][: len(screen.resistance)]
        return screen.within(1) & (ratios <= np.maximum(self.service_ratios, 1)).all(axis=1)

    def _options(self, g: int, banned: Banned, hope: float) -> Values:
        group, screen = self.groups[g], self.screens[g]
        allowed = screen.within(1 if group.forces_stated else 1 + hope)
        allowed[[pick for other, pick in banned if other == g and pick < len(allowed)]] = False
        if allowed.any():
            return np.flatnonzero(allowed)
        worst = np.maximum(screen.resistance, screen.requirement)
        unknown = np.isnan(worst).all()
        return np.array([group.sections.index(group.present) if unknown else np.nanargmin(worst)])

    def _shares(self) -> Iterator[tuple[str, list[int], Floats]]:
        """A member, some rows in service, and (r, 4) what they owe to its stiffnesses."""
        members, analysis = self.verification.members, self.verification.analysis
        framed = [j for j, (name, _) in enumerate(self.service_rows) if members[name].member.nodes]
        if analysis and framed:
            shares = shares_of(analysis, [self.service_rows[j] for j in framed])
            for m, member in enumerate(analysis.project.frame_members):
                yield member.name, framed, shares[:, m]
        for j, (name, check) in enumerate(self.service_rows):
            if j not in framed:  # a runway, which is a simple span by itself
                sag, bow = (slope_of(check, k) * float(check.row[k]) for k in ("sag", "bow"))
                yield name, [j], np.array([[0, sag, bow, 0]])

    @cached_property
    def _rows(self) -> list[list[Row]]:
        """Each group's checks, but for those of lacing bars, which keep their section."""
        results = self.verification.members
        laced = any(result.member.lacing for result in results.values())
        bars = for_lacing(self.verification.steel) if laced else None
        return [
            [
                (member.name, check)
                for member in group.members
                for check in results[member.name].checks
                if check.row.edition is not bars
            ]
            for group in self.groups
        ]

    @cached_property
    def _others(self) -> list[MemberResult]:
        """The members that are not being sized."""
        sized = {member.name for group in self.groups for member in group.members}
        return [each for name, each in self.verification.members.items() if name not in sized]
