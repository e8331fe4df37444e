"""What must hold of the curves, whatever their constants."""

import numpy as np
import pytest

from calculista.engine import Evaluation, Role, trace


def subset(columns, *shapes):
    rows = np.flatnonzero(np.isin(columns["shape"], shapes))[:200]
    return {name: values[rows] for name, values in columns.items()}


# The standard's constants are rounded, which leaves each curve a small step.
@pytest.mark.parametrize(
    ("name", "slenderness", "boundary", "step"),
    [
        ("Mx_Rd_FLM", "lambda_f", "lambda_p_FLM", 1e-6),
        ("Mx_Rd_FLM", "lambda_f", "lambda_r_FLM", 0.003),
        ("My_Rd_FLM", "lambda_f", "lambda_p_FLM", 1e-6),
        ("My_Rd_FLM", "lambda_f", "lambda_r_FLM", 0.003),
        ("Mx_Rd_FLA", "lambda_w", "lambda_p_FLA", 1e-6),
        ("Mx_Rd_FLT", "lambda_FLT", "lambda_p_FLT", 1e-6),
        ("Mx_Rd_FLT", "lambda_FLT", "lambda_r_FLT", 0.005),
        ("Vy_Rd", "lambda_w", "lambda_p_Vy", 1e-6),
        ("Vy_Rd", "lambda_w", "lambda_r_Vy", 0.005),
        ("Vx_Rd", "lambda_f", "lambda_p_Vx", 1e-6),
        ("Vx_Rd", "lambda_f", "lambda_r_Vx", 0.005),
    ],
)
def test_branches_meet(nbr8800, columns, name, slenderness, boundary, step):
    given = subset(columns, "rolled_i", "welded_i") | {"stiffener_spacing": np.nan}
    base = Evaluation(nbr8800, given)
    at = base[boundary] if isinstance(boundary, str) else boundary
    value = at * np.array([[1 - 1e-9], [1 + 1e-9]])
    # Where a dimension enters the formula too, it must move with the slenderness.
    if slenderness == "lambda_FLT":
        given["Lb"] = value * base["ry"]
    elif slenderness == "lambda_w":
        given["h"] = value * given["tw"]
        given["Ag"] = 2 * given["bf"] * given["tf"] + given["h"] * given["tw"]
    else:
        given[slenderness] = value
    below, above = Evaluation(nbr8800, given)[name]
    np.testing.assert_allclose(above, below, rtol=step, equal_nan=False)


LENGTHS = np.array([0, *np.geomspace(0.01, 100, 400)])[:, None]


def never_rises(resistance, beyond=1e-9):
    return (resistance <= np.minimum.accumulate(resistance) * (1 + beyond)).all()


def test_a_longer_beam_is_never_stronger(nbr8800, columns):
    given = subset(columns, "rolled_i", "welded_i") | {"Lb": LENGTHS}
    assert never_rises(Evaluation(nbr8800, given)["Mx_Rd_FLT"])


@pytest.mark.parametrize("spoilt", [np.nan, np.inf, -np.inf, -1.0])
def test_no_check_gives_a_ratio_from_a_spoilt_input(nbr8800, columns, spoilt):
    """A check either needs the input and is unverified, or does not and is unchanged."""
    given = subset(columns, "rolled_i", "welded_i", "double_angle")
    sound = Evaluation(nbr8800, given)
    names = given.keys() - {"shape"}
    if np.isnan(spoilt):  # which means "not given", and these may be left out
        names -= {"Lx", "Ly", "Lz", "Lb", "Kx", "Ky", "Kz", "M_max"}
        names -= {"stiffener_spacing", "spacer_spacing"}
    elif spoilt == -1:
        names -= {"N", "Vx", "Vy", "Mx", "My", "T"}
    for name in names:
        found = Evaluation(nbr8800, given | {name: spoilt})
        for rule in nbr8800.checks:
            ratio = found[rule.name]
            assert (np.isnan(ratio) | (ratio == sound[rule.name])).all(), (name, rule.name)


def test_a_force_that_acts_is_never_taken_for_none(nbr8800, columns):
    found = Evaluation(nbr8800, columns)
    for force, ratio in {
        "N": found["tension"] + found["compression"],
        "Mx": found["bending_x"],
        "My": found["bending_y"],
        "Vx": found["shear_x"],
        "Vy": found["shear_y"],
        "T": found["torsion"],
    }.items():
        np.testing.assert_array_equal(ratio <= 0, columns[force] == 0, err_msg=force)


def test_a_traced_row_agrees_with_the_array_and_says_why_it_is_unverified(nbr8800, columns):
    found = Evaluation(nbr8800, columns)
    for index in range(40):
        row = found.row(index)
        for rule in nbr8800.checks:
            traced, value = trace(row, rule.name), found[rule.name][index]
            assert traced.result.value == pytest.approx(value, rel=1e-12, nan_ok=True)
            assert bool(traced.reasons) == np.isnan(value)
            if traced.quotient and not traced.reasons:
                demand, limit = traced.quotient
                assert abs(demand.value) / limit.value == pytest.approx(value)


@pytest.mark.parametrize(("check", "forces"), [("torsion", ["T"]), ("biaxial_shear", ["Vx", "Vy"])])
def test_what_is_neglected_is_declared(nbr8800, members, check, forces):
    beam = next(member for member in members if member["shape"] == "rolled_i")
    traced = trace(Evaluation(nbr8800, beam | dict.fromkeys(forces, 1e-3)), check)
    assert nbr8800[check].role is Role.SCOPE
    assert traced.result.value < 1
    assert any("neglected" in each.text("en") for each in traced.assumptions)
