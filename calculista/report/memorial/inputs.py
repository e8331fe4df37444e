"""The project's own data and loads become tables here, so that a reader can rebuild the model."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from calculista.analysis.frame.procedure import Analysis
from calculista.checks.members.results import MemberResult
from calculista.checks.verification import Verification
from calculista.engine import Choice
from calculista.language import Language, Message, significant
from calculista.project import (
    Load,
    Member,
    NodalLoad,
    PointLoad,
    Settlement,
    SpreadLoad,
    ThermalLoad,
)
from calculista.report.memorial.detail import DetailLevel
from calculista.report.presenters.frame import components
from calculista.report.text.tables import NOTHING, Cell, Column, Table, section_name
from calculista.report.text.units import KILO, REACTIONS, Units
from calculista.report.text.words import KINDS
from calculista.sections import Section
from calculista.solvers import DOFS


@dataclass(frozen=True)
class CellWriter:
    """Writes the cells of a table. Each value comes in SI, with its usual unit."""

    language: Language
    units: Units

    def column(self, title: str, unit: str) -> Column:
        """Return a column of numbers, headed by the unit that replaces the usual one."""
        return Column(title, self.units.shown(unit))

    def amount(self, value: float, unit: str, digits: int = 6) -> str:
        """Write a value with its unit."""
        return f"{self.number(value, unit, digits)} {self.units.shown(unit)}"

    def number(self, value: float, unit: str = "", digits: int = 6) -> str:
        """Write a value to so many significant digits, without its unit."""
        return significant(self.units.value(value, unit), self.language, digits)

    def numbers(self, values: Iterable[float | None], unit: str = "", digits: int = 6) -> list[str]:
        """Write several values, with a dash for any that is None."""
        return [NOTHING if each is None else self.number(each, unit, digits) for each in values]


_PROPERTIES = ("Ag", "Ix", "Iy", "Wx", "Wy", "Zx", "Zy", "J", "Cw")
_DIMENSIONS = (
    *("D", "d", "bf", "tf", "bf_top", "tf_top", "bf_bottom", "tf_bottom"),
    *("tw", "h", "b", "b_short", "t", "gap"),
)


class InputTables(CellWriter):
    """Tabulates a project's steels, sections, nodes, members and actions."""

    def steels(self, verification: Verification) -> Table:
        """Tabulate each steel's yield and tensile strengths, and any E of its own."""
        members = [result.member for result in verification.members.values()]
        bars = (member.lacing.bars for member in members if member.lacing)
        steels = dict.fromkeys(piece.steel for piece in (*members, *bars))
        columns = (Column(Message("Steel")), *(self.column(f, "MPa") for f in ("f_y", "f_u")))
        moduli = any(steel.E for steel in steels)
        rows = [
            (
                steel.name,
                *self.numbers((steel.fy, steel.fu) if steel.is_steel else (None, None), "MPa", 4),
                *self.numbers([steel.E] * moduli, "MPa"),
            )
            for steel in steels
        ]
        return Table((*columns, *[self.column("E", "MPa")] * moduli), rows)

    def dimensions(self, verification: Verification) -> Table:
        """Tabulate each section's shape and dimensions."""
        choices = (standard.rule_set["shape"] for standard in verification.standards)
        shapes = {k: v for c in choices if isinstance(c, Choice) for k, v in c.options.items()}
        symbols = {key: verification.steel[key].symbol.replace("_", "") for key in _DIMENSIONS}

        def sizes(p: Mapping[str, float]) -> str:
            given = (key for key in symbols if key in p)
            return "; ".join(f"{symbols[k]} = {self.number(p[k], 'mm', 4)}" for k in given)

        rows: list[Sequence[Cell]] = [
            (
                section_name(section.name, self.language),
                Message(shapes[section.shape]),
                sizes(section.properties),
                self.number(section.mass, "", 4),
            )
            for section in _distinct(verification)
            if section.shape in shapes
        ]
        titles = (
            Message("Section"),
            Message("Shape"),
            Message("Dimensions ({unit})", unit=self.units.shown("mm")),
        )
        return Table([*map(Column, titles), Column(Message("Mass"), "kg/m")], rows)

    def properties(self, verification: Verification) -> Table:
        """Tabulate each section's area, inertias, moduli and torsion constants."""
        sections = distinct_sections(verification)
        shown = [verification.steel[k] for k in _PROPERTIES if any(k in p for *_, p in sections)]
        rows = [
            (
                section_name(name, self.language),
                *(self.numbers([p.get(d.name)], d.unit, 4)[0] for d in shown),
            )
            for name, _, p in sections
        ]
        return Table(
            [Column(Message("Section")), *(self.column(d.symbol, d.unit) for d in shown)], rows
        )

    def nodes(self, analysis: Analysis, detail_level: DetailLevel) -> Table:
        """Tabulate the nodes and what holds them. An abridged memorial lists only the supports."""
        project, kept = analysis.project, components(analysis)
        axes = [i for i in kept if i < 3]
        columns = (Column(Message("Node")), *(self.column("xyz"[i], "m") for i in axes))
        rows = [
            (
                name,
                *self.numbers((round(at[i], 9) for i in axes), "m", 7),
                self._support(analysis, name),
            )
            for name, at in project.nodes.items()
            if not detail_level.abridged or name in project.supports
        ]
        return Table((*columns, Column(Message("Support holds"))), rows)

    def members(self, analysis: Analysis, detail_level: DetailLevel) -> Table:
        """Tabulate the frame's members. An abridged memorial lists only those that it sets out."""
        titles = (Message("Member"), Message("Nodes"), Message("Section"), Message("Steel"))
        columns = (*map(Column, titles), self.column("L", "m"), Column(Message("Roll"), "°"))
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
                self.number(member.length, "m", 4),
                self.number(math.degrees(member.roll), "", 4),
                bars.get(member.type)
                or _with_releases(_with_laps(ends[member.hinges], member.lapped), member),
            )
            for member in analysis.project.frame_members
            if not detail_level.abridged or member.name in detail_level.members
        ]
        return Table((*columns, Column(Message("Ends"))), rows)

    def actions(self, analysis: Analysis) -> Table:
        """Tabulate each case's action and, where combinations are generated, its factors."""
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
                *self.numbers(action.factors(kind).get(name) for name in rules),
            )
            for kind in kinds
            for action in analysis.actions
            if action.case.kind in ("normal", kind) or not rules
        ]
        return Table(columns, rows)

    def _support(self, analysis: Analysis, node: str) -> str:
        if node not in analysis.project.supports:
            return ""
        support, parts = analysis.project.supports[node], []
        for dof in (DOFS[i] for i in components(analysis)):
            if dof in support.springs:
                unit, per = ("kN/m", "") if dof[0] == "u" else ("kN·m", "/rad")
                parts.append(f"{dof} ({self.amount(support.springs[dof], unit)}{per})")
            parts += [dof] * (dof in support.held)
        turned = f" ({self.number(math.degrees(support.angle), '', 4)}°)" if support.angle else ""
        return ", ".join(parts) + turned

    def composite(self, member: Member) -> Message:
        """Say which slab a composite beam acts with, how it is built, and what connects the two."""
        assert member.composite
        composite, entry = member.composite, member.composite.entry
        return Message(
            "Composite with slab {slab}, of {depth}; {shoring}. {connectors}: {count} in each "
            "half of the span, {per_row} every {spacing}. Camber: {camber}.",
            slab=entry.slab,
            depth=self.units.amount(composite.slab.depth, "mm"),
            shoring=Message("shored") if entry.shored else Message("unshored"),
            connectors=Message(
                "Studs of {size}", size=self.units.amount(entry.studs.diameter, "mm")
            )
            if entry.studs
            else Message("Channel connectors"),
            count=int(composite.connectors_within(member.length / 2)),
            per_row=composite.per_row,
            spacing=self.units.amount(round(composite.row_spacing, 3), "mm"),
            camber=self.units.amount(member.number("camber", 0), "mm"),
        )

    def braces(self, result: MemberResult) -> Iterator[Message]:
        """Say where each flange of a member is braced."""
        flanges = {"top": Message("Top flange"), "bottom": Message("Bottom flange")}
        for key, positions in result.member.braces.items():
            if positions is None:
                yield Message("{flange} braced throughout.", flange=flanges[key])
            elif positions:
                places = "; ".join(self.numbers(positions, "m", 4))
                places += "\N{NO-BREAK SPACE}" + self.units.shown("m")
                yield Message("{flange} braced at {places}.", flange=flanges[key], places=places)
            else:
                yield Message("{flange} with no braces between the ends.", flange=flanges[key])


def _with_releases(ends: Message, member: Member) -> Message:
    if not member.releases:
        return ends
    nodes = {"start": member.nodes[0], "end": member.nodes[-1]}
    released = tuple(f"{moment} ({nodes[end]})" for end, moment in sorted(member.releases))
    return Message("{ends}; released: {moments}", ends=ends, moments=released)


def distinct_sections(verification: Verification) -> list[tuple[str, str, Mapping[str, float]]]:
    """Return the name, shape and properties of each distinct section, laced members' parts too."""
    return [(each.name, each.shape, each.properties) for each in _distinct(verification)]


def _distinct(verification: Verification) -> list[Section]:
    members = [result.member for result in verification.members.values()]
    lacings = [member.lacing for member in members if member.lacing]
    sections = [m.section for m in members] + [
        s for x in lacings for s in (x.chord, x.bars.section)
    ]
    distinct = {(each.name, *each.properties.values()): each for each in sections}
    return list(distinct.values())


_ROUND_OFF, _FEW_LOADS = 1e-9, 12
_SLIVER = 1e-4  # m: a shorter load is left by the rounding of coordinates.


class LoadTables(CellWriter):
    """Tabulates the loads that act on a frame."""

    def loads(self, analysis: Analysis, detail_level: DetailLevel) -> Table:
        """Tabulate the loads by case, with what each one acts on."""
        rows: list[Sequence[Cell]] = []
        for name, case in analysis.project.cases.items():
            if case.self_weight:
                rows.append((name, Message("every member"), Message("self-weight")))
            rows += (
                (name, *self._load(load))
                for load in case.loads
                if _shown(load, name, analysis, detail_level)
            )
        titles = (Message("Case"), Message("Acts on"), Message("Load"))
        return Table([Column(title) for title in titles], rows)

    def _load(self, load: Load) -> tuple[Cell, Cell]:
        match load:
            case NodalLoad(nodes, force, moment):
                return _at_nodes(nodes), self._forces((*force, *moment))
            case Settlement(nodes, moves):
                parts = (
                    f"{key} = {self.amount(move, 'mm')}"
                    if key[0] == "u"
                    else f"{key} = {self.number(move * KILO)} mrad"
                    for key, move in moves.items()
                )
                return _at_nodes(nodes), "; ".join(parts)
            case ThermalLoad(members, change):
                return Message("members {names}", names=members), f"ΔT = {self.number(change)} °C"
            case PointLoad(member, at, force, moment):
                where = Message(
                    "member {name}, at {at}", name=member, at=self.units.amount(at, "m")
                )
                return where, self._forces((*force, *moment))
            case SpreadLoad(member, start, end, intensities, projected):
                where = Message(
                    "member {name}, from {start} to {end}",
                    name=member,
                    start=self.units.value(round(start, 3), "m"),
                    end=self.units.amount(end, "m"),
                )
                text = "; ".join(
                    f"{key} = {' → '.join(dict.fromkeys(self.numbers(ends, 'kN/m', 4)))} "
                    f"{self.units.shown('kN/m')}"
                    for key, ends in intensities.items()
                )
                return where, Message("{load}, on the projection", load=text) if projected else text

    def _forces(self, values: Sequence[float]) -> str:
        parts = (
            f"{REACTIONS[i]} = {self.amount(value, 'kN' if i < 3 else 'kN·m', 5)}"
            for i, value in enumerate(values)
            if abs(value) > _ROUND_OFF * max(map(abs, values))
        )
        return "; ".join(parts) or "0"


def _shown(load: Load, case: str, analysis: Analysis, detail_level: DetailLevel) -> bool:
    """Return whether a load is listed.

    An abridged memorial keeps a member's loads only if the member is set out and the case governs
    it.
    """
    if case not in detail_level.cases_as_applied:
        return False
    if isinstance(load, SpreadLoad) and load.end - load.start < _SLIVER:
        return False
    if not detail_level.abridged or isinstance(load, Settlement | ThermalLoad):
        return True
    if isinstance(load, NodalLoad):
        return (
            sum(isinstance(each, NodalLoad) for each in analysis.project.cases[case].loads)
            <= _FEW_LOADS
        )
    return case in detail_level.governing_cases.get(load.member, ())


def _at_nodes(nodes: tuple[str, ...]) -> Message:
    return (
        Message("nodes {names}", names=nodes)
        if nodes[1:]
        else Message("node {name}", name=nodes[0])
    )


def _with_laps(ends: Message, lapped: bool) -> Message:
    return Message("{ends}, and lapped with the next in line", ends=ends) if lapped else ends
