"""The analyses of a frame: of load cases, which superpose, and of combinations, which may not."""

from collections.abc import Callable, Iterator
from itertools import islice

import numpy as np
from numpy.typing import ArrayLike

from calculista.solvers.arrays import blocks, require
from calculista.solvers.buffer import ResultBuffer
from calculista.solvers.equilibrium import require_no_spin
from calculista.solvers.first_order import FirstOrder
from calculista.solvers.frame import Frame
from calculista.solvers.loaded import LoadedFrame
from calculista.solvers.loads import Loads
from calculista.solvers.recovery import Recovery
from calculista.solvers.second_order import MAX_DOUBLE_VALUES, SecondOrder, State
from calculista.solvers.solution import Response, Solution


def solve(frame: Frame, loads: Loads) -> Solution:
    """Solve every load case on one factorisation, or raise Mechanism."""
    require(~frame.ties, "cases do not superpose in a frame with ties: use solve_combinations")
    loaded = LoadedFrame(frame, loads)
    require_no_spin(loaded.cases, np.arange(len(loads.nodal)))
    return Solution(Recovery(loaded.cases))


def solve_combinations(
    frame: Frame,
    loads: Loads,
    factors: ArrayLike,
    *,
    second_order: bool = True,
    max_failures: int | None = None,
    on_rows: Callable[[int], object] = lambda count: None,
) -> Response:
    """Solve each combination, in second order by default, letting compressed ties go slack.

    `factors` has a row for each combination and a column for each load case. Once `max_failures`
    rows have failed in second order, the rest are skipped. `on_rows` is told how many more rows are
    done. A frame that is a mechanism with all its ties taut raises Mechanism.
    """
    return solve_loaded(
        LoadedFrame(frame, loads, factors),
        factors,
        second_order=second_order,
        max_failures=max_failures,
        on_rows=on_rows,
    )


def solve_loaded(
    loaded: LoadedFrame,
    factors: ArrayLike,
    *,
    second_order: bool = True,
    max_failures: int | None = None,
    on_rows: Callable[[int], object] = lambda count: None,
    precise: bool = False,
) -> Response:
    """Do as `solve_combinations` does, on a frame that is assembled already.

    With `precise`, second order keeps double precision however many results there are.
    """
    first = FirstOrder(loaded, factors)
    if second_order:
        return _second_order_response(first, SecondOrder(first, precise), max_failures, on_rows)
    return first_order_response(first)


def anticipate(loaded: LoadedFrame, factors: ArrayLike) -> None:
    """Factorise once what several second-order analyses of combinations like these can share."""
    second = SecondOrder(FirstOrder(loaded, factors))
    if second.planes is loaded.planes:
        loaded.shared = second.to_share()


def first_order_response(first: FirstOrder) -> Response:
    """Return the results of combinations that have been solved in first order."""
    states = tuple(State.SOLVED if held else State.MECHANISM for held in first.solvable)
    if not len(first.ties):
        taut = np.zeros((len(first.cases.forces), len(first)), dtype=bool)
        return Response(Recovery(first.cases, None, taut, first.weights), states, {})
    buffer = ResultBuffer(
        first, None, len(first) * first.cases.forces[..., :1].size > MAX_DOUBLE_VALUES
    )
    for rows in blocks(np.flatnonzero(first.solvable), first.cases.forces[..., :1].size):
        buffer.enter(rows, first.state(rows), first.slack[:, rows], None)
    return Response(buffer.finish(first.solvable), states, first.mechanisms)


def _second_order_response(
    first: FirstOrder,
    second: SecondOrder,
    max_failures: int | None,
    on_rows: Callable[[int], object],
) -> Response:
    buffer = ResultBuffer(first, second.planes, second.single)
    states = [State.SKIPPED if held else State.MECHANISM for held in first.solvable]

    def failures() -> Iterator[tuple[int, State]]:
        for rows in first.groups():
            yield from second.failures(rows, buffer.enter)
            # Only now are the others proved stable.
            for k in rows:
                states[k] = State.SOLVED if states[k] is State.SKIPPED else states[k]
            on_rows(len(rows))

    for k, state in islice(failures(), max_failures):
        states[k] = state
    solved = np.array([state is State.SOLVED for state in states], dtype=bool)
    return Response(buffer.finish(solved), tuple(states), first.mechanisms)
