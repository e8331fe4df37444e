"""Banded Cholesky factorisation, and the proof that the frame is stable.

Pivots cannot tell a mechanism from a slender frame, since round-off blurs both. The strain energy
of the softest mode can: taken from the deformations, its error is the square of round-off.
"""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import LinAlgError, cho_solve_banded, cholesky_banded

from .arrays import Bools, Floats, Ints, gather
from .assembly import assemble, equations
from .element import Elements
from .frame import DOFS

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
        """Names the largest of (6 n,) values."""
        node, dof = divmod(int(np.abs(values).argmax()), 6)
        return cls(node, DOFS[dof])


@dataclass(frozen=True, eq=False)
class Factor:
    order: Ints
    scale: Floats  # (6 n,): makes the matrix free of units
    band: Floats

    def solve(self, loads: Floats) -> Floats:
        """Displacements (c, 6 n) under loads (c, 6 n)."""
        result = np.zeros(loads.shape)
        if loads.size and self.order.size:
            scaled = (loads * self.scale)[:, self.order].T
            result[:, self.order] = cho_solve_banded(
                (self.band, True), scaled, check_finite=False
            ).T
        return result * self.scale

    def softest_mode(self, iterations: int) -> Floats:
        """(1, 6 n), by inverse iteration; its scaled length is 1."""
        mode = np.sin(np.arange(1.0, len(self.scale) + 1) ** 2)[None]  # Patternless, repeatable.
        for _ in range(iterations):
            mode = self.solve(mode / self.scale) / self.scale
            mode /= np.linalg.norm(mode)
        return mode * self.scale


def factorise(elements: Elements, free: Bools) -> Factor:
    """Raises Mechanism unless every free degree of freedom is stiffened."""
    matrices, dofs = elements.matrices(), elements.dofs
    # One scale for a node's translations and one for its rotations: a scale for each direction
    # would blow a stiffness that is mere round-off up to 1.
    trace = gather(dofs // 3, matrices.diagonal(axis1=1, axis2=2), elements.size // 3)
    scale = np.repeat(np.where(trace > 0, trace, 1) ** -0.5, 3)
    order = equations(free, dofs)
    matrices *= scale[dofs][:, :, None] * scale[dofs][:, None]
    band = assemble(matrices, dofs, order, elements.size)
    if not order.size:
        return Factor(order, scale, band)

    lower = _cholesky(band)
    if lower is not None and lower[0].min() ** 2 > SOFTEST:
        factor = Factor(order, scale, lower)
        strain = elements.deformations(factor.softest_mode(3))
        if np.sum(strain * elements.forces(strain)) > SOFTEST:
            return factor

    # Springs just stiff enough to let the factorisation through reveal the motion.
    for spring in np.geomspace(SOFTEST / 10, 1, 16):
        band[0] += spring
        if (lower := _cholesky(band)) is not None:
            break
    else:
        raise ValueError("the stiffnesses overflow")
    mode = Factor(order, scale, lower).softest_mode(20).reshape(-1, 2, 3)
    # A translation says more than a rotation, unless it is only noise.
    scaled = np.abs(mode / scale.reshape(mode.shape))
    mode[:, 1 if scaled[:, 0].max() > 1e-6 else 0] = 0
    raise Mechanism.at_largest(mode)


def _cholesky(band: Floats) -> Floats | None:
    try:
        return cholesky_banded(band, lower=True)
    except LinAlgError:
        return None
