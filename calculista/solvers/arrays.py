"""Array types and the few operations on them that every file here needs."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.intp]
Bools = NDArray[np.bool_]


def require(condition: Bools | np.bool_ | bool, message: str) -> None:
    """Refuse input that breaks the caller's contract. Phrase it so that NaN fails."""
    if not np.all(condition):
        raise ValueError(message)


def gather(index: Ints, values: Floats, size: int) -> Floats:
    """Sum the values that share an index; the two arrays broadcast."""
    index, values = np.broadcast_arrays(index, values)
    return np.bincount(index.ravel(), values.ravel(), size).astype(float, copy=False)


def unit(vectors: Floats) -> Floats:
    return np.asarray(vectors / np.linalg.norm(vectors, axis=-1, keepdims=True))
