"""What sizing says, and what it does where there is nothing good to choose."""

import json
import tomllib

import pytest

import calculista
from calculista.report.presenters.sizing import SizingReport
from calculista.sizing import search
from tests.building import alone, beam, changed, toml, verified
from tests.sizing.sized import lightest, listed, passes, portal, sized

PLATES = {"shape": "welded_i", "d": 0.4, "bf": 0.2, "tw": 0.008, "tf": 0.0125}


def said(sizing):
    return " ".join(each.text("en") for each in SizingReport(sizing, "en").findings())


def test_the_result_is_a_full_check_of_the_text():
    sizing = sized(portal(serviceability={}))
    again = calculista.check(calculista.loads(sizing.text))
    assert calculista.to_dict(sizing.verification) == calculista.to_dict(again)
    assert again.members["V"].member.section == sizing.groups["beam"].section


def test_the_next_lighter_section_fails_as_it_is_said_to():
    tables = alone({"N": -400, "Mx": 60})
    group = sized(tables).groups["V"]
    why = group.lighter
    assert why.section.mass == max(s.mass for s in listed("W") if s.mass < group.section.mass)
    checked = verified(changed(tables, {"members.V.section": why.section.name})).members["V"]
    assert (why.check.name, why.ratio) == (checked.governing.name, checked.utilization)


def test_forces_held_fixed_leave_out_the_change_of_weight():
    tables = changed(beam({"qz": -13}, Lb=0), {"cases.G.self_weight": True})
    group = sized(tables).groups["V"]
    why = group.lighter
    real = verified(changed(tables, {"members.V.section": why.section.name})).members["V"]
    loads = [13 + 9.80665e-3 * each.mass for each in (group.section, why.section)]
    assert why.basis == "fixed_forces"
    assert why.ratio == pytest.approx(real.utilization * loads[0] / loads[1])


def test_a_near_miss_is_analysed_again():
    resistance = verified(beam({"qz": -1}, Lb=0)).members["V"].values["Mx_Rd"]
    tables = beam({"qz": -1.01 * 8 * resistance / 36e3}, Lb=0, section="W310x52")
    why = sized(changed(tables, {"size.V.depth": [0.3, 0.32]})).groups["V"].lighter
    assert (why.section.name, why.basis) == ("W310x21", "analysed")
    assert why.ratio == pytest.approx(1.01)


def test_none_passes():
    sizing = sized(alone({"Mx": 5000}, Lb=0))
    group = sizing.groups["V"]
    assert (sizing.status, group.none_passes) == ("fail", True)
    assert group.section == max(listed("W"), key=lambda each: each.properties["Zx"])
    assert "no section of the allowed families and depths was found to pass" in said(sizing)
    assert sized(sizing.text).text == sizing.text


def test_a_check_that_no_section_mends_leaves_the_others_to_decide():
    """The cleat's bolts are too weak in shear, whatever the purlin's section."""
    purlin = {"section": "Ue 150x60x20x2,00", "steel": "CF-26", "length": 2, "connected": "all"}
    purlin |= {"cleat_bolts": 2, "cleat_bolt_diameter": "8 mm", "cleat_edge": "30 mm"}
    tables = alone({"N": -40, "Mx": 12}, "2024", **purlin)
    tables["standards"]["cold_formed"] = "NBR 14762:2010"
    weak = sized(changed(tables, {"members.V.cleat_fub": "300 MPa"}))
    failing = [c.name for c in weak.verification.members["V"].checks if c.status != "pass"]
    assert weak.groups["V"].none_passes and failing == ["cleat_bolt"]


def test_none_is_stiff_enough():
    tables = beam({"qz": -3}, span=9, Lb=0, deflection_limit=1000)
    sizing = sized(changed(tables, {"size.V.depth": [0.1, 0.21]}))
    assert (sizing.status, sizing.groups["V"].none_passes) == ("fail", True)


def test_the_other_groups_are_sized_where_one_cannot_pass():
    tables = alone({"Mx": 5000})
    tables["members"]["W"] = tables["members"]["V"] | {"forces": {"Mx": 5}}
    sizing = sized(tables)
    assert (sizing.groups["W"].section.name, sizing.groups["W"].status) == ("W150x13", "pass")
    assert "W: no allowed section is lighter" in said(sizing)


def test_an_unstable_first_guess():
    tables = portal(q=-90, H=5, defaults__section="W150x13")
    assert verified(tables).analysis.unsolved
    sizing = sized(tables)
    assert sizing.status == "pass"
    assert sized(sizing.text).text == sizing.text


def test_a_frame_that_no_section_keeps_standing():
    shallow = {"depth": [0.1, 0.17]}
    tables = portal(q=-900, size={"columns": shallow, "beam": shallow})
    sizing = sized(tables)
    assert (sizing.status, sizing.text) == ("fail", toml(tables))
    assert "the frame was not solved" in said(sizing)


def test_a_fixed_member_is_not_broken_by_lightening_its_neighbours():
    tables = portal(H=0, feet="fixed", size={"beam": {"fixed": True}})
    tables = changed(
        tables, {"groups.columns.section": "W460x52", "groups.beam.section": "W310x23.8"}
    )
    assert passes(tables, {})
    sizing = sized(tables)
    assert sizing.status == "pass"
    assert sizing.groups["columns"].section == lightest(
        tables, "groups.columns.section", listed("W")
    )


def test_first_order_keeps_the_sway_small():
    tables = portal(q=-40, H=2, analysis={"method": "first_order"}, defaults__section="W610x101")
    sizing = sized(tables)
    assert (sizing.status, sizing.verification.analysis.sway.sway_class) == ("pass", "small")
    assert all(group.section.mass < 101 for group in sizing.groups.values())


def test_a_lighter_section_that_is_unverified_is_passed_over():
    tables = changed(alone({"Mx": 1}), {"size.V.families": ["L", "U"]})
    sizing = sized(tables)
    why = sizing.groups["V"].lighter
    assert (sizing.status, sizing.groups["V"].section.name) == ("pass", "U76x6.1")
    assert why.status == "unverified"
    assert why.reasons[0].text("en") in said(sizing)


def test_no_pass_where_no_allowed_section_can_be_verified():
    tables = changed(alone({"Mx": 1}), {"size.V.families": ["L"]})
    sizing = sized(tables)
    assert (sizing.status, sizing.text) == ("fail", toml(tables))


def test_a_member_that_stays_unverified_keeps_its_section():
    tables = alone({"Mx": 1}, role="floor_beam")
    sizing = sized(tables)
    assert (sizing.status, sizing.text) == ("unverified", toml(tables))
    assert "no other section could be verified" in said(sizing)


def test_a_search_that_is_cut_short_says_so(monkeypatch):
    monkeypatch.setattr(search, "_MOST_CHECKS", (2, 0))
    sizing = sized(portal(defaults__section="W610x174"))
    assert (sizing.settled, sizing.checks) == (False, 2)
    assert "The search stopped after 2 checks" in said(sizing)


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"size.V.fixed": True}, "it is fixed"),
        ({"members.V.section": PLATES}, "from no catalogue"),
        ({"members.V.section": {"like": "W310x21", "J": "3 cm4"}}, "from no catalogue"),
        ({"members.V.An": "20 cm2"}, "present section alone: An"),
    ],
)
def test_sections_that_stay(changes, reason):
    tables = changed(alone({"Mx": 1}), changes)
    sizing = sized(tables)
    assert (sizing.status, sizing.text) == ("pass", toml(tables))
    assert reason in said(sizing)


def test_a_section_by_sizes_is_replaced_once_families_are_named():
    tables = changed(alone({"Mx": 1}, section=PLATES), {"size.V.families": ["VS"]})
    assert sized(tables).groups["V"].section == listed("VS")[0]


def test_a_member_that_overrides_its_group_is_sized_apart_within_the_group_s_choices():
    tables = alone({"Mx": 1}) | {"groups": {"V": {}}, "size": {"V": {"families": ["U"]}}}
    tables["defaults"] = {"section": "W310x21", "steel": "A36", "length": 3, "Lb": 0}
    tables["members"] = {
        "A": {"group": "V", "forces": {"Mx": 1}},
        "B": {"group": "V", "forces": {"Mx": 15}},
        "C": {"group": "V", "forces": {"Mx": 1}, "section": "W310x21"},
        "V": {"forces": {"Mx": 1}},
    }
    sizing = sized(tables)
    assert list(sizing.groups) == ["V", "C", "members.V"]
    written = [each.member.section.name for each in sizing.verification.members.values()]
    assert written == ["U152x12.2", "U152x12.2", "U76x6.1", "W150x13"]


@pytest.mark.parametrize(
    ("size", "key", "cause"),
    [
        ({"X": {}}, "size.X", "unknown group"),
        ({"V": {"families": ["IPE"]}}, "size.V.families[1]", "unknown family"),
        ({"V": {"families": []}}, "size.V.families", "must not be empty"),
        ({"V": {"depth": [0.4, 0.2]}}, "size.V.depth", "the least and the greatest"),
        ({"V": {"depth": 0.4}}, "size.V.depth", "the least and the greatest"),
        ({"V": {"depth": [150, 400]}}, "size.V", "no section of these families and depths"),
        ({"V": {"families": ["2L"]}}, "size.V.gap", "is required"),
    ],
)
def test_bad_choices(size, key, cause):
    with pytest.raises(calculista.InputError) as error:
        sized(alone({"Mx": 1}) | {"size": size})
    assert error.value.key == key
    assert cause in error.value.text("en")


def test_the_report():
    sizing = sized(portal(serviceability={}))
    record = json.loads(json.dumps(calculista.to_dict(sizing, "en"), allow_nan=False))
    columns = record["groups"]["columns"]
    assert (record["status"], columns["was"], columns["members"]) == (
        "pass",
        "W310x21",
        ["P1", "P2"],
    )
    assert columns["governing"]["ratio"] <= 1 < columns["lighter"]["ratio"]
    for _, table in SizingReport(sizing, "pt").summary():
        assert [row[0] for row in table.rows] == ["columns", "beam"]
        assert all(len(row) == len(table.columns) for row in table.rows)


SHED = """format = 1
wind = { V0 = "30 m/s", category = "III", use = "industrial" }
units = { length = "m", force = "kN" }
[standards]
steel = "NBR 8800:2024"
actions = "NBR 8681:2003"
wind = "NBR 6123:2023"
loads = "NBR 6120:2019"
cold_formed = "NBR 14762:2010"

[shed]  # as small as they come
span = 6
bay = 4
bays = 2
eaves = 3
slope = 10
roofing = "0,1 kN/m²"
siding = "0,1 kN/m²"
live = "0,25 kN/m²"
"""


def test_the_groups_of_a_shed_are_written_as_ordinary_tables():
    sizing = sized(SHED)
    written = tomllib.loads(sizing.text)["groups"]
    assert sizing.status == "pass"
    assert sizing.text.startswith(SHED)
    assert written["columns"] == {"section": sizing.groups["columns"].section.name}
    purlins, struts = (sizing.groups[name].section for name in ("purlins", "strut_purlins"))
    assert purlins.properties["d"] == struts.properties["d"]
