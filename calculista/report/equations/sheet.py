"""A trace is sorted for reading here: first the data, then the steps worked from them."""

import math
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field, replace

from sympy import Symbol

from calculista.engine import Choice, Origin, RuleSet, Step, Trace
from calculista.engine.functions import names_in
from calculista.language import Language, Message
from calculista.report.equations.round_off import without_round_off
from calculista.report.equations.working import Working, amount
from calculista.report.text.units import MIXED, Units
from calculista.report.text.words import STATUSES, default_source, origin_label
from calculista.report.typeset import linear
from calculista.teaching.calculator import Calculation

NEGLIGIBLE = 0.1  # A ratio under this share of the governing one is not worked from its start.
_NO_EFFECT = Message("zero or negligible here")
_AT_FULL_DETAIL = Message("of a small term, and worked out in the complete memorial")


@dataclass(frozen=True)
class Datum:
    """A value that a calculation takes as given, and where it came from."""

    step: Step
    source: Message
    quoted: bool = False  # Whether the value comes from an earlier sheet.

    @property
    def heading(self) -> Message:
        """The title under which it is listed, together with other data of the same source."""
        if self.quoted:
            return self.source
        if (rule := self.step.rule) and self.step.origin is Origin.COMPUTED:
            return Message("standard") if rule.item and not rule.own else Message("rule")
        return Message("default") if default_source(self.step) else self.source

    @property
    def remark(self) -> Message | None:
        """What its heading leaves unsaid, such as the item of the standard that states it."""
        if stand_in := default_source(self.step):
            return Message("= {name}", name=stand_in)
        rule = self.step.rule
        return self.source if self.source != self.heading and rule and rule.item else None

    @property
    def option(self) -> Message | None:
        """The description of the option taken, if the datum is a choice."""
        choice = self.step.declaration
        if isinstance(choice, Choice) and self.step.option:
            return Message(choice.options[self.step.option])
        return None


@dataclass(frozen=True)
class Sheet:
    """A calculation sheet: its data, then each worked step after those that it needs."""

    data: list[Datum]
    workings: list[Working]
    units: Units = MIXED


@dataclass
class Sheets:
    """Lays out the traces of one document, so that a resistance is worked out only once.

    Attributes:
        condensed: Whether to leave out the chain behind a value of zero or a negligible term, and
            whatever an earlier sheet of the same member or joint has shown.
        abridged: Whether a formula that was worked once is afterwards given by its value alone.
    """

    language: Language
    units: Units = MIXED
    condensed: bool = False
    abridged: bool = False
    _worked_for: dict[object, str] = field(default_factory=dict)
    _formulas: dict[object, str] = field(default_factory=dict)
    _latest: dict[tuple[str, str], tuple[str, str]] = field(default_factory=dict)

    def arrange(
        self, trace: Trace, rule_set: RuleSet, owner: str = "", citable: Collection[str] = ()
    ) -> Sheet:
        """Sort a trace into a calculation sheet, for the member or joint named `owner`.

        A step named in `citable` is quoted instead of worked, if an earlier sheet has the very same
        working.
        """
        trace = without_round_off(trace, self.condensed)
        sheet, seen = Sheet([], [], self.units), set()
        unworked: list[Step] = []

        def visit(step: Step, work: bool = True) -> None:
            name, last = step.declaration.name, step is trace.result
            if name in seen or (not last and self._is_shown(step, owner)):
                return
            seen.add(name)
            if not (step.rule and step.origin is Origin.COMPUTED):
                if stand_in := default_source(step):
                    visit(trace.steps[stand_in], work)
                sheet.data.append(Datum(step, origin_label(step)))
            elif not last and _is_constant(step, trace):
                sheet.data.append(Datum(step, step.rule.citation))
            elif self.condensed and not last and step.value == 0:
                sheet.data.append(Datum(step, _NO_EFFECT, quoted=True))
            elif name in citable and (inputs := _inputs(step, trace)) in self._worked_for:
                where = Message("worked out for {name}", name=self._worked_for[inputs])
                sheet.data.append(Datum(step, where, quoted=True))
            elif not work:
                sheet.data.append(Datum(step, _AT_FULL_DETAIL, quoted=True))
            else:
                if name in citable:
                    self._worked_for[_inputs(step, trace)] = owner
                if self.condensed and _is_negligible(step, trace):
                    unworked.extend(_needs(step, trace))
                else:
                    for need in _needs(step, trace):
                        visit(need)
                if step.branch:  # otherwise an unknown value left its conditions open
                    sheet.workings.append(self._working(step, trace, owner))

        visit(trace.result)
        for need in unworked:  # Last, since a term that counts may need the same values.
            visit(need, work=False)
        if self.condensed and owner:
            stated = (datum.step for datum in sheet.data if datum.source != _AT_FULL_DETAIL)
            steps = (*stated, *(working.step for working in sheet.workings))
            self._latest |= {(owner, step.declaration.name): _printed(step) for step in steps}
        declared = list(rule_set)
        sheet.data.sort(key=lambda datum: declared.index(datum.step.declaration.name))
        return sheet

    def _is_shown(self, step: Step, owner: str) -> bool:
        """Return whether the owner's sheets last gave this very value. Forces are always given."""
        same = self._latest.get((owner, step.declaration.name)) == _printed(step)
        return same and step.origin is not Origin.ANALYSIS

    def _working(self, step: Step, trace: Trace, owner: str) -> Working:
        assert step.rule and step.branch
        working = Working(step, trace.steps, self.language, self.units, self.condensed)
        formula = step.rule.function, step.branch.expression
        if not self.abridged or step is trace.result or math.isnan(step.value):
            return working
        if formula in self._formulas and not step.rule.role:
            return replace(working, brief=True, like=self._formulas[formula])
        plain = isinstance(step.branch.expression, Symbol) or not working.formula
        if plain and not (working.conditions or step.branch.caveat or step.rule.role):
            return replace(working, brief=True)
        self._formulas.setdefault(formula, owner)
        return working


def _printed(step: Step) -> tuple[str, str]:
    return f"{step.value:.9g}", step.option


def _is_negligible(step: Step, trace: Trace) -> bool:
    """Return whether a step is a ratio that adds little to the check that it is a term of."""
    checks = step.rule and step.rule.role and trace.result.rule and trace.result.rule.role
    return bool(checks) and step.value < NEGLIGIBLE * min(trace.result.value, 1)


def _is_constant(step: Step, trace: Trace) -> bool:
    """Return whether a rule only states a figure, such as E, with nothing to explain."""
    rule, branch = step.rule, step.branch
    if not (rule and branch) or rule.note or branch.labels or branch.caveat:
        return False
    by_default = (need.option and need.origin is Origin.DEFAULT for need in _needs(step, trace))
    return all(by_default)


def _needs(step: Step, trace: Trace) -> Iterator[Step]:
    names: tuple[str, ...] = step.rule.dependencies if step.rule else ()
    if branch := step.branch:
        names = tuple(name for test in branch.conditions for name in test.names)
        names += () if branch.expression is None else names_in(branch.expression)
    return (trace.steps[name] for name in names if name in trace.steps)


def _inputs(step: Step, trace: Trace) -> frozenset[tuple[str, str, str, Origin]]:
    """Return a step and all that it depends on, in a form that ignores round-off."""
    found, waiting = {}, [step]
    while waiting:
        each = waiting.pop()
        name = each.declaration.name
        if name not in found:
            found[name] = (name, f"{each.value:.9g}", each.option, each.origin)
            waiting += _needs(each, trace) if each.origin is Origin.COMPUTED else ()
    return frozenset(found.values())


def outcome(calculation: Calculation, language: Language) -> Message | str:
    """Write a calculation's value and unit, and its status if it is a check or has no value."""
    if calculation.value is None:
        return STATUSES[calculation.status]
    result = calculation.trace.result
    figure = linear(amount(result, language, calculation.unit))
    if result.rule and result.rule.role:
        return Message("{value}, {status}", value=figure, status=STATUSES[calculation.status])
    return figure
