"""Combinations that do not superpose: second order, slack ties, or both."""

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Floats
from .element import AXIAL
from .equilibrium import Equilibrium, solve_cases
from .first_order import FirstOrder, first_order, idle_ties, weights_of
from .frame import Frame
from .loads import Loads
from .recovery import Bowing, Recovery
from .second_order import State
from .second_order import second_order as iterate
from .solution import Response
from .structure import structure_of

UNBALANCED = 1e-10  # What a node may be left with, over the largest force.


def solve_combinations(
    frame: Frame, loads: Loads, factors: ArrayLike, *, second_order: bool = True
) -> Response:
    """A row for each of (k, c) factors. Raises Mechanism if the frame is one with all ties taut."""
    cases = solve_cases(structure_of(frame), loads)
    weights = weights_of(factors, len(cases.largest))
    if not second_order and not frame.ties.any():
        taut = np.zeros((len(cases.forces), weights.shape[1]), dtype=bool)
        return Response(Recovery(cases, None, taut, weights), (State.SOLVED,) * taut.shape[1], {})
    first = first_order(cases.combined(weights))
    if not second_order:
        return first_order_response(first)
    second = iterate(first)
    bowing = Bowing(second.strips, second.shears, second.couples)
    return _response(first, second.state, second.states, second.slack, bowing)


def first_order_response(first: FirstOrder) -> Response:
    states = [State.SOLVED if each else State.MECHANISM for each in first.standing]
    return _response(first, first.state, states, first.slack, None)


def _response(
    first: FirstOrder, state: Equilibrium, states: list[State], slack: Floats, bowing: Bowing | None
) -> Response:
    ties = first.ties
    if bowing or len(ties):
        state = state.balanced(UNBALANCED)
    idle = np.zeros(state.forces[:, AXIAL].shape, dtype=bool)
    idle[ties.segments] = idle_ties(ties, state.forces[:, AXIAL], slack, first.state.largest)
    state.forces[:, AXIAL][idle] = 0
    failed = np.array([each is not State.SOLVED for each in states], dtype=bool)
    if failed.any():
        blank = np.where(failed, np.nan, 1)
        state = replace(
            state,
            factors=state.factors * blank,
            displacements=state.displacements * blank,
            forces=state.forces * blank,
        )
    return Response(Recovery(state, bowing, idle & ~failed), tuple(states), first.mechanisms)
