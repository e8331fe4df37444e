"""The results of an analysis. Each array is worked out when it is first asked for."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from calculista.solvers.arrays import Bools, Floats, Ints
from calculista.solvers.diagram import Diagram
from calculista.solvers.loaded import as_weights
from calculista.solvers.members import build_diagram, families_of
from calculista.solvers.recovery import Recovery
from calculista.solvers.second_order import State
from calculista.solvers.structure import Mechanism


@dataclass(frozen=True, eq=False)
class Results:
    """The results of an analysis, with a row for each load case or combination."""

    _recovery: Recovery = field(repr=False)

    @cached_property
    def displacements(self) -> Floats:
        """The global translations and rotations of the nodes, as (rows, nodes, 6)."""
        return self._by_node(self._recovery.nodes.displacements)

    @cached_property
    def indeterminate(self) -> Bools:
        """Which displacements have no value, such as the rotation of a hinge, as (nodes, 6)."""
        free = self._recovery.basis.loading.structure.free_rotations
        found = free.held.copy()
        found[free.dofs] |= (np.abs(free.modes) > 1e-6).any(axis=1)
        return found.reshape(-1, 6)

    @cached_property
    def reactions(self) -> Floats:
        """The forces that the supports and springs exert on the frame, as (rows, nodes, 6)."""
        nodes = self._recovery.nodes
        reactions = np.zeros(nodes.displacements.shape)
        reactions[self._recovery.basis.loading.structure.supported] = nodes.reactions
        reactions[:, np.flatnonzero(np.isnan(nodes.residual))] = np.nan
        return self._by_node(reactions)

    @cached_property
    def applied(self) -> Floats:
        """The loads' total force and moment about the origin, with P-Δ couples, as (rows, 6)."""
        return self._recovery.nodes.applied.T

    @cached_property
    def resisted(self) -> Floats:
        """The reactions' total force and moment, as (rows, 6). It should be minus `applied`."""
        return self._recovery.nodes.resisted.T

    @cached_property
    def residual(self) -> Floats:
        """Each row's largest unbalanced nodal force, as a fraction of its largest force."""
        return self._recovery.nodes.residual

    @cached_property
    def segment_forces(self) -> Floats:
        """The global forces that the nodes exert on each segment, as (rows, segments, 2, 6)."""
        return self._recovery.segment_forces(slice(None))

    @cached_property
    def end_forces(self) -> Floats:
        """The global forces that its end nodes exert on each member, as (rows, members, 2, 6)."""
        first = self._recovery.basis.loading.structure.segments.first
        if first[-1] == len(first) - 1:
            return self.segment_forces
        return self.segment_forces[:, np.stack([first[:-1], first[1:] - 1], axis=1), [0, 1]]

    def ends(self, member: int) -> Floats:
        """Return one member's `end_forces`, as (rows, 2, 6), without working out the others."""
        first, after = self._recovery.basis.loading.structure.segments.first[member : member + 2]
        return self._recovery.segment_forces(np.array([first, after - 1]))[:, [0, 1], [0, 1]]

    def diagram(self, member: int) -> Diagram:
        """Return the forces and displacements along the whole of a member, for every row."""
        return build_diagram(self._recovery, member)

    def family(self, member: int) -> Hashable:
        """Return a key that is equal for members whose diagrams can be stacked."""
        return families_of(self._recovery)[member]

    @staticmethod
    def _by_node(values: Floats) -> Floats:
        return values.T.reshape(values.shape[1], len(values) // 6, 6)


@dataclass(frozen=True, eq=False)
class Solution(Results):
    """Linear results, which superpose."""

    def combined(self, factors: ArrayLike) -> "Solution":
        """Return combinations of these results. `factors` is (new rows, present rows)."""
        state = self._recovery.state
        return Solution(Recovery(state, weights=as_weights(factors, len(state.largest))))


@dataclass(frozen=True, eq=False)
class Response(Results):
    """Combinations solved one by one. A row that is not solved holds NaN throughout."""

    states: tuple[State, ...]
    mechanisms: Mapping[int, Mechanism]  # by row: what its slack ties leave free

    def rows(self, which: Ints) -> "Response":
        """Return the response of some of its rows, in the order given."""
        mechanisms = {i: self.mechanisms[k] for i, k in enumerate(which) if k in self.mechanisms}
        states = tuple(self.states[k] for k in which)
        return Response(self._recovery.rows(which), states, mechanisms)

    @cached_property
    def solved(self) -> Bools:
        """Whether each row was solved."""
        return np.array([state is State.SOLVED for state in self.states], dtype=bool)

    @cached_property
    def slack(self) -> Bools:
        """Whether each member is a tie with no force along its whole length, as (rows, members)."""
        first = self._recovery.basis.loading.structure.segments.first
        return np.logical_and.reduceat(self._recovery.slack, first[:-1]).T

    @property
    def slack_segments(self) -> Bools:
        """Whether each segment is part of a tie and has no force, as (rows, segments)."""
        return self._recovery.slack.T
