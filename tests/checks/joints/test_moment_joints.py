"""Moment end plates and splices: statics, calculations by hand, and what the frame gives them."""

import math
import re

import numpy as np
import pytest

import calculista
from calculista.checks.joints.end_plates import ridge_joint
from calculista.clauses import find_rule_set
from calculista.clauses.nbr8800.connections import connection_rules
from calculista.engine import Evaluation
from calculista.report.joints.presenter import JointsReport
from tests.building import EXAMPLES, beam, changed, frame, toml, verified
from tests.checks.joints.rigid import (
    JOINTS,
    check,
    detail,
    failing,
    joint,
    placed,
    project,
    reasons,
    value,
)

Z = 0.349 - 0.0085  # between the flanges of the W 360x32,9
TWO_ROWS = {"bolts__rows": 2, "bolts__pitch": "65 mm"}
KEY = {"width": "120 mm", "depth": "120 mm", "thickness": "19 mm", "weld": "10 mm"}


def test_bolt_and_plate_pass_exactly_at_the_thickness_that_2024_asks_for():
    between = np.random.default_rng(35).uniform
    F0, a, b, t = (
        between(*ends, 3000) for ends in ((2e4, 1.4e5), (0.02, 0.07), (0.02, 0.05), (0.006, 0.03))
    )
    db, hole, p, fu, Ft_Rd = 0.02, 0.022, 0.08, 450e6, 1.3e5
    beta = (np.minimum(a, 1.25 * b) + db / 2) / (b - db / 2) * (Ft_Rd / F0 - 1)
    delta = 1 - hole / p
    alpha = np.where(beta >= 1, 1, np.clip(beta / (delta * (1 - beta)), 0, 1))
    least = np.sqrt(4 * (b - db / 2) * F0 * 1.1 / (p * fu * (1 + delta * alpha)))
    given = {"Ft_0": F0, "prying_a": a, "prying_b": b, "prying_p": p, "db": db, "hole": hole}
    rules = connection_rules(find_rule_set("NBR 8800:2024"))
    stub = Evaluation(rules, given | {"t": t, "fu": fu})
    passes = (stub["prying_plate"] <= 1) & (stub["Ft_pried"] <= Ft_Rd)
    assert 0.2 < passes.mean() < 0.8
    np.testing.assert_array_equal(passes, (beta >= 0) & (t >= least))


@pytest.mark.parametrize("extended", ["none", "top", "both"])
@pytest.mark.parametrize("rows", [{}, TWO_ROWS])
@pytest.mark.parametrize("flange", ["top", "bottom"])
def test_the_rows_and_the_other_flange_balance_the_forces(extended, rows, flange):
    result = joint("ridge", plate__extended=extended, slope="15°", **rows)
    end = ridge_joint(result.context, result.joint.detail)
    own = [row for row in end.layout.rows if row.flange == flange]
    between, way = np.random.default_rng(3).uniform, 1 if flange == "bottom" else -1
    N, Vy, M = (between(*ends, (50, 1)) for ends in ((-8e4, 8e4), (-8e4, 8e4), (3e4, 9e4)))
    values = {k: v for k, (v, _) in (end.layout.shape.inputs | end.layout.inputs(own)).items()}
    forces = {"N": N, "Vy": Vy, "Mx": way * M, "My": 0, "T": 0, "slope": math.radians(15)}
    found = Evaluation(result.context.rules, values | forces)
    pulls, push = 2 * found["row_Ft"], found["flange_push"][:, 0]
    np.testing.assert_allclose(pulls.sum(axis=1) - push, found["N_end"][:, 0])
    about_the_axis = pulls @ [abs(row.y) for row in own] + push * found["flange_lever"] / 2
    np.testing.assert_allclose(about_the_axis, M[:, 0])


def test_an_extended_plate_by_hand_in_2008():
    """Four bolts share the flange's force. Each bends 28.5 + 35 mm of plate, over 35 mm."""
    result = joint("ridge", 2008)
    F = (60e3 / Z - 60e3 / 2) / 4
    assert value(result, "prying_M_elastic", "bolt_tension") == pytest.approx(
        63.5 * 19**2 / 6 * 345 / 1.1 / 1e3
    )
    Ft_Rd = 0.75 * math.pi * 19.05**2 / 4 * 825 / 1.35
    assert check(result, "bolt_tension").ratio == pytest.approx(F / (0.67 * Ft_Rd))
    assert value(result, "Fv_Sd", "bolt_shear") == pytest.approx(50e3 / 8)


def test_each_sign_of_moment_goes_to_its_own_flange():
    def pull(Mx):
        return joint("ridge", plate__extended="top", forces={"Vy": 50, "Mx": Mx}).values["Ft_0"]

    assert pull(-40) == pytest.approx(40e3 / Z / 4)
    assert pull(40) == pytest.approx(40e3 / (Z - 0.0085 / 2 - 0.035) / 2)


@pytest.mark.parametrize("Vy", [50, -50])
def test_stated_forces_take_the_worse_sign_of_a_slope(Vy):
    result = joint("ridge", slope="20°", forces={"N": 60, "Vy": Vy})
    c, s = math.cos(math.radians(20)), math.sin(math.radians(20))
    assert result.values["Ft_0"] == pytest.approx((60e3 * c + 50e3 * s) / 8)
    assert value(result, "Fv_Sd", "bolt_shear") == pytest.approx((50e3 * c + 60e3 * s) / 8)


def test_a_thin_column_fails_until_it_is_reinforced():
    thin = {"column__section": "W 310x28,3", "bolts__gauge": "52 mm", "bolts__size": '5/8"'}
    thin |= {"forces": {"Vy": 50, "Mx": 70}, "plate__width": "130 mm", "weld__size": "5 mm"}
    bare = joint("knee", column__stiffeners=None, **thin)
    assert {"web_crippling", "web_yielding"} <= failing(bare)
    assert value(bare, "F", "web_crippling") == pytest.approx(70e3 / Z)
    stiffened = thin | {
        "column__stiffeners__width": "45 mm",
        "column__stiffeners__thickness": "12,5 mm",
    }
    assert joint("knee", column__flange_plate="16 mm", **stiffened).status == "pass"
    assert "weaker" in reasons(joint("knee", column__flange_plate="9,5 mm", **stiffened))


def portal(knee, loads, more=(), **members):
    """Pinned at A and E, with its ridge at C."""
    nodes = {"A": [0, 0], "B": [0, 4], "C": [4, 5], "D": [8, 4], "E": [8, 0]} | dict(more)
    bars = {"P": "AB", "Q": "ED", "V": "BC", "W": "CD"} | members
    bars = {name: bar for name, bar in bars.items() if bar}
    tables = frame(nodes, {"A": "pinned", "E": "pinned"}, bars, loads)
    tables = changed(tables, {"defaults.section": "W 360x64", "analysis.notional_loads": False})
    return verified(tables | {"joints": {"J": knee}})


GRAVITY = [{"nodes": ["C"], "Fz": -120}]
WIDE = {"bolts__gauge": "90 mm", "bolts__edge": "45 mm"}


@pytest.mark.parametrize(("member", "end"), [("V", "start"), ("W", "end"), ("R", "start")])
def test_a_knee_resolves_the_frames_forces_on_the_columns_face(member, end):
    reversed_ = {"W": None, "R": "DC", "Q": "DE"} if member == "R" else {}
    found = portal(placed("knee", member=member, end=end, **WIDE), GRAVITY, **reversed_)
    thrust = abs(
        calculista.to_dict(found.analysis, "en")["combinations"]["C"]["reactions"]["A"]["Fx"]
    )
    knee = found.joints["J"]
    assert value(knee, "N_end", "bolt_tension") == pytest.approx(-1e3 * thrust, rel=0.01)
    assert abs(value(knee, "V_end", "bolt_tension")) == pytest.approx(60e3, rel=0.01)
    assert value(knee, "opening_moment", "bolt_tension") == pytest.approx(4e3 * thrust, rel=0.01)
    assert abs(value(knee, "Mx_end", "bolt_tension")) < 4e3 * thrust * 0.95
    assert value(knee, "N", "panel_zone") == pytest.approx(60e3, rel=0.01)
    assert check(knee, "bolt_tension").point.imag > 0
    assert "bending_x" not in {each.name for each in knee.checks}  # its holes are in compression


def test_the_moment_at_the_face_counts_where_it_is_the_greater():
    """A knee whose column is hinged at the top, so that the moment grows away from the node."""
    column = {"nodes": ["A", "B"], "hinges": ["end"]}
    knee = portal(placed("knee", member="V", end="start", **WIDE), GRAVITY, P=column).joints["J"]
    assert value(knee, "opening_moment", "bolt_tension") == pytest.approx(
        60e3 * 0.347 / 2, rel=0.05
    )


def test_the_panel_takes_what_two_beams_leave_unbalanced():
    def panel(Fz):
        loads = [*GRAVITY, {"nodes": ["F"], "Fz": Fz}]
        knee = placed("knee", member="V", end="start", column__stiffeners=None, **WIDE)
        result = portal(knee, loads, {"F": [-2, 4]}, X="FB").joints["J"]
        assert check(result, "web_buckling").ratio > 0
        return value(result, "panel_shear", "panel_zone"), value(result, "Mx", "bolt_tension")

    (down, hogging), (up, less) = panel(-40), panel(40)
    lever = (0.347 - 0.0135) / math.cos(math.atan(0.25))
    for shear, unbalanced in ((down, -hogging - 80e3), (up, -less + 80e3)):
        assert shear == pytest.approx(unbalanced / lever + unbalanced / 4 / 2, rel=0.01)


def test_a_ridge_in_a_frame_has_an_upright_plate():
    ridge = portal(placed("ridge", member="V", end="end", **WIDE), GRAVITY).joints["J"]
    assert abs(value(ridge, "V_end", "bolt_tension")) == pytest.approx(60e3, rel=0.02)
    assert check(ridge, "bolt_tension").point.imag < 0


def test_a_splice_by_hand():
    """W 410x60: 407 × 178 × 7.7 × 12.8 mm, 76.2 cm² and 21,707 cm⁴."""
    splice, web = joint("splice"), 407 - 2 * 12.8
    of_web, N_web = 150e6 * 7.7 * web**3 / 12 / 21707e4, 40e3 * web * 7.7 / 7620
    flange = (150e6 - of_web) / (407 - 12.8) + (40e3 - N_web) / 2
    assert value(splice, "Fv_Sd", "bolt_shear", "flange bolts") == pytest.approx(flange / 6)
    turning = (of_web + 90e3 * 45) * 112.5 / (2 * (112.5**2 + 37.5**2))
    worst = math.hypot(turning + N_web / 4, 90e3 / 4)
    assert value(splice, "Fv_Sd", "bolt_shear", "web bolts") == pytest.approx(worst)
    block = 0.6 * 450 * 2 * (160 - 2.5 * 22.6375) + 450 * (78 - 22.6375)
    assert check(splice, "block_shear", "flanges").ratio == pytest.approx(
        flange / (block * 12.8 / 1.35)
    )
    net = (178 - 2 * (20.6375 + 2)) * 12.8 * 450 / 1.35
    assert check(splice, "plate_rupture", "flanges").ratio == pytest.approx(flange / net)


@pytest.mark.parametrize("kind", JOINTS)
@pytest.mark.parametrize("force", ["N", "Vx", "Vy", "Mx", "My", "T"])
def test_no_force_is_dropped(kind, force):
    assert joint(kind, forces={force: -2e4}).status != "pass"


@pytest.mark.parametrize("kind", JOINTS)
def test_each_kind_passes_in_both_editions_and_is_drawn(kind):
    reinforced = {"web__columns": 2, "web__gauge": "60 mm"} if kind == "splice" else {}
    if kind == "fixed_base":
        reinforced = {"key": KEY}
    if kind == "knee":
        reinforced = {"column__flange_plate": "19 mm", "plate__width": "170 mm"}
    for year in (2008, 2024):
        found = verified(project(detail(kind, **reinforced), year))
        assert found.joints["J"].status == "pass"
    report = JointsReport("en")
    figures = {label.text for label in report.sketch(found.joints["J"]).labels}
    assert {"fixed_base": "510", "pinned_base": "367", "splice": "410"}.get(kind, "489") in figures
    assert report.description(found.joints["J"])


@pytest.mark.parametrize(
    ("kind", "key", "given"),
    [
        ("fixed_base", "anchors.size", "16 mm"),
        ("fixed_base", "anchors.count", 5),
        ("fixed_base", "anchors.gauge", "60 mm"),
        ("fixed_base", "anchors.pitch", "340 mm"),
        ("fixed_base", "plate.length", "450 mm"),
        ("fixed_base", "plate.width", "170 mm"),
        ("fixed_base", "block.length", "500 mm"),
        ("fixed_base", "section", "U 152x12,2"),
        ("pinned_base", "anchors.size", "32 mm"),
        ("pinned_base", "anchors.count", 6),
        ("pinned_base", "anchors.gauge", "52 mm"),
        ("ridge", "bolts.gauge", "30 mm"),
        ("ridge", "bolts.to_flange", "15 mm"),
        ("ridge", "bolts.to_flange", "160 mm"),
        ("ridge", "bolts.edge", "8 mm"),
        ("ridge", "plate.width", "100 mm"),
        ("ridge", "slope", "60°"),
        ("knee", "bolts.gauge", "160 mm"),
        ("knee", "column.section", None),
        ("splice", "flanges.gauge", "30 mm"),
        ("splice", "flanges.gauge", "170 mm"),
        ("splice", "flanges.pitch", "15 mm"),
        ("splice", "flanges.width", "110 mm"),
        ("splice", "web.rows", 5),
        ("splice", "web.pitch", None),
    ],
)
def test_impossible_geometry_is_refused_with_its_dimension(kind, key, given):
    with pytest.raises(calculista.InputError) as refusal:
        calculista.check(calculista.loads(toml(project(detail(kind, **{key: given})))))
    assert refusal.value.key == f"joints.J.{key}"


def test_a_knee_needs_the_flange_of_a_column():
    with pytest.raises(calculista.InputError, match=r"joints\.J\.end"):
        portal(placed("knee", member="V", end="end"), GRAVITY)
    with pytest.raises(calculista.InputError) as refusal:
        portal(
            placed("knee", member="V", end="start"), GRAVITY, P={"nodes": ["A", "B"], "roll": 90}
        )
    assert "does not meet a flange" in refusal.value.text("en")


@pytest.mark.parametrize(
    ("kind", "change", "limit"),
    [
        ("ridge", {"bolts__gauge": "48 mm"}, "least_spacing"),
        ("ridge", {"bolts__edge": "20 mm"}, "least_edge"),
        ("ridge", {"weld__flange_size": "4 mm", "forces": {"Vy": 50}}, "least_leg"),
        ("ridge", {"section": "W 530x66"}, "greatest_spacing"),
        ("knee", {"column__stiffeners__thickness": "6,3 mm"}, "bearing_stiffener_thickness_limit"),
        ("splice", {"gap": "80 mm", "forces": {"Vy": 50}}, "greatest_spacing"),
    ],
)
def test_a_broken_limit_fails_the_joint(kind, change, limit):
    result = joint(kind, **change)
    assert (result.status, failing(result)) == ("fail", {limit})
    assert check(result, limit).item


def test_the_manuals_examples_pass():
    page = (EXAMPLES.parent / "docs" / "moment-joints.md").read_text(encoding="utf-8")
    tables = "".join(re.findall(r"```toml\n(.*?)```", page, re.DOTALL))
    found = calculista.loads(f'format = 1\nstandards.steel = "NBR 8800:2024"\n{tables}')
    assert [each.status for each in calculista.check(found).joints.values()] == ["pass"] * 3


def test_sizing_leaves_room_for_a_joint_that_passed():
    """The lightest beam has no room for two rows of bolts at each flange."""
    tables = beam({"qz": -1}, span=3, section="W 360x32,9")
    tables["joints"] = {
        "fits": placed("ridge", member="V", at=1),
        "crowded": placed("ridge", member="V", at=2, **TWO_ROWS),
    }
    assert verified(tables).joints["crowded"].status == "pass"
    checked = calculista.size(calculista.loads(toml(tables))).verification
    assert (checked.joints["fits"].status, checked.joints["crowded"].status) == ("pass", "pass")
    assert checked.members["V"].member.section.name != "W150x13"
