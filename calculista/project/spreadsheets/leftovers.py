"""Whatever a project's spreadsheets hold and is not read is named here: sheets, rows and columns.

What looks like data gives a finding. The rest, such as a cover or a column of words, is listed.
"""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress

import pandas as pd

from calculista.findings import Finding, abridged
from calculista.language import InputError, Message
from calculista.project.spreadsheets.cells import (
    cell_text,
    fold,
    is_number,
    split_heading,
    unit_size,
)
from calculista.project.spreadsheets.layouts import LAYOUTS, find_layout, is_note
from calculista.project.spreadsheets.model import FORCES
from calculista.project.spreadsheets.sheets import Row, Sheet, UnreadSheet

_FINDINGS = {
    "unread_sheet": Message(
        "Sheets that seem to hold forces or members were not read: {names}. They are hidden, or "
        "their heading is not known, and what they hold may fail a member. Show them and head "
        "them like the others, or list under sheet the ones to read."
    ),
    "sheet_left_out": Message(
        "Sheets that seem to hold forces or members are not listed under sheet: {names}. Nothing "
        "in them is checked. Add them to the list if they belong to this project."
    ),
    "row_above_heading": Message(
        "Rows of data above the heading were not read: {names}. What they hold may fail a "
        "member. Move the heading above them, or delete them."
    ),
    "unread_column": Message(
        "Columns that seem to hold forces or other values were not read: {names}. They may fail "
        'a member. Give each a known heading, such as Mx, or head it "note".'
    ),
    "split_number": Message(
        "A decimal comma seems to have split a number in two, and pushed the last value into the "
        "notes: {names}. The values in those rows would then be wrong. Separate the cells by "
        "semicolons, or write the decimals with a point."
    ),
    "ambiguous_number": Message(
        "These forces were read as decimals, and would be a thousand times greater if the point "
        "separates thousands: {names}. Write them with no mark, or with a fourth decimal."
    ),
    "force_unit_unused": Message(
        "These tables state their own units, so force_unit has no effect on them: {names}. "
        "If the forces are in that unit, they were misread. Mend the heading or the key."
    ),
    "listed_values_dropped": Message(
        "The project file replaces a whole table of a listed member, and so drops these values of "
        "the list: {names}. The member is checked without them. Give all of them in one place."
    ),
    "listed_forces_replaced": Message(
        "The project file states other forces than the list of members does: {names}. Those of "
        "the list are not checked. Keep them in one place."
    ),
}
_LISTS = {
    "sheets": Message("Sheets that were not read, as they hold no forces or members: {names}."),
    "columns": Message("Columns that were not read: {names}."),
    "totals": Message("Rows of totals that were not read as members: {names}."),
    "keys": Message("Values of the list of members that the project file replaces: {names}."),
}
_QUANTITY = re.compile(r"(?:\w{1,6} ?= ?)?\W{0,3}[0-9][0-9., ]*([^\W\d].{0,12})")
_THOUSANDS = re.compile(r"[+-]?([1-9]|1[0-9])\.[0-9]{3}")  # From 1.000 to 19.999.
_SECTION = re.compile(r"(?i)(W|HP|C?V?S|VSM|PS|2?L|Ue?|I|T) ?[0-9][0-9.,/\" ]*x ?[0-9].*")
_VENDORS_FORCES = re.compile(r"elementforces(frame|beam|column|brace)")
# These columns of SAP2000 and ETABS only repeat, for the mesh, what the others say.
_MESH_TITLES = ("frameelem", "elemstation", "element", "location")


class Leftovers:
    """A record of what the readers of one project leave unread."""

    def __init__(self) -> None:
        self._names: defaultdict[str, dict[str, None]] = defaultdict(dict)
        self._read: list[Sheet] = []
        self._unread: list[UnreadSheet] = []

    def add(self, kind: str, name: str) -> None:
        """Record a name under a finding's code, or under a key of `_LISTS`."""
        self._names[kind][name] = None

    def add_sheets(self, read: Sequence[Sheet], unread: Sequence[UnreadSheet]) -> None:
        """Record which sheets one reader takes. Another reader may yet take the rest."""
        self._read += read
        self._unread += unread

    def add_columns(self, sheet: Sheet, cells: pd.DataFrame, used: Collection[int]) -> None:
        """Record the columns of a table that are not `used`, unless they are headed as notes."""
        for line, text in _doubtful_thousands(sheet, used):
            self.add("ambiguous_number", f"{sheet.place}:{line} ({text})")
        for n in (n for n in range(sheet.width) if n not in used):
            title = split_heading(sheet.heading[n])[0]
            if fold(title) in _MESH_TITLES:
                continue
            if not (texts := [*filter(None, map(cell_text, cells[n].dropna().unique()))]):
                continue
            if n > max(used) and any(map(is_number, texts)):
                for line in sheet.split_numbers(n):
                    self.add("split_number", f"{sheet.place}:{line}")
            if not is_note(title):
                counts_rows = not title and n < min(used) and all(map(str.isdigit, texts))
                doubtful = not counts_rows and _may_hold_forces(sheet, n, texts)
                name = f"{sheet.place}: {title or f'#{n + 1}'}"
                self.add("unread_column" if doubtful else "columns", name)

    def conclude(self, members: Collection[str]) -> tuple[list[Finding], list[Message]]:
        """Return the findings and the plain lists, once all is read and the `members` are known."""
        known = set(map(_series, members))
        taken = {sheet.place for sheet in self._read}
        for other in (other for other in self._unread if other.place not in taken):
            if other.is_table or self._holds_data(other.rows, known):
                self.add("sheet_left_out" if other.by_choice else "unread_sheet", other.place)
            elif other.rows:
                self.add("sheets", other.place)
        for sheet in self._read:
            for line, row in sheet.above:
                if _names_a_member(row, known) or _fits(row, sheet):
                    self.add("row_above_heading", f"{sheet.place}:{line}")
        findings = [
            Finding(code, tuple(self._names[code]), message)
            for code, message in self._worded(_FINDINGS)
        ]
        return findings, [message for _, message in self._worded(_LISTS)]

    def _worded(self, sentences: dict[str, Message]) -> Iterator[tuple[str, Message]]:
        for kind, sentence in sentences.items():
            if names := abridged([*self._names[kind]]):
                yield kind, Message(sentence.template, names=names)

    def _holds_data(self, rows: Sequence[Row], members: Collection[str]) -> bool:
        """Return whether a sheet with no known heading seems to hold forces or members."""
        title = fold("".join(map(cell_text, rows[0]))) if rows else ""
        if title.startswith("table:"):  # SAP2000 and ETABS say what each of their tables is.
            return bool(_VENDORS_FORCES.search(title))
        return any(
            _names_a_member(row, members)
            or any(_fits(row, sheet) for sheet in self._read)
            or sum(_is_force_title(split_heading(cell)[0]) for cell in row) > 1
            or any(_is_force_unit(split_heading(cell)[1]) for cell in row)
            or any(_SECTION.fullmatch(cell_text(cell)) for cell in row)
            for row in rows
        )


def _doubtful_thousands(sheet: Sheet, used: Collection[int]) -> list[tuple[int, str]]:
    """Return the forces such as -1.850 among a table's first rows, if it pads no other number."""
    columns = [n for n in used if _is_force_title(split_heading(sheet.heading[n])[0])]
    cells = [(line, row[n]) for line, row in sheet.sample for n in columns if n < len(row)]
    texts = [(line, cell.strip()) for line, cell in cells if isinstance(cell, str)]
    long = [(line, text) for line, text in texts if re.search(r"\.[0-9]{3}", text)]
    short = any(re.fullmatch(r"[+-]?(?=.*[1-9])[0-9]+(\.[0-9]{1,2})?", t) for _, t in texts)
    padded = any(text.endswith("0") for _, text in long)
    if not (short and padded and all(_THOUSANDS.fullmatch(text) for _, text in long)):
        return []
    mark = sheet.decimal_mark(cell for _, row in sheet.sample for cell in row)
    return long if mark == "." else []


def _may_hold_forces(sheet: Sheet, column: int, texts: Sequence[str]) -> bool:
    """Return whether a column has units of force, or numbers that nothing explains."""
    title, unit = split_heading(sheet.heading[column])
    if _is_force_unit(unit) or any(map(_is_force, texts)):
        return True
    # SAP2000 and ETABS must give all six forces, so their other numbers are something else.
    complete = (layout := find_layout(sheet.heading)) and layout.required
    explained = title and (unit or complete) and not _is_force_title(title)
    return not explained and any(map(is_number, texts))


def _series(name: str) -> str:
    """Return a name less its numbers, so that P1 and P12 are alike. A bare number is kept."""
    return name if is_number(name) else re.sub("[0-9]+", "#", name.casefold())


def _names_a_member(row: Row, members: Collection[str]) -> bool:
    """Return whether a row begins with a name of one of those series, and gives it a number."""
    cells = [text for text in map(cell_text, row) if text]
    for n, text in enumerate(cells[:3]):
        # A bare number may be anything, so it names a member only at the start of a longer row.
        named = not is_number(text) or (n == 0 and len(cells) > 2)
        if named and (_series(text) in members or _series(text.split("/")[0]) in members):
            return any(is_number(cell) or _is_force(cell) for cell in cells[n + 1 :])
    return False


def _fits(row: Row, sheet: Sheet) -> bool:
    """Return whether a row of three cells or more has numbers where a table's own rows do."""
    pattern, numeric = _pattern(row), sheet.number_columns
    if len(pattern) < 3 or not any(pattern):
        return False
    shared = sum(is_number(row[n]) for n in numeric if n < len(row))
    if shared >= max(2, len(numeric) / 2):
        return True
    return any(pattern == _pattern(own) for _, own in sheet.sample[:5])


def _pattern(row: Row) -> list[bool]:
    """Return, for each cell of a row that is not empty, whether it is a number."""
    return [is_number(cell) for cell in row if cell_text(cell)]


def _is_force(cell: object) -> bool:
    found = _QUANTITY.fullmatch(cell_text(cell))
    return bool(found and _is_force_unit(found[1]))


def _is_force_unit(unit: str) -> bool:
    for like in ("kN", "kN·m") if unit else ():
        with suppress(InputError):
            return bool(unit_size(unit, like))
    return False


def _is_force_title(title: str) -> bool:
    """Return whether a heading is a force's in some layout, even as a copy or a design value."""
    bare = re.sub(r"[,.]?s?d$|\.[0-9]$", "", fold(title))
    return any(layout.role(bare) in FORCES for layout in LAYOUTS)
