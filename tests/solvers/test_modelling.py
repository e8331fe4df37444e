"""Springs, settlements, temperature, point moments and diaphragms, against closed forms."""

from dataclasses import replace

import numpy as np
import pytest

from calculista.solvers import Mechanism, PointLoad, buckling, solve, solve_combinations
from tests.solvers.frames import (
    EA,
    EIX,
    EIY,
    FIXED,
    GJ,
    MX,
    MY,
    PIN,
    ROLLER,
    N,
    T,
    assert_close,
    by_node,
    chain,
    down,
    frame,
    loads,
    rotation,
    uniform,
)

L = 6.0


def test_a_spring_props_a_cantilever():
    """The prop takes (3qL/8) / (1 + 3EI/KL³)."""
    beam = frame([0, L], chain(1), {0: FIXED}, springs={(1, "uz"): 90})
    result = solve(beam, loads(beam, spreads=[uniform(0, L, down(4))]))
    prop = 3 * 4 * L / 8 / (1 + 3 * EIX / (90 * L**3))
    assert_close(result.reactions[0, :, 2], [4 * L - prop, prop])
    assert_close(result.displacements[0, 1, 2], -prop / 90)
    assert_close(result.resisted, -result.applied)


def test_springs_alone_hold_a_frame_and_a_truss_joint():
    springs = {(0, "ux"): 10, (0, "uz"): 20, (1, "uz"): 40, (1, "ry"): 5}
    bar = frame([0, L], chain(1), {}, truss=True, springs=springs)
    result = solve(bar, loads(bar, {(1, "ry"): 2}, [PointLoad(0, 0, L / 2, down(8))]))
    assert_close(result.displacements[0, :, [2, 4]], [[-0.2, -0.1], [0, 0.4]])


def test_settlement_of_a_fixed_end():
    """Moments 6EIδ/L² and shears 12EIδ/L³."""
    beam = frame([0, L], chain(1), {0: FIXED, 1: FIXED})
    result = solve(beam, loads(beam, settlements=[by_node(2, {(1, "uz"): -0.01})]))
    result = result.combined([[2]])
    moment = 6 * EIX * 0.02 / L**2
    assert_close(result.diagram(0).forces([0, L])[0, :, MX], [-moment, moment])
    assert_close(result.reactions[0, :, 2], [2 * moment / L, -2 * moment / L])
    assert_close(result.diagram(0).displacements([L / 2, L])[0, :, 2], [-0.01, -0.02])


def test_settlement_under_a_spring():
    beam = frame([0, L], chain(1), {0: FIXED}, springs={(1, "uz"): 90})
    result = solve(beam, loads(beam, settlements=[by_node(2, {(1, "uz"): -0.01})]))
    assert_close(result.reactions[0, 1, 2], -0.01 / (1 / 90 + L**3 / (3 * EIX)))


def test_a_settlement_tilts_a_loaded_column():
    """A base rotation θ acts as a side load Pθ: the base moment is Pθ tan(kL) / k."""
    column = frame([(0, 0), (0, L)], chain(1), {0: FIXED})
    given = loads(column, {(1, "uz"): -200}, settlements=[by_node(2, {(0, "ry"): 0.01})])
    k = np.sqrt(200 / EIX)
    result = solve_combinations(column, given, [[1]])
    assert_close(result.reactions[0, 0, 4], -2 * np.tan(k * L) / k, digits=8)


def test_temperature_moves_a_free_member_and_loads_a_held_one():
    warm = {"strains": [[3e-4]], "curvatures": [[[2e-3, 1e-3]]]}
    free = frame([0, 2, L], [(0, 1, 2)], {0: FIXED}, plane=False)
    diagram = solve(free, loads(free, **warm)).diagram(0)
    x = np.array([1, 2, 4, L])
    along = np.transpose([1e-3 * x**2 / 2, 2e-3 * x**2 / 2, 3e-4 * x])
    assert_close(diagram.displacements(x)[0], along @ free.axes[0])
    assert_close(diagram.forces(x), 0, EA * 3e-4)

    held = frame([0, L], chain(1), {0: FIXED, 1: FIXED}, plane=False)
    diagram = solve(held, loads(held, **warm)).diagram(0)
    assert_close(diagram.forces([2])[0, 0, [N, MX, MY]], [-EA * 3e-4, -EIX * 2e-3, -EIY * 1e-3])
    assert_close(diagram.displacements(x), 0, 1e-3)
    factor = buckling(held, loads(held, **warm), [[1]]).factors
    assert_close(factor, [4 * np.pi**2 * EIY / L**2 / (EA * 3e-4)], digits=6)


def test_a_couple_on_a_simple_span():
    beam = frame([0, L], chain(1), {0: PIN, 1: ROLLER}, truss=True)
    result = solve(beam, loads(beam, points=[PointLoad(0, 0, 2, (0, 0, 0), (0, 12, 0))]))
    assert_close(result.reactions[0, :, 2], [-2, 2])
    assert_close(result.diagram(0).forces([2, 2], [0, 1])[0, :, MX], [-4, 8])


def test_a_torque_between_fixed_ends():
    shaft = frame([0, L], chain(1), {0: FIXED, 1: FIXED}, plane=False)
    result = solve(shaft, loads(shaft, points=[PointLoad(0, 0, 2, (0, 0, 0), (9, 0, 0))]))
    assert_close(result.diagram(0).forces([1, 3])[0, :, T], [6, -3])


@pytest.mark.parametrize("second_order", [False, True])
@pytest.mark.parametrize("at", [0, 1.3, 2, 4.1, L])
def test_a_load_on_a_member_acts_as_it_would_on_a_node_there(at, second_order):
    rng = np.random.default_rng(0)
    axis, (force, moment) = rotation(rng)[0], rng.normal(size=(2, 3)) * 20

    def analysed(places, **given):
        supports = {0: FIXED, len(places) - 1: "ux rz"}
        nodes, path = np.outer(places, axis), range(len(places))
        model = frame(nodes, [path], supports, plane=False, GAx=4e3, GAy=9e3, roll=0.3)
        return solve_combinations(model, loads(model, **given), [[1]], second_order=second_order)

    places = sorted({0, 2, at, L})
    dofs = [(places.index(at), dof) for dof in FIXED.split()]
    one = analysed([0, 2, L], points=[PointLoad(0, 0, at, force, moment)])
    two = analysed(places, nodal=dict(zip(dofs, [*force, *moment], strict=True)))
    x = [0, 0.7, 1.7, 3, 5, L * (1 - 1e-12)]
    assert_close(one.diagram(0).forces(x), two.diagram(0).forces(x), 20, digits=7)
    assert_close(one.diagram(0).displacements(x), two.diagram(0).displacements(x), 0.01, digits=7)
    assert_close(one.reactions[0, [0, -1]], two.reactions[0, [0, -1]], digits=8)
    assert_close(one.resisted, -one.applied)


CORNERS = [(4, 3), (-4, 3), (-4, -3), (4, -3)]
KX, KY = 3 * EIX / L**3, 3 * EIY / L**3
TWIST = 4 * (KX * 3**2 + KY * 4**2 + GJ / L)


def table(supports=None, **given):
    """Four cantilevers under a rigid floor."""
    nodes = [(x, y, z) for z in (0, L) for x, y in CORNERS]
    held = dict.fromkeys(range(4), FIXED) | (supports or {})
    members = [(i, i + 4) for i in range(4)]
    return frame(nodes, members, held, plane=False, diaphragms=[range(4, 8)], **given)


def test_a_diaphragm_slides_and_turns_as_one():
    result = solve(table(), loads(table(), {(4, "ux"): 10}))
    turn = -30 / TWIST
    expected = [(10 / (4 * KX) - turn * y, turn * x, turn) for x, y in CORNERS]
    assert_close(result.displacements[0, 4:][:, [0, 1, 5]], expected)
    assert_close(result.reactions[0, 4:], 0, 1)
    assert_close(result.resisted, -result.applied)


def test_a_support_on_a_diaphragm_takes_the_load_of_the_whole_floor():
    model = table({6: "ux uy rz"})
    result = solve(model, loads(model, {(4, "ux"): 10}))
    assert_close(result.reactions[0, 6], [-10, 0, 0, 0, 0, 60])
    assert_close(result.displacements, 0, 1)


def test_one_support_leaves_a_diaphragm_free_to_turn_about_it():
    model = table({6: "ux"})
    result = solve(model, loads(model, settlements=[by_node(8, {(6, "ux"): 0.1})]))
    assert_close(result.reactions[0, 6, 0], 0.1 / (1 / (4 * KX) + 9 / TWIST))
    assert_close(result.resisted, 0, 100)


def test_redundant_supports_on_a_diaphragm_share_the_load():
    model = table(dict.fromkeys(range(4, 8), "ux"))
    result = solve(model, loads(model, {(4, "ux"): 10}))
    assert_close(result.reactions[0, 4:, 0], [-5, -5, 0, 0])
    with pytest.raises(ValueError, match="strain a diaphragm"):
        solve(model, loads(model, settlements=[by_node(8, {(4, "ux"): 0.1})]))


def test_leaning_columns_buckle_a_floor_in_torsion():
    """Σ P r² / L reaches the stiffness of a spring against turning."""
    model = table(truss=True, springs={(4, "ux"): 1e9, (4, "uy"): 1e9, (5, "rz"): 700})
    given = loads(model, {(node, "uz"): -1 for node in range(4, 8)})
    assert_close(buckling(model, given, [[1]]).factors, [700 * L / (64 + 100 + 36)], digits=6)
    with pytest.raises(Mechanism):
        solve(table(truss=True), given)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"diaphragms": [[4]]}, "two nodes"),
        ({"diaphragms": [[4, 8]]}, "no such node"),
        ({"diaphragms": [[4, 5], [5, 6]]}, "twice"),
        ({"diaphragms": [[4, 1]]}, "single z"),
        ({"diaphragms": [[4, 0]]}, "no extent"),
        ({"springs": np.full((8, 6), -1)}, "not be negative"),
        ({"springs": np.full((8, 6), np.inf)}, "finite"),
        ({"ties": np.ones(4)}, "must be a truss"),
    ],
)
def test_bad_models(change, message):
    with pytest.raises(ValueError, match=message):
        replace(table(), **change)


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"settlements": [by_node(8, {(4, "uz"): 1})]}, "needs a support"),
        ({"strains": [[0, 0, 0, np.nan]]}, "finite"),
        ({"curvatures": np.zeros((1, 4))}, "shape"),
    ],
)
def test_bad_imposed_deformations(given, message):
    with pytest.raises(ValueError, match=message):
        solve(table(), loads(table(), **given))
