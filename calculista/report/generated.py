"""The reports of the loads that a project generates."""

from typing import Any

from calculista.design import Loaded
from calculista.language import Language
from calculista.report.cranes import CraneReport
from calculista.report.wind import WindReport


def reports_of(loads: Loaded, language: Language) -> dict[str, Any]:
    wind = {"wind": WindReport(loads.wind, language)} if loads.wind else {}
    return wind | ({"cranes": CraneReport(loads.cranes, language)} if loads.cranes else {})
