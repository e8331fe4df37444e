"""The checklist's page, on which the engineer reads each rule and ticks it."""

from calculista.checks.checklist import Checklist, ChecklistEntry
from calculista.language import Language
from calculista.project.text.writing import toml_value
from calculista.report.handbook.pages import render
from calculista.report.presenters import checklist as presenter
from calculista.report.templating import inline_script


def checklist_page(checklist: Checklist, language: Language) -> str:
    """Return the checklist as one page that needs no other file."""
    script = inline_script("handbook/checklist.js")
    return render(
        "checklist.html", language, checklist=checklist, told=presenter, line=_line, **script
    )


def _line(entry: ChecklistEntry) -> str:
    """Return the line that the page adds to the record when the rule is ticked."""
    return toml_value(entry.as_read.model_dump())
