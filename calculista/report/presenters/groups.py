"""Members are gathered by group here, so that a large project can be told by its worst ones."""

import math
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence, Sized
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar

from calculista.checks.members.results import MemberResult
from calculista.checks.verification import Verification
from calculista.engine.status import Status, worst
from calculista.language import Message
from calculista.project import Member
from calculista.report.text.tables import NOTHING, Cell, Column, Table
from calculista.report.text.words import GROUPS

T = TypeVar("T")
_FEW_MEMBERS = 40
WORST_OF_EACH_GROUP = Message("The worst member of each group. For every member, use --all.")


def worst_of_each(
    results: Iterable[T], kind: Callable[[T], Hashable], ratio: Callable[[T], float | None]
) -> list[T]:
    """Return the result with the highest ratio of each kind.

    An unknown ratio counts as the highest, and of two that differ only by round-off the first is
    taken.
    """

    def severity(result: T) -> float:
        value = ratio(result)
        return math.inf if value is None or math.isnan(value) else round(value, 9)

    alike: defaultdict[Hashable, list[T]] = defaultdict(list)
    for each in results:
        alike[kind(each)].append(each)
    return [max(each, key=severity) for each in alike.values()]


@dataclass(frozen=True)
class MemberGroup:
    """The results of one group's members, or of the ungrouped members that share a section."""

    name: str  # empty for members of one section that have no group
    results: Sequence[MemberResult]

    @property
    def title(self) -> Cell:
        """The group's name in words, or that of its first member if it has none."""
        if self.name:
            return GROUPS.get(self.name, self.name)
        first = self.results[0].member.name
        if not self.results[1:]:
            return Message("Member {name}", name=first)
        return Message("Member {name} and others of its section", name=first)

    @property
    def rank(self) -> int:
        """Its place in the memorial: main members, gable posts, purlins and girts, then rods."""
        member = self.results[0].member
        if member.type == "tie" or self.name == "sag_rods":
            return 3
        if member.parameters.get("role") in ("purlin", "girt"):
            return 1 if self.name == "posts" else 2
        return 0

    @cached_property
    def status(self) -> Status:
        """The worst status among its members."""
        return worst(result.status for result in self.results)

    @cached_property
    def governing(self) -> MemberResult:
        """The member that is most in use among those with the worst status."""
        alike = (result for result in self.results if result.status is self.status)
        return worst_of_each(alike, lambda _: None, lambda result: result.utilization)[0]


def is_large(members: Sized) -> bool:
    """Return whether a project has too many members to list them all."""
    return len(members) > _FEW_MEMBERS


def group_key(member: Member) -> tuple[str, str]:
    """Return a member's group and, if it has none, the section by which it is gathered."""
    return member.group, "" if member.group else member.section.name


def member_groups(results: Iterable[MemberResult]) -> list[MemberGroup]:
    """Gather results by group, main members first."""
    found: defaultdict[tuple[str, str], list[MemberResult]] = defaultdict(list)
    for result in results:
        found[group_key(result.member)].append(result)
    groups = (MemberGroup(name, alike) for (name, _), alike in found.items())
    return sorted(groups, key=lambda group: group.rank)


def by_group(table: Table, verifications: Sequence[Verification]) -> Table:
    """Cut a table with a row for each member down to those that govern a group in any check."""
    places = {row[0]: index for index, row in enumerate(table.rows)}
    rows, statuses = [], []
    for alike in zip(*(member_groups(v.members.values()) for v in verifications), strict=True):
        group, results = alike[0], (result for each in alike for result in each.results)
        short = {result.member.name for result in results if result.status is not Status.PASS}
        counts = str(len(group.results)), str(len(short) or NOTHING)
        for name in dict.fromkeys(each.governing.member.name for each in alike):
            rows.append(
                (group.title if group.name else NOTHING, *counts, *table.rows[places[name]])
            )
            statuses.append(table.statuses[places[name]])
    columns = (
        Column(Message("Group")),
        Column(Message("Members"), ""),
        Column(Message("Not passing"), ""),
    )
    return Table([*columns, *table.columns], rows, statuses)
