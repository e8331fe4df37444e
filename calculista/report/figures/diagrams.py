"""The envelopes of the members' forces and the deformed shape are drawn here."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

import numpy as np

from calculista.analysis.frame.forces import FrameForces
from calculista.analysis.frame.procedure import Analysis
from calculista.engine.arithmetic import Values
from calculista.language import Language, Message
from calculista.report.figures import marks
from calculista.report.figures.canvas import (
    BLUE,
    INK,
    RED,
    TEXT_WIDTH,
    Figure,
    Pen,
    Point,
    TextStyle,
    beside,
)
from calculista.report.figures.ordinates import Envelope, envelope, largest_moment
from calculista.report.figures.views import MOST_NAMED_MEMBERS, Scene, View, planes, whole
from calculista.report.text.units import Units
from calculista.solvers import FORCES

_REACH = 34.0  # of the largest ordinate, on the page
_TALLEST, _FEW = 230, 10
_NEGLIGIBLE = 0.02  # of the largest
_PENS = {1: Pen(BLUE, 0.7, fill=BLUE, opacity=0.16), -1: Pen(RED, 0.7, "3 1.5", RED, 0.12)}
_ON_A_BAR = TextStyle(INK, 8.5, backed=True)
_CAPTIONS = {
    "N": Message("Envelope of axial force N ({unit}). Tension is positive."),
    "V": Message("Envelope of shear force {force} ({unit})."),
    "M": Message("Envelope of bending moment {force} ({unit}), on the tension side."),
    "T": Message("Envelope of torque T ({unit})."),
}


@dataclass(frozen=True)
class Diagrams:
    """Draws the diagrams of an analysed frame."""

    analysis: Analysis
    language: Language
    units: Units

    def views(self, every_plane: bool) -> list[View]:
        """Choose the views for the diagrams.

        A large space frame is shown in the upright planes that bend the most, or in `every_plane`.
        """
        forces = self.analysis.ultimate
        if (
            self.analysis.project.plane
            or len(self.analysis.project.frame_members) <= MOST_NAMED_MEMBERS // 2
        ):
            return [whole(self.analysis)]
        found = [list(planes(self.analysis, axis, self.units)) for axis in (1, 0)]
        if every_plane or not forces:
            return [view for views in found for view in views] or [whole(self.analysis)]
        peaks = [
            [(largest_moment(forces, view), view) for view in views] for views in found if views
        ]
        best = [max(each, key=lambda pair: round(pair[0], 3)) for each in peaks]
        largest = max((peak for peak, _ in best), default=0)
        return [view for peak, view in best if peak >= largest / 2] or [whole(self.analysis)]

    def envelopes(self, forces: FrameForces, view: View, k: int | None = None) -> Iterator[Figure]:
        """Draw the envelope of each force in view, each followed by its diagram in combination `k`.

        The two stand side by side, unless the view has too many members for half a page's width.
        """
        width = TEXT_WIDTH / 2 if k is not None and len(view.members) <= _FEW else TEXT_WIDTH
        for force in ("N", "V", "M") if view.flat else FORCES:
            found = {m: envelope(forces, m, view, force) for m in view.members}
            if largest := max(map(_largest, found.values())):
                yield self._envelope(view, force, found, largest, width)
                if k is not None:
                    own = {m: envelope(forces, m, view, force, k) for m in view.members}
                    name = forces.combinations[k].name
                    yield self._envelope(view, force, own, largest, width, name)

    def deformed(self, forces: FrameForces, k: int, tallest: float) -> Figure | None:
        """Draw the deformed shape in combination `k`, or return None if nothing moves."""
        scene = Scene(self.analysis, whole(self.analysis), TEXT_WIDTH, tallest)
        count = 9 if not scene.view.few else 17
        stations = [np.linspace(0, each.length, count) for each in forces.diagrams]
        moves = np.array(
            [
                d.rows([k]).displacements(x)[0]
                for d, x in zip(forces.diagrams, stations, strict=True)
            ]
        )
        sizes = np.linalg.norm(moves, axis=2)
        worst, place = np.unravel_index(sizes.argmax(), sizes.shape)
        if not (largest := float(sizes.max())) > 0:
            return None
        times = float(f"{0.6 * _REACH / (scene.scale * largest):.1g}")
        scene.outline(width=0.8)
        marks.supports(scene, 0.7)
        for m, x in enumerate(stations):
            points = scene.along(m, x) + times * scene.scale * scene.way(moves[m])
            scene.canvas.line(Pen(BLUE, 0.5 if scene.frame.truss[m] else 1.2), *points)
            if m == worst:
                text, style = (
                    self.units.amount(largest, "mm").text(self.language),
                    TextStyle(RED, backed=True),
                )
                scene.canvas.circle(Pen("none", fill=RED), complex(points[place]), 2.2)
                scene.canvas.text(text, beside(complex(points[place]), 1j, text, style, 5), style)
        caption = Message(
            "Deformed shape in {name}, enlarged {times} times. The largest displacement is marked.",
            name=forces.combinations[k].name,
            times=times,
        )
        return Figure(scene.canvas.svg(), scene.view.titled(caption))

    def _envelope(
        self,
        view: View,
        force: str,
        found: dict[int, Envelope],
        top: float,
        width: float,
        combination: str = "",
    ) -> Figure:
        scene = Scene(self.analysis, view, width, _TALLEST + 70 * (len(view.members) > _FEW))
        reach = _REACH * math.sqrt(width / TEXT_WIDTH)
        unit = "kN·m" if force[0] in "MT" else "kN"
        labels: list[tuple[float, str, list[Point], TextStyle]] = []

        def written(value: float) -> str:
            # A moment has no sign: the side that it is drawn on says which face it stretches.
            return self.units.figure(
                abs(value) if force[0] == "M" else value, unit, self.language, 1
            )

        for m, each in found.items():
            line, way = scene.along(m, each.x), complex(scene.way(each.way))
            bar = force == "N" and scene.frame.truss[m]
            for sign, values in ((1, each.greatest.clip(0)), (-1, each.least.clip(None, 0))):
                edge = line + way * values * (reach * (0.6 if force == "N" else 1) / top)
                if values.any():
                    scene.canvas.area(_PENS[sign], [line[0], *_corners(edge), line[-1]])
                for value, at in _peaks(sign * values, edge) if values.any() and not bar else ():
                    text, style = (
                        written(sign * value),
                        TextStyle(_PENS[sign].stroke, 9, backed=True),
                    )
                    inwards = cmath.rect(1, cmath.phase(edge.mean() - at))
                    places = [beside(at, sign * way, text, style) + n * inwards for n in (0, 7, 14)]
                    labels.append((value, text, places, style))
            if bar:  # its values go on it, or they would be taken for a neighbour's
                ends = (
                    value
                    for value in (each.least.min().clip(None, 0), each.greatest.max().clip(0))
                    if value
                )
                places = [line[0] + (line[-1] - line[0]) * share for share in (0.5, 0.35, 0.65)]
                labels.append((_largest(each), " / ".join(map(written, ends)), places, _ON_A_BAR))
        scene.outline(INK, 1.3)
        marks.supports(scene, 0.6)
        for value, text, places, style in sorted(labels, key=lambda each: -round(each[0], 3)):
            if value >= _NEGLIGIBLE * top:
                scene.canvas.label(text, places, style)
        caption = Message(_CAPTIONS[force[0]].template, force=force, unit=self.units.shown(unit))
        if combination:
            caption = Message(
                "{force} ({unit}) in combination {name}.",
                force=force,
                unit=self.units.shown(unit),
                name=combination,
            )
        return Figure(scene.canvas.svg(), view.titled(caption), width)


def _largest(each: Envelope) -> float:
    return float(max(each.greatest.max(), -each.least.min()))


def _peaks(values: Values, edge: Values) -> Iterator[tuple[float, Point]]:
    """Yield the top of each hump and where it is drawn. A level part is marked at its middle."""
    if np.ptp(values) <= _NEGLIGIBLE * values.max():
        yield values.max(), (edge[0] + edge[-1]) / 2
        return
    tops = [0 < 1.002 * v >= values[max(i - 2, 0) : i + 3].max() for i, v in enumerate(values)]
    for top, run in groupby(range(len(values)), tops.__getitem__):
        stretch = list(run)
        if top:
            yield values[stretch].max(), edge[stretch[len(stretch) // 2]]


def _corners(points: Values) -> Values:
    """Drop the points that lie on a straight line between their neighbours."""
    steps = np.diff(points)
    bends = np.abs((steps[:-1].conjugate() * steps[1:]).imag) > 1e-6
    return np.asarray(points[np.r_[True, bends | (steps[:-1] == 0) | (steps[1:] == 0), True]])
