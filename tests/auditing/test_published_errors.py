"""The errors in published works, each caught among the correct steps around it.

The right values were recomputed apart from this program.
"""

import pytest
from pytest import approx

from tests.auditing.audited import audited, by_name, example, verdicts
from tests.building import alone, changed

# The example, where in it, the step, its right value in kN and m, and whether the error is unsafe.
ERRORS = [
    ("albuquerque_frame", "P2", "Rs", 0.85, True),
    ("albuquerque_frame", "P2", "Mx", 0, False),
    ("albuquerque_frame", "P2", "My", 217.6, True),
    ("albuquerque_frame", "P4", "Rs", 0.85, True),
    ("albuquerque_frame", "V", "Mx", 378.5, True),
    ("albuquerque_members", "main_beam", "lambda_r_FLT", 122.05, None),
    ("albuquerque_members", "strut", "chi", 0.69, False),
    ("albuquerque_members", "floor_beam", "Mx", 169, True),
    ("leite_rafter", "rafter", "chi", 0.609, True),
    ("leite_bolts", "knee", "Fv_Sd", 69.6, True),
    ("leite_bolts", "knee", "Ft_Rd", 0.75 * 14.9, True),
    ("angra_truss", "AB", "N", 32.57, False),
    ("angra_truss", "AH", "N", -34.82, True),
    ("angra_truss", "AH", "lambda_f", 11.98, True),
    ("angra_wind", "wind", "S2", 0.94, True),
    ("pires_filho_frame", "B5", "storey_load", 1625, True),
    ("gomes_columns", "lower", "Ix", 113493e-8, None),
    ("gomes_columns", "lower", "interaction", 578 / 866, True),
]
INHERITED = [
    ("albuquerque_frame", "P2", "interaction", 1.05, 0.01, ["Mx", "My"]),
    ("albuquerque_frame", "P2", "B2", 1.052, 0.001, ["Rs"]),
    ("albuquerque_frame", "P4", "B2", 1.017, 0.001, ["Rs"]),
    ("leite_rafter", "rafter", "Nc_Rd", 445, 0.002, ["chi"]),
]


def claimed(name):
    found = example(name)
    return found["members"] | found["joints"] | {"wind": found["wind"]}


@pytest.mark.parametrize(("name", "where", "step", "right", "unsafe"), ERRORS)
def test_each_error_is_caught(name, where, step, right, unsafe):
    claim = [each for each in claimed(name)[where]["claims"] if each["name"] == step][-1]
    assert (claim["verdict"], claim["agrees"], claim["unsafe"]) == ("wrong", False, unsafe)
    assert claim["computed"] == approx(right, rel=0.01)


@pytest.mark.parametrize(("name", "where", "step", "right", "rel", "causes"), INHERITED)
def test_what_follows_from_one_is_not_blamed(name, where, step, right, rel, causes):
    claim = by_name(claimed(name)[where])[step]
    assert (claim["verdict"], claim["inherits"], claim["unsafe"]) == ("inherited", causes, True)
    assert claim["computed"] == approx(right, rel=rel)


@pytest.mark.parametrize("name", sorted({each[0] for each in ERRORS}))
def test_the_correct_steps_raise_no_alarm(name):
    alarms = {
        (name, where, claim["name"])
        for where, found in claimed(name).items()
        for claim in found["claims"]
        if not claim["agrees"]
    }
    assert alarms == {each[:3] for each in ERRORS + INHERITED if each[0] == name}
    assert example(name)["status"] == "fail"


def test_leites_rafter():
    rafter = claimed("leite_rafter")["rafter"]
    assert (rafter["first_wrong"], rafter["unsafe"]) == ("chi", True)
    assert list(verdicts(rafter).values()) == ["alternative", "alternative", "wrong", "inherited"]
    assert by_name(rafter)["Nc_Rd"]["follows"] == approx(563.75, rel=0.005)
    assert claimed("leite_rafter")["column"]["first_wrong"] is None


def test_gomes_takes_the_yield_stress_which_is_permitted():
    upper = claimed("gomes_columns")["upper"]
    assert (upper["first_wrong"], upper["unsafe"]) == (None, False)
    assert by_name(upper)["Nc_Rd"]["note"] == "by a permitted alternative: σ = fy"
    assert by_name(upper)["Nc_Rd"]["computed"] == approx(1231, rel=0.005)


def test_how_albuquerques_errors_came_about():
    assert by_name(claimed("albuquerque_frame")["P2"])["Mx"]["note"] == "matches the other axis, My"
    assert "in dead" in by_name(claimed("albuquerque_members")["floor_beam"])["Mx"]["note"]
    assert not claimed("albuquerque_members")["strut"]["unsafe"]


def test_a_cold_formed_member_is_audited_with_its_claims():
    """CBCA's examples 7 and 9, whose Vy,Rd of 13.45 kN is misprinted here on purpose."""
    claims = {"Me_x": "71,1 kN.cm", "Mx_Rd": "64,6 kN.cm", "Vy_Rd": "15 kN"}
    member = {"section": "Ue 100x50x17x1,20", "steel": "ZAR 250", "length": 4, "claims": claims}
    tables = alone({"Mx": 1.5, "Vy": 0.75}, **member)
    found = audited(changed(tables, {"standards.cold_formed": "NBR 14762:2010"}))["members"]["V"]
    assert [name for name, verdict in verdicts(found).items() if verdict == "wrong"] == ["Vy_Rd"]
    assert by_name(found)["Vy_Rd"]["computed"] == approx(13.45, rel=0.01)
