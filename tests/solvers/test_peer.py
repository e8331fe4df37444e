"""Seeded random frames against OpenSeesPy."""

from dataclasses import replace

import numpy as np
import pytest

from calculista.solvers import buckling, solve_combinations
from tests.solvers.frames import MX, MY, T, assert_close, random_problem
from tests.solvers.opensees import analyse, critical_factor, extrapolated

FRAMES = pytest.mark.parametrize("plane", [True, False], ids=["plane", "space"])


@FRAMES
@pytest.mark.parametrize("second_order", [False, True])
@pytest.mark.parametrize("seed", range(6))
def test_forces_and_displacements(seed, plane, second_order):
    model, given = random_problem(seed, plane)
    factors = np.array([[1.4, 0.8], [1.0, -1.4]])
    result = solve_combinations(model, given, factors, second_order=second_order)
    assert_close(result.resisted, -result.applied)
    bending = np.flatnonzero(~model.truss)
    middles = [(result.diagram(m), [model.lengths[m] / 2]) for m in bending]
    for row, slack in enumerate(result.slack):
        runs = [analyse(model, given, factors[row], n, second_order, slack) for n in (16, 32)]
        nodes, ends, moves, moments = map(extrapolated, *runs)
        for part in (slice(3), slice(3, 6)):
            assert_close(result.displacements[row, :, part], nodes[:, part], digits=5)
            assert_close(result.end_forces[row, ..., part], ends[..., part], digits=5)
        assert_close([d.displacements(x)[row, 0] for d, x in middles], moves[bending], digits=5)
        ours = np.array([d.forces(x)[row, 0, [MX, MY, T]] for d, x in middles])
        assert_close(ours * [1, -1, -1], moments[bending], digits=5)

        # The peer was given our slack ties: it must find them, and only them, shortened.
        start, end = np.transpose(model.members)
        stretch = ((nodes[end, :3] - nodes[start, :3]) * model.chords).sum(axis=1)
        assert ((stretch < 0) == slack)[model.ties].all()


@FRAMES
@pytest.mark.parametrize("seed", range(4))
def test_critical_factors(seed, plane):
    model, given = random_problem(seed, plane, ties=False)
    given, factors = replace(given, settlements=0 * given.settlements), np.array([1.4, 0.8])
    expected = extrapolated(*(critical_factor(model, given, factors, n) for n in (8, 16)))
    assert_close(buckling(model, given, [factors]).factors, [expected], digits=3)
