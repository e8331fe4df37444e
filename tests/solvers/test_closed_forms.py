"""Textbook beam formulas and plain statics."""

import numpy as np
import pytest

from calculista.solvers import PointLoad, SpreadLoad, solve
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
    VX,
    VY,
    N,
    T,
    assert_close,
    chain,
    down,
    frame,
    loads,
    uniform,
)

L, P, Q = 10.0, 12.0, 3.0
X = np.linspace(0, L, 21)


@pytest.fixture(params=[[], [4], [1, 3, 5, 8.5]], ids=str)
def span(request):
    """One member of length L, whose inner nodes must change nothing."""

    def build(start, end, **given):
        nodes = [0, L, *request.param]
        return frame(nodes, [[0, *range(2, len(nodes)), 1]], {0: start, 1: end}, **given)

    return build


@pytest.mark.parametrize(
    ("direction", "x", "y"),
    [
        ((1, 0, 0), (0, 1, 0), (0, 0, 1)),
        ((-1, 0, 0), (0, -1, 0), (0, 0, 1)),
        ((0, 1, 0), (-1, 0, 0), (0, 0, 1)),
        ((0.8, 0, 0.6), (0, 1, 0), (-0.6, 0, 0.8)),
        ((0, 0, 1), (0, 1, 0), (-1, 0, 0)),
        ((0, 0, -1), (0, 1, 0), (1, 0, 0)),
    ],
)
def test_axes(direction, x, y):
    model = frame([(0, 0, 0), direction], chain(1) * 2, {}, plane=False, roll=[0, np.pi / 2])
    assert_close(model.axes, [[x, y, direction], [y, np.negative(x), direction]])


def test_a_slight_lean_does_not_turn_a_column():
    model = frame([(0, 0, 0), (0, 9e-4, 1), (0, 11e-4, 1)], [(0, 1), (0, 2)], {}, plane=False)
    assert_close(model.axes[:, 1, 0], [-1, 0])


@pytest.mark.parametrize("a", [0, 2.5, 4, L])
def test_point_load_on_a_fixed_beam(span, a):
    beam, b = span(FIXED, FIXED), L - a
    result = solve(beam, loads(beam, points=[PointLoad(0, 0, a, down(P))]))
    shears = [P * b**2 * (3 * a + b) / L**3, P * a**2 * (a + 3 * b) / L**3]
    assert_close(result.reactions[0, :2, 2], shears)
    moments = [-P * a * b**2 / L**2, 2 * P * a**2 * b**2 / L**3, -P * a**2 * b / L**2]
    diagram = result.diagram(0)
    assert_close(diagram.forces([0, a, L])[0, :, MX], moments, P * L)
    sag = P * a**3 * b**3 / (3 * EIX * L**3)
    assert_close(diagram.displacements([a])[0, 0], down(sag), P * L**3 / EIX / 192)


def test_loads_on_the_supports_are_not_shear(span):
    beam = span(PIN, ROLLER)
    result = solve(beam, loads(beam, points=[PointLoad(0, 0, a, down(P)) for a in (0, L)]))
    assert_close(result.reactions[0, :2, 2], [P, P])
    assert_close(result.diagram(0).force_range(), 0, P)


def test_triangular_load_on_a_fixed_beam(span):
    beam = span(FIXED, FIXED)
    result = solve(beam, loads(beam, spreads=[SpreadLoad(0, 0, 0, L, down(0), down(Q))]))
    forces = result.diagram(0).forces(X)[0]
    assert_close(forces[:, VY], 3 * Q * L / 20 - Q * X**2 / (2 * L))
    assert_close(forces[:, MX], -Q * L**2 / 30 + 3 * Q * L * X / 20 - Q * X**3 / (6 * L))
    sag = Q * X**2 * (L - X) ** 2 * (2 * L + X) / (120 * EIX * L)
    assert_close(result.diagram(0).displacements(X)[0, :, 2], -sag)


def test_partial_trapezoid_on_a_cantilever(span):
    """A load at x moves the tip by x² (3L - x) / 6EI across, and by x / EA along."""
    beam = span(FIXED, "")
    result = solve(beam, loads(beam, spreads=[SpreadLoad(0, 0, 2, 7, (1, 0, -1), (11, 0, -11))]))
    x = np.polynomial.Polynomial([0, 1])
    q = 2 * x - 3
    total, moment, tip = ((q * f).integ(lbnd=2)(7) for f in (1, x, x**2 * (3 * L - x) / 6))
    assert_close(result.reactions[0, 0], [-total, 0, total, 0, -moment, 0])
    assert_close(result.applied[0], [total, 0, -total, 0, moment, 0])
    assert_close(result.displacements[0, 1, :3], [moment / EA, 0, -tip / EIX])
    beyond = -q.integ(lbnd=7)(np.clip(X, 2, 7))
    assert_close(result.diagram(0).forces(X)[0][:, [N, VY]].T, [beyond, beyond])


def test_axial_load_between_fixed_ends(span):
    bar = span(FIXED, FIXED)
    diagram = solve(bar, loads(bar, spreads=[uniform(0, L, (Q, 0, 0))])).diagram(0)
    assert_close(diagram.forces(X)[0, :, N], Q * (L / 2 - X))
    assert_close(diagram.displacements(X)[0, :, 0], Q * X * (L - X) / (2 * EA))


def test_extrema_of_axial_force_and_shear_inside_a_piece(span):
    """The load changes sign at 2.5, having added up to 2.5 / 2."""
    beam = span("", FIXED, plane=False)
    given = loads(beam, spreads=[SpreadLoad(0, 0, 0, L, (-1, 1, 1), (3, -3, -3))])
    least, greatest = solve(beam, given).diagram(0).force_range()
    assert_close(greatest[0, [N, VX, VY]], [1.25] * 3)
    assert_close(least[0, [N, VX, VY]], [-10] * 3)


def test_cantilever_in_space_with_shear_and_torsion(span):
    beam = span(FIXED, "", plane=False, GAx=700, GAy=2000)
    tip = {(1, "ux"): 5, (1, "uy"): -2, (1, "uz"): -P, (1, "rx"): 7}
    result = solve(beam, loads(beam, tip))
    forces = result.diagram(0).forces(X)[0]
    assert_close(forces[:, [N, VX, VY, T]], [[5, 2, P, 7]] * len(X))
    assert_close(forces[:, [MX, MY]], np.outer(X - L, [P, 2]))
    shape = X**2 * (3 * L - X) / 6
    moves = [5 * X / EA, -2 * (shape / EIY + X / 700), -P * (shape / EIX + X / 2000)]
    assert_close(result.diagram(0).displacements(X)[0].T, moves)
    assert_close(result.displacements[0, 1, 3:], [7 * L / GJ, P * L**2 / 2 / EIX, -(L**2) / EIY])


@pytest.mark.parametrize(("end", "hinges"), [(ROLLER, (0, 0)), (FIXED, (0, 1))])
def test_propped_cantilever_with_shear_deformation(span, end, hinges):
    GA = 900
    beam = span(FIXED, end, GAy=GA, hinges=hinges)
    result = solve(beam, loads(beam, spreads=[uniform(0, L, down(Q))]))
    prop = (Q * L**4 / (8 * EIX) + Q * L**2 / (2 * GA)) / (L**3 / (3 * EIX) + L / GA)
    assert_close(result.reactions[0, 1, 2], prop)
    sag = Q * X**2 * (6 * L**2 - 4 * L * X + X**2) / (24 * EIX) + Q * X * (2 * L - X) / (2 * GA)
    lift = prop * (X**2 * (3 * L - X) / (6 * EIX) + X / GA)
    assert_close(result.diagram(0).displacements(X)[0, :, 2], lift - sag)


def test_shear_deflection_peaks_at_the_kink_under_a_load(span):
    beam = span(PIN, ROLLER, GAy=50)
    diagram = solve(beam, loads(beam, points=[PointLoad(0, 0, 3, down(P))])).diagram(0)
    assert_close(
        diagram.largest_deflection(), [[P * 21**2 / (3 * EIX * L) + P * 21 / (50 * L)], [3]]
    )


@pytest.mark.parametrize(("roll", "EI", "moment"), [(0, EIX, MX), (np.pi / 2, EIY, MY)])
def test_roll_picks_the_axis_of_a_plane_frame(span, roll, EI, moment):
    beam = span(PIN, ROLLER, roll=roll)
    diagram = solve(beam, loads(beam, spreads=[uniform(0, L, down(Q))])).diagram(0)
    assert_close(diagram.force_range()[1][0, moment], Q * L**2 / 8)
    assert_close(diagram.largest_deflection()[0], 5 * Q * L**4 / (384 * EI))


def test_skew_bending(span):
    sin, cos = np.sin(0.4), np.cos(0.4)
    beam = span(PIN + " rx", ROLLER, plane=False, roll=0.4)
    diagram = solve(beam, loads(beam, spreads=[uniform(0, L, down(Q))])).diagram(0)
    assert_close(diagram.forces([5])[0, 0, [MX, MY]], Q * L**2 / 8 * np.array([cos, sin]))
    value, x = diagram.largest_deflection()
    assert_close(value, 5 * Q * L**4 / 384 * np.hypot(cos / EIX, sin / EIY))
    assert_close(x, 5)


def test_a_hinge_passes_torsion_and_a_truss_member_does_not():
    bars = frame(
        [0, 4, 10, 12],
        [(0, 1), (1, 2), (1, 3)],
        dict.fromkeys((0, 2, 3), FIXED),
        plane=False,
        hinges=[(0, 1), (1, 1), (0, 0)],
        truss=[0, 0, 1],
    )
    result = solve(bars, loads(bars, {(1, "rx"): 10}))
    assert_close([result.diagram(i).forces([1])[0, 0, T] for i in range(3)], [6, -4, 0])


def test_bent_cantilever_twists():
    a, b = 4, 3
    grid = frame([(0, 0, 0), (a, 0, 0), (a, b, 0)], chain(2), {0: FIXED}, plane=False)
    result = solve(grid, loads(grid, {(2, "uz"): -P}))
    assert_close(result.displacements[0, 2, 2], -P * ((a**3 + b**3) / (3 * EIX) + a * b**2 / GJ))
    assert_close(result.diagram(0).forces([0])[0, 0], [0, 0, P, -P * a, 0, -P * b])


@pytest.mark.parametrize(
    ("truss", "middle", "moments"), [(False, 1.25, (-1 / 8, 9 / 128)), (True, 1, (0, 1 / 8))]
)
def test_one_member_over_two_spans(truss, middle, moments):
    beam = frame([0, L, 2 * L], [(0, 1, 2)], {0: PIN, 1: ROLLER, 2: ROLLER}, truss=truss)
    result = solve(beam, loads(beam, spreads=[uniform(0, 2 * L, down(Q))]))
    assert_close(result.reactions[0, 1, 2], middle * Q * L)
    assert_close(np.array(result.diagram(0).force_range())[:, 0, MX] / (Q * L**2), moments)


def test_largest_deflections_in_combination(span):
    beam = span(PIN, ROLLER)
    spreads = [SpreadLoad(1, 0, 0, L, down(0), down(Q)), SpreadLoad(2, 0, 0, L, down(Q), down(0))]
    given = loads(beam, None, [PointLoad(0, 0, 8, down(P))], spreads, cases=3)
    factors = [[-2, 0, 0], [0, 1, 0], [0, 1.5, 1.5], [0, 0, 0]]
    value, x = solve(beam, given).combined(factors).diagram(0).largest_deflection()
    t = (1 - (8 / 15) ** 0.5) ** 0.5
    point = 2 * P * 2 * (L**2 - 4) ** 1.5 / (9 * 3**0.5 * L)
    triangle = Q * L**4 * t * (7 - 10 * t**2 + 3 * t**4) / 360
    assert_close(value * EIX, [point, triangle, 1.5 * 5 * Q * L**4 / 384, 0])
    assert_close(x[:3], [((L**2 - 4) / 3) ** 0.5, t * L, L / 2])


def test_a_vanishing_load_does_not_hide_the_deflection(span):
    """An end moment M gives ML²/9√3EI; the other loads only add tiny leading coefficients."""
    beam = span(PIN, ROLLER)
    spreads = [uniform(0, L, down(Q), 1), SpreadLoad(2, 0, 0, L, down(0), down(Q))]
    tiny = np.geomspace(1e-18, 1e-11, 40)
    factors = [(1, a, b) for a in (*tiny, *-tiny) for b in tiny]
    result = solve(beam, loads(beam, {(1, "ry"): P}, spreads=spreads, cases=3)).combined(factors)
    assert_close(result.diagram(0).largest_deflection()[0], P * L**2 / (9 * 3**0.5 * EIX))


def test_a_cantilever_deflection_is_measured_from_its_chord(span):
    beam = span(FIXED, "")
    value, x = solve(beam, loads(beam, {(1, "uz"): -P})).diagram(0).largest_deflection()
    assert_close(value, P * L**3 / (9 * 3**0.5 * EIX))
    assert_close(x, L * (1 - 3**-0.5))


def test_a_node_off_the_chord_does_not_make_an_arch():
    beam = frame([(0, 0), (5, 0.01), (L, 0)], [(0, 1, 2)], {0: PIN, 2: PIN})
    diagram = solve(beam, loads(beam, spreads=[uniform(0, L, down(Q))])).diagram(0)
    assert_close(diagram.forces([5])[0, 0], [0, 0, 0, Q * L**2 / 8, 0, 0])


def test_shear_in_a_very_short_segment():
    beam = frame([0, 9.998, L], [(0, 1, 2)], {0: FIXED})
    diagram = solve(beam, loads(beam, {(2, "uz"): -P})).diagram(0)
    assert_close(diagram.forces([1, 9.999])[0, :, VY], [P, P])


def test_breaks_and_stations():
    beam = frame([0, 3, L], [(0, 1, 2)], {0: PIN, 2: ROLLER})
    points = [PointLoad(0, 0, at, down(0)) for at in (0.3, 0.1 + 0.2, 3 + 1e-12, L + 1e-12)]
    given = loads(beam, None, points, [SpreadLoad(0, 0, 6, L, down(Q), down(Q))])
    diagram = solve(beam, given).diagram(0)
    assert_close(diagram.breaks, [0, 0.3, 3, 6, L])
    x, piece = diagram.stations(2)
    assert_close(x, [[0, 0.3, 0.3, 3, 3, 5, 6, 6, 6.8, L]])  # The left reaction is 0.8 Q.
    assert piece.tolist() == [[0, 0, 1, 1, 2, 2, 2, 3, 3, 3]]
