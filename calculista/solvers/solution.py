"""The results of an analysis. Each array is worked out when it is first asked for."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Bools, Floats
from .diagram import Diagram
from .first_order import weights_of
from .loads import nodal_resultant
from .recovery import Recovery
from .second_order import State
from .structure import Mechanism


@dataclass(frozen=True, eq=False)
class Results:
    """k rows, each a load case or a combination of them."""

    _recovery: Recovery = field(repr=False)

    @cached_property
    def displacements(self) -> Floats:
        """(k, n, 6)."""
        state = self._recovery.state
        return self._by_node(state.loading.structure.idle.remove(state.displacements))

    @cached_property
    def reactions(self) -> Floats:
        """(k, n, 6): what the supports and springs exert on the frame."""
        return self._by_node(self._reactions)

    @cached_property
    def applied(self) -> Floats:
        """(k, 6): the loads' force, and moment about the origin, with the P-Δ couples."""
        state, bowing = self._recovery.state, self._recovery.bowing
        total = state.factors.T @ state.loading.applied
        if bowing:
            pairs = bowing.strips.lean.T @ bowing.couples
            total[:, 3:] -= nodal_resultant(state.loading.structure.frame, pairs)[:, 3:]
        return total

    @cached_property
    def resisted(self) -> Floats:
        """(k, 6): the same for the reactions, so minus `applied`."""
        return nodal_resultant(self._recovery.state.loading.structure.frame, self._reactions)

    @cached_property
    def residual(self) -> Floats:
        """(k,): the largest force left unbalanced at a node, over the row's largest force."""
        state = self._recovery.state
        return np.where(np.isnan(state.forces[0, 0]), np.nan, state.residual(state.unbalanced()))

    @cached_property
    def segment_forces(self) -> Floats:
        """(k, s, 2, 6), global: what the nodes exert on each stretch from one node to the next."""
        return self._recovery.segment_forces()

    @cached_property
    def end_forces(self) -> Floats:
        """(k, m, 2, 6), global: what its first and last nodes exert on each member."""
        first = self._recovery.basis.loading.structure.segments.first
        if first[-1] == len(first) - 1:
            return self.segment_forces
        return self.segment_forces[:, np.stack([first[:-1], first[1:] - 1], axis=1), [0, 1]]

    def diagram(self, member: int) -> Diagram:
        """Forces and displacements along the whole of a member, for every row."""
        return self._recovery.diagram(member)

    @cached_property
    def _reactions(self) -> Floats:
        state = self._recovery.state
        structure = state.loading.structure
        springs = state.loading.anchors @ state.factors - structure.springs * state.displacements
        return np.asarray(springs - structure.freedoms.imposed.T @ state.unbalanced())

    @staticmethod
    def _by_node(values: Floats) -> Floats:
        return values.T.reshape(values.shape[1], len(values) // 6, 6)


@dataclass(frozen=True, eq=False)
class Solution(Results):
    """Linear results, which superpose."""

    def combined(self, factors: ArrayLike) -> "Solution":
        """k rows, from (k, c) factors on these."""
        state = self._recovery.state
        return Solution(Recovery(state, weights=weights_of(factors, len(state.largest))))


@dataclass(frozen=True, eq=False)
class Response(Results):
    """Combinations solved one by one. A row that is not solved holds NaN throughout."""

    states: tuple[State, ...]
    mechanisms: Mapping[int, Mechanism]  # by row: what its slack ties leave free

    @cached_property
    def solved(self) -> Bools:
        """(k,)."""
        return np.array([state is State.SOLVED for state in self.states], dtype=bool)

    @cached_property
    def slack(self) -> Bools:
        """(k, m): the ties that carry nothing along their whole length."""
        first = self._recovery.basis.loading.structure.segments.first
        return np.logical_and.reduceat(self._recovery.slack, first[:-1]).T
