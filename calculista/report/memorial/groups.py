"""Members are gathered by group here, for the summary and the tables of ratios."""

from collections import defaultdict
from collections.abc import Hashable
from dataclasses import dataclass
from functools import cached_property

from calculista.checks.members.results import MemberResult
from calculista.checks.members.vibration import BEAM_CHECK, GIRDER_CHECK
from calculista.checks.results import Check
from calculista.engine import Role
from calculista.engine.status import Status
from calculista.language import Message
from calculista.report.memorial.detail import DetailLevel
from calculista.report.presenters.groups import MemberGroup, member_groups, worst_of_each
from calculista.report.presenters.verdicts import ElementResult, Verdicts, governing_title
from calculista.report.text.tables import NOTHING, Cell, Column, Table, section_name, utilization


@dataclass(frozen=True)
class MemberGroups:
    """Tabulates a project's members by group."""

    detail_level: DetailLevel
    verdicts: Verdicts

    @cached_property
    def every(self) -> list[MemberGroup]:
        """All the groups, main members first."""
        return member_groups(self.detail_level.verification.members.values())

    @cached_property
    def worked(self) -> frozenset[str]:
        """The members whose checks are worked out.

        An abridged memorial works only the worst of the passing purlins and girts of each shape,
        and likewise of the rods.
        """
        shown = [
            (group.rank, result)
            for group in self.every
            for result in group.results
            if result.member.name in self.detail_level.members
        ]

        def kind(pair: tuple[int, MemberResult]) -> Hashable:
            rank, result = pair
            shared = self.detail_level.abridged and rank > 1 and result.status is Status.PASS
            return (rank, result.member.section.shape) if shared else result.member.name

        worst_ones = worst_of_each(shown, kind, lambda pair: pair[1].utilization)
        return frozenset(result.member.name for _, result in worst_ones)

    def checks(self, result: ElementResult) -> tuple[Table, list[Message]]:
        """Tabulate a member's or a joint's main checks, and tell the others in a few words each."""
        main, minor = self.detail_level.tabulated(result)
        return self.verdicts.checks(result, main), list(map(self.verdicts.in_a_line, minor))

    def by_utilization(self, group: MemberGroup) -> list[tuple[str, Message]]:
        """List a group's members by their utilization, from the highest."""
        alike: defaultdict[str, list[str]] = defaultdict(list)
        for result in sorted(group.results, key=lambda each: -round(each.utilization or 0, 2)):
            alike[self.verdicts.utilization(result)].append(result.member.name)
        return [(ratio, Message("{parts}", parts=tuple(names))) for ratio, names in alike.items()]

    def summary(self) -> Table:
        """Tabulate each group's governing member."""
        titles = (Message("Group"), Message("Member"), Message("Section"), Message("Governed by"))
        columns = [*map(Column, (*titles, Message("Item")))]
        columns += Column(Message("Utilization"), ""), Column(Message("Result"))
        rows = []
        for group in self.every:
            result = group.governing
            # A member may fail by a limit, which its utilization leaves out.
            check = next(
                (c for c in result.decisive if c.status is result.status), result.governing
            )
            rows.append(
                (
                    group.title if group.name else NOTHING,
                    result.member.name,
                    section_name(result.member.section.name, self.verdicts.language),
                    governing_title(result, check),
                    check.rule.citation if check else NOTHING,
                    *self.verdicts.verdict(result),
                )
            )
        return Table(columns, rows, [group.status for group in self.every])

    def ratios(self, group: MemberGroup) -> tuple[Table, list[Check]]:
        """Tabulate each member's ratio in each check, and return one check of each column for a
        key.

        In a large project, members whose rows would read the same share one row.
        """
        fullest = sorted(map(_tabulated, group.results), key=len, reverse=True)
        keys = {check.name: check for checks in fullest for check in checks}
        sections = len({result.member.section.name for result in group.results}) > 1
        placed = not self.detail_level.large and any(check.combination for check in keys.values())
        alike: defaultdict[tuple[object, Status, tuple[Cell, ...]], list[str]] = defaultdict(list)
        for result in group.results:
            member, governing = result.member, result.governing
            cells: tuple[Cell, ...] = (
                *[section_name(member.section.name, self.verdicts.language)] * sections,
                *(self._ratio(result, name) for name in keys),
                *[governing.combination or NOTHING if governing else NOTHING] * placed,
                *self.verdicts.verdict(result),
            )
            alike[self.detail_level.large or member.name, result.status, cells].append(member.name)
        columns = [
            Column(Message("Member")),
            *[Column(Message("Section"))] * sections,
            *(Column(check.rule.symbol, "") for check in keys.values()),
            *[Column(Message("Comb."))] * placed,
            Column(Message("Utilization"), ""),
            Column(Message("Result")),
        ]
        rows = [(Message("{parts}", parts=tuple(names)), *key[2]) for key, names in alike.items()]
        return Table(columns, rows, [status for _, status, _ in alike]), list(keys.values())

    @cached_property
    def in_service(self) -> list[tuple[MemberResult, Check]]:
        """Each group's worst member against each limit on displacement, paired with that check."""
        pairs = (
            (group, result, check)
            for group in self.every
            for result in group.results
            for check in result.checks
            if check.rule.role is Role.SERVICE and check.name not in (BEAM_CHECK, GIRDER_CHECK)
        )
        chosen = self.detail_level.chosen(
            pairs, lambda p: (p[0].title, p[2].name, p[2].status), lambda p: p[2].ratio
        )
        return [(result, check) for _, result, check in chosen]

    def deflections(self) -> Table:
        """Tabulate the checks in service."""
        table = self.verdicts.check_table(
            [check for _, check in self.in_service], combination=True, station=True
        )
        names = (result.member.name for result, _ in self.in_service)
        rows = [(name, *row) for name, row in zip(names, table.rows, strict=True)]
        return Table([Column(Message("Member")), *table.columns], rows, table.statuses)

    def _ratio(self, result: MemberResult, name: str) -> Cell:
        """Write a member's worst ratio in a check, which it may have more than once."""
        checks = [check for check in _tabulated(result) if check.name == name]
        if not checks:
            return NOTHING
        known = [check.ratio for check in checks if check.ratio == check.ratio]
        if len(known) < len(checks) and not max(known, default=0) > 1:
            return "?"
        return utilization(max(known), self.verdicts.language)


def _tabulated(result: MemberResult) -> list[Check]:
    """Return the resistances, and any other check that keeps the member from passing."""
    others = (check for check in result.decisive if check not in result.resistances)
    return [*result.resistances, *others]
