"""The integration of pressure over a member's tributary strip, to give its load per metre.

Each surface is laid flat and cut into convex patches, over which the pressure is constant or
linear. A point on it is a complex number: y + iz on a side wall, x + iz on a gable, and on the roof
the distance along its slopes + iy. On a fascia, z is measured from its lower edge.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from calculista.loading.wind.outline import Outline, Range
from calculista.loading.wind.pressures import PressurePattern
from calculista.loading.wind.zones import Zone
from calculista.project.model import Vector
from calculista.solvers import Floats

Polygon = Sequence[complex]
_GAUSS_POINT = 1 / math.sqrt(3)
# This matrix extrapolates values at the two Gauss points to the ends of their segment.
_TO_ENDS = (1 + np.array([[1, -1], [-1, 1]]) / _GAUSS_POINT) / 2

_INWARDS: dict[str, Vector] = {
    "left": (1.0, 0.0, 0.0),
    "right": (-1.0, 0.0, 0.0),
    "front": (0.0, 1.0, 0.0),
    "back": (0.0, -1.0, 0.0),
}


@dataclass(frozen=True)
class Patch:
    """A convex part of a flattened surface, with one dynamic pressure and a linear coefficient.

    Attributes:
        corners: Its corners, in order around it.
        inwards: Its unit normal, pointing into the building.
        q: The dynamic pressure.
        Ce: The external coefficient where the first coordinate is zero.
        gradient: The change in that coefficient for each metre of the first coordinate.
        enclosed: Whether the internal pressure acts behind it.
    """

    corners: Polygon
    inwards: Vector
    q: float
    Ce: float
    gradient: float
    enclosed: bool = True


def project_point(outline: Outline, surface: str, point: Vector) -> complex:
    """Project a point onto a flattened surface: square onto a wall, or vertically onto the roof."""
    x, y, z = point
    if surface == "roof":
        return complex(outline.length_to(x), y)
    if outline.open:
        z -= outline.height_at(x) - outline.wind.fascia / 2
    return complex(y if surface in ("left", "right") else x, z)


def surface_patches(outline: Outline, pattern: PressurePattern, surface: str) -> list[Patch]:
    """Cut the zones of one surface into patches, by slope and by band of height."""
    zones = [zone for zone in pattern.zones if zone.surface == surface]
    if not zones and outline.open:  # What lies along the wind takes friction alone.
        plan = (0.0, outline.wind.width), (0.0, outline.wind.length)
        x, y = plan if surface == "roof" else outline.wall(surface)
        zones = [Zone(surface, x, y, (), (0, 0))]
    if surface != "roof":
        cut = _fascia if outline.open else _wall
        return [patch for zone in zones for patch in cut(outline, pattern, zone)]
    overhangs = (part for zone in zones for part in _overhangs(outline, pattern, zone))
    return [
        *(patch for zone in zones for patch in _roof(outline, pattern, zone)),
        *(replace(p, enclosed=False) for zone in overhangs for p in _roof(outline, pattern, zone)),
    ]


def _overhangs(outline: Outline, pattern: PressurePattern, zone: Zone) -> Iterator[Zone]:
    """Yield the overhangs beside a zone of the roof, each with the net of its two faces."""
    width, reach = outline.wind.width, outline.wind.overhang
    sides = ("left", 0.0, (-reach, 0.0)), ("right", width, (width, width + reach))
    for wall, edge, x in sides if reach else ():
        if min(abs(end - edge) for end in zone.x) < 1e-6:
            below = [(each.y, each.Ce) for each in pattern.undersides if each.surface == wall]
            for (front, back), Ce in below or [(zone.y, 0.0)]:
                y = max(front, zone.y[0]), min(back, zone.y[1])
                if y[1] - y[0] > 1e-9:
                    yield replace(zone, x=x, y=y, ends=(zone.Ce - Ce, zone.Ce - Ce))


def _fascia(outline: Outline, pattern: PressurePattern, zone: Zone) -> Iterator[Patch]:
    u0, u1 = zone.x if zone.surface in ("front", "back") else zone.y
    top = outline.wind.fascia
    corners = [complex(u0, 0), complex(u1, 0), complex(u1, top), complex(u0, top)]
    yield Patch(corners, _INWARDS[zone.surface], pattern.speeds.q, zone.Ce, 0.0, enclosed=False)


def _roof(outline: Outline, pattern: PressurePattern, zone: Zone) -> Iterator[Patch]:
    front, back = zone.y
    gradient = (zone.ends[1] - zone.ends[0]) / (zone.x[1] - zone.x[0])
    for x0, x1 in _split_by_slope(outline, zone.x):
        s0, s1 = outline.length_to(x0), outline.length_to(x1)
        sin, cos = (
            (outline.height_at(x1) - outline.height_at(x0)) / (s1 - s0),
            (x1 - x0) / (s1 - s0),
        )
        yield Patch(
            [complex(s0, front), complex(s1, front), complex(s1, back), complex(s0, back)],
            (sin, 0.0, -cos),
            pattern.speeds.q,
            zone.ends[0] - gradient * zone.x[0],
            gradient * cos,
        )


def _wall(outline: Outline, pattern: PressurePattern, zone: Zone) -> Iterator[Patch]:
    gable = zone.surface in ("front", "back")
    for u0, u1 in _split_by_slope(outline, zone.x) if gable else [zone.y]:
        h0, h1 = map(outline.height_at, (u0, u1) if gable else zone.x)
        whole = [complex(u0, 0), complex(u1, 0), complex(u1, h1), complex(u0, h0)]
        for band in pattern.speeds.bands:
            if corners := clip_polygon(whole, 1j, band.bottom, band.top):
                yield Patch(corners, _INWARDS[zone.surface], band.q, zone.Ce, 0.0)


def _split_by_slope(outline: Outline, reach: Range) -> Iterator[Range]:
    """Split a range of x at each ridge and valley of the roof."""
    inner = (x for x, _ in outline.profile if reach[0] + 1e-9 < x < reach[1] - 1e-9)
    return pairwise([reach[0], *inner, reach[1]])


def clip_polygon(polygon: Polygon, axis: complex, low: float, high: float) -> Polygon:
    """Return the part of a convex polygon between two distances along the unit vector `axis`."""
    for sign, limit in ((1, low), (-1, high)):
        inside = [sign * ((point / axis).real - limit) for point in polygon]
        if max(inside, default=0) <= 1e-9:
            return []
        if min(inside) >= 0:
            continue
        kept = []
        for n, (point, depth) in enumerate(zip(polygon, inside, strict=True)):
            if depth * (before := inside[n - 1]) < 0:
                kept.append(point + (polygon[n - 1] - point) * depth / (depth - before))
            if depth >= 0:
                kept.append(point)
        polygon = kept
    return polygon


@dataclass(frozen=True)
class ProjectedMember:
    """A member's projection on a flattened surface, with its tributary strip.

    Attributes:
        start, end: The projections of its ends.
        reach: The strip's width on the side of the lower coordinate, and on that of the higher.
        beyond: How far the strip runs on past the start, and past the end.
    """

    start: complex
    end: complex
    reach: Range
    beyond: Range = (0.0, 0.0)

    @property
    def length(self) -> float:
        """The length of the projection."""
        return abs(self.end - self.start)

    @property
    def axis(self) -> complex:
        """The unit vector from its start to its end."""
        return (self.end - self.start) / self.length


@dataclass(frozen=True)
class LoadSegment:
    """A part of a projected member over which the wind load varies linearly.

    Each array has two rows, for the segment's start and its end. Forces are per metre, with a
    column for each of x, y and z.

    Attributes:
        start, end: The distances of its ends along the projection.
        outside: The force of the external pressure.
        inside: The force of an internal pressure coefficient of 1.
        width: The width of the strip that lies on the surface.
    """

    start: float
    end: float
    outside: Floats
    inside: Floats
    width: Floats


def tributary_area(line: ProjectedMember, patches: Sequence[Patch]) -> float:
    """Return the area of the part of a member's strip that lies on the patches."""
    return sum(
        abs(sum((a.conjugate() * b).imag for a, b in pairwise([*polygon, polygon[0]]))) / 2
        for _, polygon in clip_to_strip(line, patches)
    )


def clip_to_strip(line: ProjectedMember, patches: Sequence[Patch]) -> list[tuple[Patch, Polygon]]:
    """Return each patch's part within the strip, measured along the member and to its left."""
    axis = line.axis
    left = axis * 1j
    higher = (left.real if abs(left.real) > abs(left.imag) else left.imag) > 0
    below, above = line.reach if higher else line.reach[::-1]
    pieces = []
    for patch in patches:
        local = clip_polygon(
            [(point - line.start) / axis for point in patch.corners], 1j, -below, above
        )
        if local := clip_polygon(local, 1, -line.beyond[0], line.length + line.beyond[1]):
            pieces.append((patch, local))
    return pieces


def load_segments(line: ProjectedMember, patches: Sequence[Patch]) -> list[LoadSegment]:
    """Integrate the pressure across a member's strip, and return its load segment by segment."""
    axis, pieces = line.axis, clip_to_strip(line, patches)
    stops = {round(point.real, 9) for _, polygon in pieces for point in polygon}
    segments = []
    for start, end in pairwise(sorted(stops | {0.0, round(line.length, 9)})):
        # Sample at two Gauss points, since a patch's edge makes the ends ambiguous.
        samples = []
        for side in (-_GAUSS_POINT, _GAUSS_POINT):
            at = (start + end + side * (end - start)) / 2
            total = [0.0] * 7  # These are the outside force, the inside force and the width.
            for patch, polygon in pieces:
                low, high = chord_across(polygon, at)
                middle = line.start + axis * complex(at, (low + high) / 2)
                Ce, force = patch.Ce + patch.gradient * middle.real, patch.q * (high - low)
                for k, part in enumerate(patch.inwards):
                    total[k] += Ce * force * part
                    total[k + 3] -= force * part * patch.enclosed
                total[6] += high - low
            samples.append(total)
        if samples[0][6] or samples[1][6]:
            ends = _TO_ENDS @ samples
            segments.append(LoadSegment(start, end, ends[:, :3], ends[:, 3:6], ends[:, 6]))
    return segments


def chord_across(polygon: Polygon, at: float) -> Range:
    """Return where a line across the member, at a given distance, enters and leaves a polygon."""
    crossings = [
        a.imag + (b.imag - a.imag) * (at - a.real) / (b.real - a.real)
        for a, b in pairwise([*polygon, polygon[0]])
        if (a.real < at) != (b.real < at)
    ]
    return min(crossings, default=0.0), max(crossings, default=0.0)
