"""Trussed arches, roofs alone and trusses of channels, against statics and geometry."""

import math
from functools import cache

import numpy as np
import pytest
from pytest import approx

import calculista
from calculista.checks.quantities import foundation_loads
from calculista.loading.actions import classify_actions
from calculista.loading.combinations import ultimate_combinations
from calculista.loading.generated import generate_loads
from calculista.report.memorial import render_html
from tests.project.shed.sheds import shed

ARCH = {"shed.frame": "arch", "shed.slope": None, "shed.rise": 1.6, "shed.truss_depth": 0.5}
ALONE = {"shed.frame": "truss", "shed.roof_only": True, "shed.siding": None}
CHANNELS = {"shed.chords": "channels", "shed.webs": "channels"}
CHANNELS |= {"standards.cold_formed": "NBR 14762:2010"}
SHAPES = {
    "arch": ARCH | CHANNELS,
    "roof": ALONE,
    "deep roof": ALONE | CHANNELS | {"shed.truss_depth": 0.6},
    "arched roof": ALONE | ARCH | {"shed.bearings": "pinned"},
}
FEW = {"C": {"G": 1.4, "Q": 1.5}, "S": {"G": 1.0, "kind": "rare"}}
RADIUS, Q = 5.8, 0.613e-3 * 30**2
HALF = math.asin(4 / RADIUS)


@cache
def analysed(shape):
    return calculista.analyse(shed(**SHAPES[shape], combinations=FEW))


def handed(shape):
    """kN, by support and then by case."""
    analysis = analysed(shape)
    return {
        support: dict(zip(analysis.project.cases, rows / 1e3, strict=True))
        for support, rows in foundation_loads(analysis).items()
    }


def total(shape, case):
    return sum(loads[case][:3] for loads in handed(shape).values())


@pytest.mark.parametrize("shape", SHAPES)
def test_loads_sum_to_pressure_times_area(shape):
    analysis = analysed(shape)
    assert analysis.status == "pass"
    steel = sum(m.length * m.section.mass for m in analysis.project.frame_members) * 9.80665e-3
    roof = 10 * (2 * HALF * RADIUS if "arch" in shape else 8 / math.cos(math.radians(15)))
    segment = RADIUS**2 * HALF - 4 * (RADIUS - 1.6)
    walls = 2 * (10 * 4 + 8 * 4 + segment) if shape == "arch" else 0
    # The gables' siding is weighed under straight lines between the posts.
    assert total(shape, "G")[2] == approx(
        -steel - 0.2 * roof - 0.1 * walls, abs=0.002 * walls + 1e-3
    )
    assert total(shape, "Q")[2] == approx(-0.25 * 80, rel=1e-5)
    for angle in (0, 90, 180, 270):
        inside = total(shape, f"W{angle}(+0.2)") - total(shape, f"W{angle}(-0.3)")
        assert inside == approx([0, 0, 0.5 * Q * 80], abs=2e-3)


def test_an_arched_roof_hands_down_the_wind_of_the_table():
    """With walls half as high as the span, and a rise of a fifth of it."""
    angles = HALF * np.linspace(-1, 1, 7)
    runs, rises = np.diff(RADIUS * np.sin(angles)), np.diff(RADIUS * np.cos(angles))
    net = Q * 10 * (np.array([-1.2, -0.7, -0.9, -0.8, -0.3, -0.2]) + 0.3)
    assert total("arched roof", "W90(-0.3)") == approx([net @ rises, 0, -net @ runs], abs=2e-3)


def test_only_pinned_bearings_take_a_thrust():
    sliding, pinned = handed("roof"), handed("arched roof")
    assert set(sliding) == set(pinned) == {f"{row}{frame}" for row in "AB" for frame in (1, 2, 3)}
    assert sum(sliding[f"B{n}"]["Q"][:3] for n in (1, 2, 3)) == approx([0, 0, -10], abs=1e-3)
    # A shallow truss's chords do not change the order of an arch's thrust, which is q L² / 8 f.
    assert pinned["B2"]["Q"][0] == approx(0.25 * 5 * 64 / (8 * 1.6), rel=0.25)


def test_the_memorial_and_the_json_give_what_a_roof_hands_down():
    result = calculista.check(shed(**ALONE, combinations=FEW))
    page = render_html(result, "en")
    assert "Loads on the supporting structure" in page and "free to slide" in page
    assert "Gable posts" not in page
    loads = calculista.to_dict(result)["foundations"]
    assert sum(loads[f"A{n}"]["Q"]["Fz"] for n in (1, 2, 3)) == approx(-0.25 * 40, abs=1e-3)


def test_purlins_are_square_to_the_arc_and_channels_face_the_web():
    analysis = analysed("arch")
    project, axes = analysis.project, analysis.model.frame.axes
    for member, (x_axis, y_axis, _) in zip(project.frame_members, axes, strict=True):
        x, _, z = project.nodes[member.nodes[0]]
        if member.group == "purlins":
            assert y_axis == approx(np.array([x - 4, 0, z - 5.6 + RADIUS]) / RADIUS, abs=1e-5)
        if member.group in ("top_chords", "bottom_chords"):
            assert x_axis[2] * (1 if member.group == "bottom_chords" else -1) > 0.7


def test_an_arch_is_held_only_at_the_joints_of_its_bracing():
    members = shed(**ARCH, shed__post_spacing=5).members
    panel = HALF * RADIUS / 3
    for name in ("BS2-1-2", "BI2-1-2"):
        assert members[name].parameters["Lx"] == approx(panel, rel=1e-5)
        assert members[name].parameters["Ly"] == approx(3 * panel, rel=1e-5)
    assert members["BI2-1-3"].nodes[-1] in members["E2-3"].nodes
    assert members["M2-1"].type == "beam"
    lying = shed(**ARCH | CHANNELS, shed__post_spacing=5).members["BI2-1-2"].parameters
    assert (lying["Lx"], lying["Ly"]) == approx((3 * panel, panel), rel=1e-5)


def test_the_live_load_stands_on_either_half_of_an_arch():
    loads = handed("arched roof")
    for case, near in (("Q_left", "A"), ("Q_right", "B")):
        assert total("arched roof", case)[2] == approx(-0.25 * 40, rel=1e-5)
        # By statics, three quarters of it go to the nearer bearings.
        assert sum(loads[f"{near}{n}"][case][2] for n in (1, 2, 3)) == approx(-7.5, rel=0.02)
    project = generate_loads(shed(**ARCH)).project
    generated = ultimate_combinations(project, classify_actions(project))
    together = {tuple(name for name in c.factors if name[0] == "Q") for c in generated}
    assert together == {(), ("Q",), ("Q_left",), ("Q_right",)}


def test_a_tie_takes_the_thrust_of_an_arch_that_slides():
    live = FEW | {"C": {"Q": 1.0}}
    tied = {"shed.tie": True, "groups.arch_ties": {"section": "Ø50"}}
    analysis = calculista.analyse(shed(**ALONE | ARCH | tied, combinations=live))
    m = [member.name for member in analysis.project.frame_members].index("TI2")
    pull = analysis.ultimate.diagrams[m].force("N", [0])[0, 0] / 1e3
    assert pull == approx(handed("arched roof")["B2"]["Q"][0], rel=0.05)
    assert {name for name in shed(**ARCH | tied).members if name[:2] == "TI"} == {"TI2"}


def test_an_open_arch_takes_the_wind_of_a_canopy_and_of_a_closed_vault():
    wind = generate_loads(shed(**ARCH | {"shed.open": "all", "shed.siding": None})).wind
    zones = {pattern.name: [zone.Ce for zone in pattern.zones] for pattern in wind.patterns}
    assert zones["W90a"] == approx([2.4 * 0.4 + 0.6, 3 * 0.4 - 0.5])
    assert zones["W90c"] == approx([-1.2, -0.7, -0.9, -0.8, -0.3, -0.2])
    assert {"W90c(+0.8)", "W90c(-0.3)"} <= wind.cases.keys()


def test_a_truss_of_channels_and_folded_angles_passes_with_z_purlins():
    zed = {"section": "Z90 200x75x25x2,65"}
    changes = ALONE | CHANNELS | {"shed.webs": "folded_angles", "shed.truss_depth": 0.6}
    changes |= {"shed.purlins": {"sheeting": "holds"}, "shed.sag_rods": 1}
    uplift = FEW | {"U": {"G": 1.0, "W90(+0.2)": 1.4}}
    angle = {"section": "LDC 60x3,75"}
    groups = {"purlins": zed, "strut_purlins": zed, "diagonals": angle, "verticals": angle}
    members = calculista.check(shed(**changes, groups=groups, combinations=uplift)).members
    assert {name for name, member in members.items() if member.status != "pass"} == set()
    for name in ("M2-1", "T1-2"):
        assert any("own model" in each.text("en") for each in members[name].assumptions)


@pytest.mark.parametrize("shape", SHAPES)
def test_written_out_it_has_the_same_members(shape):
    project = shed(**SHAPES[shape])
    assert calculista.loads(calculista.expand(project)).members == project.members


@pytest.mark.parametrize(
    ("shape", "key", "value"),
    [
        (ARCH, "overhang", 1),
        (ARCH, "rise", 3),
        (ARCH, "slope", 10),
        (ARCH, "truss_depth", 0),
        (ARCH, "spans", 2),
        (ARCH, "fascia", 1),
        ({}, "tie", True),
        (ALONE, "siding", 0.1),
        (ALONE, "rise", 1),
        ({}, "slope", None),
        ({}, "roof_only", True),
        ({}, "chords", "channels"),
        ({}, "bearings", "pinned"),
    ],
)
def test_a_fault_names_its_key(shape, key, value):
    with pytest.raises(calculista.InputError) as refusal:
        shed(**shape | {f"shed.{key}": value})
    assert refusal.value.key == f"shed.{key}"
