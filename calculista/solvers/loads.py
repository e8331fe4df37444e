"""The loads as given, in global coordinates, and their resultant."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Floats, Ints, require
from .frame import SAME_PLACE, Frame


@dataclass(frozen=True)
class PointLoad:
    """A force on a member, at a distance from its first node."""

    case: int
    member: int
    at: float
    force: ArrayLike


@dataclass(frozen=True)
class SpreadLoad:
    """A force per unit of member length, linear between two distances from the first node."""

    case: int
    member: int
    start: float
    end: float
    q_start: ArrayLike
    q_end: ArrayLike


@dataclass(frozen=True, eq=False)
class Loads:
    """c load cases."""

    nodal: Floats  # (c, n, 6)
    points: Sequence[PointLoad] = ()
    spreads: Sequence[SpreadLoad] = ()


@dataclass(frozen=True, eq=False)
class Table:
    """Member loads of one kind, sorted by member: k is 1 for points and 2 for spreads."""

    case: Ints
    member: Ints
    at: Floats  # (loads, k)
    value: Floats  # (loads, k, 3)

    def on(self, member: int) -> "Table":
        rows = slice(*np.searchsorted(self.member, [member, member + 1]))
        return Table(self.case[rows], self.member[rows], self.at[rows], self.value[rows])


def tabulate(frame: Frame, loads: Loads) -> tuple[Floats, Table, Table]:
    """The nodal, point and spread loads as checked arrays."""
    nodal = np.array(loads.nodal, dtype=float)
    require(nodal.shape[1:] == frame.held.shape, "nodal loads must have shape (c, n, 6)")
    require(np.isfinite(nodal), "loads must be finite")

    def table(given: Sequence[PointLoad | SpreadLoad], at: Floats, value: Floats) -> Table:
        case = np.array([load.case for load in given], dtype=np.intp)
        member = np.array([load.member for load in given], dtype=np.intp)
        require((case >= 0) & (case < len(nodal)), "no such load case")
        require((member >= 0) & (member < len(frame.members)), "no such member")
        require(np.isfinite(value), "loads must be finite")
        length = frame.lengths[member, None]
        require(np.abs(at / length - 0.5) <= 0.5 + SAME_PLACE, "a load lies outside its member")
        require(np.diff(at) >= 0, "a spread load ends before it starts")
        order = np.argsort(member, kind="stable")
        return Table(case[order], member[order], np.clip(at, 0, length)[order], value[order])

    points, spreads = loads.points, loads.spreads
    at = np.array([load.at for load in points], dtype=float).reshape(len(points), 1)
    force = np.array([load.force for load in points], dtype=float).reshape(len(points), 1, 3)
    ends = np.array([(load.start, load.end) for load in spreads], dtype=float).reshape(-1, 2)
    q = np.array([(load.q_start, load.q_end) for load in spreads], dtype=float)
    return nodal, table(points, at, force), table(spreads, ends, q.reshape(len(spreads), 2, 3))


def nodal_resultant(frame: Frame, nodal: Floats) -> Floats:
    """(c, 6): force, and moment about the origin."""
    total: Floats = nodal.sum(axis=1)
    total[:, 3:] += np.cross(frame.nodes, nodal[..., :3]).sum(axis=1)
    return total


def resultant(frame: Frame, nodal: Floats, points: Table, spreads: Table) -> Floats:
    """(c, 6), by plain statics, so that it can check the analysis."""
    total = nodal_resultant(frame, nodal)
    # A trapezoid is two triangles, each acting at a third of the way from its tall side.
    centroids = spreads.at @ np.array([[2, 1], [1, 2]]) / 3
    triangles = spreads.value * np.diff(spreads.at)[:, :, None] / 2
    for table, at, force in ((points, points.at, points.value), (spreads, centroids, triangles)):
        member = table.member[:, None]
        place = frame.origins[member] + at[:, :, None] * frame.axes[member, 2]
        np.add.at(total, table.case, np.dstack([force, np.cross(place, force)]).sum(axis=1))
    return total
