"""A quick estimate of how much the axial forces add to a sway, to rank combinations by."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike

from calculista.solvers.arrays import Floats, blocks, sparse_rows
from calculista.solvers.element import AXIAL, chord_rotations
from calculista.solvers.loaded import LoadedFrame


def estimate_p_delta(
    loaded: LoadedFrame, factors: ArrayLike, probes: ArrayLike
) -> Iterator[tuple[Floats, Floats]]:
    """Yield the translations under trial loads, in first order and after one cycle of P-Δ.

    `factors` and `probes` are both (combinations, cases): the first gives the axial forces, and the
    second the trial load. Every tie stays taut. Each pair yielded covers a block of combinations,
    as (rows, nodes, 3).
    """
    structure, cases, frame = loaded.structure, loaded.cases, loaded.structure.frame
    own, probing = loaded.weights(factors), loaded.weights(probes)
    segments, freedoms = structure.segments, structure.freedoms
    chord_slopes = sparse_rows(
        chord_rotations(frame, segments), segments.dofs, structure.elements.size
    )
    turning = (cases.forces[:, AXIAL] * segments.lengths[:, None]).repeat(2, axis=0)
    for rows in blocks(np.arange(own.shape[1]), len(turning)):
        first = cases.displacements @ probing[:, rows]
        pushes = chord_slopes.T @ (turning @ own[:, rows] * (chord_slopes @ first))
        second = first - freedoms.spread @ structure.factor.solve(freedoms.collect @ pushes)
        yield (
            first.T.reshape(len(rows), -1, 6)[..., :3],
            second.T.reshape(len(rows), -1, 6)[..., :3],
        )
