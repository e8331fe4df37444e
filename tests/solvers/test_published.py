"""Second-order results that others published, in kN and m."""

import numpy as np
import pytest

from calculista.solvers import State, buckling, solve_combinations
from tests.solvers.frames import FIXED, MX, N, cases, chain, down, frame, loads, uniform

E, G = 200e6, 77e6


def plates(d, bf, tw, tf, stiffness=1.0):
    """EA, EIx and GAy of an I without fillets, in mm; the web's shear area is d tw."""
    area = 2 * bf * tf + (d - 2 * tf) * tw
    inertia = (bf * d**3 - (bf - tw) * (d - 2 * tf) ** 3) / 12
    return stiffness * np.array([E * area * 1e-6, E * inertia * 1e-12, G * d * tw * 1e-6])


def largest_moment(result, member):
    return np.abs(result.diagram(member).force_range())[:, :, MX].max()


def test_cantilever_of_pires_filho():
    """Pires Filho (UFV, 2011), case 1, by SAP2000."""

    def analysed(stiffness, second_order):
        EA, EIx, GAy = plates(246, 256, 10.5, 10.7, stiffness)
        column = frame([(0, 0), (0, 4)], chain(1), {0: FIXED}, EA=EA, EIx=EIx, GAy=GAy)
        given = loads(column, {(1, "uz"): -1400, (1, "ux"): 4.2})
        return solve_combinations(column, given, [[1]], second_order=second_order)

    sways = [analysed(stiffness, False).displacements[0, 1, 0] for stiffness in (1, 0.8)]
    assert sways == pytest.approx([5.3063e-3, 6.6328e-3], rel=0.01)
    assert largest_moment(analysed(0.8, True), 0) == pytest.approx(44.62, rel=0.01)


def test_two_storey_frame_of_pires_filho():
    """Pires Filho (UFV, 2011), case 2, by SAP2000."""
    column, beam = plates(250, 260, 7.5, 12.5), plates(400, 180, 8.6, 13.5)
    EA, EIx, GAy = np.transpose([column, column, beam, column, column, beam])
    nodes = [(0, 0), (0, 5), (0, 10), (10, 10), (10, 5), (10, 0)]
    members = [*chain(3), (4, 3), (5, 4), (1, 4)]
    model = frame(nodes, members, {0: FIXED, 5: FIXED}, EA=EA, EIx=EIx, GAy=GAy)
    spreads = [
        uniform(m, 10, down(q), c) for c, m, q in [(0, 5, 20), (0, 2, 16), (1, 5, 12), (1, 2, 8)]
    ]
    given = loads(model, spreads=spreads, cases=3)
    given.nodal[:2, 1:5, 2] = [[-110, -90, -90, -110], [-70, -55, -55, -70]]
    given.nodal[2, 1:3, 0] = 20, 26.7
    first, second = (
        solve_combinations(model, given, [[1.25, 1.5, 0.84]], second_order=order)
        for order in (False, True)
    )
    for result, published in (
        (first, [-361.53, 220.81, -831.58, 154.15]),
        (second, [-362.26, 225.45, -834.21, 158.67]),
    ):
        found = [
            (result.diagram(m).forces([0])[0, 0, N], largest_moment(result, m)) for m in (3, 4)
        ]
        assert np.ravel(found) == pytest.approx(published, rel=0.01)
    sways = [result.displacements[0, [1, 4], 0].mean() for result in (first, second)]
    assert sways[1] / sways[0] == pytest.approx(1.17, rel=0.01)


def test_cantilever_column_in_one_member():
    """H tan(kL) / k, which programs with only P-Δ miss; past the Euler load there is no answer."""
    column = frame([(0, 0), (0, 5)], chain(1), {0: FIXED}, EIx=20000)
    given = cases(column, {(1, "uz"): -(np.pi**2) * 20000 / 100}, {(1, "ux"): 1})
    factors = [[0.5, 1], [0.9, 1], [1.5, 1]]
    result = solve_combinations(column, given, factors)
    assert -result.reactions[:2, 0, 4] == pytest.approx([9.0841, 41.534], rel=2e-5)
    assert result.states[2] is State.UNSTABLE
    assert buckling(column, given, factors).factors == pytest.approx([2, 1 / 0.9, 1 / 1.5])
