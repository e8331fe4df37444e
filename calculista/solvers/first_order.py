"""Combinations in first order, each with its own slack ties."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Bools, Floats, require
from .bracing import loose_ties
from .element import AXIAL
from .equilibrium import Equilibrium
from .structure import Mechanism
from .ties import NO_FORCE, Ties


@dataclass(frozen=True, eq=False)
class FirstOrder:
    state: Equilibrium
    ties: Ties
    slack: Floats  # (t, k), scaled
    loose: Bools  # (t, k): the ties that stability does without
    mechanisms: dict[int, Mechanism]

    @property
    def standing(self) -> Bools:
        """(k,): not a mechanism."""
        return ~np.isin(np.arange(len(self.state.largest)), list(self.mechanisms))


def weights_of(factors: ArrayLike, cases: int) -> Floats:
    """(c, k), from the (k, c) factors given."""
    weights = np.array(factors, dtype=float)
    require(weights.shape[1:] == (cases,), "factors must have shape (k, c)")
    require(np.isfinite(weights), "factors must be finite")
    return weights.T.copy()


def first_order(state: Equilibrium) -> FirstOrder:
    """From the combinations with every tie taut."""
    structure = state.loading.structure
    ties = Ties(structure, structure.factor)
    slack = np.zeros((len(ties), len(state.largest)))
    if not len(ties):
        return FirstOrder(state, ties, slack, slack > 0, {})

    forces = state.forces[ties.segments, AXIAL] / ties.roots
    slack, endless = ties.settle(forces, slack, state.largest)
    motions = {k: ties.motions @ slack[:, k] for k in np.flatnonzero(endless).tolist()}
    slack[:, endless] = 0
    deformations = np.zeros(state.forces.shape)
    deformations[ties.segments, AXIAL] = slack / ties.roots
    state = state.moved(ties.motions @ slack, deformations)
    loose, unheld = loose_ties(ties, idle_ties(ties, state.forces[:, AXIAL], slack, state.largest))
    mechanisms = {k: structure.mechanism(m) for k, m in sorted((unheld | motions).items())}
    return FirstOrder(state, ties, slack, loose, mechanisms)


def idle_ties(ties: Ties, axial: Floats, slack: Floats, largest: Floats) -> Bools:
    """(t, k): slack, or about to be."""
    return np.asarray((slack > 0) | (axial[ties.segments] <= 10 * NO_FORCE * largest))
