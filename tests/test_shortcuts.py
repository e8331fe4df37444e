"""Every short cut against the work in full: the same results, and proof that it was taken."""

from random import Random

import numpy as np
from pytest import approx

import calculista
from calculista import shortcuts
from calculista.analysis.frame import sway
from calculista.checks.sources import reuse
from calculista.loading.generated import generate_loads
from tests.building import EXAMPLES, toml

HEAD = {"format": 1, "standards": {"steel": "NBR 8800:2024"}, "defaults": {"steel": "A36"}}
HEAD |= {"units": {"length": "m", "force": "kN"}}


def outcome(verification):
    """All that a memorial rests on: words that must be equal, and numbers that must be close."""
    results = {**verification.members, **verification.joints}
    words = {name: (each.status, each.unverified_reasons) for name, each in results.items()}
    words["findings"] = [(finding.code, finding.subjects) for finding in verification.findings]
    words["rules"] = {rule for _, rule in verification.rule_log.rules}
    words["rule sets"] = {rule_set.title for rule_set in verification.rule_log.rule_sets}
    numbers = {
        (name, check.name, check.part, bool(np.isnan(check.ratio))): np.nan_to_num(check.ratio)
        for name, each in results.items()
        for check in each.checks
    }
    if analysis := verification.analysis:
        assert analysis.project is analysis.ultimate.model.project is verification.project
        words["sway"], numbers["sway"] = analysis.sway.sway_class, analysis.sway.ratio
    return words, numbers


def compared(read):
    """Check a project both ways, and return the short cuts that were taken."""
    with shortcuts.counted() as taken:
        words, numbers = outcome(calculista.check(read()))
    with shortcuts.turned_off(), shortcuts.counted() as none:
        expected = outcome(calculista.check(read()))
    assert not none
    assert words == expected[0]
    assert numbers == approx(expected[1], rel=1e-6, abs=1e-9)
    return taken


def test_a_shed_after_a_change_of_section():
    random = Random(18)
    changes = {"shed.bays": 2, "shed.span": random.randint(8, 10), "shed.eaves": 4}
    changes |= {"shed.purlin_spacing": 2.6, "wind.V0": f"{random.randint(30, 45)} m/s"}
    shed = calculista.loads(calculista.starter("shed")).with_changes(changes)
    calculista.check(shed)
    taken = compared(lambda: shed.with_changes({"groups.columns.section": "W 250x32,7"}))
    assert taken.keys() >= {"same wind", "one assembly", "sway estimate", "shared tangent"}
    assert taken.keys() >= {"alike members", "screening", "own loads"}
    assert not taken["same analysis"]


def test_a_table_of_forces():
    random = Random(3)
    members = {f"V{n}": {"section": "W 310x38,7", "length": 4 + n % 2, "Lb": 2} for n in range(12)}
    rows = ["member;combination;station (m);N (kN);Vy (kN);Mx (kN.m)"]
    for name, member in members.items():
        for case in range(15):
            N, M, V, q = (random.randint(-size, size) for size in (300, 60, 20, 12))
            for x in range(member["length"] + 1):
                rows.append(f"{name};C{case};{x};{N};{V - 2 * q * x};{M + V * x - q * x * x}")
    text = toml(HEAD | {"members": members, "forces": {"file": "f.csv", "second_order": True}})
    taken = compared(lambda: calculista.loads(text, files={"f.csv": "\n".join(rows).encode()}))
    assert taken.keys() >= {"plain tables", "alike members", "screening"}


def tied_portal(**more):
    """Wind keeps one tie taut in the heavy combinations. With none, the columns sway alone."""
    nodes = {"A": [0, 0], "B": [0, 4], "C": [2, 4], "D": [2, 0]}
    members = {ends: {"nodes": list(ends), "section": "W 150x13"} for ends in ("AB", "DC")}
    members["BC"] = {"nodes": ["B", "C"], "section": "W 310x38,7"}
    members |= {e: {"nodes": list(e), "section": "Ø16", "type": "tie"} for e in ("AC", "DB")}
    cases = {
        "G": {"action": "permanent", "loads": [{"nodes": ["B", "C"], "Fz": -150}]},
        "W": {"action": "wind", "loads": [{"nodes": ["B"], "Fx": 30}]},
    }
    combinations = {f"C{k}": {"G": 1.1 + k / 200, "W": 1.4} for k in range(60)}
    combinations["calm"] = {"G": 1.0, "W": 0.001}
    tables = {"nodes": nodes, "members": members, "supports": dict.fromkeys("AD", "fixed")}
    return calculista.loads(
        toml(HEAD | tables | {"cases": cases, "combinations": combinations} | more)
    )


def with_base():
    base = {"kind": "fixed_base", "member": "AB", "plate": {"thickness": "25 mm", "steel": "A36"}}
    base |= {"anchors": {"size": "22 mm"}, "block": {"fck": "25 MPa"}, "weld": {"size": "6 mm"}}
    return tied_portal(joints={"base": base})


def test_a_change_of_plate_repeats_no_analysis():
    project = with_base()
    before = calculista.check(project).joints["base"].utilization
    thinner = project.with_changes({"joints.base.plate.thickness": "8 mm"})
    taken = compared(lambda: thinner)
    assert taken["same analysis"] == taken["same members"] == 1
    assert calculista.check(thinner).joints["base"].utilization != before


def test_a_change_of_holes_repeats_the_checks_alone():
    calculista.check(project := tied_portal())
    holes = {"diameter": "18 mm", "web": 2}
    taken = compared(lambda: project.with_changes({"members.BC.holes": holes}))
    assert taken["same analysis"]
    assert not taken["same members"]


def test_a_change_of_steel_repeats_the_analysis_since_it_may_change_the_modulus():
    calculista.check(project := tied_portal())
    assert not compared(lambda: project.with_changes({"defaults.steel": "A572-50"}))[
        "same analysis"
    ]


def test_nothing_is_kept_of_a_large_job_or_for_the_same_project(monkeypatch):
    project = tied_portal()
    with shortcuts.counted() as taken:
        calculista.check(project)
        monkeypatch.setattr(reuse, "MOST_KEPT", 0)
        calculista.check(project)
        calculista.check(project.with_changes({"project.title": "Other"}))
    assert not taken["same analysis"]


def test_the_sway_class_is_that_of_a_light_combination_whose_ties_are_both_slack(monkeypatch):
    project = tied_portal()
    monkeypatch.setattr(sway, "MOST_TRIED_IN_FULL", 0)
    with shortcuts.counted() as taken:
        found = calculista.analyse(project).sway
    with shortcuts.turned_off():
        expected = calculista.analyse(project).sway
    windy = calculista.analyse(project.with_changes({"combinations.calm": None})).sway
    assert taken["sway estimate"]
    assert (windy.sway_class, found.sway_class) == ("small", "medium")
    assert found.storeys[0].combination == "calm"
    assert found.ratio == approx(expected.ratio, rel=1e-6)


def test_the_environment_turns_them_off(monkeypatch):
    assert shortcuts.take("any")
    monkeypatch.setenv("CALCULISTA_SHORTCUTS", "off")
    assert not shortcuts.take("any")


def test_the_wind_follows_the_section_of_a_member_in_the_open():
    canopy = calculista.load(EXAMPLES / "petrol_station.toml")
    before = generate_loads(canopy).wind.cases
    assert generate_loads(canopy).wind.cases == before
    wider = canopy.with_changes({"groups.columns.section": "W 610x174"})
    assert generate_loads(wider).wind.cases != before
