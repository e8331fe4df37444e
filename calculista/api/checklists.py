"""Lists the rules to read against the standards, and records who has read them."""

import datetime
import os
from collections.abc import Iterable
from pathlib import Path

from calculista.api.files import require_page_name
from calculista.checks.checklist import Checklist, edition_checklist, project_checklist
from calculista.checks.verification import Verification
from calculista.clauses import find_standard
from calculista.language import DEFAULT_LANGUAGE, InputError, Language, Message
from calculista.project import Project
from calculista.project.readings import Record, load_record, parse_record
from calculista.project.schema.heading import read_date
from calculista.report.output import write_atomically


def checklist(subject: Verification | str, *, record: str | None = None) -> Checklist:
    """List the clauses that a check used, or all those of the edition with that title.

    `record` is the text of a record of rules read. It stands in for the one that a project names.
    """
    readings = None if record is None else parse_record(record)
    if isinstance(subject, str):
        return edition_checklist(find_standard(subject), readings or Record())
    from calculista.auditing.weights import weighed

    return weighed(project_checklist(subject, readings), subject)


def record_reading(
    checklist: Checklist,
    rules: Iterable[str],
    *,
    engineer: str,
    registration: str,
    date: datetime.date | str | None = None,
) -> str:
    """Return the text of the checklist's record with one more reading, by default of today.

    Each of `rules` is an entry's key, a rule's name, or an item, which stands for all its rules.
    """
    words = [rules] if isinstance(rules, str) else rules
    chosen = {entry for word in words for entry in checklist.select(word.strip())}
    with InputError.at("date"):
        day = datetime.date.today() if date is None else read_date(date)
        if day > datetime.date.today():
            raise InputError(Message("must not be in the future"))
    read = [entry.as_read.model_dump() for entry in checklist.entries if entry in chosen]
    reading = {"engineer": engineer, "registration": registration, "date": day, "rules": read}
    return checklist.record.with_reading(reading).text


def render_checklist(checklist: Checklist, language: Language = DEFAULT_LANGUAGE) -> bytes:
    """Return the checklist as one HTML page, in UTF-8, with each rule typeset beside its item."""
    from calculista.report.handbook.checklist import checklist_page

    return checklist_page(checklist, language).encode()


def write_checklist(
    checklist: Checklist, path: str | os.PathLike[str], language: Language = DEFAULT_LANGUAGE
) -> None:
    """Write what `render_checklist` returns."""
    require_page_name(path)
    write_atomically(Path(path), render_checklist(checklist, language))


def record_file(project: Project | None, given: str | None) -> Path | None:
    """Return the record's file: the one given, or else the project's own. This is internal."""
    if given is not None:
        return Path(given)
    name = project.report.readings if project else ""
    return project.sources.path(name) if project and name else None


def record_text(path: Path, *, may_be_new: bool) -> str:
    """Return the text of a record's file, once it is known to be valid. This is internal."""
    return "" if may_be_new and not os.path.lexists(path) else load_record(path).text
