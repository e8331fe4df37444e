"""The results of an analysis."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Floats, require
from .diagram import Diagram
from .recovery import Recovery


@dataclass(frozen=True, eq=False)
class Solution:
    """c rows, each a load case or a combination of them."""

    displacements: Floats  # (c, n, 6)
    reactions: Floats  # (c, n, 6): what the supports exert on the frame
    applied: Floats  # (c, 6): the loads' force, and moment about the origin
    resisted: Floats  # (c, 6): the same for the reactions, so minus `applied`
    _recovery: Recovery = field(repr=False)
    _factors: Floats = field(repr=False)  # From the cases solved to these rows.

    def combined(self, factors: ArrayLike) -> "Solution":
        """k rows, from (k, c) factors on these."""
        weights = np.asarray(factors, dtype=float)
        require(weights.shape[1:] == (len(self.applied),), "factors must have shape (k, c)")
        require(np.isfinite(weights), "factors must be finite")
        return Solution(
            displacements=np.tensordot(weights, self.displacements, 1),
            reactions=np.tensordot(weights, self.reactions, 1),
            applied=weights @ self.applied,
            resisted=weights @ self.resisted,
            _recovery=self._recovery,
            _factors=weights @ self._factors,
        )

    def diagram(self, member: int) -> Diagram:
        """Forces and displacements along the whole of a member, for every row."""
        return self._recovery.diagram(member, self._factors)
