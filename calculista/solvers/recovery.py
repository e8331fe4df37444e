"""From the solved unknowns to the results at the nodes and along each member."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from calculista.solvers.arrays import Bools, Floats, Ints
from calculista.solvers.bending_planes import BendingPlanes
from calculista.solvers.equilibrium import Equilibrium
from calculista.solvers.loads import nodal_resultant


@dataclass(frozen=True, eq=False)
class Bowing:
    """The second-order shears that the axial forces add on the displaced shape."""

    planes: BendingPlanes
    shears: Floats  # (points, columns)

    def couples(self, planes: Ints | None = None) -> Floats:
        """Return the P-Δ couples of some planes, as (planes, columns)."""
        summing = self.planes.summing if planes is None else self.planes.summing[planes]
        if planes is None:
            return np.asarray(summing @ self.shears)
        points = np.unique(summing.indices)  # The others need not be put in double precision.
        return np.asarray(summing[:, points] @ self.shears[points])


class AtNodes(NamedTuple):
    """The results at the nodes, with the totals that check their equilibrium."""

    displacements: Floats  # (6 × nodes, columns)
    reactions: Floats  # (supported, columns)
    applied: Floats  # (6, columns)
    resisted: Floats  # (6, columns)
    residual: Floats  # (columns,)


def at_nodes(state: Equilibrium, bowing: Bowing | None) -> AtNodes:
    """Return the displacements, the reactions and the check of equilibrium of a solved state."""
    loading, structure, unbalanced = state.loading, state.loading.structure, state.unbalanced()
    reactions = structure.freedoms.imposed.T @ unbalanced
    reactions *= -1
    if structure.springs.any():
        reactions += loading.anchors @ state.factors - structure.springs * state.displacements
    applied = state.factors.T @ loading.applied
    if bowing:
        pairs = bowing.planes.chord_slopes.T @ bowing.couples()
        applied[:, 3:] -= nodal_resultant(structure.frame, pairs)[:, 3:]
    return AtNodes(
        structure.free_rotations.remove(state.displacements),
        reactions[structure.supported],
        applied.T,
        nodal_resultant(structure.frame, reactions).T,
        state.residual(unbalanced),
    )


@dataclass(frozen=True, eq=False)
class Recovery:
    """A solved state, from which the results at nodes and along members are found on request."""

    basis: Equilibrium
    bowing: Bowing | None = None
    # (segments, columns), with ties
    slack: Bools = field(default_factory=lambda: np.zeros((0, 0), bool))
    # (cases, columns): where the rows superpose, from the columns of `basis`
    weights: Floats | None = None
    known: AtNodes | None = None

    @cached_property
    def state(self) -> Equilibrium:
        """The displacements and basic forces of every row."""
        return self.basis if self.weights is None else self.basis.combined(self.weights)

    @cached_property
    def nodes(self) -> AtNodes:
        """The results at the nodes, for every row."""
        return self.known or at_nodes(self.state, self.bowing)

    @cached_property
    def member_factors(self) -> Floats:
        """The factors on the cases that load members between their nodes, for every row."""
        return self.state.factors[self.basis.loading.on_members]

    def rows(self, which: Ints) -> "Recovery":
        """Return the same for some of its rows."""
        slack = self.slack[:, which] if self.slack.size else self.slack
        if self.weights is not None:
            return replace(self, slack=slack, weights=self.weights[:, which])
        if bowing := self.bowing:
            bowing = Bowing(bowing.planes, bowing.shears[:, which])
        known = self.known and AtNodes(*(each[..., which] for each in self.known))
        return Recovery(self.basis.columns(which), bowing, slack, None, known)

    def segment_forces(self, which: Ints | slice) -> Floats:
        """Return the global forces on both ends of some segments, as (rows, segments, 2, 6)."""
        state, loading = self.basis, self.basis.loading
        basic, factors = state.forces[which], state.factors[loading.on_members]
        count, _, columns = basic.shape
        matrices = [loading.structure.elements.compatibility[which].mT, -loading.handed[which]]
        values = [basic, np.broadcast_to(factors, (count, *factors.shape))]
        if self.bowing:
            planes = self.bowing.planes.of_segments[which]
            matrices.append(self.bowing.planes.chords[planes].mT)
            values.append(self.bowing.couples(planes.ravel()).reshape(*planes.shape, columns))
        forces: Floats = np.dstack(matrices) @ np.hstack(values)
        rows = forces.reshape(12 * count, columns).T
        rows = rows if self.weights is None else self.weights.T @ rows
        return rows.reshape(len(rows), count, 2, 6)
