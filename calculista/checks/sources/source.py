"""This module is the one path from forces to verdicts, which every source of forces shares."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import chain
from typing import NamedTuple, TypeVar

import numpy as np

from calculista.checks.joints.forces import JointForces
from calculista.checks.joints.results import JointResult
from calculista.checks.members.composite import service_demands
from calculista.checks.members.demands import Demand
from calculista.checks.members.results import MemberResult
from calculista.checks.members.screening import CheckRequest, run_checks
from calculista.checks.members.vibration import stated_demands
from calculista.engine import Inputs
from calculista.engine.status import Status
from calculista.language import Message
from calculista.project import Member
from calculista.project.joints.model import Joint
from calculista.project.standards import SteelStandards

Result = TypeVar("Result", MemberResult, JointResult)
# A recheck takes the results that pass, by name, and yields each that it refutes, with the reason.
Recheck = Callable[[Mapping[str, Result]], Iterable[tuple[str, Message]]]
# A trial tells whether a joint passes under other forces.
JointTrial = Callable[[Joint, JointForces], bool]


class Gaps(NamedTuple):
    """Why the forces on a member or a joint cannot verify it, whatever its ratios are."""

    reasons: tuple[Message, ...] = ()
    complete: bool = True  # False where some forces are missing, so its utilization is unknown.


class ForceSource(ABC):
    """Where the forces on some members, and on their joints, come from.

    A source says what acts (`strength_requests`, `service_requests` and `joint_forces`), what is
    missing from that (`gaps`), and what a pass must also survive because the forces are
    approximate (`member_rechecks` and `joint_rechecks`). It decides no verdict itself:
    `member_results` and `checks.joints.checking` do that alike for every source.
    """

    def __init__(self, standards: SteelStandards, members: Iterable[Member]) -> None:
        self.standards = standards
        self.members = {member.name: member for member in members}

    @abstractmethod
    def strength_requests(self, members: Iterable[Member]) -> Iterable[CheckRequest]:
        """Return what acts on some of its members in the ultimate combinations."""

    def service_requests(self) -> Iterable[CheckRequest]:
        """Yield the requests in service. With no frame, they rest on loads that beams state."""
        for member in (member for member in self.members.values() if member.composite):
            demands = service_demands(self.standards.of(member), member, Inputs())
            yield single_request(member, list(demands))
        for member in (member for member in self.members.values() if member.vibration):
            yield single_request(member, list(stated_demands(self.standards.of(member), member)))

    def gaps(self, member: Member) -> Gaps:
        """Return what is missing from a member's forces, or doubtful in them."""
        return Gaps()

    def qualified(self, results: dict[str, MemberResult]) -> dict[str, MemberResult]:
        """Return the results with any reservations that only the checks themselves can show."""
        return results

    def member_rechecks(self) -> Iterable[Recheck[MemberResult]]:
        """Return the further trials that a member must survive to pass, in order."""
        return ()

    def serves(self, joint: Joint) -> bool:
        """Return whether a joint takes its forces from here."""
        return any(name in self.members for name in joint.members)

    def joint_forces(self, joint: Joint) -> tuple[JointForces | None, Gaps]:
        """Return the forces on a joint that it serves, or None if it has none for it."""
        raise NotImplementedError

    def joint_rechecks(self, passes: JointTrial) -> Iterable[Recheck[JointResult]]:
        """Return the further trials that a joint must survive to pass, in order."""
        return ()

    @cached_property
    def member_results(self) -> Mapping[str, MemberResult]:
        """The verdict on each of its members."""
        members = self.members.values()
        checks = run_checks(chain(self.strength_requests(members), self.service_requests()))
        results = {
            m.name: MemberResult(m, self.standards.of(m), checks.get(m.name, ()), *self.gaps(m))
            for m in members
        }
        return apply_rechecks(self.qualified(results), self.member_rechecks())

    def demands(self, member: Member) -> Iterator[Demand]:
        """Yield the demands on a member in every ultimate combination, with none screened out."""
        for request in self.strength_requests([member]):
            yield from request.demands(np.arange(request.count))


def apply_rechecks(
    results: Mapping[str, Result], rechecks: Iterable[Recheck[Result]]
) -> dict[str, Result]:
    """Return the results, with each pass that some recheck refutes made unverified.

    A recheck never fails anything, since it works on forces that the engineer did not ask for.
    """
    found = dict(results)
    for recheck in rechecks:
        if passing := {k: result for k, result in found.items() if result.status is Status.PASS}:
            for name, reason in recheck(passing):
                found[name] = replace(found[name], unverified_reasons=(reason,))
    return found


def members_not_passing(requests: Iterable[CheckRequest]) -> list[str]:
    """Return the members of which some check fails or is unverified, be it a ratio or a limit."""
    checked = run_checks(requests).items()
    return [name for name, checks in checked if any(c.status is not Status.PASS for c in checks)]


def single_request(member: Member, demands: Sequence[Demand]) -> CheckRequest:
    """Return the request to check demands that have a single combination."""
    return CheckRequest(member.name, 1, lambda rows: demands)
