"""This module finds the points that hold each member, on it or beyond its ends.

A member's ends hold it only if something holds them. Otherwise its unbraced length runs on through
the members that continue it, so cutting a member into pieces does not make it stronger.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from calculista.analysis.frame.holding import Hold, How, Mode, NodeHolds
from calculista.analysis.frame.lines import ContinuousLine
from calculista.analysis.frame.model import FrameModel
from calculista.project import ROUNDING, Member

FLANGES: tuple[Mode, Mode] = ("top", "bottom")
# This is the key by which a member states its unbraced length in each mode.
LENGTH_KEYS: dict[Mode, str] = {"x": "Lx", "y": "Ly", "twist": "Lz", "top": "Lb", "bottom": "Lb"}

_SWAPPED: dict[Mode, Mode] = {"x": "y", "y": "x", "top": "bottom", "bottom": "top"}


@dataclass(frozen=True)
class Restraint:
    """A point of restraint that a member's check rests on.

    Attributes:
        member: The name of the member that is held.
        holds: What is prevented: buckling about "x" or "y", the sideways movement of the "top" or
            the "bottom" flange, or "twist".
        position: Its distance from the member's first node. It is negative, or more than the
            length, where the member is held only beyond its ends.
        node: The node that is there, if there is one.
        how: Whether a "support" or a "member" shows it, or it is "stated" or "presumed".
        by: The members that hold it, where the model has them.
        before: The unbraced length on the side of the first node, or 0 where the line ends.
        after: The unbraced length on the other side.
    """

    member: str
    holds: Mode
    position: float
    node: str | None
    how: How
    by: tuple[str, ...]
    before: float
    after: float


class Point(NamedTuple):
    """A point along a member's line. It has no `hold` if it is a free end."""

    position: float
    node: int | None
    hold: Hold | None


class Piece(NamedTuple):
    """A member of a line, placed by distances from the first node of another member."""

    member: int
    origin: float  # Its own first node is here.
    way: int  # This is 1 if it runs the same way, and -1 if it is reversed.
    alignment: float  # This is 1 if its top flange is on the same side, and -1 if it is opposite.

    def position(self, at: float) -> float:
        """Return where one of its own positions lies."""
        return self.origin + self.way * at

    def own(self, mode: Mode) -> Mode:
        """Return its own name for a mode of the other member."""
        swaps = self.alignment < -0.5 if mode in FLANGES else abs(self.alignment) < 0.5
        return _SWAPPED.get(mode, mode) if swaps else mode


class Restraints:
    """The points that hold the members of a frame, each found when it is first asked for."""

    def __init__(self, model: FrameModel) -> None:
        self.model, self.nodes = model, NodeHolds(model)
        self._members, self._names = model.project.frame_members, list(model.project.nodes)
        self._places = model.frame.nodes.tolist()
        self._on, self.points = cache(self._find_on), cache(self._find_points)
        self.of, self._order = cache(self._find), cache(self._find_order)

    def _find(self, m: int, mode: Mode) -> list[Restraint]:
        """Return the restraints that a member's length in one mode rests on, in order.

        Where only a length is stated, they are evenly spaced. A member that is braced throughout,
        or that states more than its own length, has none.
        """
        member = self._members[m]
        stated = _stated_length(member, mode)
        if stated is not None and not 0 < stated <= member.length * (1 + ROUNDING):
            return []
        points = self.points(m, mode)
        if stated is not None or not self.reaches_beyond(m, mode):
            # The check takes no credit for inner nodes, unless the member states them.
            own = _stated_positions(member, mode)
            inner = (p for p in points[1:-1] if any(_same(member, p.position, at) for at in own))
            points = [points[0], *inner, points[-1]]
        gaps = [second.position - first.position for first, second in pairwise(points)]
        gaps = gaps if stated is None else [stated] * len(gaps)
        gaps = [
            self._gap_past(m, mode, points[0], -1),
            *gaps,
            self._gap_past(m, mode, points[-1], 1),
        ]
        return [
            Restraint(
                member.name,
                mode,
                point.position,
                None if point.node is None else self._names[point.node],
                point.hold.how,
                tuple(self._members[k].name for k in point.hold.by),
                *sides,
            )
            for point, sides in zip(points, pairwise(gaps), strict=True)
            if point.hold
        ]

    def reaches_beyond(self, m: int, mode: Mode) -> bool:
        """Return whether a member that states no length has an end that nothing holds."""
        member = self._members[m]
        if _stated_length(member, mode) is not None:
            return False
        first, *_, last = self.points(m, mode)
        at_ends = _same(member, first.position, 0) and _same(member, last.position, member.length)
        return not (at_ends and first.hold and last.hold)

    def pieces(self, m: int, side: int) -> Iterator[Piece]:
        """Yield the members that continue `m` before its start (-1) or after its end (1)."""
        frame, ways = self.model.frame, self._order(self.model.lines.through(m))
        order = list(ways)
        reached = self._members[m].length if side > 0 else 0.0
        for k in order[order.index(m) :: side * ways[m]][1:]:
            relative, length = ways[k] * ways[m], self._members[k].length
            origin = reached if relative == side else reached + side * length
            yield Piece(k, origin, relative, relative * float(frame.axes[k, 0] @ frame.axes[m, 0]))
            reached += side * length

    def _find_order(self, line: ContinuousLine) -> dict[int, int]:
        """Return a line's members in order, each with 1 if it runs the line's way, or else -1."""
        ways: dict[int, int] = {}
        for node, k in zip(line.nodes, line.members, strict=False):
            ways.setdefault(k, 1 if node == self.model.frame.members[k][0] else -1)
        return ways

    def _find_points(self, m: int, mode: Mode) -> list[Point]:
        """Return the points that hold a member, and the nearest beyond any end that is not held."""
        member, points = self._members[m], list(self._on(m, mode))
        if not (points and _same(member, points[0].position, 0)):
            points.insert(0, next(self._beyond(m, mode, -1)))
        if not _same(member, points[-1].position, member.length):
            points.append(next(self._beyond(m, mode, 1)))
        return points

    def _beyond(self, m: int, mode: Mode, side: int) -> Iterator[Point]:
        """Yield the points that hold the line on one side of a member, and then the line's end."""
        last = Piece(m, 0.0, 1, 1.0)
        for last in self.pieces(m, side):
            for point in self._on(last.member, last.own(mode))[:: side * last.way]:
                yield Point(last.position(point.position), point.node, point.hold)
        forward, k = side * last.way > 0, last.member
        node = self.model.frame.members[k][-1 if forward else 0]
        by = tuple(dict.fromkeys(arm.member for arm in self.nodes.joining(k, node)))
        # A line that ends on another member is held by that member, which has its own check.
        hold = None if node in self.model.free.hanging else Hold("member" if by else "support", by)
        yield Point(last.position(self._members[k].length if forward else 0), node, hold)

    def _gap_past(self, m: int, mode: Mode, point: Point, side: int) -> float:
        gaps = (side * (p.position - point.position) for p in self._beyond(m, mode, side))
        return next((gap for gap in gaps if gap > ROUNDING * self._members[m].length), 0.0)

    def _find_on(self, m: int, mode: Mode) -> list[Point]:
        """Return the points on a member itself that are shown, presumed or stated to hold it."""
        frame, member, places = self.model.frame, self._members[m], self._places
        stated, points = _stated_positions(member, mode, self.nodes.is_analysed(m, mode)), []
        for node in (path := frame.members[m]):
            at = member.length if node == path[-1] else math.dist(places[path[0]], places[node])
            hold, others = (
                self.nodes.at(m, node, mode),
                [x for x in stated if not _same(member, x, at)],
            )
            if len(others) < len(stated) and (not hold or hold.how == "presumed"):
                hold = Hold("stated", hold.by if hold else ())
            points += [Point(at, node, hold)] if hold else []
            stated = others
        points += (Point(at, None, Hold("stated")) for at in stated)
        return sorted(points, key=lambda point: point.position)


def restraints_of(model: FrameModel) -> Restraints:
    """Return a model's restraints, which all who ask share."""
    kept: Restraints | None = vars(model).get("restraints")
    if not kept or kept.model is not model:
        kept = vars(model)["restraints"] = Restraints(model)
    return kept


def _same(member: Member, one: float, other: float) -> bool:
    return abs(one - other) <= ROUNDING * member.length


def _stated_length(member: Member, mode: Mode) -> float | None:
    """Return the unbraced length that a member states, which is 0 if it is braced throughout."""
    if mode in member.braces and member.braces[mode] is None:
        return 0.0
    key = LENGTH_KEYS[mode]
    return member.number(key, 0) if key in member.parameters else None


def _stated_positions(member: Member, mode: Mode, analysed: bool = False) -> list[float]:
    """Return where a member's own keys say that it is held.

    What holds both flanges also stops the twist and, out of a frame's plane, the whole section.
    """
    length = _stated_length(member, mode)
    if length is not None:
        if length > member.length * (1 + ROUNDING):
            return []
        parts = min(math.ceil(member.length / length * (1 - ROUNDING)), 500) if length else 1
        return [member.length * part / parts for part in range(parts + 1)]
    if mode in FLANGES:
        ends = (0.0, member.length) if mode in member.braced_at_ends else ()
        return sorted({*(member.braces.get(mode) or ()), *ends})
    if mode == "x" or analysed or not member.braces:
        return []
    top, bottom = (_stated_positions(member, flange) for flange in FLANGES)
    if None in member.braces.values():
        return bottom if member.braces["top"] is None else top
    return [at for at in top if any(_same(member, at, other) for other in bottom)]
