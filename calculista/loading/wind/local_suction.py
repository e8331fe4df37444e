"""The strips of high suction along edges and ridges, which load purlins and girts."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise, product

from calculista.language import InputError
from calculista.loading.wind.context import WindContext, describe_missing
from calculista.loading.wind.outline import Direction, Range
from calculista.loading.wind.pressures import PressurePattern
from calculista.loading.wind.zones import Zone, coefficient

# A strip is the name of its coefficient, and its ranges of x and y.
_Strip = tuple[str, Range, Range]


def local_suction_excess(context: WindContext, pattern: PressurePattern) -> PressurePattern:
    """Return a pattern of what the local coefficients add to Ce, in zones already under suction."""
    cpi = max(pattern.cases.values())
    sides = () if context.outline.open else pattern.direction.walls[2:]
    strips = {wall: _corner(context, pattern.direction) for wall in sides}
    strips["roof"] = list(_roof(context))
    traces = {name: coefficient(context, name) for own in strips.values() for name, _, _ in own}
    if cause := describe_missing(traces.values()):
        raise InputError(cause, "local_suction")
    zones = []
    for zone in pattern.zones:
        own = strips.get(zone.surface, []) if zone.Ce < cpi else []
        for x, y, names in _split_by_strips(zone, own):
            excess = min(traces[name].result.value for name in names) - zone.Ce
            if excess < 0:
                zones.append(replace(zone, x=x, y=y, ends=(excess, excess)))
    return replace(pattern, zones=tuple(zones), undersides=())


def canopy_excess(context: WindContext, pattern: PressurePattern) -> PressurePattern:
    """Return a pattern of what an isolated canopy's cladding takes beyond its frame.

    The cladding's coefficient acts over each zone of the roof, in the sense of that zone's own.
    """
    peak = abs(context.value("cpe_canopy"))

    def excess(zone: Zone) -> Zone:
        sense = 1 if zone.Ce > 0 else -1
        first, last = (sense * max(peak - sense * Ce, 0) for Ce in zone.ends)
        return replace(zone, ends=(first, last))

    return replace(pattern, zones=tuple(excess(z) for z in pattern.zones if z.surface == "roof"))


def _corner(context: WindContext, direction: Direction) -> list[_Strip]:
    """Return the strip at the windward edge of the walls that lie along the wind."""
    wind, reach = context.wind, context.value("wall_strip")
    depth = context.outline.sides(direction)[1]
    along = (depth - reach, depth) if direction.backwards else (0.0, reach)
    x, y = (along, (0.0, wind.length)) if direction.across else ((0.0, wind.width), along)
    return [("cpe_wall", x, y)]


def _roof(context: WindContext) -> Iterator[_Strip]:
    """Yield all the roof's strips, since the tables do not say which wind is worst for each."""
    width, length, strip = context.wind.width, context.wind.length, context.value("roof_strip")
    left, right, whole = (0.0, strip), (width - strip, width), (0.0, length)
    ridges = [(x - strip, x + strip) for x, _ in context.outline.profile[1:-1:2]]

    def at_ends(name: str, x: Range, reach: float) -> list[_Strip]:
        return [(name, x, (0, reach)), (name, x, (length - reach, length))]

    def eaves(corner: str, rest: str, x: Range, reach: float) -> list[_Strip]:
        return [*at_ends(corner, x, reach), (rest, x, (reach, length - reach))]

    if context.outline.form == "vault":
        yield from at_ends("cpe_vault", (0, width), strip)
    elif context.wind.roof == "multispan":
        yield from at_ends("cpe_edges", (0, width), strip)
        yield from (("cpe_edges", x, whole) for x in (left, right, *ridges))
    elif context.outline.form == "monopitch" and not context.flat_roof:
        yield from at_ends("cpe_Le", (0, width / 2), strip)
        yield from at_ends("cpe_He", (width / 2, width), strip)
        yield from eaves("cpe_L1", "cpe_L2", left, context.value("reach_corner"))
        yield from eaves("cpe_H1", "cpe_H2", right, context.value("reach_corner"))
    else:
        yield from at_ends("cpe_gable", (0, width), strip)
        for x in (left, right):
            yield from eaves("cpe_corner", "cpe_eaves", x, context.value("reach_long"))
        yield from (("cpe_ridge", x, whole) for x in ridges)


def _split_by_strips(
    zone: Zone, strips: Sequence[_Strip]
) -> Iterator[tuple[Range, Range, list[str]]]:
    """Cut a zone along the strips' edges, and yield each piece with the strips that hold it."""

    def cut(reach: Range, ranges: Sequence[Range]) -> Iterator[Range]:
        low, high = reach
        inner = {round(at, 6) for edges in ranges for at in edges if low + 1e-6 < at < high - 1e-6}
        return pairwise([low, *sorted(inner), high])

    def holds(outer: Range, inner: Range) -> bool:
        return outer[0] <= sum(inner) / 2 <= outer[1]

    xs, ys = cut(zone.x, [x for _, x, _ in strips]), cut(zone.y, [y for _, _, y in strips])
    for x, y in product(xs, ys):
        if names := [name for name, u, v in strips if holds(u, x) and holds(v, y)]:
            yield x, y, names
