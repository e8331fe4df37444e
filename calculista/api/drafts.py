"""Reads and edits the text of a project that may have faults. This module is internal.

`Project.with_changes` needs a sound project before and after the change. A person who fills in a
form passes through states that are not, so the same edits are made here on the text alone.
"""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from calculista.checks.validation import validate_names
from calculista.language import Faults, InputError, Message
from calculista.project import Project, Sources, reading
from calculista.project.claims import parse_with_digits
from calculista.project.editing import append_item, apply_changes
from calculista.project.files import decoded, read_bytes
from calculista.project.limits import PROJECT_MEGABYTES
from calculista.project.text.syntax import parse_toml
from calculista.report.output import write_atomically
from calculista.report.starters import KINDS as STARTERS

__all__ = ["STARTERS", "decoded", "write_atomically"]


def read_text(path: Path) -> str:
    """Return the text of a project file, in whichever usual encoding it was saved."""
    with InputError.at(file=path.name):
        return decoded(read_bytes(path, PROJECT_MEGABYTES))


def read_draft(text: str, path: Path, within: Path) -> Project:
    """Read a text as the project file at `path`. It may name no file that is not `within`."""
    project = reading.read_project(text, Sources(path.parent, within=within), validate_names)
    return replace(project, file=str(path))


def draft_tables(text: str) -> dict[str, Any] | None:
    """Return the tables just as the text gives them, or None if it is not TOML."""
    faults = Faults()
    with faults.noted():
        parse_toml(text, faults)
    return None if faults.found else parse_with_digits(text)


def edit_draft(text: str, change: Mapping[str, Any], project: Project | None) -> str:
    """Return the text with one change at its dotted "key", and with its comments kept.

    The change has a "value", which None removes; or a "typed" text, read as on a command line; or
    an item to "append" to a list. `project` tells which members and joints a generator has made.
    """
    if "append" in change:
        return append_item(text, change["key"], change["append"])
    names = {
        "members": project.members if project else {},
        "joints": project.joints if project else {},
    }
    typed = "typed" in change
    changes = {change["key"]: change["typed" if typed else "value"]}
    return apply_changes(text, changes, names, lambda table: None, typed)


def require_toml(text: str) -> None:
    """Refuse a text whose keys cannot be edited, because it is not TOML."""
    if draft_tables(text) is None:
        raise InputError(Message("The text has a fault of syntax. Mend it in the Text tab."))
