"""What must hold for any set of combinations, in first and in second order."""

from dataclasses import replace

import numpy as np
import pytest

from benchmarks.solver_frames import building, problem
from calculista.solvers import Loads, SpreadLoad, State, buckling, second_order, solve_combinations
from tests.solvers.frames import (
    FIXED,
    PIN,
    assert_close,
    cases,
    chain,
    frame,
    loads,
    random_problem,
)

ORDERS = pytest.mark.parametrize("second", [False, True])
COLUMN = frame([(0, 0), (0, 5)], chain(1), {0: FIXED})


@ORDERS
@pytest.mark.parametrize("bays_y", [0, 2])
def test_rows_together_are_as_rows_alone(bays_y, second):
    model, given, factors = problem(building(6, 2, bays_y))
    factors = factors * np.linspace(0.1, 8, len(factors))[:, None]
    together = solve_combinations(model, given, factors, second_order=second)
    critical = buckling(model, given, factors).factors
    for row in range(3, len(factors), 8):
        alone = solve_combinations(model, given, factors[[row]], second_order=second)
        assert alone.states[0] is together.states[row]
        if alone.solved[0]:
            assert_close(together.end_forces[row], alone.end_forces[0], digits=6)
        assert_close(buckling(model, given, factors[[row]]).factors, critical[row], digits=6)


@pytest.mark.parametrize("plane", [True, False])
@pytest.mark.parametrize("seed", range(3))
def test_units_do_not_matter(seed, plane):
    """From kN and m to N and mm."""
    model, given = random_problem(seed, plane)
    given = replace(given, points=(), spreads=())
    force, move = np.repeat([1e3, 1e6], 3), np.repeat([1e3, 1], 3)
    scales = {"EA": 1e3, "GAx": 1e3, "GAy": 1e3, "EIx": 1e9, "EIy": 1e9, "GJ": 1e9}
    scales |= {"nodes": 1e3, "springs": force / move}
    other = replace(model, **{name: getattr(model, name) * by for name, by in scales.items()})
    converted = Loads(given.nodal * force, settlements=given.settlements * move)
    one, two = (model, given, [[1.4, 1], [1, 0]]), (other, converted, [[1.4, 1], [1, 0]])
    forces = solve_combinations(*two).end_forces / force
    assert_close(forces, solve_combinations(*one).end_forces, digits=8)
    assert_close(buckling(*two).factors, buckling(*one).factors, digits=6)


@pytest.mark.parametrize("seed", range(3))
def test_every_node_balances_with_inner_nodes_off_their_chords(seed):
    rng = np.random.default_rng(seed)
    nodes = np.array([(0, 0, 0), (0, 0, 2), (0, 0, 5), (4, 1, 5), (4, 1, 3), (4, 1, 0)], float)
    nodes[[1, 4], :2] += rng.uniform(-2e-3, 2e-3, (2, 2))
    members = [(0, 1, 2), (2, 3), (5, 4, 3), (1, 4)]
    model = frame(nodes, members, {0: FIXED, 5: FIXED}, plane=False)
    nodal = rng.normal(size=(1, 6, 6)) - [0, 0, 30, 0, 0, 0]
    result = solve_combinations(model, Loads(nodal, uniform=rng.normal(size=(1, 4, 3))), [[1]])
    total = nodal[0] + result.reactions[0]
    ends = np.array([(0, 1), (1, 2), (2, 3), (5, 4), (4, 3), (1, 4)])
    np.subtract.at(total, ends, result.segment_forces[0])
    assert_close(total, 0, 100)
    assert_close(result.end_forces[0, 2], result.segment_forces[0, [3, 4], [0, 1]])
    assert_close(result.resisted, -result.applied)


def test_uniform_loads_are_spread_loads():
    model, given, factors = problem(building(2, 2))
    spreads = [
        SpreadLoad(case, m, 0, model.lengths[m], q, q)
        for case, row in enumerate(given.uniform)
        for m, q in enumerate(row)
    ]
    other = solve_combinations(model, Loads(given.nodal, spreads=spreads), factors)
    assert_close(solve_combinations(model, given, factors).end_forces, other.end_forces)


@pytest.mark.parametrize("places", [np.linspace(0, 5, 301), [0, 4.999, 5]], ids=["many", "tiny"])
def test_short_segments_cost_no_accuracy(places):
    """H tan(kL) / k at half the Euler load."""
    top, P = len(places) - 1, np.pi**2 * 5000 / 200
    column = frame([(0, z) for z in places], chain(top), {0: FIXED})
    given = loads(column, {(top, "uz"): -P, (top, "ux"): 1})
    k, result = np.sqrt(P / 5000), solve_combinations(column, given, [[1]])
    assert_close(result.reactions[0, 0, 4], -np.tan(5 * k) / k, digits=4)
    assert_close(buckling(column, given, [[1]]).factors, [2], digits=4)


@ORDERS
@pytest.mark.parametrize("seed", range(4))
def test_an_x_braced_tower_stands_under_uneven_gravity(seed, second):
    """Pinned throughout, so each of its twenty panels depends on ties that gravity slackens."""
    rng = np.random.default_rng(seed)
    nodes = [(x, y, 3 * z) for z in range(6) for x, y in [(0, 0), (4, 0), (4, 5), (0, 5)]]
    faces = [(z + i, z + (i + 1) % 4) for z in range(0, 20, 4) for i in range(4)]
    bars = [pair for a, b in faces for pair in ((a, a + 4), (a + 4, b + 4))]
    ties = [pair for a, b in faces for pair in ((a, b + 4), (b, a + 4))]
    tie = np.arange(80) >= 40
    EA = np.where(tie, 4e4, 1e6) * rng.uniform(1, 2, 80)
    model = frame(
        nodes, bars + ties, dict.fromkeys(range(4), PIN), plane=False, truss=True, ties=tie, EA=EA
    )
    given = cases(model, {(node, "uz"): -rng.uniform(50, 100) for node in range(4, 24)})
    result = solve_combinations(model, given, [[1]], second_order=second)
    assert result.states == (State.SOLVED,)
    assert result.slack.sum() >= 20
    assert_close(result.resisted, -result.applied)
    assert buckling(model, given, [[1]]).factors[0] > 5


@ORDERS
def test_ties_joined_where_they_cross(second):
    nodes = [(0, 0), (0, 3), (4, 3), (4, 0), (2, 1.5)]
    members = [(0, 1), (3, 2), (1, 2), (0, 4, 2), (3, 4, 1)]
    model = frame(nodes, members, {0: PIN, 3: PIN}, truss=True, ties=np.arange(5) > 2)
    given = cases(model, {(1, "uz"): -10, (2, "uz"): -10}, {(1, "ux"): 4})
    result = solve_combinations(model, given, [[1, 0], [1, 1]], second_order=second)
    assert result.solved.all()
    assert result.slack[:, 3:].tolist() == [[True, True], [False, True]]


def test_running_out_of_iterations_is_not_a_solution(monkeypatch):
    monkeypatch.setattr(second_order, "CONVERGED", np.nan)
    result = solve_combinations(COLUMN, loads(COLUMN, {(1, "uz"): -9, (1, "ux"): 1}), [[1]])
    assert result.states == (State.NOT_CONVERGED,)
    assert np.isnan(result.end_forces).all()


@ORDERS
@pytest.mark.parametrize(("count", "rows"), [(0, 0), (0, 2), (1, 0), (1, 2)])
def test_no_loads_and_no_rows(count, rows, second):
    asked = COLUMN, loads(COLUMN, cases=count), np.ones((rows, count))
    result = solve_combinations(*asked, second_order=second)
    assert result.states == (State.SOLVED,) * rows
    assert np.array_equal(result.end_forces, np.zeros((rows, 1, 2, 6)))
    assert np.array_equal(result.diagram(0).force_range(), np.zeros((2, rows, 6)))
    assert buckling(*asked).factors.tolist() == [np.inf] * rows


@pytest.mark.parametrize("analysis", [solve_combinations, buckling])
def test_bad_requests(analysis):
    with pytest.raises(ValueError, match="shape"):
        analysis(COLUMN, loads(COLUMN), [1])
    with pytest.raises(ValueError, match="finite"):
        analysis(COLUMN, loads(COLUMN), [[np.nan]])
    with pytest.raises(ValueError, match="multiple of 90"):
        analysis(replace(COLUMN, roll=[0.5]), loads(COLUMN), [[1]])
