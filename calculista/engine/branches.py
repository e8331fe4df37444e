"""The branches of a rule, and the words that declare them."""

from dataclasses import dataclass, replace
from typing import TypeAlias

from sympy import Expr, sympify
from sympy.core.relational import Relational

from calculista.engine.conditions import Comparison, Condition, as_condition


@dataclass(frozen=True)
class Branch:
    """One outcome, with everything that must hold to reach it, so branches never overlap."""

    expression: Expr | None  # None where the rule does not reach
    conditions: tuple[Condition, ...] = ()
    grounds: tuple[Comparison, ...] = ()  # the conditions that are worth showing
    labels: tuple[str, ...] = ()
    caveat: str = ""  # what is assumed or, with no expression, why there is no answer

    @property
    def is_gap(self) -> bool:
        """What is left when no case applies. An edition proves that nothing is."""
        return self.expression is None and not self.caveat


@dataclass(frozen=True)
class Cases:
    branches: tuple[Branch, ...]


Formula: TypeAlias = Expr | Cases | float


@dataclass(frozen=True)
class Case:
    condition: Condition | None
    outcome: Formula
    label: str
    exception: bool = False


def when(condition: Relational | Condition, outcome: Formula, label: str = "") -> Case:
    return Case(as_condition(condition), outcome, label)


def otherwise(outcome: Formula, label: str = "") -> Case:
    return Case(None, outcome, label)


def exempt(condition: Relational | Condition, label: str, outcome: Formula = 0) -> Case:
    """A case where the clause has nothing to say. Later cases do not mention having passed it."""
    return Case(as_condition(condition), outcome, label, exception=True)


def unverified(reason: str) -> Cases:
    """The outcome outside a rule's range of validity."""
    return Cases((Branch(None, caveat=reason),))


def assuming(value: Expr | float, assumption: str) -> Cases:
    """An outcome that stands on something the engineer must confirm."""
    return Cases((Branch(sympify(value, strict=True), caveat=assumption),))


def cases(*listed: Case) -> Cases:
    """The first case that applies is taken. An outcome may be `cases` in turn."""
    if any(case.condition is None for case in listed[:-1]):
        raise ValueError("otherwise() must be the last case")
    if listed[-1].condition is not None:
        listed = (*listed, otherwise(unverified("")))
    branches: list[Branch] = []
    passed: tuple[Condition, ...] = ()
    shown: tuple[Condition, ...] = ()
    for case in listed:
        own = () if case.condition is None else (case.condition,)
        grounds = tuple(test for test in shown + own if isinstance(test, Comparison))
        branches += (
            replace(
                inner,
                conditions=passed + own + inner.conditions,
                grounds=grounds + inner.grounds,
                labels=(case.label, *inner.labels) if case.label else inner.labels,
            )
            for inner in as_cases(case.outcome).branches
        )
        opposite = tuple(test.opposite() for test in own)
        passed += opposite
        shown += () if case.exception else opposite
    return Cases(tuple(branches))


def as_cases(formula: Formula) -> Cases:
    if isinstance(formula, Cases):
        return formula
    return Cases((Branch(sympify(formula, strict=True)),))
