"""The project's own data as tables, so that a reader can rebuild the model."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from calculista.design import DOFS, Analysis, Verification
from calculista.engine.units import in_si
from calculista.language import Language, Message, significant
from calculista.report.records import KILO, REACTIONS
from calculista.report.tables import NOTHING, Cell, Column, Table, components, section_name

_PROPERTIES = ("Ag", "Ix", "Iy", "Wx", "Wy", "Zx", "Zy", "J", "Cw")
_DIMENSIONS = ("d", "bf", "tf", "tw", "h", "b", "t", "gap")


@dataclass(frozen=True)
class Inputs:
    language: Language

    def steels(self, verification: Verification) -> Table:
        steels = dict.fromkeys(member.steel for member in verification.project.members.values())
        columns = (Column(Message("Steel")), Column("f_y", "MPa"), Column("f_u", "MPa"))
        return Table(columns, [(s.name, *self._numbers((s.fy, s.fu), 1e6)) for s in steels])

    def dimensions(self, verification: Verification) -> Table:
        return self._sections(verification, _DIMENSIONS)

    def properties(self, verification: Verification) -> Table:
        return self._sections(verification, _PROPERTIES)

    def nodes(self, analysis: Analysis) -> Table:
        project, kept = analysis.project, components(analysis)
        axes = [i for i in kept if i < 3]
        columns = (Column(Message("Node")), *(Column("xyz"[i], "m") for i in axes))
        rows = [
            (
                name,
                *self._numbers((at[i] for i in axes), digits=7),
                ", ".join(DOFS[i] for i in kept if DOFS[i] in project.supports.get(name, ())),
            )
            for name, at in project.nodes.items()
        ]
        return Table((*columns, Column(Message("Support holds"))), rows)

    def members(self, analysis: Analysis) -> Table:
        titles = (Message("Member"), Message("Nodes"), Message("Section"), Message("Steel"))
        columns = (*map(Column, titles), Column("L", "m"), Column(Message("Roll"), "°"))
        ends = {
            frozenset(): Message("rigid"),
            frozenset({"start"}): Message("hinged at the start"),
            frozenset({"end"}): Message("hinged at the end"),
            frozenset({"start", "end"}): Message("both hinged"),
        }
        rows: list[Sequence[Cell]] = [
            (
                member.name,
                " – ".join(member.nodes),
                section_name(member.section.name, self.language),
                member.steel.name,
                *self._numbers((member.length, math.degrees(member.roll)), digits=4),
                Message("truss member") if member.type == "truss" else ends[member.hinges],
            )
            for member in analysis.project.frame_members
        ]
        return Table((*columns, Column(Message("Ends"))), rows)

    def actions(self, analysis: Analysis) -> Table:
        """Each case's action and, where they are generated, the factors of its combinations."""
        rules = {rule.name: rule for action in analysis.actions for rule in action.rules}
        rules = {} if analysis.project.combinations else rules
        columns = [Column(Message("Case")), Column(Message("Action"))]
        columns += (Column(rule.symbol, "") for rule in rules.values())
        rows: list[Sequence[Cell]] = [
            (a.case.name, a.title, *self._numbers(a.factors.get(name) for name in rules))
            for a in analysis.actions
        ]
        return Table(columns, rows)

    def loads(self, analysis: Analysis) -> Table:
        rows = [
            (name, *load) for name in analysis.project.cases for load in self._loads(analysis, name)
        ]
        titles = (Message("Case"), Message("Acts on"), Message("Load"))
        return Table([Column(title) for title in titles], rows)

    def _loads(self, analysis: Analysis, name: str) -> Iterator[tuple[Cell, Cell]]:
        case = analysis.project.cases[name]
        if case.self_weight:
            yield Message("every member"), Message("self-weight")
        for nodal in case.nodal:
            nodes = Message("nodes {names}", names=nodal.nodes)
            one = Message("node {name}", name=nodal.nodes[0])
            yield nodes if nodal.nodes[1:] else one, self._forces((*nodal.force, *nodal.moment))
        for point in case.points:
            where = Message("member {name}, at {at} m", name=point.member, at=point.at)
            yield where, self._forces(point.force)
        for load in case.spreads:
            where = Message(
                "member {name}, from {start} to {end} m",
                name=load.member,
                start=load.start,
                end=load.end,
            )
            parts = (
                f"q{axis} = {' → '.join(dict.fromkeys(self._numbers(ends, KILO)))} kN/m"
                for axis, *ends in zip("xyz", load.q_start, load.q_end, strict=True)
                if any(ends)
            )
            yield where, "; ".join(parts) or "0"

    def _forces(self, values: Sequence[float]) -> str:
        parts = (
            f"{REACTIONS[i]} = {text} {'kN' if i < 3 else 'kN·m'}"
            for i, text in enumerate(self._numbers(values, KILO))
            if values[i]
        )
        return "; ".join(parts) or "0"

    def _sections(self, verification: Verification, names: Sequence[str]) -> Table:
        members = verification.project.members.values()
        sections = [m.section for m in members]
        sections = list({(s.name, *s.properties.values()): s for s in sections}.values())
        shown = [verification.steel[k] for k in names if any(k in s.properties for s in sections)]
        rows = [
            (
                section_name(section.name, self.language),
                *(
                    self._numbers([section.properties.get(each.name)], in_si(each.unit), 4)[0]
                    for each in shown
                ),
            )
            for section in sections
        ]
        return Table([Column(Message("Section")), *(Column(d.symbol, d.unit) for d in shown)], rows)

    def _numbers(
        self, values: Iterable[float | None], scale: float = 1, digits: int = 6
    ) -> list[str]:
        return [
            NOTHING if value is None else significant(value / scale, self.language, digits)
            for value in values
        ]
