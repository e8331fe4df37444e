"""NBR 6120's 1 kN on each roof member, against statics and against the force stated as a load."""

import pytest

import calculista
from tests.building import changed, frame, toml, verified

PINNED = {"standards.loads": "NBR 6120:2019"}
LIGHT = {"shape": "double_angle", "angle": "L31.75x3.17", "gap": "6.3 mm"}
TRUSS = {
    "format": 1,
    "standards": {"steel": "NBR 8800:2024", "actions": "NBR 8681:2025"},
    "units": {"length": "m", "force": "kN"},
    "defaults": {"section": LIGHT, "steel": "A36", "connected": "all", "Lx": 2.2, "Ly": 2.2},
    "nodes": {"A": [0, 0], "B": [2, 0.7], "C": [4, 1.4], "D": [6, 0.7], "E": [8, 0], "F": [4, 0]},
    "supports": {"A": "pinned", "E": "roller"},
    "members": {
        "S1": {"nodes": ["A", "B", "C"], "hinges": ["start", "end"], "Lz": 2.2, "Lb": 2.2},
        "S2": {"nodes": ["E", "D", "C"], "hinges": ["start", "end"], "Lz": 2.2, "Lb": 2.2},
        "I": {"nodes": ["A", "F", "E"], "type": "truss"},
        **{f"D{n}": {"nodes": [n, "F"], "type": "truss"} for n in "BCD"},
    },
    "cases": {
        "G": {"action": "steel_weight", "loads": [{"nodes": list("ABCDE"), "Fz": -0.2}]},
        "Q": {"action": "roof", "loads": [{"nodes": list("ABCDE"), "Fz": -0.5}]},
    },
}


def check_of(result, member, name):
    return next(check for check in result.members[member].checks if check.name == name)


def purlin(span):
    members = {"T": {"nodes": ["A", "B"], "role": "purlin"}}
    loads = [{"members": ["T"], "qz": -0.2}]
    tables = frame({"A": [0, 0], "B": [span, 0]}, {"A": "pinned", "B": "roller"}, members, loads)
    live = {"action": "roof", "loads": [{"members": ["T"], "qz": -0.4}]}
    return changed(
        tables, PINNED | {"combinations": None, "cases.G.action": "steel_weight", "cases.Q": live}
    )


def test_a_short_purlin_takes_the_force_at_midspan():
    check = check_of(verified(purlin(3)), "T", "bending_x")
    assert (check.combination, check.station) == ("G+1kN", 1.5)
    assert abs(check.row["Mx"]) == pytest.approx(1.25 * 200 * 3**2 / 8 + 1.5 * 1000 * 3 / 4)


def test_a_splice_does_not_brace_a_purlin_against_the_force():
    """In one piece it buckles sideways under the force, so it cannot pass in two."""
    whole = changed(
        purlin(13),
        {
            "defaults.section": "W150x13",
            "cases.G.loads": [{"members": ["T"], "qz": -0.01}],
            "cases.Q.loads": [{"members": ["T"], "qz": -0.01}],
            "members.T.role": None,
        },
    )
    halves = {"T": {"nodes": ["A", "M"]}, "U": {"nodes": ["M", "B"]}}
    loads = [{"members": ["T", "U"], "qz": -0.01}]
    spliced = changed(
        whole,
        {"nodes.M": [6.5, 0], "members": halves, "cases.G.loads": loads, "cases.Q.loads": loads},
    )
    assert verified(whole).members["T"].status == "fail"
    assert verified(spliced).members["T"].status == "unverified"
    assert verified(changed(spliced, {"held.nodes": ["M"]})).members["T"].status == "pass"
    assert verified(changed(spliced, {"standards.loads": None})).members["T"].status == "pass"


def test_a_flange_that_only_the_force_compresses_has_its_true_length():
    """The stated loads pull the beam and do not bend it."""
    pulled = [{"nodes": ["B"], "Fx": 1}]
    halves = {"T": {"nodes": ["A", "M"]}, "U": {"nodes": ["M", "B"]}}
    tables = changed(
        purlin(18),
        {
            "defaults": {"section": "W150x13", "steel": "A36", "role": "purlin"},
            "cases.G.loads": pulled,
            "cases.Q.loads": pulled,
            "nodes.M": [9, 0],
            "members": halves,
        },
    )
    assert verified(changed(tables, {"held.nodes": ["M"]})).members["T"].status == "pass"
    assert verified(tables).members["T"].status == "unverified"


def test_a_long_purlin_is_governed_by_the_spread_load():
    check = check_of(verified(purlin(6)), "T", "bending_x")
    assert abs(check.row["Mx"]) == pytest.approx((1.25 * 200 + 1.5 * 400) * 6**2 / 8)


def test_only_the_top_chords_take_it_and_it_adds_no_combination():
    plain, result = verified(TRUSS), verified(changed(TRUSS, PINNED))
    assert result.roof_point_load.names == ("S1", "S2")
    assert result.analysis.combinations == plain.analysis.combinations
    assert result.status == "fail"


def test_it_is_no_less_than_the_force_stated_as_a_load():
    load = {"members": ["S1"], "at": 0.45 * 2.119, "Fz": -1}
    stated = verified(changed(TRUSS, {"cases.Q.loads": [load]})).members["S1"].utilization
    assert stated <= verified(changed(TRUSS, PINNED)).members["S1"].utilization <= 1.3 * stated


def test_a_roof_that_pins_no_standard_for_it_gets_a_finding():
    found = {finding.code: finding.subjects for finding in verified(TRUSS).findings}
    assert found["roof_point_load"] == ("S1", "S2")


def test_sizing_meets_it():
    changes = {
        "members.S1.group": "top",
        "members.S2.group": "top",
        "groups.top": {"section": LIGHT},
    }
    sized = calculista.size(calculista.loads(toml(changed(TRUSS, PINNED | changes))))
    chord = sized.verification.members["S1"]
    assert (chord.governing.combination, chord.utilization <= 1) == ("G+1kN", True)
