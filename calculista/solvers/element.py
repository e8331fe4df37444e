"""The Timoshenko beam, in the six basic forces that statics alone cannot give.

They are the mean axial force, the torque, and My and Mx at each end, with the signs of the
diagrams. Their deformations are measured from the chord, so rigid motion strains nothing.
"""

from dataclasses import dataclass, replace

import numpy as np

from .arrays import Floats, Ints, gather, unit
from .frame import Frame
from .segments import Segments

AXIAL, TORQUE = 0, 1
MY, MX = slice(2, 4), slice(4, 6)
BENDING = slice(2, 6)  # As (2, 2): deflection along x or y, then start or end.


@dataclass(frozen=True, eq=False)
class Elements:
    """Every segment at once. Nodal vectors are flat: (c, 6 n)."""

    size: int  # 6 n
    dofs: Ints  # (s, 12)
    compatibility: Floats  # (s, 6, 12): deformations from the nodes' global displacements
    stiffness: Floats  # (s, 6, 6): basic forces from deformations

    def matrices(self) -> Floats:
        """(s, 12, 12), in global coordinates."""
        return self.compatibility.mT @ self.stiffness @ self.compatibility

    def deformations(self, displacements: Floats) -> Floats:
        """(c, s, 6)."""
        return (self.compatibility @ displacements.T[self.dofs]).transpose(2, 0, 1)

    def forces(self, deformations: Floats) -> Floats:
        """(c, s, 6)."""
        return (self.stiffness @ deformations.transpose(1, 2, 0)).transpose(2, 0, 1)

    def end_forces(self, forces: Floats) -> Floats:
        """(c, s, 12): what the nodes exert on the segments to balance the basic forces."""
        return (self.compatibility.mT @ forces.transpose(1, 2, 0)).transpose(2, 0, 1)

    def magnitudes(self, forces: Floats) -> Floats:
        """(c, s, 12): end forces with nothing cancelling, which is what sets their round-off."""
        return replace(self, compatibility=np.abs(self.compatibility)).end_forces(np.abs(forces))

    def at_nodes(self, end_forces: Floats) -> Floats:
        """(c, 6 n): the sum of (c, s, 12) end forces."""
        cases = len(end_forces)
        index = self.size * np.arange(cases)[:, None, None] + self.dofs
        return gather(index, end_forces, cases * self.size).reshape(cases, self.size)


def elements_of(frame: Frame, segments: Segments) -> Elements:
    return Elements(
        frame.held.size, segments.dofs, _compatibility(frame, segments), _stiffness(frame, segments)
    )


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
    turn += np.cross(segments.arms[:, None], move)
    return matrix.reshape(-1, 6, 12)


def _stiffness(frame: Frame, segments: Segments) -> Floats:
    member, length = segments.member, segments.lengths
    matrix = np.zeros((len(length), 6, 6))
    matrix[:, AXIAL, AXIAL] = frame.EA[member] / length
    matrix[:, TORQUE, TORQUE] = np.where(frame.truss, 0, frame.GJ)[member] / length

    rigid = ~segments.hinges
    both = (rigid[:, 0] & rigid[:, 1])[:, None, None]
    for rows, EI, GA in ((MY, frame.EIy, frame.GAx), (MX, frame.EIx, frame.GAy)):
        bend = (length / EI[member])[:, None, None]
        shear = (1 / (length * GA[member]))[:, None, None]
        # Single and double curvature; only the second has shear.
        continuous = 1 / bend + np.array([[1, -1], [-1, 1]]) / (bend / 3 + 4 * shear)
        hinged = np.eye(2) * rigid[:, None] / (bend / 3 + shear)
        matrix[:, rows, rows] = np.where(both, continuous, hinged)
    return matrix
