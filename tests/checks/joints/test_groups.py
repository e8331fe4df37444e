"""Groups of bolts and of welds: Leite's knee, closed forms, and balance in any layout."""

import math
from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

from calculista.checks.joints.patterns import BoltPattern, WeldPattern
from calculista.clauses import find_rule_set
from calculista.clauses.nbr8800.connections import connection_rules
from calculista.engine import Evaluation
from tests.checks.joints.details import found, joint

RULES = connection_rules(find_rule_set("nbr8800:2024"))
LEITE = {
    "forces": {"Vy": "13981,3 N", "T": "7587,92 N.m"},
    "force_at": None,
    "bolts": {"size": "8 mm", "grade": "4.6", "rows": 2, "columns": 2},
    "bolts.pitch": "4 cm",
    "bolts.gauge": "4 cm",
    "plate": None,
}


def test_leites_knee_has_69_6_kn_on_its_worst_bolt_and_fails():
    knee = joint("consolo", LEITE | {"minimum_force": False}, 2008)
    assert knee["status"] == "fail"
    assert knee["values"] == approx({"Fv_Sd": 69.6, "Fv_Rd": 6.0}, rel=0.01)
    assert knee["governing"]["point"][0] == 0.02  # where the force adds to the moment's share


def test_the_minimum_force_raises_the_force_and_leaves_the_moment():
    share = 758.792 * 2 / 32
    assert joint("consolo", LEITE)["values"]["Fv_Sd"] == approx(math.hypot(share, share + 45 / 4))


def test_the_minimum_force_never_relieves_a_moment():
    bent = {"force_at": None, "rigid": True, "forces": {"N": "-1 kN", "Mx": "20 kN.m"}}
    expected = 20e3 * 112.5 / (4 * (37.5**2 + 112.5**2)) - 1 / 8
    assert joint("consolo", bent)["values"]["Ft_Sd"] == approx(expected)
    opposed = {"forces": {"Vy": "-1 kN", "T": "10 kN.m"}}
    bare = joint("suporte", opposed | {"minimum_force": False})
    assert joint("suporte", opposed)["utilization"] == bare["utilization"]


@pytest.mark.parametrize("name", ["consolo", "suporte"])
def test_forces_with_no_stated_point_are_said_to_act_at_the_centroid(name):
    assert "centroid" in " ".join(joint(name, {"force_at": None})["assumptions"])
    assert "centroid" not in " ".join(joint(name)["assumptions"])


def test_a_bracket_on_eight_bolts():
    polar = 8 * 50**2 + 4 * (37.5**2 + 112.5**2)
    worst = math.hypot(80 * 220 * 112.5 / polar, 80 / 8 + 80 * 220 * 50 / polar)
    bracket = joint("consolo")
    assert bracket["values"]["Fv_Sd"] == approx(worst)
    assert bracket["governing"]["point"][0] == 0.05


def test_a_bracket_on_a_channel_of_welds():
    """Blodgett's table of welds as lines."""
    b, d = 0.12, 0.25
    centroid = b**2 / (2 * b + d)
    polar = (2 * b + d) ** 3 / 12 - b**2 * (b + d) ** 2 / (2 * b + d)
    turn = 60 * (0.25 - centroid) / polar
    worst = math.hypot(turn * d / 2, 60 / (2 * b + d) + turn * (b - centroid))
    bracket = joint("suporte")
    assert bracket["values"]["fw_Sd"] == approx(worst)
    assert bracket["governing"]["point"][0] == b


def test_bolts_in_tension_are_unverified_until_prying_is_settled():
    pulled = {"force_at": None, "standoff": "150 mm"}
    assert joint("consolo", pulled)["status"] == "unverified"
    rigid = joint("consolo", pulled | {"rigid": True})
    assert rigid["status"] == "pass"
    assert rigid["values"]["Ft_Sd"] == approx(80 * 150 * 112.5 / (4 * (37.5**2 + 112.5**2)))
    assert found(rigid, "bolt_tension")["point"][1] == 0.1125  # a load downwards pulls the top
    thin = {"prying": {"a": "40 mm", "b": "40 mm", "p": "75 mm"}, "plate.thickness": "4,75 mm"}
    assert found(joint("consolo", pulled | thin), "prying_plate")["ratio"] > 1


@pytest.mark.parametrize(
    "changes",
    [
        {"bolts": {"size": "M20", "grade": "A325", "at": [["0 mm", "0 mm"]]}},
        {"bolts.columns": 1, "force_at": None, "forces": {"My": "1 kN.m"}, "rigid": True},
    ],
)
def test_a_moment_with_no_lever_arm_is_unverified(changes):
    result = joint("consolo", changes | {"plate.width": "80 mm", "plate.height": "290 mm"})
    assert "the group has no lever arm to resist this moment" in result["unverified"]
    assert result["utilization"] is None


def test_welds_on_two_faces_share_the_plate_however_they_are_written():
    line = [[f"{x} mm", f"{y} mm"] for x in (0, 9.5) for y in (-100, 100)]
    common = {"force_at": None, "weld.along_edge": False}
    apart = joint("suporte", common | {"weld.lines": [line[:2], line[2:]]})
    paired = joint("suporte", common | {"weld.lines": [line[:2]], "weld.both_sides": True})
    for each in (apart, paired):
        assert found(each, "weld_base", "plate")["ratio"] == approx(60e3 / (200 * 9.5 * 150 / 1.1))


def _spread(pattern, seed, names):
    """The forces at a pattern's points, and the force and moment about the origin that act."""
    random = np.random.default_rng(seed)
    force, moment, at = (random.uniform(-size, size, 3) for size in (1e5, 2e4, 0.4))
    arm = complex(*at[:2]) - pattern.centroid
    given = dict(zip(("Fx", "Fy", "Fz", "Mx", "My", "Mz"), [*force, *moment], strict=True))
    given |= {"ex": arm.real, "ey": arm.imag, "ez": at[2]}
    given |= {name: value for name, (value, _) in pattern.inputs.items()}
    for name, rule in pattern.using.items():
        given.setdefault(name, Evaluation(RULES, given)[rule])
    rules = Evaluation(RULES, given)
    spread = np.transpose([rules[name] for name in names])
    return spread, [*force, *(moment * [-1, 1, 1] + np.cross(at, force))]


def _wrench(point, force):
    return np.array([*force, *np.cross([point.real, point.imag, 0], force)])


def _points(seed):
    random = np.random.default_rng(1000 + seed)
    return random.uniform(-0.5, 0.5, (random.integers(3, 14), 2)) @ [1, 1j]


@pytest.mark.parametrize("seed", range(25))
def test_bolt_forces_balance_the_load_in_any_layout(seed):
    points = _points(seed)
    forces, load = _spread(BoltPattern(points), seed, ("Fx_bolt", "Fy_bolt", "Fz_bolt"))
    assert sum(map(_wrench, points, forces)) == approx(load, abs=1e-4)


@pytest.mark.parametrize("seed", range(25))
def test_weld_forces_balance_the_load_in_any_layout(seed):
    points, copies = _points(seed).tolist(), 1 + seed % 2
    pattern = WeldPattern(list(pairwise(points)), copies)
    flows, load = _spread(pattern, seed, ("fx_weld", "fy_weld", "fz_weld"))
    total = 0
    for (a, p), (b, q) in pairwise(zip(points, flows, strict=True)):  # Simpson's rule is exact
        middle = _wrench((a + b) / 2, (p + q) / 2)
        total += copies * abs(b - a) * (_wrench(a, p) + 4 * middle + _wrench(b, q)) / 6
    assert total == approx(load, abs=1e-4)


@pytest.mark.parametrize(
    ("points", "regular"),
    [
        ([0, 0.1, 0.2, 0.07j, 0.1 + 0.07j, 0.2 + 0.07j], True),
        ([0, 0.1, 0.3, 0.07j, 0.1 + 0.07j, 0.3 + 0.07j], False),
        ([0, 0.1, 0.07j], False),
    ],
)
def test_only_a_full_and_regular_grid_has_its_sums_worked_out(points, regular):
    pattern = BoltPattern(np.array(points) + 0.3 - 0.2j)
    forces, load = _spread(pattern, 1, ("Fx_bolt", "Fy_bolt", "Fz_bolt"))
    assert bool(pattern.using) == regular
    assert sum(map(_wrench, pattern.points, forces)) == approx(load, abs=1e-4)


@pytest.mark.parametrize(
    ("corners", "on_the_sides"),
    [
        ([0, 0.1, 0.1 + 0.2j, 0.2j, 0], True),
        ([0.15, 0, 0.2j, 0.05 + 0.2j], True),
        ([0, 0.1, 0.1 + 0.2j], True),
        ([0.05, 0.1, 0.1 + 0.2j, 0.2j], False),
        ([0.1j, 0, 0.1, 0.1 + 0.2j], False),
    ],
)
def test_welds_on_a_rectangles_sides_have_their_inertias_worked_out(corners, on_the_sides):
    runs = list(pairwise(corner + 0.3 - 0.2j for corner in corners))
    pattern = WeldPattern(runs, 2)
    flows, load = _spread(pattern, 1, ("fx_weld", "fy_weld", "fz_weld"))
    flow, total = dict(zip(pattern.points, flows, strict=True)), 0
    for a, b in runs:
        middle = _wrench((a + b) / 2, (flow[a] + flow[b]) / 2)
        total += 2 * abs(b - a) * (_wrench(a, flow[a]) + 4 * middle + _wrench(b, flow[b])) / 6
    assert bool(pattern.using) == on_the_sides
    assert total == approx(load, abs=1e-4)
