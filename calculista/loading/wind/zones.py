"""The zones of the walls and roof over which each external coefficient holds."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from calculista.clauses.nbr6123.vaults import ARCS, QUARTERS
from calculista.engine import Trace
from calculista.loading.wind.context import WindContext
from calculista.loading.wind.outline import Direction, Range, VaultOutline

# Each pair is a coefficient's name, and the distance from the windward edge where its zone ends.
_ZoneLimits = Sequence[tuple[str, float]]
_DUOPITCH_STRIPS = ("cpe_gable", "cpe_corner", "cpe_eaves", "cpe_ridge")
_ROOF_STRIPS = {
    "monopitch": ("cpe_He", "cpe_Le", "cpe_H1", "cpe_H2", "cpe_L1", "cpe_L2"),
    "multispan": ("cpe_edges",),
    "vault": ("cpe_vault",),
}


@dataclass(frozen=True)
class Zone:
    """A part of a surface with one external coefficient, or on a canopy one that varies linearly.

    Attributes:
        surface: The name of a wall, or "roof".
        x, y: Its ranges in plan. For a wall, one of them has no length.
        traces: The calculation of its coefficient, or of that at each edge.
        ends: The coefficient at its least and at its greatest x.
    """

    surface: str
    x: Range
    y: Range
    traces: tuple[Trace, ...]
    ends: Range

    @property
    def Ce(self) -> float:
        """The mean external coefficient over the zone."""
        return sum(self.ends) / 2

    @property
    def name(self) -> str:
        """The name of the rule that gives its coefficient, such as "Ce_A1"."""
        return self.traces[0].result.declaration.name


def coefficient(context: WindContext, name: str) -> Trace:
    """Trace a coefficient, reading its table at no slope if the roof counts as flat."""
    if context.flat_roof and context.wind.slope:
        return context.trace(name, theta=0.0)
    return context.trace(name)


def local_coefficients(context: WindContext) -> dict[str, list[Trace]]:
    """Trace the coefficients of the strips along the edges of a closed roof and of any walls."""
    form = "flat" if context.flat_roof else context.outline.form
    names = {} if context.outline.open else {"walls": ["cpe_wall"]}
    names["roof"] = [*_ROOF_STRIPS.get(form, _DUOPITCH_STRIPS)]
    return {part: [coefficient(context, name) for name in own] for part, own in names.items()}


def building_zones(context: WindContext, direction: Direction) -> tuple[Zone, ...]:
    """Return the zones of a closed building's walls and roof, for one direction of the wind."""
    if context.outline.open:
        return tuple(_lay_out(context, direction, "roof", _roof(context, direction)))
    windward, leeward, *sides = direction.walls
    depth = context.outline.sides(direction)[1]
    if _along_longer_side(context, direction):
        met = {windward: "Ce_C", leeward: "Ce_D"}
        middle = context.value("reach_middle", l2=depth)
        limits = [("Ce_A1", context.value("reach_long")), ("Ce_A2", middle), ("Ce_A3", depth)]
    else:
        met = {windward: "Ce_A", leeward: "Ce_B"}
        limits = [("Ce_C1", context.value("reach_short")), ("Ce_C2", depth)]
    by_surface: dict[str, _ZoneLimits] = {wall: [(name, depth)] for wall, name in met.items()}
    by_surface |= dict.fromkeys(sides, limits) | {"roof": _roof(context, direction)}
    return tuple(
        z for name, limits in by_surface.items() for z in _lay_out(context, direction, name, limits)
    )


def canopy_zones(context: WindContext, direction: Direction, loading: int) -> tuple[Zone, ...]:
    """Return the zones of a canopy with the wind across it, in the standard's loading 1 or 2."""
    width = context.wind.width
    if context.outline.form != "monopitch":
        limits = [(f"cp_b{loading}", width / 2), (f"cp_s{loading}", width)]
        return tuple(_lay_out(context, direction, "roof", limits))
    traces = context.trace(f"cp_w{loading}"), context.trace(f"cp_l{loading}")
    windward, leeward = (trace.result.value for trace in traces)
    ends = (-leeward, -windward) if direction.backwards else (windward, leeward)
    return (Zone("roof", (0.0, width), (0.0, context.wind.length), traces, ends),)


def fascia_zones(context: WindContext, direction: Direction) -> tuple[Zone, ...]:
    """Return the zones of a canopy's fascias, if it has any. Those along the wind only rub."""
    if not context.wind.fascia:
        return ()
    depth = context.outline.sides(direction)[1]
    met = zip(direction.walls[:2], ("cp_fascia_w", "cp_fascia_l"), strict=True)
    return tuple(
        z for wall, name in met for z in _lay_out(context, direction, wall, [(name, depth)])
    )


def _along_longer_side(context: WindContext, direction: Direction) -> bool:
    """Return whether the wind blows along the longer side, or a square plan's ridge."""
    return direction.across == (context.wind.width > context.wind.length)


def _roof(context: WindContext, direction: Direction) -> _ZoneLimits:
    """Return the coefficients of a closed building's roof, each with where its zone ends."""
    wind = context.wind
    depth = context.outline.sides(direction)[1]
    if isinstance(outline := context.outline, VaultOutline):
        if direction.across:
            return [(name, outline.arc.x_at(n / len(ARCS))) for n, name in enumerate(ARCS, 1)]
        return [(name, depth * n / len(QUARTERS)) for n, name in enumerate(QUARTERS, 1)]
    if wind.roof == "multispan":
        return _spans(context, direction)
    if context.outline.form == "monopitch" and not context.flat_roof:
        if not direction.across:
            first = context.value("reach_monopitch")
            middle = context.value("reach_middle", l2=depth)
            return [("Ce_HL1", first), ("Ce_HL2", middle), ("Ce_HL3", depth)]
        angle = 360 - direction.angle  # In the table, 90° blows onto the high eaves.
        windward, leeward = "HL" if direction.backwards else "LH"
        return [(f"Ce_{windward}{angle}", depth / 2), (f"Ce_{leeward}{angle}", depth)]
    if _along_longer_side(context, direction) if context.flat_roof else not direction.across:
        middle = context.value("reach_middle", l2=depth)
        first = min(context.value("reach_long"), middle)
        return [("Ce_EG", first), ("Ce_FH", middle), ("Ce_IJ", depth)]
    # The two slopes meet at the ridge.
    ridge = _corners(context, direction)[0] if wind.folds and direction.across else depth / 2
    return [("Ce_EF", ridge), ("Ce_GH", depth)]


def _corners(context: WindContext, direction: Direction) -> list[float]:
    """Return where each slope ends, from the windward edge, with the wind across the ridges."""
    xs = [x for x, _ in context.outline.profile]
    return [xs[-1] - x for x in xs[-2::-1]] if direction.backwards else xs[1:]


def _spans(context: WindContext, direction: Direction) -> _ZoneLimits:
    """Return the coefficients of a multi-span roof, each with where its zone ends."""
    wind = context.wind
    if not direction.across:
        first, second = context.value("reach_band"), context.value("reach_bands")
        return [("Ce_b1", first), ("Ce_b2", second), ("Ce_b3", wind.length)]
    slopes = ["a", "b", "cx", "dz"] if wind.spans == 2 else "abcd" + "mn" * (wind.spans - 3) + "xz"
    corners = _corners(context, direction)
    return [(f"Ce_{slope}", x) for slope, x in zip(slopes, corners, strict=True)]


def _lay_out(
    context: WindContext, direction: Direction, surface: str, limits: _ZoneLimits
) -> Iterator[Zone]:
    """Yield a surface's zones in the building's coordinates, leaving out those of no length."""
    outline = context.outline
    depth = outline.sides(direction)[1]
    plan = (0.0, outline.wind.width), (0.0, outline.wind.length)
    stops = pairwise([0.0, *(min(stop, depth) for _, stop in limits)])
    for (name, _), (start, stop) in zip(limits, stops, strict=True):
        if stop <= start:
            continue
        x, y = plan if surface == "roof" else outline.wall(surface)
        if surface not in direction.walls[:2]:
            along = (depth - stop, depth - start) if direction.backwards else (start, stop)
            x, y = (along, y) if direction.across else (x, along)
        trace = coefficient(context, name)
        yield Zone(surface, x, y, (trace,), (trace.result.value,) * 2)
