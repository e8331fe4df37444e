"""The loads on the foundations, and the bill of steel."""

from dataclasses import dataclass

from calculista.design import Verification
from calculista.language import Language
from calculista.report.plain_data import Record


@dataclass(frozen=True)
class Quantities:
    verification: Verification
    language: Language

    def record(self) -> Record:
        """Keys to add to the JSON of a check."""
        return {}
