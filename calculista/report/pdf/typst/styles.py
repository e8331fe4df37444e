"""The page's own style sheets are applied here, so that its look is written once, in CSS.

Only the CSS that a memorial needs is understood. A property that is not has no effect.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache, cached_property
from typing import Any
from xml.etree.ElementTree import Element

import cssselect2
import tinycss2
from tinycss2.color3 import parse_color

SIDES = ("top", "right", "bottom", "left")

# What a browser assumes of each element.
_DEFAULTS = """
html, body, main, nav, section, article, aside, header, footer, div, p, h1, h2, h3, h4, h5, h6,
ul, ol, dl, dt, dd, figure, figcaption, blockquote, pre, hr, caption { display: block }
head, title, meta, style, script { display: none }
li { display: list-item }
table { display: table }
h1, h2, h3, h4, h5, h6, b, strong, th { font-weight: bold }
i, em { font-style: italic }
small { font-size: 83% }
sub, sup { font-size: 75%; line-height: 0 }
sub { vertical-align: -0.25em }
sup { vertical-align: 0.45em }
p, ul, ol, dl { margin: 1em 0 }
ul, ol { padding-left: 2em }
dd { margin-left: 30pt }
hr { margin: 0.5em 0; border-top: 0.75pt solid gray }
td, th { vertical-align: middle }
"""
_INITIAL = {"font-size": "12pt", "color": "#000000", "line-height": "1.25"}
_INHERITED = re.compile(
    r"--.*|color|font-.*|line-height|list-style.*|text-(align|transform)|white-space"
    r"|(letter|word)-spacing"
)
_POINTS = {"": 0.75, "px": 0.75, "pt": 1.0, "mm": 72 / 25.4, "cm": 72 / 2.54, "in": 72.0}
_LENGTH = re.compile(r"(-?\d*\.?\d+)(|px|pt|mm|cm|in|em|%)")
_WORD = re.compile(r"[^\s(]+(?:\([^)]*\))?")

Declarations = dict[str, str]


@dataclass(eq=False)
class Style:
    """The properties of an element, with those that it inherits. Lengths come out in points."""

    values: Declarations
    before: "Style | None" = None
    after: "Style | None" = None

    def __getitem__(self, name: str) -> str:
        return self.values.get(name, "")

    @cached_property
    def size(self) -> float:
        """The size of the font."""
        return float(self["font-size"].removesuffix("pt"))

    def length(self, name: str, whole: float = 0.0) -> float:
        """Return a length, or 0 if there is none. A percentage is of `whole`."""
        return points(self.values[name], self.size, whole) if name in self.values else 0.0

    @cached_property
    def margin(self) -> dict[str, float]:
        """The space outside each side."""
        return {side: self.length(f"margin-{side}") for side in SIDES}

    @cached_property
    def borders(self) -> dict[str, dict[str, Any]]:
        """The stroke of each side that has one."""
        return {
            side: {"thickness": width, "paint": self.colour(f"border-{side}-color") or self.ink}
            for side in SIDES
            if (width := self.length(f"border-{side}-width"))
        }

    @cached_property
    def inset(self) -> dict[str, float]:
        """The padding and the border of each side, together."""
        return {
            side: self.length(f"padding-{side}") + self.length(f"border-{side}-width")
            for side in SIDES
        }

    def colour(self, name: str) -> str:
        """Return a colour in hexadecimal, or "" if there is none."""
        return _colour(self[name])

    @cached_property
    def ink(self) -> str:
        """The colour of the text."""
        return self.colour("color") or _INITIAL["color"]

    @cached_property
    def fill(self) -> str:
        """The colour of the background, or "" if there is none."""
        return self.colour("background-color")

    @cached_property
    def font(self) -> dict[str, Any]:
        """The options of Typst's `text`. Its edges are those of a line in CSS."""
        height = self["line-height"]
        lines = float(height) if height.replace(".", "").isdigit() else 1.25
        middle = 0.262 * self.size  # Halfway between the font's ascent and its descent.
        return {
            "size": self.size,
            "fill": self.ink,
            "weight": "bold" if self["font-weight"] in ("bold", "600", "700") else "regular",
            "style": "italic" if self["font-style"] == "italic" else "normal",
            "top-edge": middle + lines * self.size / 2,
            "bottom-edge": middle - lines * self.size / 2,
            "tracking": self.length("letter-spacing"),
            "spacing": self.length("word-spacing"),
        }

    @property
    def alignment(self) -> str:
        """Where lines of text lie: left, center or right."""
        return self["text-align"] if self["text-align"] in ("center", "right") else "left"

    @cached_property
    def _inherited(self) -> Declarations:
        return {name: value for name, value in self.values.items() if _INHERITED.fullmatch(name)}

    def child(self, declared: Declarations) -> "Style":
        """Return the style of something inside this element, given what is declared for it."""
        values = dict(self._inherited)
        for name, value in sorted(declared.items(), key=lambda each: each[0][:2] != "--"):
            value = re.sub(r"var\((--[\w-]+)\)", lambda name: values.get(name[1], ""), value)
            values[name] = self[name] if value == "inherit" else value
        size = points(values["font-size"], self.size, self.size) or self.size
        return Style(values | {"font-size": f"{size:.3f}pt"})


def points(text: str, em: float, whole: float = 0.0) -> float:
    """Return a length of CSS in points, or 0 if it is not one."""
    if not (found := _LENGTH.fullmatch(text)):
        return 0.0
    unit = em if found[2] == "em" else whole / 100 if found[2] == "%" else _POINTS[found[2]]
    return float(found[1]) * unit


@cache
def _colour(text: str) -> str:
    found = parse_color(text) if text else None
    if not isinstance(found, tuple) or not found[3]:
        return ""
    return "#" + "".join(f"{round(255 * part):02x}" for part in found[:3])


@dataclass
class PageRule:
    """What `@page` declares, for the page itself and for each box in its margins."""

    declared: Declarations = field(default_factory=dict)
    boxes: dict[str, Declarations] = field(default_factory=dict)


class Cascade:
    """Gives every element of a page its style."""

    def __init__(self, root: Element) -> None:
        self.root = Style(_INITIAL)
        self.pages = {"": PageRule(), ":first": PageRule()}
        self.styles: dict[Element, Style] = {root: self.root}
        self._matcher = cssselect2.Matcher()
        self._known: dict[object, Style] = {}
        self._read(_DEFAULTS, rank=0)
        for sheet in root.iter("style"):
            self._read(re.sub(r"@font-face\s*\{[^}]*\}", "", sheet.text or ""), rank=1)
        self._apply(cssselect2.ElementWrapper.from_html_root(root), self.root)

    def _read(self, sheet: Any, rank: int) -> None:
        rules: list[Any] = tinycss2.parse_stylesheet(sheet, True, True)
        for rule in rules:
            if rule.type == "qualified-rule":
                declared = _declarations(rule.content)
                for selector in cssselect2.compile_selector_list(rule.prelude):
                    self._matcher.add_selector(selector, (rank, declared))
            elif rule.type == "at-rule" and rule.content:
                subject = tinycss2.serialize(rule.prelude).strip()
                if (rule.at_keyword, subject) == ("media", "print"):
                    self._read(rule.content, rank)
                elif rule.at_keyword == "page" and subject in self.pages:
                    self._read_page(rule.content, self.pages[subject])

    @staticmethod
    def _read_page(content: Any, page: PageRule) -> None:
        page.declared |= _declarations(content)
        parts: list[Any] = tinycss2.parse_blocks_contents(content)
        for box in (part for part in parts if part.type == "at-rule"):
            page.boxes.setdefault(box.at_keyword, {}).update(_declarations(box.content))

    def _apply(self, parent: Any, inherited: Style, ancestors: str = "") -> None:
        """Style an element's descendants. Those alike in kind and place are matched only once."""
        previous, last = "", len(parent.etree_element) - 1
        for number, wrapper in enumerate(parent.iter_children()):
            element = wrapper.etree_element
            kind = f"/{element.tag}.{element.get('class', '')}"
            key = inherited, ancestors, kind, previous, number == last, element.get("style")
            if key not in self._known:
                self._known[key] = self._match(wrapper, inherited)
            self.styles[element], previous = self._known[key], kind
            if len(element):
                self._apply(wrapper, self._known[key], ancestors + kind)

    def _match(self, wrapper: Any, inherited: Style) -> Style:
        found: dict[str | None, Declarations] = {None: {}}
        matches = sorted(self._matcher.match(wrapper), key=lambda match: match[3][0])
        for _, _, pseudo, (_, declared) in matches:
            found.setdefault(pseudo, {}).update(declared)
        own = wrapper.etree_element.get("style")
        style = inherited.child(found.pop(None) | (_declarations(own) if own else {}))
        style.before, style.after = (
            style.child(found[name]) if name in found else None for name in ("before", "after")
        )
        # Equal styles become one, so that what is worked out from them is shared.
        return self._known.setdefault(repr((style.values, found)), style)


def _declarations(content: Any) -> Declarations:
    parts: list[Any] = tinycss2.parse_blocks_contents(content)
    return {
        name: value
        for part in parts
        if part.type == "declaration"
        for name, value in _longhands(part.lower_name, tinycss2.serialize(part.value).strip())
    }


def _longhands(name: str, value: str) -> Iterator[tuple[str, str]]:
    """Expand a shorthand, such as `margin`, into the properties that it sets."""
    words = _WORD.findall(value)
    if name in ("margin", "padding", "border-color", "border-width"):
        head, _, tail = name.partition("-")
        around = [*words, words[1]] if len(words) == 3 else words * 4
        for side, word in zip(SIDES, around, strict=False):
            yield f"{head}-{side}-{tail}".rstrip("-"), word
    elif name == "border" or name.removeprefix("border-") in SIDES:
        for side in (side for side in SIDES if name in ("border", f"border-{side}")):
            yield f"border-{side}-width", next(filter(_LENGTH.fullmatch, words), "0")
            yield f"border-{side}-color", words[-1]
    elif name == "font":
        size, _, height = words[0].partition("/")
        yield from (("font-size", size), ("line-height", height or "normal"))
    else:
        yield {"background": "background-color"}.get(name, name), value
