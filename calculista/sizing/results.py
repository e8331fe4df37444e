"""The results of sizing: each group's section, and why it is no lighter."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from enum import StrEnum

from calculista.checks.members.results import MemberResult
from calculista.checks.results import Check
from calculista.checks.verification import Verification
from calculista.engine import Displayed
from calculista.engine.status import Status, worst
from calculista.language import Message
from calculista.sections import Section
from calculista.sizing.joints.search import JointChoice


class Basis(StrEnum):
    """How a lighter section is known to fail."""

    ANALYSED = "analysed"  # a full check of the project, with only that section changed
    STATED_FORCES = "stated_forces"  # the forces in the file, which no section changes
    FIXED_FORCES = "fixed_forces"  # the forces found with the chosen sections
    ESTIMATED = "estimated"  # a displacement, by virtual work on those forces
    GEOMETRY = "geometry"  # its slenderness, or the room for its holes


@dataclass(frozen=True, eq=False)
class Rejection:
    """The evidence that a lighter section would not pass."""

    section: Section
    basis: Basis
    status: Status
    member: str | None = None  # the member that fails, which may be of another group
    check: Check | None = None
    ratio: float = math.nan  # the check's own, unless it is estimated
    reasons: tuple[Message, ...] = ()  # why it is rejected, where no ratio shows it


@dataclass(frozen=True, eq=False)
class SizedGroup:
    """The section chosen for one group, with its members' results and the reason for it."""

    name: str
    before: Section  # For a laced member, this and the next are the sections of one chord.
    section: Section
    results: tuple[MemberResult, ...]  # The members' results in the final check.
    kept: Message | None = None  # why it was left out of the search
    none_passes: bool = False
    lightest: bool = False  # whether no allowed section is lighter
    lighter: Rejection | None = None
    obstacle: Message | None = None  # why the section cannot be built, where none passes

    @property
    def status(self) -> Status:
        """The worst status among its members."""
        return worst(result.status for result in self.results)

    @property
    def governing(self) -> tuple[str, Check] | None:
        """The most severe check in the group, after the name of its member."""
        return most_severe((r.member.name, c) for r in self.results for c in r.decisive)


@dataclass(frozen=True, eq=False)
class Sizing(Displayed):
    """The sections that `size` chose, and the full check of the project with them."""

    verification: Verification  # the final check, with the chosen sections
    groups: Mapping[str, SizedGroup]
    checks: int  # how many times the project was checked, quickly or in full
    settled: bool  # False if the search was cut short
    joints: Mapping[str, JointChoice] = field(default_factory=dict)  # those that were left open

    @property
    def text(self) -> str:
        """The project file with the chosen sections written in."""
        return self.verification.project.text

    @property
    def status(self) -> Status:
        """The status of the final check, or a failure if some group has no section that passes."""
        unmet = [Status.FAIL] * any(group.none_passes for group in self.groups.values())
        checked = self.verification.status
        return worst([checked, *unmet]) if checked is Status.PASS else checked


def most_severe(rows: Iterable[tuple[str, Check]]) -> tuple[str, Check] | None:
    """Return the member's check of the worst status and, among those, of the largest ratio."""

    def severity(row: tuple[str, Check]) -> tuple[int, float]:
        return list(Status).index(row[1].status), 0 if math.isnan(row[1].ratio) else row[1].ratio

    return max(rows, key=severity, default=None)
