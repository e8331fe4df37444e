"""The views of a frame are defined here, with the scene that places one on a canvas."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from calculista.analysis.frame.procedure import Analysis
from calculista.engine.arithmetic import Values
from calculista.language import Message
from calculista.report.figures.canvas import FAINT, GREY, Canvas, Pen, Point, TextStyle
from calculista.report.text.units import Units

# Where a unit along x, y and z goes on the page. The angles in space keep a regular grid from
# folding onto itself.
FRONT = (1 + 0j, 0j, -1j)
SIDE = (0j, 1 + 0j, -1j)
PLAN = (1 + 0j, -1j, 0j)
PLAN_TURNED = (1j, 1 + 0j, 0j)
SPACE = (0.74 + 0.27j, 0.67 - 0.3j, -0.92j)

MOST_NAMED_MEMBERS = 60  # A view with more members than this is dense, and names only some.

_MARGIN = 42.0
_SAME_PLANE = 3  # decimals of a metre


@dataclass(frozen=True)
class View:
    """A projection of some of a frame's members. `axes` says where x, y and z go on the page."""

    axes: tuple[complex, complex, complex]
    members: Sequence[int]
    name: Message | None = None  # a plane frame has only one view, which needs none

    @property
    def flat(self) -> bool:
        """Whether it looks straight along an axis, as a plan or an elevation does."""
        return not all(self.axes)

    @property
    def few(self) -> bool:
        """Whether it has few enough members for all of them to be named."""
        return len(self.members) <= MOST_NAMED_MEMBERS

    def titled(self, caption: Message) -> Message:
        """Put the view's name, if it has one, before a caption."""
        if not self.name:
            return caption
        return Message("{view}. {caption}", view=self.name, caption=caption)


def whole(analysis: Analysis) -> View:
    """Return the view of the whole frame: its elevation if it is plane, or else an axonometric."""
    every = range(len(analysis.project.frame_members))
    if analysis.project.plane:
        return View(FRONT, every)
    return View(SPACE, every, Message("Axonometric view"))


def plan(analysis: Analysis) -> View:
    """Return the whole frame from above, with its longer side across the page."""
    size = np.ptp(analysis.model.frame.nodes, axis=0)
    axes = PLAN_TURNED if size[1] > size[0] else PLAN
    return View(axes, whole(analysis).members, Message("Plan"))


def projections(analysis: Analysis) -> list[View]:
    """Return a space frame's plan and elevations, without any in which it is a mere line."""
    every, size = whole(analysis).members, np.ptp(analysis.model.frame.nodes, axis=0)
    views = [
        plan(analysis),
        View(FRONT, every, Message("Elevation x-z")),
        View(SIDE, every, Message("Elevation y-z")),
    ]
    solid = (view for view in views if all(size[np.flatnonzero(view.axes)] > 1e-6))
    return [] if analysis.project.plane else list(solid)


def planes(analysis: Analysis, axis: int, units: Units) -> Iterator[View]:
    """Yield a view of each upright plane square to x (`axis` 0) or y (1) in which members meet."""
    frame = analysis.model.frame
    lying: defaultdict[float, list[int]] = defaultdict(list)
    for m, nodes in enumerate(frame.members):
        first, last = frame.nodes[[nodes[0], nodes[-1]], axis].round(_SAME_PLANE)
        if first == last:
            lying[float(first)].append(m)
    for at, members in sorted(lying.items()):
        ways = frame.axes[members, 2]
        if np.abs(ways @ ways[0]).min() < 0.99:
            name = Message("Plane {axis} = {at}", axis="xy"[axis], at=units.amount(at, "m"))
            yield View(FRONT if axis else SIDE, members, name)


class Scene:
    """A view of a frame, centred on a canvas and as large as the width and the height allow."""

    def __init__(self, analysis: Analysis, view: View, width: float, tallest: float) -> None:
        self.analysis, self.view, self.canvas = analysis, view, Canvas(width)
        self.frame, self.members = analysis.model.frame, analysis.project.frame_members
        self.nodes = sorted({node for m in view.members for node in self.frame.members[m]})
        flat = self.frame.nodes[self.nodes] @ view.axes
        low, size = (
            complex(flat.real.min(), flat.imag.min()),
            (np.ptp(flat.real), np.ptp(flat.imag)),
        )
        # A dense drawing has its names in the margins.
        margin = _MARGIN if view.few else width / 8
        tallest = min(tallest, 130 + 30 * len(view.members))  # a lone column needs no page
        self.scale = 1 / max(size[0] / (width - 2 * margin), size[1] / tallest, 1e-12)
        self._origin = (width - self.scale * size[0]) / 2 - self.scale * low
        self.points: list[Point] = self.at(self.frame.nodes).tolist()
        self.member_rows = {member.name: m for m, member in enumerate(self.members)}
        self._seen, names = set(view.members), list(analysis.project.nodes)
        self._node_points = {names[n]: self.points[n] for n in self.nodes}

    def members_named(self, names: Iterable[str]) -> list[int]:
        """Return the indices of the named members that are in view."""
        return [m for name in names if (m := self.member_rows[name]) in self._seen]

    def nodes_named(self, names: Iterable[str]) -> list[Point]:
        """Return the points on the page of the named nodes that are in view."""
        return [self._node_points[name] for name in names if name in self._node_points]

    def at(self, places: Values) -> Values:
        """Project places in space onto the page."""
        return np.asarray(self._origin + self.scale * self.way(places))

    def way(self, vectors: Values) -> Values:
        """Project directions in space onto the page, without scaling them."""
        return np.asarray(vectors @ np.array(self.view.axes))

    def along(self, m: int, x: Values) -> Values:
        """Return the points on the page at distances `x` along member `m`."""
        return self.at(self.frame.origins[m] + np.outer(x, self.frame.axes[m, 2]))

    def ends(self, m: int) -> tuple[Point, Point]:
        """Return the points on the page of the two ends of member `m`."""
        return self.points[self.frame.members[m][0]], self.points[self.frame.members[m][-1]]

    def outline(self, colour: str = FAINT, width: float = 1.0) -> None:
        """Draw the members as a background."""
        for m in self.view.members:
            self.canvas.line(
                Pen(colour, width / 2 if self.frame.truss[m] else width), *self.ends(m)
            )

    def compass(self) -> None:
        """Draw the global axes in the lower left corner."""
        origin = complex(8, self.canvas.bottom - 12)
        for name, way in zip("xyz", self.view.axes, strict=True):
            if way:
                self.canvas.arrow(Pen(GREY, 0.7), origin, origin + 19 * way, 4)
                self.canvas.text(name, origin + 25 * way, TextStyle(GREY, italic=True))
