"""A load case, drawn on the frame."""

import cmath
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from calculista.design import Analysis, Heating, NodalLoad, PointLoad, Settlement, SpreadLoad
from calculista.design.frame.loading import unrolled
from calculista.engine.arithmetic import Values
from calculista.language import Language, Message, significant
from calculista.report.figures import marks
from calculista.report.figures.canvas import BLUE, GREY, RED, Figure, Pen, Point, Type, beside
from calculista.report.figures.model import FEW
from calculista.report.figures.views import Scene, whole
from calculista.report.plain_data import REACTIONS
from calculista.report.units import Units

_FORCE, _SPREAD = Pen(RED, 1.0), Pen(BLUE, 0.5)
_BAND = Pen(BLUE, 0.4, fill=BLUE, opacity=0.15)
_ARROWS_APART = 13


def load_case(
    analysis: Analysis, name: str, width: float, language: Language, units: Units
) -> Figure:
    scene, case = (
        Scene(analysis, whole(analysis), width, 0.55 * width),
        analysis.project.cases[name],
    )
    artist = _Artist(scene, language, units, len(scene.members) <= FEW)
    scene.outline(GREY, 1.2 if artist.few else 0.5)
    if artist.few:
        marks.supports(scene, 0.6)
    spreads = [load for load in case.loads if isinstance(load, SpreadLoad)]
    ends = (end for load in spreads for pair in load.intensities.values() for end in pair)
    largest = max(map(abs, ends), default=0) or 1
    members = {member.name: m for m, member in enumerate(scene.members)}
    nodes = dict(zip(analysis.project.nodes, scene.points, strict=True))
    for load in case.loads:
        match load:
            case NodalLoad(names, force, moment):
                for node in names:
                    artist.point(nodes[node], np.array(force), np.array(moment))
            case PointLoad(member, at, force, moment):
                place = scene.along(members[member], np.array([at]))[0]
                artist.point(place, np.array(force), np.array(moment))
            case SpreadLoad():
                artist.spread(members[load.member], load, largest)
            case Settlement(names, moves):
                for node in names:
                    artist.note(nodes[node], f"Δ{', '.join(moves)}")
            case Heating(names, change):
                for first, last in (scene.ends(members[member]) for member in names):
                    scene.canvas.line(Pen(RED, 2), first, last)
                    artist.note((first + last) / 2, f"ΔT = {significant(change, language)} °C")
    artist.write_values()
    caption = Message("Case {name}, with the members' own weight.", name=name)
    return Figure(
        scene.canvas.svg(),
        caption if case.self_weight else Message("Case {name}.", name=name),
        width,
    )


@dataclass
class _Artist:
    scene: Scene
    language: Language
    units: Units
    few: bool
    # Written last, and the largest first, since not all may find room.
    _values: list[tuple[float, str, list[Point], Type]] = field(default_factory=list)

    def point(self, at: Point, force: Values, moment: Values) -> None:
        """A force is drawn as its resultant. One that lifts starts at its point."""
        if size := float(np.linalg.norm(force)):
            way = cmath.rect(1, cmath.phase(complex(self.scene.way(force))))
            reach = way * (20 if self.few else 9)
            tail = at if force[2] > 0 else at - reach
            self.scene.canvas.arrow(_FORCE, tail, tail + reach, 5 if self.few else 3)
            far, out = (at + reach, way) if force[2] > 0 else (tail, -way)
            self._value(size, "kN", [(far, out), (far, 1), (far, -1)], RED)
        for i in np.flatnonzero(moment):
            if self.scene.view.flat:  # y points into the page, so a positive moment is clockwise
                arc = at + 10 * np.exp(1j * np.sign(moment[i]) * np.linspace(-3.6, 0.5, 12))
                self.scene.canvas.line(_FORCE, *arc[:-1])
                self.scene.canvas.arrow(_FORCE, arc[-2], arc[-1])
            text = f"{REACTIONS[3 + i]} = {self._number(moment[i], 'kN·m')}"
            self.note(at, text)

    def spread(self, m: int, load: SpreadLoad, largest: float) -> None:
        scene, canvas = self.scene, self.scene.canvas
        first, last = scene.along(m, np.array([load.start, load.end]))
        for key, ends in load.intensities.items():
            if not any(ends):
                continue
            way = complex(scene.way(self._direction(m, key))) * (16 if self.few else 9)
            # Even the least is tall enough to show its sense.
            low, high = (way * np.sign(q) * (0.4 + 0.6 * abs(q) / largest) for q in ends)
            side = 1 if self._leaves(m, (first + last) / 2, low + high) else -1
            canvas.area(_BAND, [first, first + side * low, last + side * high, last])
            count = 1 + round(abs(last - first) / _ARROWS_APART) if self.few else 1
            for share in (np.arange(count) + 0.5) / count:
                at, reach = first + (last - first) * share, low + (high - low) * share
                tail = at if side > 0 else at - reach
                if abs(reach) > 2:
                    canvas.arrow(_SPREAD, tail, tail + reach, 3.2 if self.few else 2.6)
            for q, share in self._marked(ends):
                reach = side * (low + (high - low) * share)
                self._value(abs(q), "kN/m", [(first + (last - first) * share + reach, reach)], BLUE)

    def note(self, at: Point, text: str) -> None:
        type_ = Type(RED, 8.5, backed=True)
        places = [beside(at, way, text, type_, 12) for way in (1 - 1j, -1 - 1j, 1 + 1j, -1 + 1j)]
        self._values.append((0, text, places, type_))

    def write_values(self) -> None:
        """On a large frame each value is written once, for the few largest."""
        written: set[str] = set()
        for _, text, places, type_ in sorted(self._values, key=lambda value: -value[0]):
            wanted = self.few or (text not in written and len(written) < 8)
            if wanted and self.scene.canvas.label(text, places, type_):
                written.add(text)

    def _direction(self, m: int, key: str) -> Values:
        frame = self.scene.frame
        if key != "qn":
            return np.asarray(np.eye(3)["xyz".index(key[1])])
        return np.asarray(unrolled(frame, m)[1] if frame.plane else frame.axes[m, 1])

    def _leaves(self, m: int, at: Point, way: Point) -> bool:
        """Whether to draw a load as pulling, so that it lies above or outside the frame."""
        if abs(way.imag) > abs(way.real):
            return way.imag < 0
        return way.real * (at.real - self.scene.canvas.width / 2) > 0

    def _marked(self, ends: tuple[float, float]) -> Iterator[tuple[float, float]]:
        even = ends[0] == ends[1]
        yield from [(ends[0], 0.5)] if even else ((q, t) for t, q in enumerate(ends) if q)

    def _value(self, size: float, unit: str, spots: list[tuple[Point, Point]], colour: str) -> None:
        text, type_ = self._number(size, unit), Type(colour, 8.5, backed=not self.few)
        places = [beside(at, way, text, type_) for at, way in spots]
        self._values.append((size, text, places, type_))

    def _number(self, value: float, unit: str) -> str:
        return significant(self.units.value(value, unit), self.language, 3)
