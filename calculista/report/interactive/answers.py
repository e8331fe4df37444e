"""A check's verdicts, and the reasons for each, are written here for a page to show."""

import math
from collections.abc import Mapping
from typing import Any

from calculista.auditing.results import Finding, severity_order
from calculista.checks.joints.results import JointResult
from calculista.checks.members.results import MemberResult
from calculista.checks.quantities import steel_mass
from calculista.checks.results import Check, Verdict
from calculista.checks.verification import Verification
from calculista.engine import Choice, Rule, RuleSet
from calculista.engine.units import in_si
from calculista.language import Language, Message, significant
from calculista.report.audit import words
from calculista.report.handbook.pages import render
from calculista.report.interactive.model import section_svg
from calculista.report.joints.presenter import JointsReport
from calculista.report.presenters.verdicts import Verdicts, assumptions, requirement_sentence
from calculista.report.records.findings import finding_records
from calculista.report.records.values import Record, texts
from calculista.report.text.tables import NOTHING, utilization
from calculista.report.text.words import verdict_sentence
from calculista.teaching.calculator import calculate
from calculista.teaching.explanation import Explanation
from calculista.teaching.index import Entry, rule_index


def verdict_record(result: Verification, language: Language) -> Record:
    """Return the verdict, the members and the joints from the worst down, and the findings."""
    every: list[tuple[str, str, Verdict[Any]]] = [
        *(("members", name, each) for name, each in result.members.items()),
        *(("joints", name, each) for name, each in result.joints.items()),
    ]
    elements = [
        {"kind": kind, "name": name, **_element(each, language)}
        for kind, name, each in sorted(every, key=lambda item: severity_order(item[2]))
    ]
    if not result.analysis:  # With no frame to draw, the joints' own sketches are the drawing.
        for each in (each for each in elements if each["kind"] == "joints"):
            each["figure"] = _figure(result.joints[each["name"]], language)
    analysis = result.analysis
    held = (requirement_sentence(each, result, abridged=False) for each in result.requirements)
    notes = (*held, *Verdicts(language).remarks(result), *assumptions(result), *result.notes)
    return {
        "status": result.status.value,
        "sentence": verdict_sentence(result).text(language),
        "elements": elements,
        "findings": finding_records(result.findings, language),
        "notes": texts(notes, language),
        "mass": steel_mass(result),
        "cases": list(result.loads.project.cases),
        "combinations": {
            each.name: " + ".join(
                f"{significant(factor, language)} {case}"
                for case, factor in dict(each.factors).items()
                if factor
            )
            for each in (analysis.combinations if analysis else ())
        },
    }


def why_record(
    name: str, result: MemberResult | JointResult, index: int | None, language: Language
) -> Record:
    """Return an element's governing chains and its checks, with one of these worked out.

    That one is the check at `index`, or by default the one that decides the verdict.
    """
    checks: list[Check] = list(result.checks)
    deciding = next((each for each in result.decisive if each.status is result.status), None)
    shown = (deciding or result.governing) if index is None else checks[index]
    steps = shown.trace.steps.values() if shown else ()
    return {
        **_element(result, language),
        "figure": _figure(result, language),
        "chains": [
            [words.chain_text(chain, language), *texts(words.rivals(chain), language)]
            for chain in Finding((), name, result, None, None).chains
        ],
        "reasons": texts(result.reasons, language),
        "assumptions": texts(result.assumptions, language),
        "checks": [
            {
                "title": check.title.text(language),
                "item": check.rule.citation.text(language),
                "combination": check.combination,
                "ratio": utilization(check.ratio, language),
                "status": check.status.value,
            }
            for check in checks
        ],
        "shown": checks.index(shown) if shown else None,
        "working": render("linked_working.html", language, trace=shown.trace) if shown else "",
        "names": {
            step.declaration.name: Message(step.declaration.title).text(language) for step in steps
        },
    }


def remedy_records(finding: Finding, language: Language) -> list[Record]:
    """Return the changes that were confirmed to give a pass, each with the keys that it sets."""
    return [
        {
            "text": each.words.text(language),
            "ratio": utilization(each.utilization or 0.0, language),
            "forces_fixed": each.forces_fixed,
            "settings": words.settings_text(each.settings),
        }
        for each in (finding.remedies.confirmed if finding.remedies else ())
    ]


def rule_record(check: Check, name: str, moved: Mapping[str, Any], language: Language) -> Record:
    """Explain one rule of a check, at that check's own values but for those that are `moved`.

    Numbers are in each input's declared unit. With nothing moved, the derivations come too.
    """
    rule_set = check.row.rule_set
    rule = rule_set.rules[name]
    inputs, given = [], {}
    for need in (rule_set[each] for each in rule.dependencies):
        value = check.row[need.name].item()
        entry: Record = {"name": need.name, "title": Message(need.title).text(language)}
        if isinstance(need, Choice) and value:
            options = {key: Message(text).text(language) for key, text in need.options.items()}
            inputs.append(entry | {"value": value, "options": options})
            given[need.name] = moved.get(need.name, value)
        elif not isinstance(value, str) and math.isfinite(value):
            value /= in_si(need.unit)
            inputs.append(
                {**entry, "value": value, "unit": need.unit, "symbol": words.symbol(need)}
            )
            # A decimal comma is never taken for a separator of thousands.
            digits = f"{float(moved.get(need.name, value)):.12g}".replace(".", ",")
            given[need.name] = f"{digits} {need.unit}".strip()
    index = rule_index(rule_set.title)
    entry_of_rule = Entry(index.key_for(rule) or name, rule_set, rule)
    found = Explanation(index, entry_of_rule, given, False, calculate(rule_set, name, given))
    record = {"worked": render("rule_at_values.html", language, explanation=found)}
    if moved:
        return record
    theory = rule_html(rule_set, rule, language, found)
    return record | {"inputs": inputs, "theory": theory}


def rule_html(
    rule_set: RuleSet, rule: Rule, language: Language, explanation: Explanation | None = None
) -> str:
    """Typeset a rule with its symbols, and with the derivations of an explanation."""
    derivations = explanation.derivations if explanation else ()
    return render("rule_theory.html", language, edition=rule_set, rule=rule, arguments=derivations)


def _element(result: Verdict[Any], language: Language) -> Record:
    check, ratio = result.governing, result.utilization
    return {
        "status": result.status.value,
        "utilization": ratio if ratio is None or math.isfinite(ratio) else None,
        "ratio": NOTHING if ratio is None else utilization(ratio, language),
        "check": check.title.text(language) if check else "",
        "item": check.rule.citation.text(language) if check else "",
        "combination": check.combination if check else None,
    }


def _figure(result: MemberResult | JointResult, language: Language) -> str:
    if not isinstance(result, JointResult):
        return section_svg(result.member.own_section, language)
    sketch = JointsReport(language).sketch(result)
    return str(sketch.svg) if sketch else ""
