"""The stiffness matrix as a narrow band."""

import numpy as np

from .arrays import Bools, Floats, Ints, gather

# Equations × bandwidth² above which reordering repays the import of scipy.sparse.
WORTH_REORDERING = 2e9


def equations(free: Bools, dofs: Ints) -> Ints:
    """The free degrees of freedom, in the order that gives the narrower band."""
    natural = np.flatnonzero(free)
    width = _bandwidth(_numbers(natural, dofs, len(free)))
    if len(natural) * width**2 < WORTH_REORDERING:
        return natural

    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import reverse_cuthill_mckee

    start, end = dofs[:, ::6].T // 6
    graph = csr_array((np.ones(len(dofs)), (start, end)), shape=(len(free) // 6,) * 2)
    order = (6 * reverse_cuthill_mckee(graph)[:, None] + np.arange(6)).ravel()
    order = order[free[order]]
    return order if _bandwidth(_numbers(order, dofs, len(free))) < width else natural


def assemble(matrices: Floats, dofs: Ints, order: Ints, size: int) -> Floats:
    """The lower band, as LAPACK stores it, of the sum of (s, 12, 12) matrices."""
    numbers = _numbers(order, dofs, size)
    height = _bandwidth(numbers) + 1
    row, column = numbers[:, :, None], numbers[:, None]
    lower = (row >= column) & (column >= 0)
    index = (column * height + row - column)[lower]
    return gather(index, matrices[lower], len(order) * height).reshape(-1, height).T


def _numbers(order: Ints, dofs: Ints, size: int) -> Ints:
    """The equation of each of `dofs`, or -1 where it is held."""
    number = np.full(size, -1)
    number[order] = np.arange(len(order))
    return number[dofs]


def _bandwidth(numbers: Ints) -> int:
    return int((numbers.max(axis=1, keepdims=True) - numbers)[numbers >= 0].max(initial=0))
