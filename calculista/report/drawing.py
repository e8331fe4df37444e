"""The model as a figure: where each line, support and label goes on the page."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from calculista.design import Analysis, Status, Verification
from calculista.report.extent import Extent
from calculista.report.typeset import text_width

WIDTH, TALLEST, MARGIN = 640.0, 560.0, 40.0
FONT_SIZE = 11.0

# Rows give the page's x and y, which runs down. The angles in space keep a regular grid from
# folding onto itself.
_PLANE = np.array([[1.0, 0, 0], [0, 0, -1]])
_SPACE = np.array([[0.88, 0.47, 0], [0.18, -0.34, -0.92]])
_HINGE_INSET = 7.0

Point = complex


@dataclass(frozen=True)
class Line:
    start: Point
    end: Point
    truss: bool
    status: Status


@dataclass(frozen=True)
class Support:
    at: Point
    kind: str
    turn: float  # degrees


@dataclass(frozen=True)
class Label:
    text: str
    centre: Point
    kind: str  # "node", or a member's status

    @property
    def width(self) -> float:
        return FONT_SIZE * text_width(self.text) + 4

    def covers(self, point: Point, width: float = 0, height: float = 0) -> bool:
        apart = point - self.centre
        return (
            abs(apart.real) < (self.width + width) / 2
            and abs(apart.imag) < (FONT_SIZE + height) / 2
        )


@dataclass
class Drawing:
    height: float
    axes: dict[str, Point]
    nodes: list[Point]
    lines: list[Line] = field(default_factory=list)
    hinges: list[Point] = field(default_factory=list)
    supports: list[Support] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    crowded: bool = False  # some labels found no room

    def label(self, text: str, kind: str, places: Sequence[Point]) -> None:
        """Put the label at the first of the places that is clear of the others and of the nodes."""
        for place in places:
            new = Label(text, place, kind)
            clear = not any(new.covers(old.centre, old.width, FONT_SIZE) for old in self.labels)
            if clear and not any(new.covers(node, 4, 4) for node in self.nodes):
                self.labels.append(new)
                return
        self.crowded = True


def draw(verification: Verification, analysis: Analysis, extent: Extent) -> Drawing:
    project = analysis.project
    view = _PLANE if project.plane else _SPACE
    flat = analysis.model.frame.nodes @ view.T
    flat -= flat.min(axis=0)
    room = np.array([WIDTH, TALLEST]) - 2 * MARGIN
    flat /= max((flat.max(axis=0) / room).max(), 1e-12)
    flat += [(WIDTH - flat[:, 0].max()) / 2, MARGIN / 1.5]
    at = {name: complex(*point) for name, point in zip(project.nodes, flat, strict=True)}
    axes = {name: complex(*way) for name, way in zip("xyz", view.T, strict=True) if way.any()}
    drawing = Drawing(
        flat[:, 1].max() + 2.2 * MARGIN, axes, [] if extent.abridged else [*at.values()]
    )

    # The directions that are taken around each node, by members and supports.
    taken: dict[str, list[Point]] = {name: [] for name in at}
    for member in project.frame_members:
        first, last = at[member.nodes[0]], at[member.nodes[-1]]
        way = (last - first) / (abs(last - first) or 1)
        status = verification.members[member.name].status
        drawing.lines.append(Line(first, last, member.type != "beam", status))
        for node in member.nodes:
            taken[node] += [way] * (node != member.nodes[-1]) + [-way] * (node != member.nodes[0])
        insets = {"start": first + _HINGE_INSET * way, "end": last - _HINGE_INSET * way}
        drawing.hinges += (
            insets[end] for end in insets if end in member.hinges and not extent.abridged
        )
    for name, given in project.supports.items():
        support = _support(
            at[name], frozenset() if given.springs else given.held, project.plane, taken[name]
        )
        drawing.supports.append(support)
        taken[name] += (_direction(90 + support.turn + spread) for spread in (-50, 0, 50))

    for member in (each for each in project.frame_members if each.name in extent.members):
        first, last = at[member.nodes[0]], at[member.nodes[-1]]
        places = [first + (last - first) * t for t in (0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8)]
        drawing.label(member.name, verification.members[member.name].status, places)
    for name in project.supports if extent.abridged else at:
        drawing.label(name, "node", list(_around(at[name], taken[name], name)))
    return drawing


def _support(at: Point, held: frozenset[str], plane: bool, members: Sequence[Point]) -> Support:
    held = held & {"ux", "uz", "ry"} if plane else held
    moves = {"ux", "uz"} if plane else {"ux", "uy", "uz"}
    if len(held) == (3 if plane else 6):
        # The wall stands on the side away from the members.
        away = -sum(members)
        return Support(
            at, "fixed", math.copysign(90, -away.real) * (abs(away.imag) < 0.1 < abs(away))
        )
    if held == moves:
        return Support(at, "pinned", 0)
    return Support(at, "roller" if held == {"uz"} else "other", 0)


def _around(point: Point, taken: Sequence[Point], text: str) -> Iterator[Point]:
    """Places beside a node, those furthest from its members first."""
    ways = [_direction(degrees) for degrees in (-135, -45, 135, 45, -90, 90, 180, 0)]
    for way in sorted(ways, key=lambda way: -round(min(abs(way - each) for each in taken), 1)):
        reach = 7 + Label(text, 0, "").width / 2
        yield point + complex(way.real * reach, way.imag * 12)


def _direction(degrees: float) -> Point:
    return complex(math.cos(math.radians(degrees)), math.sin(math.radians(degrees)))
