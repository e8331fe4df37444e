"""What each result looks like on the terminal."""

import math

from calculista.cli.terminal import STYLES, Terminal
from calculista.design import Analysis, Calculation, Verification, analysis_cautions
from calculista.language import Message
from calculista.report import remarks
from calculista.report.mathematics import symbol
from calculista.report.sheet import Datum, Sheets
from calculista.report.tables import Column, Table, Tables
from calculista.report.typeset import linear
from calculista.report.words import EVIDENCE, STATUSES, VERDICTS, item_of
from calculista.report.working import Working, amount


def view(result: Verification | Analysis | Calculation, terminal: Terminal) -> None:
    if isinstance(result, Verification):
        _verification(result, terminal)
    elif isinstance(result, Analysis):
        _analysis(result, terminal)
    else:
        _calculation(result, terminal)


def _verification(verification: Verification, terminal: Terminal) -> None:
    names = (verification.project.title, verification.steel.title)
    terminal.line(" · ".join(filter(None, names)), "bold")
    terminal.line()
    terminal.table(Tables(terminal.language).summary(verification))
    terminal.listing(Message("Findings"), remarks.findings(verification, terminal.language))
    terminal.listing(Message("Assumptions"), remarks.assumptions(verification))
    terminal.listing(Message("Warnings"), verification.warnings)
    terminal.line()
    terminal.line(VERDICTS[verification.status], STYLES[verification.status] or "bold green")


def _analysis(analysis: Analysis, terminal: Terminal) -> None:
    tables = Tables(terminal.language)
    terminal.line(analysis.project.title, "bold")
    for heading, table in (
        (Message("Combinations"), tables.combinations(analysis)),
        (Message("Displacements"), tables.displacements(analysis)),
        (Message("Reactions"), tables.reactions(analysis)),
    ):
        terminal.heading(heading)
        terminal.table(table)
    for index, combination in enumerate(analysis.combinations):
        terminal.heading(
            Message("Member forces in {name}, tension positive", name=combination.name)
        )
        terminal.table(tables.forces(analysis, index))
    terminal.listing(Message("Warnings"), analysis_cautions(analysis))


def _calculation(calculation: Calculation, terminal: Terminal) -> None:
    language, result = terminal.language, calculation.trace.result
    sheet = Sheets(calculation.edition, language).of(calculation.trace)
    terminal.line(
        Message("{edition}, substituting in kN and cm", edition=calculation.edition.title), "bold"
    )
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
    details = (*filter(None, [rule.item and item_of(rule.item)]), EVIDENCE[rule.evidence])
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
