"""The stiffness under given axial forces, which exists only while the frame is stable.

With the nodes held, each strip must not buckle; with the strips condensed out, the matrix of the
unknowns must be positive definite. Together these prove that the whole is.
"""

from dataclasses import dataclass

import numpy as np

from .arrays import Bools, Floats, block_diagonal
from .assembly import lower_band
from .factor import Factor, cholesky
from .strips import Strips
from .ties import Ties


@dataclass(frozen=True, eq=False)
class Tangent:
    strips: Strips
    axial: Floats  # (p, 1)
    factor: Factor
    ties: Ties
    transfers: list[Floats]  # Each bundle's, as the axial forces amplify them.
    flexibilities: list[Floats]

    def step(self, shears: Floats) -> Floats:
        """(e, k): how the unknowns move under extra shears (p, k), with every tie taut."""
        work = self.strips.times([transfer.mT for transfer in self.transfers], shears)
        return self.factor.solve(self.strips.driven @ work)

    def slopes(self, step: Floats, shears: Floats, room: Floats | None = None) -> Floats:
        """(p, k): the slopes that come with that step. A loop may lend (2, p, k) to work in."""
        room = np.empty((2, *shears.shape)) if room is None else room
        slopes = self.strips.times(self.transfers, self.strips.drive @ step, room[0])
        slopes -= self.strips.times(self.flexibilities, shears, room[1])
        return slopes


def elastic_tangent(strips: Strips) -> Tangent:
    structure, bundles = strips.loading.structure, strips.bundles
    return Tangent(
        strips,
        np.zeros((len(strips.point_segment), 1)),
        structure.factor,
        Ties(structure, structure.factor),
        [bundle.transfer for bundle in bundles],
        [bundle.flexibility for bundle in bundles],
    )


def tangent_at(strips: Strips, axial: Floats) -> Tangent | None:
    """Under (p,) axial forces and with every tie taut; None at or above the critical load."""
    structure, transfers, flexibilities, blocks = strips.loading.structure, [], [], []
    for bundle, forces in zip(strips.bundles, strips.parts(axial[:, None]), strict=True):
        feedback = bundle.flexibility * forces.mT
        # The compressed part of the trace bounds every eigenvalue, and clears most strips.
        doubtful = feedback.diagonal(axis1=1, axis2=2).clip(None, 0).sum(axis=1) <= -1
        if doubtful.any() and np.linalg.eigvals(feedback[doubtful]).real.min() <= -1 + 1e-12:
            return None
        feedback += np.eye(forces.shape[1])
        amplifier = np.linalg.inv(feedback)
        transfers.append(amplifier @ bundle.transfer)
        flexibilities.append(amplifier @ bundle.flexibility)
        blocks.append((bundle.transfer * forces).mT @ transfers[-1])
    geometric = strips.driven @ (block_diagonal(-np.concatenate(blocks)) @ strips.drive)
    factor = cholesky(lower_band(structure.matrix, geometric))
    if not factor:
        return None
    return Tangent(
        strips, axial[:, None], factor, Ties(structure, factor), transfers, flexibilities
    )


def stable(strips: Strips, axial: Floats, loose: Bools) -> Bools:
    """(k,): whether the frame stands under each column of (p, k) forces, less its loose ties.

    More compression never stiffens, so one factorisation at the worst force of each point
    usually proves every column at once. Those that it leaves in doubt are tried in halves.
    """
    count = axial.shape[1]
    proved = np.zeros(count, dtype=bool)
    # The margin keeps round-off from passing a frame at its very critical load.
    if count and (tangent := tangent_at(strips, axial.min(axis=1) * (1 + 1e-9))):
        proved[:] = [tangent.ties.hold_without(ties) for ties in loose.T] if len(loose) else True
    if count > 1 and not proved.all():
        for half in np.array_split(np.flatnonzero(~proved), 2):
            proved[half] = stable(strips, axial[:, half], loose[:, half])
    return proved
