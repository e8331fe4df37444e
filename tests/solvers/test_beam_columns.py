"""Second order with one member, against the closed forms of Timoshenko and Gere's chapter 1.

With k² = P/EI taken as a complex number, each form serves for tension too.
"""

import numpy as np
import pytest
from scipy.integrate import solve_bvp

from calculista.solvers import PointLoad, SpreadLoad, State, solve_combinations
from tests.solvers.frames import (
    EIX,
    EIY,
    FIXED,
    MX,
    MY,
    PIN,
    ROLLER,
    VY,
    N,
    assert_close,
    cases,
    chain,
    down,
    frame,
    loads,
    uniform,
)

L = 8.0
EULER = np.pi**2 * EIX / L**2
X = np.linspace(0, L, 41)
RATIOS = [0.1, 0.5, 0.95, -0.5, -10, -1000]  # Of the Euler load; negative in tension.


def wavenumber(P, EI=EIX):
    return np.sqrt(complex(P / EI))


def span(P, supports=None, points=(), spreads=(), **given):
    beam = frame([0, L], chain(1), supports or {0: PIN, 1: ROLLER}, **given)
    return solve_combinations(beam, loads(beam, {(1, "ux"): -P}, points, spreads), [[1]])


@pytest.mark.parametrize("GA", [np.inf, 2e4])
@pytest.mark.parametrize("ratio", RATIOS)
@pytest.mark.parametrize("hinges", [False, True])
def test_uniform_load_on_a_simple_span(ratio, hinges, GA):
    """M = (q EI / P)(cos k(x − L/2) / cos(kL/2) − 1), with k² = P / EI (1 − P/GA)."""
    P = ratio * EULER
    k = wavenumber(P / (1 - P / GA))
    moment = (3 * EIX / P * (np.cos(k * (X - L / 2)) / np.cos(k * L / 2) - 1)).real
    shear = (-3 * EIX / P * k * np.sin(k * (X - L / 2)) / np.cos(k * L / 2)).real
    sag = (moment - 3 * X * (L - X) / 2) / P
    diagram = span(P, spreads=[uniform(0, L, down(3))], hinges=hinges, GAy=GA).diagram(0)
    assert_close(diagram.forces(X)[0, :, MX], moment, digits=4)
    assert_close(diagram.forces(X)[0, :, VY], shear, digits=4)
    assert_close(diagram.displacements(X)[0, :, 2], -sag, digits=6)
    assert_close(diagram.force_range()[1][0, MX], moment[20], digits=4)
    deflection, place = diagram.largest_deflection()
    assert_close(deflection, [sag[20]], digits=6)
    assert_close(place, [L / 2], digits=3)  # A peak is flat: its place has half the digits.


@pytest.mark.parametrize("ratio", [*RATIOS, 3.9])
def test_uniform_load_between_fixed_ends(ratio):
    """End moments (qL²/12) · 3 (tan u − u) / (u² tan u), with u = kL/2."""
    u = wavenumber(ratio * EULER) * L / 2
    end = (3 * L**2 / 4 * (np.tan(u) - u) / (u**2 * np.tan(u))).real
    result = span(ratio * EULER, {0: FIXED, 1: "uz ry"}, spreads=[uniform(0, L, down(3))])
    assert_close(result.reactions[0, :, 4], [-end, end], digits=7)
    assert_close(
        result.end_forces[0, 0], result.reactions[0] - [[0] * 6, [ratio * EULER] + [0] * 5]
    )


@pytest.mark.parametrize("ratio", RATIOS)
def test_point_load_off_centre(ratio):
    """M = Q sin kb sin kx / (k sin kL) before the load."""
    k, a = wavenumber(ratio * EULER), 2.3
    near, far = np.minimum(X, a), L - np.maximum(X, a)
    moment = (5 * np.sin(k * near) * np.sin(k * far) / (k * np.sin(k * L))).real
    diagram = span(ratio * EULER, points=[PointLoad(0, 0, a, down(5))]).diagram(0)
    assert_close(diagram.forces(X)[0, :, MX], moment, digits=5)


@pytest.mark.parametrize("ratio", RATIOS)
def test_point_moment(ratio):
    """M = −C cos kb sin kx / sin kL before a clockwise couple, and C more after it."""
    k, a = wavenumber(ratio * EULER), 2.3
    shape = np.where(
        a > X, -np.cos(k * (L - a)) * np.sin(k * X), np.cos(k * a) * np.sin(k * (L - X))
    )
    diagram = span(ratio * EULER, points=[PointLoad(0, 0, a, (0, 0, 0), (0, 7, 0))]).diagram(0)
    assert_close(diagram.forces(X)[0, :, MX], (7 * shape / np.sin(k * L)).real, digits=5)


def test_the_largest_moment_moves_into_the_span():
    """Under end moments A and B it is √(A² + B² − 2AB cos kL) / sin kL."""
    beam = frame([0, L], chain(1), {0: PIN, 1: ROLLER})
    given = cases(beam, {(1, "ux"): -EULER}, {(0, "ry"): 4, (1, "ry"): -6})
    diagram = solve_combinations(beam, given, [[0.01, 1], [0.4, 1], [0.8, 1]]).diagram(0)
    kL = np.pi * np.sqrt([0.4, 0.8])
    peak = np.sqrt(4**2 + 6**2 - 48 * np.cos(kL)) / np.sin(kL)
    assert_close(diagram.force_range()[1][:, MX], [6, *peak], digits=6)
    x, piece = diagram.stations(2)
    place = x[np.arange(3), diagram.forces(x, piece)[..., MX].argmax(axis=1)]
    inside = np.arctan2(6 - 4 * np.cos(kL), 4 * np.sin(kL)) / kL * L
    assert_close(place, [L, *inside], digits=4)


def test_a_thermal_bow_is_amplified():
    """The middle moves (κ / k²)(sec(kL/2) − 1)."""
    beam = frame([0, L], chain(1), {0: PIN, 1: ROLLER})
    given = loads(beam, {(1, "ux"): -EULER / 2}, curvatures=[[[1e-3, 0]]])
    k = wavenumber(EULER / 2).real
    sag = 1e-3 / k**2 * (1 / np.cos(k * L / 2) - 1)
    diagram = solve_combinations(beam, given, [[1]]).diagram(0)
    assert_close(diagram.displacements([L / 2])[0, 0, 2], -sag, digits=6)
    assert_close(diagram.forces([L / 2])[0, 0, MX], EULER / 2 * sag, digits=6)


def test_both_planes_of_a_space_column():
    """Each base moment is H tan(kL) / k."""
    column = frame([(0, 0, 0), (0, 0, L)], chain(1), {0: FIXED}, plane=False)
    P = 0.8 * np.pi**2 * EIY / (2 * L) ** 2
    given = loads(column, {(1, "uz"): -P, (1, "ux"): 2, (1, "uy"): 3})
    base = solve_combinations(column, given, [[1]]).diagram(0).forces([0])[0, 0]
    k = np.sqrt(P / np.array([EIX, EIY]))
    assert_close(np.abs(base[[MX, MY]]), [2, 3] * np.tan(k * L) / k, digits=7)


def test_a_plane_frame_does_not_bow_out_of_its_plane():
    beam = frame([0, L], chain(1), {0: PIN, 1: ROLLER}, hinges=True, EIy=EIX / 100)
    given = loads(beam, {(1, "ux"): -EULER / 2}, spreads=[uniform(0, L, (0, 3, 0))])
    middle = solve_combinations(beam, given, [[1]]).diagram(0).forces([L / 2])[0, 0]
    assert_close(abs(middle[MY]), 3 * L**2 / 8)


@pytest.mark.parametrize("GA", [np.inf, 3e3])
def test_axial_force_that_varies_along_a_cantilever(GA):
    """Against a collocation solution of the differential equations."""

    def axial(x):
        return -40 - 30 * (L - x) + (L - x) ** 2

    def equations(x, state):
        _, turn, moment = state
        across = 2 + 0.5 * (L - x)
        slope = (turn + across / GA) / (1 + axial(x) / GA)
        return np.array([slope, moment / EIX, axial(x) * slope - across])

    exact = solve_bvp(equations, lambda a, b: [*a[:2], b[2]], X, np.zeros((3, 41)), tol=1e-9)
    beam = frame([0, L], chain(1), {0: FIXED}, GAy=GA)
    spread = SpreadLoad(0, 0, 0, L, (-30 + 2 * L, 0, 0.5), (-30, 0, 0.5))
    given = loads(beam, {(1, "ux"): -40, (1, "uz"): 2}, spreads=[spread])
    diagram = solve_combinations(beam, given, [[1]]).diagram(0)
    assert_close(diagram.forces(X)[0, :, N], axial(X))
    assert_close(diagram.forces(X)[0, :, MX], exact.sol(X)[2], digits=4)
    assert_close(diagram.displacements(X)[0, :, 2], exact.sol(X)[0], digits=5)


def test_a_truss_bar_keeps_its_first_order_span_moment_and_does_not_buckle():
    result = span(2 * EULER, spreads=[uniform(0, L, down(3))], truss=True)
    assert result.states == (State.SOLVED,)
    assert_close(result.diagram(0).force_range()[1][0, MX], 3 * L**2 / 8)


@pytest.mark.parametrize("ratio", [1, 1.001, 3.9, 4.5, 9.5, 1000])
def test_a_hinged_member_past_its_euler_load_is_unstable_though_no_node_moves(ratio):
    assert span(ratio * EULER, hinges=True).states == (State.UNSTABLE,)


def test_a_leaning_column():
    """A spring K at the top of a pinned bar: the sway is H / (K − P/L)."""
    bar = frame([(0, 0), (0, L)], chain(1), {0: PIN}, truss=True, springs={(1, "ux"): 50})
    given = cases(bar, {(1, "uz"): -1}, {(1, "ux"): 2})
    result = solve_combinations(bar, given, [[300, 1], [-300, 1], [400, 1], [400, 0]])
    assert_close(result.displacements[:2, 1, 0], [2 / (50 - 300 / L), 2 / (50 + 300 / L)], digits=7)
    assert result.states[2:] == (State.UNSTABLE,) * 2


def test_rows_that_fail_hold_no_numbers_and_spoil_no_others():
    column = frame([(0, 0), (0, L)], chain(1), {0: FIXED})
    given = cases(column, {(1, "uz"): -EULER / 4}, {(1, "ux"): 1})
    ratios = np.array([0.2, 1.5, 0.999, 1e6, 0.7])
    result = solve_combinations(column, given, np.column_stack([ratios, np.ones(5)]))
    assert result.solved.tolist() == [True, False, True, False, True]
    k = np.sqrt(ratios[::2] * EULER / 4 / EIX)
    assert_close(result.reactions[::2, 0, 4] * k / np.tan(k * L), [-1] * 3, digits=6)
    diagram = result.diagram(0)
    for values in (
        *(result.displacements, result.reactions, result.end_forces, result.residual),
        *(result.applied, result.resisted, diagram.forces(*diagram.stations(4))),
        *(*diagram.force_range(), diagram.displacements(X), diagram.largest_deflection()[0]),
    ):
        assert np.isnan(values[1::2]).all()
        assert np.isfinite(values[::2]).all()


def test_equilibrium_holds_on_the_displaced_shape():
    column = frame([(3, 0), (3, L)], chain(1), {0: FIXED})
    result = solve_combinations(column, loads(column, {(1, "uz"): -150, (1, "ux"): 1}), [[1]])
    sway = result.displacements[0, 1, 0]
    assert_close(result.applied[0], [1, 0, -150, 0, L + 150 * (3 + sway), 0])
    assert_close(result.resisted, -result.applied)
    assert result.residual[0] <= 1e-10
