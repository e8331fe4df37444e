"""A project file is read into the model, or into all its errors at once, each with its line."""

import os
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from pathlib import Path
from types import MappingProxyType
from typing import Any

from calculista.language import Faults, InputError, Message
from calculista.project import building, shed
from calculista.project.assembly import assemble_project
from calculista.project.claims import extract_claims
from calculista.project.files import Sources, decoded, read_bytes
from calculista.project.generated import GENERATORS, without
from calculista.project.limits import PROJECT_MEGABYTES, require_counts, require_size
from calculista.project.model import Project
from calculista.project.named_files import outside_files
from calculista.project.origins import with_generated_keys
from calculista.project.quantities import Notation, uses_points
from calculista.project.readings import named_record
from calculista.project.recovery import ErrorRecovery
from calculista.project.schema.document import FORMAT, Document, Units
from calculista.project.schema.fields import miscased_keys, unknown_keys, validated
from calculista.project.text.lines import correct_case, with_lines
from calculista.project.text.syntax import parse_toml, tidy_typography
from calculista.project.thousands import doubtful_thousands
from calculista.project.unsettled import unsettled_keys
from calculista.project.unused import unused_tables

Tables = dict[str, Any]
Generator = shed.Shed | building.Building
# Finds the faults that only the standards can show, in a project that has others too.
NameValidator = Callable[[Project], None] | None

_NAMES = {"nodes", "members", "group", "section", "steel", "restraints"}
_NAMES |= {"exclusive", "excludes", "requires", "member", "support", "grade", "name", "claims"}


def load(path: str | os.PathLike[str], validate_names: NameValidator = None) -> Project:
    """Read a project file. The files that it names are looked for from its folder."""
    with InputError.at(file=str(path)):
        text = decoded(read_bytes(Path(path), PROJECT_MEGABYTES))
        project = read_project(text, Sources(Path(path).absolute().parent), validate_names)
    return replace(project, file=str(path))


def loads(text: str, validate_names: NameValidator = None) -> Project:
    """Read a project from its text alone, so it can name no other file."""
    return read_project(text, Sources(), validate_names)


def read_project(text: str, sources: Sources, validate_names: NameValidator = None) -> Project:
    """Read a project from its text, and from the files in `sources` that it names.

    The project keeps that text, with typographic signs and the letter case of keys put right. If
    the file has faults, `validate_names` is called to add those that only the standards can find.
    """
    require_size(len(text), PROJECT_MEGABYTES)
    text = tidy_typography(text)
    while True:
        syntax = Faults()
        tables, valid = parse_toml(text, syntax)
        try:
            project = _project(tables, valid, sources, validate_names, bool(syntax.found))
            syntax.raise_any()
            return replace(project, text=text)
        except InputError as error:
            spellings = dict(miscased_keys(error))
            if syntax.found or not spellings or text == (text := correct_case(text, spellings)):
                errors = with_lines(InputError.together([*syntax.found, error]), valid)
                raise _deduplicate(errors) from None


def read_tables(tables: Tables, sources: Sources) -> Project:
    """Build a project that has no file or text, from tables in Python."""
    return _project(tables, "", sources, None, False)


@contextmanager
def in_file(project: Project) -> Iterator[None]:
    """Place the errors raised inside on the lines of a project's file."""
    try:
        yield
    except InputError as error:
        with InputError.at(file=project.file):
            raise with_lines(error, project.text) from None


@contextmanager
def in_changed_file(project: Project) -> Iterator[None]:
    """Name the project's file in the errors raised inside, but give them no lines.

    Their lines would be those of an edited text that the user never saw.
    """
    try:
        yield
    except InputError as error:
        faults = (
            each if each.file not in ("", project.file) else InputError(each.cause, each.key)
            for each in error.errors
        )
        with InputError.at(file=project.file):
            raise InputError.together(faults) from None


def expanded_tables(text: str) -> tuple[Tables, Notation, Generator | None]:
    """Return a valid file's tables with any generator expanded, its notation, and that table."""
    return _ordinary(parse_toml(text, Faults())[0])


def _project(
    tables: Tables, text: str, sources: Sources, validate_names: NameValidator, faulty: bool
) -> Project:
    written = tables
    tables, notation, generator = _ordinary(tables)
    generated = tables is not written
    tables, claims = extract_claims(tables, text, notation)
    faults = ErrorRecovery()
    document = faults.validated(Document, tables, notation)
    assemble = partial(
        assemble_project,
        text=text,
        generator=generator,
        sources=sources,
        faults=faults,
        reader=read_project,
    )
    if document.forces or document.member_list:
        from calculista.project.spreadsheets.assembly import (
            with_tables,  # late, for it loads pandas
        )

        project = with_tables(assemble, document, notation, sources, faults)
    else:
        project = assemble(document)
    if validate_names and (faulty or faults.found):
        try:
            validate_names(project)
        except InputError as error:
            faults.note(error, doubted=True)
    faults.raise_any()
    named_record(project.report.readings, sources)  # Its faults show now, and it is attached.
    if generated:
        project = with_generated_keys(project, written)
    noticed = (*unsettled_keys(document.unsettled), *outside_files(tables, sources))
    project = replace(project, findings=(*project.findings, *noticed))
    found = () if faulty else (*doubtful_thousands(text, notation), *unused_tables(tables, project))
    return replace(project, claims=MappingProxyType(claims), findings=(*project.findings, *found))


def _ordinary(tables: Tables) -> tuple[Tables, Notation, Generator | None]:
    for error in unknown_keys(tables, [*Document.model_fields, *GENERATORS]):
        if any(miscased_keys(error)):
            raise error
    version = tables.get("format")
    if version != FORMAT or type(version) is not int:
        cause = Message("this program reads files that begin with format = {known}", known=FORMAT)
        raise InputError(cause, "format")
    require_counts(tables)
    with InputError.at("units"):
        units = validated(Units, tables.get("units", {}), Notation())
    notation = Notation(units.length, units.force, units.decimal, uses_points(_quantities(tables)))
    if not tables.keys() & GENERATORS:
        return tables, notation, None
    if tables.keys() >= set(GENERATORS):
        raise InputError(Message("does not go with {key}", key="[shed]"), "building")
    try:
        tables, generator = (shed if "shed" in tables else building).expand(tables, notation)
    except InputError as error:
        raise InputError.together([error, *_beside_a_generator(tables, notation)]) from None
    return tables, notation, generator


def _beside_a_generator(tables: Tables, notation: Notation) -> Iterator[InputError]:
    """Yield the faults of the other tables, but for keys that the generator would have given."""
    faults = Faults()
    with faults.noted():
        validated(Document, without(tables, GENERATORS), notation)
    return (each for each in faults.found if each.cause != Message("is required"))


def _deduplicate(error: InputError) -> InputError:
    """Keep one error for each line that is not TOML, and only the first for each key."""
    unreadable = {each.line for each in error.errors if not (each.key or each.file)}
    kept: dict[object, InputError] = {}
    for each in error.errors:
        if each.file or not each.key:
            kept[each] = each
        elif each.line is None or each.line not in unreadable:
            kept.setdefault((each.key, each.unknown), each)
    return InputError.together(kept.values())


def _quantities(tables: Mapping[str, Any]) -> Iterator[str]:
    """Yield the quoted values that could be quantities, which names and titles are not."""
    waiting = [
        value
        for key, value in tables.items()
        if key not in ("project", "diaphragms", "forces", "member_list", "accept", "unsettled")
    ]
    while waiting:
        value = waiting.pop()
        if isinstance(value, str):
            yield value
        elif isinstance(value, list):
            waiting += value
        elif isinstance(value, dict):
            waiting += (each for key, each in value.items() if key not in _NAMES)
