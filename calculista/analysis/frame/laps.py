"""Lapped members pass their moments to one another, and none to what they rest on.

A continuous purlin is hinged to each frame, as its cleat is, and lapped with the next purlin. The
force method finds the moment in each lap, for each load case: it is that which makes the two ends
turn together. It then acts as a pair of opposite moments on those ends.

The moments are found in first order, on the whole frame with every tie taut.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from itertools import combinations
from typing import NamedTuple

import numpy as np

from calculista.analysis.frame.lines import STRAIGHT
from calculista.project import Member
from calculista.solvers import Floats, Frame, Loads, Mechanism, PointLoad, solve

_NO_FORCE = (0.0, 0.0, 0.0)


class _End(NamedTuple):
    member: int
    side: int  # This is 0 at the member's start, and 1 at its end.


class Laps:
    """The places where the hinged ends of two lapped members meet in a straight line."""

    def __init__(self, members: Sequence[Member], frame: Frame) -> None:
        self._frame = frame
        meeting: defaultdict[int, list[_End]] = defaultdict(list)
        for m in (m for m, member in enumerate(members) if member.lapped):
            for side in np.flatnonzero(frame.hinges[m]).tolist():
                meeting[frame.members[m][-side]].append(_End(m, side))
        self._pairs = [
            (one, other)
            for ends in meeting.values()
            for one, other in combinations(ends, 2)
            if self._outwards(one) @ self._outwards(other) < -STRAIGHT
        ]

    def __len__(self) -> int:
        return len(self._pairs)

    def added_to(self, loads: Loads) -> Loads:
        """Return the load cases, each with the moments that it causes in the laps."""
        if not self._pairs:
            return loads
        try:
            found = np.linalg.lstsq(self._flexibility.T, self._kinks(loads).T)[0]
        except Mechanism:  # The frame's own analysis reports it.
            return loads
        moments = np.asarray(-found.T, dtype=np.float64)
        moments[np.abs(moments) < 1e-9 * np.abs(moments).max(axis=1, keepdims=True)] = 0
        return replace(loads, points=[*loads.points, *self._as_loads(moments)])

    @cached_property
    def _flexibility(self) -> Floats:
        """The kinks under a unit moment in each lap, about each of its two axes in turn."""
        units = np.eye(2 * len(self._pairs))
        nodal = np.zeros((len(units), len(self._frame.nodes), 6))
        return self._kinks(Loads(nodal, self._as_loads(units)))

    def _kinks(self, loads: Loads) -> Floats:
        """Return the angles between the ends of each lap if it carried nothing, a row a case."""
        frame = self._frame
        solution = solve(replace(frame, ties=np.zeros_like(frame.ties)), loads)
        turns = {
            m: solution.diagram(m).rotations([0, frame.lengths[m]], frame.GA[m])
            for m in {end.member for pair in self._pairs for end in pair}
        }
        return np.hstack(
            [
                (turns[m][:, side] - turns[k][:, other_side]) @ frame.axes[m, :2].T
                for (m, side), (k, other_side) in self._pairs
            ]
        )

    def _as_loads(self, moments: Floats) -> list[PointLoad]:
        """Return the loads that stand for the laps' moments, given as the kinks are."""
        frame, points = self._frame, []
        by_lap = moments.reshape(len(moments), -1, 2)
        for case, lap in np.argwhere(by_lap.any(axis=2)).tolist():
            pair = self._pairs[lap]
            moment = by_lap[case, lap] @ frame.axes[pair[0].member, :2]
            for (m, side), sign in zip(pair, (1, -1), strict=True):
                points.append(PointLoad(case, m, side * frame.lengths[m], _NO_FORCE, sign * moment))
        return points

    def _outwards(self, end: _End) -> Floats:
        return np.asarray(self._frame.axes[end.member, 2] * (1 if end.side else -1))
