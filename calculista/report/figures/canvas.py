"""A sheet to draw on. A point is x + iy, with y downwards, and 640 units fill the text's width."""

import cmath
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from markupsafe import Markup, escape

from calculista.language import Message
from calculista.report.typeset import FONT_FAMILY, text_width

FULL = 640.0
INK, GREY, FAINT, BLUE, RED, AMBER = (
    "#1c2733",
    "#56616d",
    "#aab3bc",
    "#1f4e79",
    "#b3261e",
    "#8a5a00",
)
SIZE = 10.0

Point = complex


@dataclass(frozen=True)
class Pen:
    stroke: str = INK
    width: float = 1.0
    dash: str = ""
    fill: str = "none"
    opacity: float = 1.0  # of the fill

    @property
    def attributes(self) -> str:
        dash = f' stroke-dasharray="{self.dash}"' if self.dash else ""
        clear = f' fill-opacity="{self.opacity}"' if self.opacity < 1 else ""
        return f'stroke="{self.stroke}" stroke-width="{self.width}" fill="{self.fill}"{dash}{clear}'


@dataclass(frozen=True)
class Type:
    colour: str = INK
    size: float = SIZE
    italic: bool = False
    backed: bool = False  # by white, to be read over lines

    def width(self, text: str) -> float:
        return self.size * text_width(text)


@dataclass(frozen=True)
class Figure:
    svg: Markup
    caption: Message | str
    width: float = FULL

    @property
    def share(self) -> int:
        """Of the text's width, in per cent."""
        return int(100 * self.width / FULL)


class Canvas:
    """What one pen draws becomes one path, since a PDF pays for each element."""

    def __init__(self, width: float) -> None:
        self.width = width
        self.crowded = False  # some label found no room
        self._paths: defaultdict[Pen, dict[str, None]] = defaultdict(dict)
        self._backs: list[str] = []
        self._texts: list[str] = []
        self._links: list[str] = []
        self._taken: list[tuple[Point, Point]] = []  # centres, and half sizes
        self._ink: list[Point] = []

    def line(self, pen: Pen, *points: Point) -> None:
        self._paths[pen]["M" + "L".join(map(_xy, points))] = None
        self._ink += points

    def area(self, pen: Pen, corners: Sequence[Point], hole: bool = False) -> None:
        """All run the same way round, or they would cancel where they overlap."""
        turn = sum((a.conjugate() * b).imag for a, b in pairwise((*corners, corners[0])))
        ordered = corners[::-1] if (turn < 0) != hole else corners
        self._paths[pen]["M" + "L".join(map(_xy, ordered)) + "z"] = None
        self._ink += corners

    def circle(self, pen: Pen, centre: Point, radius: float, hole: bool = False) -> None:
        arc = f"a{radius:.1f} {radius:.1f} 0 0 {int(not hole)} "
        across = 2 * round(radius, 1)
        self._paths[pen][f"M{_xy(centre - across / 2)}{arc}{across} 0{arc}{-across} 0z"] = None
        self._ink += (centre - radius * (1 + 1j), centre + radius * (1 + 1j))

    def arrow(self, pen: Pen, tail: Point, tip: Point, head: float = 5.0) -> None:
        back = cmath.rect(head, cmath.phase(tail - tip))
        self.line(pen, tail, tip + 0.8 * back)
        corners = [tip, tip + back * (1 + 0.35j), tip + back * (1 - 0.35j)]
        self.area(Pen("none", fill=pen.stroke), corners)

    def text(self, text: str, at: Point, type_: Type, side: int = 0, turned: bool = False) -> None:
        """Centred on the point, or to one side of it: +1 is its right."""
        self._write(text, "", at + side * type_.width(text) / 2, type_, turned)

    def label(self, text: str, places: Iterable[Point], type_: Type, link: str = "") -> bool:
        """Write at the first place that is free, and say whether there was one."""
        half = complex(type_.width(text) + 3, type_.size + 1) / 2
        for place in places:
            if not any(_overlap(place - at, half + other) for at, other in self._taken):
                self._write(text, link, place, type_)
                return True
        self.crowded = True
        return False

    def reserve(self, at: Point, radius: float) -> None:
        self._taken.append((at, radius * (1 + 1j)))

    def link(self, target: str, title: str, start: Point, end: Point) -> None:
        """A line that is unseen, and wide enough to click."""
        self._links.append(
            f'<a href="#{escape(target)}"><title>{escape(title)}</title>'
            f'<path class="reach" d="M{_xy(start)}L{_xy(end)}"/></a>'
        )

    @property
    def bottom(self) -> float:
        return max(point.imag for point in self._ink)

    def svg(self) -> Markup:
        """Cropped to its ink. What strays past a side widens the view, and is never cut off."""
        xs, ys = [p.real for p in self._ink], [p.imag for p in self._ink]
        left, right = min(0, min(xs) - 2), max(self.width, max(xs) + 2)
        box = f"{left:.0f} {min(ys) - 4:.0f} {right - left:.0f} {max(ys) - min(ys) + 8:.0f}"
        paths = (f'<path {pen.attributes} d="{"".join(d)}"/>' for pen, d in self._paths.items())
        backs = f'<path fill="#fff" d="{"".join(self._backs)}"/>' if self._backs else ""
        return Markup(
            f'<svg xmlns="http://www.w3.org/2000/svg" class="model" viewBox="{box}"'
            f' font-family="{FONT_FAMILY}" stroke-linejoin="round">'
            f"{''.join(paths)}{backs}{''.join(self._links)}{''.join(self._texts)}</svg>"
        )

    def _write(self, text: str, link: str, at: Point, type_: Type, turned: bool = False) -> None:
        size = complex(type_.width(text), type_.size)
        half = (complex(size.imag, size.real) if turned else size) / 2
        self._taken.append((at, half))
        self._ink += (at - half, at + half)
        if type_.backed:
            wide = size.real + 2
            self._backs.append(f"M{_xy(at - half - 1)}h{wide:.1f}v{size.imag}h{-wide:.1f}z")
        start = complex(-size.real / 2, 0.33 * type_.size)
        place = f'x="{(at + start).real:.1f}" y="{(at + start).imag:.1f}"'
        if turned:
            place = f'transform="translate({_xy(at - 1j * start)}) rotate(-90)"'
        style = ' font-style="italic"' if type_.italic else ""
        written = (
            f'<text {place} font-size="{type_.size:g}" fill="{type_.colour}"{style}>'
            f"{escape(text)}</text>"
        )
        self._texts.append(f'<a href="#{escape(link)}">{written}</a>' if link else written)


def beside(point: Point, way: Point, text: str, type_: Type, gap: float = 2.0) -> Point:
    """The centre of a text that stands just clear of a point, in a direction."""
    way /= abs(way) or 1
    reach = abs(way.real) * type_.width(text) / 2 + abs(way.imag) * type_.size / 2
    return point + way * (reach + gap)


def _overlap(apart: Point, reach: Point) -> bool:
    return abs(apart.real) < reach.real and abs(apart.imag) < reach.imag


def _xy(point: Point) -> str:
    return f"{point.real:z.1f} {point.imag:z.1f}"
