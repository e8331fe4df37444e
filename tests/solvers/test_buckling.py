"""Critical factors with one member for each column, against closed forms and published values."""

import numpy as np
import pytest
from scipy.optimize import brentq
from scipy.special import jv

from calculista.solvers import PointLoad, buckling, solve_combinations
from tests.solvers.frames import (
    EIX,
    EIY,
    FIXED,
    PIN,
    assert_close,
    cases,
    chain,
    down,
    frame,
    loads,
    uniform,
)

L = 5.0
COLUMN = [(0, 0), (0, L)]
EULER = np.pi**2 * EIX / L**2
PROPPED = (brentq(lambda u: np.tan(u) - u, 4, 4.6) / np.pi) ** 2


def critical(model, given):
    return buckling(model, given, [[1]]).factors[0]


@pytest.mark.parametrize(
    ("base", "top", "hinges", "ratio"),
    [
        (PIN, "ux", False, 1),
        (FIXED, "", False, 0.25),
        (FIXED, "ry", False, 1),
        (FIXED, "ux", False, PROPPED),
        # In the last three no node moves.
        (FIXED, "ux ry", False, 4),
        (FIXED, "ux ry", (0, 1), PROPPED),
        (PIN, "ux", True, 1),
    ],
)
def test_euler_columns(base, top, hinges, ratio):
    column = frame(COLUMN, chain(1), {0: base, 1: top}, hinges=hinges)
    result = buckling(column, loads(column, {(1, "uz"): -10}), [[1], [4], [-1], [0]])
    assert_close(result.factors[:2], ratio * EULER / np.array([10, 40]), digits=6)
    assert result.factors[2:].tolist() == [np.inf, np.inf]
    assert_close(result.compression[:, 0], [ratio * EULER] * 2 + [0, 0], digits=6)


@pytest.mark.parametrize(("plane", "roll", "EI"), [(1, 0, EIX), (1, np.pi / 2, EIY), (0, 0.4, EIY)])
def test_a_plane_frame_buckles_in_its_plane_only(plane, roll, EI):
    column = frame(COLUMN, chain(1), {0: FIXED}, plane=bool(plane), roll=roll)
    assert_close(critical(column, loads(column, {(1, "uz"): -1})), EULER / 4 * EI / EIX)


def test_shear_deformation_lowers_it_as_engesser_found():
    column = frame(COLUMN, chain(1), {0: PIN, 1: "ux"}, GAy=3000)
    assert_close(
        critical(column, loads(column, {(1, "uz"): -1})), 1 / (1 / EULER + 1 / 3000), digits=8
    )


def test_greenhills_column_under_its_own_weight():
    """qL³/EI = (9/4) j², where j is the first zero of the Bessel function of order −1/3."""
    column = frame(COLUMN, chain(1), {0: FIXED})
    weight = 9 / 4 * brentq(lambda x: jv(-1 / 3, x), 1, 3) ** 2 * EIX / L**2
    result = buckling(column, loads(column, spreads=[uniform(0, L, down(1))]), [[1]])
    assert_close(result.factors, [weight / L], digits=6)
    assert_close(result.compression, [[weight]], digits=6)


def test_a_load_part_way_up_a_cantilever():
    column = frame(COLUMN, chain(1), {0: FIXED})
    given = loads(column, points=[PointLoad(0, 0, 2, down(1))])
    assert_close(critical(column, given), np.pi**2 * EIX / 4**2)


@pytest.mark.parametrize(("top", "factor"), [("ry", 139.4), ("ux", 336.1), ("", 88.0)])
def test_stepped_crane_column(top, factor):
    """The column of Gomes (UFMG, 2017); the factors come from separate model-written code."""
    EI = 200e6 * np.array([83788e-8, 12258e-8])
    column = frame([(0, 0), (0, 6.8), (0, 9.8)], chain(2), {0: FIXED, 2: top}, EIx=EI)
    result = buckling(column, loads(column, {(1, "uz"): -52, (2, "uz"): -22}), [[1]])
    assert result.factors[0] == pytest.approx(factor, abs=0.05)
    assert_close(result.compression[0] / result.factors[0], [74, 22])


@pytest.mark.parametrize(
    ("GA", "GB", "K"), [(1, 2.70, 1.51), (2.70, 1.35, 1.58), (1, 0.65, 1.25), (1, 4.34, 1.68)]
)
def test_alignment_chart_for_sway_frames(GA, GB, K):
    """The chart's own sub-frame, its equation, and readings of it to 2 %."""
    nodes, members = [(0, 0), (0, L), (L, L), (L, 0)], [(0, 1), (1, 2), (3, 2), (0, 3)]
    box = frame(nodes, members, {0: PIN, 3: PIN}, EA=1e12, EIx=EIX / np.array([1, GB, 1, GA]))
    result = buckling(box, loads(box, {(1, "uz"): -1, (2, "uz"): -1}), [[1]])
    found = np.sqrt(EULER / result.compression[0, 0])
    root = brentq(lambda u: (GA * GB * u**2 - 36) / (6 * (GA + GB)) - u / np.tan(u), 0.1, 3.1)
    assert_close(found, np.pi / root, digits=6)
    assert found == pytest.approx(K, rel=0.02)


@pytest.mark.parametrize("pull", [1, 100])
def test_a_span_in_tension_restrains_its_neighbour(pull):
    """The two pinned spans' rotational stiffnesses add up to zero."""

    def stiffness(u):
        return (u**2 / (1 - u / np.tan(u))).real

    beam = frame([0, L, 2 * L], chain(2), {0: "uz", 1: PIN, 2: "uz"})
    root = brentq(lambda u: stiffness(u) + stiffness(1j * u * pull**0.5), 3.2, 4.49)
    given = loads(beam, {(0, "ux"): 1, (2, "ux"): pull})
    assert_close(critical(beam, given), root**2 * EIX / L**2, digits=6)


def test_a_truss_bar_only_leans():
    held = frame(COLUMN, chain(1), {0: PIN, 1: "ux"}, truss=True)
    assert critical(held, loads(held, {(1, "uz"): -1})) == np.inf
    sprung = frame(COLUMN, chain(1), {0: PIN}, truss=True, springs={(1, "ux"): 9000})
    assert_close(critical(sprung, loads(sprung, {(1, "uz"): -1})), 9000 * L)


def test_a_slender_hanger_does_not_hide_the_mode():
    """The hanger's eigenvalues, which are negative, are a million times the column's."""
    nodes = [*COLUMN, *[(i, z) for i in range(1, 30) for z in (L, 0)]]
    members = [(2 * i, 2 * i + 1) for i in range(30)]
    EI = np.append(EIX, EIX * np.geomspace(1e-6, 1, 29))
    model = frame(nodes, members, {2 * i: FIXED for i in range(30)}, EIx=EI)
    given = loads(model, {(2 * i + 1, "uz"): -1 for i in range(30)})
    assert_close(critical(model, given), EULER / 4, digits=6)


@pytest.mark.parametrize(
    ("top", "shape"),
    [("", lambda t: 1 - np.cos(np.pi * t / 2)), ("ux ry", lambda t: np.sin(np.pi * t) ** 2)],
)
def test_modes(top, shape):
    column = frame(COLUMN, chain(1), {0: FIXED, 1: top})
    result = buckling(column, loads(column, {(1, "uz"): -1}), [[-1], [1]])
    t, mode = np.linspace(0, 1, 11), result.mode(1)
    assert_close(mode.diagram(0).displacements(t * L)[0], np.outer(shape(t), [1, 0, 0]), digits=5)
    assert_close(mode.displacements[0, 1, 0], shape(1), 1)
    with pytest.raises(ValueError, match="no buckling mode"):
        result.mode(0)


def test_second_order_fails_exactly_where_the_factor_is_one():
    portal = frame([(0, 0), (0, 4), (6, 4), (6, 0)], chain(3), {0: PIN, 3: FIXED}, EA=1e12)
    given = cases(portal, {(1, "uz"): -100, (2, "uz"): -300})
    factor = critical(portal, given)
    result = solve_combinations(portal, given, factor * np.array([[0.9999], [1.0001]]))
    assert result.solved.tolist() == [True, False]
