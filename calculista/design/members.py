"""The results of checking a member."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from calculista.design.status import Status, doubts_of, status_of, worst
from calculista.engine import Evaluation, Origin, Role, Rule, Trace, trace
from calculista.language import Message
from calculista.project import Member

_LIMITS = (Role.REQUIREMENT, Role.RECOMMENDATION)


@dataclass(frozen=True, eq=False)
class Check:
    """One clause, at the combination and station that are worst for it."""

    rule: Rule
    ratio: float  # NaN where it is unverified
    combination: str | None
    station: float | None
    row: Evaluation = field(repr=False)
    origins: Mapping[str, Origin] = field(repr=False)

    @property
    def name(self) -> str:
        return self.rule.name

    @property
    def item(self) -> str:
        return self.rule.item

    @property
    def status(self) -> Status:
        return status_of(self.rule.role, self.ratio)

    @cached_property
    def trace(self) -> Trace:
        return trace(self.row, self.rule.name, self.origins)

    @property
    def left_to_detail(self) -> bool:
        """Whether it passes only because a size that was not given is assumed at its limit."""
        detailing = self.rule.role in _LIMITS
        return detailing and self.ratio == 1 and bool(self.trace.assumptions)

    @property
    def reasons(self) -> tuple[Message, ...]:
        return doubts_of(self.trace) if self.status is Status.UNVERIFIED else ()


@dataclass(frozen=True, eq=False)
class MemberResult:
    member: Member
    # Those that apply. One that fails somewhere and is unverified elsewhere comes twice.
    checks: tuple[Check, ...]

    @property
    def status(self) -> Status:
        return worst(check.status for check in self.checks)

    @property
    def resistances(self) -> tuple[Check, ...]:
        return tuple(check for check in self.checks if check.rule.role is Role.RESISTANCE)

    @property
    def limits(self) -> tuple[Check, ...]:
        """Slenderness and detailing."""
        return tuple(check for check in self.checks if check.rule.role in _LIMITS)

    @cached_property
    def governing(self) -> Check | None:
        """The resistance that is most in use. An unknown one yields only to one that fails."""
        return max(
            self.resistances,
            key=lambda check: (check.ratio > 1, math.isnan(check.ratio), check.ratio),
            default=None,
        )

    @property
    def utilization(self) -> float | None:
        if self.governing is None:
            return 0.0
        return None if math.isnan(self.governing.ratio) else self.governing.ratio

    @cached_property
    def values(self) -> Mapping[str, float]:
        """The design resistances that the forces call for, where the member is most in use."""
        found = {}
        for check in self.resistances:
            # Mx,Rd varies along the member with Cb, so it matters where it is read.
            there = self.governing and self.governing.row[check.name] > 0
            row = self.governing.row if self.governing and there else check.row
            for name in check.rule.dependencies:
                if name.endswith("_Rd"):
                    found[name] = float(row[name])
        return found

    @property
    def decisive(self) -> tuple[Check, ...]:
        """The governing check, and any other that keeps the member from passing."""
        others = (c for c in self.checks if c.status is not Status.PASS and c is not self.governing)
        return (*filter(None, [self.governing]), *others)

    @property
    def reasons(self) -> tuple[Message, ...]:
        """What could not be verified."""
        return tuple(dict.fromkeys(reason for check in self.checks for reason in check.reasons))

    @property
    def assumptions(self) -> tuple[Message, ...]:
        return tuple(dict.fromkeys(each for c in self.checks for each in c.trace.assumptions))
