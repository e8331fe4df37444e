"""The cranes part of results, as data and for the templates."""

from dataclasses import dataclass

from calculista.design.cranes import CraneLoads
from calculista.language import Language, Message
from calculista.report.plain_data import Record
from calculista.report.tables import Table


@dataclass(frozen=True)
class CraneReport:
    loads: CraneLoads
    language: Language

    def record(self) -> Record:
        """For JSON, in kN and m."""
        raise NotImplementedError

    def summary(self) -> list[tuple[Message, Table]]:
        """For the terminal: tables under their headings."""
        raise NotImplementedError
