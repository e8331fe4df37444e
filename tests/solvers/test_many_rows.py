"""What is done to make thousands of rows quick must change no result."""

import numpy as np
import pytest

from calculista.solvers import (
    LoadedFrame,
    Mechanism,
    State,
    buckling,
    first_order,
    second_order,
    solve_combinations,
    structure,
    unstable_rows,
)
from tests.solvers.frames import PIN, assert_close, frame, loads, random_problem


def weights(count, seed=0, most=1.5):
    return np.random.default_rng(seed).uniform([0.2, -1.5], [most, 1.5], (count, 2))


@pytest.fixture
def small_groups(monkeypatch):
    monkeypatch.setattr(first_order, "ROWS_PER_GROUP", 12)


@pytest.fixture
def sparse(monkeypatch):
    return lambda: monkeypatch.setattr(structure, "is_better_sparse", lambda matrix: True)


@pytest.mark.parametrize("second_order", [False, True])
@pytest.mark.parametrize("seed", range(3))
def test_rows_solved_together_are_as_they_are_alone(small_groups, seed, second_order):
    problem, rows = random_problem(seed, plane=False), weights(200, seed)
    together = solve_combinations(*problem, rows, second_order=second_order)
    some = np.arange(0, 200, 40)
    for k in some:
        alone = solve_combinations(*problem, rows[[k]], second_order=second_order)
        assert (together.slack[k] == alone.slack[0]).all()
        for name in ("displacements", "reactions", "end_forces"):
            assert_close(getattr(together, name)[k], getattr(alone, name)[0], digits=7)
        for m in (0, 7, -1 % len(problem[0].members)):
            many, one = together.diagram(m), alone.diagram(m)
            x = np.linspace(0, one.length, 7)
            scale = np.abs(alone.end_forces).max()
            assert_close(many.forces(x)[k], one.forces(x)[0], scale, digits=7)
            assert_close(many.displacements(x)[k], one.displacements(x)[0], digits=6)
            assert_close(many.rows([k]).force_range(), one.force_range(), scale, digits=6)
    assert_close(together.ends(7), together.end_forces[:, 7], digits=12)
    assert_close(together.rows(some).end_forces, together.end_forces[some], digits=12)


@pytest.mark.parametrize("count", [3, 200])
def test_the_bounds_hold_every_force_and_are_close(count):
    model, given = random_problem(1, plane=False)
    response = solve_combinations(model, given, weights(count))
    for m in range(len(model.members)):
        diagram = response.diagram(m)
        (low, high), (least, most) = diagram.force_bounds().mT, diagram.force_range()
        size = np.abs([least, most]).max(axis=(0, 1)) + 1e-6
        assert (np.array([least - low, high - most]) >= -1e-9 * size).all()
        assert (np.array([least - low, high - most]) <= 0.05 * size).all()


@pytest.mark.parametrize("seed", range(3))
def test_a_sparse_factor_gives_what_the_band_does(sparse, seed):
    problem, rows = random_problem(seed, plane=False), weights(14, seed)
    banded, critical = solve_combinations(*problem, rows), buckling(*problem, rows[:2]).factors
    sparse()
    assert_close(solve_combinations(*problem, rows).end_forces, banded.end_forces, digits=7)
    assert buckling(*problem, rows[:2]).factors == pytest.approx(critical, rel=3e-6)
    either_side = np.outer(critical[0] * np.array([0.999, 1.001]), rows[0])
    assert list(unstable_rows(LoadedFrame(*problem), either_side)) == [1]


def test_a_sparse_factor_finds_a_mechanism(sparse):
    sparse()
    model = frame(
        [(0, 0), (0, 3), (4, 3), (4, 0)], [(0, 1), (1, 2), (2, 3)], {0: PIN, 3: PIN}, truss=True
    )
    with pytest.raises(Mechanism, match="ux"):
        solve_combinations(model, loads(model), [[1]])


@pytest.fixture(scope="module")
def overloaded():
    """Forty rows, and which are past their critical load."""
    problem = random_problem(4, plane=True)
    rows = weights(40, most=1.6 * buckling(*problem, [[1, 0]]).factors[0])
    past = buckling(*problem, rows).factors <= 1
    assert 5 < past.sum() < 30
    return problem, rows, past


def test_a_shared_proof_passes_no_unstable_row(small_groups, overloaded):
    problem, rows, past = overloaded
    assert sorted(unstable_rows(LoadedFrame(*problem), rows)) == np.flatnonzero(past).tolist()
    response = solve_combinations(*problem, rows)
    assert response.solved.any()
    assert not response.solved[past].any()


def test_after_the_most_failures_nothing_unproved_is_called_solved(small_groups, overloaded):
    problem, rows, past = overloaded
    response = solve_combinations(*problem, rows, max_failures=2)
    assert sum(state not in (State.SOLVED, State.SKIPPED) for state in response.states) == 2
    assert not response.solved[past].any()
    assert np.isnan(response.displacements[~response.solved]).all()


def test_a_great_many_results_keep_seven_digits(monkeypatch):
    problem, rows = random_problem(2, plane=False), weights(5)
    exact = solve_combinations(*problem, rows)
    monkeypatch.setattr(second_order, "MAX_DOUBLE_VALUES", 0)
    kept = solve_combinations(*problem, rows)
    assert kept.end_forces.dtype == kept.diagram(0).forces(1).dtype == float
    assert_close(kept.end_forces, exact.end_forces, digits=6)
    assert_close(kept.reactions, exact.reactions, digits=6)
