"""Tension-only ties, against statics and against the same frame with its slack ties left out."""

from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from calculista.solvers import Loads, Mechanism, State, buckling, solve, solve_combinations
from tests.solvers.frames import FIXED, PIN, N, assert_close, cases, frame, loads, uniform

B, H, TIE = 4.0, 3.0, 2e4
SWAY = 1 / (5**3 / (TIE * B**2) + H * (H / B) ** 2 / 1e6)  # With one tie and a rigid beam.
ORDERS = pytest.mark.parametrize("second_order", [False, True])


def panel(ties=((0, 2), (3, 1))):
    """Three pinned bars, braced; the cases are gravity, and wind towards +X."""
    members = [(0, 1), (3, 2), (1, 2), *ties]
    model = frame(
        [(0, 0), (0, H), (B, H), (B, 0)],
        members,
        {0: PIN, 3: PIN},
        truss=True,
        ties=np.arange(len(members)) > 2,
        EA=[1e6, 1e6, 1e11, *[TIE] * len(ties)],
    )
    return model, cases(model, {(1, "uz"): -100, (2, "uz"): -100}, {(1, "ux"): 1})


def axial(result, members):
    return np.transpose([result.diagram(m).forces([0])[:, 0, N] for m in members])


def test_strut_between_two_ties():
    """The statics of the tip: −100, 10 √101 = 100.499 and 0."""
    nodes, supports = [(0, 0), (100, 0), (0, 10), (0, -10)], {0: PIN, 2: PIN, 3: PIN}
    model = frame(nodes, [(0, 1), (2, 1), (3, 1)], supports, truss=True, ties=[False, True, True])
    given = loads(model, {(1, "uz"): -10})
    result = solve_combinations(model, given, [[1], [-1]], second_order=False)
    assert_close(axial(result, range(3)), [[-100, 10 * 101**0.5, 0], [-100, 0, 10 * 101**0.5]])
    assert result.slack.tolist() == [[False, False, True], [False, True, False]]
    with pytest.raises(ValueError, match="do not superpose"):
        solve(model, given)


@ORDERS
def test_gravity_alone_leaves_an_x_slack_and_standing(second_order):
    result = solve_combinations(*panel(), [[1, 0], [0, 0]], second_order=second_order)
    assert result.solved.all()
    assert_close(axial(result, range(5)), [[-100, -100, 0, 0, 0], [0] * 5])
    assert_close(result.displacements[:, :, 0], 0, 1e-3)


@pytest.mark.parametrize("wind", [10, -10, 1e-4, -1e-4])
def test_the_panel_sways_through_its_gap_and_leans_on_one_tie(wind):
    """The columns shorten by 100 H / EA, so a tie tightens after a sway of H/B times that."""
    first = abs(wind) / SWAY + 100 * H / 1e6 * H / B
    for second_order, sway in ((False, first), (True, first / (1 - 200 / H / SWAY))):
        result = solve_combinations(*panel(), [[1, wind]], second_order=second_order)
        assert_close(result.displacements[0, 1, 0], np.sign(wind) * sway, digits=3)
        assert result.slack[0, 3:].tolist() == [wind < 0, wind > 0]
        assert_close(result.resisted, -result.applied)


def test_an_x_buckles_with_one_tie_whether_or_not_it_is_taut():
    result = buckling(*panel(), [[1, 0], [1, 1e-3], [1, -1e-3]])
    assert_close(result.factors, [SWAY * H / 200] * 3, digits=5)
    assert_close(result.mode(0).displacements[0, 1:3, 0], [1, 1], digits=3)
    factors = result.factors[0] * np.array([[0.99, 0], [1.01, 0], [1.01, 1e-3]])
    states = solve_combinations(*panel(), factors).states
    assert states == (State.SOLVED, State.UNSTABLE, State.UNSTABLE)


@ORDERS
def test_a_lone_slack_diagonal_is_a_mechanism_in_that_row_only(second_order):
    factors = [[1, 10], [1, -10], [1, 0], [0, 5]]
    result = solve_combinations(*panel([(0, 2)]), factors, second_order=second_order)
    assert result.states == (State.SOLVED, State.MECHANISM, State.MECHANISM, State.SOLVED)
    assert {row: each.dof for row, each in result.mechanisms.items()} == {1: "ux", 2: "ux"}
    assert np.isnan(result.end_forces[1:3]).all()
    assert_close(axial(result, [3])[3], [5 * 5 / B], digits=2 if second_order else 9)
    assert buckling(*panel([(0, 2)]), factors).factors[1:3].tolist() == [0, 0]


def test_a_frame_that_taut_ties_cannot_hold_is_refused_whole():
    with pytest.raises(Mechanism):
        solve_combinations(*panel([(0, 3)]), [[1, 0]])


def test_a_lone_slack_diagonal_does_not_stiffen_a_rigid_frame():
    nodes, members = [(0, 0), (0, H), (B, H), (B, 0)], [(0, 1), (3, 2), (1, 2)]
    bare = frame(nodes, members, {0: PIN, 3: PIN})
    tied = frame(nodes, [*members, (0, 2)], {0: PIN, 3: PIN}, ties=np.arange(4) == 3)
    given = loads(bare, {(1, "uz"): -100, (2, "uz"): -100})
    assert_close(
        buckling(tied, given, [[1]]).factors, buckling(bare, given, [[1]]).factors, digits=6
    )


@ORDERS
@pytest.mark.parametrize(("angles", "stands"), [((0, 120, 240), True), ((0, 80, 160), False)])
def test_slack_guys_hold_a_mast_only_if_they_surround_it(angles, stands, second_order):
    anchors = [(4 * np.cos(a), 4 * np.sin(a), 0) for a in np.radians(angles)]
    mast = frame(
        [(0, 0, 0), *anchors, (0, 0, 10)],
        [(i, 4) for i in range(4)],
        dict.fromkeys(range(4), PIN),
        plane=False,
        truss=True,
        ties=np.arange(4) > 0,
    )
    given = loads(mast, {(4, "uz"): -10})
    result = solve_combinations(mast, given, [[1]], second_order=second_order)
    assert result.states == (State.SOLVED if stands else State.MECHANISM,)


def test_a_slack_tie_still_hands_its_weight_to_its_nodes():
    model, given = panel()
    heavy = replace(given, spreads=[uniform(m, 5, (0, 0, -1)) for m in (3, 4)])
    result = solve_combinations(model, heavy, [[1, 10]], second_order=False)
    assert_close(result.resisted[0, 2], 210)
    assert_close(np.array(result.diagram(4).force_range())[:, 0, N], 0, 1)


@pytest.mark.parametrize("seed", range(6))
def test_random_ties_against_trying_every_set(seed):
    """The one set whose ties all pull, and whose other ties all shorten."""
    rng = np.random.default_rng(seed)
    nodes = np.array([(x, 0, z) for z in (0, 3, 6) for x in (0, 4)]) + rng.random((6, 3)) * [
        1,
        0,
        1,
    ]
    bars, ties = (
        [(0, 2), (2, 4), (1, 3), (3, 5), (2, 3), (4, 5)],
        [(0, 3), (1, 2), (2, 5), (3, 4), (0, 5)],
    )
    supports, nodal = {0: FIXED, 1: PIN}, rng.normal(size=(12, 6, 6)) * [1, 0, 9, 0, 1, 0]
    model = frame(nodes, bars + ties, supports, ties=np.arange(11) > 5)
    result = solve_combinations(model, Loads(nodal), np.eye(12), second_order=False)
    start, end = np.transpose(ties)
    found = np.zeros(12, dtype=int)
    for taut in product([False, True], repeat=5):
        kept = bars + [tie for tie, keep in zip(ties, taut, strict=True) if keep]
        trial = solve(frame(nodes, kept, supports, truss=np.arange(len(kept)) > 5), Loads(nodal))
        moves = trial.displacements[..., :3]
        longer = ((moves[:, end] - moves[:, start]) * (nodes[end] - nodes[start])).sum(axis=2) > 0
        for row in np.flatnonzero((longer == taut).all(axis=1)):
            found[row] += 1
            assert_close(result.displacements[row], trial.displacements[row])
            assert (result.slack[row, 6:] != taut).all()
    assert (found == 1).all()
