"""Proves the steps of a derivation with sympy."""

import math

import sympy
from sympy import Rational, Symbol

from calculista.engine import Sign
from calculista.engine.derivations import Kind, Mean, Slope
from calculista.engine.functions import Constant, Extreme

TAKEN_AS_GIVEN = (Kind.MODEL, Kind.DEFINITION, Kind.CALIBRATION)


def holds(move, names):
    """Whether a step follows from its grounds."""
    known = {exact(k, names): exact(v, names) for k, v in move.substitutions.items()}
    if move.solves:
        known |= {exact(k, names): exact(v, names) for k, v in move.equations.items()}
    claims = (move.solves or move).equations

    def worked(side):
        return substituted(exact(side, names), known)

    if move.kind is Kind.NUMBER:
        return all(rounds_to(worked(k), v, 3) for k, v in claims.items())
    if move.kind is Kind.ROUNDING:
        return all(
            rounds_to(worked(k), move.unrounded[k], 3) and rounds_to(worked(k), v, 2)
            for k, v in claims.items()
        )
    return all(same(worked(k), worked(v)) for k, v in claims.items())


def exact(expression, names):
    """Evaluated, with decimals as fractions, constants in SI, and each symbol's sign."""
    if isinstance(expression, Symbol):
        if names[expression.name].sign is Sign.ANY:
            return Symbol(expression.name, real=True)
        return Symbol(expression.name, positive=True)
    if isinstance(expression, Constant):
        return Rational(f"{expression.value:.14g}")
    if expression.is_Float:
        return Rational(f"{float(expression):.14g}")
    if not expression.args:
        return expression
    return expression.func(*(exact(part, names) for part in expression.args))


def substituted(expression, known):
    """A variable takes its value only after it has been differentiated by."""
    everything = sympy.Tuple(expression, *known.values())
    variables = {x for each in everything.atoms(Slope) for x in each.args[1:]}
    expression = _settled(expression, {k: v for k, v in known.items() if k not in variables})
    expression = expression.replace(lambda e: isinstance(e, Slope), lambda e: sympy.diff(*e.args))
    return _settled(expression.replace(Mean, _mean), known)


def _settled(expression, known):
    for _ in range(12):
        before, expression = expression, expression.xreplace(known)
        for compound in (k for k in known if not k.is_Symbol):
            expression = expression.subs(compound, known[compound])
        if expression == before:
            return expression
    raise AssertionError(f"the grounds of {expression} go round in a circle")


def _mean(function, x, length):
    along = Symbol("along")
    waves = sympy.fu(function.subs(x, along * length), measure=lambda e: e.count(sympy.sin))
    terms = sympy.Add.make_args(sympy.expand(waves))
    parts = (term.as_independent(along, as_Add=False) for term in terms)
    return sum(factor * sympy.integrate(rest, (along, 0, 1)) for factor, rest in parts)


def same(left, right):
    if isinstance(left, Extreme) and type(left) is type(right):
        return len(left.args) == len(right.args) and all(map(same, left.args, right.args))
    if left.is_positive and right.is_positive and sympy.cancel(left**2 - right**2) == 0:
        return True
    difference = sympy.together(left - right).as_numer_denom()[0].expand()
    return difference == 0 or sympy.simplify(difference) == 0


def rounds_to(value, figure, least_digits):
    """To all the digits that the figure is written with."""
    figure = getattr(figure, "value", None) or float(figure)
    digits = max(least_digits, len(f"{figure:.12g}".replace(".", "").strip("0")))
    last_place = 10 ** (math.floor(math.log10(figure)) - digits + 1)
    value = value if value.is_number else sympy.simplify(value)
    return value.is_number and abs(float(value) - figure) <= last_place / 2 * (1 + 1e-9)
