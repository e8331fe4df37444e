"""A page of HTML becomes a tree of Typst's elements here, by each element's style.

Nothing here knows a chapter or a class. An element that is not known keeps its text.
"""

from base64 import b64decode
from collections import Counter
from collections.abc import Iterator
from itertools import groupby
from typing import Any
from xml.etree.ElementTree import Element

import tinycss2

from calculista.report.pdf.attachments import STAMPS
from calculista.report.pdf.typst.drawings import translate_drawing
from calculista.report.pdf.typst.elements import parse
from calculista.report.pdf.typst.nodes import Content, Node, Options, Packer, Space, in_font
from calculista.report.pdf.typst.styles import SIDES, Cascade, Style, points
from calculista.report.pdf.typst.tables import VERTICAL, translate_table
from calculista.report.pdf.typst.text import printable_svg, typed
from calculista.report.typeset import FONT_FAMILY

_A4_WIDTH = 210 * 72 / 25.4
_BLOCKS = {"block", "list-item", "table", "flex", "grid"}
_NEW_PAGE = {"page", "always", "left", "right"}
_LINES_ON_A_PAGE = 50
_STARTS_A_LINE = {"tr", "p", "li", "br", "dt", "dd", "h1", "h2", "h3", "h4", "h5"}


def translate(page: str) -> tuple[dict[str, Any], dict[str, bytes]]:
    """Return the data that `document.typ` reads, and the pictures that it names, by file."""
    root = parse(page)
    translator, packer = _Translator(root), Packer()
    cascade = translator.cascade
    paper = cascade.root.child(cascade.pages[""].declared)
    width = _A4_WIDTH - paper.margin["left"] - paper.margin["right"]
    html = root.find("html")
    author = root.find(".//meta[@name='author']")
    document = {
        "title": _one_line(root.findtext(".//title", "")),
        "authors": [] if author is None else [_one_line(author.get("content", ""))],
        "language": "en" if html is None else html.get("lang", "en")[:2],
        "font": FONT_FAMILY,
        "margin": paper.margin,
        "body": packer.pack(Node("sequence", {}, translator.blocks(root, Space(width, {})))),
        "first-margins": packer.pack(translator.margin_boxes(paper, first=True)),
        "margins": packer.pack(translator.margin_boxes(paper, first=False)),
        "options": packer.options,
        "nodes": list(packer.nodes),
    }
    return document, translator.pictures


def _one_line(text: str) -> str:
    return "".join(each if each.isprintable() else " " for each in text)


class _Translator:
    def __init__(self, root: Element) -> None:
        self.cascade = Cascade(root)
        self.styles = self.cascade.styles
        self.pictures: dict[str, bytes] = {}
        self._drawings: dict[object, Node] = {}
        self._counters: Counter[str] = Counter()
        linked = {link.get("href", "")[1:] for link in root.iter("a")}
        ids = [(each.attrib["id"], each) for each in root.iterfind(".//*[@id]")]
        self._targets = {name: each for name, each in reversed(ids) if name in linked}
        self._after_space = True  # Whether a space at this point of the line would be dropped.

    def blocks(self, element: Element, space: Space) -> Content:
        """Return what an element holds as blocks, each run of text being one of them."""
        found: Content = []
        for are_blocks, parts in groupby(self._parts(element), self._is_block):
            if not are_blocks:
                lines = self._lines(element, list(parts), space)
                found += [Node("block", {"width": round(space.width, 2)}, lines)] if lines else []
                continue
            for part in parts:
                assert isinstance(part, Element)
                if found and isinstance(previous := found[-1], Node):
                    _precede(previous, self.styles[part])
                found += self._block(part, space)
        return found

    def margin_boxes(self, paper: Style, first: bool) -> Node:
        """Return the running heads and feet, of the first page or of the others."""
        pages, boxes = self.cascade.pages, Node("sequence")
        for name, declared in pages[""].boxes.items():
            edge, _, side = name.partition("-")
            style = paper.child(declared | (pages[":first"].boxes.get(name, {}) if first else {}))
            width = style.length("width") or _A4_WIDTH / 4
            content = self._generated(style, Element("page"), Space(width, {}))
            left, right = paper.margin["left"], _A4_WIDTH - paper.margin["right"] - width
            options = {
                "align": [side, "horizon"],
                "edge": [edge],
                "dx": {"left": left, "right": right}.get(side, (left + right) / 2),
                "width": width,
                "height": paper.margin[edge],
            }
            boxes.children += [Node("margin-box", options, content)] if content else []
        return boxes

    def _parts(self, element: Element) -> Iterator[Element | str]:
        if element.text:
            yield element.text
        for child in element:
            if self.styles[child]["display"] != "none":
                yield child
            if child.tail:
                yield child.tail

    def _is_block(self, part: Element | str) -> bool:
        return not isinstance(part, str) and self.styles[part]["display"] in _BLOCKS

    def _inside(self, element: Element, space: Space) -> Content:
        """Return what an element holds, whether that is blocks, text or a picture."""
        style = self.styles[element]
        if style["counter-increment"] not in ("", "none"):
            self._counters[style["counter-increment"]] += 1
        marks = self._marks(element)
        if element.tag in ("svg", "img"):
            return [*marks, self._picture(element, space.width, fills=True)]
        if style["display"] == "table":
            captions = (self._block(each, space) for each in element.findall("caption"))
            marks += [node for caption in captions for node in caption]
            parts = (each for group in element for each in (group, *group.findall("tr")))
            marks += [node for part in parts if part.tag != "caption" for node in self._marks(part)]
            return marks + translate_table(element, self.styles, space, self._inside)
        if any(map(self._is_block, element)):
            return marks + self.blocks(element, space)
        return marks + self._lines(element, list(self._parts(element)), space)

    def _marks(self, element: Element) -> Content:
        """Return what takes no room: the target of a link, a bookmark, the room for a stamp."""
        style, name = self.styles[element], element.get("id", "")
        marks: Content = []
        if self._targets.get(name) is element:
            marks.append(Node("anchor", {}, [name]))
        if name in STAMPS:
            marks.append(Node("room", {each: style.length(each) for each in ("width", "height")}))
        if style["bookmark-level"].isdecimal():
            title = _one_line(" ".join("".join(element.itertext()).split()))
            marks.append(Node("bookmark", {"level": int(style["bookmark-level"])}, [title]))
        return marks

    def _block(self, element: Element, space: Space) -> Content:
        """Return a block, or only its children if it adds nothing to them."""
        style = self.styles[element]
        margin, inset = style.margin, style.inset
        room = space.width - margin["left"] - margin["right"]
        padding = inset["left"] + inset["right"]
        stated = style.length("width", room)
        width = min(room, stated + padding) if stated else room
        content = self._inside(element, Space(width - padding, space.font))
        options = _box(style) | {"above": margin["top"], "below": margin["bottom"]}
        options["width"] = round(width, 2)
        if element.tag == "html":  # Its background is the paper's.
            options.pop("fill", None)
        if style["break-after"] == "avoid":
            options["sticky"] = True
        if style["break-inside"] == "avoid":
            options["breakable"] = False if _surely_fits(element) else None
        nested = _collapse_margins(options, content)
        if height := style.length("min-height") or style.length("height"):
            content = [Node("at-least", {"height": height}, content)]
        elif nested and options.keys() == {"above", "below", "width"} and width == space.width:
            nested[0].options["above"] = options["above"]
            nested[-1].options["below"] = options["below"]
            return _with_breaks(content, style)
        block = Node("block", options, content)
        if room != space.width:
            outer = {name: options.pop(name) for name in ("above", "below")}
            outer["inset"] = {"left": margin["left"], "right": margin["right"]}
            block = Node("block", outer | {"sticky": options.pop("sticky", False)}, [block])
        return _with_breaks([block], style)

    def _lines(self, parent: Element, parts: list[Element | str], space: Space) -> Content:
        """Return a run of text and inline elements, set in the parent's font and alignment."""
        style = self.styles[parent]
        if not style.before and not any(
            not isinstance(p, str) or p.strip(" \t\r\n") for p in parts
        ):
            return []
        self._after_space = True
        content = self._run(parent, parts, Space(space.width, style.font))
        if parent.tag == "a":
            content = self._linked(parent, content)
        content = in_font(content, style.font, space.font)
        if style.alignment == "left" or parent.tag in ("td", "th"):
            return content
        return [Node("align", {"align": [style.alignment]}, content)]

    def _run(self, parent: Element, parts: list[Element | str], space: Space) -> Content:
        style = self.styles[parent]
        found = self._generated(style.before, parent, space)
        if style["display"] == "list-item" and style["list-style"] != "none":
            found.append(Node("marker", {}, ["•"]))
        for part in parts:
            if not isinstance(part, str):
                found += self._inline(part, space)
                continue
            text = typed(part, style, space.width)
            if text := text.lstrip(" ") if self._after_space else text:
                found.append(text)
                self._after_space = text[-1] in " \n"
        return found + self._generated(style.after, parent, space)

    def _inline(self, element: Element, space: Space) -> Content:
        style = self.styles[element]
        if element.tag == "br":
            self._after_space = True
            return ["\n"]
        if element.tag in ("svg", "img"):
            self._after_space = False
            return [*self._marks(element), self._picture(element, space.width, fills=False)]
        if style["display"] == "inline-block" or self._is_block(element):
            return [self._inline_block(element, space)]
        font = style.font
        if rise := style.length("vertical-align"):
            font = font | {"baseline": -rise}
        content = self._run(element, list(self._parts(element)), Space(space.width, font))
        content = in_font(self._linked(element, content), font, space.font)
        if style.fill:
            content = [Node("highlight", {"fill": style.fill}, content)]
        left, right = (
            [Node("gap", {"width": gap})] if (gap := style.inset[side] + style.margin[side]) else []
            for side in ("left", "right")
        )
        return [*self._marks(element), *left, *content, *right]

    def _inline_block(self, element: Element, space: Space) -> Node:
        style = self.styles[element]
        width = min(style.length("width", space.width), space.width)
        inset = {side: style.inset[side] + style.margin[side] for side in SIDES}
        options = _box(style) | {"inset": inset}
        if width:
            options["width"] = width + inset["left"] + inset["right"]
        if edge := VERTICAL.get(style["vertical-align"]):
            options["baseline"] = [edge]
        content = self._inside(element, Space(width or space.width, space.font))
        self._after_space = False
        return Node("box", options, content)

    def _linked(self, element: Element, content: Content) -> Content:
        target = element.get("href", "")[1:]
        return [Node("link", {}, [target, *content])] if target in self._targets else content

    def _generated(self, style: Style | None, element: Element, space: Space) -> Content:
        """Return what a style's `content` adds: text, a counter, a leader or a page's number."""
        if style is None:
            return []
        found: Content = []
        tokens: list[Any] = tinycss2.parse_component_value_list(style["content"])
        for token in tokens:
            if token.type == "string":
                found.append(typed(token.value, style, space.width))
            elif token.type == "function":
                name = tinycss2.serialize(token.arguments).strip()
                target = element.get("href", "")[1:]
                if token.name == "counter":
                    is_page = name in ("page", "pages")
                    found.append(Node(name) if is_page else str(self._counters[name]))
                elif token.name == "leader":
                    found.append(Node("leader"))
                elif token.name == "target-counter" and target in self._targets:
                    found.append(Node("page-of", {}, [target]))
        return in_font(found, style.font, space.font)

    def _picture(self, element: Element, room: float, fills: bool) -> Node:
        """Return a logo, a figure or an equation. One that `fills` is a block of its own."""
        style = self.styles[element]
        if element.tag == "img":
            kind, _, data = element.get("src", "").partition(";base64,")
            name = f"picture-{len(self.pictures)}.{'svg' if 'svg' in kind else 'png'}"
            self.pictures[name] = (
                printable_svg(b64decode(data)) if "svg" in kind else b64decode(data)
            )
            width, height = (style.length(f"max-{each}", room) for each in ("width", "height"))
            return Node("logo", {"width": width or room, "height": height or room}, [name])
        own = points(element.get("width", ""), style.size)
        width = room if fills else min(room, style.length("width", room) or own or room)
        key = element.text, style, width
        if key not in self._drawings:
            self._drawings[key] = translate_drawing(element, style, width)
        return self._drawings[key]


def _box(style: Style) -> Options:
    """Return the padding, background and borders. Typst centres a stroke on its edge."""
    options = {
        "inset": {side: length for side, length in style.inset.items() if length},
        "fill": style.fill,
        "stroke": style.borders,
        "outset": {side: -stroke["thickness"] / 2 for side, stroke in style.borders.items()},
    }
    return {name: value for name, value in options.items() if value}


def _surely_fits(element: Element) -> bool:
    """Return whether a block is shorter than a page, by a generous count of its lines."""
    lines = 0.0
    for part in element.iter():
        if part.tag == "svg":  # An equation states its height, and a figure may take half a page.
            lines += points(part.get("height", ""), em=1) or _LINES_ON_A_PAGE / 2
        else:
            lines += len(part.text or "") / 25 + 1.5 * (part.tag in _STARTS_A_LINE)
        lines += len(part.tail or "") / 25
    return lines < _LINES_ON_A_PAGE


def _collapse_margins(options: Options, content: Content) -> list[Node]:
    """Hand a block the outer margins of its first and last blocks, and return all its blocks.

    Typst drops such margins. In CSS they merge with the block's own, or else add to its padding.
    """
    nested = [each for each in content if isinstance(each, Node) and each.kind == "block"]
    for index, name, side in ((0, "above", "top"), (-1, "below", "bottom")) if nested else ():
        margin = nested[index].options.pop(name, 0.0)
        if side in options.get("inset", ()):
            options["inset"][side] += margin
        else:
            options[name] = max(options[name], margin)
    return nested


def _precede(block: Node, following: Style) -> None:
    """Give a block what the next one asks of it: to come closer, or to share a page."""
    if following.margin["top"] < 0 and "below" in block.options:
        block.options["below"] += following.margin["top"]
    if following["break-before"] == "avoid" and "breakable" in block.options:
        block.options["sticky"] = True


def _with_breaks(content: Content, style: Style) -> Content:
    before, after = (
        [Node("page-break")] if style[f"break-{when}"] in _NEW_PAGE else []
        for when in ("before", "after")
    )
    return [*before, *content, *after]
