"""The Timoshenko beam, in the six basic forces that statics alone cannot give.

They are the mean axial force, the torque, and My and Mx at each end, with the signs of the
diagrams. Their deformations are measured from the chord, so rigid motion strains nothing.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from calculista.solvers.arrays import Floats, Ints, Sparse, cross, gather, sparse_rows, unit
from calculista.solvers.frame import Frame
from calculista.solvers.segments import Segments

AXIAL, TORQUE = 0, 1
MY, MX = slice(2, 4), slice(4, 6)
BENDING = slice(2, 6)  # As (2, 2): deflection along x or y, then start or end.


@dataclass(frozen=True, eq=False)
class Elements:
    """The beam elements of all segments. Nodal vectors have the shape (6 × nodes, columns)."""

    size: int  # six for each node
    dofs: Ints  # (segments, 12)
    compatibility: Floats  # (segments, 6, 12): deformations from the nodes' global displacements
    stiffness: Floats  # (segments, 6, 6): basic forces from deformations

    @cached_property
    def strain(self) -> Sparse:
        """The matrix that gives all the basic deformations from the nodal displacements."""
        return sparse_rows(self.compatibility, self.dofs, self.size)

    @cached_property
    def _statics(self) -> Sparse:
        return self.strain.T

    @cached_property
    def _magnitudes(self) -> Sparse:
        return abs(self._statics)

    def diagonal(self) -> Floats:
        """Return the diagonal of the frame's stiffness matrix, six entries for each node."""
        terms = np.einsum("sij,sij->sj", self.compatibility, self.stiffness @ self.compatibility)
        return gather(self.dofs, terms, self.size)

    def deformations(self, displacements: Floats) -> Floats:
        """Return the basic deformations due to nodal displacements, as (segments, 6, columns)."""
        return np.reshape(self.strain @ displacements, (len(self.dofs), 6, displacements.shape[1]))

    def forces(self, displacements: Floats) -> Floats:
        """Return the basic forces due to nodal displacements, as (segments, 6, columns)."""
        return self.stiffness @ self.deformations(displacements)

    def at_nodes(self, forces: Floats) -> Floats:
        """Return the forces that the nodes exert on the segments to balance the basic forces."""
        return np.asarray(self._statics @ forces.reshape(6 * len(forces), forces.shape[2]))

    def magnitudes(self, forces: Floats) -> Floats:
        """Return `at_nodes` with every term taken as positive, the scale of its round-off."""
        flat = forces.reshape(6 * len(forces), forces.shape[2])
        return np.asarray(self._magnitudes @ np.abs(flat))


def build_elements(frame: Frame, segments: Segments) -> Elements:
    """Return the compatibility and stiffness matrices of every segment."""
    return Elements(
        frame.held.size, segments.dofs, _compatibility(frame, segments), _stiffness(frame, segments)
    )


def chord_rotations(frame: Frame, segments: Segments) -> Floats:
    """Return the matrices (segments, 2, 12) that give each chord's slopes from its nodes'
    displacements.
    """
    across = frame.axes[segments.member, :2, None] / segments.lengths[:, None, None, None]
    move = across * np.array([[-1.0], [1.0]])
    return np.concatenate([move, cross(segments.arms[:, None], move)], 3).reshape(-1, 2, 12)


def _compatibility(frame: Frame, segments: Segments) -> Floats:
    x, y, z = frame.axes[segments.member, None].transpose(2, 0, 1, 3)
    length = segments.lengths[:, None, None]
    change = np.array([[-1.0], [1.0]])  # End minus start.
    matrix = np.zeros((len(length), 6, 2, 6))
    move, turn = matrix[..., :3], matrix[..., 3:]

    move[:, AXIAL] = change * unit(length * z + np.diff(segments.kinks, axis=1))
    turn[:, TORQUE] = change * z
    for rows, across, about in ((MY, x, y), (MX, y, -x)):
        for end, sign in enumerate((-1, 1)):
            move[:, rows.start + end] = -sign * change * across / length
            turn[:, rows.start + end, end] = sign * about[:, 0]
    if segments.arms.any():
        turn += cross(segments.arms[:, None], move)
    return matrix.reshape(-1, 6, 12)


def _stiffness(frame: Frame, segments: Segments) -> Floats:
    member, length = segments.member, segments.lengths
    matrix = np.zeros((len(length), 6, 6))
    matrix[:, AXIAL, AXIAL] = frame.EA[member] / length
    matrix[:, TORQUE, TORQUE] = frame.GJ[member] * segments.twists / length

    planes = (MY, frame.EIy, frame.GAx), (MX, frame.EIx, frame.GAy)
    for plane, (rows, EI, GA) in enumerate(planes):
        rigid = ~segments.released[:, plane]
        both = (rigid[:, 0] & rigid[:, 1])[:, None, None]
        bend = (length / EI[member])[:, None, None]
        shear = (1 / (length * GA[member]))[:, None, None]
        # Single and double curvature; only the second has shear.
        continuous = 1 / bend + np.array([[1, -1], [-1, 1]]) / (bend / 3 + 4 * shear)
        hinged = np.eye(2) * rigid[:, None] / (bend / 3 + shear)
        matrix[:, rows, rows] = np.where(both, continuous, hinged)
    return matrix
