"""The files that our own faces read and write beside a project. This module is internal."""

import os
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, nullcontext
from pathlib import Path
from typing import Literal

from calculista.api.core import load
from calculista.engine import offices
from calculista.language import InputError, Message
from calculista.project import Project, in_changed_file
from calculista.project.named_files import relocated
from calculista.project.standards import load_rules
from calculista.report.output import require_replaceable, write_atomically

SPREADSHEETS = ("xlsx", "csv")


def write_text(text: str, path: str, *, replace: bool, source: Project | None = None) -> None:
    """Write a text file whole or not at all. An existing file is an error, unless `replace`.

    A text made from the project `source` may replace it, but none of the files that it names.
    Those are named anew, as they are reached from the folder of `path`.
    """
    require_new(path, replace=replace)
    if source:
        text = relocated(text, Path(source.file).parent, Path(path).parent)
    write_atomically(Path(path), text.encode(), _named_files(source) if source else ())


def require_new(path: str, *, replace: bool) -> None:
    """Refuse a path at which a file exists, unless it is to be replaced."""
    if Path(path).exists() and not replace:
        raise InputError(Message("already exists; use --force to replace it"), file=path)


def require_project_output(path: str, source: Project) -> None:
    """Refuse a path that `write_text` would for a project made from this one, before long work."""
    require_replaceable(Path(path), source.text.encode(), _named_files(source))


def input_files(project: Project) -> list[Path]:
    """Return a loaded project's own file, and the tables, logo and styles that it names."""
    return [Path(project.file), *_named_files(project)] if project.file else []


def _named_files(project: Project) -> list[Path]:
    names = [*project.sources.files, project.heading.logo, *project.report.files]
    return [*filter(None, map(project.sources.path, filter(None, names)))]


def paths_beside(project_file: Path, names: Iterable[str]) -> list[Path]:
    """Return the paths of files that a project names. Names that no file can have are left out."""
    possible = (name for name in names if name and "\0" not in name)
    return [project_file.parent / name.replace("\\", "/") for name in possible]


@contextmanager
def loaded_with(path: str, settings: Mapping[str, str]) -> Iterator[Project]:
    """Give a project with the changes typed after --set, and locate the errors of the block."""
    project = load(path)
    with in_changed_file(project) if settings else nullcontext():
        yield project.with_changes(settings, as_typed=True) if settings else project


@contextmanager
def using_rules(paths: Iterable[str]) -> Iterator[None]:
    """Run offices' rule modules, and keep their editions available until the block ends."""
    with offices.scope():
        for path in paths:
            load_rules(path)
        yield


def spreadsheet_format(path: str | os.PathLike[str]) -> Literal["xlsx", "csv"]:
    """Return the format that a path's suffix names, or refuse one that is no spreadsheet's."""
    suffix = Path(path).suffix.casefold()[1:]
    if suffix not in SPREADSHEETS:
        raise InputError(Message("must end in .xlsx or .csv"), file=str(path))
    return "csv" if suffix == "csv" else "xlsx"


def require_page_name(path: str | os.PathLike[str]) -> None:
    """Refuse a path whose suffix is not that of a page of HTML."""
    if Path(path).suffix.lower() not in (".html", ".htm"):
        raise InputError(Message("the page's name must end in .html"), file=str(path))
