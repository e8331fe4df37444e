"""The views of a check's verdicts, and of a sizing."""

from collections.abc import Sequence

from calculista.checks.verification import Verification
from calculista.engine.status import Status
from calculista.language import Message
from calculista.report.presenters import verdicts
from calculista.report.presenters.generated import load_reports
from calculista.report.presenters.groups import WORST_OF_EACH_GROUP, by_group
from calculista.report.presenters.sizing import SizingReport
from calculista.report.presenters.verdicts import Verdicts
from calculista.report.text.tables import Table
from calculista.report.text.words import (
    VERDICTS,
    finding_sentence,
    verdict_sentence,
    with_open_findings,
)
from calculista.report.views.analysis import describe_analysis
from calculista.report.views.checklist import show_readings
from calculista.report.views.findings import show_findings
from calculista.report.views.view import Tone, View
from calculista.sizing import Sizing


def show_verification(verification: Verification, view: View) -> None:
    """Show what governs each member and joint, the remarks on them, and the verdict."""
    project, checked = verification.project, verification.members or verification.joints
    names = (
        project.title,
        verification.steel.title if checked else project.standards.wind,
    )
    view.line(" · ".join(filter(None, names)), Tone.STRONG)
    if verification.analysis:
        view.line(describe_analysis(verification.analysis))
    if verification.imported:
        from calculista.report.presenters.imported import ImportedReport

        view.line(ImportedReport(verification.imported, view.language).line)
    if not verification.members:
        for report in load_reports(verification.loads, view.language).values():
            for heading, table in report.summary():
                view.heading(heading)
                view.table(table)
    presenter = Verdicts(view.language)
    _show_tables(presenter.summaries(verification), [verification], view)
    view.listing(Message("Remarks"), presenter.remarks(verification))
    abridged = view.is_by_group(verification.members)
    required = [
        verdicts.requirement_sentence(each, verification, abridged)
        for each in verification.requirements
    ]
    view.listing(Message("Restraints that the structure must have"), required)
    view.listing(Message("Assumptions"), verdicts.assumptions(verification))
    view.listing(Message("Notes"), verification.notes)
    show_readings(verification, view)
    show_findings(verification.findings, view)
    if checked or verification.status is not Status.PASS:
        view.line()
        view.line(verdict_sentence(verification), Tone.of(verification.status, Tone.PASS))


def show_editions(verifications: Sequence[Verification], view: View) -> None:
    """Show one project's utilizations under several editions, side by side."""
    view.line(verifications[0].project.title, Tone.STRONG)
    presenter = Verdicts(view.language)
    _show_tables(presenter.editions(verifications), verifications, view)
    for verification in verifications:
        view.heading(
            Message(
                "{edition}: {verdict}",
                edition=verification.steel.title,
                verdict=verdict_sentence(verification),
            )
        )
        findings = map(finding_sentence, verification.findings)
        view.items([*presenter.remarks(verification), *verification.notes, *findings])


def _show_tables(tables: list[Table], verifications: Sequence[Verification], view: View) -> None:
    """Show the table of members, by group in a large project, and then that of joints."""
    for index, table in enumerate(tables):
        view.line()
        if index == 0 and view.is_by_group(verifications[0].members):
            view.table(by_group(table, verifications))
            view.line(WORST_OF_EACH_GROUP)
        else:
            view.table(table)


def show_sizing(sizing: Sizing, view: View) -> None:
    """Show the sections chosen, what still does not pass, and the verdict."""
    report, final = SizingReport(sizing, view.language), sizing.verification
    view.line(" · ".join(filter(None, (final.project.title, final.steel.title))), Tone.STRONG)
    for heading, table in report.summary():
        view.heading(heading)
        view.table(table)
    presenter = Verdicts(view.language)
    if final.joints:
        view.line()
        view.table(presenter.joint_summary(final))
    view.listing(Message("Remarks"), [*report.findings(), *presenter.remarks(final)])
    view.listing(Message("Notes"), final.notes)
    show_findings(final.findings, view)
    view.line()
    verdict = with_open_findings(VERDICTS[sizing.status], final.open_findings)
    view.line(verdict, Tone.of(sizing.status, Tone.PASS))
