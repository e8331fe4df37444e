"""The wind's results become tables here."""

from collections import defaultdict
from dataclasses import dataclass

from calculista.engine import Origin, Step
from calculista.language import Language, Message
from calculista.loading.wind.drag import StoreyDrag
from calculista.loading.wind.loads import WindLoads
from calculista.loading.wind.outline import Outline
from calculista.loading.wind.pressures import PressurePattern
from calculista.report.text.tables import NOTHING, Cell, Column, Table, figure, merge_rows
from calculista.report.text.units import MIXED, Units, figure_in
from calculista.report.text.words import origin_label

SURFACES = {
    "left": Message("left wall"),
    "right": Message("right wall"),
    "front": Message("front wall"),
    "back": Message("back wall"),
    "roof": Message("roof"),
}
FASCIAS = {
    "left": Message("left fascia"),
    "right": Message("right fascia"),
    "front": Message("front fascia"),
    "back": Message("back fascia"),
}
ROOFS = {
    "duopitch": Message("closed, with a duopitch roof"),
    "monopitch": Message("closed, with a monopitch roof"),
    "multispan": Message("closed, with a roof of equal spans"),
    "vault": Message("closed, with a circular vault"),
    "flat": Message("closed, with a flat roof"),
    "vault_canopy": Message("a circular vault with no walls"),
    "duopitch_canopy": Message("an isolated canopy with two slopes"),
    "monopitch_canopy": Message("an isolated canopy with one slope"),
}
_WIND, _ZONE, _ITEM = (Column(each) for each in (Message("Wind"), Message("Zone"), Message("Item")))


def signed(value: float, language: Language, most: int = 2) -> str:
    """Write a coefficient with its sign, plus included, to two decimals or up to `most`."""
    decimals = 2 if round(value, most) == round(value, 2) else most
    return ("+" if round(value, 9) > 0 else "") + figure(round(value, 9), language, decimals)


def surface_title(outline: Outline, name: str) -> Message:
    """Name the roof, a wall or, on a canopy, a fascia."""
    return FASCIAS[name] if outline.open and name in FASCIAS else SURFACES[name]


def distinct(loads: WindLoads) -> list[PressurePattern]:
    """Return the pressure patterns, without those that only mirror another."""
    lopsided = loads.outline.form == "monopitch" or bool(loads.outline.wind.folds)
    return [
        each
        for each in loads.patterns
        if not each.direction.backwards or (lopsided and each.direction.across)
    ]


@dataclass(frozen=True)
class WindTables:
    """Tabulates the wind's results, in one language and system of units."""

    loads: WindLoads
    language: Language
    units: Units = MIXED

    @property
    def roof(self) -> Message:
        """The kind of building and roof, in words."""
        if self.loads.outline.wind.folds:
            return Message("closed, with a roof of unequal slopes")
        return ROOFS[self.loads.outline.wind.roof]

    def speeds(self) -> Table:
        """Tabulate the factors, speed and dynamic pressure in each band of height."""
        columns = (
            _WIND,
            Column(Message("Face"), "m"),
            Column(Message("Class")),
            Column(Message("Band"), "m"),
            *(Column(f"S_{n}", "") for n in (1, 2, 3)),
            Column("V_k", "m/s"),
            Column("q", self.units.on_site("kN/m²")),
        )
        rows = [
            (
                "90°, 270°" if across else "0°, 180°",
                self._fixed(speeds.face),
                speeds.size_class,
                self._range(band.bottom, band.top),
                *(self._fixed(band.trace.steps[f"S{n}"].value, 3) for n in (1, 2, 3)),
                self._fixed(band.trace.steps["Vk"].value),
                self._kilo(band.q, "kN/m²", 3),
            )
            for across, speeds in self.loads.speeds.items()
            for band in speeds.bands
        ]
        return Table(columns, rows)

    def coefficients(self) -> Table:
        """Tabulate each zone's external coefficient, and its distance from the windward edge."""
        rows: dict[tuple[Cell, ...], None] = {}
        for pattern in distinct(self.loads):
            way = pattern.direction
            depth = self.loads.outline.sides(way)[1]
            for zone in pattern.zones:
                low, high = zone.x if way.across else zone.y
                low, high = (depth - high, depth - low) if way.backwards else (low, high)
                values = zone.ends[::-1] if way.backwards else zone.ends
                for traced, value in zip(zone.traces, values, strict=False):
                    title, where = Message(traced.result.declaration.title), self._range(low, high)
                    shown = signed(value, self.language), _source(traced.result)
                    rows[pattern.name, title, where if high > low else NOTHING, *shown] = None
        coefficient = Column("c_p" if self.loads.outline.open else "C_e", "")
        where_column = Column(Message("From windward"), "m")
        return Table((_WIND, _ZONE, where_column, coefficient, _ITEM), list(rows))

    def insides(self, merged: bool = False) -> Table:
        """Tabulate the internal pressure coefficient of each case. Like rows may be `merged`."""
        columns = (Column(Message("Case")), Column(Message("Condition")), Column("c_pi", ""), _ITEM)
        rows = [
            (
                name,
                Message(inside.trace.result.declaration.title),
                signed(inside.cpi, self.language),
                _source(inside.trace.result),
            )
            for pattern in self.loads.patterns
            for name, inside in zip(pattern.cases, pattern.internal_pressures, strict=False)
        ]
        return merge_rows(Table(columns, rows)) if merged else Table(columns, rows)

    def openings(self) -> Table:
        """Tabulate the openings that the project states."""
        columns = (
            Column(Message("Openings in")),
            Column("A", "m²"),
            *(Column(c, "m") for c in "xy"),
        )
        rows: list[tuple[Cell, ...]] = [
            (
                SURFACES[each.on],
                *(NOTHING if n is None else self._fixed(n) for n in (each.area, each.x, each.y)),
            )
            for each in self.loads.outline.wind.openings
        ]
        return Table(columns, rows)

    def friction(self) -> Table:
        """Tabulate the friction forces for each direction of the wind."""
        rows = [
            (pattern.name, Message(force.result.declaration.title), self._kilo(force.result.value))
            for pattern in self.loads.patterns
            for force in pattern.friction.values()
        ]
        return Table((_WIND, Column(Message("Force")), Column("F", self.units.on_site("kN"))), rows)

    def cladding(self) -> Table:
        """Tabulate the local pressures on the cladding, and any pull on a fixing."""
        zones = self.loads.cladding.zones if self.loads.cladding else ()
        columns = [
            _ZONE,
            Column(Message("Strip"), "m"),
            Column("c_pe", ""),
            Column("c_pi", ""),
            Column("Δp", self.units.on_site("kN/m²")),
            Column(Message("Pull on a fixing"), self.units.on_site("kN")),
        ]
        rows: list[tuple[Cell, ...]] = [
            (
                zone.title,
                self._fixed(zone.strip) if zone.strip else NOTHING,
                *(signed(zone.pressure.steps[name].value, self.language) for name in ("Ce", "cpi")),
                "+" * (zone.pressure.result.value > 0)
                + self._kilo(zone.pressure.result.value, "kN/m²"),
                self._kilo(zone.pull.result.value) if zone.pull else NOTHING,
            )
            for zone in zones
        ]
        kept = None if any(zone.pull for zone in zones) else -1
        return Table(columns[:kept], [row[:kept] for row in rows])

    def drag_heading(self, drag: StoreyDrag) -> Message:
        """Return the heading of a table of drag, with its axis and its coefficient."""
        axis = "x" if drag.direction.across else "y"
        return Message("Drag along {axis}, with Ca = {Ca}", axis=axis, Ca=drag.Ca.result.value)

    def drag(self, drag: StoreyDrag) -> Table:
        """Tabulate the drag on each floor from the top down, with its sums and its torque."""
        columns = (
            Column(Message("Level"), "m"),
            Column("A_e", "m²"),
            Column("F_a", self.units.on_site("kN")),
            Column(Message("Sum from the top"), self.units.on_site("kN")),
            Column(Message("Overturning"), self.units.on_site("kN·m")),
            Column(Message("Torque"), self.units.on_site("kN·m")),
        )
        rows = [
            (
                *map(self._fixed, (floor.level, floor.area)),
                *map(self._kilo, (floor.force, drag.shear(floor))),
                self._kilo(drag.overturning(floor), "kN·m"),
                f"±{self._kilo(drag.torque(floor), 'kN·m')}",
            )
            for floor in reversed(drag.floors)
        ]
        return Table(columns, rows)

    def strips(self) -> Table:
        """Tabulate the strip of wall or roof whose wind each member carries."""
        members: defaultdict[tuple[Cell, ...], list[str]] = defaultdict(list)
        for strip in self.loads.outline.wind.loads:
            how = Message("to the nodes") if strip.to_nodes else Message("along the member")
            y = NOTHING if strip.y is None else self._fixed(strip.y)
            width = " + ".join(map(self._fixed, strip.width))
            members[surface_title(self.loads.outline, strip.on), width, y, how] += strip.members
        columns = (
            Column(Message("Members")),
            Column(Message("Surface")),
            Column(Message("Strip"), "m"),
            Column("y", "m"),
            Column(Message("Applied")),
        )
        return Table(columns, [(", ".join(names), *key) for key, names in members.items()])

    def _fixed(self, value: float, decimals: int = 2) -> str:
        return figure(round(value, 9), self.language, decimals)

    def _kilo(self, value: float, unit: str = "kN", decimals: int = 2) -> str:
        return figure_in(self.units.on_site(unit), round(value, 6), unit, self.language, decimals)

    def _range(self, low: float, high: float) -> str:
        return f"{self._fixed(low)} – {self._fixed(high)}"


def _source(step: Step) -> Message:
    return (
        step.rule.citation if step.rule and step.origin is Origin.COMPUTED else origin_label(step)
    )
