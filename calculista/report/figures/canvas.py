"""Frames, sections, charts, wind zones and joints are all drawn with this one kit.

A point is the complex number x + iy, with y downwards. 640 units fill the width of the text.
"""

import cmath
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from markupsafe import Markup, escape

from calculista.language import Message
from calculista.report.typeset import FONT_FAMILY, text_width

TEXT_WIDTH = 640.0
INK, GREY, FAINT, BLUE, RED, AMBER = (
    "#1c2733",
    "#56616d",
    "#aab3bc",
    "#1f4e79",
    "#b3261e",
    "#8a5a00",
)
SIZE = 10.0
BASELINE = 0.33  # how far a text's baseline lies below its centre, in em

Point = complex


@dataclass(frozen=True)
class Pen:
    """The colour, width, dashes and fill of a line or an area."""

    stroke: str = INK
    width: float = 1.0
    dash: str = ""
    fill: str = "none"
    opacity: float = 1.0  # of the fill
    stroke_opacity: float = 1.0

    @property
    def attributes(self) -> str:
        """The pen, written as the attributes of an SVG element."""
        dash = f' stroke-dasharray="{self.dash}"' if self.dash else ""
        clear = f' fill-opacity="{self.opacity}"' if self.opacity < 1 else ""
        clear += f' stroke-opacity="{self.stroke_opacity}"' if self.stroke_opacity < 1 else ""
        return f'stroke="{self.stroke}" stroke-width="{self.width}" fill="{self.fill}"{dash}{clear}'


@dataclass(frozen=True)
class TextStyle:
    """The colour, size and slant of a text.

    A backed text has white behind it, to read over lines.
    """

    colour: str = INK
    size: float = SIZE
    italic: bool = False
    backed: bool = False  # Whether it has a white background, to be legible over lines.

    def width(self, text: str) -> float:
        """Return how wide the text is in this style, from the font's own measures."""
        return self.size * text_width(text)


@dataclass(frozen=True)
class Figure:
    """A finished drawing with its caption."""

    svg: Markup
    caption: Message | str
    width: float = TEXT_WIDTH

    @property
    def share(self) -> int:
        """The figure's width, in per cent of the width of the text."""
        return int(100 * self.width / TEXT_WIDTH)


class Canvas:
    """Collects lines, areas and texts, and writes them as one SVG.

    All that one pen draws becomes one path, under the texts, since each element slows a PDF down.
    On a `layered` canvas, each shape instead covers whatever was drawn before it.
    """

    def __init__(self, width: float, layered: bool = False) -> None:
        self.width, self._layered = width, layered
        self.crowded = False  # some label found no room
        self._paths: defaultdict[Pen, dict[str, None]] = defaultdict(dict)
        self._backs: list[str] = []
        self._elements: list[str] = []
        self._links: list[tuple[float, str]] = []  # Each has its height in the pile.
        self._taken: list[tuple[Point, Point]] = []  # centres, and half sizes
        self._ink: list[Point] = []

    def line(self, pen: Pen, *points: Point, closed: bool = False) -> None:
        """Draw a line through the points, and back to the first if it is `closed`."""
        self._stroke(pen, "M" + "L".join(map(_xy, points)) + "z" * closed)
        self._ink += points

    def area(self, pen: Pen, corners: Sequence[Point], hole: bool = False) -> None:
        """Draw a polygon, or cut it out as a `hole` from what the same pen has filled.

        Its corners are put in a fixed sense of rotation, or areas would cancel where they overlap.
        """
        turn = sum((a.conjugate() * b).imag for a, b in pairwise((*corners, corners[0])))
        ordered = corners[::-1] if (turn < 0) != hole else corners
        self.line(pen, *ordered, closed=True)

    def circle(self, pen: Pen, centre: Point, radius: float, hole: bool = False) -> None:
        """Draw a circle, or cut it out as a `hole` from what the same pen has filled."""
        arc = f"a{radius:.1f} {radius:.1f} 0 0 {int(not hole)} "
        across = 2 * round(radius, 1)
        self._stroke(pen, f"M{_xy(centre - across / 2)}{arc}{across} 0{arc}{-across} 0z")
        self._ink += (centre - radius * (1 + 1j), centre + radius * (1 + 1j))

    def arrow(self, pen: Pen, tail: Point, tip: Point, head: float = 5.0) -> None:
        """Draw an arrow with a filled head of the given length."""
        back = cmath.rect(head, cmath.phase(tail - tip))
        self.line(pen, tail, tip + 0.8 * back)
        corners = [tip, tip + back * (1 + 0.35j), tip + back * (1 - 0.35j)]
        self.area(Pen("none", fill=pen.stroke), corners)

    def text(
        self, text: str, at: Point, style: TextStyle, side: int = 0, turned: bool = False
    ) -> None:
        """Write a text centred on the point, or to its right (`side` 1) or its left (−1).

        A `turned` text reads upwards.
        """
        self._write(text, "", at + side * style.width(text) / 2, style, turned)

    def label(self, text: str, places: Iterable[Point], style: TextStyle, link: str = "") -> bool:
        """Write a text at the first free place, and return whether there was one."""
        half = complex(style.width(text) + 3, style.size + 1) / 2
        for place in places:
            if not any(_overlap(place - at, half + other) for at, other in self._taken):
                self._write(text, link, place, style)
                return True
        self.crowded = True
        return False

    def reserve(self, at: Point, radius: float) -> None:
        """Keep labels away from a square around the point."""
        self._taken.append((at, radius * (1 + 1j)))

    def link(self, target: str, title: str, start: Point, end: Point, width: float) -> None:
        """Make a line of that width lead to an id in the page, from its ink and from beside it.

        A click on ink goes to the heaviest line there, which is the one that is seen. Only a
        click on none goes to a line that passes near.
        """
        path = f'<path d="M{_xy(start)}L{_xy(end)}"'
        inside = f'href="#{escape(target)}"><title>{escape(title)}</title>{path}'
        self._links += (
            (-1 / width, f'<a tabindex="-1" {inside} class="reach"/></a>'),
            (width, f'<a {inside} class="ink" stroke-width="{max(width, 1.5):g}"/></a>'),
        )

    @property
    def bottom(self) -> float:
        """The y of the lowest point drawn so far."""
        return max(point.imag for point in self._ink)

    def svg(self) -> Markup:
        """Return the drawing as an SVG just tall enough for it, widened if anything sticks out."""
        xs, ys = [p.real for p in self._ink], [p.imag for p in self._ink]
        left, right = min(0, min(xs) - 2), max(self.width, max(xs) + 2)
        box = f"{left:.0f} {min(ys) - 4:.0f} {right - left:.0f} {max(ys) - min(ys) + 8:.0f}"
        return self._svg(box, {"class": "model", "stroke-linejoin": "round"})

    def sheet(self, height: float, attributes: Mapping[str, str] = {}) -> Markup:
        """Return the drawing as an SVG of the canvas's width and this height, whatever is on it."""
        return self._svg(f"0 0 {self.width:g} {height:.0f}", {"class": "model", **attributes})

    def _svg(self, box: str, attributes: Mapping[str, str]) -> Markup:
        about = " ".join(f'{name}="{escape(value)}"' for name, value in attributes.items())
        paths = (f'<path {pen.attributes} d="{"".join(d)}"/>' for pen, d in self._paths.items())
        backs = f'<path fill="#fff" d="{"".join(self._backs)}"/>' if self._backs else ""
        links = "".join(link for _, link in sorted(self._links, key=lambda each: each[0]))
        return Markup(
            f'<svg xmlns="http://www.w3.org/2000/svg" {about} viewBox="{box}"'
            f' font-family="{FONT_FAMILY}">'
            f"{''.join(paths)}{backs}{links}{''.join(self._elements)}</svg>"
        )

    def _stroke(self, pen: Pen, path: str) -> None:
        if self._layered:
            self._elements.append(f'<path {pen.attributes} d="{path}"/>')
        else:
            self._paths[pen][path] = None

    def _write(
        self, text: str, link: str, at: Point, style: TextStyle, turned: bool = False
    ) -> None:
        size = complex(style.width(text), style.size)
        half = (complex(size.imag, size.real) if turned else size) / 2
        self._taken.append((at, half))
        self._ink += (at - half, at + half)
        if style.backed:
            wide = size.real + 2
            self._backs.append(f"M{_xy(at - half - 1)}h{wide:.1f}v{size.imag}h{-wide:.1f}z")
        start = complex(-size.real / 2, BASELINE * style.size)
        place = f'x="{(at + start).real:.1f}" y="{(at + start).imag:.1f}"'
        if turned:
            place = f'transform="translate({_xy(at - 1j * start)}) rotate(-90)"'
        slant = ' font-style="italic"' if style.italic else ""
        written = (
            f'<text {place} font-size="{style.size:g}" fill="{style.colour}"{slant}>'
            f"{escape(text)}</text>"
        )
        self._elements.append(f'<a href="#{escape(link)}">{written}</a>' if link else written)


def beside(point: Point, way: Point, text: str, style: TextStyle, gap: float = 2.0) -> Point:
    """Return the centre for a text that stands just clear of a point, in the direction `way`."""
    way /= abs(way) or 1
    reach = abs(way.real) * style.width(text) / 2 + abs(way.imag) * style.size / 2
    return point + way * (reach + gap)


def _overlap(apart: Point, reach: Point) -> bool:
    return abs(apart.real) < reach.real and abs(apart.imag) < reach.imag


def _xy(point: Point) -> str:
    return f"{point.real:z.1f} {point.imag:z.1f}"
