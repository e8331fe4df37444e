"""Reads a memorial: as text, and as the boxes of its printed pages."""

import html
import os
import re
from functools import cache

import pytest
from weasyprint.formatting_structure import boxes

import calculista
from calculista.report.memorial import render_html
from calculista.report.pdf.weasyprint import lay_out
from tests.building import EXAMPLES

LARGE = pytest.mark.skipif(not os.environ.get("CALCULISTA_LARGE"), reason="set CALCULISTA_LARGE=1")
_HAIR = 0.6  # CSS pixels


def every_example():
    """The sheds take minutes, so they run only with CALCULISTA_LARGE=1."""
    for path in sorted(EXAMPLES.rglob("*.toml")):
        name = path.relative_to(EXAMPLES).as_posix()
        yield pytest.param(name, marks=[LARGE] * ("[shed]" in path.read_text(encoding="utf-8")))


@cache
def small_shed():
    """The starter with two unequal bays, and few combinations."""
    changes = {"shed.bay": [5, 6], "shed.bays": 2, "groups.purlins.Ly": "2 m"}
    changes["combinations"] = {
        "U1": {"G": 1.4, "Q": 1.5},
        "U2": {"G": 1, "W90(+0.2)": 1.4},
        "U3": {"G": 1, "W0(+0.2)": 1.4},
    }
    project = calculista.loads(calculista.starter("shed", "pt")).with_changes(changes)
    return calculista.check(project)


def text_of(page):
    page = re.sub(r"(?s)<style>.*?</style>|<script>.*?</script>", "", page)
    return " ".join(html.unescape(re.sub("<[^>]*>", " ", page)).split())


def section_of(page, title):
    """From a numbered heading to the next."""
    return page.partition(f"</span> {title}</h2>")[2].partition("<h2")[0]


def rows_of(part):
    rows = re.findall(r"(?s)<tr.*?</tr>", part)
    return [[text_of(cell) for cell in re.findall(r"(?s)<t[dh]\b.*?</t[dh]>", row)] for row in rows]


def printed(verification, language="pt", **options):
    return lay_out(render_html(verification, language, medium="print", **options))


def words_on(page):
    found = page._page_box.descendants()
    return " ".join(box.text.strip() for box in found if isinstance(box, boxes.TextBox))


def overflows(document):
    """Each thing that crosses a margin, or the side of its cell or of its column."""
    for number, page in enumerate(document.pages, 1):
        sheet = page._page_box
        for child in sheet.children:
            frame = _inside(child if isinstance(child, boxes.MarginBox) else sheet)
            yield from (f"page {number}: {each}" for each in _beyond(child, *frame))


def _inside(box):
    left, top = box.content_box_x(), box.content_box_y()
    return left, left + box.width, top + box.height


def _beyond(box, left, right, bottom):
    inked = isinstance(box, boxes.TextBox | boxes.ReplacedBox | boxes.TableBox)
    if inked and getattr(box, "text", "x").strip():
        start, foot = box.border_box_x(), box.border_box_y() + box.border_height()
        if start < left - _HAIR or start + box.border_width() > right + _HAIR or foot > bottom + 2:
            yield getattr(box, "text", box.element_tag)
    if isinstance(box, boxes.TableCellBox | boxes.InlineBlockBox):
        left = max(left, box.border_box_x())
        right = min(right, box.border_box_x() + box.border_width())
    for child in getattr(box, "children", ()):
        yield from _beyond(child, left, right, bottom)
