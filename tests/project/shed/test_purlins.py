"""A shed's cold-formed and continuous purlins and girts, against statics."""

import math

import numpy as np
import pytest
from pytest import approx

import calculista
from calculista.checks.quantities import foundation_loads
from tests.project.shed.sheds import shed

COLD = {"standards__cold_formed": "NBR 14762:2010"}
RAILS = ("purlins", "strut_purlins", "ridge_purlins", "girts", "gable_girts")
LIVE = {"C": {"Q": 1.0}, "S": {"G": 1.0, "kind": "rare"}}


def by_group(project):
    return {member.group: member for member in project.frame_members}


def test_they_are_cold_formed_only_where_the_standard_is_named():
    rolled, folded = by_group(shed()), by_group(shed(**COLD))
    assert "strut_purlins" not in rolled
    assert {rolled[name].section.name for name in ("purlins", "girts")} == {"U152x12.2"}
    assert {folded[name].section.shape for name in RAILS} == {"cold_ue"}


def test_a_stated_rolled_section_takes_a_rolled_steel_and_no_thin_sheet_key():
    groups = {"purlins": {"section": "U 152x12,2"}}
    found = by_group(shed(**COLD, groups=groups, shed__purlins={"sheeting": "holds"}))
    assert "strut_purlins" not in found
    assert found["purlins"].steel == by_group(shed())["purlins"].steel
    assert not {"sheeting", "cleat_bolts"} & found["purlins"].parameters.keys()
    assert found["purlins"].braces["top"] is None


def test_the_sheeting_holds_only_what_the_project_states():
    found = by_group(shed(**COLD, shed__purlins={"sheeting": "holds"}))
    held = {name for name in RAILS if found[name].braces["top"] is None}
    assert held == {name for name in RAILS if "sheeting" in found[name].parameters}
    assert held == {"purlins", "strut_purlins"}
    assert all(found[name].braces["bottom"] is not None for name in RAILS)


@pytest.mark.parametrize(("bays", "expected"), [(1, "screwed"), (2, "screwed_continuous")])
def test_one_bay_is_not_continuous_for_annex_F(bays, expected):
    stated = {"continuous": True, "sheeting": "screwed"}
    found = by_group(shed(**COLD, shed__bays=bays, shed__purlins=stated))
    assert found["purlins"].parameters["sheeting"] == expected


def test_top_flanges_face_the_sheeting_and_turning_a_girt_moves_no_load():
    analysis = calculista.analyse(shed(**COLD, combinations=LIVE), method="first_order")
    frame, members = analysis.model.frame, analysis.project.frame_members
    for m, member in enumerate(members):
        if member.group in RAILS:
            free_edges, top, _ = frame.axes[m]
            assert top @ (frame.origins[m] - [4, 5, 2]) > 0
            assert free_edges[2] == approx(-1) if "girts" in member.group else free_edges[2] > -1e-9
    # Each gable's siding is symmetric, though half of its girts are drawn from the other end.
    loads = foundation_loads(analysis)
    for left, right in (("A1", "B1"), ("A3", "B3")):
        assert loads[left][0, 2] == approx(loads[right][0, 2], rel=1e-4)


def test_a_purlin_over_two_spans_has_the_moments_of_beam_theory():
    """Over the middle frame it has -qL²/8, less a little since that frame sags."""
    stated = {"shed__purlins": {"continuous": True}, "shed__sag_rods": 0, "shed__live": 0.25}
    analysis = calculista.analyse(shed(**COLD, **stated, combinations=LIVE), method="first_order")
    m = [member.name for member in analysis.project.frame_members].index("T1-5")
    simple = 250 * 4 / 3 * math.cos(math.radians(15)) * 5**2 / 8
    end, middle, over = analysis.ultimate.diagrams[m].force("Mx", np.array([0, 2.5, 5]))[0] / simple
    assert (end, middle - over / 2) == approx((0, 1), abs=1e-3)
    assert -1 < over < -0.9


def test_they_are_sized_and_their_bolts_are_checked():
    combinations = {"C": {"G": 1.0, "W90(+0.2)": 1.4}, "S": {"G": 1.0, "Q": 1.0, "kind": "rare"}}
    changes = {"shed__sag_rods": 1, "wind__permeable": "sides", "combinations": combinations}
    fixed = {name: {"fixed": True} for name in by_group(shed(**COLD, **changes)) if name != "girts"}
    before = shed(**COLD, **changes, size=fixed)
    members = calculista.size(before).verification.members
    girt = members["LA1-1"]
    assert girt.status == "pass"
    assert girt.member.section.mass < by_group(before)["girts"].section.mass
    assert {"cleat_sheet", "cleat_bolt"} <= {check.name for check in girt.checks}


def test_a_continuous_purlin_passes_no_moment_to_its_frames():
    both = {f"shed__{rails}": {"continuous": True} for rails in ("purlins", "girts")}
    wind = LIVE | {"C": {"G": 1.0, "W90(+0.2)": 1.4}}
    analysis = calculista.analyse(shed(**COLD, **both, shed__bays=3, combinations=wind))
    names = [member.name for member in analysis.project.frame_members]

    def at(name, share):
        diagram = analysis.ultimate.diagrams[names.index(name)]
        return diagram.forces([share * diagram.length])[0, 0, 3:5]

    for before, after in (("T1-5", "T2-5"), ("LA1-1", "LA2-1")):
        assert abs(at(before, 1)[0]) > 500
        assert at(before, 1) == approx(at(after, 0))
        assert at(before, 0) == approx([0, 0], abs=1e-6)


def test_continuous_purlins_pass_with_their_bolts_checked():
    both = {f"shed__{rails}": {"continuous": True} for rails in ("purlins", "girts")}
    few = {"C": {"G": 1.4, "Q": 1.5}, "U": {"G": 1.0, "W90(+0.2)": 1.4}, "S": LIVE["S"]}
    result = calculista.check(shed(**COLD, **both, combinations=few))
    assert {member.status for member in result.members.values()} == {"pass"}
    for name in ("T1-1", "T1-3", "LA1-1"):
        assert {"cleat_sheet", "cleat_bolt"} <= {c.name for c in result.members[name].checks}


def test_the_memorial_gives_a_groups_own_cleat_bolts():
    project = shed(**COLD, combinations=LIVE, groups__ridge_purlins={"cleat_bolts": 6})
    page = calculista.render_memorial(calculista.check(project), "html", "en").decode()
    assert page.count("each end has instead") == 1
    assert "Ridge purlins, each end has instead 6 bolts of 12.5 mm, at least 30 mm" in page
