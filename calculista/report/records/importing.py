"""The report of an import is written for JSON here."""

from typing_extensions import TypedDict

from calculista.language import Language
from calculista.project.importing.result import ImportedModel


class QuestionRecord(TypedDict):
    """What the source did not say, and the key of the project that holds its stand-in."""

    key: str
    text: str


class ImportRecord(TypedDict):
    """What an import read, and what it left to settle. The totals are in kN."""

    program: str
    counts: dict[str, int]
    totals: dict[str, dict[str, float]]
    notes: list[str]
    questions: list[QuestionRecord]


def import_record(result: ImportedModel, language: Language) -> ImportRecord:
    """Return the report of an import as plain data, without the project's text."""
    return {
        "program": result.program,
        "counts": dict(result.counts),
        "totals": {
            case: dict(zip(("Fx", "Fy", "Fz"), total, strict=True))
            for case, total in result.totals.items()
        },
        "notes": [note.text(language) for note in result.notes],
        "questions": [{"key": q.key, "text": q.text.text(language)} for q in result.questions],
    }
