"""The short cuts for many combinations, against working every one in full."""

import tracemalloc
from random import Random

import numpy as np
import pytest
from pytest import approx

import calculista
from calculista import shortcuts
from calculista.analysis.frame import solving, sway
from calculista.checks.members import screening
from calculista.loading import combinations
from calculista.loading.actions import classify_actions
from calculista.loading.generated import generate_loads
from tests.analysis.structures import block, space_shed, tall
from tests.assorted import members_in_a_frame
from tests.building import beam, changed, checked, toml, verified
from tests.loading.cranes.projects import RUNWAY, plane, with_crane


def at_random(tables, count, seed=0, most=1.5):
    """With so many listed combinations, a quarter of them in service."""
    random = Random(seed)
    rows = {
        f"C{k}": {case: random.uniform(0, most) for case in tables["cases"]}
        | ({} if k % 4 else {"kind": "rare"})
        for k in range(count)
    }
    return tables | {"combinations": rows}


def assorted(edition, seed):
    """Every shape, with loads that change the diagrams' form from one combination to the next."""
    tables = members_in_a_frame(edition, seed)
    tips, props = ([name for name in tables["nodes"] if name[0] == c] for c in "CB")
    tables["cases"]["P"] = {"action": "office", "loads": [{"nodes": tips, "Fz": -0.8, "Fx": 0.3}]}
    tables["cases"]["M"] = {"action": "office", "loads": [{"nodes": props, "My": -0.5}]}
    return tables


def ratios(verification):
    return {
        (name, check.name, str(check.part), bool(np.isnan(check.ratio))): np.nan_to_num(check.ratio)
        for name, member in verification.members.items()
        for check in member.checks
    }


@pytest.mark.parametrize(
    "tables",
    [assorted("2008", 1), assorted("2024", 2), space_shed()],
    ids=["2008", "2024", "space"],
)
def test_sifting_finds_the_worst_of_every_check(monkeypatch, tables):
    tables = at_random(tables, 40)
    monkeypatch.setattr(screening, "MOST_UNSCREENED", 10**9)
    with shortcuts.counted() as taken:
        in_full = verified(tables)
    assert not taken["screening"]
    monkeypatch.setattr(screening, "MOST_UNSCREENED", 0)
    with shortcuts.counted() as taken:
        assert ratios(verified(tables)) == approx(ratios(in_full), rel=1e-8)
    assert taken["screening"]

    forces = in_full.analysis.ultimate
    ranges = np.array([[least.min(axis=0), most.max(axis=0)] for least, most in forces.ranges])
    assert forces.envelope == approx(ranges, rel=1e-8)


def test_an_outline_goes_the_way_of_the_trace():
    checks = [c for m in verified(assorted("2024", 3)).members.values() for c in m.checks]
    assert len({id(check.shared_trace) for check in checks}) < len(checks)
    for check in checks:
        outline, trace = (
            [(name, step.branch) for name, step in each.steps.items()]
            for each in (check.shared_trace, check.trace)
        )
        assert outline == trace
        assert [s.value for s in check.quotient or ()] == approx(
            [s.value for s in check.trace.quotient or ()], nan_ok=True
        )


@pytest.mark.parametrize("tables", [tall(), tall(bracing="ties"), block(bays=1), space_shed()])
def test_ranking_finds_the_sway_of_the_worst_combination(monkeypatch, tables):
    project = calculista.loads(toml(at_random(tables, 24)))
    with shortcuts.turned_off():
        in_full = calculista.analyse(project).sway
    monkeypatch.setattr(sway, "MOST_TRIED_IN_FULL", 0)
    ranked = calculista.analyse(project).sway
    assert ranked.sway_class == in_full.sway_class
    assert ranked.ratio - 1 == approx(in_full.ratio - 1, rel=1e-3)


@pytest.mark.parametrize("method", ["second_order", "first_order"])
def test_the_analysis_stops_at_the_first_unstable_combinations(monkeypatch, method):
    monkeypatch.setattr(solving, "MANY_COMBINATIONS", 10)
    tables = at_random(tall(storeys=1, bays=1, base="pinned"), 60, most=20)
    result = checked(changed(tables, {"analysis.method": method}))
    assert result["status"] == "fail"
    assert len(result["unstable"]) == 8
    assert any("stopped at the first unstable" in warning for warning in result["warnings"])
    assert all(member["status"] != "pass" for member in result["members"].values())


def generated(tables):
    project = generate_loads(calculista.loads(toml(tables))).project
    return [
        each.factors
        for each in combinations.ultimate_combinations(project, classify_actions(project))
    ]


def crane_frame():
    on_roof = [{"members": ["V0"], "qz": -1}]
    cases = {"G": {"action": "steel_weight", "self_weight": True}}
    cases |= {"Q": {"action": "roof", "loads": on_roof}, "W": {"action": "wind", "loads": on_roof}}
    return with_crane(plane(), **RUNWAY) | {"cases": cases}


def test_the_runways_weigh_with_the_steel():
    assert {(each["G"], each["runways"]) for each in generated(crane_frame())} == {
        (1.25, 1.5),
        (1, 1),
    }


def test_of_very_many_only_those_between_two_others_are_dropped(monkeypatch):
    every = generated(crane_frame())
    monkeypatch.setattr(combinations, "_PRUNE_ABOVE", 0)
    kept = generated(crane_frame())
    # With the crane leading, the others are at ψ0: less than when they lead, and the crane is in
    # full then too.
    dropped = {(each.get("Q"), each.get("W")) for each in every if each not in kept}
    assert dropped == {(1.2, None), (None, 0.84), (1.2, 0.84)}
    pairs = {(each.get("Q"), each.get("W")) for each in kept if "A_LL" in each}
    assert pairs == {(None, None), (1.5, None), (None, 1.4), (1.5, 0.84), (1.2, 1.4)}


@pytest.mark.parametrize(("permanent", "variable"), [(900, 0), (0, 900), (8, 8), (3, 13)])
def test_an_explosion_is_refused_in_little_memory(permanent, variable):
    actions = ["permanent"] * permanent + ["office"] * variable
    loads = [{"members": ["V"], "qz": -1}]
    cases = {f"X{i}": {"action": action, "loads": loads} for i, action in enumerate(actions)}
    project = calculista.loads(toml(changed(beam(), {"cases": cases, "combinations": None})))
    actions = classify_actions(project)
    tracemalloc.start()
    try:
        with pytest.raises(calculista.InputError, match="50000"):
            combinations.ultimate_combinations(project, actions)
        assert tracemalloc.get_traced_memory()[1] < 20e6
    finally:
        tracemalloc.stop()


def test_too_many_results_are_refused(monkeypatch):
    monkeypatch.setattr(combinations, "MOST_RESULTS", 100)
    with pytest.raises(calculista.InputError, match="de 15 barras"):
        verified(tall())
