"""How one row's value came about, step by step."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from enum import StrEnum

from sympy import Abs, Mul, Symbol

from calculista.engine.arithmetic import is_reciprocal
from calculista.engine.branches import Branch
from calculista.engine.conditions import Given
from calculista.engine.declarations import Declaration, Input, Rule
from calculista.engine.display import Displayed
from calculista.engine.evaluation import Evaluation
from calculista.engine.functions import names_in
from calculista.engine.solved import Solved
from calculista.language import Message


class Origin(StrEnum):
    """Where a value came from, as a memorial says beside it."""

    COMPUTED = "computed"
    SUPPLIED = "supplied"
    FILE = "file"
    GENERATED = "generated"  # chosen by the generator of a shed or a building
    CATALOGUE = "catalogue"
    GEOMETRY = "geometry"
    ANALYSIS = "analysis"
    DEFAULT = "default"
    MISSING = "missing"


@dataclass(frozen=True)
class Step:
    """One value of a trace: its declaration, its origin, and the branch that gave it."""

    declaration: Declaration
    value: float  # SI; NaN where unverified, and for a choice
    origin: Origin
    option: str = ""  # The option taken, if the step is a choice.
    # The branch that a computed rule took, if its conditions could be decided.
    branch: Branch | None = None

    @property
    def rule(self) -> Rule | None:
        """The rule that this step is the value of, or None for an input."""
        return self.declaration if isinstance(self.declaration, Rule) else None


@dataclass(frozen=True)
class Trace(Displayed):
    """The working of one value in one row: every input and rule that it rests on, in order.

    It holds only what the branches taken actually read, so it is what an engineer would write by
    hand.
    """

    steps: Mapping[str, Step]  # each after those that it needs; the last is the one asked for
    reasons: tuple[Message, ...]  # why the result is unverified

    @property
    def result(self) -> Step:
        """The step that was asked for, which is the last."""
        return self.steps[list(self.steps)[-1]]

    @property
    def rules(self) -> list[Rule]:
        """The rules that were computed, as against those whose values were supplied."""
        return [s.rule for s in self.steps.values() if s.rule and s.origin is Origin.COMPUTED]

    @property
    def assumptions(self) -> tuple[Message, ...]:
        """What the branches taken assume, for the engineer to confirm."""
        branches = (step.branch for step in self.steps.values() if step.branch)
        return tuple(Message(b.caveat) for b in branches if b.caveat and b.expression is not None)

    @property
    def quotient(self) -> tuple[Step, Step] | None:
        """The demand and the limit, if the result is one value over another."""
        formula = self.result.branch.expression if self.result.branch else None
        if not (isinstance(formula, Mul) and is_reciprocal(formula.args[-1])):
            return None
        *above, below = formula.args
        terms = [term.args[0] if isinstance(term, Abs) else term for term in (*above, below.base)]
        if len(terms) != 2 or not all(isinstance(term, Symbol) for term in terms):
            return None
        return self.steps[terms[0].name], self.steps[terms[1].name]


def trace(row: Evaluation, name: str, origins: Mapping[str, Origin] | None = None) -> Trace:
    """Return the trace of `name` in one row. `origins` says where supplied values came from."""
    steps: dict[str, Step] = {}
    reasons: list[Message] = []

    def visit(name: str) -> None:
        if name in steps:
            return
        declaration, found = row.rule_set[name], row[name].item()
        value, option = (math.nan, found) if isinstance(found, str) else (found, "")
        known = bool(option) or not math.isnan(value)
        branch = None
        if row.supplied(name):
            origin = (origins or {}).get(name, Origin.SUPPLIED)
            if not known:
                reasons.append(_undefined(name))
        elif isinstance(declaration, Rule):
            origin = Origin.COMPUTED
            branch = next((each for each in declaration.cases.branches if row.takes(each)), None)
            for need in _needs(row, declaration, branch):
                visit(need)
            if branch and branch.expression is None:
                reasons.append(cited(Message(branch.caveat), declaration))
            elif not known and not reasons:
                reasons.append(_undefined(name))
        elif isinstance(declaration, Input) and isinstance(declaration.default, str):
            origin = Origin.DEFAULT
            visit(declaration.default)
        elif known:
            origin = Origin.GEOMETRY if isinstance(declaration, Solved) else Origin.DEFAULT
        else:
            origin = Origin.MISSING
            title = Message(declaration.title)
            reasons.append(Message("missing input: {name} ({title})", name=name, title=title))
        steps[name] = Step(declaration, value, origin, option, branch)

    visit(name)
    return Trace(steps, tuple(dict.fromkeys(reasons)))


def cited(text: Message, rule: Rule) -> Message:
    """Return the text followed by the rule's item in brackets, if it has one."""
    return Message("{text} ({item})", text=text, item=rule.citation) if rule.item else text


def _undefined(name: str) -> Message:
    return Message("{name} has no defined value here", name=name)


def _needs(row: Evaluation, rule: Rule, taken: Branch | None) -> Iterator[str]:
    """Yield the names read on the way to the branch taken, or to the condition left undecided."""
    for branch in [taken] if taken else rule.cases.branches:
        for condition in branch.conditions:
            if not isinstance(condition, Given):
                yield from condition.names
            if not row.holds(condition):
                break
    if taken and taken.expression is not None:
        yield from names_in(taken.expression)
