"""One step of a trace is set out here so that a reader can follow it with a calculator."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

from sympy import Expr, Symbol

from calculista.engine import Declaration, Step
from calculista.engine.arithmetic import compare, compute
from calculista.engine.conditions import Comparison
from calculista.engine.functions import Constant, Extreme
from calculista.engine.roots import Solution
from calculista.engine.status import DECIMALS
from calculista.engine.units import Plain, in_si
from calculista.language import Language, Message
from calculista.report.equations.interpolation import Interpolation, find_interpolation
from calculista.report.equations.mathematics import Printer, joined, number, row, symbol
from calculista.report.text.units import MIXED, Units
from calculista.report.typeset import Node, Relation

DIGITS = 4
TOLERANCE = 1e-3  # between a printed substitution, when it is worked out, and the printed result

_MOST_DIGITS = 15
_EQUALS = Relation("=")
_RELATIONS = {"<": "<", "<=": "≤", ">": ">", ">=": "≥"}
_REVERSED = {">": "<", ">=": "≤"}


def working_unit(unit: str) -> str:
    """Return the default unit for substituting a value: kN and cm, or N, m and s for wind."""
    return MIXED.working(unit)


def digits_for(value: float, least: int = DIGITS) -> int:
    """Return `least` digits, or one more if that shows a given figure in full."""
    exact = math.isclose(_rounded(value, least + 1), value, rel_tol=1e-12)
    return least + 1 if exact else least


def amount(step: Step, language: Language, unit: str | None = None, digits: int = DIGITS) -> Node:
    """Typeset a step's value with its unit, which is the working unit unless another is given."""
    unit = working_unit(step.declaration.unit) if unit is None else unit
    value = step.value / in_si(unit)
    return number(value, language, digits_for(value, digits), unit if math.isfinite(value) else "")


@dataclass(frozen=True)
class Working:
    """One computed step, set out as symbol = formula = substitution = result.

    Numbers get as many digits as it takes for the printed substitution to give the printed result,
    within `TOLERANCE`.
    """

    step: Step
    steps: Mapping[str, Step]  # the whole trace
    language: Language
    units: Units = MIXED
    condensed: bool = False  # Whether an interpolation in a table is told in one line.
    brief: bool = False  # Whether only its value is to be shown.
    like: str = ""  # The member or joint for which the same formula was worked before.

    @cached_property
    def interpolation(self) -> Interpolation | None:
        """The table's rows, if the step is an interpolation that is told in one line."""
        if not self.condensed or self.expression is None:
            return None
        return find_interpolation(self.expression, self._exact)

    @property
    def between(self) -> Message | None:
        """The words for the rows of an interpolation, or None if it falls on one of them."""
        assert self.interpolation
        entry = self.steps[self.interpolation.entry]
        if any(math.isclose(entry.value, x) for x, _ in self.interpolation.rows):
            return None
        x_unit, y_unit = (in_si(self.units.working(s.declaration.unit)) for s in (entry, self.step))
        (x0, y0), (x1, y1) = ((x / x_unit, y / y_unit) for x, y in self.interpolation.rows)
        return Message("between {x0} ({y0}) and {x1} ({y1})", x0=x0, y0=y0, x1=x1, y1=y1)

    @property
    def expression(self) -> Expr | None:
        """The expression of the branch that was taken, or None if it gives no value."""
        return self.step.branch.expression if self.step.branch else None

    @cached_property
    def formula(self) -> Node | None:
        """The formula in symbols, or None if the rule simply states a value or gives none."""
        if self.expression is None or self.expression.is_Number or self.interpolation:
            return None
        return None if isinstance(self.expression, Constant) else self._symbolic(self.expression)

    @cached_property
    def substitution(self) -> Node | None:
        """The formula with numbers in place of symbols, or None if there is nothing to work out."""
        expression, value = self.expression, self.step.value
        if expression is None or not expression.args or math.isnan(value) or self.interpolation:
            return None
        return self._numeric(expression, _fewest_digits(self._can_be_followed))

    @cached_property
    def result(self) -> Node | None:
        """The value in the working unit and then in the usual one, or None if it is unknown."""
        if math.isnan(self.step.value):
            return None
        amounts = (amount(self.step, self.language, u, self._result_digits) for u in self._units)
        return joined(dict.fromkeys(amounts), _EQUALS)

    @property
    def equation(self) -> Node:
        """The whole line, from the symbol to the result. A check ends by comparing it with 1."""
        parts = (symbol(self.step.declaration.symbol), self.formula, self.substitution, self.result)
        equation = joined(filter(None, parts), _EQUALS)
        if not (self.step.rule and self.step.rule.role and self._ratio > 0):
            return equation
        return row(equation, Relation(">" if self._ratio > 1 else "≤"), number(1, self.language, 1))

    @cached_property
    def conditions(self) -> tuple[Node, ...]:
        """The comparisons that selected this branch, with two bounds joined as a range."""
        grounds = [
            test
            for test in (self.step.branch.grounds if self.step.branch else ())
            # The branch's label says "no moment" or "braced" better than 0 ≤ 0 would.
            if {self._exact(test.left), self._exact(test.right)} not in ({0}, {math.inf})
            and not (self.interpolation and self.interpolation.entry in test.names)
        ]
        digits = _fewest_digits(
            lambda n: all(compare(test, self._reader(n))[0] for test in grounds)
        )
        return tuple(self._conditions(grounds, digits))

    @property
    def copied(self) -> Declaration | None:
        """The value that the step simply takes, if its formula is one symbol."""
        formula = self.expression
        return self.steps[formula.name].declaration if isinstance(formula, Symbol) else None

    @property
    def governor(self) -> Declaration | None:
        """The value that decides a minimum or a maximum of named values, if exactly one does."""
        if not isinstance(self.expression, Extreme):
            return None
        named = (self.steps[arg.name] for arg in self.expression.args if isinstance(arg, Symbol))
        equal = [step.declaration for step in named if step.value == self.step.value]
        return equal[0] if len(equal) == 1 else None

    @property
    def _ratio(self) -> float:
        return round(self.step.value, DECIMALS)

    @property
    def _units(self) -> tuple[str, str]:
        unit = self.step.declaration.unit
        working, shown = self.units.working(unit), self.units.shown(unit)
        is_slight = 0 < abs(self.step.value) < 1e-3 * in_si(shown)
        return working, working if is_slight else shown

    def _can_be_followed(self, digits: int) -> bool:
        """Return whether values with so many digits give the result, in each unit printed."""
        if isinstance(self.expression, Solution):
            return self._satisfies(self.expression, digits, self._result_digits)
        worked = float(compute(self.expression, self._reader(digits)))
        results = (_as_printed(self.step.value, u, self._result_digits) for u in self._units)
        return all(_agree(worked, result) for result in results)

    def _satisfies(self, equation: Solution, digits: int, result_digits: int) -> bool:
        """Return whether the printed root makes the two sides of the printed equation agree."""
        left, right, unknown, _, _ = equation.args
        found, read = _as_printed(self.step.value, "", result_digits), self._reader(digits)

        def trying(name: str) -> float:
            return found if name == unknown.name else read(name)

        return _agree(float(compute(left, trying)), float(compute(right, trying)))

    @cached_property
    def _result_digits(self) -> int:
        """Enough digits for a root to satisfy its equation, and for an excess not to print as 1."""
        if isinstance(equation := self.expression, Solution):
            return _fewest_digits(lambda n: self._satisfies(equation, n, n))
        exceeded = self.step.rule and self.step.rule.role and self._ratio > 1
        return _fewest_digits(lambda n: not exceeded or _rounded(self.step.value, n) > 1)

    def _conditions(self, grounds: list[Comparison], digits: int) -> Iterator[Node]:
        while grounds:
            test = grounds.pop(0)
            left, right = self._side(test.left, digits), self._side(test.right, digits)
            if test.operator in _REVERSED and grounds and grounds[0].left == test.left:
                if grounds[0].operator in _REVERSED:  # a higher lower bound follows
                    continue
                upper = grounds.pop(0)
                above = Relation(_RELATIONS[upper.operator]), self._side(upper.right, digits)
                yield row(right, Relation(_REVERSED[test.operator]), left, *above)
            else:
                yield row(left, Relation(_RELATIONS[test.operator]), right)

    def _side(self, side: Expr, digits: int) -> Node:
        if isinstance(side, Constant) and isinstance(self.step.declaration.unit, Plain):
            return self._symbolic(side)
        forms = (self._symbolic(side), self._numeric(side, digits))
        return joined(dict.fromkeys(forms), _EQUALS)

    def _symbolic(self, expression: Expr) -> Node:
        def leaf(part: Symbol | Constant) -> Node:
            if isinstance(part, Constant):
                return number(part.value / in_si(part.unit), self.language, 12, part.unit)
            return symbol(self.steps[part.name].declaration.symbol, part.name)

        return Printer(self.language, leaf)(expression)

    def _numeric(self, expression: Expr, digits: int) -> Node:
        def leaf(part: Symbol | Constant) -> Node:
            if isinstance(part, Constant):
                plain = isinstance(self.step.declaration.unit, Plain)
                unit = part.unit if plain else self.units.working(part.unit)
                return number(part.value / in_si(unit), self.language, 12)
            step = self.steps[part.name]
            value = step.value / in_si(self.units.working(step.declaration.unit))
            return number(value, self.language, digits_for(value, digits))

        return Printer(self.language, leaf)(expression)

    def _exact(self, expression: Expr) -> float:
        return float(compute(expression, lambda name: self.steps[name].value))

    def _reader(self, digits: int) -> Callable[[str], float]:
        def read(name: str) -> float:
            step = self.steps[name]
            return _as_printed(step.value, self.units.working(step.declaration.unit), digits)

        return read


def _as_printed(value: float, unit: str, digits: int) -> float:
    """Round a value in `unit` as it will be printed, and return it in SI again."""
    shown = value / in_si(unit)
    return _rounded(shown, digits_for(shown, digits)) * in_si(unit)


def _agree(worked: float, printed: float) -> bool:
    # This stays just inside the tolerance, so that a calculator's round-off cannot cross it.
    return worked == printed or abs(worked - printed) <= 0.999 * TOLERANCE * abs(printed)


def _fewest_digits(suffices: Callable[[int], object]) -> int:
    return next((n for n in range(DIGITS, _MOST_DIGITS) if suffices(n)), _MOST_DIGITS)


def _rounded(value: float, digits: int) -> float:
    """Round as `significant` prints, which never rounds the whole part away."""
    return float(f"{value:.{digits}g}") if not abs(value) >= 10**digits else round(value, 0)
