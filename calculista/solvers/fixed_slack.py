"""First-order displacements of a frame whose slack ties are known beforehand."""

import numpy as np
from numpy.typing import ArrayLike

from calculista.solvers.arrays import Bools, Floats
from calculista.solvers.element import AXIAL
from calculista.solvers.loaded import LoadedFrame


def displacements_with_slack(loaded: LoadedFrame, factors: ArrayLike, slack: Bools) -> Floats:
    """Return the linear displacements of some combinations, as (rows, nodes, 6).

    `slack` is (rows, segments). The ties that it marks carry nothing, and the others act as bars.
    """
    structure, cases, weights = loaded.structure, loaded.cases, loaded.weights(factors)
    moves = cases.displacements @ weights
    if len(ties := loaded.ties):
        forces = cases.forces[ties.segments, AXIAL] @ weights / ties.roots
        freed = ties.freeing(slack.T[ties.segments], forces)
        moves += structure.freedoms.spread @ (ties.motions @ freed)
    return np.asarray(moves.T.reshape(len(slack), -1, 6))
