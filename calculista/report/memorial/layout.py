"""Text and tables are fitted to the page here, from the font's own measures.

Left to a renderer, a table with too much in it grows past the margin, and finding that out is a
good part of the time that a PDF takes.
"""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby, zip_longest

import numpy as np
from markupsafe import Markup

from calculista.engine import Rule
from calculista.engine.arithmetic import Values
from calculista.language import Language, Message
from calculista.report.equations.sheet import Datum
from calculista.report.equations.working import Working
from calculista.report.text.tables import Cell, Column, Table
from calculista.report.typeset import text_width


def by_source(data: Sequence[Datum]) -> dict[Message, list[Datum]]:
    """Group a sheet's data under the headings that say where they came from."""
    found: defaultdict[Message, list[Datum]] = defaultdict(list)
    for datum in data:
        found[datum.heading].append(datum)
    return found


def rows_by(table: Table, *columns: int) -> dict[tuple[Cell, ...], list[Sequence[Cell]]]:
    """Group a table's rows by their cells in some columns."""
    found: defaultdict[tuple[Cell, ...], list[Sequence[Cell]]] = defaultdict(list)
    for row in table.rows:
        found[tuple(row[column] for column in columns)].append(row)
    return found


def runs(workings: Sequence[Working]) -> list[list[Working]]:
    """Split a sheet's steps into runs that are worked out, and runs that are given by value."""
    return [list(run) for _, run in groupby(workings, lambda each: each.brief)]


def cited(rule: Rule, language: Language) -> str:
    """Write a rule's item so that it breaks at its commas, and not between "Table" and a number."""
    parts = rule.citation.text(language).split(", ")
    return ", ".join(part if len(part) > 11 else part.replace(" ", "\xa0") for part in parts)


def sentence(text: Message, language: Language) -> str:
    """Translate a message and capitalise its first letter."""
    words = text.text(language)
    return words[:1].upper() + words[1:]


def shortened(text: str, width_em: float) -> str:
    """Put a text on one line, and cut it with an ellipsis if it is wider than `width_em`."""
    text = " ".join(text.split())
    if text_width(text) <= width_em:
        return text
    fitting = max(n for n in range(min(len(text), 400)) if text_width(text[:n]) < width_em - 1)
    return text[:fitting].rstrip() + "…"


def css_string(text: Cell, language: Language) -> Markup:
    """Quote and escape any text as one string of a style sheet."""
    line = re.sub(r"[\x00-\x1f\x7f]", " ", plain(text, language))
    escaped = re.sub(r"[!-/:-@\[-`{-~]", lambda sign: f"\\{ord(sign[0]):06x} ", line)
    return Markup(f'"{escaped}"')


def plain(cell: Cell, language: Language) -> str:
    """Return a cell's text in the language."""
    return cell.text(language) if isinstance(cell, Message) else cell


# In the em of the table's own text, as memorial.css sets it.
_ROOM = {"": 58.3, "ranges": 64.1, "narrow": 35.0}
_PADDING, _AFTER_A_NUMBER, _BOLD = 1.05, 0.75, 1.09
_GUTTER = "\u2002"  # between the halves of a folded table
_SHORT = 8.2
_LONGEST_WORD = 12.0  # a longer one is broken


@dataclass(frozen=True)
class FittedTable:
    """A table with the width of each column settled."""

    table: Table
    shares: list[float]  # Each column's share of the width, in per cent.
    lines: int  # Roughly how many lines of text its rows take.


def fit_columns(table: Table, language: Language, classes: str, fold: int = 0) -> FittedTable:
    """Share the page's width among a table's columns.

    `classes` are the table's CSS classes. With `fold`, each block of so many rows has the next one
    beside it, if there is room.
    """
    room = _ROOM[next((name for name in classes.split() if name in _ROOM), "")]
    if fold and len(table.rows) > max(fold, 8):
        folded = _folded(table, fold)
        table = folded if _widths(folded, language)[0].sum() <= room else table
    widths, *wishes = _widths(table, language)
    for wished in wishes:
        share = np.clip((room - widths.sum()) / max((wished - widths).sum(), 1e-9), 0, 1)
        widths = widths + share * (wished - widths)
    shares = np.floor(1e4 * widths / widths.sum()) / 100
    taken = [[text_width(plain(cell, language)) for cell in row] for row in table.rows]
    lines = np.ceil(np.reshape(taken, (-1, len(shares))) / (room * shares / 100 - 0.9)).max(axis=1)
    return FittedTable(table, shares.tolist(), int(lines.sum()))


def _widths(table: Table, language: Language) -> Values:
    """Return three rows of column widths: those in which no word breaks, those in which no cell
    does, and those in which no title does either.
    """
    heavy = [status != "pass" for status in table.statuses] or [False] * len(table.rows)
    rows = [*zip(table.rows, heavy, strict=True), (table.total, True)]
    widths = []
    for i, column in enumerate(table.columns):
        title = plain(column.title, language).replace("_", "")
        word, whole = _measured(title + (f" ({column.unit})" if column.unit else ""), True)
        cells = {(plain(row[i], language), bold) for row, bold in rows if row}
        sizes = [_measured(*cell) for cell in cells]
        # A figure stays with its unit, and a short phrase in one piece.
        least = max([word, *(line if line <= _SHORT else part for part, line in sizes)])
        most = max([least, *(line for _, line in sizes)])
        widths.append((least, most, max(most, whole)))
    numbers = np.array([column.unit is not None for column in table.columns])
    padding = _PADDING + _AFTER_A_NUMBER * np.r_[False, numbers[:-1] & ~numbers[1:]]
    return np.asarray(np.transpose(widths) + padding)


def _measured(text: str, bold: bool) -> tuple[float, float]:
    """Return the width of a text's longest word, and that of the whole text."""
    weight = _BOLD if bold else 1
    word = weight * max(map(text_width, text.split()), default=0)
    return min(word, _LONGEST_WORD), weight * text_width(text)


def _folded(table: Table, block: int) -> Table:
    blank = [""] * len(table.columns)
    pairs = (
        table.rows[start : start + 2 * block] for start in range(0, len(table.rows), 2 * block)
    )
    rows = [
        (*left, _GUTTER, *right)
        for pair in pairs
        for left, right in zip_longest(pair[:block], pair[block:], fillvalue=blank)
    ]
    return Table([*table.columns, Column(""), *table.columns], rows)
