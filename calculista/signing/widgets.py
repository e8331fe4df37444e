"""Finds where signatures show on a PDF's pages. PDF calls the visible part of a field a widget."""

from collections.abc import Iterator
from typing import Any

from pyhanko.pdf_utils.reader import PdfFileReader

from calculista.report.pdf.attachments import StampBox
from calculista.signing.reading import tree_leaves

_INHERITED = ("/Resources", "/MediaBox", "/CropBox", "/Rotate")
_BOX_TOLERANCE = 1.0  # Signing programs round their boxes to a whole point.


def list_pages(reader: PdfFileReader) -> list[Any]:
    """Return the page objects of a PDF, in order."""
    return list(tree_leaves(reader.root["/Pages"]))


def page_entries(page: Any) -> dict[str, Any]:
    """Return a page's own entries together with those that it inherits."""
    entries = dict(page.items())
    node, seen = page, set()
    while "/Parent" in node and id(node) not in seen:
        seen.add(id(node))
        node = node["/Parent"]
        entries = {key: node[key] for key in _INHERITED if key in node} | entries
    return entries


def list_annotations(page: Any) -> list[Any]:
    """Return a page's annotations, such as links and widgets."""
    return [reference.get_object() for reference in page["/Annots"]] if "/Annots" in page else []


def is_widget(annotation: Any) -> bool:
    """Return whether an annotation is the visible part of a form field."""
    return bool("/Subtype" in annotation and annotation["/Subtype"] == "/Widget")


def field_of(widget: Any) -> Any:
    """Return the field that a widget shows. One object is often both."""
    return widget if "/T" in widget or "/Parent" not in widget else widget["/Parent"]


def list_widgets(reader: PdfFileReader) -> Iterator[tuple[Any, StampBox | None]]:
    """Yield the field of each widget, with the box that it takes, or None if it is invisible."""
    for number, page in enumerate(list_pages(reader)):
        for widget in filter(is_widget, list_annotations(page)):
            x0, y0, x1, y1 = (float(edge.get_object()) for edge in widget["/Rect"])
            box = (min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1))
            room = StampBox(page=number, box=box) if x0 != x1 and y0 != y1 else None
            yield field_of(widget), room


def pages_with_unsigned_fields(reader: PdfFileReader) -> set[int]:
    """Return the pages, from 1, that show a field which no person signed.

    A time stamp counts as such a field, since anyone can get one.
    """
    signed = [item.sig_field for item in reader.embedded_regular_signatures]
    shown = ((field, room) for field, room in list_widgets(reader) if room)
    return {room.page + 1 for field, room in shown if not any(field is item for item in signed)}


def within(inner: StampBox, outer: StampBox) -> bool:
    """Return whether one box lies inside another, on the same page."""
    gaps = [a - b for a, b in zip(inner.box, outer.box, strict=True)]
    return inner.page == outer.page and min(gaps[0], gaps[1], -gaps[2], -gaps[3]) >= -_BOX_TOLERANCE


def overlap(one: StampBox, other: StampBox) -> bool:
    """Return whether two boxes share more than an edge, on the same page."""
    a, b = one.box, other.box
    shared = (min(a[k + 2], b[k + 2]) - max(a[k], b[k]) for k in (0, 1))
    return one.page == other.page and min(shared) > _BOX_TOLERANCE
