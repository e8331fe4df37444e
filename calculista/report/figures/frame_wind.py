"""The wind on a shed's typical frame is drawn here, as loads square to its walls and roof."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from calculista.engine.arithmetic import Values
from calculista.language import Language
from calculista.loading.wind.derivation import WindLine
from calculista.loading.wind.outline import Outline
from calculista.report.figures import marks
from calculista.report.figures.canvas import BLUE, GREY, Pen, Point, TextStyle, beside
from calculista.report.figures.views import Scene
from calculista.report.text.tables import figure
from calculista.report.text.units import Units

_ARROW, _EDGE, _VALUE = Pen(BLUE, 0.6), Pen(BLUE, 0.4), TextStyle(BLUE, 9, backed=True)
_REACH, _ARROWS_APART = 11, 13


def draw_frame_wind(
    scene: Scene, outline: Outline, lines: Sequence[WindLine], language: Language, units: Units
) -> None:
    """Draw one case's loads outside the frame, each pointing the way that it acts."""
    scene.outline(GREY, 1.2)
    marks.supports(scene, 0.5)
    varying: defaultdict[object, list[WindLine]] = defaultdict(list)
    for line in lines:
        if line.start == line.end:
            varying[line.surface].append(line)
    stretches = [(line, line) for line in lines if line.start < line.end]
    stretches += (
        pair for ends in varying.values() for pair in zip(ends[::2], ends[1::2], strict=True)
    )
    for first, last in stretches:
        ends = _places(scene, outline, first.surface, np.array([first.start, last.end]))
        along = np.linspace(
            first.start, last.end, 2 + round(abs(ends[1] - ends[0]) / _ARROWS_APART)
        )
        points = _places(scene, outline, first.surface, along)
        loads = np.linspace(first.load, last.load, len(points) - 1)
        turn = 1j if first.surface == "right" else -1j
        ways = [turn * (b - a) / abs(b - a) for a, b in pairwise(points)]
        feet = [(a + b) / 2 for a, b in pairwise(points)]
        for foot, way, load in zip(feet, ways, loads, strict=True):
            if load:
                arrow = (foot + way, foot + _REACH * way)
                scene.canvas.arrow(_ARROW, *(arrow[::-1] if load > 0 else arrow), 3.6)
        scene.canvas.line(_EDGE, *(f + _REACH * w for f, w in zip(feet, ways, strict=True)))
        marked = {len(feet) // 3: first} if first is last else {0: first, -1: last}
        for n, line in marked.items():
            text = figure(round(units.value(abs(line.load), "kN/m"), 4), language)
            places = (beside(feet[n] + _REACH * ways[n], ways[n], text, _VALUE, g) for g in (2, 11))
            scene.canvas.label(text, places, _VALUE)


def _places(scene: Scene, outline: Outline, surface: str, along: Values) -> list[Point]:
    """Return the points on the page at some heights of a wall, or some x of the roof."""
    if surface == "roof":
        places = [(x, 0, outline.height_at(x)) for x in along]
    else:
        x, fascia = outline.wall(surface)[0][0], outline.wind.fascia
        foot = outline.height_at(x) - fascia / 2 if fascia else 0
        places = [(x, 0, foot + z) for z in along]
    return list(scene.at(np.array(places)).tolist())
