"""A frame made ready for loads: its elastic stiffness, factored and proved stable.

Pivots cannot tell a mechanism from a slender frame, since round-off blurs both. The strain energy
of the softest mode can: taken from the deformations, its error is the square of round-off.
"""

from dataclasses import replace
from functools import cached_property

import numpy as np
from scipy.sparse import eye_array

from calculista.solvers.arrays import Floats, Sparse, block_diagonal
from calculista.solvers.element import AXIAL, build_elements
from calculista.solvers.factor import Factor, cholesky, is_better_sparse
from calculista.solvers.frame import DOFS, Frame
from calculista.solvers.free_rotations import FreeRotations, find_free_rotations
from calculista.solvers.freedoms import build_freedoms
from calculista.solvers.segments import Segments, split

# A mode this soft, over the stiffness at the nodes it moves, is lost in double precision.
SOFTEST = 1e-14


class Mechanism(Exception):
    """The frame can move without straining, and `node` then moves along `dof`."""

    def __init__(self, node: int, dof: str) -> None:
        super().__init__(node, dof)
        self.node = node
        self.dof = dof

    def __str__(self) -> str:
        return f"mechanism: node {self.node} is free in {self.dof}"

    @classmethod
    def at_largest(cls, values: Floats) -> "Mechanism":
        """Return the mechanism at the largest of some values, which come six to a node."""
        node, dof = divmod(int(np.abs(values).argmax()), 6)
        return cls(node, DOFS[dof])


class Structure:
    """A frame's elements, unknowns and factorised stiffness, with all its ties taut.

    Building one raises Mechanism if the frame can move without straining. If it is `like` another
    but for one factor on every stiffness, the two share a factor, since the unknowns are scaled.
    """

    def __init__(self, frame: Frame, segments: Segments, like: "Structure | None" = None) -> None:
        self.frame, self.segments = frame, segments
        self.springs = frame.springs.reshape(-1, 1)
        self.elements = build_elements(frame, segments)
        self.free_rotations: FreeRotations = (
            like.free_rotations if like else find_free_rotations(frame, segments)
        )
        diagonal = self.elements.diagonal() + frame.springs.ravel()
        self.freedoms = build_freedoms(frame, segments, self.free_rotations.held, diagonal)

        spread = self.freedoms.spread
        strain = self.elements.strain @ spread
        # (6 × segments, unknowns): the basic forces from the unknowns.
        self.stress: Sparse = block_diagonal(self.elements.stiffness) @ strain
        self.matrix: Sparse = strain.T.tocsr() @ self.stress
        if self.springs.any():
            self.matrix += self.freedoms.collect @ block_diagonal(self.springs[:, None]) @ spread
        self.supported = np.flatnonzero(frame.reacting)
        self._sparse: bool = like._sparse if like else is_better_sparse(self.matrix)
        self.factor: Factor = like.factor if like and not self.springs.any() else self._factorise()

    @cached_property
    def stretch(self) -> Sparse:
        """The matrix that gives each segment's mean axial force from the unknowns."""
        return self.stress[AXIAL::6]

    def factor_with(self, *terms: Sparse) -> Factor | None:
        """Factorise the stiffness plus more terms. Return None unless it is positive definite."""
        return cholesky(self.matrix, *terms, sparse=self._sparse)

    def mechanism(self, motion: Floats) -> Mechanism:
        """Return the error that names the largest movement in a free motion of the unknowns."""
        mode = np.reshape(self.freedoms.spread @ motion, (-1, 2, 3))
        # A translation says more than a rotation, unless it is only noise.
        scaled = np.abs(mode / self.freedoms.scale.reshape(mode.shape))
        mode[:, 1 if scaled[:, 0].max() > 1e-6 * np.linalg.norm(motion) else 0] = 0
        return Mechanism.at_largest(mode)

    def _factorise(self) -> Factor:
        factor = self.factor_with()
        if factor and not factor.pivots.size:
            return factor
        if factor and factor.pivots.min() > SOFTEST:
            mode = self.freedoms.spread @ factor.softest_mode(3)
            strain = self.elements.deformations(mode)
            energy = np.sum(strain * (self.elements.stiffness @ strain))
            if energy + np.sum(self.springs * mode**2) > SOFTEST:
                return factor

        # Springs just stiff enough to let the factorisation through reveal the motion.
        for spring in np.geomspace(SOFTEST / 10, 1, 16):
            if factor := self.factor_with(spring * eye_array(self.matrix.shape[0], format="csr")):
                raise self.mechanism(factor.softest_mode(20)[:, 0])
        raise ValueError("the stiffnesses overflow")


def build_structure(frame: Frame, like: Structure | None = None) -> Structure:
    """Assemble and factorise a frame, or raise Mechanism."""
    if like:
        return Structure(frame, like.segments, like)
    segments = split(frame)
    if segments.kinks.any() or segments.arms.any():
        # Members are meant to be straight: the frame must not owe its stability to a stray node.
        none = np.zeros_like(segments.arms)
        Structure(frame, replace(segments, kinks=none, arms=none))
    return Structure(frame, segments)
