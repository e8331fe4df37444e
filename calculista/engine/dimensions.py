"""Dimensional analysis of a formula."""

from collections.abc import Iterable, Mapping
from math import inf

from pint.util import UnitsContainer
from sympy import Abs, Add, Expr, Mul, Pow, Symbol, acos, cos, log, tan

from calculista.engine.functions import Constant, Extreme
from calculista.engine.roots import Solution, Unknown
from calculista.engine.units import dimension

_NUMBER = UnitsContainer()
_OF_A_NUMBER = (cos, tan, acos, log)  # angles are in radians


class DimensionError(ValueError):
    pass


def common_dimension(terms: Iterable[Expr], units: Mapping[str, str]) -> UnitsContainer:
    """The dimension that the terms share. Zero and infinity go with any."""
    telling = [term for term in terms if not (term.is_Number and abs(float(term)) in (0, inf))]
    found = [_dimension_of(term, units) for term in telling]
    for term, other in zip(telling, found, strict=True):
        if other != found[0]:
            raise DimensionError(f"{telling[0]} is {found[0]}, but {term} is {other}")
    return found[0] if found else _NUMBER


def _dimension_of(expression: Expr, units: Mapping[str, str]) -> UnitsContainer:
    if isinstance(expression, Symbol):
        return dimension(units[expression.name])
    if isinstance(expression, Constant):
        return dimension(expression.unit)
    if isinstance(expression, Add | Abs | Extreme):
        return common_dimension(expression.args, units)
    if isinstance(expression, Mul):
        product = _NUMBER
        for factor in expression.args:
            product *= _dimension_of(factor, units)
        return product
    if isinstance(expression, Pow) and expression.exp.is_Number:
        return UnitsContainer(_dimension_of(expression.base, units) ** float(expression.exp))
    if isinstance(expression, Pow):
        if any(_dimension_of(part, units) for part in expression.args):
            raise DimensionError(f"{expression} needs a plain base and exponent")
        return _NUMBER
    if isinstance(expression, _OF_A_NUMBER):
        if _dimension_of(expression.args[0], units):
            raise DimensionError(f"{expression} needs a plain argument")
        return _NUMBER
    if isinstance(expression, Solution):
        common_dimension(expression.args[:2], units)
        return _NUMBER
    if expression.is_Number or expression.is_NumberSymbol or isinstance(expression, Unknown):
        return _NUMBER
    raise DimensionError(f"{expression} is not an operation that the engine knows")
