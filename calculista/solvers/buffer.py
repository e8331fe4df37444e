"""Storage for the results of many combinations, which are solved a few at a time."""

import numpy as np

from calculista.solvers.arrays import Bools, Floats, Ints
from calculista.solvers.bending_planes import BendingPlanes
from calculista.solvers.element import AXIAL
from calculista.solvers.equilibrium import Equilibrium
from calculista.solvers.first_order import FirstOrder, inactive_ties
from calculista.solvers.recovery import AtNodes, Bowing, Recovery, at_nodes

UNBALANCED = 1e-10  # This fraction of the largest force may stay unbalanced at a node.
UNBALANCED_IN_SINGLE = 1e-8  # It may be this much in results that keep only seven digits.


class ResultBuffer:
    """Arrays with a column for each combination, filled in as the combinations are solved."""

    def __init__(self, first: FirstOrder, planes: BendingPlanes | None, single: bool) -> None:
        self._first, self._planes = first, planes
        rows, size, count = len(first), len(first.cases.external), len(first.cases.forces)
        points = len(planes.point_segment) if planes else 0
        kind = np.float32 if single else np.float64
        self._unbalanced = UNBALANCED_IN_SINGLE if single else UNBALANCED
        self._forces: Floats = np.zeros((count, 6, rows), kind)
        self._shears: Floats = np.zeros((points, rows), kind)
        self._inactive = np.zeros((count, rows), dtype=bool)
        self._nodes = AtNodes(
            displacements=np.zeros((size, rows)),
            reactions=np.zeros((len(first.structure.supported), rows)),
            applied=np.zeros((6, rows)),
            resisted=np.zeros((6, rows)),
            residual=np.zeros(rows),
        )

    def enter(self, rows: Ints, state: Equilibrium, slack: Floats, bowing: Bowing | None) -> None:
        """Balance the state of some combinations, and store it in their columns."""
        state, ties = state.balanced(self._unbalanced), self._first.ties.segments
        pull = state.forces[ties, AXIAL]
        inactive = inactive_ties(pull, slack, self._first.largest[rows])
        state.forces[ties, AXIAL] = np.where(inactive, 0, pull)
        self._inactive[ties[:, None], rows] = inactive
        self._forces[..., rows] = state.forces
        for whole, part in zip(self._nodes, at_nodes(state, bowing), strict=True):
            whole[..., rows] = part
        if bowing:
            self._shears[:, rows] = bowing.shears

    def finish(self, solved: Bools) -> Recovery:
        """Return the stored results, with NaN throughout each combination that was not solved."""
        first, planes = self._first, self._planes
        factors = first.weights if solved.all() else first.weights.copy()
        for values in (factors, self._forces, self._shears, *self._nodes):
            values[..., np.flatnonzero(~solved)] = np.nan
        self._inactive[:, ~solved] = False
        unloaded = np.zeros((0, len(first)))  # The nodal results no longer need the loads.
        state = Equilibrium(
            first.cases.loading,
            factors,
            unloaded,
            self._nodes.displacements,
            self._forces,
            first.largest,
        )
        bowing = Bowing(planes, self._shears) if planes else None
        return Recovery(state, bowing, self._inactive, known=self._nodes)
