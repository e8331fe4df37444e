"""A project names other files: its tables, its logo, and its office's files."""

import os
from collections.abc import Iterator, Mapping
from pathlib import Path, PureWindowsPath
from typing import Any

from calculista.findings import Finding
from calculista.language import Faults, Message
from calculista.project.files import Sources, real_path
from calculista.project.text.edits import TomlText
from calculista.project.text.syntax import parse_toml

_KEYS = (
    ("forces", "file"),
    ("member_list", "file"),
    ("project", "logo"),
    ("report", "styles"),
    ("report", "readings"),
)


def outside_files(tables: Mapping[str, Any], sources: Sources) -> Iterator[Finding]:
    """Yield a finding that names the files which lie outside the project's folder."""
    names = (name for _, value in _named(tables) for name in _listed(value))
    if outside := tuple(dict.fromkeys(filter(sources.is_outside, names))):
        message = Message(
            "Files outside the project's folder: {names}. They are attached whole to the PDF "
            "memorial. Confirm that they may be shared, or move them into the folder.",
            names=outside,
        )
        yield Finding("file_outside_folder", outside, message)


def relocated(text: str, old_folder: Path, new_folder: Path) -> str:
    """Return a project's text with its files named as they are reached from another folder."""
    old, new = real_path(old_folder, ""), real_path(new_folder, "")
    if old == new:
        return text

    def from_new(name: str) -> str:
        if not name or PureWindowsPath(name).anchor:
            return name
        path = old / name.replace("\\", "/")
        if ".." in path.parts:  # After a link, it leads elsewhere than it seems to.
            path = real_path(path.parent, "") / path.name
        try:
            return Path(os.path.relpath(path, new)).as_posix()
        except ValueError:  # On Windows, no relative path leads to another drive.
            return path.as_posix()

    toml = TomlText(text)
    for key, value in _named(parse_toml(text, Faults())[0]):
        names = [*map(from_new, _listed(value))]
        toml = toml.with_value(key, names if isinstance(value, list) else names[0])
    return toml.text


def _named(tables: Mapping[str, Any]) -> Iterator[tuple[tuple[str, ...], object]]:
    """Yield each key of a valid project that names files, with its value."""
    for table, key in _KEYS:
        if value := (tables.get(table) or {}).get(key):
            yield (table, key), value
    for part, name in ((tables.get("report") or {}).get("templates") or {}).items():
        if name:
            yield ("report", "templates", part), name


def _listed(value: object) -> list[str]:
    return [*map(str, value if isinstance(value, list) else [value])]
