"""What is refused as a mechanism, and what only looks like one."""

import pickle

import numpy as np
import pytest

from calculista.solvers import Mechanism, solve
from tests.solvers.frames import (
    EA,
    EIX,
    EIY,
    FIXED,
    GJ,
    PIN,
    ROLLER,
    N,
    assert_close,
    chain,
    down,
    frame,
    loads,
    rotation,
    uniform,
)


def refusal(model, *given, **named):
    with pytest.raises(Mechanism) as caught:
        solve(model, loads(model, *given, **named))
    return caught.value.node, caught.value.dof


@pytest.fixture(params=range(10))
def skew(request):
    """Builds a space frame turned at random, in random units; gives it with its rotation."""
    rng = np.random.default_rng(request.param)
    turn, (length, force) = rotation(rng), 10 ** rng.uniform(-6, 6, 2)

    def build(nodes, members, supports, **given):
        spread = 10 ** rng.uniform(-1, 1, len(members))
        bending = force * length**2 * spread
        stiff = {"EA": EA * force * spread, "EIx": EIX * bending, "EIy": EIY * bending}
        nodes = (np.array(nodes) + 30) @ turn.T * length
        return frame(nodes, members, supports, plane=False, GJ=GJ * bending, **stiff, **given), turn

    return build


def line(count):
    return np.outer(np.linspace(0, 10, count + 1), [1, 0, 0])


@pytest.mark.parametrize("count", [1, 7, 100])
def test_unsupported(skew, count):
    assert refusal(skew(line(count), chain(count), {})[0])[1] in PIN


@pytest.mark.parametrize("count", [2, 100])
def test_three_hinges_in_line(skew, count):
    hinges = np.zeros((count, 2))
    hinges[count // 2, 0] = True
    model, _ = skew(line(count), chain(count), {0: PIN, count: PIN}, hinges=hinges)
    node, dof = refusal(model)
    assert node == count // 2
    assert dof in PIN


def test_a_flap_on_a_slender_cantilever(skew):
    hinges = np.zeros((100, 2))
    hinges[-1, 0] = True
    assert refusal(skew(line(100), chain(100), {0: FIXED}, hinges=hinges)[0])[0] == 100


def test_a_slender_cantilever_stands(skew):
    model, _ = skew(line(100), chain(100), {0: FIXED})
    assert_close(solve(model, loads(model, {(100, "uz"): -1})).reactions[0, 0, :3], [0, 0, 1])


def test_a_bent_frame_swings_about_its_pins(skew):
    model, _ = skew([(0, 0, 0), (4, 0, 1), (9, 0, 0)], chain(2), {0: PIN, 2: PIN})
    assert refusal(model)[0] == 1


@pytest.mark.parametrize("members", [chain(4), [range(5)]])
def test_a_beam_may_spin_between_pins_unless_twisted(skew, members):
    model, turn = skew(line(4), members, {0: PIN, 4: PIN})
    given = loads(model)
    given.nodal[0, 2, :3] = turn[:, 2]
    result = solve(model, given)
    assert_close(result.reactions[0, [0, 4], :3], [-turn[:, 2] / 2] * 2)
    rotations = result.displacements[0, :, 3:]
    assert_close(rotations @ turn[:, 0], 0, np.abs(rotations).max())

    given.nodal[0, 2, 3:] = turn[:, 0] * model.lengths[0] * 1e-6
    with pytest.raises(Mechanism) as caught:
        solve(model, given)
    assert caught.value.dof in ("rx", "ry", "rz")


@pytest.mark.parametrize("release", ["hinges", "truss"])
def test_tripod(skew, release):
    feet = [(3, 0, 0), (-1.5, 1.5 * 3**0.5, 0), (-1.5, -1.5 * 3**0.5, 0)]
    bars, supports = [(0, 3), (1, 3), (2, 3)], dict.fromkeys(range(3), PIN)
    model, turn = skew([*feet, (0, 0, 4)], bars, supports, **{release: True})
    given = loads(model)
    given.nodal[0, 3, :3] = -12 * turn[:, 2]
    result = solve(model, given)
    assert_close([result.diagram(i).forces([0])[0, 0, N] for i in range(3)], [-5] * 3)
    assert refusal(model, {(3, "ry"): 1})[1] in ("rx", "ry", "rz")


def test_a_hinged_joint_takes_torque_only_along_its_members(skew):
    model, turn = skew(line(2), chain(2), {0: FIXED, 2: FIXED}, hinges=[(0, 1), (1, 0)])
    given = loads(model)
    given.nodal[0, 1, 3:] = turn[:, 0]
    assert_close(solve(model, given).reactions[0, :, 3:].sum(axis=0), -turn[:, 0])
    given.nodal[0, 1, 3:] = turn[:, 1]
    with pytest.raises(Mechanism) as caught:
        solve(model, given)
    assert caught.value.node == 1


def test_portal_with_four_hinges_sways():
    nodes, hinges = [(0, 0), (0, 4), (6, 4), (6, 0)], [(0, 0), (1, 1), (0, 0)]
    portal = frame(nodes, chain(3), {0: PIN, 3: PIN}, hinges=hinges)
    assert refusal(portal, spreads=[uniform(1, 6, down(1))]) in [(1, "ux"), (2, "ux")]


@pytest.mark.parametrize("rise", [0, 1e-200, 1e-17, 0.005])
def test_an_unbraced_node_of_a_truss_member(rise):
    bar = frame([(0, 0), (5, rise), (10, 0)], [(0, 1, 2)], {0: PIN, 2: PIN}, truss=True)
    assert refusal(bar) == (1, "uz")


@pytest.mark.parametrize("rise", [1e-200, 1e-17, 1e-10])
def test_round_off_is_not_stiffness(rise):
    bars = frame([(0, 0), (5, rise), (10, 0)], chain(2), {0: PIN, 2: PIN}, truss=True)
    assert refusal(bars) == (1, "uz")


def test_a_node_off_the_chord_is_not_a_lever():
    beam = frame([(0, 0), (5, 0.005), (10, 0)], [(0, 1, 2)], {0: PIN, 1: "ux"})
    assert refusal(beam) == (2, "uz")


def test_a_node_on_no_member():
    assert refusal(frame([0, 5, 9], chain(1), {0: FIXED, 2: ROLLER})) == (2, "ux")


def test_a_moment_on_a_truss_joint():
    bar = frame([0, 5], chain(1), {0: PIN, 1: ROLLER}, truss=True)
    assert refusal(bar, {(1, "ry"): 1}) == (1, "ry")


def test_a_frame_with_no_cases_is_still_checked():
    assert refusal(frame([0, 5], chain(1), {0: PIN}), cases=0) == (1, "uz")


def test_the_exception_crosses_processes():
    copy = pickle.loads(pickle.dumps(Mechanism(3, "uz")))
    assert (copy.node, copy.dof, str(copy)) == (3, "uz", "mechanism: node 3 is free in uz")
