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
from calculista.language import Language, Message, significant
from calculista.report.frame_tables import components
from calculista.report.memorial.extent import Extent
from calculista.report.plain_data import KILO, REACTIONS
from calculista.report.tables import NOTHING, Cell, Column, Table, section_name
from calculista.report.units import Units
from calculista.report.words import KINDS

_ROUND_OFF, _FEW_LOADS = 1e-9, 12
_PROPERTIES = ("Ag", "Ix", "Iy", "Wx", "Wy", "Zx", "Zy", "J", "Cw")
_DIMENSIONS = (
    *("D", "d", "bf", "tf", "bf_top", "tf_top", "bf_bottom", "tf_bottom"),
    *("tw", "h", "b", "b_short", "t", "gap"),
)


@dataclass(frozen=True)
class Inputs:
    language: Language
    units: Units

    def steels(self, verification: Verification) -> Table:
        members = [result.member for result in verification.members.values()]
        bars = (member.lacing.bars for member in members if member.lacing)
        steels = dict.fromkeys(piece.steel for piece in (*members, *bars))
        columns = (Column(Message("Steel")), *(self._column(f, "MPa") for f in ("f_y", "f_u")))
        return Table(columns, [(s.name, *self._numbers((s.fy, s.fu), "MPa", 4)) for s in steels])

    def dimensions(self, verification: Verification) -> Table:
        shapes = verification.steel["shape"]
        assert isinstance(shapes, Choice)
        rows: list[Sequence[Cell]] = [
            (
                section_name(name, self.language),
                Message(shapes.options[shape]),
                "; ".join(f"{k} = {self._number(p[k], 'mm', 4)}" for k in _DIMENSIONS if k in p),
            )
            for name, shape, p in sections_of(verification)
            if shape in shapes.options
        ]
        titles = (
            Message("Section"),
            Message("Shape"),
            Message("Dimensions ({unit})", unit=self.units.shown("mm")),
        )
        return Table([Column(title) for title in titles], rows)

    def properties(self, verification: Verification) -> Table:
        sections = sections_of(verification)
        shown = [verification.steel[k] for k in _PROPERTIES if any(k in p for *_, p in sections)]
        rows = [
            (
                section_name(name, self.language),
                *(self._numbers([p.get(d.name)], d.unit, 4)[0] for d in shown),
            )
            for name, _, p in sections
        ]
        return Table(
            [Column(Message("Section")), *(self._column(d.symbol, d.unit) for d in shown)], rows
        )

    def nodes(self, analysis: Analysis, extent: Extent) -> Table:
        project, kept = analysis.project, components(analysis)
        axes = [i for i in kept if i < 3]
        columns = (Column(Message("Node")), *(self._column("xyz"[i], "m") for i in axes))
        rows = [
            (
                name,
                *self._numbers((round(at[i], 9) for i in axes), "m", 7),
                self._support(analysis, name),
            )
            for name, at in project.nodes.items()
            if not extent.abridged or name in project.supports
        ]
        return Table((*columns, Column(Message("Support holds"))), rows)

    def members(self, analysis: Analysis, extent: Extent) -> Table:
        titles = (Message("Member"), Message("Nodes"), Message("Section"), Message("Steel"))
        columns = (*map(Column, titles), self._column("L", "m"), Column(Message("Roll"), "°"))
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
                self._number(member.length, "m", 4),
                self._number(math.degrees(member.roll), "", 4),
                bars.get(member.type) or ends[member.hinges],
            )
            for member in analysis.project.frame_members
            if not extent.abridged or member.name in extent.members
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
            rows += (
                (name, *self._load(load))
                for load in case.loads
                if _shown(load, name, analysis, extent)
            )
        titles = (Message("Case"), Message("Acts on"), Message("Load"))
        return Table([Column(title) for title in titles], rows)

    def _load(self, load: Load) -> tuple[Cell, Cell]:
        match load:
            case NodalLoad(nodes, force, moment):
                return _at_nodes(nodes), self._forces((*force, *moment))
            case Settlement(nodes, moves):
                parts = (
                    f"{key} = {self._amount(move, 'mm')}"
                    if key[0] == "u"
                    else f"{key} = {self._number(move * KILO)} mrad"
                    for key, move in moves.items()
                )
                return _at_nodes(nodes), "; ".join(parts)
            case Heating(members, change):
                return Message("members {names}", names=members), f"ΔT = {self._number(change)} °C"
            case PointLoad(member, at, force, moment):
                where = Message(
                    "member {name}, at {at}", name=member, at=self.units.amount(at, "m")
                )
                return where, self._forces((*force, *moment))
            case SpreadLoad(member, start, end, intensities, projected):
                where = Message(
                    "member {name}, from {start} to {end}",
                    name=member,
                    start=self.units.value(start, "m"),
                    end=self.units.amount(end, "m"),
                )
                text = "; ".join(
                    f"{key} = {' → '.join(dict.fromkeys(self._numbers(ends, 'kN/m', 4)))} "
                    f"{self.units.shown('kN/m')}"
                    for key, ends in intensities.items()
                )
                return where, Message("{load}, on the projection", load=text) if projected else text

    def _support(self, analysis: Analysis, node: str) -> str:
        if node not in analysis.project.supports:
            return ""
        support, parts = analysis.project.supports[node], []
        for dof in (DOFS[i] for i in components(analysis)):
            if dof in support.springs:
                unit, per = ("kN/m", "") if dof[0] == "u" else ("kN·m", "/rad")
                parts.append(f"{dof} ({self._amount(support.springs[dof], unit)}{per})")
            parts += [dof] * (dof in support.held)
        return ", ".join(parts)

    def braces(self, result: MemberResult) -> Iterator[Message]:
        flanges = {"top": Message("Top flange"), "bottom": Message("Bottom flange")}
        for key, positions in result.member.braces.items():
            if positions is None:
                yield Message("{flange} braced throughout.", flange=flanges[key])
            elif positions:
                places = "; ".join(self._numbers(positions, "m", 4)) + f" {self.units.shown('m')}"
                yield Message("{flange} braced at {places}.", flange=flanges[key], places=places)
            else:
                yield Message("{flange} with no braces between the ends.", flange=flanges[key])

    def _forces(self, values: Sequence[float]) -> str:
        parts = (
            f"{REACTIONS[i]} = {self._amount(value, 'kN' if i < 3 else 'kN·m', 5)}"
            for i, value in enumerate(values)
            if abs(value) > _ROUND_OFF * max(map(abs, values))
        )
        return "; ".join(parts) or "0"

    def _column(self, title: str, unit: str) -> Column:
        return Column(title, self.units.shown(unit))

    def _amount(self, value: float, unit: str, digits: int = 6) -> str:
        return f"{self._number(value, unit, digits)} {self.units.shown(unit)}"

    def _number(self, value: float, unit: str = "", digits: int = 6) -> str:
        return significant(self.units.value(value, unit), self.language, digits)

    def _numbers(
        self, values: Iterable[float | None], unit: str = "", digits: int = 6
    ) -> list[str]:
        return [NOTHING if each is None else self._number(each, unit, digits) for each in values]


def _shown(load: Load, case: str, analysis: Analysis, extent: Extent) -> bool:
    """Abridged, those on a member that is set out, in the combinations that govern it."""
    if not extent.abridged or isinstance(load, Settlement | Heating):
        return True
    if isinstance(load, NodalLoad):
        return (
            sum(isinstance(each, NodalLoad) for each in analysis.project.cases[case].loads)
            <= _FEW_LOADS
        )
    return case in extent.governing_cases.get(load.member, ())


def _at_nodes(nodes: tuple[str, ...]) -> Message:
    return (
        Message("nodes {names}", names=nodes)
        if nodes[1:]
        else Message("node {name}", name=nodes[0])
    )


def sections_of(verification: Verification) -> list[tuple[str, str, Mapping[str, float]]]:
    """The name, shape and properties of each distinct section, laced members' parts included."""
    members = [result.member for result in verification.members.values()]
    lacings = [member.lacing for member in members if member.lacing]
    sections = [m.section for m in members] + [
        s for x in lacings for s in (x.chord, x.bars.section)
    ]
    distinct = {(each.name, *each.properties.values()): each for each in sections}
    return [(each.name, each.shape, each.properties) for each in distinct.values()]
