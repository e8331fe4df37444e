"""Rotations that strain nothing and move no node: harmless, unless something loads them.

A truss joint has three. Torsion can also chain them across nodes, as in a beam that spins between
pins, so they are found as the null space of the rotations' geometry, whatever the stiffnesses.
"""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import block_diag, lapack, solve_triangular

from calculista.solvers.arrays import Bools, Floats, Ints, gather
from calculista.solvers.frame import Frame
from calculista.solvers.segments import Segments

PARALLEL = 1e-12  # Squared sine below which two axes are one.


@dataclass(frozen=True, eq=False)
class FreeRotations:
    """The rotations that nothing stiffens, and the degrees of freedom held to stop them."""

    held: Bools  # (6 × nodes,): one degree of freedom for each free rotation
    dofs: Ints  # (dofs,)
    modes: Floats  # (dofs, modes), orthonormal: the rotations that involve several of them

    def remove(self, displacements: Floats) -> Floats:
        """Return nodal displacements without the arbitrary spin of the free rotations."""
        if not len(self.dofs):
            return displacements
        result = displacements.copy()
        result[self.dofs] -= self.modes @ (self.modes.T @ result[self.dofs])
        return result


def find_free_rotations(frame: Frame, segments: Segments) -> FreeRotations:
    """Find the rotations that nothing stiffens, from the frame's geometry alone."""
    z = frame.axes[segments.member, 2]
    axial = z[:, :, None] * z[:, None]
    twist = axial * ((frame.GJ > 0)[segments.member] & segments.twists)[:, None, None]

    # Bending, supports and diaphragms resist a node's rotation whatever its neighbours do.
    resisted = frame.restrained | (frame.springs > 0)
    resisted[[node for group in frame.diaphragms for node in group], 5] = True
    ground = np.eye(3) * resisted[:, 3:, None]
    about = frame.axes[segments.member, 1::-1]  # My turns about y, and Mx about x.
    bending = (about.mT[:, None] * ~segments.released[:, :2].mT[:, :, None]) @ about[:, None]
    entries = 9 * segments.nodes[..., None, None] + np.arange(9).reshape(3, 3)
    ground += gather(entries, bending, ground.size).reshape(ground.shape)
    loose = np.zeros_like(frame.held)
    # The determinant over the squared trace is below the least eigenvalue, and clears most nodes.
    suspect = np.flatnonzero(np.linalg.det(ground) <= 1e-6 * ground.trace(axis1=1, axis2=2) ** 2)
    if not len(suspect):
        return FreeRotations(loose.ravel(), suspect, np.zeros((0, 0)))
    loose[suspect[np.linalg.eigvalsh(ground[suspect])[:, 0] < 1e-6], 3:] = True
    loose &= ~resisted

    ground += gather(entries, twist[:, None], ground.size).reshape(ground.shape)
    diagonal = np.zeros(loose.shape)
    diagonal[:, 3:] = ground.diagonal(axis1=1, axis2=2)
    held = (loose & (diagonal == 0)).ravel()
    dofs = np.flatnonzero(loose.ravel() & ~held)
    size = len(dofs)
    if not size:
        return FreeRotations(held, dofs, np.zeros((0, 0)))

    number = np.full(loose.shape, -1)
    number.flat[dofs] = np.arange(size)
    node = number[:, 3:]
    start, end = node[segments.nodes.T]
    rows, columns, values = np.broadcast_arrays(
        np.vstack([node, start, end])[:, :, None],
        np.vstack([node, end, start])[:, None],
        np.vstack([ground, -twist, -twist]),
    )
    used = (rows >= 0) & (columns >= 0) & (values != 0)
    rows, columns, values = rows[used], columns[used], values[used]
    # Rotations that no member links are apart, and each chain of them is a small problem.
    chain = _chains(rows, columns, size)
    place, found = np.zeros(size, dtype=np.intp), []
    for own, entries in zip(_runs(chain), _runs(chain[rows]), strict=True):
        place[own] = np.arange(count := len(own))
        matrix = gather(
            place[rows[entries]] * count + place[columns[entries]], values[entries], count**2
        )
        order, modes = _null_space(matrix.reshape(count, count))
        if modes.size:
            held[dofs[own[order[count - modes.shape[1] :]]]] = True
            found.append((dofs[own[order]], modes))
    if not found:
        return FreeRotations(held, dofs[:0], np.zeros((0, 0)))
    turning, blocks = zip(*found, strict=True)
    return FreeRotations(held, np.concatenate(turning), block_diag(*blocks))


def _chains(rows: Ints, columns: Ints, size: int) -> Ints:
    """Return a label for each of `size` things, which is the same for those that pairs link."""
    labels = np.arange(size)
    while (apart := labels[rows] > labels[columns]).any():
        np.minimum.at(labels, labels[rows[apart]], labels[columns[apart]])
        while (labels != (roots := labels[labels])).any():
            labels = roots
    return labels


def _runs(labels: Ints) -> list[Ints]:
    """Return the indices that have each label, in the order of the labels."""
    order = np.argsort(labels, kind="stable")
    return np.split(order, np.flatnonzero(np.diff(labels[order])) + 1)


def _null_space(matrix: Floats) -> tuple[Ints, Floats]:
    """Return an order of the rows, the dependent ones last, and the null space in that order."""
    upper, order, rank, _ = lapack.dpstrf(matrix, tol=PARALLEL)
    size = len(matrix)
    if matrix.diagonal().max() <= PARALLEL:  # LAPACK takes its first pivot however small.
        rank = 0
    modes = np.eye(size, size - rank, -rank)
    if 0 < rank < size:
        modes[:rank] = -solve_triangular(upper[:rank, :rank], upper[:rank, rank:])
    return order - 1, np.linalg.qr(modes).Q if rank < size else modes
