"""What braces need, against AISC's design examples and statics, and the struts of a rigid floor."""

import pytest

from calculista.clauses import find_rule_set
from calculista.engine import Evaluation
from tests.building import beam, changed, checked, frame, verified

KIP, INCH = 4448.2216, 0.0254
BEAM = {"M_braced": 306 * KIP * INCH, "braced_depth": 11.9 * INCH, "braced": "flange"}


# These are examples. AISC has 1/0.75 for the 1.35, and the first takes many braces.
@pytest.mark.parametrize("year", [2008, 2024])
@pytest.mark.parametrize(
    ("held", "given", "spacing", "force", "stiffness"),
    [
        ("column", {"N_braced": 630 * KIP, "brace_count": 1e9}, 144, 6.30, 46.7),
        ("column", {"N_braced": 150 * KIP, "brace_count": 3}, 223.2, 1.50, 5.97),
        ("flange", BEAM, 168, 0.514, 2.04),
    ],
)
def test_published_braces(year, held, given, spacing, force, stiffness):
    given = given | {"brace_spacing": spacing * INCH, "gamma_r": 1 / 0.75}
    rules = Evaluation(find_rule_set(f"NBR 8800:{year}"), given)
    assert rules[f"{held}_brace_force"] / KIP == pytest.approx(force, rel=1e-3)
    assert rules[f"{held}_brace_stiffness"] * INCH / KIP == pytest.approx(stiffness, rel=1e-3)


@pytest.mark.parametrize("year", [2008, 2024])
def test_the_published_braces_with_the_standards_own_factor(year):
    def rules(spacing, **given):
        rule_set = find_rule_set(f"NBR 8800:{year}")
        return Evaluation(rule_set, given | {"brace_spacing": spacing * INCH})

    beam = rules(168, **BEAM)
    found = [
        rules(144, N_braced=630 * KIP, brace_count=2)["column_brace_stiffness"],
        rules(223.2, N_braced=150 * KIP, brace_count=3)["column_brace_stiffness"],
        beam["flange_brace_stiffness"],
    ]
    assert [S * INCH / KIP for S in found] == pytest.approx([35.44, 6.048, 2.066], rel=1e-3)
    # Two diagonals, at a cosine of 5/14.9, share the forces of two beams.
    assert beam["flange_brace_force"] / KIP * 14.9 / 5 == pytest.approx(1.53, abs=5e-3)


def test_a_stated_flange_brace_is_given_its_force_and_stiffness():
    (brace,) = checked(beam({"qz": -8}, braces={"top": [3]}))["braces"]
    flange_force = 8 * 6**2 / 8 / (0.303 - 0.0057)
    assert (brace["members"], brace["holds"], brace["checked"]) == (["V"], "flange", [])
    assert brace["force"] == pytest.approx(0.02 * flange_force)
    assert brace["stiffness"] == pytest.approx(10 * 1.35 * flange_force / 3)


def braced_column(bar):
    strut = {"nodes": ["B", "D"], "type": "truss", "section": bar, "connected": "all"}
    column = {"nodes": ["A", "B", "C"], "section": "W250x73", "Ly": 3}
    nodes = {"A": [0, 0, 0], "B": [0, 0, 3], "C": [0, 0, 6], "D": [0, 4, 3]}
    supports = {"A": ["ux", "uy", "uz", "rz"], "C": ["ux", "uy", "rz"], "D": ["ux", "uy", "uz"]}
    tables = frame(nodes, supports, {"P": column, "E": strut}, [{"nodes": ["C"], "Fz": -1500}])
    return verified(changed(tables, {"analysis.notional_loads": False}))


def test_a_strut_is_checked_for_the_column_that_it_holds():
    checks = {check.name: check for check in braced_column("TC88.9x3.6").members["E"].checks}
    assert checks["compression"].row["N"] == pytest.approx(-15e3, rel=1e-3)
    assert checks["brace_stiffness"].row["stiffness_needed"] == pytest.approx(4 * 1.35 * 1.5e6 / 3)
    assert braced_column("TC33.4x3.2").members["E"].status == "fail"


def braced_floor(section):
    plan = {"A": [0, 0], "B": [6, 0], "C": [6, 6], "D": [0, 6]}
    nodes = {f"{n}{k}": [*at, z] for n, at in plan.items() for k, z in (("0", 0), ("", 3.5))}
    members = {f"P{n}": {"nodes": [f"{n}0", n], "section": "W200x46.1"} for n in plan}
    tie = {"section": "Ø32", "type": "tie", "pretensioned": True}
    for a, b in ("AB", "BC", "CD", "DA"):
        members[a + b] = {"nodes": [a, b], "hinges": ["start", "end"], "section": section}
        members |= {f"X{p}{q}": {"nodes": [f"{p}0", q], **tie} for p, q in ((a, b), (b, a))}
    supports = {f"{n}0": ["ux", "uy", "uz", "rz"] for n in plan}
    loads = [{"nodes": ["A", "D"], "Fx": 112}]
    return verified(frame(nodes, supports, members, loads, diaphragms={"floor": list(plan)}))


def test_the_force_that_a_slab_must_carry_is_named_where_the_beam_cannot():
    (finding,) = (f for f in braced_floor("W310x21").findings if f.code == "strut_in_rigid_floor")
    assert finding.subjects == ("AB", "CD")
    assert "AB (112" in finding.message.text("en")
    assert "strut_in_rigid_floor" not in {f.code for f in braced_floor("W200x46.1").findings}


def rafter_with_purlins(purlin, load=30):
    """A beam under uplift, with a purlin on each side of its midspan."""
    nodes = {"A": [0, 0, 0], "B": [4, 0, 0], "C": [8, 0, 0], "D": [4, -6, 0], "E": [4, 6, 0]}
    rafter = {"nodes": ["A", "B", "C"], "section": "W460x74", "flange_braces": True}
    rail = {"section": purlin, "steel": "A36", "role": "purlin", "hinges": ["start", "end"]}
    members = {"V": rafter | {"braces": {"top": [4], "bottom": [4]}}}
    members |= {f"T{end}": rail | {"nodes": [end, "B"], "connected": "all"} for end in "DE"}
    supports = dict.fromkeys("AC", ("ux", "uy", "uz", "rx")) | dict.fromkeys("DE", "fixed")
    tables = frame(nodes, supports, members, [{"members": ["V"], "qz": load}])
    changes = {"analysis.notional_loads": False, "standards.cold_formed": "NBR 14762:2010"}
    return verified(changed(tables, changes))


def at_flange_brace(result):
    checks = result.members["TD"].checks
    return {c.name: c for c in checks if c.part and c.part.template == "at a flange brace"}


def test_a_flange_brace_and_its_purlin_take_half_the_force():
    result = rafter_with_purlins("W200x15")
    force, reach = 0.02 * 30e3 * 8**2 / 8 / (0.457 - 0.0145) / 2, 0.457 + 0.2 / 2
    (braces,) = result.flange_braces
    assert (len(braces.places), braces.angle.name) == (2, "L38.1x3.17")
    assert (braces.length, braces.force) == pytest.approx((reach * 2**0.5, force * 2**0.5), 1e-3)
    assert abs(at_flange_brace(result)["bending_x"].row["Mx"]) == pytest.approx(force * reach, 1e-3)


def test_a_flange_braces_stiffness_is_that_of_a_frame_of_it_and_its_purlin():
    """The solver pushes the far ends of two such angles towards each other."""
    row = at_flange_brace(rafter_with_purlins("W200x15"))["brace_stiffness"].row
    a = 0.557
    nodes = {"A": [0, 0], "B": [a, 0], "C": [6 - a, 0], "D": [6, 0], "F": [0, -a], "G": [6, -a]}
    angle = {"type": "truss", "section": "L38.1x3.17"}
    members = {"T": {"nodes": list("ABCD"), "section": "W200x15"}}
    members |= {"M": angle | {"nodes": ["F", "B"]}, "N": angle | {"nodes": ["G", "C"]}}
    supports = {"A": "pinned", "D": "pinned", "F": ["uz"], "G": ["uz"]}
    loads = [{"nodes": ["F"], "Fx": 0.01}, {"nodes": ["G"], "Fx": -0.01}]
    options = {"analysis.notional_loads": False, "analysis.stiffness": 1}
    forces = verified(changed(frame(nodes, supports, members, loads), options)).analysis.ultimate
    assert row["series_stiffness"] == pytest.approx(10 / forces.displacements[0, 4, 0], rel=0.01)


def test_a_purlin_too_flexible_to_anchor_a_flange_brace_fails():
    light = rafter_with_purlins("Ue 100x50x17x2,00")
    assert at_flange_brace(light)["brace_stiffness"].ratio > 1
    assert light.members["TD"].status == "fail"
    assert rafter_with_purlins("Ue 300x85x25x3,00").members["TD"].status == "pass"


def test_a_cold_formed_beams_braces_are_given_their_force():
    tables = beam({"qz": -2}, braces={"top": [3]}, section="Ue 200x75x20x2,00", steel="CF-26")
    (brace,) = checked(changed(tables, {"standards.cold_formed": "NBR 14762:2010"}))["braces"]
    assert brace["force"] == pytest.approx(0.02 * 2 * 6**2 / 8 / 0.198)
