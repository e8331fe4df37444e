"""This module checks members under the forces that our own analysis of the frame finds."""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache, cached_property

import numpy as np

from calculista.analysis.alike import gather_alike, likeness
from calculista.analysis.frame.forces import FrameForces
from calculista.analysis.frame.member_amplification import member_factors, with_B1
from calculista.analysis.frame.procedure import (
    Analysis,
    procedure_violations,
    solve_in_second_order,
)
from calculista.analysis.frame.restraints import FLANGES, LENGTH_KEYS, restraints_of
from calculista.analysis.frame.roof_point_load import RoofPointLoad
from calculista.analysis.frame.solving import Unsolved
from calculista.analysis.frame.struts import lies_in_rigid_floor, strut_forces, under_thrust
from calculista.analysis.member_stability import B1_or_large, axial_force
from calculista.checks.joints.forces import JointForces, frame_joint_forces
from calculista.checks.joints.results import JointResult
from calculista.checks.members.bracing import Brace, required_braces, with_brace_checks
from calculista.checks.members.concentrated import pressing_forces
from calculista.checks.members.demands import Demand
from calculista.checks.members.flange_braces import (
    FlangeBraces,
    design_flange_braces,
    with_flange_brace_checks,
)
from calculista.checks.members.kinds import member_kind
from calculista.checks.members.results import MemberResult
from calculista.checks.members.screening import CheckRequest, run_checks
from calculista.checks.members.service import DIVISIONS, Deflections, rail_demands, sway_demands
from calculista.checks.members.strength import bounding_demands, strength_demands, whole_demand
from calculista.checks.members.true_lengths import TrueLengths
from calculista.checks.members.unbraced_segments import UnbracedSegments
from calculista.checks.restraints import buckling_modes, compressed_flanges
from calculista.checks.results import Check
from calculista.checks.sources.floor_beams import FloorBeams
from calculista.checks.sources.source import (
    ForceSource,
    Gaps,
    JointTrial,
    Recheck,
    members_not_passing,
    single_request,
)
from calculista.checks.sources.stages import Stages
from calculista.engine import Evaluation, Feature, Inputs, Role, Standard
from calculista.engine.arithmetic import Values
from calculista.engine.status import Status
from calculista.language import Message
from calculista.language.progress import progress
from calculista.loading.combinations import has_deflection_limit
from calculista.project import Concentrated, Member
from calculista.project.geometry import POSITION_TOLERANCE
from calculista.project.joints.model import Joint
from calculista.solvers import FORCES, Diagram, Floats

Passing = Mapping[str, MemberResult]
Refuted = Iterator[tuple[str, Message]]
# Values that a recheck gives to a member's rules, by name, with one row for each combination.
Overrides = Mapping[str, Floats]

_AMPLIFIED_ERROR = 1.05  # Second order may add this much to a ratio of the amplified method.
_NEGLIGIBLE = 0.01  # A change this small, beside a member's largest force, is not rechecked.


class FrameSource(ForceSource):
    """The forces in the members of a frame, at stations along each and in every combination."""

    def __init__(self, analysis: Analysis) -> None:
        super().__init__(analysis.standards, analysis.project.frame_members)
        self.analysis = analysis
        self._index = {name: m for m, name in enumerate(self.members)}
        self.roof = RoofPointLoad(analysis)
        self.stages = Stages(analysis)
        self.floor_beams = FloorBeams(analysis, self.stages)
        self.braces: list[Brace] = []  # These are known once the members are checked.
        self.flange_braces: list[FlangeBraces] = []

    def strength_requests(self, members: Iterable[Member]) -> Iterator[CheckRequest]:
        """Yield the requests for some members, in the ultimate combinations that were solved."""
        if forces := self.analysis.ultimate:
            members = list(members)
            yield from self._requests(forces, [member.name for member in members])
            if self.analysis.project.standards.loads:
                yield from self.roof_requests(members)
            for member in (member for member in members if member.strut):
                yield from self._strut_requests(self._index[member.name], forces)

    def _strut_requests(self, m: int, forces: FrameForces) -> Iterator[CheckRequest]:
        """Yield the requests to check a beam of a rigid floor under the diagonals' thrust."""
        analysis = self.analysis
        thrusts = strut_forces(forces, m) if lies_in_rigid_floor(forces, m) else np.zeros((1, 1))
        for N in (N for N in (thrusts.min(axis=0), thrusts.max(axis=0)) if N.any()):
            amplified = under_thrust(analysis.rule_set, analysis.stiffness, forces, m, N)
            yield self._request([m], amplified, {"N": N[:, None]})

    def roof_requests(self, members: Iterable[Member]) -> Iterator[CheckRequest]:
        """Yield the requests for the roof members among these, under the force on each alone."""
        for alike in self.roof.gathered(self._index[member.name] for member in members):
            if forces := self.roof.forces(*alike):
                yield self._request(alike, forces, {})

    def service_requests(self) -> Iterator[CheckRequest]:
        """Yield the requests to check the columns' sway, deflections and floor vibration."""
        for name in (name for name, member in self.members.items() if member.composite):
            yield from map(_by_combination, self.stages.service_demands(self._index[name]))
        for m in self._index.values():
            yield from map(_by_combination, self.floor_beams.demands(m))
        if not (forces := self.analysis.service):
            return
        if _limits_deflections(self.standards.steel):
            yield from map(_by_combination, sway_demands(self.analysis, forces))
            yield from map(_by_combination, rail_demands(self.analysis, forces))
        deflections = Deflections(self.analysis, forces)
        yield from deflections.requests(
            self._index[member.name]
            for member in self.members.values()
            if has_deflection_limit(member)
            and not member.composite
            and _limits_deflections(self.standards.of(member))
        )

    def gaps(self, member: Member) -> Gaps:
        """Return the faults of the analysis, and any limit in service that has no rule."""
        reasons = [*procedure_violations(self.analysis), *_no_forces(self.analysis.unsolved)]
        if self._index[member.name] in self.analysis.buckled_bars:
            reasons.append(Message("the bar is bent, and past its Euler load"))
        if self._takes_roof_force(member.name) and not reasons and not self.roof.under_permanent:
            reasons.append(
                Message(
                    "the permanent loads alone have no solution, so the 1 kN on it is not checked"
                )
            )
        reasons += self.stages.faults(self._index[member.name])
        reasons += self.floor_beams.faults(self._index[member.name])
        if member.name in self._unchecked_in_service:
            reasons.append(Message("this edition's limits in service are not covered"))
        return Gaps(tuple(reasons), not self.analysis.unsolved)

    def qualified(self, results: dict[str, MemberResult]) -> dict[str, MemberResult]:
        """Return the results, with the bars that hold other members also checked as braces."""
        self.braces = required_braces(self.analysis, results)
        self.flange_braces = design_flange_braces(self.analysis, self.braces)
        results = with_brace_checks(self.analysis, self.braces, results)
        return with_flange_brace_checks(self.analysis, self.flange_braces, results)

    def member_rechecks(self) -> Iterator[Recheck[MemberResult]]:
        """Yield the rechecks for ends that nothing holds, and for an approximate method."""
        if not self.analysis.ultimate:
            return
        yield self._beyond_their_ends
        yield _free_to_twist
        if self.standards.steel.uses_effective_lengths:
            yield self._without_K
        elif self.analysis.method != "second_order":
            if self.analysis.method == "first_order":
                yield self._with_B1
            yield self._in_second_order

    def joint_forces(self, joint: Joint) -> tuple[JointForces, Gaps]:
        """Return the ultimate forces at a joint, and what is missing from them."""
        analysis = self.analysis
        unsolved = [
            failure for failure in analysis.unsolved if failure.combination in analysis.designed
        ]
        reasons = [*procedure_violations(analysis), *_no_forces(unsolved)]
        if not (unsolved or analysis.ultimate):
            reasons.append(Message("there is no ultimate combination to take forces from"))
        complete = bool(analysis.ultimate) and not unsolved
        return frame_joint_forces(joint, analysis.ultimate), Gaps(tuple(reasons), complete)

    def joint_rechecks(self, passes: JointTrial) -> Iterator[Recheck[JointResult]]:
        """Yield a recheck in second order, unless that was the method."""

        def second_order(passing: Mapping[str, JointResult]) -> Refuted:
            # Bolts and welds break with little warning, so a joint gets no member's allowance.
            exact, unsolved = self._exact
            for name, result in passing.items():
                if unsolved or not passes(result.joint, frame_joint_forces(result.joint, exact)):
                    yield name, Message("it passes by this method, but not in second order")

        if self.analysis.method != "second_order":
            yield second_order

    @property
    def _ultimate(self) -> FrameForces:
        assert self.analysis.ultimate
        return self.analysis.ultimate

    @cached_property
    def _exact(self) -> tuple[FrameForces | None, list[Unsolved]]:
        """The ultimate combinations solved in second order, once for members and joints alike."""
        return solve_in_second_order(self.analysis, self._ultimate)

    @cached_property
    def _unchecked_in_service(self) -> set[str]:
        """The members with a limit in service that their standard has no rule for."""
        if not (forces := self.analysis.service):
            return set()
        limited = (member for member in self.members.values() if has_deflection_limit(member))
        names = {m.name for m in limited if not _limits_deflections(self.standards.of(m))}
        if not _limits_deflections(self.standards.steel):
            names |= {demand.member.name for demand in sway_demands(self.analysis, forces)}
        return names

    def _takes_roof_force(self, name: str) -> bool:
        """Return whether a member must be checked under NBR 6120's 1 kN."""
        pinned = self.analysis.project.standards.loads
        return bool(pinned) and self.roof.acts_on(self._index[name])

    def _requests(self, forces: FrameForces, names: Iterable[str]) -> Iterator[CheckRequest]:
        """Yield the requests to check some members, one for those that are alike."""
        members, free = self.analysis.project.frame_members, self.analysis.model.free

        def key(m: int) -> Hashable:
            return likeness(members[m]), forces.response.family(m), free.overhangs(m)

        gathered = gather_alike(map(self._index.__getitem__, names), key, len(forces.combinations))
        with progress(Message("Checking strength"), sum(map(len, gathered))) as advance:
            for alike in gathered:
                yield self._request(alike, forces, {})
                advance(len(alike))

    def _request(
        self,
        alike: Sequence[int],
        forces: FrameForces,
        overrides: Overrides,
        true: TrueLengths | None = None,
    ) -> CheckRequest:
        """Return the request to check alike members. With `true`, segments pass beyond the ends."""
        member, *others = (self.analysis.project.frame_members[m] for m in alike)
        standard, diagram = self.standards.of(member), cache(lambda: forces.stacked(alike))
        m, count = alike[0], len(forces.combinations)

        def demands(rows: Values) -> Iterator[Demand]:
            more = {key: values[rows] for key, values in overrides.items()}
            own, staged = diagram().rows(rows), self.stages.inputs(m)
            yield from _demands(standard, forces, m, own, rows % count, more, true, staged)

        def bounds() -> Iterator[Demand]:
            least, most = forces.bounds(alike, diagram())
            more = dict(overrides)
            if forces.kinds is not None:
                more["combination"] = np.tile(forces.kinds, (len(alike), 1))
            if true:
                more["Lb"] = np.full((1, 1), max(true.by_key["Lb"], member.length))
            return bounding_demands(standard, member, least, most, more)

        bounded = standard.monotonic and not member.concentrated
        bounded &= member_kind(member).is_bounded_by_forces
        names = [other.name for other in others]
        return CheckRequest(member.name, count, demands, bounds if bounded else None, others=names)

    def _ratios(self, forces: FrameForces, members: Sequence[str]) -> dict[str, float]:
        """Return each member's largest ratio of strength, which is infinite if one is unknown."""
        checks = run_checks(self._requests(forces, members))
        strength = {
            name: [c.ratio for c in checks.get(name, ()) if c.rule.role is Role.RESISTANCE]
            for name in members
        }
        return {k: np.nan_to_num(v, nan=np.inf).max(initial=0) for k, v in strength.items()}

    def _without_K(self, passing: Passing) -> Refuted:
        """Refute a column of a sway frame that takes K = 1, under effective lengths."""
        columns = set(self.analysis.columns.member.values())
        for name, result in passing.items() if self.analysis.sway.sway_class != "small" else ():
            if self._index[name] in columns and result.lacks_K:
                yield name, Message("the frame sways: give this column's K, or its GA and GB")

    def _with_B1(self, passing: Passing) -> Refuted:
        """Refute a first-order pass that the member's own deflection would undo."""
        forces, stiffness = self._ultimate, min(self.analysis.stiffness, 1)
        B1 = B1_or_large(member_factors(self.analysis.rule_set, stiffness, forces, forces))
        amplified = [name for name in passing if B1[:, self._index[name]].max() > 1]
        for name in members_not_passing(self._requests(with_B1(forces, B1), amplified)):
            yield name, Message("it passes in first order, but not once B1 amplifies its moments")

    def _in_second_order(self, passing: Passing) -> Refuted:
        """Refute a pass of an approximate method that errs by more than the standard expects.

        Storeys and B2 describe regular frames. Arches, twist and uneven columns escape them.
        """
        exact, unsolved = self._exact
        if unsolved or not exact:
            names = tuple(failure.combination.name for failure in unsolved)
            cause = Message("a second-order analysis finds no equilibrium in {names}", names=names)
            yield from ((name, cause) for name in passing)
            return
        allowed = _AMPLIFIED_ERROR
        if self.analysis.method == "first_order":
            allowed = float(Evaluation(self.analysis.rule_set, {})["small_sway"])

        def grows(name: str) -> bool:
            m = self._index[name]
            before, after = np.abs(self._ultimate.ranges[m]), np.abs(exact.ranges[m])
            return bool((after > before + _NEGLIGIBLE * before.max(axis=(0, 1))).any())

        for name, ratio in self._ratios(exact, [k for k in passing if grows(k)]).items():
            governing = passing[name].governing_strength
            if ratio > max(1, allowed * (governing.ratio if governing else 0)):
                yield name, Message("it passes by this method, but clearly not in second order")

    def _beyond_their_ends(self, passing: Passing) -> Refuted:
        """Refute a pass that takes a member's ends for restraints, where nothing holds them."""
        suspects = self.unheld(passing)
        # The critical factors take long, so they are found only if the whole length does not pass.
        for shorten in (False, True):
            checks = self.true_length_checks(suspects, shorten)
            suspects = {
                name: suspects[name]
                for name, own in checks.items()
                if any(check.status is not Status.PASS for check in own)
            }
        for name, true in suspects.items():
            yield name, _unheld_reason(passing[name], true, checks[name])

    def unheld(self, results: Mapping[str, MemberResult]) -> dict[str, TrueLengths]:
        """Return the true lengths of those members that can buckle beyond their ends."""
        analysis, restraints = self.analysis, restraints_of(self.analysis.model)
        roof = self.roof if analysis.project.standards.loads else None
        every = (
            (name, TrueLengths(restraints, m, [*buckling_modes(analysis, m, results[name], roof)]))
            for name, m in self._index.items()
            if name in results
        )
        return {name: true for name, true in every if true.lengths}

    def true_length_checks(
        self, unheld: Mapping[str, TrueLengths], shorten: bool
    ) -> dict[str, tuple[Check, ...]]:
        """Check members over their true lengths, which the critical load may `shorten`."""
        return run_checks(
            request for name, true in unheld.items() for request in self._over(name, true, shorten)
        )

    def _over(self, name: str, true: TrueLengths, shorten: bool) -> Iterator[CheckRequest]:
        """Yield the requests to check a member over its true unbraced lengths."""
        lengths = {}
        for mode, length in true.lengths.items():
            if mode not in FLANGES:
                key = LENGTH_KEYS[mode]
                lengths[key] = np.full((len(self._ultimate.combinations), 1), length)
                analysed = true.restraints.nodes.is_analysed(true.m, mode)
                if shorten and analysed and self.members[name].type == "beam":
                    lengths[key] = self._critical_length(name, key, lengths[key])
        yield self._request(
            [true.m], self._ultimate, lengths, true if "Lb" in true.by_key else None
        )
        if self._takes_roof_force(name) and (forces := self.roof.forces(true.m)):
            longest = {key: values.max() for key, values in lengths.items()}
            # The force on the roof gives no moments beyond this member, so Cb is taken as 1.
            flanges = compressed_flanges(forces.overall_bounds(true.m))
            if Lb := max((true.lengths.get(flange, 0) for flange in flanges), default=0):
                longest |= {"Lb": Lb, "Cb": 1.0}
            rows = len(forces.combinations), 1
            yield self._request([true.m], forces, {k: np.full(rows, v) for k, v in longest.items()})

    def _critical_length(self, name: str, key: str, longest: Floats) -> Floats:
        """Shorten a buckling length where the frame's critical load shows that it is safe to."""
        analysis, forces, m = self.analysis, self._ultimate, self._index[name]
        compression = np.maximum(-forces.ranges[m][0][:, :1], 1e-9)
        critical = compression * [[analysis.critical_factors[c.name]] for c in forces.combinations]
        critical = np.minimum(critical, np.finfo(float).max)  # The rules refuse infinity.
        EI = analysis.stiffness * getattr(analysis.model.frame, key.replace("L", "EI"))[m]
        given = {"EI_analysed": EI, "L": self.members[name].length, "L_unheld": longest}
        return Evaluation(analysis.rule_set, given | {"N_critical": critical})["critical_length"]


def _free_to_twist(passing: Passing) -> Refuted:
    """Refute a pass in bending that takes an end for held against twist, where it is released."""
    for name, result in passing.items():
        member = result.member
        released = any(moment == "T" for _, moment in member.releases)
        if (
            released
            and "Mx_Rd" in result.values
            and not (member.braces or "Lb" in member.parameters)
        ):
            reason = Message(
                "an end is released in torsion, while its resistance takes both as held against "
                "twist; give its Lb or its braces"
            )
            yield name, reason


def _unheld_reason(result: MemberResult, true: TrueLengths, checks: Iterable[Check]) -> Message:
    """Say where a member is not held, with its ratios over its own length and the true one."""
    failing = [check for check in checks if check.status is Status.FAIL]
    worst = max(failing, key=lambda c: (c.rule.role is Role.RESISTANCE, c.ratio), default=None)
    own, ratio = result.governing_strength, Message("unknown, out of the rules' scope")
    if worst and worst.rule.role is not Role.RESISTANCE:  # It breaks only a limit of slenderness.
        own = next((check for check in result.checks if check.name == worst.name), own)
    lengths = sorted(true.by_key.items())
    return Message(
        "it can buckle beyond its ends, as nothing is shown to hold it at {nodes}: the ratio is "
        "{own} if it is held there, and {true} with {lengths}. Model what holds it, list nodes "
        "that are held sideways in [held], or give {keys}",
        nodes=true.unheld_nodes,
        own=round(own.ratio, 2) if own else 0,
        true=round(worst.ratio, 2) if worst else ratio,
        lengths=tuple(Message("{key} = {length} m", key=k, length=round(v, 2)) for k, v in lengths),
        keys=tuple(key for key, _ in lengths),
    )


def _limits_deflections(standard: Standard) -> bool:
    return Feature.DEFLECTION_LIMITS in standard.features


def _no_forces(unsolved: Iterable[Unsolved]) -> Iterator[Message]:
    if names := tuple(failure.combination.name for failure in unsolved):
        yield Message("there are no forces for {combinations}", combinations=names)


def _by_combination(demand: Demand) -> CheckRequest:
    if not demand.combinations:
        return single_request(demand.member, [demand])
    return CheckRequest(demand.member.name, demand.shape[0], lambda rows: [demand.rows(rows)])


def _demands(
    standard: Standard,
    forces: FrameForces,
    m: int,
    diagram: Diagram,
    rows: Values,
    overrides: Overrides,
    true: TrueLengths | None,
    staged: Inputs,
) -> Iterator[Demand]:
    """Return the demands on member `m` in some combinations, whose diagram is given."""
    member = forces.model.project.frame_members[m]
    x, sided, along = _stations(member, diagram)
    values: dict[str, Values] = dict(
        zip(FORCES, np.moveaxis(forces.cleaned(along, rows), 2, 0), strict=True)
    )
    values["N"] = axial_force(member, values["N"])
    if true:
        values |= true.segment_values(standard.rule_set, forces, rows, sided, values["Mx"])
    elif member_kind(member).has_unbraced_segments:
        start, end = map(bool, forces.model.free.overhangs(m))
        segments = UnbracedSegments(member, diagram, sided, values["Mx"], (start, end))
        values |= segments.values(standard.rule_set)
    values |= overrides
    if forces.kinds is not None:
        values["combination"] = forces.kinds[rows]
    whole = whole_demand(standard, member, values, forces.names[rows].tolist(), x)
    whole = replace(whole, inputs=whole.inputs | staged) if staged else whole

    def beside(index: int, force: Concentrated) -> tuple[Demand, Floats]:
        sides = x.shape[1] - 2 * (len(member.concentrated) - index) + np.arange(2)
        pressing = pressing_forces(forces, m, force)[rows].repeat(2, axis=1)
        return whole.at(np.tile(sides, (len(x), 2))), pressing

    return strength_demands(whole, beside)


def _stations(member: Member, diagram: Diagram) -> tuple[Floats, Floats, Floats]:
    """Return the stations, the same nudged to the side whose forces they have, and those forces.

    The last stations lie on either side of each concentrated force.
    """
    # A bar that is not bent has its extremes among the stations that any member has.
    x, piece = diagram.stations(DIVISIONS if diagram.bends else 1)
    along, nudge = diagram.forces(x, piece), POSITION_TOLERANCE * diagram.length
    sided = x.clip(diagram.breaks[piece[0]] + nudge, diagram.breaks[piece[0] + 1] - nudge)
    marks = [at for braces in member.braces.values() for at in braces or ()]
    marks += (force.at for force in member.concentrated)
    if not marks:
        return x, sided, along
    beside = np.clip(np.add.outer(marks, [-nudge, nudge]), 0, diagram.length).ravel()
    more = np.broadcast_to(beside, (len(x), len(beside)))
    x, sided = np.hstack([x, more]), np.hstack([sided, more])
    return x, sided, np.hstack([along, diagram.forces(beside)])
