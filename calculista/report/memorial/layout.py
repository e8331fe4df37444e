"""Small helps for fitting text and tables to a page."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import zip_longest

from markupsafe import Markup

from calculista.engine import Rule
from calculista.language import Language, Message
from calculista.report.sheet import Datum
from calculista.report.tables import Cell, Table
from calculista.report.typeset import text_width

_LONGEST_WORD = 18
_HALF_A_PAGE = 30.0  # in the em of a dense table


def in_two_columns(data: Sequence[Datum]) -> Iterator[tuple[Datum | Message | None, ...]]:
    """Data under their sources, to be read down one column and then down the other."""
    by_source: defaultdict[Message, list[Datum]] = defaultdict(list)
    for datum in data:
        by_source[datum.heading].append(datum)
    entries: list[Datum | Message] = []
    for source, each in by_source.items():
        entries += (source, *each)
    half = (len(entries) + 1) // 2
    half += isinstance(entries[half - 1], Message)
    left, right = entries[:half], entries[half:]
    if right and isinstance(right[0], Datum):
        right.insert(0, right[0].heading)
    return zip_longest(left, right)


def fits_folded(table: Table, language: Language) -> bool:
    columns = zip(*table.rows, strict=True)
    widths = (max(text_width(_plain(cell, language)) for cell in each) for each in columns)
    return sum(max(width, 2.5) + 0.6 for width in widths) <= _HALF_A_PAGE


def folded(table: Table, block: int) -> Table:
    blank = [""] * len(table.columns)
    rows = [
        (*left, *right)
        for start in range(0, len(table.rows), 2 * block)
        for pair in [table.rows[start : start + 2 * block]]
        for left, right in zip_longest(pair[:block], pair[block:], fillvalue=blank)
    ]
    return Table([*table.columns] * 2, rows)


def cited(rule: Rule, language: Language) -> str:
    """Broken at its commas, and not between "Table" and its number."""
    parts = rule.citation.text(language).split(", ")
    return ", ".join(part if len(part) > 11 else part.replace(" ", "\xa0") for part in parts)


def unbroken(cell: Cell, language: Language) -> bool:
    """Whether it holds a word so long that its column must be allowed to break it."""
    return max(map(len, _plain(cell, language).split()), default=0) > _LONGEST_WORD


def shortened(text: str, width_em: float) -> str:
    text = " ".join(text.split())
    if text_width(text) <= width_em:
        return text
    fitting = max(n for n in range(min(len(text), 400)) if text_width(text[:n]) < width_em - 1)
    return text[:fitting].rstrip() + "…"


def css_string(text: Cell, language: Language) -> Markup:
    """Any text, as one string of a style sheet."""
    escaped = (c if c.isalnum() or c == " " else f"\\{ord(c):06x} " for c in _plain(text, language))
    return Markup(f'"{"".join(escaped)}"')


def _plain(cell: Cell, language: Language) -> str:
    return cell.text(language) if isinstance(cell, Message) else cell
