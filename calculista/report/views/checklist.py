"""The view of a checklist, and of what is left to read after a check."""

from calculista.checks.checklist import Checklist, project_checklist
from calculista.checks.verification import Verification
from calculista.language import Message
from calculista.report.presenters import checklist as presenter
from calculista.report.views.view import Tone, View


def show_checklist(checklist: Checklist, view: View) -> None:
    """Show each edition's clauses in order, with their keys and who has read them."""
    view.line(checklist.title, Tone.STRONG)
    for edition, entries in presenter.by_edition(checklist.entries).items():
        view.heading(edition)
        view.table(presenter.entry_table(entries))
    view.line()
    if any(entry.weighs for entry in checklist.entries):
        view.line(presenter.WEIGHTY)
    view.line(presenter.progress(checklist), Tone.STRONG)
    view.line(Message("To see the formulas, and tick those that you read: -o FILE.html"))


def show_readings(verification: Verification, view: View) -> None:
    """Show who has read a project's clauses, and the weakly attested ones that are left."""
    checklist = project_checklist(verification)
    view.listing(Message("Rules read against the standard"), presenter.declarations(checklist))
    left = presenter.items(checklist.to_confirm)
    view.listing(Message("Rules to confirm against the standard"), left)
