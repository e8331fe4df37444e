"""Models that other frame programs have got wrong. Each expected value is the closed form shown."""

import numpy as np
import pytest

from calculista.solvers import Mechanism, PointLoad, solve
from tests.solvers.frames import (
    FIXED,
    MX,
    PIN,
    ROLLER,
    VY,
    N,
    assert_close,
    chain,
    down,
    frame,
    loads,
    uniform,
)


@pytest.mark.parametrize("hinges", [[(0, 1), (0, 0)], [(0, 0), (1, 0)], [(0, 1), (1, 0)]])
def test_fixed_beam_with_a_hinge_at_mid_span(hinges):
    """Two cantilevers: qa = 45, qa²/2 = 112.5 and qa⁴/8EI = 0.087890625."""
    beam = frame([0, 5, 10], chain(2), {0: FIXED, 2: FIXED}, hinges=hinges, EIx=8000)
    result = solve(beam, loads(beam, spreads=[uniform(i, 5, down(9)) for i in (0, 1)]))
    assert_close(result.reactions[0, [0, 2], 2], [45, 45])
    assert_close(result.reactions[0, [0, 2], 4], [-112.5, 112.5])
    assert_close(result.displacements[0, 1, 2], -0.087890625)
    assert_close(result.diagram(0).forces([0, 5])[0, :, MX], [-112.5, 0])
    assert_close(result.diagram(1).forces([0, 5])[0, :, MX], [0, -112.5])


@pytest.mark.parametrize("support", [FIXED, PIN])
@pytest.mark.parametrize("release", ["hinges", "truss"])
def test_point_load_on_a_member_hinged_at_both_ends(support, release):
    """The lever rule."""
    beam = frame([0, 10], chain(1), {0: support, 1: support}, **{release: True})
    result = solve(beam, loads(beam, points=[PointLoad(0, 0, 2, down(100))]))
    assert_close(result.reactions[0], [[0, 0, 80, 0, 0, 0], [0, 0, 20, 0, 0, 0]])
    assert_close(result.diagram(0).forces([2, 2], [0, 1])[0][:, [VY, MX]], [[80, 160], [-20, 160]])


def test_simple_span_with_a_hinge_is_refused():
    beam = frame([0, 1, 2], chain(2), {0: PIN, 2: ROLLER}, hinges=[(0, 1), (0, 0)])
    with pytest.raises(Mechanism) as caught:
        solve(beam, loads(beam, {(1, "uz"): -1}))
    assert (caught.value.node, caught.value.dof) == (1, "uz")


@pytest.mark.parametrize("count", [1, 10, 100, 1000])
def test_finely_divided_cantilever_is_stable(count):
    """PL³/3EI = 2/3."""
    beam = frame(np.linspace(0, 10, count + 1), chain(count), {0: FIXED}, EIx=5000, EA=1e5)
    result = solve(beam, loads(beam, {(count, "uz"): -10}))
    assert_close(result.displacements[0, -1, 2], -2 / 3)
    assert_close(result.reactions[0, 0], [0, 0, 10, 0, -100, 0])


def test_strut_with_one_taut_tie():
    """The statics of the tip, with the slack tie left out: -100 and 10 √101 = 100.499."""
    truss = frame([(0, 0), (100, 0), (0, 10)], [(0, 1), (2, 1)], {0: PIN, 2: PIN}, truss=True)
    result = solve(truss, loads(truss, {(1, "uz"): -10}))
    assert_close([result.diagram(i).forces([0])[0, 0, N] for i in (0, 1)], [-100, 10 * 101**0.5])


def test_largest_moment_of_each_combination_is_exact():
    """Past the point load the shear R - P - qx vanishes, unless it changes sign under the load."""
    beam = frame([0, 10], chain(1), {0: PIN, 1: ROLLER})
    given = loads(beam, None, [PointLoad(0, 0, 3, down(10))], [uniform(0, 10, down(4), 1)], 2)
    diagram = solve(beam, given).combined([[1.5, 1.25], [9, 1], [0, -1]]).diagram(0)
    least, greatest = diagram.force_range()
    assert_close(greatest[:, MX], [35.5 * 4.1 - 15 * 1.1 - 5 * 4.1**2 / 2, 83 * 3 - 18, 0])
    assert_close(least[:, MX], [0, 0, -50])
    x, piece = diagram.stations(4)
    peak = np.abs(diagram.forces(x, piece)[..., MX]).argmax(axis=1)
    assert_close(x[np.arange(3), peak], [4.1, 3, 5])
