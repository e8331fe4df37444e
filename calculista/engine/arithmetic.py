"""Computes a formula by walking its tree with numpy, so no code is generated."""

from collections.abc import Callable
from functools import reduce
from typing import Any

import numpy as np
from numpy.typing import NDArray
from sympy import Abs, Add, Expr, Mul, Pow, S, Symbol

from calculista.engine.conditions import Comparison
from calculista.engine.functions import Constant, Greatest, Least

Values = NDArray[Any]
Reader = Callable[[str], Any]

# np.minimum and np.maximum hand NaN on, where min() and np.fmin would drop it.
_FOLDS: dict[type, np.ufunc] = {Add: np.add, Least: np.minimum, Greatest: np.maximum}
_COMPARE = {"<": np.less, "<=": np.less_equal, ">": np.greater, ">=": np.greater_equal}


def compute(expression: Expr, read: Reader) -> Values:
    """The value of an expression whose names `read` supplies. What is undefined is NaN."""
    with np.errstate(all="ignore"):
        return np.asarray(_walk(expression, read))


def compare(test: Comparison, read: Reader) -> Values:
    return np.asarray(_COMPARE[test.operator](compute(test.left, read), compute(test.right, read)))


def is_reciprocal(expression: Expr) -> bool:
    """sympy writes a / b as a · b⁻¹."""
    return isinstance(expression, Pow) and expression.exp is S.NegativeOne


def _walk(node: Expr, read: Reader) -> Any:
    if isinstance(node, Symbol):
        return read(node.name)
    if isinstance(node, Constant):
        return node.value
    if not node.args:
        return float(node)
    if isinstance(node, Mul):
        product = _walk(node.args[0], read)
        for factor in node.args[1:]:
            if is_reciprocal(factor):
                product = product / _divisor(_walk(factor.base, read))
            else:
                product = product * _walk(factor, read)
        return product
    parts = [_walk(part, read) for part in node.args]
    if isinstance(node, Pow):
        base, exponent = parts
        return (_divisor(base) if np.any(exponent < 0) else np.asarray(base)) ** exponent
    if isinstance(node, Abs):
        return np.abs(parts[0])
    return reduce(_FOLDS[type(node)], parts)


def _divisor(value: Any) -> Values:
    """Division by zero must not pass for an infinite resistance."""
    return np.asarray(value) if np.all(value) else np.where(value == 0, np.nan, value)
