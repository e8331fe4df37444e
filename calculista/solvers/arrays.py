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

# Values in one array of a block of columns: few enough to stay in the processor's cache.
_AT_ONCE, _FEWEST = 600_000, 32


def require(condition: Bools | np.bool_ | bool, message: str) -> None:
    """Refuse input that breaks the caller's contract. Phrase it so that NaN fails."""
    if not (condition if isinstance(condition, bool) else condition.all()):
        raise ValueError(message)


def blocks(columns: Ints, height: int) -> list[Ints]:
    """The columns in runs that are worked on together."""
    count = -(-len(columns) // max(_AT_ONCE // max(height, 1), _FEWEST))
    return np.array_split(columns, count) if count else []


def gather(index: Ints, values: Floats, size: int) -> Floats:
    """Sum the values that share an index; the two arrays broadcast."""
    if index.shape != values.shape:
        index, values = np.broadcast_arrays(index, values)
    return np.bincount(index.ravel(), values.ravel(), size).astype(float, copy=False)


def tally(row: Ints, column: Ints, values: Floats, shape: tuple[int, int]) -> Floats:
    """(*shape, ...): the sum of the (n, ...) values that share a row and a column."""
    each = prod(values.shape[1:])
    index = (row * shape[1] + column)[:, None] * each + np.arange(each)
    total = gather(index, values.reshape(index.shape), prod(shape) * each)
    return total.reshape(*shape, *values.shape[1:])


def ragged(counts: Ints) -> tuple[Ints, Ints]:
    """For runs of these lengths laid end to end: each item's run, and its place in it."""
    run = np.repeat(np.arange(len(counts)), counts)
    return run, np.arange(len(run)) - (np.cumsum(counts) - counts)[run]


def sparse_rows(blocks: Floats, columns: Ints, size: int) -> Sparse:
    """(b r, size), from (b, r, w) blocks whose entries lie in (b, w) columns."""
    count, height, width = blocks.shape
    places = columns.astype(np.int32).repeat(height, axis=0).ravel()
    starts = np.arange(count * height + 1, dtype=np.int32) * width
    matrix = csr_array((blocks.flatten(), places, starts), shape=(count * height, size))
    matrix.eliminate_zeros()
    return matrix


def block_diagonal(blocks: Floats) -> Sparse:
    count, _, width = blocks.shape
    return sparse_rows(blocks, np.arange(count * width).reshape(count, width), count * width)


def patternless(size: int) -> Floats:
    """(size, 1): a repeatable start that no symmetry can hide a mode from."""
    return np.sin(np.arange(1.0, size + 1) ** 2)[:, None]


def cross(a: Floats, b: Floats) -> Floats:
    """As np.cross, whose set-up takes longer than a frame's worth of products."""
    ahead, behind = [1, 2, 0], [2, 0, 1]
    return a[..., ahead] * b[..., behind] - a[..., behind] * b[..., ahead]


def unit(vectors: Floats) -> Floats:
    return np.asarray(vectors / np.linalg.norm(vectors, axis=-1, keepdims=True))
