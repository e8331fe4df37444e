"""A formula is computed by walking its tree with numpy, so no code is generated."""

from collections.abc import Callable
from functools import partial, reduce
from typing import Any

import numpy as np
from numpy.typing import NDArray
from sympy import Abs, Add, Expr, Mul, Pow, S, Symbol, acos, cos, log, sin, tan

from calculista.engine.conditions import Comparison
from calculista.engine.functions import Constant, Greatest, Least, Same
from calculista.engine.roots import Solution, Unknown, bisect

Values = NDArray[Any]
Reader = Callable[[str], Any]

# np.minimum and np.maximum hand NaN on, where min() and np.fmin would drop it.
_FOLDS: dict[type, np.ufunc] = {Add: np.add, Least: np.minimum, Greatest: np.maximum}
_FUNCTIONS: dict[type, Callable[..., Any]] = {
    Abs: np.abs,
    cos: np.cos,
    tan: np.tan,
    acos: np.arccos,
    log: np.log,
    sin: np.sin,  # this and the next arise in derivatives only
    Same: lambda one, other: 1 - np.abs(np.sign(one - other)),
}
_COMPARE = {
    "<": (np.less, np.greater_equal),
    "<=": (np.less_equal, np.greater),
    ">": (np.greater, np.less_equal),
    ">=": (np.greater_equal, np.less),
}
_ROUND_OFF = 1e-13
# Each tree is kept with its walker, so that no other takes its identity.
_WALKERS: dict[int, tuple[Expr, Callable[[Reader], Any]]] = {}
_MOST_WALKERS = 20_000


def compute(expression: Expr, read: Reader) -> Values:
    """Return an expression's value, with `read` giving each name's. What is undefined is NaN."""
    with np.errstate(all="ignore"):
        return np.asarray(_walker(expression)(read), dtype=float)


def compare(test: Comparison, read: Reader) -> tuple[Values, Values]:
    """Return the rows where a comparison holds, and the rows where its opposite does."""
    left, right = compute(test.left, read), compute(test.right, read)
    if isinstance(test.right, Constant) or (test.right.is_Number and test.right.is_finite):
        # A value that misses a table's limit by round-off, as 3 × 0.1 misses 0.3, is on it.
        right = right + np.abs(right) * (
            _ROUND_OFF if test.operator in ("<=", ">") else -_ROUND_OFF
        )
    holds, fails = _COMPARE[test.operator]
    return holds(left, right), fails(left, right)


def select(rows: Values, chosen: Values, other: Values) -> Values:
    """Return `chosen` in the given rows and `other` elsewhere, as `np.where` does for floats.

    It works on the bits, which is faster than `np.where` when the rows are mixed at random.
    """
    bits = other.view(np.int64)
    selected = np.empty(np.broadcast(rows, chosen, other).shape, np.int64)
    np.bitwise_xor(chosen.view(np.int64), bits, out=selected)
    selected *= rows
    selected ^= bits
    return selected.view(float)


def anywhere(values: Values) -> bool:
    """Return whether any value is true. On a single value it is much quicker than `any`."""
    return bool(values) if values.size == 1 else bool(values.any())


def everywhere(values: Values) -> bool:
    """Return whether all the values are true, likewise."""
    return bool(values) if values.size == 1 else bool(values.all())


def is_reciprocal(expression: Expr) -> bool:
    """Return whether an expression is b⁻¹, which is how sympy writes the divisor of a / b."""
    return isinstance(expression, Pow) and expression.exp is S.NegativeOne


def _walker(node: Expr) -> Callable[[Reader], Any]:
    """Return a function that walks a tree. Telling its nodes apart is slow, so it is done once."""
    if (known := _WALKERS.get(id(node))) is None:
        if len(_WALKERS) > _MOST_WALKERS:
            _WALKERS.clear()
        known = _WALKERS[id(node)] = node, _new_walker(node)
    return known[1]


def _new_walker(node: Expr) -> Callable[[Reader], Any]:
    if isinstance(node, Symbol | Unknown):
        name = node.name
        return lambda read: read(name)
    if isinstance(node, Constant) or not node.args:
        value = node.value if isinstance(node, Constant) else float(node)
        return lambda read: value
    if isinstance(node, Mul):
        first = _new_walker(node.args[0])
        factors = [
            (is_reciprocal(each), _new_walker(each.base if is_reciprocal(each) else each))
            for each in node.args[1:]
        ]

        def product(read: Reader) -> Any:
            value = first(read)
            for divides, factor in factors:
                value = value / _divisor(factor(read)) if divides else value * factor(read)
            return value

        return product
    if isinstance(node, Solution):
        return partial(_solve, node)
    parts, kind = [_new_walker(part) for part in node.args], type(node)
    if function := _power if isinstance(node, Pow) else _FUNCTIONS.get(kind):
        return lambda read: function(*[part(read) for part in parts])
    fold = _FOLDS[kind]
    return lambda read: reduce(fold, [part(read) for part in parts])


def _solve(equation: Solution, read: Reader) -> Values:
    left, right, unknown, low, high = equation.args

    def residual(guess: Values) -> Any:
        def trying(name: str) -> Any:
            return guess if name == unknown.name else read(name)

        return _walker(left)(trying) - _walker(right)(trying)

    return np.asarray(bisect(residual, float(low), float(high)))


def _power(base: Any, exponent: Any) -> Any:
    plain = isinstance(exponent, float)
    negative = exponent < 0 if plain else np.any(exponent < 0)
    power = (_divisor(base) if negative else np.asarray(base)) ** exponent
    if plain and exponent and exponent == exponent:
        return power
    # Floating point takes NaN⁰ and 1^NaN for 1, which would hide what is unverified.
    return np.where(np.isnan(base) | np.isnan(exponent), np.nan, power)


def _divisor(value: Any) -> Values:
    """Replace zeros with NaN, so that a division by zero cannot give an infinite resistance."""
    value = np.asarray(value)
    return value if everywhere(value) else np.where(value == 0, np.nan, value)
