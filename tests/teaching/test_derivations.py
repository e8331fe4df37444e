"""Every step of every derivation is proved, or says that it is not algebra."""

import re
from dataclasses import replace
from functools import cache

import pytest
import sympy

from calculista.clauses.derivations import DERIVATIONS
from calculista.engine.derivations import Kind, Mean, Slope
from calculista.engine.dimensions import common_dimension
from calculista.teaching.index import rule_index
from tests.teaching.proving import TAKEN_AS_GIVEN, holds

EACH = pytest.mark.parametrize(
    ("derivation", "title"),
    [pytest.param(d, t, id=f"{d.name}-{t[-4:]}") for d in DERIVATIONS for t in d.editions],
)
_PROVED = set()  # editions share most steps


@cache
def argued(derivation, title):
    argument = rule_index(title).argument(derivation)
    return argument, argument.names


@EACH
def test_each_step_follows_from_its_grounds(derivation, title):
    argument, names = argued(derivation, title)
    for move in (each for each in argument.moves if each.kind not in TAKEN_AS_GIVEN):
        parts = move.equations, move.substitutions, (move.solves or move).equations, move.unrounded
        if (key := (move.kind, *(tuple(each.items()) for each in parts))) not in _PROVED:
            assert holds(move, names), f"step {move.number}: {move.text.template}"
            _PROVED.add(key)


@EACH
def test_it_ends_at_the_expression_of_a_rule_that_it_explains(derivation, title):
    argument, _ = argued(derivation, title)
    last = argument.moves[-1]
    assert last.rule is argument.edition[last.rule.name] and last.rule.name in derivation.rules
    assert last.equations[sympy.Symbol(last.rule.name)] in {
        branch.expression for branch in last.rule.cases.branches
    }
    assert any(name in argument.edition.rules for name in derivation.rules)
    # A conclusion that stood on another would only compare the rule with itself.
    assert not [m for m in argument.moves for each in m.using if each.kind is Kind.RULE]


@EACH
def test_every_equation_has_one_dimension_and_the_models_too(derivation, title):
    argument, names = argued(derivation, title)
    units = {name: each.unit for name, each in names.items()}

    def plain(part):
        if not part.args:
            return part
        first, *others = args = [plain(each) for each in part.args]
        if isinstance(part, Slope):
            return first / sympy.Mul(*others)
        kind = sympy.cos if isinstance(part, sympy.sin) else part.func
        return first if isinstance(part, Mean) else kind(*args)

    with sympy.evaluate(False):
        for move in argument.moves:
            for sides in (*move.equations.items(), *move.at.items()):
                common_dimension(map(plain, sides), units)


@EACH
def test_both_languages_quote_the_same_figures(derivation, title):
    argument, _ = argued(derivation, title)
    for text in (derivation.title, derivation.opening, *(move.text for move in argument.moves)):
        english = re.findall(r"\d+(?:\.\d+)?", text.text("en"))
        assert re.findall(r"\d+(?:,\d+)?", text.text("pt")) == [
            n.replace(".", ",") for n in english
        ]


@pytest.mark.parametrize("name", ["euler", "slender_flange", "dynamic_pressure"])
def test_the_proof_refuses_a_step_that_is_two_percent_out(name):
    derivation = next(each for each in DERIVATIONS if each.name == name)
    argument, names = argued(derivation, derivation.editions[0])
    proved = [each for each in argument.moves if each.kind not in TAKEN_AS_GIVEN]
    assert proved
    for move in proved:
        wrong = {k: getattr(v, "value", v) * sympy.Float(1.02) for k, v in move.equations.items()}
        assert not holds(replace(move, equations=wrong), names)


def test_the_main_rules_are_all_derived():
    ends = {
        move.rule.name
        for each in DERIVATIONS
        for move in argued(each, each.editions[0])[0].moves
        if move.rule
    }
    wanted = "Ney lambda_0 chi lambda_w_limit Qs bef Mcr_FLT lambda_r_FLT Mx_Rd_FLM Mx_Rd_FLA Cb"
    assert ends >= {
        *wanted.split(),
        "Vy_Rd",
        "interaction",
        "B1",
        "Cm",
        "B2",
        "q",
        "S2",
        "bolt_interaction",
        "M_plastic",
        "degree",
        "floor_frequency",
    }
