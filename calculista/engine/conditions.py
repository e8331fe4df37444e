"""The conditions that choose a branch, and whether some of them can hold together."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Self

from sympy import Expr, Symbol
from sympy.core.relational import Relational

from calculista.engine.functions import Constant, names_in

_OPPOSITE = {"<": ">=", "<=": ">", ">": "<=", ">=": "<"}
_SIGNS = {"<": {-1}, "<=": {-1, 0}, ">": {1}, ">=": {0, 1}}


@dataclass(frozen=True)
class Comparison:
    """An inequality. If either side is NaN, neither it nor its opposite holds."""

    left: Expr
    operator: str
    right: Expr

    @property
    def names(self) -> tuple[str, ...]:
        """The names that either side reads."""
        return names_in(self.left) + names_in(self.right)

    def opposite(self) -> Self:
        """Return the comparison that holds where this one fails."""
        return type(self)(self.left, _OPPOSITE[self.operator], self.right)

    def __str__(self) -> str:
        return f"{self.left} {self.operator} {self.right}"


@dataclass(frozen=True)
class _NameTest:
    """A condition on one input, which may be negated."""

    name: str
    negated: bool

    @property
    def names(self) -> tuple[str, ...]:
        """The one name that the condition reads."""
        return (self.name,)

    def opposite(self) -> Self:
        """Return the condition that holds where this one fails."""
        return replace(self, negated=not self.negated)


@dataclass(frozen=True)
class Among(_NameTest):
    """The condition that a choice is one of some options."""

    options: tuple[str, ...]

    def __str__(self) -> str:
        return f"{self.name} {'not in' if self.negated else 'in'} {self.options}"


class Given(_NameTest):
    """The condition that an optional input was supplied."""

    def __str__(self) -> str:
        return f"{self.name} is {'not given' if self.negated else 'given'}"


Condition = Comparison | Among | Given


def among(choice: Symbol, *options: str) -> Among:
    """Return the condition that a choice is one of the options."""
    return Among(choice.name, False, options)


def given(optional_input: Symbol) -> Given:
    """Return the condition that an optional input was supplied."""
    return Given(optional_input.name, False)


def as_condition(test: Relational | Condition) -> Condition:
    """Return one of sympy's inequalities as a `Comparison`, and any other condition as it is."""
    if isinstance(test, Condition):
        return test
    if not isinstance(test, Relational) or test.rel_op not in _OPPOSITE:
        raise TypeError(f"{test!r} is no condition: use <, <=, >, >=, among() or given()")
    return Comparison(test.lhs, test.rel_op, test.rhs)


def possible(conditions: Iterable[Condition], options: Mapping[str, Iterable[str]]) -> bool:
    """Return False only if the conditions provably contradict one another."""
    states: dict[object, set[object]] = {}
    bounds: defaultdict[Expr, list[tuple[float, set[int]]]] = defaultdict(list)

    def narrow(subject: object, allowed: Iterable[object]) -> None:
        states.setdefault(subject, set(allowed)).intersection_update(allowed)

    for test in conditions:
        if isinstance(test, Among):
            listed = set(test.options)
            narrow(test.name, set(options[test.name]) - listed if test.negated else listed)
        elif isinstance(test, Given):
            narrow((Given, test.name), {test.negated})
        else:
            signs = _SIGNS[test.operator]
            mirrored = test.right, test.left, {-sign for sign in signs}
            for one, other, allowed in (test.left, test.right, signs), mirrored:
                narrow((one, other), allowed)
                if other.is_Number or isinstance(other, Constant):
                    bounds[one].append((float(getattr(other, "value", other)), allowed))
    return all(states.values()) and all(map(_leave_room, bounds.values()))


def _leave_room(bounds: list[tuple[float, set[int]]]) -> bool:
    """Return whether some number meets every bound. If one does, one at or beside a limit does."""
    tried = (math.nextafter(at, to) for at, _ in bounds for to in (-math.inf, at, math.inf))
    return any(all((x > at) - (x < at) in signs for at, signs in bounds) for x in tried)
