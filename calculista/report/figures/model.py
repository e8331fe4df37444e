"""The frame is drawn here with its supports and names, or shaded by utilization."""

import cmath
import math
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass, replace

import numpy as np

from calculista.analysis.frame.procedure import Analysis
from calculista.checks.members.results import MemberResult
from calculista.checks.verification import Verification
from calculista.engine.status import Status
from calculista.language import Language, Message, fixed
from calculista.report.figures import marks
from calculista.report.figures.canvas import (
    AMBER,
    BLUE,
    FAINT,
    GREY,
    INK,
    RED,
    TEXT_WIDTH,
    Figure,
    Pen,
    Point,
    TextStyle,
    beside,
)
from calculista.report.figures.views import Scene, View
from calculista.report.text.tables import section_name, utilization
from calculista.report.text.units import Units
from calculista.report.text.words import GROUPS, STATUSES

# Each step is darker and heavier than the last, and the two that do not pass are dashed, so the
# map reads in grey.
_STEPS = (0.5, 0.75, 0.9, 1.0)
_PASSING = (Pen("#93adc2", 1.0), Pen("#5f8fb4", 2.0), Pen("#27608f", 3.2), Pen("#0b2239", 4.6))
_NOT_PASSING = {Status.UNVERIFIED: Pen(AMBER, 2.4, "2 2.5"), Status.FAIL: Pen(RED, 6.0, "9 2.5")}
_NODE = TextStyle(BLUE, italic=True, backed=True)
_SECTION = TextStyle(INK, 9.5, backed=True)
_MOST_CALLOUTS = 16
_SHARES = (0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8)


@dataclass(frozen=True)
class ModelFigures:
    """Draws the model of a frame, and the map of its members' utilizations."""

    verification: Verification
    analysis: Analysis
    language: Language
    units: Units
    targets: Mapping[str, str]  # the id that each member leads to; none in print
    governing: Collection[str]  # The members to label, if there are too many to label all.

    def model(self, view: View, tallest: float = 380) -> Figure:
        """Draw the members, supports, hinges, names and dimensions in one view."""
        scene = Scene(self.analysis, view, TEXT_WIDTH, tallest)
        few = view.few
        self._lines(scene)
        marks.supports(scene, 1.0 if few else 0.7)
        if view.flat:
            marks.dimensions(scene, self.units, self.language)
        scene.compass()
        if few:
            marks.hinges(scene)
            for n in scene.nodes:
                scene.canvas.circle(Pen("none", fill=INK), scene.points[n], 2)
                scene.canvas.reserve(scene.points[n], 2)
        # In a projection one line stands for many members, so no name would be right.
        overlaid = view.flat and len(view.members) == len(scene.members) and bool(view.name)
        if not overlaid:
            self._name(scene, lambda result: result.member.name)
        if not (overlaid and view.axes[2]):
            self._name_nodes(scene, few and not overlaid)
        notes = [Message("Names that found no room are left out.")] * scene.canvas.crowded
        if view.flat:
            notes.insert(0, Message("Dimensions in {unit}.", unit=self.units.shown("m")))
        if not (few or overlaid):
            notes.insert(0, Message("Only supports and governing members are named."))
        caption = " ".join(note.text(self.language) for note in notes)
        name = view.name or Message("Members, nodes and supports")
        return Figure(scene.canvas.svg(), Message("{view}. {caption}", view=name, caption=caption))

    def sections(self, view: View, tallest: float) -> Figure:
        """Draw a flat view with its dimensions, and write the section of each group on it."""
        scene = Scene(self.analysis, view, TEXT_WIDTH, tallest)
        self._lines(scene)
        marks.supports(scene, 0.7)
        marks.dimensions(scene, self.units, self.language)
        if view.few and view.axes[2]:
            marks.hinges(scene)
        alike: defaultdict[str, list[Point]] = defaultdict(list)
        for m in view.members:
            member, (first, last) = scene.members[m], scene.ends(m)
            label = section_name(member.section.name, self.language)
            if group := GROUPS.get(member.group, member.group):
                label = Message("{name}: {options}", name=group, options=label).text(self.language)
            if abs(last - first) > 1:
                alike[label].append(first + 0.4 * (last - first))
        called = [
            (max(places, key=lambda at: at.real if n % 2 else -at.real), label, _SECTION, "")
            for n, (label, places) in enumerate(alike.items())
        ]
        marks.callouts(scene, called, left=36)
        caption = Message("Sections, and dimensions in {unit}.", unit=self.units.shown("m"))
        return Figure(scene.canvas.svg(), view.titled(caption))

    def supports(self, view: View, kinds: Mapping[str, int]) -> Figure:
        """Draw where the supports stand in plan, each with the number of its kind of base."""
        scene = Scene(self.analysis, view, TEXT_WIDTH, 170)
        nodes = self.analysis.project.nodes
        places = dict(
            zip(kinds, scene.at(np.array([nodes[n] for n in kinds])).tolist(), strict=True)
        )
        for m in (m for m in view.members if not scene.frame.truss[m]):
            scene.canvas.line(Pen(FAINT, 0.3), *scene.ends(m))
        marks.supports(scene, 0.7)
        marks.dimensions(scene, self.units, self.language)
        scene.compass()
        for name, at in places.items():
            text = f"{name} ({kinds[name]})"
            scene.canvas.label(text, _around(at, [-1, 1j, -1 + 1j], text), _NODE)
        caption = Message(
            "Location of the supports, with each one's kind in brackets. Dimensions in {unit}.",
            unit=self.units.shown("m"),
        )
        return Figure(scene.canvas.svg(), caption)

    def utilization(self, view: View, tallest: float = 300) -> Figure:
        """Draw each member heavier and darker the more it is in use, with a legend."""
        scene = Scene(self.analysis, view, TEXT_WIDTH, tallest)
        weight = _weight(view)
        pens = {m: _pen(self._result(scene, m)) for m in view.members}
        for m in sorted(pens, key=lambda m: pens[m].width):
            scene.canvas.line(replace(pens[m], width=weight * pens[m].width), *scene.ends(m))
        marks.supports(scene, 0.7)
        self._name(scene, self._with_ratio)
        self._legend(scene, weight)
        caption = Message("Utilization of each member. A heavier, darker line is more in use.")
        return Figure(scene.canvas.svg(), view.titled(caption))

    def _result(self, scene: Scene, m: int) -> MemberResult:
        return self.verification.members[scene.members[m].name]

    def _with_ratio(self, result: MemberResult) -> str:
        ratio = result.utilization
        return (
            f"{result.member.name}: {'?' if ratio is None else utilization(ratio, self.language)}"
        )

    def _name(self, scene: Scene, label_for: Callable[[MemberResult], str]) -> None:
        results = {m: self._result(scene, m) for m in scene.view.members}
        ranked = sorted(results, key=lambda m: _urgency(results[m]), reverse=True)
        called: list[tuple[Point, str, TextStyle, str]] = []
        for m in reversed(ranked):  # Of two equal lines, the one more in use lies on top.
            if target := self.targets.get(results[m].member.name):
                width = _weight(scene.view) * _pen(results[m]).width
                scene.canvas.link(target, self._with_ratio(results[m]), *scene.ends(m), width)
        for m in ranked:
            name, (first, last) = results[m].member.name, scene.ends(m)
            target = self.targets.get(name, "")
            style = TextStyle(_NOT_PASSING.get(results[m].status, Pen()).stroke, 9.5, backed=True)
            if scene.view.few:
                places = (first + (last - first) * share for share in _SHARES)
                scene.canvas.label(label_for(results[m]), places, style, target)
            elif name in self.governing:
                called.append(((first + last) / 2, label_for(results[m]), style, target))
        marks.callouts(scene, called[:_MOST_CALLOUTS])

    def _lines(self, scene: Scene) -> None:
        """Draw the members. In a dense view, purlins, girts and truss bars are lighter."""
        for m in scene.view.members:
            light = (
                scene.members[m].parameters.get("role") in ("purlin", "girt")
                and not scene.frame.axes[m, 2, 2]
            )
            if scene.view.few:
                pen = Pen(INK, 1.0 if scene.frame.truss[m] else 2.0)
            else:
                pen = (
                    Pen(GREY, 0.4)
                    if scene.frame.truss[m]
                    else Pen(GREY, 0.7)
                    if light
                    else Pen(INK, 1.5)
                )
            scene.canvas.line(pen, *scene.ends(m))

    def _name_nodes(self, scene: Scene, every: bool) -> None:
        project = self.analysis.project
        ends = {scene.frame.members[m][i] for m in scene.view.members for i in (0, -1)}
        named = set(scene.nodes) if len(scene.view.members) == len(scene.members) else ends
        for n, name in enumerate(project.nodes):
            if n in named and (every or name in project.supports):
                ground = [1j, 0.8 + 0.6j, -0.8 + 0.6j] * (name in project.supports)
                taken = marks.ways_from(scene, n) + ground * bool(scene.view.axes[2])
                places = _around(scene.points[n], taken, name)
                scene.canvas.label(name, places, _NODE)

    def _legend(self, scene: Scene, weight: float) -> None:
        steps = (f"≤ {fixed(step, 2, self.language)}" for step in _STEPS)
        words = (STATUSES[status].text(self.language) for status in _NOT_PASSING)
        entries = dict(zip((*steps, *words), (*_PASSING, *_NOT_PASSING.values()), strict=True))
        style = TextStyle(size=9)
        width = sum(style.width(text) + 52 for text in entries) - 18
        at = complex((TEXT_WIDTH - width) / 2, scene.canvas.bottom + 16)
        for text, pen in entries.items():
            scene.canvas.line(replace(pen, width=weight * pen.width), at, at + 30)
            scene.canvas.text(text, at + 34, style, 1)
            at += style.width(text) + 52


def _weight(view: View) -> float:
    return 1.0 if view.few else 0.6


def _pen(result: MemberResult) -> Pen:
    if result.status is not Status.PASS:
        return _NOT_PASSING[result.status]
    return _PASSING[bisect_left(_STEPS[:-1], result.utilization or 0)]


def _urgency(result: MemberResult) -> tuple[int, float]:
    return list(Status).index(result.status), round(result.utilization or 0, 9)


def _around(point: Point, taken: list[Point], text: str) -> Iterator[Point]:
    """Return places for a node's name, those furthest from its members first."""
    ways = [cmath.rect(1, math.radians(angle)) for angle in (-135, -45, 135, 45, -90, 90, 180, 0)]
    ways.sort(key=lambda way: -round(min((abs(way - each) for each in taken), default=0), 1))
    return (beside(point, way, text, _NODE, gap) for gap in (6, 12) for way in ways)
