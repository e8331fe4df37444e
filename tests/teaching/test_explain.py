import math

import numpy as np
import pytest
from pytest import approx

import calculista
from calculista.api.teaching import explain
from calculista.report.figures.chart import Chart, Line, svg
from calculista.teaching.examples import example_for
from calculista.teaching.index import rule_index

BEAM = {"section": "W310x21", "steel": "A572-50"}


def test_json_holds_the_formula_symbols_neighbours_and_the_users_point(answer):
    said = answer("explain", "nbr8800:2008", "chi", "lambda_0=1,2")
    assert [(b["conditions"], b["formula"]) for b in said["branches"]] == [
        (["λ_0 ≤ 1.5"], "χ = 0.658^(λ_0^2)"),
        (["λ_0 > 1.5"], "χ = 0.877/λ_0^2"),
    ]
    assert (said["depends_on"], said["used_by"]) == (["lambda_0"], ["Nc_Rd"])
    assert said["curve"]["point"] == approx([1.2, 0.658**1.44])
    assert said["calculation"]["value"] == approx(0.658**1.44) and not said["is_example"]
    kinds = [step["kind"] for step in said["derivations"][0]["steps"]]
    assert "calibration" in kinds and kinds[-1] == "rule"


def test_the_column_curve_is_the_rule_itself_over_both_branches():
    curve = explain("nbr8800:2024", "chi", lambda_0=0.4).curve
    x = curve.x
    assert curve.y == approx(np.where(x <= 1.5, 0.658 ** (x**2), 0.877 / np.maximum(x, 1) ** 2))
    assert [label for *_, label in curve.ranges] == ["inelastic buckling", "elastic buckling"]


def test_the_curve_of_lateral_buckling_turns_at_the_published_lengths():
    """Leite (2016) has λr = 123.53 for this beam, whose ry is √(98 / 27.2) cm."""
    curve = explain("nbr8800:2008", "Mx_Rd_FLT", **BEAM, Lb="0 m").curve
    ry, step = math.sqrt(98 / 27.2) / 100, curve.x[-1] / 200
    turns = [start for start, *_ in curve.ranges[1:]]
    assert turns == approx([1.76 * math.sqrt(200e3 / 345) * ry, 123.53 * ry], abs=step)


def test_the_envelopes_are_the_two_lines_and_the_ellipse():
    lines = explain("nbr8800:2008", "interaction", axial=0.3, bending_x=0.4, bending_y=0.1).curve
    assert lines.x == approx(np.minimum(9 / 8 * (1 - lines.y), 1 - lines.y / 2), abs=1e-6)
    assert lines.point == approx((0.5, 0.3))
    forces = {"Ft_Sd": "50 kN", "Fv_Sd": "20 kN", "Ft_Rd": "100 kN", "Fv_Rd_bolt": "60 kN"}
    ellipse = explain("nbr8800:2024", "bolt_interaction", **forces).curve
    assert (ellipse.x / 60e3) ** 2 + (ellipse.y / 100e3) ** 2 == approx(1)


def test_changes_tell_a_new_formula_from_a_new_item_and_from_a_change_on_the_way(answer):
    def others(name, *pairs):
        listed = answer("explain", "nbr8800:2008", name, *pairs)["editions"]
        return {each["edition"][-4:]: each for each in listed}

    assert others("Q")["2024"]["formula"] == "absent"
    moved = others("Mcr_FLT")["2024"]
    assert (moved["formula"], moved["item"], moved["branches"]) == ("same", "Table D.1", [])
    kv = others("kv")["2024"]
    assert kv["formula"] == "changed" and "k_v = 5.34" in [b["formula"] for b in kv["branches"]]
    limit = others("lambda_p_Vy", "fy=250 MPa")["2024"]
    assert (limit["formula"], limit["upstream"]) == ("same", ["kv"])
    assert limit["value"] == approx(1.10 * math.sqrt(5.34 * 800))


def test_only_the_users_own_values_set_the_exit_status(command):
    asked = "explain", "nbr8800:2008", "compression"
    status, out, _ = command(*asked)
    assert status == 0 and "Com dados fictícios" in out
    assert command(*asked, "N=-200 kN", "Nc_Rd=100 kN")[0] == 1
    status, out, _ = command(*asked, "N=-200 kN", "--lang", "en")
    assert status == 1 and "missing input" in out and "O: " not in out


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["nbr8800:2008", "chy"], "chi"),
        (["nbr6123:2023", "V0"], "um dado"),
        (["nbr8800:2007", "chi"], "NBR 8800:2008"),
        (["nbr8800:2008", "chi", "lambda_0=-1"], "lambda_0"),
        (["nbr8800:2008", "chi", "-o", "chi.pdf"], ".html"),
    ],
)
def test_bad_input_is_named(command, arguments, said):
    status, out, error = command("explain", *arguments)
    assert (status, out) == (2, "") and said in error


@pytest.mark.parametrize("title", ["nbr8800:2024", "nbr6123:2023", "nbr8681:2025", "nbr14762:2010"])
def test_the_samples_reach_nearly_every_rule(title):
    entries = rule_index(title).entries.values()
    reached = [each for each in entries if example_for(each.edition, each.rule.name)]
    assert len(reached) >= 0.9 * len(entries)


def test_an_example_is_of_a_shape_that_the_rule_is_for():
    assert explain("nbr8800:2008", "Q_tube").given["section"]["shape"] == "round_tube"


def test_a_chart_breaks_where_there_is_no_value_and_keeps_its_text_as_text():
    line = Line([(0, 0), (1, 1), (2, math.nan), (3, 1), (4, 0)], "<b>")
    drawn = svg(Chart("L_b (m)", "M", [line], (1, 1), "a & b"), "pt")
    assert drawn.count('stroke-width="2"') == 3  # the line's two pieces, and the legend
    assert "&lt;b&gt;" in drawn and "a &amp; b" in drawn and ">0,2<" in drawn


def test_the_example_of_a_change_is_one_in_which_it_matters():
    def contrast(name):
        changes = calculista.explain("nbr8800:2024", name).changes
        return next(each.contrast for each in changes if each.edition == "NBR 8800:2008")

    # A joint is long above 950 mm in 2024, with a factor of 1.2, and above 1270 mm in 2008.
    long_joint = contrast("k_long")
    assert long_joint.given["joint_length"] == "1110 mm"
    assert (long_joint.here.value, long_joint.there.value) == pytest.approx((1.2, 1))
    assert contrast("Nex") is None  # It is written otherwise, but both give Euler's load for K·L.
