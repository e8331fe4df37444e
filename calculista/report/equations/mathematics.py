"""A rule's expression becomes the typesetter's nodes here, with symbols or with numbers."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from sympy import Abs, Add, Expr, Mul, Pow, S, Symbol, acos, cos, log, tan

from calculista.engine.arithmetic import is_reciprocal
from calculista.engine.functions import Constant, Extreme, Least
from calculista.engine.roots import Solution, Unknown
from calculista.language import Language, Message, significant
from calculista.report.typeset import (
    Fenced,
    Fraction,
    Italic,
    Node,
    Operator,
    Product,
    Relation,
    Root,
    Row,
    Scripts,
    Separator,
    Upright,
)

_MINUS = Operator("−")
_FUNCTIONS = {cos: "cos", tan: "tan", acos: "arccos", log: "ln"}


def row(*items: Node | None) -> Row:
    """Set nodes side by side, skipping any that is None."""
    return Row(tuple(item for item in items if item is not None))


def joined(items: Iterable[Node], between: Node) -> Row:
    """Set nodes side by side, with the node `between` separating them."""
    return Row(tuple(part for item in items for part in (between, item))[1:])


def symbol(text: str, name: str = "") -> Node:
    """Typeset a symbol such as "M_Rd". `name` is the value that it stands for, for links."""
    base, _, subscript = text.partition("_")
    if not subscript:
        return Italic(base, name)
    # A compound base gets its brackets from the typesetter.
    return Scripts(Italic(base.strip("()"), name), Upright(subscript, name))


def number(value: float, language: Language, digits: int, unit: str = "") -> Node:
    """Typeset a number to so many significant digits, with its unit."""
    size = Upright(f"{significant(abs(value), language, digits)} {unit}".strip())
    return Row((_MINUS, size)) if value < 0 else size


@dataclass(frozen=True)
class Printer:
    """Converts an expression to nodes, asking `leaf` how to write each symbol and constant.

    It keeps the expression as it was written, so that what is read is what was computed.
    """

    language: Language
    leaf: Callable[[Symbol | Constant], Node]

    def __call__(self, expression: Expr) -> Node:
        """Convert an expression, or any part of one."""
        parts = expression.args
        if isinstance(expression, Symbol | Constant):
            return self.leaf(expression)
        if isinstance(expression, Unknown):
            return symbol(expression.symbol)
        if expression is S.Pi:
            return Upright("π")
        if expression.is_Rational and not expression.is_Integer:
            return Fraction(self(S(expression.p)), self(S(expression.q)))
        if not parts:
            return number(float(expression), self.language, 12)
        if isinstance(expression, Add):
            first, *others = parts
            return row(self(first), *map(self._term, others))
        if isinstance(expression, Mul):
            return self._product(parts)
        if isinstance(expression, Pow) and parts[0] is S.Exp1:
            return row(Upright("exp"), Fenced(self(parts[1])))
        if isinstance(expression, Pow):
            return self._power(*parts)
        if isinstance(expression, Abs):
            return Fenced(self(parts[0]), "|", "|")
        if type(expression) in _FUNCTIONS:
            return row(Upright(_FUNCTIONS[type(expression)]), Fenced(self(parts[0])))
        if isinstance(expression, Solution):
            return self._solution(*parts)
        assert isinstance(expression, Extreme)
        name = Message("min") if isinstance(expression, Least) else Message("max")
        arguments = Fenced(joined(map(self, parts), Separator(";")))
        return row(Upright(name.text(self.language)), arguments)

    def _solution(self, left: Expr, right: Expr, unknown: Expr, low: Expr, high: Expr) -> Node:
        """Write an equation with its unknown and its bounds, so that a reader can try the root."""
        equation = row(self(left), Relation("="), self(right))
        bounds = joined(map(self, (low, unknown, high)), Relation("<"))
        name = Upright(Message("root").text(self.language))
        return row(name, Fenced(row(equation, Separator(";"), bounds), "[", "]"))

    def _term(self, term: Expr) -> Node:
        if isinstance(term, Mul) and term.args[0] is S.NegativeOne:
            return row(_MINUS, self._product(term.args[1:]))
        if isinstance(term, Mul) and term.args[0].is_Number and term.args[0] < 0:
            # sympy writes a − 2·b as a + (−2)·b.
            return row(_MINUS, self._product((-term.args[0], *term.args[1:])))
        if term.is_Number and term < 0:
            return self(term)
        return row(Operator("+"), self(term) if isinstance(term, Add) else self._factor(term))

    def _product(self, factors: tuple[Expr, ...]) -> Node:
        *others, last = factors
        if not others:
            return self._factor(last)
        if others == [S.NegativeOne]:
            return row(_MINUS, self._factor(last))
        if is_reciprocal(last):
            above = self(others[0]) if len(others) == 1 else self._product(tuple(others))
            return Fraction(above, self(last.base))
        return row(self._product(tuple(others)), Product("·"), self._factor(last))

    def _power(self, base: Expr, exponent: Expr) -> Node:
        if exponent is S.Half:
            return Root(self(base))
        if exponent is S.NegativeOne:
            return Fraction(Upright("1"), self(base))
        return Scripts(self(base), sup=self(exponent))

    def _factor(self, expression: Expr) -> Node:
        """Write the expression, in brackets if it is a sum or opens with a sign."""
        node = self(expression)
        return Fenced(node) if isinstance(expression, Add) or _opens_with_sign(node) else node


def _opens_with_sign(node: Node) -> bool:
    return _opens_with_sign(node.items[0]) if isinstance(node, Row) else node == _MINUS
