"""Members are read from a table with a row for each, and a column for each of their keys."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

from calculista.language import Faults, InputError, Message, unknown
from calculista.project.files import Sources
from calculista.project.limits import ENTRIES
from calculista.project.quantities import Notation
from calculista.project.schema.document import Document
from calculista.project.schema.fields import Table, validated
from calculista.project.schema.members import Bars, Holes, Laced, MemberEntry
from calculista.project.spreadsheets.cases import match_case
from calculista.project.spreadsheets.cells import (
    cell_digits,
    cell_name,
    cell_number,
    cell_text,
    fold,
    split_heading,
)
from calculista.project.spreadsheets.entries import TableFile
from calculista.project.spreadsheets.finding import find_sheets
from calculista.project.spreadsheets.layouts import (
    MEMBER_TITLES,
    NOTE_TITLES,
    find_layout,
    roles_by_title,
)
from calculista.project.spreadsheets.leftovers import Leftovers
from calculista.project.spreadsheets.model import FORCES
from calculista.project.spreadsheets.sheets import Row, Sheet

_TITLES = roles_by_title(
    {
        "member": MEMBER_TITLES,
        "note": NOTE_TITLES,
        "section": "perfil, seção",
        "steel": "aço",
        "length": "L, comprimento",
        "group": "grupo",
        "type": "tipo",
        "nodes": "nós",
    }
)
_NAMES = ("group", "section", "steel", "nodes", "hinges")
_TOTALS = {*map(fold, ("total", "totais", "total geral", "subtotal", "soma", "sum"))}
_ANSWERS = roles_by_title({"true": "true, yes, sim, verdadeiro", "false": "false, no, não, falso"})
_NO_HEADING = Message("has no heading of a list of members, such as member, section, length")


@dataclass(frozen=True)
class MemberList:
    """A project's members, with the row on which each one from a spreadsheet is written."""

    entries: Mapping[str, MemberEntry]  # all the project's members
    rows: Mapping[str, tuple[Sheet, int]]  # The sheet and row of each member from a spreadsheet.
    own: Mapping[str, MemberEntry]  # What the project file itself states for those members.

    def materials(self) -> Iterator[str]:
        """Yield the names of the sections and steels of the members, and of their lacing."""
        for entry in self.entries.values():
            for part in (entry, *([entry.laced.bars] if entry.laced else ())):
                yield from (name for name in (part.section, part.steel) if isinstance(name, str))

    def placed(self, error: InputError) -> InputError:
        """Return an error about a listed member moved to its row, and any other error as it is."""
        table, *parts = error.key.split(".")
        for count in range(len(parts), 0, -1) if table == "members" and not error.file else ():
            name, key = ".".join(parts[:count]), parts[count:]
            in_project = name in self.own and self.own[name].model_fields_set & set(key[:1])
            if name in self.rows and not in_project:
                sheet, line = self.rows[name]
                return sheet.error(error.cause, line, ".".join(key))
        return error


def member_list(
    stated: TableFile,
    document: Document,
    notation: Notation,
    sources: Sources,
    faults: Faults,
    leftovers: Leftovers,
) -> MemberList:
    """Read the listed members. The project's own entries add members, and override their keys."""
    own = document.members
    entries, rows = dict[str, MemberEntry](), dict[str, tuple[Sheet, int]]()
    sheets, unread = find_sheets(stated, sources, _is_heading, _NO_HEADING)
    leftovers.add_sheets(sheets, unread)
    for sheet in sheets:
        for line, name, entry in _entries(sheet, stated.decimal, notation, faults, leftovers):
            if name in rows:
                cause = Message('"{name}" is listed twice', name=name)
                faults.found.append(sheet.error(cause, line))
            entries[name], rows[name] = entry, (sheet, line)
    entries = dict(zip(entries, _respelt(list(entries.values()), document), strict=True))
    for name, entry in own.items():
        for kind, key in _overridden(entries[name], entry) if name in rows else ():
            leftovers.add(kind, f"{name}.{key}")
        entries[name] = entries[name].model_copy(update=entry.stated()) if name in rows else entry
    return MemberList(entries, rows, own)


def _overridden(listed: MemberEntry, own: MemberEntry) -> Iterator[tuple[str, str]]:
    """Yield each key of the list that the project file overrides, after its kind of leftover."""
    given = own.stated()
    for key, old in listed.stated().items():
        if (new := given.get(key, old)) == old:
            continue
        if not (isinstance(old, Table) and isinstance(new, Table)):
            yield "keys", key
            continue
        for part, value in old.stated().items():
            if value and part not in new.stated():
                yield "listed_values_dropped", f"{key}.{part}"
            elif value and value != new.stated()[part]:
                yield "listed_forces_replaced" if key == "forces" else "keys", f"{key}.{part}"


def _respelt(entries: Sequence[MemberEntry], document: Document) -> Iterator[MemberEntry]:
    """Yield the entries with their groups and nodes in the letter case of the project."""
    groups = match_case(document.groups, [entry.group or "" for entry in entries])
    nodes = iter(match_case(document.nodes, [n for entry in entries for n in entry.nodes or ()]))
    for entry, group in zip(entries, groups, strict=True):
        spelt = {"group": group, "nodes": [next(nodes) for _ in entry.nodes or ()]}
        changed = {k: v for k, v in spelt.items() if v and v != getattr(entry, k)}
        yield entry.model_copy(update=changed) if changed else entry


def column_key(heading: object) -> str:
    """Return the member's key that a column's heading stands for, or else an empty text."""
    return _keys(*_paths()).get(fold(split_heading(heading)[0]), "")


def is_plain_list(row: Row) -> bool:
    """Return whether a row heads a list of members, and has no title that such a list lacks."""
    return _is_heading(row) and all(column_key(cell) for cell in row if cell_text(cell))


def _is_heading(row: Row) -> bool:
    keys = set(map(column_key, row)) - {""}
    return "member" in keys and len(keys) > 1 and not find_layout(row)


def _entries(
    sheet: Sheet, decimal: str, project: Notation, faults: Faults, leftovers: Leftovers
) -> Iterator[tuple[int, str, MemberEntry]]:
    columns, named = _columns(sheet), list(map(column_key, sheet.heading)).index("member")
    del columns[named]
    last, units = sheet.units_row(list(columns))
    if units[named]:  # A row of words that has a name is a member.
        last, units = sheet.line, [""] * len(units)
    columns = {n: (path, unit or units[n]) for n, (path, unit) in columns.items()}
    cells = replace(sheet, most_rows=ENTRIES["members"]).cells(last, (), "")
    if cells.empty:
        raise sheet.error(Message("the table has no rows"), sheet.line)
    leftovers.add_columns(sheet, cells, [named, *columns])
    rows = cells.to_numpy(object)
    numeric = [n for n, (path, _) in columns.items() if path.split(".")[-1] not in _NAMES]
    worded = [n for n in columns if n not in numeric]
    # A cell may hold a unit, or several positions.
    words = (
        word for cell in rows[:, numeric].ravel() if isinstance(cell, str) for word in _words(cell)
    )
    mark = decimal or sheet.decimal_mark(words)
    notation = replace(project, decimal=mark, uses_points=False)
    read: dict[tuple[str, ...], MemberEntry] = {}  # Most rows differ in their names alone.
    for line, row in zip(cells.index.tolist(), rows.tolist(), strict=True):
        if fold(cell_text(row[named])) in _TOTALS and not any(cell_text(row[n]) for n in worded):
            leftovers.add("totals", f"{sheet.place}:{line}")
            continue
        own, alike = Faults(), tuple(repr(row[n]) for n in columns)
        with own.noted("member"):
            name = cell_name(row[named])
        if alike not in read:
            with own.noted():
                read[alike] = _entry(row, columns, notation)
        if not own.found:
            yield line, name, read[alike]
        faults.found += (
            sheet.error(e.cause, line, e.key.removeprefix("forces.")) for e in own.found
        )
        if faults.full:
            break


def _entry(row: Row, columns: Mapping[int, tuple[str, str]], notation: Notation) -> MemberEntry:
    faults, tables = Faults(), dict[str, Any]()
    for n, (path, unit) in columns.items():
        # An empty cell leaves its key to the group, but a force has no default.
        if cell_text(row[n]) or path.startswith("forces."):
            with faults.noted(path):
                _put(tables, path, _value(row[n], path, unit, notation.decimal))
    with faults.noted():
        entry = validated(MemberEntry, tables, notation)
    faults.raise_any()
    return entry


def _columns(sheet: Sheet) -> dict[int, tuple[str, str]]:
    """Return the key and the unit of each column, by its position."""
    columns, errors = dict[int, tuple[str, str]](), list[InputError]()
    for n, (title, unit) in enumerate(map(split_heading, sheet.heading)):
        path = column_key(title)
        if title and not path:
            errors.append(unknown(Message("unknown column"), title, [*_paths(), *FORCES, "note"]))
        elif path in (other for other, _ in columns.values()):
            errors.append(InputError(Message("the column is given twice"), title))
        elif path not in ("", "note"):
            columns[n] = path, unit
    if errors:
        raise InputError.together(error.but(file=sheet.place, line=sheet.line) for error in errors)
    return columns


def _put(tables: dict[str, Any], path: str, value: object) -> None:
    *parents, key = path.split(".")
    for parent in parents:
        tables = tables.setdefault(parent, {})
        if not isinstance(tables, dict):
            break
    if not isinstance(tables, dict) or key in tables:
        raise InputError(Message("give either positions or a spacing"))
    tables[key] = value


def _value(cell: object, path: str, unit: str, mark: str) -> object:
    """Return what a project file would have under that key."""
    key, text = path.split(".")[-1], cell_text(cell)
    if key in ("nodes", "hinges"):
        return re.split(r" ?[;,] ?| ", text)
    if key in _NAMES:
        return cell_name(cell)
    if key in ("top", "bottom"):
        positions: Sequence[object] = _words(text) if isinstance(cell, str) else [cell]
        if text[:1].isalpha():
            return text.casefold()
        return [_quantity(each, unit, mark) for each in positions]
    if fold(text) in _ANSWERS:
        return _ANSWERS[fold(text)] == "true"
    return (
        text
        if isinstance(cell, str) and text and not cell_digits(cell)
        else _quantity(cell, unit, mark)
    )


def _quantity(cell: object, unit: str, mark: str) -> object:
    number = cell_number(cell, mark)
    if unit:
        return f"{number:.16e} {unit}"
    return int(number) if number.is_integer() else number


def _words(text: str) -> list[str]:
    return re.split(r" ?; ?| ", cell_text(text))


def _paths() -> list[str]:
    """Return the dotted keys of a member that a column may hold."""
    nested = {
        "holes": Holes.known_keys(),
        "laced": {*Laced.known_keys()} - {"bars"},
        "laced.bars": {*Bars.known_keys()} - {"holes"},
        "braces": ("top", "bottom", "top.every", "bottom.every"),
    }
    plain = [k for k in MemberEntry.known_keys() if k not in (*nested, "forces", "concentrated")]
    return [*plain, *(f"{table}.{key}" for table, keys in nested.items() for key in sorted(keys))]


@cache
def _keys(*paths: str) -> dict[str, str]:
    """Return the key that each folded heading stands for."""
    return {fold(k): k for k in paths} | {fold(k): f"forces.{k}" for k in FORCES} | _TITLES
