"""The presenters of a project's generated loads are gathered here."""

from typing import Any

from calculista.language import Language
from calculista.loading.generated import GeneratedLoads
from calculista.report.text.units import MIXED, Units


def load_reports(loads: GeneratedLoads, language: Language, units: Units = MIXED) -> dict[str, Any]:
    """Return the presenters of the "floors", "wind" and "cranes", for those that the project has.

    They are imported late, so that a project with none starts faster.
    """
    reports: dict[str, Any] = {}
    if loads.floors:
        from calculista.report.presenters.floors import FloorReport

        reports["floors"] = FloorReport(loads.floors, language, units)
    if loads.wind:
        from calculista.report.wind import WindReport

        reports["wind"] = WindReport(loads.wind, language, units)
    if loads.cranes:
        from calculista.report.presenters.cranes import CraneReport

        reports["cranes"] = CraneReport(loads.cranes, language, units)
    return reports
