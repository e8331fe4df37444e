"""The report of an import: what was read, and what is left to settle."""

from calculista.language import Message, significant
from calculista.project.importing.result import ImportedModel
from calculista.report.text.tables import Column, Table
from calculista.report.views.view import Tone, View


def show_import(result: ImportedModel, view: View) -> None:
    """Show the counts, each case's total load, the notes and the open questions."""
    counts = Message(
        "Read from {program}. Nodes: {nodes}. Members: {members}. Supports: {supports}. Groups: "
        "{groups}. Load cases: {cases}. Combinations: {combinations}.",
        program=result.program,
        **result.counts,
    )
    view.line(counts, Tone.STRONG)
    if result.totals:
        view.heading(Message("Total load of each case, to compare with the source's reactions"))
        columns = [Column(Message("Case")), *(Column(key, "kN") for key in ("Fx", "Fy", "Fz"))]
        rows = [
            (case, *(significant(force, view.language, 6) for force in total))
            for case, total in result.totals.items()
        ]
        view.table(Table(columns, rows))
    view.listing(Message("Notes on the import"), result.notes)
    view.listing(
        Message("To settle under [unsettled], before the project can pass"),
        (Message("{key}: {text}", key=each.key, text=each.text) for each in result.questions),
    )
