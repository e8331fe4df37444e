"""What sizing chose becomes tables and remarks here."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from calculista.checks.results import severity
from calculista.engine.status import Status
from calculista.language import Language, Message
from calculista.project.joints.open_sizes import SIZED_KINDS
from calculista.report.joints.presenter import JointsReport
from calculista.report.text.tables import (
    NOTHING,
    Cell,
    Column,
    Table,
    figure,
    section_name,
    utilization,
)
from calculista.report.text.words import STATUSES
from calculista.sizing import Basis, SizedGroup, Sizing

_BASES = {
    Basis.ANALYSED: Message("analysed again"),
    Basis.STATED_FORCES: Message("stated forces"),
    Basis.FIXED_FORCES: Message("forces held fixed"),
    Basis.ESTIMATED: Message("estimate, forces held fixed"),
    Basis.GEOMETRY: Message("geometry alone"),
}
_UNNAMED = {Basis.GEOMETRY: Message("Cannot be built")}  # in place of a check's title


@dataclass(frozen=True)
class SizingReport:
    """Presents the result of sizing a project."""

    sizing: Sizing
    language: Language

    def summary(self) -> list[tuple[Message, Table]]:
        """Return the tables of chosen and of rejected sections, under their headings."""
        tables = [
            (Message("Sections chosen"), self._chosen()),
            (Message("Why the next lighter section fails"), self._rejected()),
            (Message("Sizes chosen for the joints"), self._joints()),
        ]
        return [(heading, table) for heading, table in tables if table.rows]

    def findings(self) -> list[Message]:
        """List the groups that were not sized or cannot pass, and other remarks on the search."""
        found = [
            Message("{members}: {remark}.", members=name, remark=remark)
            for name, group in self.sizing.groups.items()
            for remark in self._remarks(group)
        ]
        found += (
            Message(
                "{joint}: no commercial sizes were found to pass, so they stay open; {reasons}.",
                joint=name,
                reasons=choice.reasons,
            )
            for name, choice in self.sizing.joints.items()
            if choice.sizes is None
        )
        found += self._stated_joints()
        if not self.sizing.settled:
            cut_short = Message(
                "The search stopped after {count} checks; sizing the result may improve it.",
                count=self.sizing.checks,
            )
            found.append(cut_short)
        return found

    def _stated_joints(self) -> Iterator[Message]:
        """Yield why each joint that states its sizes fails, and what to do about it."""
        for name, result in self.sizing.verification.joints.items():
            if result.joint.open_sizes or result.status is not Status.FAIL:
                continue
            worst = max(result.checks, key=severity)
            advice = Message("Change them.")
            if result.joint.kind in SIZED_KINDS:
                advice = Message('Change them, or take them out and write sizes = "open".')
            yield Message(
                "{joint}: its sizes are stated, so they were kept, and they fail in this check: "
                "{title}, at {ratio}. {advice}",
                joint=name,
                title=worst.title,
                ratio=self._ratio(worst.ratio),
                advice=advice,
            )

    def _remarks(self, group: SizedGroup) -> Iterator[Message]:
        if group.kept:
            yield Message("not sized: {reason}", reason=group.kept)
        elif group.none_passes:
            yield Message(
                "no section of the allowed families and depths was found to pass; "
                "the file has {section}",
                section=self._name(group.section.name),
            )
        elif group.lightest:
            yield Message("no allowed section is lighter")
        if not group.kept and (composite := (member := group.results[0].member).composite):
            yield Message(
                "{count} connectors in each half of the span, and a camber of {camber} mm",
                count=int(composite.connectors_within(member.length / 2)),
                camber=round(1e3 * member.number("camber", 0)),
            )
        if group.obstacle:
            yield group.obstacle
        if group.lighter and group.lighter.reasons:
            yield Message(
                "with {section}: {reasons}",
                section=self._name(group.lighter.section.name),
                reasons=group.lighter.reasons,
            )

    def _chosen(self) -> Table:
        columns = (
            Column(Message("Group")),
            Column(Message("Was")),
            Column(Message("Section")),
            Column(Message("Mass"), "kg/m"),
            Column(Message("Governed by")),
            Column(Message("Ratio"), ""),
            Column(Message("Result")),
        )
        groups = self.sizing.groups.values()
        return Table(columns, [*map(self._chosen_row, groups)], [each.status for each in groups])

    def _chosen_row(self, group: SizedGroup) -> Sequence[Cell]:
        check = group.governing[1] if group.governing else None
        return (
            group.name,
            self._name(group.before.name),
            self._name(group.section.name),
            figure(group.section.mass, self.language, 1),
            check.title if check else NOTHING,
            self._ratio(check.ratio if check else math.nan),
            STATUSES[group.status],
        )

    def _rejected(self) -> Table:
        titles = (Message("Group"), Message("Section"), Message("Member"), Message("Check"))
        columns = (*map(Column, titles), Column(Message("Ratio"), ""), Column(Message("Basis")))
        rows = [
            (
                name,
                self._name(why.section.name),
                why.member or NOTHING,
                why.check.title if why.check else _UNNAMED.get(why.basis, STATUSES[why.status]),
                self._ratio(why.ratio) if why.status is Status.FAIL else STATUSES[why.status],
                _BASES[why.basis],
            )
            for name, group in self.sizing.groups.items()
            if (why := group.lighter)
        ]
        return Table(columns, rows)

    def _joints(self) -> Table:
        """Tabulate each joint that was sized, with a row for each sentence that describes it."""
        report, results = JointsReport(self.language), self.sizing.verification.joints
        rows = [
            ("" if index else name, sentence)
            for name, choice in self.sizing.joints.items()
            if choice.sizes is not None
            for index, sentence in enumerate(report.description(results[name]))
        ]
        return Table([Column(Message("Joint")), Column(Message("Sizes"))], rows)

    def _name(self, section: str) -> str:
        return section_name(section, self.language)

    def _ratio(self, value: float) -> str:
        return NOTHING if math.isnan(value) else utilization(value, self.language)
