"""This module defines a check and a verdict, which members and joints share."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Generic, TypeVar

from calculista.checks.rows import PooledRow
from calculista.engine import Displayed, Evaluation, Origin, Role, Rule, Step, Trace, trace
from calculista.engine.status import Status, status_of, unverified_reasons_of, worst
from calculista.language import Message

_IN_UTILIZATION = (Role.RESISTANCE, Role.SERVICE)
_LIMITS = (Role.REQUIREMENT, Role.RECOMMENDATION)


@dataclass(frozen=True, eq=False)
class Check(Displayed):
    """One clause, evaluated at the combination and station that are worst for it.

    `ratio` is the demand over its limit, so a check passes up to 1. `row` holds the value of every
    input and rule at that place, and `origins` tells where each input came from.
    """

    rule: Rule
    ratio: float  # It is NaN where the check is unverified.
    combination: str | None
    station: float | None
    part: Message | None  # The part that was checked, such as the chord of a laced member.
    row: Evaluation = field(repr=False)
    origins: Mapping[str, Origin] = field(repr=False)

    @property
    def name(self) -> str:
        """The name of the rule."""
        return self.rule.name

    @property
    def item(self) -> str:
        """The number of the clause in its standard."""
        return self.rule.item

    @property
    def title(self) -> Message:
        """The title of the rule, followed by the part that was checked, if there is one."""
        title = Message(self.rule.title)
        return Message("{title} ({part})", title=title, part=self.part) if self.part else title

    @property
    def status(self) -> Status:
        """Whether the check passes, fails or is unverified."""
        return status_of(self.rule.role, self.ratio)

    @cached_property
    def trace(self) -> Trace:
        """The working of the check, step by step, with its own values."""
        return trace(self.row, self.rule.name, self.origins)

    @cached_property
    def shared_trace(self) -> Trace:
        """A trace with this check's rules, branches and assumptions, but another row's numbers.

        Checks that take the same path through the rules share one such trace, which makes it cheap.
        Never read a value from it: use `trace` or `row`.
        """
        return (
            self.row.pool.shared_trace(self.row, self.name)
            if isinstance(self.row, PooledRow)
            else self.trace
        )

    @property
    def quotient(self) -> tuple[Step, Step] | None:
        """The demand and the limit whose quotient is the ratio, or None if it is no quotient."""
        if not (steps := self.shared_trace.quotient):
            return None
        demand, limit = (replace(s, value=float(self.row[s.declaration.name])) for s in steps)
        return demand, limit

    @property
    def left_to_detail(self) -> bool:
        """Whether it passes only because a size that was not given is assumed at its limit."""
        detailing = self.rule.role in _LIMITS
        return detailing and self.ratio == 1 and bool(self.shared_trace.assumptions)

    @property
    def reasons(self) -> tuple[Message, ...]:
        """Why the check is unverified, if it is."""
        return unverified_reasons_of(self.trace) if self.status is Status.UNVERIFIED else ()


AnyCheck = TypeVar("AnyCheck", bound=Check)


class Verdict(Displayed, Generic[AnyCheck]):
    """What the checks of a member or of a joint come to."""

    # These are the checks that apply. One that both fails and is unverified comes twice.
    checks: tuple[AnyCheck, ...]
    unverified_reasons: tuple[Message, ...]  # Why those checks are not enough.
    complete: bool  # Whether every force of every combination was checked.

    @cached_property
    def status(self) -> Status:
        """The worst status of any check. Any unverified reason keeps it from being a pass."""
        unverified = [Status.UNVERIFIED] if self.unverified_reasons else []
        return worst(
            [*unverified, *(check.status for check in self.checks if not check.ratio <= 1)]
        )

    @property
    def resistances(self) -> tuple[AnyCheck, ...]:
        """The checks of strength and of limits in service, which make up the utilization."""
        return tuple(check for check in self.checks if check.rule.role in _IN_UTILIZATION)

    @property
    def limits(self) -> tuple[AnyCheck, ...]:
        """The checks of slenderness and detailing, which are no part of the utilization."""
        return tuple(check for check in self.checks if check.rule.role in _LIMITS)

    @cached_property
    def governing(self) -> AnyCheck | None:
        """The check with the highest ratio among `resistances`."""
        return max(self.resistances, key=severity, default=None)

    @property
    def utilization(self) -> float | None:
        """The governing ratio, or None if it is unknown and nothing is yet known to fail."""
        ratio = self.governing.ratio if self.governing else 0.0
        return ratio if ratio > 1 or (self.complete and not math.isnan(ratio)) else None

    @property
    def decisive(self) -> tuple[AnyCheck, ...]:
        """The governing check, and any other that keeps it from passing."""
        others = (c for c in self.checks if c.status is not Status.PASS and c is not self.governing)
        return (*filter(None, [self.governing]), *others)

    @property
    def reasons(self) -> tuple[Message, ...]:
        """All the reasons why something could not be verified."""
        of_checks = (reason for check in self.checks for reason in check.reasons)
        return tuple(dict.fromkeys((*self.unverified_reasons, *of_checks)))


def severity(check: Check) -> tuple[bool, bool, float]:
    """Return a key that sorts checks from best to worst: passing, unknown, and then failing."""
    return check.ratio > 1, math.isnan(check.ratio), check.ratio
