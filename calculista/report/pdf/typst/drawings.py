"""An inline SVG, whether a figure or an equation, becomes one of Typst's boxes here.

Typst keeps the outline of every letter in an SVG, which would take a long memorial's memory. So its
letters are taken out and set as ordinary text, each where the SVG has it.
"""

import re
from html import unescape
from itertools import pairwise
from xml.etree.ElementTree import Element

from calculista.report.pdf.typst.nodes import Content, Node
from calculista.report.pdf.typst.styles import Style
from calculista.report.pdf.typst.text import printable
from calculista.report.typeset.font import glyphs

# Level text, as `typeset.svg` and `Canvas` write it.
_LETTERS = re.compile(
    r'<text x="([-\d.]+)" y="([-\d.]+)"(?: dx="([-\d ]+)")? font-size="([\d.]+)"'
    r'(?: fill="(#[0-9a-f]+)")?( font-style="italic")?>([^<]*)</text>'
)


def translate_drawing(svg: Element, style: Style, width: float) -> Node:
    """Return an SVG as a box of that width."""
    left, top, across, down = map(float, svg.get("viewBox", "0 0 1 1").split())
    source = re.sub(r' aria-label="[^"]*"', "", svg.text or "")
    picture = _LETTERS.sub("", source)
    if "<text" in picture:  # Its letters stay together, to be read and searched in their order.
        picture, source = source, ""
    picture = picture.replace("currentColor", style.ink)
    scale = width / across
    options = {
        "width": round(width, 2),
        "height": round(scale * down, 2),
        "above": style.margin["top"],
        "below": style.margin["bottom"],
        "baseline": round(-style.length("vertical-align"), 2),
        "origin": round(-scale * top, 2),
    }
    is_empty = picture.count("<") == 2
    letters = _letters(source, left, scale)
    return Node("drawing", options, ["" if is_empty else printable(picture), *letters])


def _letters(source: str, left: float, scale: float) -> Content:
    """Return a drawing's letters as one line, with gaps that may also lead backwards."""
    line: Content = []
    reached = 0.0
    for x, y, dx, size, fill, italic, escaped in _LETTERS.findall(source):
        text = printable(unescape(escaped)).strip(" ")
        advances = [each.advance for each in glyphs(text, "italic" if italic else "regular")]
        shifts = {index: int(shift) for index, shift in enumerate(dx.split()) if int(shift)}
        font = {
            "size": round(scale * float(size), 2),
            "baseline": round(scale * float(y), 1),
            "style": "italic" if italic else "normal",
        } | ({"fill": fill} if fill else {})
        place = scale * (float(x) - left)
        for start, end in pairwise(sorted({0, *shifts, len(text)})):
            place += scale * shifts.get(start, 0)
            if gap := round(place - reached, 1):
                line.append(Node("gap", {"width": gap}))
            line.append(Node("text", font, [text[start:end]]))
            taken = round(scale * float(size), 2) * sum(advances[start:end])
            place, reached = place + taken, reached + gap + taken
    return line
