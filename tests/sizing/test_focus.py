"""Large frames are sized by quick checks, and every frame on its true unbraced lengths."""

import pytest

import calculista
from calculista.shortcuts import counted, turned_off
from calculista.sizing import focused_search, search
from tests.building import EXAMPLES, changed, frame, verified
from tests.sizing.sized import lightest, listed, portal, sized

W = listed("W")


@pytest.fixture
def everything_is_large(monkeypatch):
    monkeypatch.setattr(search, "_LARGE_PROJECT", 0)


def two_beams():
    """V1 governs the heavy section that they start with, and the unbraced V2 any light one."""
    return frame(
        {"A": [0, 0], "B": [6, 0], "C": [7, 0], "D": [13, 0]},
        {"A": "pinned", "B": "roller", "C": "pinned", "D": "roller"},
        {
            "V1": {"nodes": ["A", "B"], "group": "beams", "Lb": 0},
            "V2": {"nodes": ["C", "D"], "group": "beams"},
        },
        [{"members": ["V1"], "qz": -10}, {"members": ["V2"], "qz": -7}],
        groups={"beams": {"section": "W610x174"}},
    )


def test_quick_checks_choose_what_full_ones_do(everything_is_large):
    project = portal(serviceability={})
    with counted() as taken:
        quick = sized(project)
    with turned_off():
        full = sized(project)
    assert taken["focused sizing"] == 1
    assert (quick.status, quick.text) == ("pass", full.text)
    assert calculista.to_dict(quick.verification) == calculista.to_dict(full.verification)


def test_quick_checks_size_a_runway_with_its_frame(everything_is_large):
    project = calculista.load(EXAMPLES / "crane_frame.toml")
    with counted() as taken:
        sizing = calculista.size(project.with_changes({"analysis.method": "second_order"}))
    assert (taken["focused sizing"], sizing.status) == (1, "pass")
    assert all(group.lighter.status == "fail" for group in sizing.groups.values())


@pytest.mark.parametrize("confirmations", [0, 1, 5])
def test_a_member_out_of_focus_still_decides(everything_is_large, monkeypatch, confirmations):
    monkeypatch.setattr(focused_search, "_CONFIRMATIONS", confirmations)
    tables = two_beams()
    before = verified(tables).members
    assert before["V1"].utilization > before["V2"].utilization
    sizing = sized(tables)
    assert sizing.groups["beams"].section == lightest(tables, "groups.beams.section", W)
    assert (sizing.status, sizing.groups["beams"].governing[0]) == ("pass", "V2")


def test_quick_checks_from_a_frame_that_is_unstable(everything_is_large):
    tables = portal(q=-90, H=5, defaults__section="W150x13")
    assert verified(tables).analysis.unsolved
    assert sized(tables).status == "pass"


@pytest.mark.parametrize("start", ["W150x13", "W610x174"])
def test_a_beam_in_pieces_gets_the_section_of_the_whole(start):
    nodes = {"A": [0, 0], "M": [3, 0], "N": [6, 0], "B": [9, 0]}
    pieces = {ends: {"nodes": list(ends), "group": "beam"} for ends in ("AM", "MN", "NB")}
    tables = frame(
        nodes,
        {"A": "pinned", "B": "roller"},
        pieces,
        [{"members": list(pieces), "qz": -6}],
        groups={"beam": {"section": start}},
    )
    whole = changed(tables, {"cases.G.loads": [{"members": ["V"], "qz": -6}]})
    whole["members"] = {"V": {"nodes": list(nodes), "group": "beam"}}
    sizing = sized(tables)
    group = sizing.groups["beam"]
    assert (sizing.status, group.section) == ("pass", lightest(whole, "groups.beam.section", W))
    assert "true unbraced length" in group.lighter.check.title.text("en")
    assert sizing.checks <= 6
