import numpy as np
import pytest

from calculista.engine import (
    Evaluation,
    Origin,
    assuming,
    cases,
    exempt,
    given,
    interpolate,
    lookup,
    otherwise,
    trace,
    unverified,
    when,
)
from tests.engine.toy import edition, formula, rule

RULES = edition(
    rule("p", lambda k, x: k * x),
    rule("q", lambda y: cases(when(given(y), 1 / y), otherwise(assuming(1, "y is one")))),
    rule(
        "r",
        lambda p, q: cases(
            exempt(p <= 0, "nothing acts"),
            when(p <= 4, p, "low"),
            when(p <= 8, p * q, "high"),
            otherwise(unverified("p is too large")),
        ),
    ),
)


def traced(origins=None, **supplied):
    return trace(Evaluation(RULES, supplied), "r", origins)


def origins_of(found):
    return {name: step.origin for name, step in found.steps.items()}


def english(messages):
    return [message.text("en") for message in messages]


def test_steps_follow_what_they_need_and_say_where_they_came_from():
    assert list(origins_of(traced({"x": Origin.FILE}, x=3, y=2)).items()) == [
        ("k", Origin.DEFAULT),
        ("x", Origin.FILE),
        ("p", Origin.COMPUTED),
        ("y", Origin.SUPPLIED),
        ("q", Origin.COMPUTED),
        ("r", Origin.COMPUTED),
    ]


def test_a_supplied_rule_says_so_and_hides_what_it_would_have_needed():
    found = traced(p=3, x=100)
    assert origins_of(found) == {"p": Origin.SUPPLIED, "r": Origin.COMPUTED}
    assert (found.steps["p"].branch, found.result.value) == (None, 3)


def test_a_default_taken_from_another_input_shows_that_input():
    found = trace(Evaluation(edition(), {"L": 3}), "Lb")
    assert origins_of(found) == {"L": Origin.SUPPLIED, "Lb": Origin.DEFAULT}


def test_the_branch_says_why_it_was_taken_and_leaves_exemptions_out():
    branch = traced(x=3).result.branch
    assert branch.labels == ("high",)
    assert [str(ground) for ground in branch.grounds] == ["p > 4", "p <= 8"]


@pytest.mark.parametrize(("x", "assumed"), [(1, []), (3, ["y is one"])])
def test_only_assumptions_that_were_used_are_listed(x, assumed):
    found = traced(x=x)
    assert english(found.assumptions) == assumed
    assert not found.reasons


@pytest.mark.parametrize(
    ("supplied", "reason"),
    [
        ({}, "missing input: x (A number)"),
        ({"x": 5}, "p is too large (1.1)"),
        ({"x": 3, "y": 0}, "q has no defined value here"),
        ({"x": 3, "k": -1}, "k has no defined value here"),
    ],
)
def test_an_unverified_result_has_its_first_cause_as_the_reason(supplied, reason):
    found = traced(**supplied)
    assert np.isnan(found.result.value)
    assert english(found.reasons) == [reason]
    assert not found.assumptions


def test_every_row_of_an_array_traces_to_the_arrays_value():
    array = Evaluation(
        RULES,
        {"x": np.array([-1, 1, 3, 5, np.nan])[:, None, None], "y": [[np.nan], [0], [4]]}
        | {"p": [np.nan, 7]},
    )
    for index in np.ndindex(array.shape):
        found = trace(array.row(*index), "r")
        for name, step in found.steps.items():
            np.testing.assert_equal(step.value, np.broadcast_to(array[name], array.shape)[index])
        assert bool(found.reasons) == np.isnan(found.result.value)
        assert found.steps["p"].origin is (Origin.COMPUTED, Origin.SUPPLIED)[index[2]]


def test_a_table_names_the_option_and_the_rows_used():
    table = formula(
        lambda kind, x: lookup(kind, {"b": interpolate(x, [(1, 5), (2, 6), (4, 9)])}, 0)
    )
    found = trace(Evaluation(table, {"kind": "b", "x": 3}), "r")
    assert found.steps["kind"].option == "b"
    assert [str(ground) for ground in found.result.branch.grounds][-2:] == ["x > 2", "x <= 4"]
    beyond = trace(Evaluation(table, {"kind": "b", "x": 5}), "r")
    assert english(beyond.reasons) == ["the value lies outside the table (1.1)"]


@pytest.mark.parametrize(
    ("function", "names"),
    [
        (lambda x, y: x / y, ["x", "y"]),
        (lambda x, y: abs(y) / x, ["y", "x"]),
        (lambda x, y: x * y, []),
        (lambda x, y: x / (2 * y), []),
        (lambda x, y: 1.18 / (x / y), []),
    ],
)
def test_demand_and_limit_are_named_only_where_their_ratio_is_the_result(function, names):
    found = trace(Evaluation(formula(function), {"x": 1, "y": 2}), "r")
    assert [step.declaration.name for step in found.quotient or ()] == names
