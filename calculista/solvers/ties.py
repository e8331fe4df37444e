"""Ties that go slack, as a small problem of their own on a factor that has them all taut.

Each tie has a slack, which is never negative and is zero unless its force is. Slack is scaled by
the root of the tie's stiffness and force by its inverse, so `resistance`, the force that a unit
of slack brings, has eigenvalues from 0 (a mechanism) to 1 (a rigid frame). Compression lowers them.
"""

from collections.abc import Callable, Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.linalg import lapack

from calculista.solvers.arrays import Bools, Floats, Ints, Sparse, block_diagonal
from calculista.solvers.element import AXIAL
from calculista.solvers.factor import Factor
from calculista.solvers.structure import Structure

FREE = 1e-8  # A resistance below this counts as none.
NO_FORCE = 1e-11  # A force below this fraction of the combination's largest counts as zero.
MOST_EXCHANGES = 12  # Exchanging ties in blocks nearly always settles them in two or three steps.
WARM_START_COLUMNS = 512  # A starting point is sought among this many earlier columns.


class SlackSet(NamedTuple):
    """Some slack ties, with the factor of their resistance."""

    ties: Ints
    factor: Floats

    def slack(self, forces: Floats) -> Floats:
        """Return the slack in each of them that cancels its force, given the forces of all ties."""
        if not len(self.ties):
            return np.zeros(0)
        return lapack.dpotrs(self.factor, -forces[self.ties], lower=1)[0]  # type: ignore[no-any-return]


class Ties:
    """The segments that take only tension, on the elastic stiffness or on a tangent one."""

    def __init__(self, structure: Structure, factor: Factor) -> None:
        self._structure, self._factor = structure, factor
        self.segments = np.flatnonzero(structure.frame.ties[structure.segments.member])
        self._factors: dict[bytes, Floats | None] = {}
        self.roots = np.sqrt(structure.elements.stiffness[self.segments, AXIAL, AXIAL])[:, None]

    def __len__(self) -> int:
        return len(self.segments)

    @cached_property
    def pull(self) -> Sparse:
        """The matrix that gives the force in each tie from the unknowns."""
        return self._structure.stress[6 * self.segments + AXIAL]

    @cached_property
    def motions(self) -> Floats:
        """How the unknowns move under a unit of slack in each tie, as (unknowns, ties)."""
        return -self._factor.solve(self.pull.T.toarray() / self.roots.T)

    @cached_property
    def resistance(self) -> Floats:
        """The scaled force in each tie due to a unit of slack in each, as (ties, ties)."""
        matrix = np.eye(len(self)) + self.forces(self.motions)
        return (matrix + matrix.T) / 2

    def forces(self, unknowns: Floats) -> Floats:
        """Return the scaled force in each tie due to a step of the unknowns, as (ties, columns)."""
        return np.asarray(self.pull @ unknowns / self.roots)

    def hold_without(self, loose: Bools) -> bool:
        """Return whether a frame that is stable with every tie stays so without the loose ones."""
        return not loose.any() or not lapack.dpotrf(self.among(loose).T, lower=1, overwrite_a=1)[1]

    def among(self, which: Bools) -> Floats:
        """Return the part of `resistance` that relates some of the ties to one another."""
        return _among(self.resistance, np.flatnonzero(which))

    def added_stiffness(self, which: Bools) -> Sparse:
        """Return what some of the ties add to the frame's stiffness matrix."""
        pull = block_diagonal(which[:, None, None] / self.roots[:, None]) @ self.pull
        return pull.T.tocsr() @ pull

    def removing(self, loose: Bools) -> Callable[[Floats], Floats]:
        """Return a function from a step to the slack that leaves the loose ties without force."""
        inverses = np.zeros((loose.shape[1], len(self), len(self)))
        for inverse, each in zip(inverses, loose.T, strict=True):
            inverse[np.ix_(each, each)] = np.linalg.inv(self.among(each))
        return lambda step: -(inverses @ self.forces(step).T[:, :, None])[:, :, 0].T

    def freeing(self, loose: Bools, forces: Floats) -> Floats:
        """Return the slack that cancels the forces of the loose ties. All are (ties, columns)."""
        slack = np.zeros(forces.shape)
        for k in np.flatnonzero(loose.any(axis=0)):
            own = loose[:, k]
            if (factor := self._factor_among(own)) is not None:
                slack[own, k] = lapack.dpotrs(factor, -forces[own, k], lower=1)[0]
            else:  # The loose ties leave some motion free, and it is taken as zero.
                slack[own, k] = np.linalg.lstsq(self.among(own), -forces[own, k], FREE)[0]
        return slack

    def settle(self, forces: Floats, slack: Floats, largest: Floats) -> tuple[Floats, Bools]:
        """Return the slack that leaves no tie compressed, and the columns where none does.

        `forces` are the trial forces at the present `slack`, and both are (ties, columns). In a
        column that has no solution, the result is the direction in which the slack grows without
        bound.
        """
        noise = NO_FORCE * largest / self.roots
        result, unbounded = slack.copy(), np.zeros(len(largest), dtype=bool)
        wrong = np.where(slack > 0, np.abs(forces), -forces) > noise
        columns = np.flatnonzero(wrong.any(axis=0))
        # Nearly always the same ties stay slack, so that is tried first.
        steps = np.zeros(slack.T.shape)
        for k in columns:
            loose = slack[:, k] > 0
            if (factor := self._factor_among(loose)) is not None:
                steps[k, loose] = lapack.dpotrs(factor, -forces[loose, k], lower=1)[0]
        result += steps.T
        pushed = forces + self.resistance @ steps.T < -noise
        amiss: Bools = np.where(slack > 0, result <= 0, pushed)
        missed = np.asarray(amiss.any(axis=0) | ~steps.any(axis=1))
        for k in columns[missed[columns]]:
            result[:, k], unbounded[k] = _descend(
                self.resistance, forces[:, k].copy(), slack[:, k].copy(), noise[:, k]
            )
        return result, unbounded

    def settle_afresh(self, forces: Floats, largest: Floats) -> tuple[Floats, Bools]:
        """Return what `settle` would from zero slack.

        A quick guess is kept wherever it is plainly the only answer.
        """
        resistance, trials = self.resistance, forces.T.copy()
        slack, unbounded = np.zeros(trials.shape), np.zeros(len(trials), dtype=bool)
        for k, (found, own) in enumerate(self.guesses(forces, spring=0)):
            slack[k] = own if _is_firm(found.factor) else np.nan
        noises, pulls = NO_FORCE * largest[:, None] / self.roots.T, trials + slack @ resistance
        # With a tie about to go slack the answer may not be unique, so it is solved from zero.
        firm = ((slack > 1e3 * noises) | (pulls > 1e3 * noises)).all(axis=1)
        for k in np.flatnonzero(~firm).tolist():
            slack[k], unbounded[k] = _descend(resistance, trials[k], np.zeros(len(self)), noises[k])
        return slack.T.copy(), unbounded

    def guesses(self, forces: Floats, spring: float = FREE) -> Iterator[tuple[SlackSet, Floats]]:
        """Yield each column's slack ties and their slack, from its forces with every tie taut.

        Each column starts from a like one, and exchanges all its wrong ties at once. That is quick,
        but may fail, and the slack is then NaN. With a `spring` left in each slack tie, there is
        always an answer, even for a mechanism.
        """
        if not len(self):
            return
        resistance, trials = self.resistance + spring * np.eye(len(self)), forces.T.copy()
        sizes, slack = np.einsum("kt,kt->k", trials, trials), np.zeros(trials.shape)
        for k, trial in enumerate(trials):
            loose = trial < 0
            if k:
                recent = slice(max(k - WARM_START_COLUMNS, 0), k)
                like = recent.start + (sizes[recent] - 2 * (trials[recent] @ trial)).argmin()
                loose = loose if np.isnan(slack[like, 0]) else slack[like] > 0
            noise = NO_FORCE * np.sqrt(sizes[k])
            found, slack[k] = _exchange(resistance, trial, loose, noise)
            if spring and np.isnan(slack[k, 0]):
                slack[k], _ = _descend(
                    resistance, trial.copy(), np.zeros(len(self)), np.full(len(self), noise)
                )
                which = np.flatnonzero(slack[k])
                found = SlackSet(which, lapack.dpotrf(_among(resistance, which).T, lower=1)[0])
            yield found, slack[k]

    def _factor_among(self, loose: Bools) -> Floats | None:
        """Factorise the loose ties' resistance. Return None if it is empty or nearly singular."""
        if (key := loose.tobytes()) not in self._factors:
            if len(self._factors) * len(self) ** 2 > 5e6:
                self._factors.clear()
            self._factors[key] = _firm_factor(self.among(loose)) if loose.any() else None
        return self._factors[key]


def _exchange(
    resistance: Floats, force: Floats, loose: Bools, noise: float
) -> tuple[SlackSet, Floats]:
    """Return one column's slack ties and slack, by block pivoting. The slack is NaN if it fails."""
    slack = np.zeros(len(force))
    for _ in range(MOST_EXCHANGES):
        rows = resistance.take(which := loose.nonzero()[0], axis=0)
        factor, failed = lapack.dpotrf(rows.take(which, axis=1).T, lower=1, clean=0, overwrite_a=1)
        found = SlackSet(which, factor)
        if failed:
            break
        own = found.slack(force)
        loose = own @ rows + force < -noise
        loose[which] = own > 0
        if np.array_equal(loose.nonzero()[0], which):
            slack[which] = own
            return found, slack
    return found, slack * np.nan


def _among(resistance: Floats, which: Ints) -> Floats:
    return resistance.take(which, axis=0).take(which, axis=1)


def _firm_factor(resistance: Floats) -> Floats | None:
    factor, failed = lapack.dpotrf(resistance.T, lower=1, clean=0)
    return factor if not failed and _is_firm(factor) else None


def _is_firm(factor: Floats) -> bool:
    return bool(factor.diagonal().min(initial=1) ** 2 > 1e3 * FREE)


def _descend(
    resistance: Floats, force: Floats, slack: Floats, noise: Floats
) -> tuple[Floats, bool]:
    """Return one column's slack, by active-set descent, and whether it is unbounded.

    The energy falls at each step, so no set of slack ties comes back.
    """
    loose, rested = slack > 0, False
    seen: set[bytes] = set()
    while True:
        if rested or not loose.any():
            pushed = ~loose & (force < -noise)
            # A set that does come back means that only round-off is left.
            if not pushed.any() or loose.tobytes() in seen:
                return slack, False
            seen.add(loose.tobytes())
            loose |= pushed
        which = np.flatnonzero(loose)
        step, reach = _direction(_among(resistance, which), force[which], noise[which])
        room = np.full(len(which), np.inf)
        np.divide(slack[which], -step, out=room, where=step < 0)
        length = min(reach, room.min())
        if not length < np.inf:
            return np.bincount(which, step, len(slack)).astype(float), True
        slack[which] = np.where(room <= length, 0, slack[which] + length * step)
        force += resistance @ np.bincount(which, length * step, len(slack))
        loose[which[room <= length]] = False
        rested = length == reach


def _direction(resistance: Floats, force: Floats, noise: Floats) -> tuple[Floats, float]:
    """Return Newton's step and a reach of 1, or an unresisted direction and an infinite reach."""
    if (factor := _firm_factor(resistance)) is not None:
        return lapack.dpotrs(factor, -force, lower=1)[0], 1.0
    values, vectors = np.linalg.eigh(resistance)
    free, parts = values < FREE, vectors.T @ -force
    drift = vectors[:, free] @ parts[free]
    if np.any(np.abs(drift) > noise):
        return np.where(np.abs(drift) > 1e-7 * np.abs(drift).max(), drift, 0), np.inf
    return vectors[:, ~free] @ (parts[~free] / values[~free]), 1.0
