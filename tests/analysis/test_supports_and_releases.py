"""Inclined supports, other materials and single releases, against closed forms."""

import json
import math

import numpy as np
import pytest

import calculista
from calculista.cli import run

# I = 1e-4 m⁴, over a span of 4 m under 1 kN/m.
BEAM = """format = 1
standards = { steel = "NBR 8800:2024" }
units = { length = "m", force = "kN" }
analysis = { method = "first_order", stiffness = 1.0, notional_loads = false }
[nodes]
A = [0, 0]
B = [4, 0]
[supports]
A = "pinned"
B = "roller"
[members.V]
nodes = ["A", "B"]
steel = "A36"
section = { shape = "flat_bar", d = 0.2, t = 0.15 }
[cases.G]
action = "permanent"
loads = [{ members = ["V"], qz = -1 }]
[combinations]
C = { G = 1.0 }
"""
IN_SPACE = {"nodes.A": [0, 0, 0], "nodes.B": [4, 0, 0], "supports.A": "fixed"}
IN_SPACE |= {"supports.B": "fixed"}
GENERIC = {"Ag": "20 cm2", "Ix": "1000 cm4"}
CONCRETE = {"E": "25 GPa", "weight": "25 kN/m3"}


def beam(changes):
    return calculista.loads(BEAM).with_changes(changes)


def forces(changes, method=None):
    return calculista.analyse(beam(changes), method=method).ultimate


@pytest.mark.parametrize("method", ["first_order", "amplified", "second_order"])
@pytest.mark.parametrize(("held", "angle"), [("uz", 45), ("uz", -30), ("uz", 70), ("ux", 120)])
def test_an_inclined_roller_reacts_square_to_its_slope(held, angle, method):
    found = forces({"supports.B": {held: True, "angle": angle}}, method)
    slope = math.tan(math.radians(angle - 90 * (held == "ux")))
    assert found.reactions["B"][0, [0, 2]] == pytest.approx([-2e3 * slope, 2e3], rel=1e-4)
    assert all(found.balanced)
    if method != "amplified":
        assert found.displacements[0, 1, 2] == pytest.approx(slope * found.displacements[0, 1, 0])


def test_another_modulus_changes_the_deflection_and_is_noted():
    changes = {"V.steel": {"fy": "250 MPa", "fu": "400 MPa", "E": "205 GPa"}}
    turn = forces(changes).displacements[0, 0, 4]
    assert turn * 5 * 4 / 16 == pytest.approx(0.1626e-3, rel=1e-4)  # δ = 5 θ L / 16
    result = calculista.check(beam(changes))
    assert result.status == "pass"
    assert any("E = 205 GPa in V" in note.text("en") for note in result.notes)


def test_a_modulus_far_from_the_standards_is_unverified():
    soft = {"V.steel": {"fy": "250 MPa", "fu": "400 MPa", "E": "100 GPa"}}
    assert calculista.check(beam(soft)).members["V"].status == "unverified"


@pytest.mark.parametrize("changes", [{"V.section": GENERIC}, {"V.steel": CONCRETE}])
def test_a_member_with_no_shape_or_no_steel_is_analysed_and_not_checked(changes):
    service = {"V.role": "floor_beam", "combinations.S": {"G": 1, "kind": "rare"}}
    project = beam(changes | service)
    result = calculista.check(project)
    assert result.analysis.ultimate.envelope[0, 1, 3] == pytest.approx(2e3)
    assert (result.members["V"].status, result.members["V"].utilization) == ("unverified", None)
    assert b"not checked here" in calculista.render_memorial(result, "html", "en")
    for each in (result, calculista.size(project), calculista.audit(project)):
        assert calculista.to_dict(each)["status"] == "unverified"
        json.dumps(calculista.to_dict(each), allow_nan=False)


def test_another_material_has_its_own_weight_and_is_not_counted_as_steel():
    result = calculista.check(beam({"V.steel": CONCRETE, "cases.G.self_weight": True}))
    assert result.analysis.ultimate.reactions["A"][0, 2] == pytest.approx(2e3 + 2 * 0.03 * 25e3)
    assert calculista.to_dict(result)["steel"]["mass"] == 0


def test_a_release_about_one_axis_leaves_the_other_fixed():
    assert forces({"V.hinges": {"start": ["Mx"]}}).envelope[0, 1, 3] == pytest.approx(2e3)
    both = {"cases.G.loads": [{"members": ["V"], "qz": -1, "qy": 1}]}
    for released, expected in (("Mx", [0, 4 / 3]), ("My", [4 / 3, 0])):
        found = forces(IN_SPACE | both | {"V.hinges": {"start": [released]}})
        assert np.abs(found.reactions["A"][0, 4:]) / 1e3 == pytest.approx(expected)


def test_a_release_in_torsion_sends_a_torque_to_the_other_end():
    middle = {"nodes.M": [1, 0, 0], "V.nodes": ["A", "M", "B"], "V.hinges": {"start": ["T"]}}
    found = forces(IN_SPACE | middle | {"cases.G.loads": [{"nodes": ["M"], "Mx": 3}]})
    assert [found.reactions[node][0, 3] for node in "AB"] == pytest.approx([0, -3e3])


def test_a_beam_that_is_free_to_twist_at_an_end_is_not_held_there():
    loaded = IN_SPACE | {"V.section": "W310x21", "cases.G.loads": [{"members": ["V"], "qz": -20}]}
    assert calculista.check(beam(loaded)).members["V"].status == "pass"
    assert calculista.check(beam(loaded | {"V.hinges": {"end": ["T"]}})).status == "unverified"


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"supports.B": {"uz": "90 kN/m", "angle": 5}}, "no spring"),
        (
            {"supports.B": {"uz": True, "angle": 5}, "cases.G.loads": [{"nodes": ["B"], "uz": 1}]},
            "cannot settle",
        ),
        (IN_SPACE | {"V.section": GENERIC}, "needs the section's Iy"),
        ({"V.steel": {"E": 205, "weight": 1}}, "no modulus"),
        (
            {"V.section": GENERIC, "joints.J": {"kind": "pinned_base", "support": "A"}}
            | {"joints.J.sizes": "open", "joints.J.block": {"fck": "25 MPa"}},
            "needs a section with a shape",
        ),
        ({"V.hinges": {"start": ["N"]}}, "unknown option"),
        (
            IN_SPACE
            | {"V.hinges": {"end": ["T"]}, "cases.G.loads": [{"members": ["V"], "at": 1, "Mx": 1}]},
            "only on a node",
        ),
    ],
)
def test_what_cannot_be_analysed_is_refused(changes, cause):
    with pytest.raises(calculista.InputError) as refusal:
        forces(changes)
    assert cause in refusal.value.text("en")


def test_an_unsettled_key_blocks_a_pass_until_it_is_set():
    project = calculista.loads(BEAM + '[unsettled]\n"members.V.steel" = "Which steel?"\n')
    result = calculista.check(project)
    assert (result.status, result.findings[0].code) == ("unverified", "unsettled")
    assert calculista.check(project.with_changes({"V.steel": "A572-50"})).status == "pass"


@pytest.mark.parametrize("command", ["check", "analyse", "report"])
def test_set_changes_a_key_for_one_run(command, tmp_path, capsys):
    (file := tmp_path / "beam.toml").write_text(BEAM)
    output = ["-o", str(tmp_path / "beam.html")] * (command == "report")
    assert run([command, str(file), *output, "--json", "--set", "combinations.ELU9.G=2"]) == 0
    assert "ELU9" in capsys.readouterr().out
    assert run([command, str(file), *output, "--set", "V.Lb=long"]) == 2
    assert file.read_text() == BEAM
