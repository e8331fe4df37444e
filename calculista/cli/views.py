"""What each result looks like on the terminal."""

import json
import math
from collections.abc import Sequence
from typing import Any

import click

from calculista.cli.terminal import STYLES, Terminal
from calculista.design import GRADES, Analysis, Calculation, Status, Verification, analysis_cautions
from calculista.design.sizing import Sizing
from calculista.design.status import worst
from calculista.engine.units import Plain
from calculista.language import Language, Message
from calculista.report import remarks
from calculista.report.frame_tables import FrameTables
from calculista.report.generated import reports_of
from calculista.report.joints import joints_of
from calculista.report.mathematics import symbol
from calculista.report.records import to_dict
from calculista.report.sheet import Datum, Sheets
from calculista.report.sizing import SizingReport
from calculista.report.tables import Column, Table, Tables
from calculista.report.typeset import linear
from calculista.report.words import EVIDENCE, METHODS, STATUSES, VERDICTS, verdict_of
from calculista.report.working import Working, amount


def show(results: Sequence[Any], language: Language, as_json: bool) -> int:
    """Print one result, or several of a kind side by side, and return the exit status."""
    first, status, terminal = results[0], worst(each.status for each in results), Terminal(language)
    checked = isinstance(first, Verification)
    if as_json:
        records = [to_dict(each, language) for each in results]
        key = "edition" if checked else "method"
        several = results[1:] and {
            "status": status,
            f"{key}s": {each[key]: each for each in records},
        }
        click.echo(json.dumps(several or records[0], indent=2, allow_nan=False))
    elif results[1:]:
        (_editions if checked else _methods)(results, terminal)
    else:
        views: Any = {
            Verification: _verification,
            Analysis: _analysis,
            Calculation: _calculation,
            Sizing: _sizing,
        }
        views[type(first)](first, terminal)
    return 0 if status is Status.PASS else 1


def _editions(verifications: Sequence[Verification], terminal: Terminal) -> None:
    terminal.line(verifications[0].project.title, "bold")
    terminal.line()
    if verifications[0].members or not verifications[0].joints:
        terminal.table(Tables(terminal.language).editions(verifications))
    if verifications[0].joints:
        terminal.line()
        terminal.table(joints_of(verifications[0], terminal.language).editions(verifications))
    for each in verifications:
        notes = [*remarks.findings(each, terminal.language), *each.warnings]
        notes += joints_of(each, terminal.language).findings() if each.joints else ()
        terminal.heading(
            Message("{edition}: {verdict}", edition=each.steel.title, verdict=verdict_of(each))
        )
        terminal.items(notes)


def _methods(analyses: Sequence[Analysis], terminal: Terminal) -> None:
    terminal.line(analyses[0].project.title, "bold")
    terminal.heading(Message("Largest forces over the ultimate combinations, by each method"))
    terminal.table(FrameTables(terminal.language).comparison(analyses))
    terminal.line()
    for each in analyses:
        terminal.line(_procedure(each))
        terminal.items(unsolved.message for unsolved in each.unsolved)


def _verification(verification: Verification, terminal: Terminal) -> None:
    project, checked = verification.project, verification.members or verification.joints
    names = (
        project.title,
        verification.steel.title if checked else project.standards.wind,
    )
    terminal.line(" · ".join(filter(None, names)), "bold")
    if verification.analysis:
        terminal.line(_procedure(verification.analysis))
    if verification.imported:
        from calculista.report.imported import ImportedReport

        terminal.line(ImportedReport(verification.imported, terminal.language).line)
    if verification.members:
        terminal.line()
        terminal.table(Tables(terminal.language).summary(verification))
    else:
        for report in reports_of(verification.loads, terminal.language).values():
            for heading, table in report.summary():
                terminal.heading(heading)
                terminal.table(table)
    findings = remarks.findings(verification, terminal.language)
    assumptions = remarks.assumptions(verification)
    if verification.joints:
        joints = joints_of(verification, terminal.language)
        terminal.line()
        terminal.table(joints.summary())
        findings, assumptions = findings + joints.findings(), assumptions + joints.assumptions()
    terminal.listing(Message("Findings"), findings)
    terminal.listing(Message("Assumptions"), assumptions)
    terminal.listing(Message("Warnings"), verification.warnings)
    terminal.listing(
        Message("Rules to confirm against the standard"), remarks.weak_items(verification)
    )
    if checked:
        terminal.line()
        terminal.line(verdict_of(verification), STYLES[verification.status] or "bold green")


def _sizing(sizing: Sizing, terminal: Terminal) -> None:
    report, final = SizingReport(sizing, terminal.language), sizing.verification
    terminal.line(" · ".join(filter(None, (final.project.title, final.steel.title))), "bold")
    for heading, table in report.summary():
        terminal.heading(heading)
        terminal.table(table)
    terminal.listing(
        Message("Findings"), [*report.findings(), *remarks.findings(final, terminal.language)]
    )
    terminal.listing(Message("Warnings"), final.warnings)
    terminal.line()
    terminal.line(VERDICTS[sizing.status], STYLES[sizing.status] or "bold green")


def _procedure(analysis: Analysis) -> Message:
    grade: Message = GRADES[analysis.sway.grade]
    if analysis.sway.ratio:
        grade = Message("{grade} (u2/u1 = {ratio})", grade=grade, ratio=analysis.sway.ratio)
    return Message(
        "Analysis: {method}; {grade}; stiffness × {factor}",
        method=METHODS[analysis.method],
        grade=grade,
        factor=analysis.stiffness,
    )


def _analysis(analysis: Analysis, terminal: Terminal) -> None:
    tables = FrameTables(terminal.language)
    terminal.line(analysis.project.title, "bold")
    terminal.line(_procedure(analysis))
    for heading, table in (
        (Message("Combinations"), tables.combinations(analysis)),
        (Message("Displacements"), tables.displacements(analysis)),
        (Message("Reactions"), tables.reactions(analysis, analysis.solved)),
    ):
        if table.rows:
            terminal.heading(heading)
            terminal.table(table)
    for forces in analysis.solved:
        for k, combination in enumerate(forces.combinations):
            terminal.heading(
                Message("Member forces in {name}, tension positive", name=combination.name)
            )
            terminal.table(tables.forces(forces, k))
    factors = analysis.buckling.factors.tolist()
    if analysis.with_modes and (least := min((f for f in factors if 0 < f < math.inf), default=0)):
        name = analysis.combinations[factors.index(least)].name
        terminal.heading(
            Message("Buckling in {name}, at a factor of {factor}", name=name, factor=least)
        )
        for table in tables.buckling(analysis, factors.index(least)):
            terminal.line()
            terminal.table(table)
    terminal.listing(Message("Findings"), (each.message for each in analysis.unsolved))
    terminal.listing(Message("Warnings"), analysis_cautions(analysis))


def _calculation(calculation: Calculation, terminal: Terminal) -> None:
    language, result = terminal.language, calculation.trace.result
    sheet = Sheets(language).of(calculation.trace, calculation.edition)
    units = "N, m, s" if isinstance(calculation.unit, Plain) else "kN, cm"
    heading = Message(
        "{edition}, substituting in {units}", edition=calculation.edition.title, units=units
    )
    terminal.line(heading, "bold")
    if sheet.data:
        terminal.line()
        titles = (Message("Name"), Message("Meaning"), Message("Value"), Message("Origin"))
        rows = [_datum(datum, terminal) for datum in sheet.data]
        terminal.table(Table([Column(title) for title in titles], rows))
    for working in sheet.workings:
        _working(working, terminal)
    terminal.listing(Message("Assumptions"), calculation.trace.assumptions)
    terminal.listing(Message("Why it is unverified"), calculation.reasons)
    terminal.line()
    if calculation.unused:
        terminal.line(Message("Given, but not needed: {names}", names=calculation.unused))
    value: Message | str = STATUSES[calculation.status]
    if calculation.value is not None:
        value = linear(amount(result, language, calculation.unit))
        if result.rule and result.rule.role:
            value = Message("{value}, {status}", value=value, status=STATUSES[calculation.status])
    outcome = Message("{name} = {value}", name=result.declaration.name, value=value)
    terminal.line(outcome, STYLES[calculation.status] or "bold")


def _datum(datum: Datum, terminal: Terminal) -> tuple[Message | str, ...]:
    step = datum.step
    value = ""
    if not math.isnan(step.value):
        value = (
            f"{linear(symbol(step.declaration.symbol))} = {linear(amount(step, terminal.language))}"
        )
    return (
        step.declaration.name,
        Message(step.declaration.title),
        datum.option or value,
        datum.source,
    )


def _working(working: Working, terminal: Terminal) -> None:
    rule, branch = working.step.rule, working.step.branch
    assert rule
    details = (rule.citation, EVIDENCE[rule.evidence])[not rule.item :]
    terminal.heading(
        Message(
            "{name}: {title} ({details})",
            name=rule.name,
            title=Message(rule.title),
            details=details,
        )
    )
    for label in branch.labels if branch else ():
        terminal.line(Message(label), "italic", indent=2)
    for condition in working.conditions:
        terminal.line(linear(condition), indent=2)
    if working.formula or working.result:
        terminal.line(linear(working.equation), indent=2)
