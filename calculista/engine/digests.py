"""A declaration is reduced here to a digest of what it computes, which stored files refer to.

Titles, notes and evidence are left out, since better wording does not make another rule.
"""

from functools import cache
from hashlib import sha256

from sympy import Add, Expr, Mul

from calculista.engine.branches import Branch
from calculista.engine.conditions import Comparison, Condition
from calculista.engine.declarations import Choice, Declaration, Input, Rule
from calculista.engine.functions import Constant


@cache
def formula_digest(each: Declaration) -> str:
    """Return 16 hexadecimal digits that change with a formula, a limit or a default."""
    parts = [each.unit, each.sign.value, _number(each.at_most)]
    match each:
        case Rule():
            parts += [each.role or "", *map(_branch, each.cases.branches)]
        case Choice():
            parts += [each.default, *sorted(each.options)]
        case Input(default=default) if default is not None:
            parts.append(default if isinstance(default, str) else _number(default))
    return sha256("\n".join(parts).encode()).hexdigest()[:16]


def _branch(branch: Branch) -> str:
    outcome = "unverified" if branch.expression is None else _formula(branch.expression)
    return " & ".join(map(_condition, branch.conditions)) + f" -> {outcome}"


def _condition(test: Condition) -> str:
    if isinstance(test, Comparison):
        return f"{_formula(test.left)} {test.operator} {_formula(test.right)}"
    return f"{test.name} {test.negated} {sorted(getattr(test, 'options', ()))}"


@cache
def _formula(expression: Expr) -> str:
    """Spell an expression in our own way, since sympy's printers change between releases."""
    if isinstance(expression, Constant):
        return f"{_number(expression.value)} [{expression.unit}]"
    if expression.is_Number:
        return _number(float(expression))
    if not expression.args:
        return str(getattr(expression, "name", type(expression).__name__))
    parts = [_formula(part) for part in expression.args]
    if isinstance(expression, Add | Mul):
        parts.sort()
    return f"{type(expression).__name__}({', '.join(parts)})"


def _number(value: float) -> str:
    return f"{value:.12g}"  # the last bits of a constant such as √3 depend on the machine
