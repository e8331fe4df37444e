"""A frame under its load cases, assembled and solved once for every analysis of it."""

from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from calculista.solvers.arrays import Floats, require, weighed
from calculista.solvers.bending_planes import BendingPlanes
from calculista.solvers.bracing import Bracing
from calculista.solvers.element import AXIAL
from calculista.solvers.equilibrium import require_no_spin, solve_cases
from calculista.solvers.frame import Frame
from calculista.solvers.loads import Loads, tabulate
from calculista.solvers.structure import Structure, build_structure
from calculista.solvers.tangent import Tangent
from calculista.solvers.ties import Ties


class Shared(NamedTuple):
    """What the second-order analyses of like combinations can share, on the same planes."""

    tangent: Tangent | None  # the stiffness to iterate on
    proved: Floats  # (points,): axial forces under which the frame is stable
    proof: Tangent | None  # the stiffness under those, or None if it buckles


class LoadedFrame:
    """A factorised frame, with each load case solved in first order and every tie taut.

    Building one raises Mechanism if the frame can move without straining. If the `factors` of all
    the combinations are known beforehand, the cases that none of them uses are left out. `like` is
    the structure of the same frame with every member's stiffness times one factor.
    """

    def __init__(
        self,
        frame: Frame,
        loads: Loads,
        factors: ArrayLike | None = None,
        like: Structure | None = None,
    ) -> None:
        self.structure = structure = build_structure(frame, like)
        given = tabulate(frame, loads)
        self._count, self._kept = len(given), np.arange(len(given))
        if factors is not None:
            # The loads on members set the pieces of their diagrams, so those cases always stay.
            used = as_weights(factors, len(given)).any(axis=1)
            self._kept = np.flatnonzero(used | given.on_members)
        self.cases = solve_cases(structure, given.only(self._kept))
        self.ties = Ties(structure, structure.factor)
        self.bracing = Bracing(self.ties)
        self.shared: Shared | None = None  # `anticipate` sets it.
        self._carried = np.zeros(len(self._kept), dtype=bool)

    @cached_property
    def planes(self) -> BendingPlanes:
        """The bending planes, with intervals cut at the loads and no finer."""
        return BendingPlanes(self.cases.loading)

    @cached_property
    def unit_axial(self) -> tuple[Floats, Floats]:
        """Each segment's mean axial force in each case, and under a unit of slack in each tie."""
        ties = self.ties
        by_tie = self.structure.stretch @ ties.motions
        by_tie[ties.segments, np.arange(len(ties))] += ties.roots[:, 0]
        return np.asfortranarray(self.cases.forces[:, AXIAL]), by_tie

    def axial(self, weights: Floats, slack: Floats) -> Floats:
        """Return the segments' mean axial forces in first order, as (segments, columns)."""
        by_case, by_tie = self.unit_axial
        return weighed(by_case, weights) + by_tie @ slack

    def weights(self, factors: ArrayLike) -> Floats:
        """Return the factors of some combinations as weights on `cases`, (cases, columns).

        A case in use that turns a node which nothing stiffens raises Mechanism.
        """
        weights = as_weights(factors, self._count)
        weights = weights if len(self._kept) == self._count else weights[self._kept]
        if (new := weights.any(axis=1) & ~self._carried).any():
            require_no_spin(self.cases, np.flatnonzero(new))
            self._carried |= new
        return weights


def as_weights(factors: ArrayLike, cases: int) -> Floats:
    """Check factors of the shape (combinations, cases), and return them transposed."""
    weights = np.asarray(factors, dtype=float)
    require(weights.shape[1:] == (cases,), "factors must have shape (k, c)")
    require(np.isfinite(weights), "factors must be finite")
    return weights.T.copy()
