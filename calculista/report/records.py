"""Results as plain data for JSON, in kN, m and rad. Keys are the same in every language."""

import math
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from calculista.design import (
    DOFS,
    FORCES,
    Analysis,
    Calculation,
    Check,
    MemberResult,
    Verification,
    analysis_cautions,
)
from calculista.engine import Origin, Role, Step
from calculista.engine.units import coherent, in_si
from calculista.language import DEFAULT_LANGUAGE, Language, Message
from calculista.report.typeset import Node, linear
from calculista.report.working import Working

Record = dict[str, Any]

REACTIONS = ("Fx", "Fy", "Fz", "Mx", "My", "Mz")
KILO = 1e3


def to_dict(
    result: Verification | Analysis | Calculation, language: Language = DEFAULT_LANGUAGE
) -> Record:
    """What the commands print with --json. A value that is unknown or infinite is None."""
    if isinstance(result, Analysis):
        return _analysis(result, language)
    if isinstance(result, Calculation):
        return _calculation(result, language)
    return {
        "status": result.status.value,
        "members": {name: _member(each, language) for name, each in result.members.items()},
        "warnings": _texts(result.warnings, language),
    }


def _member(result: MemberResult, language: Language) -> Record:
    return {
        "status": result.status.value,
        "utilization": result.utilization,
        "governing": _place(result.governing),
        "values": {name: _finite(value / KILO) for name, value in result.values.items()},
        "checks": [_check(check) for check in result.resistances],
        "limits": [_limit(check) for check in result.limits],
        "unverified": _texts(result.reasons, language),
        "assumptions": _texts(result.assumptions, language),
    }


def _place(check: Check | None) -> Record:
    values = (check.name, check.item, check.combination, check.station) if check else [None] * 4
    return dict(zip(("check", "item", "combination", "station"), values, strict=True))


def _check(check: Check) -> Record:
    return _place(check) | {"ratio": _finite(check.ratio)}


def _limit(check: Check) -> Record:
    value, limit = map(_in_kn_and_m, check.trace.quotient) if check.trace.quotient else (None, None)
    mandatory = check.rule.role is Role.REQUIREMENT
    return _check(check) | {"value": value, "limit": limit, "mandatory": mandatory}


def _in_kn_and_m(step: Step) -> float | None:
    return _finite(step.value / in_si(coherent(step.declaration.unit, "kN", "m")))


def _analysis(analysis: Analysis, language: Language) -> Record:
    forces, deflections = {}, {}
    for name, diagram in analysis.diagrams.items():
        ends = analysis.cleaned(diagram.forces([0, diagram.length]))
        least, greatest = analysis.ranges[name]
        forces[name] = {"start": ends[:, 0], "end": ends[:, 1], "max": greatest, "min": least}
        deflections[name] = np.transpose(diagram.largest_deflection())
    moves = dict(
        zip(analysis.project.nodes, analysis.solution.displacements.swapaxes(0, 1), strict=True)
    )
    return {
        "sway_class": None,
        "combinations": {
            combination.name: {
                "factors": dict(combination.factors),
                "critical_factor": None,
                "displacements": {node: _named(DOFS, each[c]) for node, each in moves.items()},
                "reactions": {
                    node: _named(REACTIONS, each[c] / KILO)
                    for node, each in analysis.reactions.items()
                },
                "forces": {
                    name: {where: _named(FORCES, each[c] / KILO) for where, each in places.items()}
                    for name, places in forces.items()
                },
                "deflections": {
                    name: _named(("largest", "station"), each[c])
                    for name, each in deflections.items()
                },
            }
            for c, combination in enumerate(analysis.combinations)
        },
        "warnings": _texts(analysis_cautions(analysis), language),
    }


def _calculation(calculation: Calculation, language: Language) -> Record:
    steps = calculation.trace.steps
    return {
        "value": None if calculation.value is None else _finite(calculation.value),
        "unit": calculation.unit,
        "status": calculation.status.value,
        "steps": [_step(Working(step, steps, language)) for step in steps.values()],
        "unverified": _texts(calculation.reasons, language),
        "assumptions": _texts(calculation.trace.assumptions, language),
        "unused": list(calculation.unused),
    }


def _step(working: Working) -> Record:
    step, declaration, language = working.step, working.step.declaration, working.language
    record: Record = {
        "name": declaration.name,
        "symbol": declaration.symbol,
        "title": Message(declaration.title).text(language),
        "value": step.option or _finite(step.value / in_si(declaration.unit)),
        "unit": declaration.unit,
        "origin": step.origin.value,
    }
    if step.rule:
        record |= {"item": step.rule.item, "evidence": step.rule.evidence.value}
    if step.origin is Origin.COMPUTED:
        record |= {
            "branch": _texts(map(Message, step.branch.labels if step.branch else ()), language),
            "conditions": [linear(condition) for condition in working.conditions],
            "formula": _line(working.formula),
            "substitution": _line(working.substitution),
        }
    return record


def _line(node: Node | None) -> str | None:
    return None if node is None else linear(node)


def _named(names: Sequence[str], values: Iterable[float]) -> dict[str, float]:
    return {name: float(value) + 0.0 for name, value in zip(names, values, strict=True)}


def _finite(value: float) -> float | None:
    return value if math.isfinite(value) else None


def _texts(messages: Iterable[Message], language: Language) -> list[str]:
    return [message.text(language) for message in messages]
