"""This module solves combinations, and explains those that the frame cannot carry."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

import numpy as np

from calculista.analysis.frame.forces import FrameForces, frame_forces
from calculista.analysis.frame.lines import bending_directions
from calculista.analysis.frame.model import FrameModel
from calculista.language import Message
from calculista.language.progress import progress
from calculista.loading.combinations import Combination
from calculista.solvers import (
    Buckling,
    Floats,
    Frame,
    Response,
    State,
    buckling_of,
    solve_loaded,
    unstable_rows,
)


@dataclass(frozen=True)
class Unsolved:
    """A combination that has no forces, with the cause."""

    combination: Combination
    critical_factor: float
    cause: Message
    unstable: bool = True  # If False, the frame stands and only the method has no answer.

    @property
    def message(self) -> Message:
        """The sentence that tells the engineer about it."""
        values = {
            "name": self.combination.name,
            "cause": self.cause,
            "factor": self.critical_factor,
        }
        if not self.unstable:
            return Message("{name} has no result: {cause} (critical factor {factor})", **values)
        return Message("unstable in {name}: {cause} (critical factor {factor})", **values)


def diagnose_failures(
    model: FrameModel, combinations: Sequence[Combination], response: Response, factors: Floats
) -> Iterator[Unsolved]:
    """Yield the cause of each combination's failure, given the critical factors.

    One that the solver did solve, in first order, has failed because it is not stable.
    """
    for row, (combination, state) in enumerate(zip(combinations, response.states, strict=True)):
        if row in response.mechanisms:
            free = response.mechanisms[row]
            cause = Message(
                "its slack ties leave node {node} free in {direction}",
                node=list(model.project.nodes)[free.node],
                direction=free.dof,
            )
        elif factors[row] <= 1 or state is State.SOLVED:
            cause = Message("the loads reach the elastic critical load")
        elif state is State.UNSTABLE:
            cause = Message("sway shifts the axial forces until the frame buckles")
        else:
            cause = Message("the second-order analysis does not converge")
        yield Unsolved(combination, float(factors[row]), cause)


def equivalent_K(frame: Frame, buckling: Buckling, row: int) -> dict[int, dict[str, float]]:
    """Return the effective length factors that a buckling mode implies, by member.

    K is that which makes a compressed member's force at buckling its Euler load.
    """
    found = {}
    for m in np.flatnonzero((buckling.compression[row] > 0) & ~frame.truss).tolist():
        inertias = {
            f"K{axis}": getattr(frame, f"EI{axis}")[m] for axis in bending_directions(frame, m)
        }
        force, length = buckling.compression[row, m], frame.lengths[m]
        found[m] = {key: math.pi / length * math.sqrt(EI / force) for key, EI in inertias.items()}
    return found


# Each unstable combination takes factorisations of its own, and one is enough to fail a frame.
# So above this many combinations, the analysis stops at the first few unstable ones.
MANY_COMBINATIONS, _MOST_UNSTABLE = 256, 8
_NOT_FAILED = (State.SOLVED, State.SKIPPED)


def solve_frame(
    model: FrameModel,
    stiffness: float,
    combinations: Sequence[Combination],
    second_order: bool,
    stable: bool = False,
) -> tuple[FrameForces | None, list[Unsolved]]:
    """Return the forces of the combinations that the frame carries, and those that it does not.

    Second order always proves stability, and first order does if `stable` is set. A combination in
    neither result was skipped after others proved unstable.
    """
    if not combinations:
        return None, []
    weights, patience = (
        model.weights(combinations),
        _MOST_UNSTABLE if len(combinations) > MANY_COMBINATIONS else None,
    )
    with progress(Message("Solving combinations"), len(weights)) as advance:
        response = solve_loaded(
            loaded := model.loaded(stiffness),
            weights,
            second_order=second_order,
            max_failures=patience,
            on_rows=advance,
        )
        lost = [k for k, state in enumerate(response.states) if state not in _NOT_FAILED]
        if stable and not second_order:
            lost += islice(unstable_rows(loaded, weights), patience)
    if not lost:
        return frame_forces(model, combinations, response), []

    kept = np.setdiff1d(np.flatnonzero(response.solved), lost)
    if patience and len(lost) >= patience and not second_order:
        kept = kept[:0]  # The proof may not have reached them.
    failed = np.sort(lost)[:patience]
    factors = buckling_of(loaded, weights[failed]).factors
    unsolved = diagnose_failures(
        model, [combinations[k] for k in failed], response.rows(failed), factors
    )
    forces = frame_forces(model, [combinations[k] for k in kept], response.rows(kept))
    return forces if len(kept) else None, list(unsolved)
