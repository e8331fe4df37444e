"""The wind on a canopy's purlins and on bare members, against pressure times area."""

import math

import numpy as np
import pytest
from pytest import approx

from calculista.loading.generated import generate_loads
from calculista.project import NodalLoad, SpreadLoad
from tests.project.shed.sheds import shed

Q = 0.613 * 30**2
CANOPY = {"shed.open": "all", "shed.siding": None}


def on(case, name):
    """The total of a case's spread loads on one member."""
    loads = [load for load in case.loads if isinstance(load, SpreadLoad) and load.member == name]
    return np.array(
        [
            sum(np.mean(load.intensities.get(key, 0)) * (load.end - load.start) for load in loads)
            for key in ("qx", "qy", "qz")
        ]
    )


@pytest.mark.parametrize("roof", ["duopitch", "monopitch"])
def test_a_canopys_purlin_takes_twice_the_dynamic_pressure_either_way(roof):
    cases = generate_loads(shed(**CANOPY | {"shed.roof": roof})).wind.cases
    slope = math.radians(15)
    down = 2 * Q * 5 * (4 / 3 / math.cos(slope)) * np.array([math.sin(slope), 0, -math.cos(slope)])
    assert on(cases["W90a"], "T1-1") == approx(down, rel=1e-4)
    assert on(cases["W90b"], "T1-1") == approx(-down, rel=1e-4)


def test_a_bare_column_takes_the_drag_on_the_width_that_it_shows():
    """A W 310x38,7 is 310 mm deep and 165 mm wide, with its web across the shed."""
    cases = generate_loads(shed(**CANOPY)).wind.cases
    assert on(cases["W90a"], "P-A2") == approx([2 * Q * 0.165 * 4, 0, 0])
    assert on(cases["W180"], "P-A2") == approx([0, -2 * Q * 0.310 * 4, 0])


def test_only_the_columns_in_an_open_wall_are_bare():
    case = generate_loads(shed(**{"shed.open": ["left"]})).wind.cases
    first = next(iter(case.values()))
    assert on(first, "P-A2").any() and not on(first, "P-B2").any()


def test_a_truss_bar_hands_its_drag_to_its_nodes():
    project = shed("deep truss", **CANOPY)
    bar = project.members["M2-1"]
    loads = generate_loads(project).wind.cases["W0"].loads
    (load,) = (each for each in loads if isinstance(each, NodalLoad) and each.nodes == bar.nodes)
    assert load.force == approx((0, 2 * Q * 0.0381 * bar.length / 2, 0))
