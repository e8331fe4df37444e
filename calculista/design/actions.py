"""What the standard makes of each load case's action."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from calculista.clauses import find_edition
from calculista.design.standards import actions_edition, newest
from calculista.engine import Choice, Edition, Evaluation, Rule
from calculista.language import InputError, Message, unknown
from calculista.project import Case, Project

_PERMANENT = ("gamma_g", "gamma_g_favourable")
_VARIABLE = ("gamma_q", "psi_0", "companion_factor", "psi_1", "psi_2")


@dataclass(frozen=True, eq=False)
class Action:
    case: Case
    title: Message
    factors: Mapping[str, float]  # by the name of the rule that gives each
    rules: tuple[Rule, ...]

    @property
    def permanent(self) -> bool:
        return "gamma_g" in self.factors

    def factor(self, rule: str | None) -> float:
        return 1.0 if rule is None else self.factors[rule]


def actions_of(project: Project) -> tuple[Action, ...]:
    # Listed combinations take no factor from the standard, so any edition can name the actions.
    edition = actions_edition(project) or find_edition(newest()["actions"])
    return tuple(_action(case, edition) for case in project.cases.values())


def _action(case: Case, edition: Edition) -> Action:
    kinds = edition["action"]
    assert isinstance(kinds, Choice)
    if case.action not in kinds.options:
        key = f"cases.{case.name}.action"
        raise unknown(Message("unknown action"), case.action, kinds.options, key)
    row = Evaluation(edition, {"action": case.action})
    names = _VARIABLE if math.isnan(row["gamma_g"]) else _PERMANENT
    if case.exclusive and names == _PERMANENT:
        cause = Message("a permanent action always acts, so it cannot be an alternative")
        raise InputError(cause, f"cases.{case.name}.exclusive")
    return Action(
        case=case,
        title=Message(kinds.options[case.action]),
        factors={name: round(float(row[name]), 10) for name in names},
        rules=tuple(edition.rules[name] for name in names),
    )
