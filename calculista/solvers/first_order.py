"""Combinations in first order, each with its own slack ties."""

from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from calculista.solvers.arrays import Bools, Floats, Ints, blocks
from calculista.solvers.bending_planes import BendingPlanes
from calculista.solvers.element import AXIAL
from calculista.solvers.equilibrium import Equilibrium
from calculista.solvers.loaded import LoadedFrame
from calculista.solvers.ties import NO_FORCE

ROWS_PER_GROUP = 512  # This many combinations share a tangent stiffness and a proof of stability.
_SAMPLED = 128  # About this many combinations show the ways in which the axial forces vary.


class FirstOrder:
    """Combinations solved in first order.

    Only the load cases' results and the slack of the ties are stored. The state of a combination is
    built from them on request. `solvable` marks the combinations that are not mechanisms.
    """

    def __init__(self, loaded: LoadedFrame, factors: ArrayLike) -> None:
        self.loaded, self.structure, self.cases = loaded, loaded.structure, loaded.cases
        self.ties, self.bracing = ties, _ = loaded.ties, loaded.bracing
        self.weights = loaded.weights(factors)
        self.largest: Floats = self.cases.largest @ np.abs(self.weights)
        self.slack = np.zeros((len(ties), len(self)))  # It is scaled as in `Ties`.
        self.inactive = self.slack > 0
        self.mechanisms = {
            k: self.structure.mechanism(motion) for k, motion in sorted(self._settle().items())
        }
        self.solvable: Bools = ~np.isin(np.arange(len(self)), list(self.mechanisms))

    def __len__(self) -> int:
        return len(self.largest)

    def state(self, rows: Ints) -> Equilibrium:
        """Return the displacements and forces of some combinations."""
        state, ties = self.cases.combined(self.weights[:, rows]), self.ties
        if not len(ties):
            return state
        slack = self.slack[:, rows]
        state = state.moved(ties.motions @ slack)
        state.forces[ties.segments, AXIAL] += slack * ties.roots
        return state

    def loose(self, rows: Ints) -> Bools:
        """Return which ties do not count for stability in some combinations, as (ties, columns)."""
        return self.bracing.loose(self.inactive[:, rows])

    def axial(self, planes: BendingPlanes, rows: Ints) -> Floats:
        """Return the axial force at each Gauss point in some combinations, as (points, columns)."""
        return planes.axial(self.mean(rows), planes.variation(self.weights[:, rows]))

    def mean_axial(self, planes: BendingPlanes, rows: Ints) -> Floats:
        """Return the axial force at each Gauss point, averaged over some combinations."""
        factors, slack = (
            a[:, rows].mean(axis=1, keepdims=True) for a in (self.weights, self.slack)
        )
        return planes.axial(self.loaded.axial(factors, slack), planes.variation(factors))[:, 0]

    def mean(self, rows: Ints) -> Floats:
        """Return each segment's mean axial force in some combinations, as (segments, columns)."""
        return self.loaded.axial(self.weights[:, rows], self.slack[:, rows])

    @cached_property
    def mean_range(self) -> Floats:
        """The least and the greatest mean axial force of each segment, as (segments, 2)."""
        least, most = np.zeros((2, len(self.cases.forces)))
        for rows in blocks(np.arange(len(self)), len(least)):
            mean = self.mean(rows)
            least, most = np.minimum(least, mean.min(axis=1)), np.maximum(most, mean.max(axis=1))
        return np.column_stack([least, most])

    def extremes(self, planes: BendingPlanes) -> Floats:
        """Return bounds on the compression and the tension at each point, as (points, 2)."""
        return planes.axial(self.mean_range, planes.variation_range(self.weights))

    def groups(self) -> list[Ints]:
        """Return the solvable rows, in groups whose axial forces soften the frame alike."""
        rows = np.flatnonzero(self.solvable)
        if len(rows) <= ROWS_PER_GROUP:
            return [rows] if len(rows) else []
        frame, segments = self.structure.frame, self.structure.segments
        bending = np.where(frame.truss, np.inf, frame.EI.min(axis=1))[segments.member]
        scale = (frame.lengths[segments.member] ** 2 / bending)[:, None]
        sample = scale * self.mean(rows[:: len(rows) // _SAMPLED or 1])
        sample -= sample.mean(axis=1, keepdims=True)
        ways = (scale * sample @ np.linalg.eigh(sample.T @ sample).eigenvectors[:, -8:]).T
        by_case, by_tie = self.loaded.unit_axial
        return _split_groups(ways @ by_case @ self.weights + ways @ by_tie @ self.slack, rows)

    def _settle(self) -> dict[int, Floats]:
        """Find the slack of the ties. Return the free motion of each row that is a mechanism."""
        ties = self.ties
        if not len(ties):
            return {}
        forces = self.cases.forces[ties.segments, AXIAL] @ self.weights / ties.roots
        self.slack, unbounded = ties.settle_afresh(forces, self.largest)
        motions = {k: ties.motions @ self.slack[:, k] for k in np.flatnonzero(unbounded).tolist()}
        self.slack[:, unbounded] = 0
        pull = (forces + ties.resistance @ self.slack) * ties.roots
        self.inactive = inactive_ties(pull, self.slack, self.largest)
        return self.bracing.mechanism_motions(self.inactive) | motions


def inactive_ties(pull: Floats, slack: Floats, largest: Floats) -> Bools:
    """Return which ties are slack or about to be, as (ties, columns)."""
    return np.asarray((slack > 0) | (pull <= 10 * NO_FORCE * largest))


def _split_groups(places: Floats, rows: Ints) -> list[Ints]:
    """Split rows into small groups, each time at the widest gap along their widest spread."""
    if len(rows) <= ROWS_PER_GROUP:
        return [rows]
    along = places[np.ptp(places[:, rows], axis=1).argmax(), rows]
    order, margin = np.argsort(along, kind="stable"), len(rows) // 4
    cut = margin + 1 + int(np.diff(along[order])[margin:-margin].argmax())
    return [*_split_groups(places, rows[order[:cut]]), *_split_groups(places, rows[order[cut:]])]
