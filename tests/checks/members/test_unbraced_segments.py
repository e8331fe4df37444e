"""Unbraced stretches where the diagram is awkward, and members that must not affect one another."""

import pytest
from pytest import approx

from tests.assorted import UNEQUAL, members_alone, members_in_a_frame
from tests.building import beam, checked, ratios, verified
from tests.checks.members.test_details import Cb, stretch


def bending(tables):
    return next(c for c in verified(tables).members["V"].checks if c.name == "bending_x")


def end_moments(start, end):
    """Loads that give a simple span these moments, sagging positive."""
    return {"nodes": ["A"], "My": start}, {"nodes": ["B"], "My": -end}


@pytest.mark.parametrize("nodes", [["A", "B"], ["B", "A"]])
@pytest.mark.parametrize("at", [3, 3.002])
def test_a_step_in_the_moment_at_a_brace_belongs_to_one_side(nodes, at):
    """Uniform sagging of 10 on one side, and hogging of 20 on the other."""
    loads = *end_moments(10, -20), {"My": -30, "at": 3}
    tables = beam(*loads, nodes=nodes, braces={"top": [at], "bottom": {"every": 0.5}})
    assert stretch(tables) == approx((3, 1))


def test_a_peak_on_the_braced_flange_does_not_raise_the_free_flanges_Cb():
    """Fixed ends: wL²/24 at the middle and a quarter of it at the quarters, whatever the ends."""
    keys = {"supports": ["fixed", "fixed"], "span": 9}
    assert stretch(beam({"qz": -1}, braces={"bottom": {"every": 1}}, **keys)) == approx(
        (9, Cb(1, 0.25, 1, 0.25))
    )
    # With neither flange braced, the ends are checked over the whole span, as the formula means.
    assert stretch(beam({"qz": -1}, braces={}, **keys)) == approx((9, Cb(2, 0.25, 1, 0.25)))


@pytest.mark.parametrize("section", [UNEQUAL, "WT155x10.5"])
@pytest.mark.parametrize("keys", [{}, {"Lb": 8}, {"braces": {}}])
def test_a_stated_curvature_cannot_deny_the_diagram(section, keys):
    def ratio(end, **stated):
        return bending(beam(*end_moments(2, end), section=section, **keys, **stated)).ratio

    assert ratio(-0.2, curvature="single") == ratio(-0.2) == ratio(-0.2, curvature="reverse")
    assert ratio(0.2, curvature="single") < ratio(0.2, curvature="reverse")


@pytest.mark.parametrize("section", [UNEQUAL, "WT155x10.5"])
def test_the_top_is_up_whichever_way_a_member_is_drawn_until_it_is_rolled(section):
    def ratio(load, **keys):
        return bending(beam({"qz": load}, section=section, **keys)).ratio

    assert ratio(-1) == approx(ratio(-1, nodes=["B", "A"])) == ratio(1, roll=180)
    assert ratio(-1) < ratio(1)  # the larger flange is on top


def test_the_moment_reported_is_that_of_the_stretch_that_governs_in_bending():
    """Shear governs beside the support, in a short stretch that reaches Mpl."""
    loads = {"Fz": -270, "at": 0.02}, {"nodes": ["A"], "My": 1}
    member = checked(beam(*loads, braces={"top": [0.1]}))["members"]["V"]
    assert member["governing"]["check"] == "shear_y"
    largest = 270 * 0.02 * 5.9 / 6 + 5.9 / 6
    assert member["values"]["Mx_Rd"] == approx(largest / ratios(member)["bending_x"], rel=1e-4)


def test_members_checked_together_get_what_they_get_apart():
    tables = members_alone("2024", 5)
    together = checked(tables)["members"]
    for name, member in tables["members"].items():
        assert checked(tables | {"members": {name: member}})["members"][name] == together[name]


def test_so_do_members_of_a_frame(monkeypatch):
    tables = members_in_a_frame("2008", 5)
    together = checked(tables)["members"]
    monkeypatch.setattr("calculista.checks.members.batches._BATCH_CELLS", 1)
    assert checked(tables)["members"] == together
