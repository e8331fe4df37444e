"""An office's record of the rules that its engineers have read against the standards' texts.

The record is a TOML file of its own, which any number of projects name under [report].
"""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated

from pydantic import Field, PlainValidator

from calculista.language import Faults, InputError, Message
from calculista.project.files import RECORD_SUFFIXES, Sources, decoded, read_bytes
from calculista.project.limits import PROJECT_MEGABYTES, require_size
from calculista.project.quantities import Notation
from calculista.project.schema.fields import Table, validated
from calculista.project.schema.heading import Date
from calculista.project.text.lines import with_lines
from calculista.project.text.syntax import parse_toml, tidy_typography
from calculista.project.text.writing import toml_lines

FORMAT = 1
OPENING = f"readings_format = {FORMAT}\n"
_LONGEST = 120


def _line_of_text(value: object) -> str:
    if isinstance(value, bool) or not isinstance(value, str | int):
        raise InputError(Message("must be text, in quotes"))
    if not (text := " ".join(str(value).split())):
        raise InputError(Message("must not be empty"))
    if len(text) > _LONGEST or not text.isprintable():
        raise InputError(Message("must be plain text of up to {n} characters", n=_LONGEST))
    return text


def _formula(value: object) -> str:
    if not (isinstance(value, str) and re.fullmatch("[0-9a-f]{16}", code := value.strip().lower())):
        raise InputError(Message("must be the code of 16 characters that the checklist wrote"))
    return code


Line = Annotated[str, PlainValidator(_line_of_text)]


class RuleRead(Table):
    """A rule as it was when it was read. `formula` is the digest of what it computed then."""

    edition: Line
    item: str
    name: Line
    formula: Annotated[str, PlainValidator(_formula)]


class Reading(Table):
    """The rules that one engineer declares to have read against the standard, on one day."""

    engineer: Line
    registration: Line
    date: Date
    rules: list[RuleRead] = Field(min_length=1)


class _File(Table):
    readings_format: int
    reading: list[Reading] = Field(default_factory=list)


@dataclass(frozen=True)
class Record:
    """The readings of a record, in the file's order, with the text that they came from."""

    text: str = ""
    readings: tuple[Reading, ...] = ()

    def with_reading(self, reading: dict[str, object]) -> "Record":
        """Return the record with one more reading at its end. The rest of its text is kept."""
        validated(Reading, reading, Notation())
        added = f"\n[[reading]]\n{toml_lines(reading, width=1)}"
        return parse_record(self.text_to_extend + added)

    @property
    def text_to_extend(self) -> str:
        """The text after which a new reading may be written, with plain line ends."""
        text = re.sub(r"\r\n?", "\n", self.text.removeprefix("\ufeff")).rstrip()
        return f"{text}\n" if text else OPENING


def parse_record(text: str) -> Record:
    """Read a record from its text, or raise all its faults with their lines."""
    require_size(len(text), PROJECT_MEGABYTES)
    if not text.removeprefix("\ufeff").strip():
        return Record()
    faults, text = Faults(), tidy_typography(text)
    tables, valid = parse_toml(text, faults)
    faults.raise_any()
    try:
        if (version := tables.get("readings_format")) != FORMAT or type(version) is not int:
            cause = Message("a record of rules read begins with {line}", line=OPENING.strip())
            raise InputError(cause, "readings_format")
        return Record(text, tuple(validated(_File, tables, Notation()).reading))
    except InputError as error:
        raise with_lines(error, valid) from None


def load_record(path: Path) -> Record:
    """Read a record from its file."""
    with InputError.at(file=str(path)):
        return parse_record(decoded(read_bytes(path, PROJECT_MEGABYTES)))


def named_record(name: str, sources: Sources) -> Record:
    """Read the record that a project names, so that its memorial attaches it. None is empty."""
    with InputError.at(file=name):
        return parse_record(decoded(sources.read(name, RECORD_SUFFIXES))) if name else Record()
