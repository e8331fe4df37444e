"""A node holds a member only if that is shown, presumed for a reason, or stated."""

import random
import re
from itertools import pairwise

import pytest
from pytest import approx

import calculista
from calculista.checks.restraints import list_restraints
from tests.building import PAIR, changed, checked, frame, verified

NEWEST = {"standards": {"steel": "NBR 8800:2024", "actions": "NBR 8681:2025"}}


def line(cuts, loads, upright=False, reversed_=(), **defaults):
    """A simply supported line of members through nodes at those distances."""
    nodes = {f"N{i}": [0, at] if upright else [at, 0] for i, at in enumerate(cuts)}
    members = {
        f"V{i}": list(ends[::-1] if i in reversed_ else ends)
        for i, ends in enumerate(pairwise(nodes))
    }
    last = list(nodes)[-1]
    loads = [({"members": list(members)} if "qz" in x else {"nodes": [last]}) | x for x in loads]
    tables = frame(nodes, {"N0": "pinned", last: ["ux"] if upright else "roller"}, members, loads)
    return changed(tables | NEWEST, {f"defaults.{key}": value for key, value in defaults.items()})


def column(cuts=(0, 3, 6), **more):
    return line(cuts, [{"Fz": -142.5}], upright=True, section="W200x15", **more)


def uplifted(cuts=(0, 2, 4, 6, 8), **more):
    return line(cuts, [{"qz": 13}], section="W310x32.7", braces={"top": "continuous"}, **more)


def truss():
    nodes = {f"{c}{i}": [2 * i, z] for c, z in (("b", 0), ("t", 1.2)) for i in range(7)}
    members = {f"{c.upper()}{i}": [f"{c}{i}", f"{c}{i + 1}"] for c in "bt" for i in range(6)}
    members |= {f"m{i}": [f"b{i}", f"t{i}"] for i in range(7)}
    members |= {f"d{i}": [f"t{i + (i > 2)}", f"b{i + (i < 3)}"] for i in range(6)}
    loads = [{"nodes": [f"t{i}" for i in range(7)], "Fz": 12}]
    bars = {"section": PAIR, "steel": "A36", "type": "truss", "Ct": 0.8}
    return frame(nodes, {"b0": "pinned", "b6": "roller"}, members, loads, defaults=bars) | NEWEST


def true_ratio(member):
    assert member["status"] == "unverified"
    own, true = re.search(r"is ([\d.]+) if .* and ([\d.]+) with", member["unverified"][0]).groups()
    assert float(own) == approx(member["utilization"], abs=0.006)
    return float(true)


def whole(tables):
    return checked(tables)["members"]["V0"]["utilization"]


@pytest.mark.parametrize("stated", [{}, {"Kx": 1, "Ky": 1}, {"Ky": 0.9}])
def test_a_column_in_two_pieces_buckles_as_one(stated):
    expected = whole(column((0, 6), **stated))
    assert true_ratio(checked(column(**stated))["members"]["V0"]) == approx(expected, abs=0.01)
    assert stated or expected == approx(3.75, abs=0.01)


def test_in_space_a_stated_K_of_one_does_not_hold_a_splice():
    tables = changed(
        column(Kx=1, Ky=1),
        {
            "nodes": {"N0": [0, 0, 0], "N1": [0, 0, 3], "N2": [0, 0, 6]},
            "supports": {"N0": ["x", "y", "z", "rz"], "N2": ["x", "y"]},
            "cases.G.loads": [{"nodes": ["N2"], "Fz": -44}],
        },
    )
    assert true_ratio(checked(tables)["members"]["V1"]) > 1


@pytest.mark.parametrize("cuts", [(0, 2, 4, 6, 8), (0, 1, 3.5, 5, 8)])
@pytest.mark.parametrize("reversed_", [(), (1, 3)])
def test_splices_do_not_brace_a_flange_and_Cb_is_that_of_the_span(cuts, reversed_):
    members = checked(uplifted(cuts, reversed_=reversed_))["members"]
    assert true_ratio(members["V2"]) == approx(whole(uplifted((0, 8))), abs=0.01)
    assert true_ratio(members["V2"]) == approx(2.21, abs=0.01)


@pytest.mark.parametrize("support", [{}, {"supports.H": ["x"]}])
def test_a_hanger_is_no_brace(support):
    hanger = {"nodes.H": [4, -1], "members.H": {"nodes": ["N2", "H"]}}
    found = checked(changed(uplifted(), hanger | support))
    assert true_ratio(found["members"]["V1"]) > 1.5


def test_a_bottom_chord_is_held_only_where_that_is_stated():
    found = checked(truss())
    # Euler: 80 kN on 12 m, where χ = 0.877/λ0², and a little less with twist.
    Iy = verified(truss()).project.members["B2"].section.properties["Iy"]
    euler = 80 / (0.877 * 3.14159**2 * 2e8 * Iy / 12**2 / 1.1)
    assert true_ratio(found["members"]["B2"]) == approx(euler, rel=0.03)
    held = checked(truss() | {"held": {"members": [f"B{i}" for i in range(6)]}})
    assert held["status"] == "pass"
    (stated,) = (each for each in held["requirements"] if each["how"] == "stated")
    assert {"b2", "b3"} <= set(stated["nodes"]) and "B2" in stated["members"]


def test_the_chord_in_one_piece_is_weaker_only_by_its_wider_spacers():
    """At the widest spacing, ℓ/r is 0.75 L/r, which divides the critical force by 1 + 0.75²."""
    forces = {"forces": {"N": -80}, "length": 12, "Lx": 2, "section": PAIR | {"gap": "8 mm"}}
    chord = {k: v for k, v in truss().items() if k not in ("nodes", "supports", "cases")}
    chord = changed(chord, {"members": {"B": forces}, "combinations": None})
    assert checked(chord)["members"]["B"]["utilization"] == approx(8.53, abs=0.02)


def test_a_loaded_top_chord_is_presumed_held_and_listed():
    tables = changed(
        truss(), {"cases.G.loads": [{"nodes": [f"t{i}" for i in range(7)], "Fz": -12}]}
    )
    found = checked(tables)
    assert found["status"] == "pass"
    (chord,) = (each for each in found["requirements"] if "T2" in each["members"])
    assert chord["how"] == "presumed" and {"t2", "t3"} <= set(chord["nodes"])


def test_a_held_node_gives_the_lengths_on_both_sides():
    result = verified(column((0, 2.9, 5.6)) | {"held": {"nodes": ["N1"]}})
    assert result.members["V0"].status.value == "pass"
    every = list_restraints(result.analysis, result.members)
    (held,) = (r for r in every if (r.member, r.node, r.holds) == ("V0", "N1", "y"))
    assert (held.how, held.before, held.after) == ("stated", approx(2.9), approx(2.7))


@pytest.mark.parametrize("key", ["nodes", "members", "groups"])
def test_an_unknown_name_is_not_held(key):
    with pytest.raises(calculista.InputError, match=f"held.{key}"):
        verified(column() | {"held": {key: ["X"]}})


@pytest.mark.parametrize("seed", range(12))
def test_splitting_a_member_never_turns_a_failure_into_a_pass(seed):
    draw = random.Random(seed)
    span, upright = draw.uniform(4, 9), seed % 3 == 0
    cuts = [
        0,
        *(span * at / 10 for at in sorted(draw.sample(range(1, 10), draw.randint(1, 4)))),
        span,
    ]
    keys = draw.choice([{}, {"braces": {"top": "continuous"}}, {"Kx": 1, "Ky": 1}])
    load = {"Fz": -1} if upright else {"qz": draw.choice([-1, 1])}

    def loaded(cuts, scale, **more):
        return line(cuts, [{k: v * scale for k, v in load.items()}], upright, **keys, **more)

    scale = 1.03 / whole(loaded((0, span), 1))
    assert checked(loaded((0, span), scale))["status"] == "fail"
    turned = [i for i in range(5) if draw.random() < 0.4 and not upright]
    assert checked(loaded(cuts, scale, reversed_=turned))["status"] != "pass"


def test_moments_that_peak_apart_are_found():
    loads = [{"nodes": ["B"], "Fz": -900, "My": 160}, {"nodes": ["A"], "Mx": 75}]
    supports = {"A": ["x", "y", "z", "rz"], "B": ["x", "y", "rz"]}
    tables = frame({"A": [0, 0, 0], "B": [0, 0, 4]}, supports, {"P": "AB"}, loads) | NEWEST
    found = checked(changed(tables, {"defaults.section": "W250x73"}))
    assert found["members"]["P"]["utilization"] == approx(0.97, abs=0.01)
    (finding,) = (each for each in found["findings"] if each["code"] == "biaxial_peaks_apart")
    assert finding["subjects"] == ["P"] and "1.35" in finding["text"]


@pytest.mark.parametrize(("section", "found"), [("Ø12.5", True), ("L50.8x3.17", False)])
def test_a_rod_stated_as_a_brace_against_twist_is_found(section, found):
    nodes = {"A": [0, 0, 0], "M": [3, 0, 0], "B": [6, 0, 0], "R": [3, 1, 0]}
    supports = {"A": ["x", "y", "z", "rx"], "B": ["y", "z", "rx"], "R": "pinned"}
    members = {
        "V": {"nodes": list("AMB"), "braces": {"top": "nodes", "bottom": "nodes"}},
        "C": {"nodes": list("MR"), "section": section, "type": "truss", "Ct": 0.8},
    }
    result = checked(frame(nodes, supports, members, [{"members": ["V"], "qz": -5}]))
    assert ("rods_against_twist" in [each["code"] for each in result["findings"]]) == found
