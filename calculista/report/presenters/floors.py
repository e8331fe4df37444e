"""The loads on floors are tabulated here, from each square metre to each beam."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from math import degrees, isfinite

from calculista.language import Language, Message
from calculista.loading.floors.loads import FloorLoads, PanelLoad
from calculista.loading.floors.pressures import Pressure
from calculista.loading.floors.tributaries import Extent, Tributary
from calculista.report.text.tables import NOTHING, Cell, Column, Table, figure
from calculista.report.text.units import Units, figure_in

_HALF_UP = 1 + 1e-12  # With it a final 5 always rounds up, so that printed parts add up.


@dataclass(frozen=True)
class FloorReport:
    """The tables that derive each beam's load from the pressures on its floor."""

    loads: FloorLoads
    language: Language
    units: Units

    def worked(self) -> list[Pressure]:
        """Return each distinct pressure that is computed, and not just read from a table."""
        computed = (p for p in self.loads.pressures if p.trace and len(p.trace.steps) > 2)
        return list({p.trace.result.value: p for p in computed if p.trace}.values())

    def pressures(self) -> Table:
        """Tabulate what makes up each pressure, and where each part comes from."""
        places: defaultdict[tuple[Cell, ...], list[str]] = defaultdict(list)
        for load in self.loads.panels:
            for each in load.pressures:
                row = load.case, each.title, _source(each), self._on_site(each.value, "kN/m²", 3)
                places[row].append(load.panel.name)
        columns = (
            Column(Message("Case")),
            Column(Message("Panels")),
            Column(Message("Load")),
            Column(Message("Source")),
            Column("p", self.units.on_site("kN/m²")),
        )
        rows = [(case, ", ".join(names), *rest) for (case, *rest), names in places.items()]
        return Table(columns, rows)

    def totals(self) -> Table:
        """Tabulate each pressure in plan, the area that it acts on, and their product."""
        alike: defaultdict[tuple[Cell, ...], list[str]] = defaultdict(list)
        for load in self.loads.panels:
            slope = load.panel.entry.slope
            alike[
                load.case,
                self._region(load),
                self._fixed(degrees(slope)) if slope else NOTHING,
                self._on_site(load.pressure, "kN/m²", 3),
                self._fixed(load.area),
                self._on_site(load.pressure * load.area, "kN"),
            ].append(load.panel.name)
        columns = (
            Column(Message("Case")),
            Column(Message("Panels")),
            Column(Message("Where")),
            Column(Message("Slope"), "°"),
            Column("p", self.units.on_site("kN/m²")),
            Column("A", "m²"),
            Column(Message("p · A, on each"), self.units.on_site("kN")),
        )
        return Table(
            columns, [(case, ", ".join(names), *rest) for (case, *rest), names in alike.items()]
        )

    def beams(self) -> Table:
        """Tabulate each beam's width of floor, and the load that it gives."""
        alike: defaultdict[tuple[Cell, ...], dict[str, None]] = defaultdict(dict)
        for load, share in self._shares(beyond=False):
            alike[
                load.case,
                self._stretch(share),
                self._on_site(load.pressure, "kN/m²", 3),
                self._fixed(share.width, 3),
                self._on_site(load.pressure * share.width, "kN/m"),
            ][share.beam.member] = None
        for wall in self.loads.walls:
            alike[
                wall.case,
                wall.face.title,
                self._on_site(wall.face.value, "kN/m²", 3),
                self._fixed(wall.height, 3),
                self._on_site(wall.face.value * wall.height, "kN/m"),
            ] |= dict.fromkeys(wall.members)
        columns = (
            Column(Message("Case")),
            Column(Message("Members")),
            Column(Message("Where")),
            Column("p", self.units.on_site("kN/m²")),
            Column("b", "m"),
            Column("q", self.units.on_site("kN/m")),
        )
        rows = sorted(
            alike.items(), key=lambda each: list(self.loads.loaded).index(str(each[0][0]))
        )
        return Table(columns, [(case, ", ".join(names), *rest) for (case, *rest), names in rows])

    @property
    def has_edges(self) -> bool:
        """Whether some slab reaches beyond the ends of its beams."""
        return any(self._shares(beyond=True))

    def patterns(self) -> Table:
        """Tabulate the cases on alternate spans, with the bands of the plan that each loads."""
        columns = Column(Message("Case")), Column(Message("Part of")), Column(Message("Where"))
        rows = [
            (
                name,
                whole,
                "; ".join(self._range("xy"[pattern.axis], band) for band in pattern.bands),
            )
            for name, (whole, pattern) in self.loads.patterns.items()
        ]
        return Table(columns, rows)

    def _shares(self, beyond: bool) -> Iterator[tuple[PanelLoad, Tributary]]:
        every = ((load, share) for load in self.loads.panels for share in load.shares)
        return (each for each in every if each[1].beyond == beyond)

    def _stretch(self, share: Tributary) -> Cell:
        """Say where a load lies, by its distances from the beam's first node in plan."""
        start, end = sorted(abs(at - share.beam.first) for at in (share.low, share.high))
        if self._fixed(end - start) == self._fixed(abs(share.beam.last - share.beam.first)):
            return Message("whole length")
        return Message("from {start} to {end} m", start=round(start, 2), end=round(end, 2))

    def _region(self, load: PanelLoad) -> Cell:
        limits = [self._range(axis, each) for axis, each in zip("xy", load.region, strict=True)]
        return "; ".join(filter(None, limits)) or Message("whole panel")

    def _range(self, axis: str, extent: Extent) -> str:
        low, high = (self._fixed(at) if isfinite(at) else "" for at in extent)
        if low and high:
            return f"{low} ≤ {axis} ≤ {high} m"
        return f"{axis} ≥ {low} m" if low else high and f"{axis} ≤ {high} m"

    def _fixed(self, value: float, decimals: int = 2) -> str:
        return figure(round(value, 9), self.language, decimals)

    def _on_site(self, value: float, unit: str, decimals: int = 2) -> str:
        return figure_in(self.units.on_site(unit), value * _HALF_UP, unit, self.language, decimals)


def _source(pressure: Pressure) -> Cell:
    if not (pressure.trace and pressure.rule_set and (rule := pressure.trace.result.rule)):
        return Message("default") if pressure.by_default else Message("project file")
    if rule.item:
        return f"{pressure.rule_set.title}, {rule.item}"
    return Message("computed below") if len(pressure.trace.steps) > 2 else pressure.rule_set.title
