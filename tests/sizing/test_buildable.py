"""Sizing and the audit's remedies propose only what can be built."""

import math

import pytest

import calculista
from calculista.checks.members.results import MemberResult
from calculista.language import InputError
from calculista.project.standards import steel_standards
from calculista.sizing.depths import with_room_for_webs, with_weldable_bars
from calculista.sizing.groups import sizing_groups
from tests.auditing.audited import audited
from tests.building import alone, changed, toml, verified
from tests.project.shed.sheds import tables_of
from tests.sizing.sized import brace, listed, on_gusset, sized


def least_radius(section):
    return math.sqrt(section.properties["Iy"] / section.properties["Ag"])


def lightest_within(limit, length, family):
    return next(s.name for s in listed(family) if length / least_radius(s) <= limit)


def chosen(tables):
    return calculista.to_dict(sized(tables), "en")["groups"]["V"]


@pytest.mark.parametrize(("N", "limit"), [(-5, 200), (5, 300), (0, 200)])
def test_slenderness_is_kept_where_the_edition_only_recommends_it(N, limit):
    group = chosen(alone({"N": N}, "2024", length=7))
    assert group["section"] == lightest_within(limit, 7, "W")
    assert group["lighter"]["basis"] == "geometry"
    assert f"over the limit of {limit}" in group["lighter"]["reasons"][0]


def test_the_limit_can_be_changed_or_lifted():
    column = alone({"N": -5}, "2024", length=7)
    wider = chosen(changed(column, {"size.V.slenderness": 250}))
    assert wider["section"] == lightest_within(250, 7, "W")
    assert chosen(changed(column, {"size.V.slenderness": False}))["section"] == "W150x13"
    with pytest.raises(InputError):
        sized(changed(column, {"size.V.slenderness": True}))


def test_rods_and_pretensioned_ties_are_exempt():
    assert chosen(brace())["section"] == lightest_within(300, 7, "L")
    assert chosen(brace(pretensioned="yes"))["section"] == listed("L")[0].name
    assert chosen(brace(section="Ø25.4"))["section"] == "Ø9.53"


def test_a_beam_with_no_axial_force_has_no_limit():
    assert chosen(alone({"Mx": 1}, "2024", length=9))["section"] == "W150x13"


def test_a_hole_keeps_its_edge_distance():
    """A hole of 17.5 mm needs its radius beside the other leg, and 22 mm to the toe."""
    group = chosen(brace(length=0.5, holes={"diameter": "17.5 mm", "count": 1}))
    fits = (s for s in listed("L") if s.properties["b"] - s.properties["t"] >= 0.00875 + 0.022)
    assert group["section"] == next(fits).name
    assert "edge distance" in group["lighter"]["reasons"][0]


def test_a_plain_check_warns_of_holes_that_have_no_room():
    """A hole of 22 mm in each leg needs 11 mm beside the other leg, and 27 mm to the toe."""
    holes = {"diameter": "22 mm", "count": 2}
    for section, codes in (("L31.75x3.17", ["implausible_value"]), ("L50.8x3.17", [])):
        found = verified(alone({"N": 5}, section=section, holes=holes, Ct=0.8)).findings
        assert [finding.code for finding in found] == codes


def test_a_joints_bolts_keep_their_edge_distance():
    """The gauge is 35 mm, and a 5/8" bolt lies 22 mm from the toe."""
    tables = on_gusset(brace(length=0.5))
    group = chosen(tables)
    assert group["section"] == next(s.name for s in listed("L") if s.properties["b"] >= 0.057)
    assert group["lighter"]["reasons"] == ["there is no room for the holes of joint J"]


def test_a_remedy_is_not_too_slender():
    tables = alone({"N": -40}, "2024", section="W150x13", length=7)
    remedies = audited(tables)["members"]["V"]["remedies"]
    assert lightest_within(200, 7, "W") in str(remedies)


def truss_groups(limit, **keys):
    tables = tables_of("triangular truss", standards__cold_formed="NBR 14762:2010", **keys)
    project = calculista.loads(toml(tables))
    standards = steel_standards(project, None)
    results = {k: MemberResult(m, standards.of(m), ()) for k, m in project.members.items()}
    return {group.name: group for group in limit(sizing_groups(results, {}), project)}


def test_a_sheds_truss_takes_no_angle_too_narrow_to_weld():
    group = truss_groups(with_weldable_bars)["verticals"]
    allowed = [s for k, s in enumerate(group.sections) if k not in group.misfits]
    assert min(section.properties["b"] for section in allowed) == pytest.approx(0.0254, abs=5e-4)


def test_channel_webs_keep_their_outline_and_still_fit_their_chords():
    groups = truss_groups(with_room_for_webs, shed__chords="channels", shed__webs="channels")
    webs, chords = groups["diagonals"].candidates, groups["top_chords"]
    assert {each.name.rpartition("x")[0] for each in webs} == {"U 92x40"} and len(webs) == 9
    allowed = [s.properties for k, s in enumerate(chords.sections) if k not in chords.misfits]
    assert allowed and all(0.092 <= p["d"] - 2 * p["t"] <= 0.0971 for p in allowed)
