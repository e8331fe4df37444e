"""Forces and displacements along a member, as piecewise polynomials."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from calculista.solvers.arrays import Bools, Floats, Ints, require
from calculista.solvers.frame import SAME_PLACE
from calculista.solvers.polynomials import (
    control_points,
    derivative,
    evaluate,
    peak_candidates,
    square,
    turning_points,
)

FORCES = ("N", "Vx", "Vy", "Mx", "My", "T")
_MAX_PIECES_TO_LOOP, _MAX_PIECES_IN_A_PRODUCT = 12, 40
_IN_CACHE = 40_000  # So many values stay in the processor's cache.


@dataclass(frozen=True, eq=False)
class Diagram:
    """The forces and displacements along one member, with a row for each case or combination.

    The member is divided into pieces at its nodes and loads, and each piece has a polynomial for
    each force. Positions are distances from the first node. Forces are in the order of FORCES.
    """

    breaks: Floats  # (pieces + 1,): piece i runs from breaks[i] to breaks[i + 1]
    _axes: Floats = field(repr=False)
    # (rows, pieces, 6, terms), in the distance from the piece's start
    _forces: Floats = field(repr=False)
    _moves: Floats = field(repr=False)  # (rows, pieces, 3, terms + 2), likewise, in section axes
    # (rows, parts): where the rows are many, the polynomials are q parts and each row weighs them.
    _weights: Floats | None = field(default=None, repr=False)

    @property
    def length(self) -> float:
        """The length of the member."""
        return float(self.breaks[-1])

    @property
    def bends(self) -> bool:
        """Whether the member has any force but the axial one, in any row."""
        return bool(self._forces[:, :, 1:].any())

    @cached_property
    def _plain(self) -> "Diagram":
        """The same diagram with polynomials for each row, in place of weights on shared ones."""
        if self._weights is None:
            return self
        return Diagram(
            self.breaks, self._axes, self._row_forces, _weigh(self._weights, self._moves)
        )

    @cached_property
    def _row_forces(self) -> Floats:
        return self._forces if self._weights is None else _weigh(self._weights, self._forces)

    def factored(self) -> tuple["Diagram", Floats | None]:
        """Return the diagram of its parts, and each row's weights on them if it is not its own."""
        return replace(self, _weights=None), self._weights

    def without_axial(self, slack: Bools) -> "Diagram":
        """Return the diagram with no axial force in the pieces marked, as (rows, pieces)."""
        forces = self._row_forces.copy()
        forces[:, :, 0] *= ~slack[:, :, None]
        return replace(self._plain, _forces=forces)

    def rows(self, which: ArrayLike | slice) -> "Diagram":
        """Return the diagram of some of its rows, in the order given."""
        rows = which if isinstance(which, slice) else np.asarray(which, dtype=np.intp)
        if self._weights is not None:
            return replace(self, _weights=self._weights[rows])
        return replace(self, _forces=self._forces[rows], _moves=self._moves[rows])

    def forces(self, x: ArrayLike, piece: ArrayLike | None = None) -> Floats:
        """Return the six forces at the positions x, as (rows, positions, 6).

        `x` is one list for all rows, or has a list for each. A position on a break belongs to the
        piece after it, unless `piece` says otherwise.
        """
        shared = np.ndim(x) < 2 and (piece is None or np.ndim(piece) < 2)
        if shared:
            return self._weighed(self._at(self._forces, x, piece))
        return self._at(self._row_forces, x, piece)

    def force(self, name: str, x: ArrayLike, piece: ArrayLike | None = None) -> Floats:
        """Return the force of one name at the positions x, as (rows, positions)."""
        alone = self._forces[:, :, FORCES.index(name), None]
        return Diagram(self.breaks, self._axes, alone, alone[..., :0], self._weights).forces(
            x, piece
        )[..., 0]

    def displacements(self, x: ArrayLike, onto: Floats | None = None) -> Floats:
        """Return the global translations at the positions x, as (rows, positions, 3).

        If `onto` is given, they are multiplied by it, which projects them on its columns.
        """
        whole = self._plain if np.ndim(x) > 1 else self
        axes = self._axes if onto is None else self._axes @ onto
        return whole._weighed(whole._at(whole._moves, x, None) @ axes)

    def rotations(self, x: ArrayLike, GA: Floats) -> Floats:
        """Return the sections' global rotations in bending at x, as (rows, positions, 3).

        `GA` is the shear stiffness along x and y, since shear adds to the slope and turns nothing.
        """
        whole = self._plain
        slopes = whole._at(derivative(whole._moves), x, None)[..., :2]
        slopes += whole.forces(x)[..., 1:3] / GA
        return np.cross(self._axes[2], slopes @ self._axes[:2])

    def stations(self, divisions: int) -> tuple[Floats, Ints]:
        """Return the positions worth checking, and the piece of each, both as (rows, stations).

        They are both ends of every piece, a uniform grid of `divisions`, and every extremum of a
        force.
        """
        require(divisions >= 1, "divisions must be at least 1")
        forces = self._row_forces
        rows, count = forces.shape[:2]
        near = SAME_PLACE * self.length
        grid = np.linspace(0, self.length, divisions + 1)
        grid = grid[np.abs(grid[:, None] - self.breaks).min(axis=1) > near]
        index = np.arange(count)

        widths = np.diff(self.breaks)[:, None]
        roots = turning_points(forces[:, :, :5], widths)
        roots = roots.reshape(rows, count, 5 * roots.shape[-1])
        inside = (roots > near) & (roots < widths - near)
        # A row with fewer extrema than the others repeats the start of the piece.
        roots = np.sort(np.where(inside, roots, 0), axis=2)
        used = roots.any(axis=0)
        extrema = (self.breaks[:-1, None] + roots)[:, used]

        shared = np.concatenate([self.breaks[:-1], self.breaks[1:], grid])
        x = np.hstack([np.broadcast_to(shared, (rows, len(shared))), extrema])
        piece = np.concatenate([index, index, self._piece(grid), np.nonzero(used)[0]])
        # Pieces follow one another, so sorting each on its own keeps the pairs.
        return np.sort(x, axis=1), np.broadcast_to(np.sort(piece), x.shape)

    def force_range(self) -> tuple[Floats, Floats]:
        """Return the least and the greatest value of each force, both as (rows, 6)."""
        forces = self.forces(*self.stations(1))
        return forces.min(axis=1), forces.max(axis=1)

    def force_bounds(self) -> Floats:
        """Return a lower and an upper bound on each force, as (2, 6, rows).

        They are a little wider than `force_range`, never narrower, and much quicker to find.
        """
        weights, widths = self._weights, np.diff(self.breaks)[:, None]
        if weights is None:
            points = control_points(np.ascontiguousarray(self._forces.swapaxes(1, 2)), widths[:, 0])
            points = points.reshape(*points.shape[:2], points.shape[2] * points.shape[3])
            return np.stack([points.min(axis=2).T, points.max(axis=2).T])
        bounds = np.zeros((2, 6, len(weights)))
        for i, parts in enumerate(np.moveaxis(self._forces, 2, 0)):
            # Most forces come from a few of the parts, and are of a low degree.
            if len(used := np.flatnonzero(parts.any(axis=(1, 2)))):
                terms = 1 + np.flatnonzero(parts.any(axis=(0, 1)))[-1]
                points = control_points(parts[used, :, :terms], widths[:, 0])
                points = points.reshape(len(used), -1).T
                for start in range(0, len(weights), step := 1 + _IN_CACHE // len(points)):
                    found = points @ weights.T[used, start : start + step]
                    bounds[:, i, start : start + step] = found.min(axis=0), found.max(axis=0)
        return bounds

    def largest_deflection(self) -> tuple[Floats, Floats]:
        """Return each row's largest deflection from the displaced chord, and its position."""
        starts, widths = self.breaks[:-1, None], np.diff(self.breaks)[:, None]
        across = self._plain._moves[:, :, :2].copy()
        first = across[:, :1, :, 0]
        slope = (evaluate(across[:, -1:], widths[-1]) - first) / self.length
        across[..., 0] -= first + slope * starts
        across[..., 1] -= slope
        across *= widths[:, :, None] ** np.arange(across.shape[-1])  # Pieces now run from 0 to 1.

        t = peak_candidates(square(across).sum(axis=2))
        distance = np.linalg.norm(evaluate(across[:, :, None], t[..., None]), axis=3)
        flat = (len(t), t.shape[1] * t.shape[2])
        best = np.arange(len(t)), distance.reshape(flat).argmax(axis=1)
        x = np.minimum(starts + t * widths, self.length)
        return distance.reshape(flat)[best], x.reshape(flat)[best]

    def _cut(self, breaks: Floats, terms: int) -> "Diagram":
        """Return a plain diagram in shorter pieces, with so many terms in each force."""
        if terms == self._forces.shape[-1] and np.array_equal(breaks, self.breaks):
            return self
        piece = self._piece((breaks[:-1] + breaks[1:]) / 2)
        offsets = (breaks[:-1] - self.breaks[piece])[:, None, None]

        def shifted(polynomials: Floats, size: int) -> Floats:
            old, new = np.ogrid[: polynomials.shape[-1], :size]
            binomials = np.array([[math.comb(n, k) for k in new.flat] for n in old.flat])
            return np.asarray(polynomials[:, piece] @ (binomials * offsets ** (old - new).clip(0)))

        own = shifted(self._forces, terms), shifted(self._moves, terms + 2)
        return Diagram(breaks, self._axes, *own)

    def _weighed(self, parts: Floats) -> Floats:
        if self._weights is None:
            return parts
        # The rows come out side by side in memory, which is quicker to take extremes along.
        used = np.flatnonzero((flat := parts.reshape(len(parts), -1)).any(axis=1))
        return (flat[used].T @ self._weights.T[used]).T.reshape(
            len(self._weights), *parts.shape[1:]
        )

    def _piece(self, x: Floats) -> Ints:
        return self.breaks[1:-1].searchsorted(x + SAME_PLACE * self.length, "right")

    def _at(self, polynomials: Floats, x: ArrayLike, piece: ArrayLike | None) -> Floats:
        at = np.atleast_1d(np.asarray(x, dtype=float))
        index = self._piece(at) if piece is None else np.asarray(piece)
        if index.ndim == at.ndim == 2 and len(index) == len(at) > 0 and not index.strides[0]:
            index = index[0]  # Every row has the same pieces, as it does at its stations.
        require((index >= 0) & (index < len(self.breaks) - 1), "no such piece")
        near = 2 * SAME_PLACE * self.length
        start, end = self.breaks[index], self.breaks[index + 1]
        require((at >= start - near) & (at <= end + near), "x lies outside the member or piece")
        rows, count, kinds, terms = polynomials.shape
        if at.ndim == 1 and index.shape == at.shape and count <= _MAX_PIECES_IN_A_PRODUCT:
            table = np.zeros((len(at), count, terms))  # Each position's powers, in its own piece.
            table[np.arange(len(at)), index] = (at - start)[:, None] ** np.arange(terms)
            flat = polynomials.transpose(1, 3, 2, 0).reshape(count * terms, kinds * rows)
            values = table.reshape(len(at), count * terms) @ flat
            return values.reshape(len(at), kinds, rows).transpose(2, 0, 1)
        if count >= _MAX_PIECES_TO_LOOP and (index.ndim > 1 or count > _MAX_PIECES_IN_A_PRODUCT):
            return evaluate(polynomials[np.arange(rows)[:, None], index], (at - start)[..., None])
        # One product for each piece is quicker than fetching its polynomials for each station.
        powers = np.empty((polynomials.shape[-1], *np.broadcast_shapes(at.shape, index.shape)))
        powers[0], offsets = 1, at - start
        for power in range(1, len(powers)):
            np.multiply(powers[power - 1], offsets, out=powers[power])
        powers = np.moveaxis(powers, 0, -2)
        if index.shape == powers.shape[-1:] and (index[1:] >= index[:-1]).all():
            values = np.empty((*polynomials.shape[::2], len(index)))
            for i, own in enumerate(pairwise(index.searchsorted(np.arange(len(self.breaks))))):
                np.matmul(polynomials[:, i], powers[..., slice(*own)], out=values[..., slice(*own)])
            return values.mT
        values = polynomials[:, 0] @ powers
        for i in range(1, polynomials.shape[1]):
            np.copyto(values, polynomials[:, i] @ powers, where=(index == i)[..., None, :])
        return values.mT


def _weigh(weights: Floats, parts: Floats) -> Floats:
    return (weights @ parts.reshape(len(parts), -1)).reshape(len(weights), *parts.shape[1:])


def stack(diagrams: Sequence[Diagram]) -> Diagram:
    """Return the diagrams of members of one family as one, with their rows end to end.

    Its displacements are in the directions of the first member's axes.
    """
    first = diagrams[0]
    if len(diagrams) == 1:
        return first
    weights = [
        d._weights.T for d in diagrams if d._weights is not None and d._forces is first._forces
    ]
    if len(weights) == len(diagrams):
        return replace(first, _weights=np.hstack(weights).T)
    terms = max(each._forces.shape[-1] for each in diagrams)
    plain = [each._plain._cut(first.breaks, terms) for each in diagrams]
    forces, moves = [each._forces for each in plain], [each._moves for each in plain]
    return Diagram(first.breaks, first._axes, np.concatenate(forces), np.concatenate(moves))


def superpose(terms: Sequence[tuple[Diagram, Floats, Floats]]) -> Diagram:
    """Add diagrams of one member, each with its own weights.

    A term is a diagram, the weights on its forces (rows, 6), and those on its displacements
    (rows,).
    """
    breaks = np.unique(np.concatenate([each.breaks for each, _, _ in terms]))
    near = SAME_PLACE * breaks[-1]
    require(all(breaks[-1] - each.length <= near for each, _, _ in terms), "lengths differ")
    breaks = breaks[np.diff(breaks, prepend=-np.inf) > near]
    size = max(each._forces.shape[-1] for each, _, _ in terms)
    terms = [(each._plain._cut(breaks, size), forces, moves) for each, forces, moves in terms]
    first = terms[0][0]
    return replace(
        first,
        _forces=np.sum([each._forces * on[:, None, :, None] for each, on, _ in terms], axis=0),
        _moves=np.sum([each._moves * on[:, None, None, None] for each, _, on in terms], axis=0),
    )
