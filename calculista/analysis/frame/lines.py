"""This module finds members that continue one another, and ends that hang free.

A spliced beam, two rafters and the pieces of an arch each make one continuous line.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from calculista.solvers import Floats, Frame

STRAIGHT = 0.9995  # This is the cosine of a turn of 1.8°.
ACROSS = 0.1  # Something acts along a direction if its cosine with it is above this.

_UPRIGHT = 0.866  # A column may lean by 30°, whose cosine this is.
_ONWARD = 0.3  # A line turns at most by this cosine, as at a ridge between slopes of 36°.


@dataclass(frozen=True, eq=False)
class Arm:
    """The part of a member that leads from one of its nodes to the next."""

    member: int
    to: int
    direction: Floats  # A unit vector, from the node towards `to`.
    end: tuple[int, int]  # The solver's segment, and which end of it is at the node.


@dataclass(frozen=True, eq=False)
class ContinuousLine:
    """A chain of members that continue one another, with its nodes in order."""

    nodes: Sequence[int]
    members: Sequence[int]  # The member between each node and the next.


class ContinuousLines:
    """The continuous lines of a frame, each found when it is first asked for.

    `upright` tells which members are steep enough to be columns, and `arms` lists the parts of
    members that meet at each node.
    """

    def __init__(self, frame: Frame) -> None:
        self._frame = frame
        self.upright = np.abs(frame.axes[:, 2, 2]) >= _UPRIGHT
        self.arms: defaultdict[int, list[Arm]] = defaultdict(list)
        segments = ((m, *ends) for m, path in enumerate(frame.members) for ends in pairwise(path))
        for index, (m, first, second) in enumerate(segments):
            self.arms[first].append(Arm(m, second, frame.axes[m, 2], (index, 0)))
            self.arms[second].append(Arm(m, first, -frame.axes[m, 2], (index, 1)))
        self._lines: dict[int, ContinuousLine] = {}

    def through(self, m: int) -> ContinuousLine:
        """Return the whole line of which member `m` is part."""
        if m not in self._lines:
            path, seen = self._frame.members[m], {m}
            before = list(self._beyond(m, path[0], seen))[::-1]
            after = list(self._beyond(m, path[-1], seen))
            nodes = [*(node for _, node in before), *path, *(node for _, node in after)]
            members = [*(k for k, _ in before), *[m] * (len(path) - 1), *(k for k, _ in after)]
            self._lines |= dict.fromkeys(members, ContinuousLine(nodes, members))
        return self._lines[m]

    def joining(self, line: ContinuousLine, node: int) -> list[Arm]:
        """Return the arms of other members that meet a line at one of its nodes."""
        return [arm for arm in self.arms[node] if arm.member not in line.members]

    def turns(self, line: ContinuousLine) -> list[int]:
        """Return the indices in a line's nodes at which it changes direction."""
        along = self._frame.axes[line.members, 2]
        cosines = np.abs((along[1:] * along[:-1]).sum(axis=1))
        return [int(index) + 1 for index in np.flatnonzero(cosines < STRAIGHT)]

    def _beyond(self, m: int, node: int, seen: set[int]) -> Iterator[tuple[int, int]]:
        """Yield each member and node that follows the end of `m` at `node`.

        Two members join only if each is the other's straightest continuation.
        """
        while (on := self._straightest(m, node)) is not None:
            if on in seen or self._straightest(on, node) != m:
                return
            seen.add(m := on)
            path = self._frame.members[m]
            *_, node = beyond = path[1:] if path[0] == node else path[-2::-1]
            yield from ((m, far) for far in beyond)

    def _straightest(self, m: int, node: int) -> int | None:
        frame = self._frame
        back = next(arm.direction for arm in self.arms[node] if arm.member == m)
        cosines = {}
        for arm in self.arms[node]:
            path, cosine = frame.members[arm.member], -float(arm.direction @ back)
            if cosine < _ONWARD or node not in (path[0], path[-1]):
                continue
            a, b = arm.direction[:2], -back[:2]
            same_heading = a @ b >= 0.95 * np.linalg.norm(a) * np.linalg.norm(b)
            alike = self.upright[arm.member] == self.upright[m]
            if alike and (same_heading or self.upright[m]):
                cosines[arm.member] = cosine
        best = [k for k, cosine in cosines.items() if cosine > max(cosines.values()) - 1e-6]
        return best[0] if len(best) == 1 else None


def is_supported(frame: Frame, node: int, direction: Floats) -> bool:
    """Return whether a support or a spring acts on a node along a direction."""
    holds = frame.held[node, :3] | (frame.springs[node, :3] > 0)
    return bool(
        holds.any() and (np.abs(frame.support_axes(node)[holds] @ direction) > ACROSS).any()
    )


def bending_directions(frame: Frame, m: int) -> dict[str, Floats]:
    """Return the direction in which a member deflects, for each axis that it can bend about."""
    directions = {"x": frame.axes[m, 1], "y": frame.axes[m, 0]}
    return {
        axis: direction
        for axis, direction in directions.items()
        if not frame.plane or abs(direction[1]) < 0.5
    }


class FreeEnds:
    """The nodes of cantilevers and overhangs, beyond which nothing reaches a support."""

    def __init__(self, frame: Frame) -> None:
        self._frame = frame
        neighbours: defaultdict[int, set[int]] = defaultdict(set)
        for path in frame.members:
            for first, second in pairwise(path):
                neighbours[first].add(second)
                neighbours[second].add(first)
        tied = {node for floor in frame.diaphragms for node in floor}
        # This maps each free node to the node that it hangs from.
        self.hanging: dict[int, int] = {}
        waiting = list(neighbours)
        while waiting:
            tip = waiting.pop()
            if len(neighbours[tip]) == 1 and not self._held(tip, min(neighbours[tip]), tip in tied):
                root = self.hanging[tip] = neighbours[tip].pop()
                neighbours[root].remove(tip)
                waiting.append(root)

    def overhangs(self, m: int) -> tuple[int, int]:
        """Return how many of a member's nodes hang free, counted from its start and its end."""
        path = self._frame.members[m]

        def count(nodes: list[int]) -> int:
            hangs = [self.hanging.get(tip) == root for tip, root in pairwise(nodes)]
            return [*hangs, False].index(False)

        return count(list(path)), count(list(reversed(path)))

    def _held(self, node: int, towards: int, in_floor: bool) -> bool:
        """Return whether an end is held across its member. A support along it leaves it free."""
        frame = self._frame
        along = frame.support_axes(node) @ (frame.nodes[towards] - frame.nodes[node])
        across = np.abs(along) < 0.999 * np.linalg.norm(along)
        holds = frame.held[node, :3] | (frame.springs[node, :3] > 0)
        return bool((holds & across).any() or (in_floor and across[:2].all()))
