"""The tangent stiffness under given axial forces, which exists only while the frame is stable.

With the nodes held, no segment may buckle. With the segments' bowing condensed out, the matrix of
the unknowns must be positive definite. Together these prove that the whole frame is stable.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from calculista.solvers.arrays import Bools, Floats, Ints, block_diagonal
from calculista.solvers.bending_planes import BendingPlanes
from calculista.solvers.factor import Factor
from calculista.solvers.ties import Ties

MARGIN = 1 + 1e-9  # It keeps round-off from passing a frame at its very critical load.


@dataclass(frozen=True, eq=False)
class Tangent:
    """The factorised stiffness of a stable frame under one set of axial forces."""

    planes: BendingPlanes
    axial: Floats  # (points, 1)
    factor: Factor
    ties: Ties
    # These and `flexibilities` are by batch, amplified by the axial forces.
    transfers: list[Floats]
    flexibilities: list[Floats]

    def in_precision(self, kind: type[np.floating]) -> "Tangent":
        """Return the tangent for shears and slopes of that type. The unknowns stay in double."""
        return replace(
            self,
            axial=self.axial.astype(kind, copy=False),
            transfers=[each.astype(kind, copy=False) for each in self.transfers],
            flexibilities=[each.astype(kind, copy=False) for each in self.flexibilities],
        )

    def step(self, shears: Floats) -> Floats:
        """Return how the unknowns move under added shears at the points, with every tie taut."""
        work = self.planes.times([transfer.mT for transfer in self.transfers], shears)
        return self.factor.solve(self.planes.driven @ work)

    def slopes(self, step: Floats, shears: Floats, room: Floats | None = None) -> Floats:
        """Return the slopes at the points that come with a step and the shears that caused it.

        A loop may pass `room`, of the shape (2, points, columns), to save allocating memory.
        """
        room = np.empty((2, *shears.shape), shears.dtype) if room is None else room
        ends = (self.planes.drive @ step).astype(shears.dtype, copy=False)
        slopes = self.planes.times(self.transfers, ends, room[0])
        slopes -= self.planes.times(self.flexibilities, shears, room[1])
        return slopes


def elastic_tangent(planes: BendingPlanes, ties: Ties) -> Tangent:
    """Return the tangent stiffness under no axial force, given the ties on the elastic factor."""
    structure, batches = planes.loading.structure, planes.batches
    return Tangent(
        planes,
        np.zeros((len(planes.point_segment), 1)),
        structure.factor,
        ties,
        [batch.transfer for batch in batches],
        [batch.flexibility for batch in batches],
    )


def tangent_at(
    planes: BendingPlanes, axial: Floats, without: Bools | None = None
) -> Tangent | None:
    """Return the tangent stiffness under an axial force at each point, or None if it buckles.

    The ties marked in `without` are left out, and all the others are taut.
    """
    structure, transfers, flexibilities, blocks = planes.loading.structure, [], [], []
    for batch, forces in zip(planes.batches, planes.parts(axial[:, None]), strict=True):
        feedback = batch.flexibility * forces.mT
        # The compressed part of the trace bounds every eigenvalue, and clears most planes.
        suspect = feedback.diagonal(axis1=1, axis2=2).clip(None, 0).sum(axis=1) <= -1
        if suspect.any() and np.linalg.eigvals(feedback[suspect]).real.min() <= -1 + 1e-12:
            return None
        feedback += np.eye(forces.shape[1])
        amplifier = np.linalg.inv(feedback) if forces.shape[1] > 1 else 1 / feedback
        transfers.append(amplifier @ batch.transfer)
        flexibilities.append(amplifier @ batch.flexibility)
        blocks.append((batch.transfer * forces).mT @ transfers[-1])
    geometric = planes.driven @ (block_diagonal(-np.concatenate(blocks)) @ planes.drive)
    if without is not None and without.any():
        geometric -= Ties(structure, structure.factor).added_stiffness(without)
    if not (factor := structure.factor_with(geometric)):
        return None
    return Tangent(
        planes, axial[:, None], factor, Ties(structure, factor), transfers, flexibilities
    )


def is_stable(planes: BendingPlanes, axial: Floats, loose: Bools) -> bool:
    """Return whether the frame, less its loose ties, is stable under a force at each point."""
    return tangent_at(planes, axial * MARGIN, loose) is not None


def in_doubt(
    tangent: Tangent, columns: Ints, inactive: Bools, loose: Callable[[Ints], Bools]
) -> Ints:
    """Return the columns whose loose ties a stable tangent cannot do without."""
    if tangent.ties.hold_without(np.asarray(inactive[:, columns].any(axis=1))):
        return columns[:0]
    columns = columns[[not tangent.ties.hold_without(each) for each in inactive.T[columns]]]
    return columns[[not tangent.ties.hold_without(each) for each in loose(columns).T]]


def unstable_columns(
    planes: BendingPlanes, axial: Floats, inactive: Bools, loose: Callable[[Ints], Bools]
) -> Iterator[int]:
    """Yield the columns of axial forces under which the frame, less its loose ties, buckles.

    More compression never stiffens, nor does the loss of a tie. So one factorisation, at the worst
    force of each point, usually proves every column stable, even with no inactive tie counted. The
    columns that it leaves in doubt are tried in halves.
    """
    waiting = [np.arange(axial.shape[1])]
    while waiting:
        columns = waiting.pop()
        if len(columns) == 1 and not is_stable(planes, axial[:, columns[0]], loose(columns)[:, 0]):
            yield int(columns[0])
        if len(columns) <= 1:
            continue
        worst = (axial if len(columns) == axial.shape[1] else axial[:, columns]).min(axis=1)
        if tangent := tangent_at(planes, worst * MARGIN):
            columns = in_doubt(tangent, columns, inactive, loose)
        waiting += reversed(np.array_split(columns, 2))
