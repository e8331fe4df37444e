"""A table of HTML becomes one of Typst's grids here."""

from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple
from xml.etree.ElementTree import Element

from calculista.report.pdf.typst.nodes import Content, Node, Options, Space, in_font
from calculista.report.pdf.typst.styles import Style
from calculista.report.pdf.typst.text import measure, typed

_LONG_CELL = 200  # characters, above which a cell's row may be split between pages
_SPARE_BEFORE = {"left": 0.0, "center": 0.5, "right": 1.0}
VERTICAL = {"top": "top", "middle": "horizon", "bottom": "bottom"}


class _Cell(NamedTuple):
    element: Element
    column: int
    colspan: int
    rowspan: int


def translate_table(
    table: Element,
    styles: Mapping[Element, Style],
    space: Space,
    inside: Callable[[Element, Space], Content],
) -> Content:
    """Return a table as a grid as wide as the space. `inside` translates what a cell holds."""
    rows = list(_rows(table))
    count = max((cell.column + cell.colspan for _, _, cells in rows for cell in cells), default=0)
    if not count:
        return []
    widths = _widths(table, [cells for _, _, cells in rows], count, styles, space.width)
    font = styles[table].font
    grid = Node("grid", {"columns": widths})
    free = [0] * count  # For each column, the rows that a cell from above still takes.
    for number, (group, row, cells) in enumerate(rows):
        nodes: Content = [] if any(free) else _as_one_cell(cells, widths, styles, styles[row], font)
        is_long = any(sum(map(len, cell.itertext())) > _LONG_CELL for cell in row)
        starts = {cell.column: cell for cell in cells}
        for column in () if nodes else range(count):
            if cell := starts.get(column):
                style, end = styles[cell.element], column + cell.colspan
                width = sum(widths[column:end]) - style.inset["left"] - style.inset["right"]
                options = _options(cell, style, styles[row].fill) | {"breakable": is_long}
                nodes.append(Node("cell", options, inside(cell.element, Space(width, font))))
                free[column:end] = [cell.rowspan] * cell.colspan
            elif not free[column]:
                nodes.append(Node("cell"))
        free = [max(0, each - 1) for each in free]
        titles = cells and all(cell.element.tag == "th" and cell.rowspan == 1 for cell in cells)
        if not titles or any(free) or number == len(rows) - 1:
            grid.children += nodes
        elif group.tag == "thead":  # It is repeated on every page.
            grid.children.append(Node("header", {"level": number + 1}, nodes))
        else:  # It stays with the row below.
            grid.children.append(Node("header", {"level": 100, "repeat": False}, nodes))
    return in_font([grid], font, space.font)


def _as_one_cell(
    cells: list[_Cell],
    widths: list[float],
    styles: Mapping[Element, Style],
    row: Style,
    font: Options,
) -> Content:
    """Return a row of short, plain texts as one line with gaps, or nothing for any other row.

    Most rows are such, and Typst spends as much time and memory on a cell as on this whole line.
    """
    if len(cells) != len(widths):
        return []
    first = styles[cells[0].element]
    line: Content = []
    gap = 0.0
    for cell, width in zip(cells, widths, strict=True):
        element, style = cell.element, styles[cell.element]
        if (
            len(element)
            or "id" in element.attrib
            or cell.rowspan > 1
            or style.before
            or style.after
        ):
            return []
        text = typed(element.text or "", style, width).strip(" ")
        spare = width - style.inset["left"] - style.inset["right"] - measure(text, style)
        if spare < 0 or "\n" in text or _look(style) != _look(first):
            return []
        before = style.inset["left"] + spare * _SPARE_BEFORE[style.alignment]
        line += [Node("gap", {"width": round(gap + before, 1)}), text]
        gap = style.inset["left"] + spare + style.inset["right"] - before
    # The line is given room beyond its right edge, so that round-off cannot break it.
    inset = first.inset | {"left": 0.0, "right": -10.0}
    options = _options(cells[0], first, row.fill) | {"colspan": len(widths), "inset": inset}
    return [Node("cell", options | {"align": ["left"]}, in_font(line, first.font, font))]


def _look(style: Style) -> tuple[object, ...]:
    """Return what must be alike in the cells of a row for one cell to stand for them all."""
    sideways = "left" in style.borders or "right" in style.borders
    borders = object() if sideways else style.borders
    return style.font, style.fill, borders, style.inset["top"], style.inset["bottom"]


def _rows(table: Element) -> Iterator[tuple[Element, Element, list[_Cell]]]:
    """Yield each row with its group, and its cells in the columns that they take."""
    for group in (table, *table):
        rows = group.findall("tr")
        taken: set[tuple[int, int]] = set()
        for number, row in enumerate(rows):
            cells, column = [], 0
            for element in (each for each in row if each.tag in ("td", "th")):
                while (number, column) in taken:
                    column += 1
                across = _span(element, "colspan", 100)
                across = next((n for n in range(across) if (number, column + n) in taken), across)
                down = _span(element, "rowspan", len(rows) - number)
                taken |= {(number + y, column + x) for y in range(1, down) for x in range(across)}
                cells.append(_Cell(element, column, across, down))
                column += across
            yield group, row, cells


def _span(element: Element, name: str, most: int) -> int:
    stated = element.get(name, "")
    return max(1, min(int(stated), most)) if stated.isdecimal() else 1


def _widths(
    table: Element,
    rows: list[list[_Cell]],
    count: int,
    styles: Mapping[Element, Style],
    width: float,
) -> list[float]:
    """Share the width: first as the columns or the first row state it, then by what cells hold."""
    stated = [0.0] * count
    first = [(cell.column, cell.element) for cell in rows[0] if cell.colspan == 1]
    for column, element in (*first, *enumerate(table.findall("colgroup/col")[:count])):
        stated[column] = styles[element].length("width", width) or stated[column]
    wishes = [float(not each) for each in stated]
    if styles[table]["table-layout"] != "fixed":
        for cell in (cell for cells in rows for cell in cells):
            if cell.colspan == 1 and not stated[cell.column]:
                style = styles[cell.element]
                longest = max((measure(each, style) for each in cell.element.itertext()), default=0)
                wish = min(longest, width / 2) + style.inset["left"] + style.inset["right"]
                wishes[cell.column] = max(wishes[cell.column], wish)
    rest = max(0.0, width - sum(stated)) / (sum(wishes) or 1)
    shares = [given or rest * wish for given, wish in zip(stated, wishes, strict=True)]
    return [round(width * share / sum(shares), 2) for share in shares]


def _options(cell: _Cell, style: Style, row_fill: str) -> Options:
    options: Options = {
        "inset": style.inset,
        "align": [style.alignment, VERTICAL.get(style["vertical-align"], "top")],
        "breakable": False,
    }
    wanted = {"stroke": style.borders, "fill": style.fill or row_fill}
    spans = {"colspan": cell.colspan, "rowspan": cell.rowspan}
    options |= {name: value for name, value in wanted.items() if value}
    return options | {name: span for name, span in spans.items() if span > 1}
