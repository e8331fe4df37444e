"""The wind's load on a member, or on a whole frame, is derived here band by band of its strip."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from calculista.engine import Inputs, Origin
from calculista.loading.line_loads import strip_load
from calculista.loading.wind.bare_members import BareDrag
from calculista.loading.wind.carriers import Carrier
from calculista.loading.wind.loads import WindLoads
from calculista.loading.wind.outline import Range
from calculista.loading.wind.surfaces import (
    Patch,
    Polygon,
    ProjectedMember,
    chord_across,
    clip_to_strip,
    surface_patches,
)
from calculista.project.model import Vector

_SLIVER = 1e-3  # m: a narrower band or a shorter stretch is round-off.

_Pieces = Sequence[tuple[Patch, Polygon]]


@dataclass(frozen=True)
class Band:
    """A width of a strip under one coefficient, and the load per metre that it gives."""

    Ce: float
    cpi: float
    q: float
    width: float
    load: float


@dataclass(frozen=True)
class WindLine:
    """The wind's load along a stretch of a member or of a frame, square to one flat surface.

    Attributes:
        surface: The name of a wall, or "roof".
        start, end: Where it acts. A load that varies is given at each end, with no length.
        inwards: The direction in which a positive load acts.
        bands: The parts of the strip, whose loads add up to it.
    """

    surface: str
    start: float
    end: float
    inwards: Vector
    bands: tuple[Band, ...]

    @property
    def load(self) -> float:
        """The load per metre, which is positive onto the surface."""
        return sum(band.load for band in self.bands)


def on_member(wind: WindLoads, case: str, carrier: Carrier) -> list[WindLine]:
    """Derive a member's load in one case, with any local suction, from its first node."""
    local = wind.local_suction.get(case) if carrier.is_secondary else None
    excess = surface_patches(wind.outline, local, carrier.surface) if local else []
    return _Strip(wind, case, carrier.surface, carrier.line, excess).lines()


def on_frame(wind: WindLoads, case: str, y: float, bays: Range) -> list[WindLine]:
    """Derive the loads that simple spans over the two `bays` beside it bring to a frame at `y`.

    Positions are heights on a wall, and coordinates x on the roof.
    """
    outline, reach = wind.outline, wind.outline.wind.overhang
    lines: list[WindLine] = []
    for surface in (each for each in ("left", "roof", "right") if each in outline.surfaces):
        if surface != "roof":
            wall = outline.height_at(outline.wall(surface)[0][0])
            line = ProjectedMember(complex(y, 0), complex(y, outline.wind.fascia or wall), bays)
            lines += _Strip(wind, case, surface, line, (), bays[::-1]).lines()
            continue
        xs = sorted({-reach, *(x for x, _ in outline.profile), outline.wind.width + reach})
        along = np.array([outline.length_to(x) for x in xs])
        line = ProjectedMember(complex(along[0], y), complex(along[-1], y), bays)
        for each in _Strip(wind, case, surface, line, (), bays).lines():
            start, end = np.interp([each.start, each.end], along - along[0], xs).tolist()
            before = lines[-1] if lines else each
            # Slopes, or facets of a vault, that take the same load are one stretch.
            uniform = before.start < before.end and start < end and before.surface == "roof"
            if lines and uniform and before.bands == each.bands:
                lines[-1] = replace(before, end=end)
            else:
                lines.append(replace(each, start=start, end=end))
    return lines


def on_bare_member(wind: WindLoads, drag: BareDrag) -> float:
    """Derive the load per metre on a member that stands in the open."""
    return strip_load(wind.rule_set, drag.Ca * drag.q, drag.width).result.value


@dataclass(frozen=True)
class _Strip:
    """A strip of a surface in one load case. With `bays`, it reaches its line by simple spans."""

    wind: WindLoads
    case: str
    surface: str
    line: ProjectedMember
    excess: Sequence[Patch]  # what the local coefficients add
    bays: Range | None = None  # to the right of the line, and to its left

    def lines(self) -> list[WindLine]:
        """Cut the strip wherever its load changes."""
        pattern = next(each for each in self.wind.patterns if self.case in each.cases)
        patches = surface_patches(self.wind.outline, pattern, self.surface)
        pieces = clip_to_strip(self.line, patches), clip_to_strip(self.line, self.excess)
        stops = {point.real for some in pieces for _, polygon in some for point in polygon}
        found: list[WindLine] = []
        for start, end in pairwise(sorted(stops)):
            if end - start < _SLIVER:
                continue
            first, last = (
                self._across(at, *pieces, pattern.cases[self.case])
                for at in (start + _SLIVER / 1e3, end - _SLIVER / 1e3)
            )
            for inwards, bands in first.items():
                if bands == last.get(inwards, bands):
                    _extend(found, WindLine(self.surface, start, end, inwards, bands))
                else:
                    found.append(WindLine(self.surface, start, start, inwards, bands))
                    found.append(WindLine(self.surface, end, end, inwards, last[inwards]))
        return found

    def _across(
        self, at: float, pieces: _Pieces, excess: _Pieces, cpi: float
    ) -> dict[Vector, tuple[Band, ...]]:
        """Return the bands at one distance along the strip, by the direction of their pressure."""
        extra = [(patch, chord_across(polygon, at)) for patch, polygon in excess]
        edges = {0.0, *(edge for _, ends in extra for edge in ends)}
        widths: defaultdict[tuple[Vector, float, float, float], float] = defaultdict(float)
        for patch, polygon in pieces:
            for low, high in _parts(chord_across(polygon, at), edges):
                middle = (low + high) / 2
                place = self.line.start + self.line.axis * complex(at, middle)
                layers = (patch, *(more for more, (a, b) in extra if a < middle < b))
                Ce = sum(each.Ce + each.gradient * place.real for each in layers)
                x, y, z = (round(part, 6) + 0.0 for part in patch.inwards)
                key = (x, y, z), round(Ce, 4), cpi * patch.enclosed, patch.q
                widths[key] += self._width(high - low, middle)
        bands: defaultdict[Vector, tuple[Band, ...]] = defaultdict(tuple)
        for (inwards, Ce, inside, q), width in sorted(widths.items()):
            bands[inwards] += (self._band(Ce, inside, q, round(width, 4)),)
        return bands

    def _width(self, breadth: float, offset: float) -> float:
        if not self.bays:
            return breadth
        band = Inputs.of(
            Origin.GEOMETRY,
            band_breadth=breadth,
            band_offset=abs(offset),
            rail_span=self.bays[offset > 0],
        )
        return band.trace(self.wind.rule_set, "carried_breadth").result.value

    def _band(self, Ce: float, cpi: float, q: float, width: float) -> Band:
        rule_set = self.wind.rule_set
        net = Inputs.of(Origin.GEOMETRY, Ce=Ce, cpi=cpi, q=q).trace(rule_set, "net_pressure")
        return Band(Ce, cpi, q, width, strip_load(rule_set, net.result.value, width).result.value)


def _parts(reach: Range, edges: set[float]) -> Iterator[Range]:
    low, high = reach
    cuts = pairwise([low, *sorted(edge for edge in edges if low < edge < high), high])
    return ((a, b) for a, b in cuts if b - a > _SLIVER)


def _extend(lines: list[WindLine], line: WindLine) -> None:
    """Add a stretch to the lines, as part of the one before it if that has the same load."""
    for n, before in enumerate(lines):
        alike = (before.inwards, before.bands) == (line.inwards, line.bands)
        if alike and before.start < before.end and line.start - before.end < 2 * _SLIVER:
            lines[n] = replace(before, end=line.end)
            return
    lines.append(line)
