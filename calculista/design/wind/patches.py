"""Each surface laid flat and cut into convex patches, over which the pressure is simple.

A point is a complex number: y + iz on a side wall, x + iz on a gable, and on the roof the distance
along its slopes + iy.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from calculista.design.wind.outline import Outline, Range
from calculista.design.wind.pressures import Pattern
from calculista.design.wind.zones import Zone
from calculista.project.model import Vector

Polygon = Sequence[complex]

_INWARDS: dict[str, Vector] = {
    "left": (1.0, 0.0, 0.0),
    "right": (-1.0, 0.0, 0.0),
    "front": (0.0, 1.0, 0.0),
    "back": (0.0, -1.0, 0.0),
}


@dataclass(frozen=True)
class Patch:
    corners: Polygon
    inwards: Vector
    q: float
    Ce: float  # where the real part is zero
    gradient: float  # of Ce, along the real part


def flattened(outline: Outline, surface: str, point: Vector) -> complex:
    """A member is projected square onto a wall, and vertically onto the roof."""
    x, y, z = point
    if surface == "roof":
        return complex(x / math.cos(outline.wind.slope), y)
    return complex(y if surface in ("left", "right") else x, z)


def patches_of(outline: Outline, pattern: Pattern, surface: str) -> list[Patch]:
    wind = outline.wind
    # Along its ridge a canopy takes friction alone.
    zones = pattern.zones or [Zone("roof", (0, wind.width), (0, wind.length), (), (0, 0))]
    cut = _roof if surface == "roof" else _wall
    return [p for zone in zones if zone.surface == surface for p in cut(outline, pattern, zone)]


def _roof(outline: Outline, pattern: Pattern, zone: Zone) -> Iterator[Patch]:
    cos, (front, back) = math.cos(outline.wind.slope), zone.y
    gradient = (zone.ends[1] - zone.ends[0]) / (zone.x[1] - zone.x[0])
    for x0, x1 in _by_slope(outline, zone.x):
        rise = (outline.height_at(x1) - outline.height_at(x0)) / (x1 - x0)
        corners = ((x0, front), (x1, front), (x1, back), (x0, back))
        yield Patch(
            [complex(x / cos, y) for x, y in corners],
            (rise * cos, 0.0, -cos),
            pattern.speeds.q,
            zone.ends[0] - gradient * zone.x[0],
            gradient * cos,
        )


def _wall(outline: Outline, pattern: Pattern, zone: Zone) -> Iterator[Patch]:
    gable = zone.surface in ("front", "back")
    for u0, u1 in _by_slope(outline, zone.x) if gable else [zone.y]:
        h0, h1 = map(outline.height_at, (u0, u1) if gable else zone.x)
        whole = [complex(u0, 0), complex(u1, 0), complex(u1, h1), complex(u0, h0)]
        for band in pattern.speeds.bands:
            if corners := between(whole, 1j, band.bottom, band.top):
                yield Patch(corners, _INWARDS[zone.surface], band.q, zone.Ce, 0.0)


def _by_slope(outline: Outline, reach: Range) -> Iterator[Range]:
    inner = (x for x, _ in outline.profile if reach[0] + 1e-9 < x < reach[1] - 1e-9)
    return pairwise([reach[0], *inner, reach[1]])


def between(polygon: Polygon, way: complex, low: float, high: float) -> Polygon:
    """The part of a convex polygon that lies between two distances along a unit vector."""
    for sign, limit in ((1, low), (-1, high)):
        inside = [sign * ((point / way).real - limit) for point in polygon]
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
