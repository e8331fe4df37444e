"""Each shape of shed, against pressure times area and against statics."""

import math
from functools import cache

import numpy as np
import pytest
from pytest import approx

import calculista
from calculista import InputError
from calculista.loading.generated import generate_loads
from calculista.project.shed.writing import write_expanded
from tests.building import EXAMPLES
from tests.loading.wind.sites import resultant
from tests.project.shed.sheds import shed

Q = 0.613 * 30**2
TAN = 0.1
COS = 1 / math.hypot(1, TAN)
LOCAL = dict.fromkeys(("cpe_gable", "cpe_corner", "cpe_eaves", "cpe_ridge"), -2)
DUOPITCH = {"Ce_EF": -1, "Ce_GH": -0.5, "Ce_EG": -0.8, "Ce_FH": -0.6} | LOCAL
MULTISPAN = {"Ce_a": -1, "Ce_b": -0.6, "Ce_c": -0.4, "Ce_d": -0.3, "Ce_x": -0.3, "Ce_z": -0.4}
MULTISPAN |= {"Ce_b1": -0.8, "Ce_b2": -0.6, "Ce_b3": -0.2, "cpe_edges": -2}
CANOPY = {"open": "all", "eaves": 6, "overhang": 1, "fascia": 1}
# Each has its keys, its wind's keys, and by hand its roof's area in plan and its siding's area.
SHAPES = {
    "unequal bays": ({"bay": [4, 6]}, {}, 80, 80 + 2 * 8 * 4.2),
    "unequal spans": (
        {"span": [8, 6]},
        {"coefficients": MULTISPAN},
        140,
        80 + 2 * (8 * 4.2 + 6 * 4.15),
    ),
    "wide": ({"span": 12}, {}, 120, 80 + 2 * 12 * 4.3),
    "monopitch": ({"roof": "monopitch"}, {}, 80, 40 + 48 + 2 * 8 * 4.4),
    "monopitch trusses": (
        {"roof": "monopitch", "span": [5, 4], "frame": "truss", "truss_depth": 0.6},
        {},
        90,
        40 + 49 + 2 * 9 * 4.45,
    ),
    "overhangs": ({"overhang": 0.8}, {}, 96, 80 + 2 * 8 * 4.2),
    "lean-to": (
        {"lean_to": {"right": 4}, "frame": "truss", "truss_depth": 0.6},
        {"coefficients": DUOPITCH},
        120,
        40 + 36 + 2 * (8 * 4.2 + 4 * 3.8),
    ),
    "open front": ({"open": ["front"]}, {}, 80, 80 + 8 * 4.2),
    "open sides": ({"open": ["left", "right"]}, {"cpi": [0.8, -0.3]}, 80, 2 * 8 * 4.2),
    "canopy": (CANOPY, {"obstructed": True}, 100, 40),
    "low canopy": ({"open": "all", "roof": "monopitch", "eaves": 3}, {}, 80, 0),
}


def shaped(keys, wind=None, **others):
    changes = {f"shed.{key}": value for key, value in ({"slope": "10 %"} | keys).items()}
    return shed(
        **changes, **{f"wind.{key}": value for key, value in (wind or {}).items()}, **others
    )


@cache
def loaded(shape):
    """The loads of the cladding alone. The drag on bare members is tested apart."""
    return generate_loads(shaped(*SHAPES[shape][:2], shed__sag_rods=0, wind__bare_members=False))


def force(shape, case):
    project = loaded(shape).project
    return resultant(project, project.cases[case])[:3]


@pytest.mark.parametrize("shape", SHAPES)
def test_loads_are_pressure_times_area(shape):
    *_, plan, siding = SHAPES[shape]
    assert force(shape, "G")[2] == approx(-200 * plan / COS - 100 * siding, rel=1e-5)
    assert force(shape, "Q")[2] == approx(-250 * plan, rel=1e-5)
    wind = loaded(shape).wind
    assert list(wind.coverage.values()) == approx([1] * len(wind.coverage), rel=1e-5)
    assert not wind.findings


@pytest.mark.parametrize("shape", [*SHAPES][:7])
def test_the_internal_pressure_lifts_only_what_the_walls_enclose(shape):
    lift = 0.5 * Q * (80 if shape == "overhangs" else SHAPES[shape][2])
    for angle in (0, 90, 180, 270):
        difference = force(shape, f"W{angle}(+0.2)") - force(shape, f"W{angle}(-0.3)")
        assert difference == approx([0, 0, lift], abs=1e-4 * lift)


def test_an_overhang_takes_the_roof_above_and_the_wall_below():
    """At 5.7° the slopes take −0.94 and −0.4, and the walls +0.7 and −0.4."""
    windward = np.interp(math.degrees(math.atan(TAN)), [5, 10], [0.9, 1.2])
    lift = 40 * (windward + 0.2) + 40 * (0.4 + 0.2) + 8 * (windward + 0.7) + 8 * (0.4 - 0.4)
    assert force("overhangs", "W90(+0.2)")[2] == approx(Q * lift, rel=1e-5)


def test_unequal_slopes_take_their_coefficients_from_either_side():
    assert force("lean-to", "W90(+0.2)")[2] == approx(Q * (40 * 1.2 + 80 * 0.7), rel=1e-5)
    assert force("lean-to", "W270(+0.2)")[2] == approx(Q * (80 * 1.2 + 40 * 0.7), rel=1e-5)
    spans = 30 * (1.2 + 0.8) + 40 * (0.6 + 0.6)
    assert force("unequal spans", "W270(+0.2)")[2] == approx(Q * spans, rel=1e-5)


def test_a_wide_shed_keeps_its_suction_to_the_far_gable_and_says_what_it_assumed():
    second = np.interp(math.degrees(math.atan(TAN)), [5, 10], [0.4, 0.6])
    lift = 12 * (10 / 3 * (0.8 + 0.2) + 20 / 3 * (second + 0.2))
    assert force("wide", "W0(+0.2)")[2] == approx(Q * lift, rel=1e-5)
    assert any("along the shorter" in each.text("en") for each in loaded("wide").wind.warnings)


def test_an_open_wall_is_a_dominant_opening():
    cases = loaded("open front").wind.cases
    assert list(cases) == ["W0(+0.8)", "W90(-0.6)", "W180(-0.4)", "W270(-0.6)"]
    # The back wall takes −0.4 outside and +0.8 inside, and the front wall is not there.
    assert force("open front", "W0(+0.8)")[1] == approx(Q * 1.2 * 8 * 4.2, rel=1e-5)


def test_a_canopy_takes_its_fascias_and_both_readings():
    windward, leeward = 2.4 * TAN + 0.6, 3 * TAN - 0.5
    fascias = (1.3 + 0.8) * 10 + 0.05 * 2 * 10
    expected = [fascias + 50 * TAN * (windward - leeward), 0, -50 * (windward + leeward)]
    assert force("canopy", "W90a") == approx(Q * np.array(expected), rel=1e-5, abs=0.01)
    assert force("canopy", "W0") == approx([0, Q * (fascias + 0.5 * 100), 0], rel=1e-5, abs=0.01)
    difference = force("canopy", "W90c(+0.8)") - force("canopy", "W90c(-0.3)")
    assert difference == approx([0, 0, 1.1 * Q * 100], rel=1e-5, abs=0.1)
    assert any("P-A1" in each.text("en") for each in loaded("canopy").wind.warnings)


def test_a_low_canopy_is_only_a_closed_roof():
    assert all("c(" in name for name in loaded("low canopy").wind.cases)
    # Onto the high eaves its halves take −1.0 and −0.5.
    assert force("low canopy", "W270c(+0.8)")[2] == approx(Q * 40 * (1.8 + 1.3), rel=1e-5)


@pytest.mark.parametrize("shape", ["monopitch trusses", "lean-to", "canopy"])
def test_it_stands_and_is_written_out_whole(shape):
    keys, wind, *_ = SHAPES[shape]
    case = next(name for name in loaded(shape).wind.cases if name.startswith("W0"))
    project = shaped(keys, wind, combinations={"C": {"G": 1.0, case: 1.0}}, shed__sag_rods=0)
    analysis = calculista.analyse(project)
    assert min(analysis.critical_factors.values()) > 1
    assert all(analysis.ultimate.balanced)
    assert calculista.loads(write_expanded(project)).wind == project.wind


def test_unequal_members_have_their_own_braces():
    members = shaped({"span": [8, 12]}).members
    assert members["V2-1"].braces["bottom"] == approx([2 * 4 / 3 / COS])
    assert members["V2-3"].braces["bottom"] == approx([2 * 1.2 / COS, 4 * 1.2 / COS])
    members = shaped({"open": "left"}).members
    assert not members["P-A2"].braces
    assert members["P-B2"].braces["bottom"] == (3,)


def test_the_petrol_station_passes_with_no_finding():
    result = calculista.check(calculista.load(EXAMPLES / "petrol_station.toml"))
    assert (result.status, list(result.findings)) == ("pass", [])


def test_every_missing_coefficient_is_asked_for_at_once():
    with pytest.raises(InputError) as raised:
        generate_loads(shaped({"lean_to": {"left": 3}, "open": ["front", "back"]}))
    assert all(name in raised.value.cause.text("en") for name in [*DUOPITCH, "cpi"])


@pytest.mark.parametrize(
    ("keys", "key"),
    [
        ({"haunches": 1}, "haunches"),
        ({"monitor": True}, "monitor"),
        ({"slope": "1 %"}, "slope"),
        ({"bay": [5, 5, 5]}, "bays"),
        ({"span": [8, 1]}, "span"),
        ({"span": []}, "span"),
        ({"open": ["top"]}, "open"),
        ({"open": "all", "spans": 2}, "open"),
        ({"fascia": 1}, "fascia"),
        ({"siding": None}, "siding"),
        ({"overhang": 5}, "overhang"),
        ({"lean_to": {"left": 15}, "slope": 20}, "lean_to"),
        ({"roof": "monopitch", "knee_braces": 1}, "knee_braces"),
    ],
)
def test_an_impossible_shape_names_its_key(keys, key):
    with pytest.raises(InputError) as raised:
        shaped(keys)
    assert raised.value.key == f"shed.{key}"
