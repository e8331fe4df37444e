"""Supports, hinges, callouts and dimensions are drawn here, with their conventional signs."""

import cmath
import math
from collections.abc import Iterable, Sequence
from itertools import pairwise

import numpy as np

from calculista.language import Language, significant
from calculista.report.figures.canvas import GREY, INK, Pen, Point, TextStyle
from calculista.report.figures.views import Scene, View
from calculista.report.text.units import Units

_THIN, _FINE, _SMALL = Pen(GREY, 0.8), Pen(GREY, 0.4), TextStyle(GREY, 9)
_LEADER = Pen(INK, 0.4, "1 1.2")
_TRIANGLE = (0, -7 + 11j, 7 + 11j, 0)
_GROUND = [(-11, 11), *((x, x - 4 + 5j) for x in (-7, -2, 3, 8))]
_SIGNS: dict[str, list[tuple[complex, ...]]] = {
    "fixed": [*_GROUND],
    "pinned": [_TRIANGLE, *(tuple(point + 11j for point in line) for line in _GROUND)],
    "roller": [_TRIANGLE, (-11 + 15j, 11 + 15j)],
    "other": [(-5 - 5j, 5 - 5j, 5 + 5j, -5 + 5j, -5 - 5j)],
}


def supports(scene: Scene, size: float = 1.0) -> None:
    """Draw the sign of each support in view."""
    project = scene.analysis.project
    for n, name in enumerate(project.nodes):
        if name not in project.supports or n not in scene.nodes:
            continue
        given = project.supports[name]
        from_above = not scene.view.axes[2]
        kind = (
            "other" if given.springs or given.angle or from_above else _kind(given.held, scene.view)
        )
        # A wall stands on the side away from the members.
        away, turn = -sum(ways_from(scene, n)), 1 + 0j
        if kind == "fixed" and abs(away.imag) < 0.1 < abs(away):
            turn = math.copysign(1, -away.real) * 1j
        for line in _SIGNS[kind]:
            scene.canvas.line(_THIN, *(scene.points[n] + size * turn * point for point in line))
        scene.canvas.reserve(scene.points[n] + 7j * turn * size * (kind != "other"), 7 * size)


def _kind(held: frozenset[str], view: View) -> str:
    """Classify a support by which of the movements in view it holds."""
    moves = {f"u{axis}" for axis, way in zip("xyz", view.axes, strict=True) if way}
    turns = {f"r{axis}" for axis in "xyz" if not view.flat or f"u{axis}" not in moves}
    held &= moves | turns
    if held in (moves | turns, moves):
        return "pinned" if held == moves else "fixed"
    return "roller" if held == {"uz"} else "other"


def ways_from(scene: Scene, node: int) -> list[Point]:
    """Return the directions on the page in which members leave a node."""
    paths = (scene.frame.members[m] for m in scene.view.members)
    ends = (end for path in paths if node in path for end in (path[0], path[-1]))
    ways = (scene.points[end] - scene.points[node] for end in ends)
    return [way / abs(way) for way in ways if abs(way) > 1e-6]


def hinges(scene: Scene) -> None:
    """Draw a small circle at each hinged end of a member."""
    for m in scene.view.members:
        first, last = scene.ends(m)
        inset = cmath.rect(7, cmath.phase(last - first))
        for end, at in (("start", first + inset), ("end", last - inset)):
            if end in scene.members[m].hinges:
                scene.canvas.circle(Pen(INK, 0.8, fill="#fff"), at, 2.6)


def callouts(
    scene: Scene, called: Sequence[tuple[Point, str, TextStyle, str]], left: float = 0
) -> None:
    """Write names in a column at each side, with a leader to each one's point.

    Each entry is a point, a text, its style, and the id that it links to. The left column
    stands `left` further out.
    """
    every, across = np.array(scene.points)[scene.nodes], sorted(called, key=lambda c: c[0].real)
    half = (len(across) + 1) // 2
    for side, edge, column in (
        (-1, every.real.min() - left, across[:half]),
        (1, every.real.max(), across[half:]),
    ):
        level = -math.inf
        for at, text, style, link in sorted(column, key=lambda each: each[0].imag):
            level = max(level + 1.3 * style.size, at.imag - 12)
            end = complex(edge + 9 * side, level)
            scene.canvas.line(_LEADER, at, end - 6 * side, end)
            scene.canvas.circle(Pen("none", fill=INK), at, 1.8)
            scene.canvas.label(
                text,
                [end + side * (2 + style.width(text) / 2) + 13j * n for n in range(3)],
                style,
                link,
            )


def dimensions(scene: Scene, units: Units, language: Language) -> None:
    """Dimension the distances between the supports, and between the levels that columns reach."""
    project, nodes = scene.analysis.project, scene.frame.nodes
    seen = scene.nodes if scene.view.axes[2] else range(len(nodes))  # A plan has them all.
    keys = [n for n, name in enumerate(project.nodes) if name in project.supports and n in seen]
    upright = (m for m in scene.view.members if abs(scene.frame.axes[m, 2, 2]) > 0.999)
    tops = [scene.frame.members[m][i] for m in upright if not scene.frame.truss[m] for i in (0, -1)]
    every = np.array(scene.points)[scene.nodes]
    corner = complex(every.real.min(), every.imag.max())

    def chain(places: Iterable[float], start: Point, way: Point) -> None:
        stops = sorted({round(float(place), 6) for place in places})
        for low, high in pairwise(stops):
            length = units.value((high - low) / scene.scale, "m")
            text, middle = significant(length, language), start + way * (low + high) / 2
            scene.canvas.line(_FINE, start + way * low, start + way * high)
            for stop in (start + way * low, start + way * high):
                scene.canvas.line(_THIN, stop - 2.5 + 2.5j, stop + 2.5 - 2.5j)
            if _SMALL.width(text) + 3 < high - low:
                scene.canvas.text(text, middle - (7 if way.imag else 7j), _SMALL, 0, bool(way.imag))

    across = scene.at(nodes[keys]).real
    chain([*across, corner.real, every.real.max()], 1j * (corner.imag + 34), 1)
    up = scene.at(nodes[keys + tops]).imag
    chain([*up, corner.imag, every.imag.min()], corner.real - 26, 1j)
