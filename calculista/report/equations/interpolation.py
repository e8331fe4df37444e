"""A formula is recognised here as a straight line between two rows of a table."""

from collections.abc import Callable
from dataclasses import dataclass

from sympy import Add, Expr, Mul, Symbol

from calculista.engine.arithmetic import is_reciprocal
from calculista.engine.functions import names_in


@dataclass(frozen=True)
class Interpolation:
    """The name of the value with which a table is entered, and the two rows around it, in SI."""

    entry: str
    rows: tuple[tuple[float, float], tuple[float, float]]


def find_interpolation(formula: Expr, value_of: Callable[[Expr], float]) -> Interpolation | None:
    """Return the rows if a formula is y0 + (y1 − y0)(x − x0)/(x1 − x0), with x0 and x1 constant."""
    y0, share = _operands(formula, Add)
    product, inverse = _operands(share, Mul)
    rise, run = _operands(product, Mul)
    if inverse is None or not is_reciprocal(inverse):
        return None
    (y1, less_y0), (x, less_x0) = _operands(rise, Add), _operands(run, Add)
    x1, also_less_x0 = _operands(inverse.base, Add)
    if y1 is None or x1 is None or not isinstance(x, Symbol) or less_x0 != also_less_x0:
        return None
    if names_in(inverse) or value_of(less_y0) != -value_of(y0):
        return None
    return Interpolation(x.name, ((-value_of(less_x0), value_of(y0)), (value_of(x1), value_of(y1))))


def _operands(expression: Expr | None, operation: type[Expr]) -> tuple[Expr | None, ...]:
    """Return the two operands of an expression, or two Nones if it is not that operation."""
    matches = isinstance(expression, operation) and len(expression.args) == 2
    return tuple(expression.args) if expression is not None and matches else (None, None)
