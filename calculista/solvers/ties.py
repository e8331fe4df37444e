"""Ties that go slack, as a small problem of their own on a factor that has them all taut.

Each tie has a slack, which is never negative and is zero unless its force is. Slack is scaled by
the root of the tie's stiffness and force by its inverse, so `resistance`, the force that a unit
of slack brings, has eigenvalues from 0 (a mechanism) to 1 (a rigid frame). Compression lowers them.
"""

from collections.abc import Callable
from functools import cached_property

import numpy as np
from scipy.linalg import lapack

from .arrays import Bools, Floats, Sparse
from .element import AXIAL
from .factor import Factor
from .structure import Structure

FREE = 1e-8  # A resistance this small is none.
NO_FORCE = 1e-11  # Over the largest force of the combination.


class Ties:
    """The t segments that are ties, on the elastic factor or a second-order one."""

    def __init__(self, structure: Structure, factor: Factor) -> None:
        self._structure, self._factor = structure, factor
        self.segments = np.flatnonzero(structure.frame.ties[structure.segments.member])
        self.roots = np.sqrt(structure.elements.stiffness[self.segments, AXIAL, AXIAL])[:, None]

    def __len__(self) -> int:
        return len(self.segments)

    @cached_property
    def _pull(self) -> Sparse:
        return self._structure.stress[6 * self.segments + AXIAL]

    @cached_property
    def motions(self) -> Floats:
        """(e, t): how the unknowns follow a unit of slack."""
        return -self._factor.solve(self._pull.T.toarray() / self.roots.T)

    @cached_property
    def resistance(self) -> Floats:
        """(t, t)."""
        matrix = np.eye(len(self)) + self.forces(self.motions)
        return (matrix + matrix.T) / 2

    def forces(self, unknowns: Floats) -> Floats:
        """(t, k), scaled, from a step (e, k)."""
        return np.asarray(self._pull @ unknowns / self.roots)

    def hold_without(self, loose: Bools) -> bool:
        """Whether a frame that is stable with every tie stays so without these."""
        return not loose.any() or not lapack.dpotrf(self.resistance[np.ix_(loose, loose)])[1]

    def removing(self, loose: Bools) -> Callable[[Floats], Floats]:
        """From a step (e, k), the slack (t, k) that leaves no force in the (t, k) loose ties."""
        inverses = np.zeros((loose.shape[1], len(self), len(self)))
        for inverse, each in zip(inverses, loose.T, strict=True):
            inverse[np.ix_(each, each)] = np.linalg.inv(self.resistance[np.ix_(each, each)])
        return lambda step: -(inverses @ self.forces(step).T[:, :, None])[:, :, 0].T

    def settle(self, forces: Floats, slack: Floats, largest: Floats) -> tuple[Floats, Bools]:
        """The (t, k) slack that replaces `slack` under trial `forces`, and where there is none.

        In a column without one, the result is the direction in which the slack grows for ever.
        """
        noise = NO_FORCE * largest / self.roots
        result, endless = slack.copy(), np.zeros(len(largest), dtype=bool)
        wrong = np.where(slack > 0, np.abs(forces), -forces) > noise
        for k in np.flatnonzero(wrong.any(axis=0)):
            result[:, k], endless[k] = _descend(
                self.resistance, forces[:, k].copy(), slack[:, k].copy(), noise[:, k]
            )
        return result, endless


def _descend(
    resistance: Floats, force: Floats, slack: Floats, noise: Floats
) -> tuple[Floats, bool]:
    """An active-set descent. The energy falls at each step, so no set of ties comes back."""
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
        step, reach = _direction(resistance[which][:, which], force[which], noise[which])
        room = np.full(len(which), np.inf)
        np.divide(slack[which], -step, out=room, where=step < 0)
        length = min(reach, room.min())
        if not length < np.inf:
            return np.bincount(which, step, len(slack)).astype(float), True
        slack[which] = np.where(room <= length, 0, slack[which] + length * step)
        force += resistance[:, which] @ (length * step)
        loose[which[room <= length]] = False
        rested = length == reach


def _direction(resistance: Floats, force: Floats, noise: Floats) -> tuple[Floats, float]:
    """Newton's step and 1, or a way downhill that nothing resists and infinity."""
    factor, step, failed = lapack.dposv(resistance, -force)
    if not failed and factor.diagonal().min() ** 2 > 1e3 * FREE:
        return step, 1.0
    values, vectors = np.linalg.eigh(resistance)
    free, parts = values < FREE, vectors.T @ -force
    drift = vectors[:, free] @ parts[free]
    if np.any(np.abs(drift) > noise):
        return np.where(np.abs(drift) > 1e-7 * np.abs(drift).max(), drift, 0), np.inf
    return vectors[:, ~free] @ (parts[~free] / values[~free]), 1.0
