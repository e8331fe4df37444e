"""A checklist, and the readings that count in it, are written for JSON here."""

from typing_extensions import TypedDict

from calculista.checks.checklist import Checklist, ChecklistEntry
from calculista.language import Language, Message
from calculista.project.readings import Reading


class ReaderRecord(TypedDict):
    """Who declares to have read some rules against the standard, and on which day."""

    engineer: str
    registration: str
    date: str


class ReadingRecord(ReaderRecord):
    """One reading, with the keys of the rules that it covers here."""

    rules: list[str]


class ReadingsRecord(TypedDict):
    """The readings that count, and the keys of the clauses that are unread or have lapsed."""

    read: list[ReadingRecord]
    lapsed: list[str]
    unread: list[str]


class ChecklistEntryRecord(TypedDict):
    """One clause. `state` is "read", "lapsed" or "unread", and `by` is the reading behind it."""

    key: str
    edition: str
    item: str
    name: str
    title: str
    evidence: str
    weighs: bool
    state: str
    by: ReaderRecord | None


class ChecklistRecord(TypedDict):
    """The result of `checklist`."""

    title: str
    entries: list[ChecklistEntryRecord]


def checklist_record(checklist: Checklist, language: Language) -> ChecklistRecord:
    """Return a checklist as plain data."""
    return {"title": checklist.title, "entries": [_entry(e, language) for e in checklist.entries]}


def readings_record(checklist: Checklist) -> ReadingsRecord:
    """Return what a project's record of rules read comes to, as plain data."""
    return {
        "read": [
            {**_reader(reading), "rules": [entry.key for entry in entries]}
            for reading, entries in checklist.readings
        ],
        "lapsed": [entry.key for entry in checklist.lapsed],
        "unread": [entry.key for entry in checklist.unread if not entry.lapsed],
    }


def _entry(entry: ChecklistEntry, language: Language) -> ChecklistEntryRecord:
    reading = entry.reading or entry.lapsed
    return {
        "key": entry.key,
        "edition": entry.edition,
        "item": entry.rule.item,
        "name": entry.rule.name,
        "title": Message(entry.rule.title).text(language),
        "evidence": entry.rule.evidence.value,
        "weighs": entry.weighs,
        "state": entry.state,
        "by": _reader(reading) if reading else None,
    }


def _reader(reading: Reading) -> ReaderRecord:
    day = reading.date.isoformat()
    return {"engineer": reading.engineer, "registration": reading.registration, "date": day}
