"""The unknowns: what supports, free rotations and diaphragms leave free to move.

A diaphragm has three unknowns, less what supports on its nodes take. They borrow the places of
ux, uy and rz at its middle node, and its constraints are met exactly.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.sparse import csr_array

from calculista.solvers.arrays import Bools, Floats, Ints, Sparse, gather, sparse_rows
from calculista.solvers.assembly import equations
from calculista.solvers.frame import SAME_PLACE, Frame
from calculista.solvers.segments import Segments

IN_PLAN = np.array([0, 1, 5])


@dataclass(frozen=True, eq=False)
class Freedoms:
    """The map between the unknowns and the nodal displacements.

    The unknowns are scaled so that the stiffness matrix has no units.
    """

    spread: Sparse  # (6 × nodes, unknowns): nodal displacements from the unknowns
    as_force: Floats  # (unknowns,): turns what is left over in an equation into a force
    scale: Floats  # (6 × nodes,): a displacement of about unit strain energy
    _moved: list[tuple[Ints, Ints, Floats]]  # Rows, columns and entries of `imposed`.

    @cached_property
    def imposed(self) -> Sparse:
        """The matrix that gives the nodal displacements from the movements of the supports."""
        rows, columns, values = map(np.concatenate, zip(*self._moved, strict=True))
        return csr_array((values, (rows, columns)), shape=(len(self.scale),) * 2)

    @cached_property
    def collect(self) -> Sparse:
        """The matrix that gives the loads on the unknowns from the nodal loads."""
        return self.spread.T


def build_freedoms(frame: Frame, segments: Segments, spinning: Bools, diagonal: Floats) -> Freedoms:
    """Choose, order and scale the unknowns.

    `spinning` marks the free rotations to hold, and `diagonal` is that of the stiffness matrix.
    """
    size = frame.held.size
    held = frame.restrained.ravel()
    free = ~held & ~spinning
    # Each degree of freedom follows up to three others; most follow only themselves.
    leaders = np.arange(size)[:, None].repeat(3 if frame.diaphragms else 1, axis=1)
    weights = np.zeros(leaders.shape)
    weights[:, 0] = 1
    owner, lever = np.arange(size), np.tile(np.repeat([1, frame.size], 3), len(frame.nodes))
    alone = held.copy()
    moved: list[tuple[Ints, Ints, Floats]] = []
    for group in frame.diaphragms:
        tied = 6 * np.sort(group)[:, None] + IN_PLAN
        middle, dofs = tied[len(tied) // 2], tied.ravel()
        motions, count, followed = _rigid_motions(frame.nodes[np.sort(group), :2], held[dofs])
        leaders[dofs], weights[dofs], owner[tied], lever[middle] = middle, motions, middle, 1
        free[dofs] = alone[dofs] = False
        free[middle[3 - count :]] = True
        supports = dofs[held[dofs]]
        moved.append((dofs.repeat(len(supports)), np.tile(supports, len(dofs)), followed.ravel()))
    still = held.copy()
    for node in frame.inclined.tolist():
        # Both ux and uz follow the one that is free, which stands for the move along the slope.
        dofs, axes = 6 * node + np.array([0, 2]), frame.support_axes(node)[::2, ::2]
        (slope,), (normal,) = axes[free[dofs]], axes[held[dofs]]
        leaders[dofs, 0], weights[dofs, 0] = dofs[free[dofs]], slope
        alone[dofs] = still[dofs] = False
        moved.append((dofs.repeat(2), np.tile(dofs, 2), np.outer(normal, normal).ravel()))
    moved.append((np.flatnonzero(alone), np.flatnonzero(alone), np.ones(alone.sum())))

    order = equations(free, owner[segments.dofs], frame.nodes, segments.nodes)
    number = np.zeros(size, dtype=np.intp)
    number[order] = np.arange(len(order))
    weights *= free[leaders] & ~still[:, None]
    # One scale for a node's translations and one for its rotations: a scale for each direction
    # would blow a stiffness that is mere round-off up to 1.
    trace = diagonal.reshape(-1, 3).sum(axis=1).repeat(3)
    led = gather(leaders, weights**2 * trace[:, None], size)
    scale = np.where(led > 0, led, 1) ** -0.5
    return Freedoms(
        spread=sparse_rows((weights * scale[leaders])[:, None], number[leaders], len(order)),
        as_force=1 / (scale * lever)[order],
        scale=np.where(trace > 0, trace, 1) ** -0.5,
        _moved=moved,
    )


def _rigid_motions(plan: Floats, held: Bools) -> tuple[Floats, int, Floats]:
    """Return a diaphragm's rigid motions, how many are free, and those that its supports impose.

    Each motion is a column with three entries for each node, and the free ones come last. Redundant
    supports share their load as equal springs would.
    """
    reach = plan - plan.mean(axis=0)
    radius = np.abs(reach).max()
    motions = np.tile(np.eye(3), (len(plan), 1, 1))
    motions[:, :2, 2] = reach[:, ::-1] * [-1, 1] / radius
    motions = motions.reshape(-1, 3)
    as_length = np.tile([1, 1, radius], len(plan))
    basis, count = np.eye(3), 3
    if held.any():
        _, sizes, basis = np.linalg.svd(motions[held])
        count -= int(np.sum(sizes > SAME_PLACE * sizes[0]))
    inverse = np.linalg.pinv(motions[held], rtol=SAME_PLACE) * as_length[held]
    motions = motions / as_length[:, None]
    return motions @ basis.T, count, motions @ inverse
