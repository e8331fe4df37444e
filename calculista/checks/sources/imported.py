"""This module checks members under the forces that another program found."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import product

import numpy as np

from calculista.analysis.imported.combining import MX, MY, PLANES, ImportedLoading, N
from calculista.analysis.imported.forces import ImportedForces
from calculista.analysis.imported.members import SAME_LENGTH, ImportedMember
from calculista.analysis.member_stability import axial_force
from calculista.checks.joints.forces import JointForces, LoadRow
from calculista.checks.joints.results import JointResult
from calculista.checks.members.kinds import member_kind
from calculista.checks.members.results import MemberResult
from calculista.checks.members.screening import CheckRequest, run_checks
from calculista.checks.sources.source import (
    ForceSource,
    Gaps,
    JointTrial,
    Recheck,
    members_not_passing,
)
from calculista.checks.sources.stations import Amplified, station_requests
from calculista.engine import Origin
from calculista.engine.status import Status
from calculista.language import InputError, Message
from calculista.project import Member
from calculista.project.geometry import position_on
from calculista.project.joints.model import Joint, Place
from calculista.project.standards import SteelStandards
from calculista.solvers import Floats

Refuted = Iterator[tuple[str, Message]]

_UNAMPLIFIED = Message("it passes as given, but not once B1 amplifies its moments")
_UPRIGHT = Message("it passes only with its section the right way up: confirm that with oriented")
# These are the signs of the six forces with the section turned over about y, about x, or both.
_OVERTURNED = ((1, -1, 1, 1, -1, -1), (1, 1, -1, -1, 1, -1), (1, -1, -1, -1, -1, 1))


class ImportedSource(ForceSource):
    """The forces in the members that a table of another program's results covers.

    Only the table's own forces can fail a member. What it leaves open can only make one unverified.
    """

    def __init__(self, standards: SteelStandards, forces: ImportedForces) -> None:
        super().__init__(standards, (imported.member for imported in forces.members.values()))
        self._imported, self._second_order = forces.members, forces.second_order

    def strength_requests(
        self, members: Iterable[Member], peaks: bool = True
    ) -> Iterable[CheckRequest]:
        """Return a request for each diagram. `peaks` adds a bound on moments between stations."""
        asked = ((diagram, None) for m in members for diagram in self._imported[m.name].diagrams)
        return station_requests(self.standards, asked, peaks)

    def gaps(self, member: Member) -> Gaps:
        """Return what is wrong or missing in the table's rows for a member."""
        imported = self._imported[member.name]
        reasons = imported.unverified_reasons
        if member.composite:  # Its stations need not show the point loads.
            reasons += (Message("a composite beam needs stated forces, or a frame"),)
        return Gaps(reasons, imported.complete)

    def qualified(self, results: dict[str, MemberResult]) -> dict[str, MemberResult]:
        """Return the results with reservations on peaks between stations and on second order."""
        results = results | self._at_stations_alone(results)
        for name, result in results.items():
            lacks_K = self._second_order.uses_effective_lengths and result.lacks_K
            if reasons := [*self._second_order.unverified_reasons(self._imported[name], lacks_K)]:
                results[name] = result.also_unverified(*reasons)
        return results

    def member_rechecks(self) -> Iterable[Recheck[MemberResult]]:
        """Return the rechecks with B1 on the moments, and with the section turned over."""
        return self._with_B1, self._overturned

    def joint_forces(self, joint: Joint) -> tuple[JointForces | None, Gaps]:
        """Return the table's forces at a joint, and what is missing from them."""
        if not all(name in self.members for name in joint.members):
            cause = Message("either all of them take the table's forces, or none")
            raise InputError(cause, "member")
        # Forces that cannot verify a member cannot verify its joints either.
        reasons = [
            r for name in joint.members for r in self.member_results[name].unverified_reasons
        ]
        forces, whole = self._joint_forces(joint, amplified=False)
        if not whole:
            reasons.append(Message("the table has no station at the joint"))
        return forces, Gaps(tuple(reasons), not reasons)

    def joint_rechecks(self, passes: JointTrial) -> Iterable[Recheck[JointResult]]:
        """Return the recheck with B1 on the moments, and with the section turned over."""

        def amplified_and_overturned(passing: Mapping[str, JointResult]) -> Refuted:
            for name, result in passing.items():
                joint = result.joint
                forces, _ = self._joint_forces(joint, amplified=True)
                assert forces and result.context
                overturned = (replace(forces, forces=forces.forces * s) for s in _OVERTURNED)
                oriented = all(self._imported[member].oriented for member in joint.members)
                grew = (forces.forces != result.context.loadings.forces).any()
                if grew and not passes(joint, forces):
                    yield name, _UNAMPLIFIED
                elif not (oriented or all(passes(joint, turned) for turned in overturned)):
                    yield name, _UPRIGHT

        return [amplified_and_overturned]

    def _at_stations_alone(self, results: Mapping[str, MemberResult]) -> dict[str, MemberResult]:
        """Check again the members that fail between stations, since a bound cannot fail them."""
        failing = [
            result.member
            for name, result in results.items()
            if result.status is Status.FAIL
            and any(
                c.status is Status.FAIL
                and self._imported[name].is_between(c.combination, c.station)
                for c in result.checks
            )
        ]
        checks, found = run_checks(self.strength_requests(failing, peaks=False)), {}
        for name in (member.name for member in failing):
            found[name] = result = replace(results[name], checks=checks.get(name, ()))
            if result.status is not Status.FAIL:
                reason = Message("it may fail between stations, where the moment peaks: give more")
                found[name] = replace(result.also_unverified(reason), complete=False)
        return found

    def _not_passing(self, asked: Iterable[Amplified]) -> list[str]:
        return members_not_passing(station_requests(self.standards, asked))

    def _with_B1(self, passing: Mapping[str, MemberResult]) -> Refuted:
        """Refute a pass that the member's own deflection would undo."""
        asked = []
        for name, result in passing.items():
            for diagram in self._imported[name].diagrams:
                B1 = self._second_order.B1(diagram)
                # No ratio grows faster than the moments squared, but for a step in the interaction.
                if B1.max() > 1 and 1.1 * (result.utilization or 0) * B1.max() ** 2 > 1:
                    asked.append((diagram, B1))
        return ((name, _UNAMPLIFIED) for name in self._not_passing(asked))

    def _overturned(self, passing: Mapping[str, MemberResult]) -> Refuted:
        """Refute a pass that needs the section one way up, where the table does not say which."""
        asked = []
        for imported in (self._imported[k] for k in passing if not self._imported[k].oriented):
            axes = member_kind(imported.member).asymmetric_axes(imported.member)
            signs = list(product(*((1, -1) if matters else (1,) for matters in axes)))[1:]
            for (x, y), diagram in product(signs, imported.diagrams):
                loading = diagram.loading.mapped(range(6), (1, y, x, x, y, 1))
                asked.append((diagram.under(loading), self._second_order.B1(diagram)))
        return ((name, _UPRIGHT) for name in self._not_passing(asked))

    def _joint_forces(self, joint: Joint, amplified: bool) -> tuple[JointForces | None, bool]:
        """Return the forces, and whether the table has a station at each of the joint's places."""
        rows, forces, whole = list[LoadRow](), list[Floats](), True
        for imported in (self._imported[k] for k in self._imported if k in joint.members):
            member = imported.member
            for at, diagram in product(_positions(joint, member), imported.diagrams):
                loading, place = diagram.loading, Place(member.name, at)
                kinds = loading.kinds or ["normal"] * len(loading.names)
                found = list(_forces_at(at, loading, imported))
                whole &= bool(found)
                named = [LoadRow(*pair, place) for pair in zip(loading.names, kinds, strict=True)]
                factors = np.ones((len(named), 6))
                if amplified and 0 < at < member.length:  # B1 adds nothing at a member's ends.
                    factors[:, [MX, MY]] = self._second_order.B1(diagram)
                rows += named * len(found)
                forces += (extreme * factors for extreme in found)
        return JointForces(rows, np.concatenate(forces), Origin.ANALYSIS) if rows else None, whole


def _positions(joint: Joint, member: Member) -> list[float]:
    length, detail = member.length, joint.detail
    if detail.at is not None:
        with InputError.at("at"):
            return [position_on(length, detail.at)]
    return [at for end, at in (("start", 0.0), ("end", length)) if detail.end in (None, end)]


def _forces_at(at: float, loading: ImportedLoading, imported: ImportedMember) -> Iterator[Floats]:
    """Yield the forces at a point, (combinations, 6), for each station there and each extreme.

    With no stations every row counts, and in an end offset the last station does.
    """
    member, x = imported.member, loading.stations
    there = np.ones(loading.least.shape[1], bool)
    if x is not None:
        apart = np.abs(x - (np.clip(at, x[0], x[-1]) if imported.short else at))
        there = (apart == apart.min()) & (apart <= SAME_LENGTH * member.length)
    for s in np.flatnonzero(there):
        least, greatest = loading.least[:, s], loading.greatest[:, s]
        sides = [
            (False, True) if varies else (False,) for varies in (least != greatest).any(axis=0)
        ]
        for mixture in product(*sides):
            forces = np.where(mixture, greatest, least)
            if x is not None and x[0] < at < x[-1]:  # The station may be a little way off.
                for moment, shear in PLANES:
                    forces[:, moment] += forces[:, shear] * (at - x[s])
            forces[:, N] = axial_force(member, forces[:, N])
            yield forces
