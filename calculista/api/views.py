"""Any result as a view, for our own faces to draw. This module is internal."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

from calculista.analysis.frame.procedure import Analysis
from calculista.checks.checklist import Checklist
from calculista.checks.verification import Verification
from calculista.language import DEFAULT_LANGUAGE, Language
from calculista.report.text.tables import Table
from calculista.report.views.analysis import show_analysis, show_methods
from calculista.report.views.calculation import show_calculation
from calculista.report.views.checklist import show_checklist
from calculista.report.views.findings import show_findings
from calculista.report.views.verification import show_editions, show_sizing, show_verification
from calculista.report.views.view import BulletList, Heading, TextLine, View
from calculista.sizing import Sizing
from calculista.teaching.calculator import Calculation

__all__ = ["BulletList", "Heading", "Table", "TextLine", "View", "show_findings", "to_view"]


def to_view(
    results: Sequence[Any], language: Language = DEFAULT_LANGUAGE, every_member: bool = False
) -> View:
    """Return the view of one result, or of several verifications or analyses side by side."""
    view, first = View(language, every_member=every_member), results[0]
    if results[1:]:
        (show_editions if isinstance(first, Verification) else show_methods)(results, view)
        return view
    for kind, show in _views():
        if isinstance(first, kind):
            show(first, view)
            return view
    raise TypeError(f"{type(first).__name__} is not a result")


def _views() -> Iterator[tuple[type, Callable[[Any, View], None]]]:
    """Yield each type of result with the function that shows it, the quickest to import first."""
    yield Verification, show_verification
    yield Analysis, show_analysis
    yield Calculation, show_calculation
    yield Sizing, show_sizing
    yield Checklist, show_checklist

    from calculista.project.importing.result import ImportedModel
    from calculista.report.views.importing import show_import

    yield ImportedModel, show_import

    from calculista.report.views import audit

    yield from audit.VIEWS

    from calculista.report.views import teaching

    yield from teaching.VIEWS

    from calculista.signing import views

    yield from views.VIEWS
