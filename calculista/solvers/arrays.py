"""Array types and the few operations on them that every file here needs."""

from math import prod
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

Floats = NDArray[np.float64]
Ints = NDArray[np.intp]
Bools = NDArray[np.bool_]
Sparse: TypeAlias = Any  # A csr_array, whose stubs cannot tell that sparse @ dense is dense.

# A block of columns holds few enough values to stay in the processor's cache.
_VALUES_PER_BLOCK, _MIN_BLOCK_COLUMNS = 250_000, 32


def require(condition: Bools | np.bool_ | bool, message: str) -> None:
    """Raise ValueError unless the condition holds everywhere. Write it so that NaN fails."""
    if not (condition if isinstance(condition, bool) else condition.all()):
        raise ValueError(message)


def blocks(columns: Ints, height: int) -> list[Ints]:
    """Split column indices into blocks small enough for the cache, given the columns' height."""
    count = -(-len(columns) // max(_VALUES_PER_BLOCK // max(height, 1), _MIN_BLOCK_COLUMNS))
    return np.array_split(columns, count) if count else []


def weighed(columns: Floats, weights: Floats) -> Floats:
    """Return `columns @ weights`, skipping the columns that have no weight.

    It is quickest where each column lies together in memory.
    """
    used = np.flatnonzero(weights.any(axis=1))
    return columns @ weights if 2 * len(used) >= len(weights) else columns.T[used].T @ weights[used]


def gather(index: Ints, values: Floats, size: int) -> Floats:
    """Return `size` totals, each the sum of the values at one index. The arrays broadcast."""
    if index.shape != values.shape:
        index, values = np.broadcast_arrays(index, values)
    return np.bincount(index.ravel(), values.ravel(), size).astype(float, copy=False)


def tally(row: Ints, column: Ints, values: Floats, shape: tuple[int, int]) -> Floats:
    """Sum the values that share a row and a column, into a table of the given shape.

    Each value may itself be an array, whose axes follow those of the table.
    """
    each = prod(values.shape[1:])
    index = (row * shape[1] + column)[:, None] * each + np.arange(each)
    total = gather(index, values.reshape(index.shape), prod(shape) * each)
    return total.reshape(*shape, *values.shape[1:])


def ragged(counts: Ints) -> tuple[Ints, Ints]:
    """Return each item's run and its place in it, for runs of these lengths laid end to end.

    For example, the counts [2, 1] give the runs [0, 0, 1] and the places [0, 1, 0].
    """
    run = np.repeat(np.arange(len(counts)), counts)
    return run, np.arange(len(run)) - (np.cumsum(counts) - counts)[run]


def sparse_rows(blocks: Floats, columns: Ints, size: int) -> Sparse:
    """Stack dense blocks, one below another, into a sparse matrix with `size` columns.

    `blocks` is (count, height, width), and `columns` (count, width) says where their columns go.
    """
    count, height, width = blocks.shape
    places = columns.astype(np.int32).repeat(height, axis=0).ravel()
    starts = np.arange(count * height + 1, dtype=np.int32) * width
    matrix = csr_array((blocks.flatten(), places, starts), shape=(count * height, size))
    matrix.eliminate_zeros()
    return matrix


def block_diagonal(blocks: Floats) -> Sparse:
    """Return the sparse matrix that has a stack of dense blocks along its diagonal."""
    count, _, width = blocks.shape
    return sparse_rows(blocks, np.arange(count * width).reshape(count, width), count * width)


def start_vector(size: int) -> Floats:
    """Return a repeatable column to start an iteration from, with no symmetry to hide a mode."""
    return np.sin(np.arange(1.0, size + 1) ** 2)[:, None]


def cross(a: Floats, b: Floats) -> Floats:
    """Return cross products along the last axis, without the set-up cost of `np.cross`."""
    ahead, behind = [1, 2, 0], [2, 0, 1]
    return a[..., ahead] * b[..., behind] - a[..., behind] * b[..., ahead]


def unit(vectors: Floats) -> Floats:
    """Return the vectors along the last axis, scaled to a length of 1."""
    return np.asarray(vectors / np.linalg.norm(vectors, axis=-1, keepdims=True))
