"""The wind's results are presented here, for the terminal and the memorial."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

from calculista.engine import Origin, Trace
from calculista.language import Language, Message
from calculista.loading.wind.loads import WindLoads
from calculista.report.equations.sheet import Datum, Sheet, Sheets
from calculista.report.equations.working import Working
from calculista.report.figures.canvas import Figure
from calculista.report.records.values import Record as Record
from calculista.report.text.tables import Table
from calculista.report.text.units import KILO as KILO
from calculista.report.text.units import MIXED, Units
from calculista.report.wind.figures import coefficient_figures
from calculista.report.wind.tables import WindTables

_UNLISTED = ("cpi", "part", "departure")
_DIMENSIONS = ("a", "b", "h", "h_wall", "h_top", "theta", "span", "depth")


@dataclass(frozen=True)
class WindReport:
    """Presents the wind on a building as tables, figures and worked steps."""

    loads: WindLoads
    language: Language
    units: Units = MIXED

    def summary(self) -> list[tuple[Message, Table]]:
        """Return the wind's main tables under their headings, for the terminal."""
        tables = self.tables
        shown = [(Message("Dynamic pressure"), tables.speeds())]
        if not self.loads.cases:  # otherwise the members' results are what is wanted
            shown += [
                (Message("External coefficients"), tables.coefficients()),
                (Message("Internal pressure"), tables.insides()),
                (Message("Friction"), tables.friction()),
                (Message("Cladding and its fixings"), tables.cladding()),
            ]
        shown += ((tables.drag_heading(each), tables.drag(each)) for each in self.loads.drags)
        return [(heading, table) for heading, table in shown if table.rows]

    @cached_property
    def tables(self) -> WindTables:
        """The maker of the wind's tables."""
        return WindTables(self.loads, self.language, self.units)

    def figures(self) -> list[Figure]:
        """Draw the external coefficients for each distinct direction of the wind."""
        return list(coefficient_figures(self.loads, self.language))

    def data(self) -> Sheet:
        """List what the file says of the site and the building, and what was taken by default."""
        listed = {
            datum.step.declaration.name: datum
            for traced in (*self.tops(), *self.loads.traces)
            for datum in self._sheet(traced).data
            if _describes(datum)
        }
        return Sheet([listed[name] for name in self.loads.rule_set if name in listed], [])

    def workings(
        self, traces: Iterable[Trace], formulas_only: bool = False, condensed: bool = False
    ) -> list[Working]:
        """Set out the traces' steps, once each.

        `formulas_only` leaves out values read from tables.
        """
        found: dict[object, Working] = {}
        for working in (each for traced in traces for each in self._sheet(traced).workings):
            if working.substitution or not formulas_only:
                found.setdefault(
                    (working.step.declaration.name, working.step.value),
                    replace(working, condensed=condensed),
                )
        return list(found.values())

    def tops(self) -> list[Trace]:
        """Return the trace of the dynamic pressure in the highest band, for each wind axis."""
        return [speeds.bands[-1].trace for speeds in self.loads.speeds.values()]

    def named(self, *prefixes: str) -> list[Trace]:
        """Return the verified traces of the rules whose names start with one of the prefixes."""
        traces = self.loads.traces
        answered = (each for each in traces if not each.reasons)
        return [each for each in answered if each.result.declaration.name.startswith(prefixes)]

    def _sheet(self, traced: Trace) -> Sheet:
        return Sheets(self.language).arrange(traced, self.loads.rule_set)


def _describes(datum: Datum) -> bool:
    name = datum.step.declaration.name
    stated = datum.step.origin in (Origin.FILE, Origin.DEFAULT) and name not in _UNLISTED
    return stated or (name in _DIMENSIONS and name != "theta")
