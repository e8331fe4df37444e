"""The verdict on a check, a member or a project."""

import math
from collections.abc import Iterable
from enum import StrEnum

from calculista.engine import Role, Trace, cited
from calculista.language import Message

# Ratios are rounded to this, so that a demand equal to its limit is not failed by round-off.
DECIMALS = 12


class Status(StrEnum):
    """A verdict. The members are in order from the best to the worst."""

    PASS = "pass"
    UNVERIFIED = "unverified"
    FAIL = "fail"


_WORST_FIRST = tuple(reversed(Status))


def worst(statuses: Iterable[Status]) -> Status:
    """Return the worst of some verdicts, or a pass if there is none."""
    found = set(statuses)
    return next((status for status in _WORST_FIRST if status in found), Status.PASS)


def status_of(role: Role | None, value: float) -> Status:
    """Return the verdict on a rule's value. Only a number known to be within its limit passes."""
    if value <= 1 or role is Role.RECOMMENDATION:
        return Status.PASS
    if math.isnan(value):
        return Status.UNVERIFIED
    if role is None or round(value, DECIMALS) <= 1:
        return Status.PASS
    return Status.UNVERIFIED if role is Role.SCOPE else Status.FAIL


def unverified_reasons_of(trace: Trace) -> tuple[Message, ...]:
    """Return the reasons why a traced value is unverified, or none if it is verified."""
    rule, value = trace.result.rule, trace.result.value
    if rule and rule.role is Role.SCOPE and round(value, DECIMALS) > 1:
        unmet = Message("condition not met: {condition}", condition=Message(rule.title))
        return (cited(unmet, rule),)
    return trace.reasons
