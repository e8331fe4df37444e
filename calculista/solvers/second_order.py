"""Equilibrium on the displaced shape.

Every iterate is in equilibrium with some shears g, and the iteration makes those equal N w. All
combinations first share one tangent, taken at their mean axial forces; those for which that is
slow start again, each on its own. Converging proves nothing: stability is proved afterwards.
"""

from dataclasses import dataclass, fields, replace
from enum import StrEnum

import numpy as np

from .arrays import Bools, Floats, Ints
from .bracing import loose_ties
from .element import AXIAL
from .equilibrium import Equilibrium
from .first_order import FirstOrder, idle_ties
from .strips import Strips
from .tangent import Tangent, elastic_tangent, stable, tangent_at

CONVERGED = 1e-9  # What g misses N w by, over the largest force.
SHARED_STEPS, OWN_STEPS, OWN_TANGENTS = 40, 6, 50
# A cell spans at most this many radians of the wave, and is halved at most so many times.
REACH, DEEPEST = 2.0, 10


class State(StrEnum):
    SOLVED = "solved"
    UNSTABLE = "unstable"
    NOT_CONVERGED = "not converged"
    MECHANISM = "mechanism"


@dataclass(eq=False)
class _Iterate:
    """k columns, which the iteration changes in place."""

    unknowns: Floats  # (e, k), from the first-order solution
    mean: Floats  # (s, k): axial forces
    slopes: Floats  # (p, k)
    shears: Floats  # (p, k)
    slack: Floats  # (t, k)

    def put(self, columns: Ints, other: "_Iterate") -> None:
        for field in fields(self):
            getattr(self, field.name)[:, columns] = getattr(other, field.name)


@dataclass(frozen=True, eq=False)
class SecondOrder:
    state: Equilibrium
    states: list[State]
    slack: Floats  # (t, k)
    strips: Strips
    shears: Floats  # (p, k)
    couples: Floats  # (strips, k)


def second_order(first: FirstOrder) -> SecondOrder:
    state, standing = first.state, first.standing
    strips = Strips(state.loading)
    before = strips.first_order_axial(state)
    extremes = np.column_stack([before.min(axis=1, initial=0), before.max(axis=1, initial=0)])
    if (finer := strips.refined(strips.halvings(extremes, REACH).clip(0, DEEPEST))) is not strips:
        strips, before = finer, finer.first_order_axial(state)

    now = _start(strips, state, first.slack)
    shared = tangent_at(strips, before @ standing / max(standing.sum(), 1))
    solved, _ = _iterate(shared or elastic_tangent(strips), now, state, standing, SHARED_STEPS)
    states = [State.SOLVED if each else State.MECHANISM for each in standing]
    for k in np.flatnonzero(standing & ~solved)[:, None]:
        alone = state.columns(k)
        own = _start(strips, alone, first.slack[:, k])
        states[k[0]] = _alone(strips, own, alone, first.loose[:, k[0]])
        now.put(k, own)

    # Stable under the first-order forces too, so that a critical factor of 1 or less never solves.
    rows = np.flatnonzero([each is State.SOLVED for each in states])
    after = strips.axial(now.mean, strips.variation(state.factors))
    loose, unheld = loose_ties(
        first.ties, idle_ties(first.ties, now.mean, now.slack, state.largest)
    )
    if len(rows) < len(states):
        before, after = before[:, rows], after[:, rows]
    stands = stable(strips, np.minimum(before, after), (first.loose | loose)[:, rows])
    for i, k in zip(np.flatnonzero(~stands), rows[~stands], strict=True):
        forces = np.stack([before[:, i], after[:, i]], axis=1)
        if not stable(strips, forces, np.stack([first.loose[:, k], loose[:, k]], axis=1)).all():
            states[k] = State.UNSTABLE
    for k in unheld.keys() & set(rows.tolist()):
        states[k] = State.UNSTABLE

    failed = np.flatnonzero([each is not State.SOLVED for each in states])
    now.unknowns[:, failed] = now.shears[:, failed] = 0
    now.slack[:, failed] = first.slack[:, failed]
    couples, deformations = strips.effects(now.shears)
    deformations[first.ties.segments, AXIAL] = (now.slack - first.slack) / first.ties.roots
    state = state.moved(now.unknowns, deformations)
    state = replace(state, external=state.external - strips.lean.T @ couples)
    return SecondOrder(state, states, now.slack, strips, now.shears, couples)


def _start(strips: Strips, state: Equilibrium, slack: Floats) -> _Iterate:
    slopes = strips.first_order_slopes(state)
    unknowns = np.zeros((strips.drive.shape[1], slopes.shape[1]))
    mean = state.forces[:, AXIAL].copy()
    return _Iterate(unknowns, mean, slopes, np.zeros(slopes.shape), slack.copy())


def _alone(strips: Strips, now: _Iterate, state: Equilibrium, loose: Bools) -> State:
    """One combination, on a tangent that follows its own axial forces."""
    variation = strips.variation(state.factors)
    for attempt in range(OWN_TANGENTS):
        tangent = tangent_at(strips, strips.axial(now.mean, variation)[:, 0])
        if not tangent or not (attempt or tangent.ties.hold_without(loose)):
            return State.UNSTABLE
        solved, endless = _iterate(tangent, now, state, np.array([True]), OWN_STEPS)
        if solved[0] or endless[0]:
            return State.SOLVED if solved[0] else State.UNSTABLE
    return State.NOT_CONVERGED


def _iterate(
    tangent: Tangent, now: _Iterate, state: Equilibrium, active: Bools, steps: int
) -> tuple[Bools, Bools]:
    """Step the active columns while they gain: which converged, and whose ties never held."""
    strips, ties = tangent.strips, tangent.ties
    structure = strips.loading.structure
    stretch = structure.stress[AXIAL::6]
    variation = strips.variation(state.factors)
    # The shears are weighted, so their squares add up to an integral along the members.
    allowed = (CONVERGED * state.largest) ** 2 * structure.segments.lengths.mean()
    solved, endless = np.zeros((2, len(active)), dtype=bool)
    errors = [np.inf, np.inf]
    room = np.empty((3, *now.slopes.shape))  # Fresh memory would cost more than the arithmetic.
    for _ in range(steps):
        missing = strips.axial(now.mean, variation, room[2])
        missing *= now.slopes
        missing -= now.shears
        error = np.einsum("pk,pk->k", missing, missing)
        solved |= active & (error <= allowed)
        active = active & ~solved & (error < errors[-2] / 4)
        errors.append(error)
        if not active.any():
            break
        if not active.all():
            missing *= active

        step = tangent.step(missing)
        if len(ties):
            trial = now.mean[ties.segments] / ties.roots + ties.forces(step)
            slack, lost = ties.settle(trial * active, now.slack, state.largest)
            change = (slack - now.slack) * ~lost
            endless, active = endless | lost, active & ~lost
            step += ties.motions @ change
            now.slack += change
            now.mean[ties.segments] += ties.roots * change
        slopes = tangent.slopes(step, missing, room)
        now.unknowns += step
        now.mean += stretch @ step
        now.slopes += slopes
        slopes *= tangent.axial
        now.shears += slopes
        now.shears += missing
    return solved, endless
