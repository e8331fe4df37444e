"""Each floor's framing plan, and the elevation of each braced line, are drawn here."""

import cmath
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from calculista.language import Language, Message
from calculista.project import Member, Project
from calculista.project.building.table import line_name
from calculista.project.model import Panel
from calculista.project.schema.panels import PLAN_TOLERANCE, Rectangle
from calculista.report.figures.canvas import (
    BLUE,
    FAINT,
    GREY,
    INK,
    TEXT_WIDTH,
    Canvas,
    Figure,
    Pen,
    Point,
    TextStyle,
)
from calculista.report.figures.views import FRONT, PLAN, SIDE
from calculista.report.text.tables import figure, section_name

Axes = tuple[complex, complex, complex]

_MARGIN, _TALLEST_PLAN, _TALLEST_ELEVATION = 70.0, 385.0, 300.0
_BEAM, _BRACED, _BRACE, _THIN = Pen(INK, 1.3), Pen(BLUE, 2.4), Pen(BLUE), Pen(GREY, 0.6)
_GRID, _SLAB = Pen(FAINT, 0.5, "6 2 1 2"), Pen(FAINT, 0.6)
_LABEL, _NOTE = TextStyle(INK, 8.0), TextStyle(GREY, 8.0)
_END_GAP = 5.0  # A hinged beam stops so far short of its support.
_BUBBLE, _DIMENSIONS = 46.0, 26.0  # These are their distances from the drawing.


class _Sheet:
    """A canvas on which a projection of some points is as large as there is room for."""

    def __init__(self, points: Sequence[Sequence[float]], axes: Axes, tallest: float) -> None:
        self.canvas, self._axes, self._scale, self._origin = Canvas(TEXT_WIDTH, True), axes, 1.0, 0j
        flat = [self.at(point) for point in points]
        xs, ys = [p.real for p in flat], [p.imag for p in flat]
        wide, tall = max(xs) - min(xs), max(ys) - min(ys)
        self._scale = 1 / max(wide / (TEXT_WIDTH - 2 * _MARGIN), tall / tallest, 1e-9)
        self._origin = (TEXT_WIDTH - self._scale * wide) / 2 - self._scale * complex(
            min(xs), min(ys)
        )
        self.left, self.bottom = (TEXT_WIDTH - self._scale * wide) / 2, self._scale * tall

    def at(self, point: Sequence[float]) -> Point:
        """Return the place on the page of a point in plan, or in space."""
        return self._origin + self._scale * sum(
            c * way for c, way in zip(point, self._axes, strict=False)
        )

    def write_along(self, first: Point, last: Point, texts: Sequence[str]) -> None:
        """Write beside a level or upright line the first of some texts that fits along it."""
        text = next((t for t in texts if _LABEL.width(t) < abs(last - first) - 10), texts[-1])
        upright = abs((last - first).imag) > abs((last - first).real)
        at = (first + last) / 2 - (7 if upright else 7j)
        if upright:
            self.canvas.text(text, at, _LABEL, turned=True)
        else:  # Beams that end on this one would run through its text.
            self.write_over(text, at, _LABEL)

    def write_over(self, text: str, at: Point, style: TextStyle) -> None:
        """Write a text on white, which hides the lines under it."""
        half = complex(style.width(text) + 2, style.size) / 2
        corners = (half, half.conjugate(), -half, -half.conjugate())
        self.canvas.area(Pen("none", fill="#fff"), [at + corner for corner in corners])
        self.canvas.text(text, at, style)

    def grid(
        self, marks: Sequence[tuple[str, float, Point]], upright: bool, language: Language
    ) -> None:
        """Draw grid lines under or beside the drawing, each given as name, coordinate and point."""

        def out(point: Point, by: float) -> Point:
            return (
                complex(point.real, self.bottom + by)
                if upright
                else complex(self.left - by, point.imag)
            )

        for name, _, point in marks:
            self.canvas.line(_GRID, out(point, 8), out(point, _BUBBLE - 8))
            if name:
                self.canvas.circle(_THIN, out(point, _BUBBLE), 8)
                self.canvas.text(name, out(point, _BUBBLE), TextStyle(INK, 9))
            self.canvas.line(
                _THIN, out(point, _DIMENSIONS) - 2 + 2j, out(point, _DIMENSIONS) + 2 - 2j
            )
        for (_, start, one), (_, end, other) in pairwise(marks):
            self.canvas.line(_THIN, out(one, _DIMENSIONS), out(other, _DIMENSIONS))
            text = figure(end - start, language, 2)
            self.canvas.text(
                text, out((one + other) / 2, _DIMENSIONS - 6), _NOTE, turned=not upright
            )


@dataclass(frozen=True)
class FramingFigures:
    """Draws the floors that have panels and, of a generated building, its braced lines."""

    project: Project
    language: Language

    def plans(self) -> Iterator[Figure]:
        """Draw each level that has a panel, with its beams' names and sections."""
        floors: dict[float, list[Panel]] = {}
        for panel in self.project.panels.values():
            if not (panel.entry.slope or self.project.plane):
                level = self._ends(self.project.members[panel.beams[0].member])[0][2]
                floors.setdefault(round(level, 3), []).append(panel)
        return (self._plan(level, floors[level]) for level in sorted(floors))

    def elevations(self) -> Iterator[Figure]:
        """Draw each grid line that has a braced bay or a moment frame."""
        bays = self.project.building.braced_bays if self.project.building else ()
        return (self._elevation(*each) for each in sorted({(b.axis, b.line) for b in bays}))

    def _plan(self, level: float, panels: Sequence[Panel]) -> Figure:
        beams = self._members_at(2, level)
        points = [point[:2] for beam in beams for point in self._ends(beam)]
        points += (corner for panel in panels for corner in _corners(panel.entry))
        sheet = _Sheet(points, PLAN, _TALLEST_PLAN)
        for panel in panels:
            sheet.canvas.area(_SLAB, [sheet.at(corner) for corner in _corners(panel.entry)])
            for opening in panel.entry.openings:
                a, b, c, d = map(sheet.at, _corners(opening))
                sheet.canvas.area(_THIN, [a, b, c, d])
                sheet.canvas.line(_THIN, a, c, b, d)
        self._draw(sheet, beams, in_plan=True)
        for panel in panels:
            self._span_arrow(sheet, panel)
        for column in self.project.frame_members:
            (x, y, low), (*top, high) = sorted(self._ends(column), key=lambda point: point[2])
            if [x, y] == top and low + PLAN_TOLERANCE < level <= high + PLAN_TOLERANCE:
                self._column(sheet, column, sheet.at((x, y)))
        for axis in (0, 1) if self.project.building else ():
            sheet.grid(self._grid_marks(sheet, axis), not axis, self.language)
        caption = Message("Framing plan at z = {level} m.", level=level)
        return Figure(sheet.canvas.svg(), caption)

    def _elevation(self, axis: int, line: int) -> Figure:
        building = self.project.building
        assert building
        members = self._members_at(1 - axis, building.grid[1 - axis][line])
        points = [point for member in members for point in self._ends(member)]
        # Every elevation has the scale at which the longer side fits.
        longest, height = max(g[-1] - g[0] for g in building.grid), building.levels[-1]
        tallest = min(_TALLEST_ELEVATION, (TEXT_WIDTH - 2 * _MARGIN) * height / longest)
        sheet = _Sheet(points, SIDE if axis else FRONT, tallest)
        self._draw(sheet, members, in_plan=False)
        braces = [member for member in members if member.type != "beam"]
        for pair in zip(
            braces[::2], braces[1::2], strict=False
        ):  # A bay's two are listed together.
            middle = sum(sheet.at(end) for brace in pair for end in self._ends(brace)) / 4
            sections = " / ".join(dict.fromkeys(map(self._section, pair)))
            sheet.write_over(sections, middle, TextStyle(BLUE, 8.0))
        sheet.canvas.line(
            _THIN,
            complex(sheet.left - 12, sheet.bottom),
            complex(TEXT_WIDTH - sheet.left + 12, sheet.bottom),
        )
        sheet.grid(self._grid_marks(sheet, axis), True, self.language)
        levels = [("", z, sheet.at((0, 0, z))) for z in (0.0, *building.levels)]
        sheet.grid(levels, False, self.language)
        caption = Message("Elevation of line {name}.", name=line_name(1 - axis, line))
        return Figure(sheet.canvas.svg(), caption)

    def _draw(self, sheet: _Sheet, members: Sequence[Member], in_plan: bool) -> None:
        """Draw some members, and then write beside those that are level or upright on the page."""
        lines = [(m, sheet.at(self._ends(m)[0]), sheet.at(self._ends(m)[1])) for m in members]
        for member, first, last in lines:
            way = (last - first) / abs(last - first)
            start, end = (_END_GAP * way * (each in member.hinges) for each in ("start", "end"))
            resists = member.strut or (self.project.building and member.group.startswith("frame_"))
            pen = _BRACE if member.type != "beam" else _BRACED if resists and in_plan else _BEAM
            sheet.canvas.line(pen, first + start, last - end)
        for member, first, last in lines:
            if min(abs((last - first).real), abs((last - first).imag)) < 1:
                section, extras = self._section(member), self._extras(member)
                texts = [f"{member.name}  {section}{extras}", section + extras] * in_plan
                sheet.write_along(first, last, [*texts, section])

    def _column(self, sheet: _Sheet, column: Member, at: Point) -> None:
        """Draw a column as an I, whose web runs along x unless it is rolled, with its section."""
        web = cmath.rect(3.5, -column.roll)
        for side in (web, -web):
            sheet.canvas.line(_BEAM, at + side * (1 + 0.9j), at + side * (1 - 0.9j))
        sheet.canvas.line(_BEAM, at - web, at + web)
        text, style = self._section(column), TextStyle(BLUE, 7.0, italic=True)
        sheet.write_over(text, at + 5 + style.width(text) / 2 + 10j, style)

    def _span_arrow(self, sheet: _Sheet, panel: Panel) -> None:
        """Draw the way that a panel spans, near the end of its last beam."""
        beam, way = panel.beams[-1], 1 if panel.entry.span == "x" else -1
        inner = [
            each.position for each in panel.beams if each.position < beam.position - PLAN_TOLERANCE
        ]
        along = beam.first + 0.85 * (beam.last - beam.first)
        start, end = (
            sheet.at((at, along)[::way])
            for at in (max(inner, default=beam.position - 1), beam.position)
        )
        for share in (0.12, 0.88):
            sheet.canvas.arrow(_THIN, (start + end) / 2, start + share * (end - start), 4)

    def _grid_marks(self, sheet: _Sheet, axis: int) -> list[tuple[str, float, Point]]:
        assert self.project.building
        lines = enumerate(self.project.building.grid[axis])
        return [(line_name(axis, k), at, sheet.at((0, at) if axis else (at, 0))) for k, at in lines]

    def _extras(self, member: Member) -> str:
        """Write a beam's number of connectors in brackets, and its camber in millimetres."""
        composite, camber = member.composite, member.number("camber", 0)
        studs = f" [{float(composite.connectors_within(member.length)):.0f}]" if composite else ""
        return studs + (f" c={camber * 1e3:.0f}" if camber else "")

    def _section(self, member: Member) -> str:
        return section_name(member.own_section.name, self.language)

    def _members_at(self, axis: int, at: float) -> list[Member]:
        """Return the members that lie in the plane square to an axis, at that coordinate."""
        every = ((member, self._ends(member)) for member in self.project.frame_members)
        return [m for m, ends in every if all(abs(p[axis] - at) < PLAN_TOLERANCE for p in ends)]

    def _ends(self, member: Member) -> list[tuple[float, float, float]]:
        return [self.project.nodes[member.nodes[0]], self.project.nodes[member.nodes[-1]]]


def _corners(rectangle: Rectangle) -> list[tuple[float, float]]:
    (x0, x1), (y0, y1) = rectangle.extents
    return [(x0, y0), (x1, y0), (x1, y1), (x0, y1)]
