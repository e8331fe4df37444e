"""The result of an import."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from calculista.language import Message
from calculista.project.importing.foreign import (
    Question,
)
from calculista.project.model import Vector


@dataclass(frozen=True)
class ImportedModel:
    """The project that an import wrote, the report of what it read, and what is left to settle.

    Attributes:
        text: The project file.
        program: The program that the model came from.
        counts: How many nodes, members, supports, groups, cases and combinations it has.
        totals: Each case's total force along x, y and z in kN, with the source's self-weight.
        notes: What the import did that the engineer should know.
        questions: What is still listed under [unsettled].
    """

    text: str = field(repr=False)
    program: str
    counts: Mapping[str, int]
    totals: Mapping[str, Vector]
    notes: tuple[Message, ...]
    questions: tuple[Question, ...]
