"""A set of combinations, parted into those that the frame carries and those that it does not."""

from collections.abc import Sequence
from itertools import islice

import numpy as np

from calculista.design.combinations import Combination
from calculista.design.frame.buckling import Unsolved, unsolved_of
from calculista.design.frame.forces import Forces, forces_of
from calculista.design.frame.model import Model
from calculista.language import Message
from calculista.language.progress import progress
from calculista.solvers import Frame, State, buckled, buckling, solve_combinations

# Each unstable combination takes factorisations of its own, and one is enough to fail a frame.
# So of more than so many, the analysis stops at the first few that are.
MANY, _PATIENCE = 256, 8
_BLAMELESS = (State.SOLVED, State.SKIPPED)


def solved(
    model: Model,
    frame: Frame,
    combinations: Sequence[Combination],
    second_order: bool,
    stable: bool = False,
) -> tuple[Forces | None, list[Unsolved]]:
    """Second order proves stability; first order does if asked. Any in neither part was skipped."""
    if not combinations:
        return None, []
    weights, patience = model.weights(combinations), _PATIENCE if len(combinations) > MANY else None
    with progress(Message("Solving combinations"), len(weights)) as advance:
        response = solve_combinations(
            frame,
            model.loads,
            weights,
            second_order=second_order,
            patience=patience,
            on_rows=advance,
        )
        lost = [k for k, state in enumerate(response.states) if state not in _BLAMELESS]
        if stable and not second_order:
            lost += islice(buckled(frame, model.loads, weights), patience)
    if not lost:
        return forces_of(model, combinations, response), []

    kept = np.setdiff1d(np.flatnonzero(response.solved), lost)
    if patience and len(lost) >= patience and not second_order:
        kept = kept[:0]  # The proof may not have reached them.
    failed = np.sort(lost)[:patience]
    factors = buckling(frame, model.loads, weights[failed]).factors
    unsolved = unsolved_of(model, [combinations[k] for k in failed], response.rows(failed), factors)
    forces = forces_of(model, [combinations[k] for k in kept], response.rows(kept))
    return forces if len(kept) else None, list(unsolved)
