"""The way from each pressure to a load per metre becomes tables here."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from calculista.language import Language, Message
from calculista.loading.generated import GeneratedLoads
from calculista.loading.line_loads import SurfaceLoad, on_frame, surface_loads
from calculista.loading.roofs import live_load_rule_set
from calculista.loading.wind import derivation
from calculista.loading.wind.derivation import WindLine
from calculista.report.memorial.detail import DetailLevel
from calculista.report.memorial.structure import Structure
from calculista.report.text.tables import Cell, Column, Table, figure
from calculista.report.text.units import Units, figure_in
from calculista.report.text.words import GROUPS
from calculista.report.wind.tables import signed, surface_title

_KINDS = {
    "roofing": Message("Sheeting of the roof"),
    "siding": Message("Sheeting of the walls"),
    "fascia": Message("Fascias"),
    "live": Message("Roof live load, in plan"),
}
_FEW_CARRIERS = _FEW_NAMES = 6
_CASE = Column(Message("Case"))


@dataclass(frozen=True)
class LoadDerivation:
    """Tabulates the pressure, the width and the load of members, and of a shed's typical frame."""

    detail_level: DetailLevel
    structure: Structure
    language: Language
    units: Units

    def gravity(self) -> Table:
        """Tabulate the cladding's weight and the roof's live load, for each width of strip."""
        every = surface_loads(self._loads)
        if self._has_typical_frame:
            every += on_frame(every, sum(self.structure.bays) / 2)
        cases, kinds = list(self._loads.project.cases), list(_KINDS)
        every.sort(key=lambda load: (cases.index(load.case), kinds.index(load.kind)))
        titles = (Message("Load"), Message("Source"), Message("Carried by"))
        columns = (
            *(_CASE, *map(Column, titles)),
            *(Column("p", self.units.on_site("kN/m²")), Column("b", "m"), self._load_column),
        )
        rows = [
            (
                *(load.case, _KINDS[load.kind], self._source(load), self._carriers(load.members)),
                self._pressure(load.pressure),
                self._range([self._fixed(width, 3) for width in load.widths]),
                self._range([self._load(t.result.value) for t in load.per_metre(self._loads)]),
            )
            for load in every
        ]
        return Table(columns, rows)

    def wind_on_members(self) -> Table:
        """Tabulate the wind on the members that carry it: of many, on those that are set out."""
        wind, detail_level = self._loads.wind, self.detail_level
        columns = (Column(Message("Member")), _CASE, *self._wind_columns)
        if not wind:
            return Table(columns, [])
        carriers = wind.carriers
        rows = [
            (carrier.member.name, case, *self._cells(line))
            for carrier in carriers
            for case in wind.cases
            if len(carriers) <= _FEW_CARRIERS
            or case in detail_level.governing_cases.get(carrier.member.name, ())
            for line in derivation.on_member(wind, case, carrier)
        ]
        return Table(columns, rows)

    def wind_on_bare_members(self) -> Table:
        """Tabulate the drag on the members in the open: of each group, the one that takes most."""
        columns = (
            *(Column(Message("Wind")), Column(Message("Member")), Column("C_a", "")),
            *(Column("q", self.units.on_site("kN/m²")), Column("b", "m"), self._load_column),
        )
        if not (wind := self._loads.wind):
            return Table(columns, [])
        directions = {each.direction.angle: each.name for each in wind.patterns}
        rows = [
            (
                *(f"{angle}°", drag.member.name, self._fixed(drag.Ca), self._pressure(drag.q)),
                *(self._fixed(drag.width, 3), self._load(derivation.on_bare_member(wind, drag))),
            )
            for angle, name in directions.items()
            if angle < 180
            for drag in self.detail_level.chosen(
                wind.bare_drags[name], lambda d: d.member.group or d.member.name, lambda d: d.width
            )
        ]
        return Table(columns, rows)

    @cached_property
    def frame_wind(self) -> dict[str, list[WindLine]]:
        """The wind on a shed's typical frame, in each case that loads it."""
        wind, view = self._loads.wind, self.structure.typical
        if not (wind and view and self._has_typical_frame):
            return {}
        y, bays = self.structure.y_of(view), self.structure.bays
        cases = {case: derivation.on_frame(wind, case, y, bays) for case in wind.cases}
        return {case: lines for case, lines in cases.items() if any(each.load for each in lines)}

    def wind_on_frame(self) -> Table:
        """Tabulate the wind on a shed's typical frame."""
        rows = [
            (case, *self._cells(each))
            for case, own in self.frame_wind.items()
            for each in own
            if round(each.load)
        ]
        return Table((_CASE, *self._wind_columns), rows)

    @property
    def _loads(self) -> GeneratedLoads:
        return self.detail_level.verification.loads

    @property
    def _has_typical_frame(self) -> bool:
        return bool(self.structure.grid and self.structure.typical)

    @property
    def _load_column(self) -> Column:
        return Column("w", self.units.shown("kN/m"))

    @property
    def _wind_columns(self) -> tuple[Column, ...]:
        return (
            *(Column(Message("Surface")), Column(Message("Stretch"), "m"), Column("C_e", "")),
            *(Column("b", "m"), Column("c_pi", ""), Column("q", self.units.on_site("kN/m²"))),
            self._load_column,
        )

    def _cells(self, line: WindLine) -> Sequence[Cell]:
        assert self._loads.wind
        bands, ends = line.bands, dict.fromkeys(map(self._fixed, (line.start, line.end)))
        return (
            surface_title(self._loads.wind.outline, line.surface),
            " – ".join(ends),
            "; ".join(signed(band.Ce, self.language, 3) for band in bands),
            "; ".join(self._fixed(band.width, 3) for band in bands),
            _once_if_alike(signed(band.cpi, self.language) for band in bands),
            _once_if_alike(self._pressure(band.q) for band in bands),
            "+" * (round(line.load) > 0) + self._load(line.load),
        )

    def _source(self, load: SurfaceLoad) -> Message:
        if not (load.source and (rule := load.source.result.rule)):
            return Message("project file")
        title = live_load_rule_set(self._loads.project).title
        return Message("{parts}", parts=(title, rule.citation))

    def _carriers(self, names: Sequence[str]) -> Cell:
        """Name a few members, or else their groups with one of them for an example."""
        members = self._loads.project.members
        if not names:
            return Message("Typical frame")
        if len(names) <= _FEW_NAMES:
            return ", ".join(names)
        example = min(names, key=lambda name: name not in self.detail_level.governing)
        groups = dict.fromkeys(members[name].group or name for name in names)
        return Message(
            "{groups}: {count}, such as {name}",
            groups=tuple(GROUPS.get(group, group) for group in groups),
            count=len(names),
            name=example,
        )

    def _range(self, ends: Sequence[str]) -> Cell:
        return (
            Message("{least} to {greatest}", least=ends[0], greatest=ends[-1])
            if ends[1:]
            else ends[0]
        )

    def _fixed(self, value: float, decimals: int = 2) -> str:
        return figure(round(value, decimals), self.language, decimals)

    def _pressure(self, value: float) -> str:
        return figure_in(self.units.on_site("kN/m²"), value, "kN/m²", self.language, 3)

    def _load(self, value: float) -> str:
        return self.units.figure(round(value), "kN/m", self.language, 3)


def _once_if_alike(cells: Iterable[str]) -> str:
    every = list(cells)
    return "; ".join(every if len(set(every)) > 1 else every[:1])
