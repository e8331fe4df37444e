"""A quick estimate of how much the axial forces add to a sway, to rank combinations by."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse import vstack

from calculista.solvers.arrays import Floats, Ints, blocks, sparse_rows, weighed
from calculista.solvers.element import AXIAL, chord_rotations
from calculista.solvers.loaded import LoadedFrame
from calculista.solvers.ties import SlackSet


class PDelta:
    """One cycle of P-Δ on a trial load, for the horizontal translations of some nodes.

    `rows` is about how many rows it will be asked for.
    """

    def __init__(self, loaded: LoadedFrame, nodes: Ints, rows: int) -> None:
        self._loaded, structure, ties = loaded, loaded.structure, loaded.ties
        segments, spread = structure.segments, structure.freedoms.spread
        dofs = (6 * nodes[:, None] + np.arange(2)).ravel()
        chords = sparse_rows(
            chord_rotations(structure.frame, segments), segments.dofs, structure.elements.size
        )
        self._pushes, self._read = (chords @ spread).T, vstack([spread[dofs], ties.pull], "csr")
        # Both give the slopes of the chords, and then the translations.
        seen = vstack(
            [chords, sparse_rows(np.ones((len(dofs), 1, 1)), dofs[:, None], chords.shape[1])]
        )
        self._by_case = np.asfortranarray(seen @ loaded.cases.displacements)
        self._by_tie = seen @ (spread @ ties.motions)
        self._pulls = np.asfortranarray(loaded.cases.forces[ties.segments, AXIAL] / ties.roots)
        self._influences = None
        if self._read.shape[0] < rows:  # Few results are wanted, so each is solved for instead.
            self._influences = (self._pushes.T @ structure.factor.solve(self._read.T.toarray())).T

    def estimate(self, factors: ArrayLike, probes: ArrayLike) -> Iterator[tuple[Floats, Floats]]:
        """Yield what trial loads move the nodes by, in first order and after the cycle.

        `factors` and `probes` are both (combinations, cases): the first gives the loads, and the
        second the trial load. The ties that are slack under both together carry nothing. Each pair
        yielded covers a block of combinations, as (rows, nodes, 2).
        """
        loaded, structure = self._loaded, self._loaded.structure
        own, probing = loaded.weights(factors), loaded.weights(probes)
        lengths, planes = structure.segments.lengths[:, None], self._pushes.shape[1]
        guesses = loaded.ties.guesses(self._pulls @ own + self._pulls @ probing)
        for rows in blocks(np.arange(own.shape[1]), planes):
            whole, trial = own[:, rows] + probing[:, rows], probing[:, rows]
            sets, slack = [], np.zeros((len(loaded.ties), len(rows)))
            for k in range(len(rows) if len(loaded.ties) else 0):
                found, slack[:, k] = next(guesses)
                sets.append(found)
            first = weighed(self._by_case, trial)
            first += self._by_tie @ _freed(sets, weighed(self._pulls, trial))
            couples = first[:planes] * (loaded.axial(whole, slack) * lengths).repeat(2, axis=0)
            if self._influences is None:
                change = -(self._read @ structure.factor.solve(self._pushes @ couples))
            else:
                change = -(self._influences @ couples)
            moves, pulls = np.split(change, [len(first) - planes])
            moves += self._by_tie[planes:] @ _freed(sets, pulls / loaded.ties.roots)
            first = first[planes:]
            yield first.T.reshape(len(rows), -1, 2), (first + moves).T.reshape(len(rows), -1, 2)


def _freed(sets: list[SlackSet], forces: Floats) -> Floats:
    """Return the slack that cancels the forces of each column's slack ties."""
    slack = np.zeros(forces.shape[::-1])
    for own, each, force in zip(slack, sets, forces.T, strict=False):
        own[each.ties] = each.slack(force)
    return slack.T
