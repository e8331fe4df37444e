"""One rule used as a calculator, with values written as in a project file."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from calculista.clauses import find_standard, rule_set_with
from calculista.engine import (
    Choice,
    Declaration,
    Displayed,
    Evaluation,
    Inputs,
    Origin,
    Role,
    RuleSet,
    Trace,
    trace,
)
from calculista.engine.status import Status, status_of, unverified_reasons_of, worst
from calculista.engine.units import in_si
from calculista.language import InputError, Message, unknown
from calculista.project import Notation, read_materials, uses_points
from calculista.project.inputs import section_inputs, steel_inputs
from calculista.solvers import FORCES

_MATERIALS = ("section", "steel", "angle")
_ON_A_GROUP = ("Fx", "Fy", "Fz", "Mz")


@dataclass(frozen=True)
class Calculation(Displayed):
    """The value of one rule for the data given, with its trace and its status."""

    edition: RuleSet
    trace: Trace
    status: Status
    reasons: tuple[Message, ...]  # why it is unverified
    unused: tuple[str, ...]  # names that were given and that the result does not depend on
    row: Evaluation = field(repr=False, compare=False)

    @property
    def unit(self) -> str:
        """The unit in which the rule is declared."""
        return self.trace.result.declaration.unit

    @property
    def value(self) -> float | None:
        """The rule's value in `unit`, or None where it is unverified."""
        if self.status is Status.UNVERIFIED or math.isnan(self.trace.result.value):
            return None
        return self.trace.result.value / in_si(self.unit)


def calculate(rule_set: str | RuleSet, name: str, given: Mapping[str, object]) -> Calculation:
    """Evaluate one rule of a rule set, or of the edition with a given title.

    `given` may name a section, a steel, and any input or rule. An unknown name raises InputError.
    """
    if isinstance(rule_set, str):
        rule_set = rule_set_with(find_standard(rule_set), name)
    elif name not in rule_set.rules:
        raise unknown(Message("unknown rule"), name, rule_set.rules)
    notation = Notation(uses_points=uses_points(v for v in given.values() if isinstance(v, str)))
    inputs, typed = _read_inputs(rule_set, given, notation)
    row, origins = inputs.evaluate(rule_set), inputs.origins
    traced = trace(row, name, origins)
    # A resistance means nothing for a steel that the standard does not admit.
    exceeded = [
        trace(row, rule.name, origins)
        for rule in rule_set.checks
        if rule.role is Role.SCOPE and rule.name != name and row[rule.name] > 1
    ]
    reasons = tuple(
        reason for each in (traced, *exceeded) for reason in unverified_reasons_of(each)
    )
    status = status_of(rule_set.rules[name].role, traced.result.value)
    return Calculation(
        edition=rule_set,
        trace=traced,
        status=worst([status, Status.UNVERIFIED]) if reasons else status,
        reasons=reasons,
        unused=tuple(key for key in typed if key not in traced.steps),
        row=row,
    )


def _read_inputs(
    rule_set: RuleSet, given: Mapping[str, object], notation: Notation
) -> tuple[Inputs, list[str]]:
    """Return everything that the rules are given, and the names that the user typed among it."""
    values = {"L" if key == "length" else key: value for key, value in given.items()}
    inputs, steel = Inputs(), None
    if "shape" in rule_set:
        if "angle" in values:
            pair: dict[str, object] = {
                key: values.pop(key) for key in ("angle", "gap") if key in values
            }
            values["section"] = {"shape": "double_angle", **pair}
        section, steel = read_materials(values, notation)
        inputs |= section_inputs(section) if section else {}
        values = {key: value for key, value in values.items() if key not in _MATERIALS}
    elif "fy" in rule_set and "steel" in values:
        _, steel = read_materials({"steel": values.pop("steel")}, notation)
    if steel:  # A standard need not read both strengths.
        inputs |= Inputs(strengths := steel_inputs(steel), optional=strengths)
    for key, value in values.items():
        if key not in rule_set:
            raise unknown(Message("unknown name"), key, [*rule_set, *_MATERIALS])
        with InputError.at(key):
            inputs |= {key: (_read(rule_set[key], value, notation), Origin.SUPPLIED)}
    on_a_group = inputs.keys() & _ON_A_GROUP and rule_set is find_standard(rule_set.title).part(
        "connections"
    )
    if on_a_group or inputs.keys() & FORCES:  # As in a project file, the others do not act.
        inputs = Inputs(dict.fromkeys(FORCES, (0.0, Origin.DEFAULT)), optional=FORCES) | inputs
    return inputs, list(values)


def _read(declaration: Declaration, value: object, notation: Notation) -> float | str:
    if isinstance(declaration, Choice):
        text = ["no", "yes"][value] if isinstance(value, bool) else str(value)
        return declaration.option(re.sub(r'(?<=\d)"$', "", text))  # A bolt may have its inch mark.
    number = notation.read(value, declaration.unit)
    declaration.admit(number)
    return number
