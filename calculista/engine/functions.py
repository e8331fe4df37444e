"""What formulas need beyond sympy's own: constants with units, and extremes that keep order."""

from sympy import AtomicExpr, Eq, Expr, Function, Piecewise, Symbol, preorder_traversal

from calculista.engine.units import in_si


class Constant(AtomicExpr):  # type: ignore[misc]
    """An empirical constant, which carries its unit so that no formula is exempt from checks."""

    is_commutative = True

    def __init__(self, magnitude: float, unit: str) -> None:
        self.unit = unit
        self.value = magnitude * in_si(unit)

    def __new__(cls, magnitude: float, unit: str) -> Expr:
        return super().__new__(cls)

    def _hashable_content(self) -> tuple[float, str]:
        return self.value, self.unit

    def _sympystr(self, printer: object) -> str:
        return f"{self.value / in_si(self.unit):g} {self.unit}"


class Extreme(Function):  # type: ignore[misc]
    """Unlike sympy's Min and Max, keeps its arguments in the order that the standard gives."""

    def fdiff(self, argindex: int = 1) -> Expr:
        return Piecewise((1, Eq(self, self.args[argindex - 1])), (0, True))


class Least(Extreme):
    pass


class Greatest(Extreme):
    pass


def quantity(magnitude: float, unit: str) -> Expr:
    return Constant(magnitude, unit)


def least(*values: Expr | float) -> Expr:
    return Least(*values)


def greatest(*values: Expr | float) -> Expr:
    return Greatest(*values)


def names_in(expression: Expr) -> tuple[str, ...]:
    """The names that an expression uses, in reading order."""
    symbols = (part for part in preorder_traversal(expression) if isinstance(part, Symbol))
    return tuple(dict.fromkeys(symbol.name for symbol in symbols))
