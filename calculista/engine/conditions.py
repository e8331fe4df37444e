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
    """With NaN on either side, neither a comparison nor its opposite holds."""

    left: Expr
    operator: str
    right: Expr

    @property
    def names(self) -> tuple[str, ...]:
        return names_in(self.left) + names_in(self.right)

    def opposite(self) -> Self:
        return replace(self, operator=_OPPOSITE[self.operator])

    def __str__(self) -> str:
        return f"{self.left} {self.operator} {self.right}"


@dataclass(frozen=True)
class _NameTest:
    name: str
    negated: bool

    @property
    def names(self) -> tuple[str, ...]:
        return (self.name,)

    def opposite(self) -> Self:
        return replace(self, negated=not self.negated)


@dataclass(frozen=True)
class Among(_NameTest):
    options: tuple[str, ...]

    def __str__(self) -> str:
        return f"{self.name} {'not in' if self.negated else 'in'} {self.options}"


class Given(_NameTest):
    def __str__(self) -> str:
        return f"{self.name} is {'not given' if self.negated else 'given'}"


Condition = Comparison | Among | Given


def among(choice: Symbol, *options: str) -> Among:
    return Among(choice.name, False, options)


def given(optional_input: Symbol) -> Given:
    return Given(optional_input.name, False)


def as_condition(test: Relational | Condition) -> Condition:
    if isinstance(test, Condition):
        return test
    if not isinstance(test, Relational) or test.rel_op not in _OPPOSITE:
        raise TypeError(f"{test!r} is no condition: use <, <=, >, >=, among() or given()")
    return Comparison(test.lhs, test.rel_op, test.rhs)


def possible(conditions: Iterable[Condition], options: Mapping[str, Iterable[str]]) -> bool:
    """False only where the conditions provably contradict one another."""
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
    """Whether some number meets every bound. If one does, one at or beside a limit does."""
    tried = (math.nextafter(at, to) for at, _ in bounds for to in (-math.inf, at, math.inf))
    return any(all((x > at) - (x < at) in signs for at, signs in bounds) for x in tried)
