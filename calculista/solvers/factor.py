"""Cholesky factorisation, as a band or sparse, and substitution for many columns at once."""

from abc import ABC, abstractmethod
from functools import cached_property
from typing import Any

import numpy as np
from scipy.linalg import lapack
from scipy.sparse import csr_array, diags_array

from calculista.solvers.arrays import Floats, Ints, Sparse, start_vector
from calculista.solvers.assembly import lower_band

# Libraries substitute one column at a time. From this many, matrix products are quicker.
COLUMNS_FOR_PANELS = 12
_IN_CACHE = 2_000_000
BLOCK, SPARSE_BLOCK = 32, 16
# From this product of equations and bandwidth², a sparse factor is used if it takes LESS_WORK times
# fewer operations. Below the last figure substitution is what counts, and a third of that will do.
WORTH_ESTIMATING, LESS_WORK, MOSTLY_FACTORISING = 2e8, 10, 5e9

# A panel is a run of a band's columns, the rows below that it reaches, the inverse of its diagonal
# block, and its block in those rows.
Panel = tuple[slice, slice, Floats, Floats]
# A sweep sets each run of the unknowns in turn, to a matrix times some of the unknowns.
Sweep = list[tuple[slice, Ints, Floats]]


class Factor(ABC):
    """The Cholesky factor of a positive definite matrix."""

    pivots: Floats  # (equations,)
    _fewest_for_panels = COLUMNS_FOR_PANELS

    def solve(self, loads: Floats) -> Floats:
        """Solve the equations for each column of `loads`."""
        if not loads.size:
            return np.zeros(loads.shape)
        if loads.shape[1] < self._fewest_for_panels and "_panels" not in vars(self):
            return np.ascontiguousarray(self._solve_few(loads))
        return self._solve_many(loads)

    def softest_mode(self, iterations: int) -> Floats:
        """Return the eigenvector of least stiffness as a unit column, by inverse iteration."""
        mode = start_vector(len(self.pivots))
        for _ in range(iterations):
            mode = self.solve(mode)
            mode /= np.linalg.norm(mode)
        return mode

    @abstractmethod
    def _solve_few(self, loads: Floats) -> Floats:
        """Solve for a few columns with the library's own routine."""

    @abstractmethod
    def _solve_many(self, loads: Floats) -> Floats:
        """Solve with `_panels`, which take the place of the library's large copy of the factor."""


class _Banded(Factor):
    def __init__(self, band: Floats) -> None:
        self._band, self.pivots = band, band[0] ** 2
        if band.size > _IN_CACHE:  # The library would read it all from memory for each column.
            self._fewest_for_panels = 2

    def _solve_few(self, loads: Floats) -> Floats:
        return np.asarray(lapack.dpbtrs(self._band, loads, lower=1)[0])

    def _solve_many(self, loads: Floats) -> Floats:
        x = np.array(loads, order="C")
        for own, below, inverse, block in self._panels:
            x[own] = part = inverse @ x[own]
            x[below] -= block @ part
        for own, below, inverse, block in reversed(self._panels):
            np.dot(inverse.T, x[own] - block.T @ x[below], out=x[own])
        return x

    @cached_property
    def _panels(self) -> list[Panel]:
        band, panels = vars(self).pop("_band"), []
        depth, size = band.shape
        for start in range(0, size, BLOCK):
            width = min(BLOCK, size - start)
            height = width + depth - 1
            padded = np.zeros((width, height + 1))
            padded[:, :depth] = band.T[start : start + width]
            # Reading rows one entry shorter than they are shifts each by one: a band is a block.
            columns = padded.ravel()[: width * height].reshape(width, height).T
            own, below = slice(start, start + width), slice(start + width, start + height)
            inverse = lapack.dtrtri(columns[:width], lower=1)[0]
            panels.append((own, below, inverse, columns[width : size - start]))
        return panels


class _Sparse(Factor):
    def __init__(self, lu: Any) -> None:
        self._lu, self.pivots, self._place = lu, lu.U.diagonal(), lu.perm_c.astype(np.intp)
        self._order = np.argsort(self._place)

    def _solve_few(self, loads: Floats) -> Floats:
        return np.asarray(self._lu.solve(loads))

    def _solve_many(self, loads: Floats) -> Floats:
        # Each step only gathers rows, which is twice as quick as scattering them.
        x, (forward, backward) = loads.take(self._order, axis=0), self._panels
        for own, known, matrix in forward:
            np.dot(matrix, x.take(known, axis=0), out=x[own])
        x /= self.pivots[:, None]
        for own, known, matrix in reversed(backward):
            np.dot(matrix, x.take(known, axis=0), out=x[own])
        return np.asarray(x.take(self._place, axis=0))

    @cached_property
    def _panels(self) -> tuple[Sweep, Sweep]:
        lower = vars(self).pop("_lu").L
        return _sweep(lower.tocsr(), lower=True), _sweep(lower.T, lower=False)


def _sweep(triangle: Sparse, lower: bool) -> Sweep:
    """Return the steps that substitute in a triangular matrix with a unit diagonal."""
    size, steps = triangle.shape[0], []
    row = np.repeat(np.arange(size) % SPARSE_BLOCK, np.diff(triangle.indptr))
    column, place = triangle.indices.astype(np.intp), np.zeros(size, dtype=np.intp)
    for start in range(0, size, SPARSE_BLOCK):
        count = min(SPARSE_BLOCK, size - start)
        entries = slice(triangle.indptr[start], triangle.indptr[start + count])
        reached = np.zeros(size, dtype=bool)
        reached[column[entries]] = True
        known = reached.nonzero()[0]
        place[known] = np.arange(len(known))
        rows = np.zeros((count, len(known)))
        rows[row[entries], place[column[entries]]] = triangle.data[entries]
        own = slice(-count, None) if lower else slice(count)
        inverse = lapack.dtrtri(rows[:, own], lower=lower)[0]
        matrix = -inverse @ rows
        matrix[:, own] = inverse
        steps.append((slice(start, start + count), known, matrix))
    return steps


def cholesky(*terms: Sparse, sparse: bool = False) -> Factor | None:
    """Factorise the sum of symmetric matrices. Return None unless it is positive definite."""
    if sparse:
        try:
            lu = sparse_lu(sum(terms[1:], terms[0]))
        except RuntimeError:  # A whole column vanished.
            return None
        factor = _Sparse(lu)
        symmetric = np.array_equal(lu.perm_r, lu.perm_c)
        positive = np.all((factor.pivots > 0) & (factor.pivots < np.inf))
        return factor if symmetric and positive else None
    band = lower_band(*terms)
    if not band.size:
        return _Banded(band)
    lower, failed = lapack.dpbtrf(band, lower=1, overwrite_ab=1)
    return None if failed or not np.isfinite(lower[0]).all() else _Banded(lower)


def sparse_lu(matrix: Sparse) -> Any:
    """Factorise in minimum-degree order. With every pivot on the diagonal, L U is L D Lᵀ."""
    from scipy.sparse.linalg import splu

    return splu(
        matrix.tocsc(),
        permc_spec="MMD_AT_PLUS_A",
        diag_pivot_thresh=0,
        options={"SymmetricMode": True, "Equil": False},
    )


def is_better_sparse(matrix: Sparse) -> bool:
    """Return whether the band is mostly empty, as where purlins and girts link a few frames."""
    size = matrix.shape[0]
    row = np.repeat(np.arange(size), np.diff(matrix.indptr))
    depth = int((matrix.indices - row).max(initial=0))
    if size * depth**2 < WORTH_ESTIMATING:
        return False
    # The fill of a matrix with one equation for every six foretells it for a 200th of the work.
    links = csr_array((np.ones(len(row)), (row // 6, matrix.indices // 6)))
    small = diags_array(links.sum(axis=0) + 1) - links
    heights = np.diff(sparse_lu(small).L.indptr).astype(float)
    less = LESS_WORK if size * depth**2 > MOSTLY_FACTORISING else LESS_WORK / 3
    return bool(6**3 * (heights @ heights) * less < size * depth**2)
