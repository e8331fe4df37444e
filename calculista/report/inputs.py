"""The project's own data as tables, so that a reader can rebuild the model."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from calculista.design import (
    DOFS,
    Analysis,
    Heating,
    Load,
    MemberResult,
    NodalLoad,
    PointLoad,
    Settlement,
    SpreadLoad,
    Verification,
)
from calculista.engine import Choice
from calculista.engine.units import in_si
from calculista.language import Language, Message, significant
from calculista.report.extent import Extent
from calculista.report.frame_tables import components
from calculista.report.plain_data import KILO, REACTIONS
from calculista.report.tables import NOTHING, Cell, Column, Table, section_name
from calculista.report.words import KINDS

_PROPERTIES = ("Ag", "Ix", "Iy", "Wx", "Wy", "Zx", "Zy", "J", "Cw")
_DIMENSIONS = (
    "D",
    "d",
    "bf",
    "tf",
    "bf_top",
    "tf_top",
    "bf_bottom",
    "tf_bottom",
    "tw",
    "h",
    "b",
    "b_short",
    "t",
    "gap",
)


@dataclass(frozen=True)
class Inputs:
    language: Language

    def steels(self, verification: Verification) -> Table:
        members = [result.member for result in verification.members.values()]
        bars = (member.lacing.bars for member in members if member.lacing)
        steels = dict.fromkeys(piece.steel for piece in (*members, *bars))
        columns = (Column(Message("Steel")), Column("f_y", "MPa"), Column("f_u", "MPa"))
        return Table(columns, [(s.name, *self._numbers((s.fy, s.fu), 1e6)) for s in steels])

    def dimensions(self, verification: Verification) -> Table:
        shapes = verification.steel["shape"]
        assert isinstance(shapes, Choice)
        rows: list[Sequence[Cell]] = [
            (
                section_name(name, self.language),
                Message(shapes.options[shape]),
                "; ".join(f"{k} = {self._number(p[k] * KILO, 4)}" for k in _DIMENSIONS if k in p),
            )
            for name, shape, p in _sections(verification)
            if shape in shapes.options
        ]
        titles = (Message("Section"), Message("Shape"), Message("Dimensions (mm)"))
        return Table([Column(title) for title in titles], rows)

    def properties(self, verification: Verification) -> Table:
        sections = _sections(verification)
        shown = [verification.steel[k] for k in _PROPERTIES if any(k in p for *_, p in sections)]
        rows = [
            (
                section_name(name, self.language),
                *(self._numbers([p.get(d.name)], in_si(d.unit), 4)[0] for d in shown),
            )
            for name, _, p in sections
        ]
        return Table([Column(Message("Section")), *(Column(d.symbol, d.unit) for d in shown)], rows)

    def nodes(self, analysis: Analysis) -> Table:
        project, kept = analysis.project, components(analysis)
        axes = [i for i in kept if i < 3]
        columns = (Column(Message("Node")), *(Column("xyz"[i], "m") for i in axes))
        rows = [
            (
                name,
                *self._numbers((at[i] for i in axes), digits=7),
                self._support(analysis, name),
            )
            for name, at in project.nodes.items()
        ]
        return Table((*columns, Column(Message("Support holds"))), rows)

    def members(self, analysis: Analysis) -> Table:
        titles = (Message("Member"), Message("Nodes"), Message("Section"), Message("Steel"))
        columns = (*map(Column, titles), Column("L", "m"), Column(Message("Roll"), "°"))
        bars = {"truss": Message("truss member"), "tie": Message("tie")}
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
                bars.get(member.type) or ends[member.hinges],
            )
            for member in analysis.project.frame_members
        ]
        return Table((*columns, Column(Message("Ends"))), rows)

    def actions(self, analysis: Analysis) -> Table:
        """Each case's action and, where they are generated, the factors of its combinations."""
        rules = {rule.name: rule for rule in analysis.factor_rules}
        kinds = list(dict.fromkeys(["normal", *(a.case.kind for a in analysis.actions if rules)]))
        columns = [Column(Message("Case")), Column(Message("Action"))]
        columns += (Column(rule.symbol, "") for rule in rules.values())
        rows: list[Sequence[Cell]] = [
            (
                action.case.name + "*" * bool(action.case.factors),
                Message("{title} ({part})", title=action.title, part=KINDS[kind])
                if kinds[1:]
                else action.title,
                *self._numbers(action.factors(kind).get(name) for name in rules),
            )
            for kind in kinds
            for action in analysis.actions
            if action.case.kind in ("normal", kind) or not rules
        ]
        return Table(columns, rows)

    def loads(self, analysis: Analysis, extent: Extent) -> Table:
        rows: list[Sequence[Cell]] = []
        for name, case in analysis.project.cases.items():
            if case.self_weight:
                rows.append((name, Message("every member"), Message("self-weight")))
            for load in case.loads:
                if not isinstance(load, PointLoad | SpreadLoad) or load.member in extent.members:
                    rows.append((name, *self._load(load)))
        titles = (Message("Case"), Message("Acts on"), Message("Load"))
        return Table([Column(title) for title in titles], rows)

    def _load(self, load: Load) -> tuple[Cell, Cell]:
        match load:
            case NodalLoad(nodes, force, moment):
                return _at_nodes(nodes), self._forces((*force, *moment))
            case Settlement(nodes, moves):
                parts = (
                    f"{key} = {self._number(move * KILO)} {'mm' if key[0] == 'u' else 'mrad'}"
                    for key, move in moves.items()
                )
                return _at_nodes(nodes), "; ".join(parts)
            case Heating(members, change):
                return Message("members {names}", names=members), f"ΔT = {self._number(change)} °C"
            case PointLoad(member, at, force, moment):
                where = Message("member {name}, at {at} m", name=member, at=at)
                return where, self._forces((*force, *moment))
            case SpreadLoad(member, start, end, intensities, projected):
                where = Message(
                    "member {name}, from {start} to {end} m", name=member, start=start, end=end
                )
                text = "; ".join(
                    f"{key} = {' → '.join(dict.fromkeys(self._numbers(ends, KILO, 4)))} kN/m"
                    for key, ends in intensities.items()
                )
                return where, Message("{load}, on the projection", load=text) if projected else text

    def _support(self, analysis: Analysis, node: str) -> str:
        if node not in analysis.project.supports:
            return ""
        support, parts = analysis.project.supports[node], []
        for dof in (DOFS[i] for i in components(analysis)):
            if dof in support.springs:
                unit = "kN/m" if dof[0] == "u" else "kN·m/rad"
                parts.append(f"{dof} ({self._number(support.springs[dof] / KILO)} {unit})")
            parts += [dof] * (dof in support.held)
        return ", ".join(parts)

    def braces(self, result: MemberResult) -> Iterator[Message]:
        flanges = {"top": Message("Top flange"), "bottom": Message("Bottom flange")}
        for key, positions in result.member.braces.items():
            if positions is None:
                yield Message("{flange} braced throughout.", flange=flanges[key])
            elif positions:
                places = "; ".join(self._numbers(positions, digits=4))
                yield Message("{flange} braced at {places} m.", flange=flanges[key], places=places)
            else:
                yield Message("{flange} with no braces between the ends.", flange=flanges[key])

    def _forces(self, values: Sequence[float]) -> str:
        parts = (
            f"{REACTIONS[i]} = {text} {'kN' if i < 3 else 'kN·m'}"
            for i, text in enumerate(self._numbers(values, KILO))
            if values[i]
        )
        return "; ".join(parts) or "0"

    def _number(self, value: float, digits: int = 6) -> str:
        return significant(value, self.language, digits)

    def _numbers(
        self, values: Iterable[float | None], scale: float = 1, digits: int = 6
    ) -> list[str]:
        return [
            NOTHING if value is None else significant(value / scale, self.language, digits)
            for value in values
        ]


def _at_nodes(nodes: tuple[str, ...]) -> Message:
    return (
        Message("nodes {names}", names=nodes)
        if nodes[1:]
        else Message("node {name}", name=nodes[0])
    )


def _sections(verification: Verification) -> list[tuple[str, str, Mapping[str, float]]]:
    """The name, shape and properties of each distinct section, laced members' parts included."""
    members = [result.member for result in verification.members.values()]
    lacings = [member.lacing for member in members if member.lacing]
    sections = [m.section for m in members] + [
        s for x in lacings for s in (x.chord, x.bars.section)
    ]
    distinct = {(each.name, *each.properties.values()): each for each in sections}
    return [(each.name, each.shape, each.properties) for each in distinct.values()]
