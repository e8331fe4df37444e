"""Banded Cholesky factorisation, and substitution for many columns at once."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.linalg import lapack

from .arrays import Floats, patternless

# LAPACK substitutes one column at a time. From this many, matrix products are quicker.
MANY = 12
BLOCK = 32


@dataclass(frozen=True, eq=False)
class Factor:
    band: Floats  # (bandwidth + 1, equations)

    def solve(self, loads: Floats) -> Floats:
        """(equations, k), like the loads."""
        if not loads.size:
            return np.zeros(loads.shape)
        if loads.shape[1] < MANY:
            return np.ascontiguousarray(lapack.dpbtrs(self.band, loads, lower=1)[0])

        count, height, _ = self._panels.shape
        x = np.zeros(((count - 1) * BLOCK + height, loads.shape[1]))
        x[: len(loads)] = loads
        steps = [(panel, x[i * BLOCK :][:height]) for i, panel in enumerate(self._panels)]
        for panel, rows in steps:
            passed = panel @ rows[:BLOCK]
            rows[:BLOCK] = 0
            rows += passed
        for panel, rows in reversed(steps):
            rows[:BLOCK] = panel.T @ rows
        return x[: len(loads)]

    def softest_mode(self, iterations: int) -> Floats:
        """(equations, 1), of length 1, by inverse iteration."""
        mode = patternless(self.band.shape[1])
        for _ in range(iterations):
            mode = self.solve(mode)
            mode /= np.linalg.norm(mode)
        return mode

    @cached_property
    def _panels(self) -> Floats:
        """For each block of columns [D; B] of the factor, [D⁻¹; −B D⁻¹]."""
        depth, size = self.band.shape
        count, height = -(-size // BLOCK), BLOCK + depth - 1
        padded = np.zeros((count * BLOCK, height + 1))
        padded[:size, :depth] = self.band.T
        padded[size:, 0] = 1
        # Reading rows one entry shorter than they are shifts each by one: a band becomes a block.
        flat = padded.reshape(count, -1)[:, : BLOCK * height]
        panels = flat.reshape(count, BLOCK, height).mT
        inverses = np.array([lapack.dtrtri(panel[:BLOCK], lower=1)[0] for panel in panels])
        result = panels @ -inverses
        result[:, :BLOCK] = inverses
        return np.asarray(result)


def cholesky(band: Floats) -> Factor | None:
    """None unless the matrix is positive definite. The band is overwritten."""
    if not band.size:
        return Factor(band)
    lower, failed = lapack.dpbtrf(band, lower=1, overwrite_ab=1)
    return None if failed or not np.isfinite(lower[0]).all() else Factor(lower)
