"""The branches that no published figure reaches, against a calculation made apart."""

from types import SimpleNamespace

import numpy as np
import pytest

from calculista.engine import Evaluation
from tests.clauses import plain

RESISTANCES = ["Nt_Rd", "Nc_Rd", "Mx_Rd", "My_Rd", "Vx_Rd", "Vy_Rd"]


@pytest.mark.parametrize("name", ["Ne", "Qs", *RESISTANCES])
def test_resistances_agree_with_plain_python(nbr8800, members, columns, name):
    expected = [getattr(plain, name)(SimpleNamespace(**member)) for member in members]
    np.testing.assert_allclose(Evaluation(nbr8800, columns)[name], expected, rtol=1e-9)


def test_every_check_agrees_with_plain_python(nbr8800, members, columns):
    expected = [plain.ratios(SimpleNamespace(**member)) for member in members]
    found = Evaluation(nbr8800, columns)
    for rule in nbr8800.checks:
        wanted = [each[rule.name] for each in expected]
        np.testing.assert_allclose(found[rule.name], wanted, rtol=1e-9, err_msg=rule.name)


def test_those_members_reach_every_formula(nbr8800, columns):
    found = Evaluation(nbr8800, columns)
    missed = [
        name
        for name, rule in nbr8800.rules.items()
        for branch in rule.cases.branches
        if branch.expression is not None and not found.takes(branch).any()
    ]
    # A cantilever and a missing diagram, which the figures under cases/ have.
    assert missed == ["Cb", "Cb"]
