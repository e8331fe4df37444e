"""The ranking, the chain behind each ratio, what moves it, and what would mend it."""

import math
from functools import cache

import pytest
from pytest import approx

import calculista
from calculista.auditing import remedies
from tests.auditing.audited import audited, text_of
from tests.building import alone, beam, changed, checked, sample, toml
from tests.loading.cranes.projects import lone


@cache
def members():
    return audited(sample("members"))


def status_with(project, pairs, kind, name):
    """By a whole check of the file with those changes."""
    project = calculista.loads(project if isinstance(project, str) else toml(project))
    settings = dict(pair.split("=", 1) for pair in pairs)
    return getattr(calculista.check(project.with_changes(settings, as_typed=True)), kind)[
        name
    ].status


def test_the_ranking_follows_the_published_ratios():
    order = ["shed_column", "floor_beam", "top_chord", "office_column", "crane_shed_column"]
    assert [(k, v["rank"]) for k, v in members()["members"].items()] == list(
        zip(order, range(1, 6), strict=True)
    )


def test_leites_column():
    """He has 1.75, from Mx,Rd = 27.99 kN·m in elastic FLT and Nc,Rd = 125.90 kN."""
    found = members()["members"]["shed_column"]
    assert found["governing"]["text"] == (
        "Axial force with bending ← Mx,Rd ← MRd,FLT, elastic buckling ← Lb = 3.5 m"
    )
    ratios = {"bending_x": 42.2815 / 27.99, "compression": 52.2802 / 125.9}
    assert {each["check"]: each["ratio"] for each in found["runners_up"]} == approx(
        ratios, rel=1e-3
    )
    assert found["runners_up"][0]["margin"] == approx(1.758 - ratios["bending_x"], abs=0.002)
    assert found["remedies"][0]["text"] == "Lb ≤ 1.9 m"
    assert ("fy" in found["no_help"], found["insufficient"]) == (True, ["Ly"])
    assert (
        status_with(sample("members"), ["shed_column.Lb=1,95 m"], "members", "shed_column")
        == "fail"
    )


def test_the_totals():
    totals = {(c["check"], c["limit_state"]): c["governs"] for c in members()["clauses"]}
    assert totals == {
        ("interaction", "Mx_Rd_FLT"): ["shed_column"],
        ("bending_x", "Mx_Rd"): ["floor_beam"],  # fully plastic, so no limit state is to blame
        ("compression", "Nc_Rd"): ["top_chord"],
        ("interaction", "Mx_Rd_FLM"): ["office_column"],
        ("interaction", "Mx_Rd"): ["crane_shed_column"],
    }


def test_an_elastic_strut_answers_to_eulers_formula():
    found = members()["members"]["top_chord"]["sensitivities"]
    assert {each["name"]: each["elasticity"] for each in found} == approx(
        {"Lx": 2, "N": 1, "Ix": -1}
    )


@pytest.mark.parametrize("key", ["Lb", "Ly", "Cb"])
def test_the_derivatives_match_a_small_change(key):
    tables = alone({"N": -150, "Mx": 60}, section="W360x44", Lb=4, Ly=3.5, Cb=1.05)
    found = audited(tables)["members"]["V"]
    nudged = changed(tables, {f"members.V.{key}": tables["members"]["V"][key] * 1.0001})
    slope = math.log(checked(nudged)["members"]["V"]["utilization"] / found["utilization"]) / 1e-4
    elasticities = {each["name"]: each["elasticity"] for each in found["sensitivities"]}
    assert elasticities[key] == approx(slope, rel=1e-3)


def test_a_limit_that_fails_has_its_own_chain_and_remedy():
    found = audited(alone({"N": -1}, length=5))["members"]["V"]
    assert [each["check"] for each in found["also_decisive"]] == ["compression_slenderness"]
    assert found["remedies"][0]["text"] == "Ly ≤ 3.75 m"  # 200 √(98 / 27.2) is 379.6 cm


PAIR = {"shape": "double_angle", "angle": "L50,8x3,17", "gap": "6,3 mm"}
LACED = {"spacing": 0.7, "bars": {"section": "L50.8x6.35", "steel": "A36", "Ct": 0.8}}
FAILING = {
    "compact": (alone({"Mx": 100}, Lb=0), {"fy", "section"}),
    "pair": (alone({"N": -40}, section=PAIR, steel="A36"), {"Lx", "section"}),
    "tie": (alone({"N": 135}, section=PAIR, steel="A36", lc=0.04), {"lc", "fy", "section"}),
    "laced": (alone({"N": -1900}, section="W200x35.9", length=7.2, laced=LACED), {"Ly", "fy"}),
    "span": (beam({"qz": -14}, braces={"top": [3]}), {"Lb", "section"}),
    "sagging": (beam({"qz": -9}, Lb=0, role="floor_beam"), {"section"}),
}


@pytest.mark.parametrize("name", FAILING)
def test_every_remedy_passes_a_whole_check(name):
    tables, expected = FAILING[name]
    found = audited(tables)["members"]["V"]
    assert expected <= {key for each in found["remedies"] for key in each["names"]}
    for remedy in found["remedies"]:
        assert status_with(tables, remedy["set"], "members", "V") == "pass"
        assert remedy["forces_fixed"] is ("nodes" not in tables)


def test_a_large_frame_holds_its_forces_and_says_so(monkeypatch):
    monkeypatch.setattr(remedies, "_SMALL_FRAME", 0)
    tables = FAILING["span"][0]
    found = audited(tables)["members"]["V"]["remedies"]
    assert [each["forces_fixed"] for each in found] == [True, True]
    assert all(status_with(tables, each["set"], "members", "V") == "pass" for each in found)
    # A deflection cannot be mended without a new analysis, which naming the member asks for.
    tables = FAILING["sagging"][0]
    assert audited(tables)["members"]["V"]["remedies"] == []
    assert audited(tables, only=["V"])["members"]["V"]["remedies"][0]["forces_fixed"] is False


def test_what_a_fresh_check_cannot_verify_is_no_remedy():
    found = audited(alone({"Mx": 40}, role="floor_beam"))["members"]["V"]
    assert (found["status"], found["remedies"]) == ("fail", [])
    assert "Lb" in found["insufficient"]


def test_of_many_failures_the_worst_of_each_kind_is_remedied():
    tables = alone({})
    usual = tables["members"].pop("V")
    tables["members"] = {f"V{n}": usual | {"forces": {"Mx": 40 + n}} for n in range(13)}
    found = audited(tables)["members"]
    assert [name for name, each in found.items() if each["remedies"] is not None] == ["V12"]


def test_a_joint():
    """Each of four bolts takes 7 kN, against Leite's 6.0 kN."""
    settings = {"joints.knee.forces": {"Vy": "28 kN"}, "joints.knee.bolts.hole": ""}
    text = calculista.loads(text_of("leite_bolts")).with_changes(settings, as_typed=True).text
    found = audited(text)["joints"]["knee"]
    assert found["governing"]["text"].endswith("threads in the shear plane ← db = 8 mm")
    assert found["sensitivities"][0]["elasticity"] == approx(-2)
    assert {each["text"] for each in found["remedies"]} >= {"bolts.size = M12", "bolts.grade = 8.8"}
    assert all(status_with(text, e["set"], "joints", "knee") == "pass" for e in found["remedies"])
    assert found["no_help"] == ["plate.thickness", "plate.steel"]


def test_a_runway_beam():
    """One wheel of 110 kN at mid-span gives 1.5 × 1.25 × 110 × 6 / 4, before the beam's weight."""
    runway = {"section": "W460x74", "claims": {"Mx": "309 kN.m"}}
    tables = lone(wheel_spacing=5, runway=runway)
    found = audited(tables)["members"]["runway_A"]
    assert (found["status"], found["first_wrong"], found["unsafe"]) == ("fail", "Mx", True)
    assert ["section"] in [each["names"] for each in found["remedies"]]
    for remedy in found["remedies"]:
        assert status_with(tables, remedy["set"], "members", "runway_A") == "pass"


def test_a_joint_whose_plate_and_weld_both_fail_is_mended_by_two_changes():
    """The plate yields at 86 kN, and the fillets too take less than the 92 kN."""
    joint = {
        "kind": "gusset",
        "section": "L63.5x6.35",
        "steel": "A36",
        "forces": {"N": "92 kN"},
        "weld": {"size": "4 mm", "heel": "100 mm", "toe": "50 mm"},
        "plate": {"thickness": "4,75 mm", "steel": "A36", "width": "80 mm"},
    }
    tables = alone({"N": 1}) | {"joints": {"J": joint}}
    found = audited(tables)["joints"]["J"]
    assert found["remedies"]
    for remedy in found["remedies"]:
        assert len(remedy["set"]) == 2 and not {*remedy["names"]} & {*found["no_help"]}
        assert status_with(tables, remedy["set"], "joints", "J") == "pass"
        assert all(status_with(tables, [one], "joints", "J") == "fail" for one in remedy["set"])


def test_a_member_too_long_and_too_weak_is_mended_by_two_changes():
    """Even braced, Zx = 1073 cm³ takes only 244 kN·m at 250 MPa. It is in no catalogue."""
    plates = {"shape": "welded_i", "d": "400 mm", "bf": "160 mm", "tf": "12,5 mm", "tw": "8,5 mm"}
    tables = alone({"Mx": 280}, section="own", steel="A36", length=8) | {
        "sections": {"own": plates}
    }
    found = audited(tables)["members"]["V"]
    remedy = found["remedies"][0]
    assert {*remedy["names"]} == {"Lb", "fy"}
    assert status_with(tables, remedy["set"], "members", "V") == "pass"
