"""Equilibrium on the displaced shape.

Every iterate is in equilibrium with some added shears, and the iteration makes those equal the
axial force times the slope. A group of combinations first shares one tangent stiffness, at its mean
axial forces. Those that converge slowly start again, each on its own. Convergence does not show
that the frame is stable, so that is proved afterwards.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, fields, replace
from enum import StrEnum
from functools import cached_property

import numpy as np

from calculista.solvers import first_order
from calculista.solvers.arrays import Bools, Floats, Ints, blocks
from calculista.solvers.bending_planes import BendingPlanes
from calculista.solvers.element import AXIAL
from calculista.solvers.equilibrium import Equilibrium
from calculista.solvers.first_order import FirstOrder, inactive_ties
from calculista.solvers.loaded import Shared
from calculista.solvers.recovery import Bowing
from calculista.solvers.tangent import (
    MARGIN,
    Tangent,
    elastic_tangent,
    in_doubt,
    is_stable,
    tangent_at,
    unstable_columns,
)

CONVERGED = 1e-9  # The added shears may miss N × slope by this fraction of the largest force.
# Results that are stored in single precision keep seven digits, so they need no more than this.
CONVERGED_IN_SINGLE = 1e-7
# Above this many values, the results are stored in single precision.
MAX_DOUBLE_VALUES = 30_000_000
# One proof of stability is first tried for all the rows, at this multiple of their compression.
PROOF_RESERVE = 1.15
SHARED_STEPS, OWN_STEPS, OWN_TANGENTS = 40, 6, 50
# An interval spans at most this many radians of the wave, and is halved at most so many times.
MAX_RADIANS, MAX_HALVINGS = 2.0, 10


class State(StrEnum):
    """How the analysis of one combination ended."""

    SOLVED = "solved"
    UNSTABLE = "unstable"
    NOT_CONVERGED = "not converged"
    MECHANISM = "mechanism"
    SKIPPED = "skipped"


@dataclass(eq=False)
class _Iterate:
    """The state of some combinations, one in each column, which the iteration changes in place."""

    unknowns: Floats  # (unknowns, columns), from the first-order solution
    mean: Floats  # (segments, columns): axial forces
    slopes: Floats  # (points, columns)
    shears: Floats  # (points, columns)
    slack: Floats  # (ties, columns)

    def columns(self, which: Ints) -> "_Iterate":
        """Return a copy of some of its columns."""
        return _Iterate(*(getattr(self, f.name).take(which, axis=1) for f in fields(self)))

    def put(self, columns: Ints, other: "_Iterate") -> None:
        """Overwrite some columns with those of another iterate."""
        for field in fields(self):
            getattr(self, field.name)[:, columns] = getattr(other, field.name)


class SecondOrder:
    """Solves in second order the combinations that have been solved in first order."""

    def __init__(self, first: FirstOrder, precise: bool = False) -> None:
        planes = first.loaded.planes
        halvings = planes.halvings(first.extremes(planes), MAX_RADIANS).clip(0, MAX_HALVINGS)
        self._first, self.planes = first, planes.refined(halvings)
        values = 6 * len(first.cases.forces) + len(self.planes.point_segment) + len(planes.side)
        self.single = not precise and len(first) * values > MAX_DOUBLE_VALUES

    def failures(
        self, group: Ints, enter: Callable[[Ints, Equilibrium, Floats, Bowing], None]
    ) -> Iterator[tuple[int, State]]:
        """Solve a group of rows, pass their results to `enter`, and yield each that fails.

        The other rows are proved stable only once the iterator is exhausted.
        """
        first, planes = self._first, self.planes
        kind = np.float32 if self.single else np.float64
        shared = (self._shared and self._shared.tangent) or tangent_at(
            planes, first.mean_axial(planes, group)
        )
        shared = (shared or elastic_tangent(planes, first.ties)).in_precision(kind)
        mean, inactive = np.zeros((len(first.cases.forces), len(group))), first.inactive[:, group]
        converged = np.ones(len(group), dtype=bool)
        for block in blocks(np.arange(len(group)), len(planes.point_segment)):
            rows = group[block]
            state = first.state(rows)
            now = _start(planes, state, first.slack[:, rows], kind)
            solved, _ = _iterate(shared, now, state, SHARED_STEPS)
            for k in np.flatnonzero(~solved)[:, None]:
                alone, slack = state.columns(k), first.slack[:, rows[k]]
                own = _start(planes, alone, slack)
                outcome = _solve_alone(planes, own, alone, first.loose(rows[k])[:, 0])
                if outcome is not State.SOLVED:
                    converged[block[k]], own = False, _start(planes, alone, slack)
                    yield int(rows[k[0]]), outcome
                now.put(k, own)
            mean[:, block] = now.mean
            inactive[:, block] = inactive_ties(
                now.mean[first.ties.segments], now.slack, state.largest
            )
            enter(rows, *self._finished(rows, state, now))
        del shared  # The proof of stability needs its memory.
        for k in self._unstable(group[converged], mean[:, converged], inactive[:, converged]):
            yield k, State.UNSTABLE

    def to_share(self) -> Shared:
        """Return a proof of stability for all its rows, and a tangent if they are few."""
        first, planes = self._first, self.planes
        # Second order may put a little compression where first order has none.
        proved = PROOF_RESERVE * first.extremes(planes)[:, 0] - 1e-3 * first.largest.max(initial=0)
        rows, tangent = np.flatnonzero(first.solvable), None
        if 0 < len(rows) <= first_order.ROWS_PER_GROUP:
            tangent = tangent_at(planes, first.mean_axial(planes, rows))
        return Shared(tangent, proved, tangent_at(planes, proved * MARGIN))

    @cached_property
    def _shared(self) -> Shared | None:
        """What spares each group factorisations of its own, unless there is only one group."""
        first = self._first
        if len(first) > first_order.ROWS_PER_GROUP:
            return self.to_share()
        return first.loaded.shared if self.planes is first.loaded.planes else None

    def _finished(
        self, rows: Ints, state: Equilibrium, now: _Iterate
    ) -> tuple[Equilibrium, Floats, Bowing]:
        planes, ties = self.planes, self._first.ties
        couples, deformations = planes.effects(now.shears)
        deformations[ties.segments, AXIAL] = (now.slack - self._first.slack[:, rows]) / ties.roots
        state = state.moved(now.unknowns, deformations)
        state = replace(state, external=state.external - planes.chord_slopes.T @ couples)
        return state, now.slack, Bowing(planes, now.shears)

    def _unstable(self, rows: Ints, mean: Floats, inactive: Bools) -> Iterator[int]:
        """Yield the rows that are unstable under their second-order or first-order axial forces.

        Testing both ensures that a critical factor of 1 or less never counts as solved.
        """
        first, planes, bracing = self._first, self.planes, self._first.bracing
        unheld = list(bracing.mechanism_motions(inactive))
        yield from rows[unheld].tolist()
        held = np.delete(np.arange(len(rows)), unheld)
        rows, mean, inactive = rows[held], mean[:, held], inactive[:, held]

        def axial(mean: Floats, rows: Ints) -> Floats:
            return planes.axial(mean, planes.variation(first.weights[:, rows]))

        def loose(columns: Ints) -> Bools:
            return first.loose(rows[columns]) | bracing.loose(inactive[:, columns])

        least, either = np.minimum(first.mean(rows), mean), first.inactive[:, rows] | inactive
        doubted = np.arange(len(rows))
        if self._shared and (tangent := self._shared.proof) and len(rows):
            variation = planes.variation_range(first.weights[:, rows])
            spare = (0 if variation is None else variation[:, 0]) - self._shared.proved
            # Each segment's mean force may fall until its nearest point reaches what is proved.
            np.minimum.at(room := np.full(len(least), np.inf), planes.point_segment, spare)
            beyond = (least < -room[:, None]).any(axis=0)
            doubted = np.union1d(
                doubted[beyond], in_doubt(tangent, doubted[~beyond], either, loose)
            )
        worst = axial(least[:, doubted], rows[doubted])
        for j in unstable_columns(planes, worst, either[:, doubted], lambda j: loose(doubted[j])):
            k = rows[[i := doubted[j]]]
            before = first.axial(planes, k), first.loose(k)
            after = axial(mean[:, [i]], k), bracing.loose(inactive[:, [i]])
            if not all(is_stable(planes, N[:, 0], ties[:, 0]) for N, ties in (before, after)):
                yield int(k[0])


def _start(
    planes: BendingPlanes, state: Equilibrium, slack: Floats, kind: type[np.floating] = np.float64
) -> _Iterate:
    slopes = planes.first_order_slopes(state).astype(kind, copy=False)
    unknowns = np.zeros((planes.drive.shape[1], slopes.shape[1]))
    mean = state.forces[:, AXIAL].copy()
    return _Iterate(unknowns, mean, slopes, np.zeros_like(slopes), slack.copy())


def _solve_alone(planes: BendingPlanes, now: _Iterate, state: Equilibrium, loose: Bools) -> State:
    """Solve one combination, on a tangent stiffness that follows its own axial forces."""
    variation = planes.variation(state.factors)
    for attempt in range(OWN_TANGENTS):
        tangent = tangent_at(planes, planes.axial(now.mean, variation)[:, 0])
        if not tangent or not (attempt or tangent.ties.hold_without(loose)):
            return State.UNSTABLE
        solved, unbounded = _iterate(tangent, now, state, OWN_STEPS)
        if solved[0] or unbounded[0]:
            return State.SOLVED if solved[0] else State.UNSTABLE
    return State.NOT_CONVERGED


def _iterate(
    tangent: Tangent, now: _Iterate, state: Equilibrium, steps: int
) -> tuple[Bools, Bools]:
    """Iterate each column while it improves.

    Return which of them converged, and in which the slack of the ties grew without bound.
    """
    planes, ties, kind = tangent.planes, tangent.ties, now.slopes.dtype
    tolerance = CONVERGED if kind == np.float64 else CONVERGED_IN_SINGLE
    # The shears are weighted, so their squares add up to an integral along the members.
    allowed = (tolerance * state.largest) ** 2 * planes.loading.structure.segments.lengths.mean()
    solved, unbounded = np.zeros((2, len(allowed)), dtype=bool)
    errors = np.full((2, len(allowed)), np.inf)
    variation = planes.variation(state.factors)
    variation = None if variation is None else variation.astype(kind, copy=False)
    whole, columns, active = now, np.arange(len(allowed)), np.ones(len(allowed), dtype=bool)
    room = np.empty((3, *now.slopes.shape), kind)  # Fresh memory costs more than the arithmetic.
    for count in range(steps):
        missing = planes.axial(now.mean.astype(kind, copy=False), variation, room[2])
        missing *= now.slopes
        missing -= now.shears
        error = np.einsum("pk,pk->k", missing, missing)
        solved[columns] |= active & (error <= allowed[columns])
        active &= ~solved[columns] & (error < errors[count % 2, columns] / 4)
        errors[count % 2, columns] = error
        if not active.any():
            break
        if 3 * active.sum() <= len(active):  # The few that are left go on by themselves.
            if now is not whole:
                whole.put(columns, now)
            left = np.flatnonzero(active)
            now, missing = now.columns(left), missing.take(left, axis=1)
            variation = None if variation is None else variation.take(left, axis=1)
            columns, active, room = columns[left], active[left], np.empty((3, *missing.shape), kind)
        elif not active.all():
            missing *= active.astype(kind)
        step = tangent.step(missing)
        if len(ties):
            trial = now.mean[ties.segments] / ties.roots + ties.forces(step)
            slack, lost = ties.settle(trial * active, now.slack, state.largest[columns])
            change = (slack - now.slack) * ~lost
            unbounded[columns] |= lost
            active &= ~lost
            step += ties.motions @ change
            now.slack += change
            now.mean[ties.segments] += ties.roots * change
        slopes = tangent.slopes(step, missing, room)
        now.unknowns += step
        now.mean += planes.loading.structure.stretch @ step
        now.slopes += slopes
        slopes *= tangent.axial
        now.shears += slopes
        now.shears += missing
    if now is not whole:
        whole.put(columns, now)
    return solved, unbounded
