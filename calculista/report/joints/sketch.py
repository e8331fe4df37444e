"""A small kit for dimensioned sketches.

A view is drawn in metres, with points as complex numbers and y upwards. Dimensions stand outside
it, in tiers. All the views of a sketch share one scale.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Literal

from calculista.language import Language, Message, significant

WIDTH = 640
Side = Literal["left", "right", "above", "below"]
Style = Literal["member", "plate", "hidden", "axis", "weld", "concrete", "thin"]

_TALLEST = 250
_TIER, _MARGIN, _LETTER = 19, 14, 5.4
_OUTWARDS: dict[Side, complex] = {"left": -1, "right": 1, "above": 1j, "below": -1j}


@dataclass
class View:
    title: Message | str = ""
    paths: list[tuple[Sequence[complex], Style, bool]] = field(default_factory=list)
    circles: list[tuple[complex, float]] = field(default_factory=list)
    marks: list[complex] = field(default_factory=list)
    arrows: list[tuple[complex, complex, str]] = field(default_factory=list)
    chains: list[tuple[Side, Sequence[float]]] = field(default_factory=list)

    def outline(self, corners: Sequence[complex], style: Style = "plate") -> None:
        self.paths.append((corners, style, True))

    def rectangle(self, corner: complex, opposite: complex, style: Style = "plate") -> None:
        others = complex(opposite.real, corner.imag), complex(corner.real, opposite.imag)
        self.outline([corner, others[0], opposite, others[1]], style)

    def line(self, *points: complex, style: Style = "thin") -> None:
        self.paths.append((points, style, False))

    def bolts(self, points: Iterable[complex], diameter: float) -> None:
        self.circles += ((complex(point), diameter / 2) for point in points)

    def mark(self, point: complex | None) -> None:
        """Ring the worst bolt or point."""
        self.marks += [] if point is None else [point]

    def arrow(self, at: complex, way: complex, label: str) -> None:
        self.arrows.append((at, way / abs(way), label))

    def axes(self, centroid: complex, force_at: complex | None) -> None:
        """The axes at the point where the forces act, and how far that is from the centroid."""
        at = centroid if force_at is None else force_at
        self.arrow(at, 1, "x")
        self.arrow(at, 1j, "y")
        self.dimension("above", (centroid.real, at.real))
        self.dimension("right", (centroid.imag, at.imag))

    def dimension(self, side: Side, positions: Iterable[float]) -> None:
        """A chain through these x (above, below) or y (left, right), a tier beyond the last."""
        if len(chain := sorted({round(float(at), 6) for at in positions})) > 1:
            self.chains.append((side, chain))

    @property
    def corners(self) -> tuple[complex, complex]:
        points = [point for path, _, _ in self.paths for point in path]
        points += (at + r * way for at, r in self.circles for way in (1 + 1j, -1 - 1j))
        points += (at for at, _, _ in self.arrows)
        x, y = [point.real for point in points], [point.imag for point in points]
        return complex(min(x), min(y)), complex(max(x), max(y))

    def margin(self, side: Side) -> float:
        tiers = sum(each == side for each, _ in self.chains)
        return max(_MARGIN + _TIER * tiers + 8 * bool(tiers), 40 * bool(self.arrows))


@dataclass(frozen=True)
class Label:
    at: complex
    text: Message | str
    upright: bool = True
    italic: bool = False


@dataclass
class Sketch:
    """Views side by side, in the units of an SVG whose y runs down."""

    height: float = 0
    paths: list[tuple[str, str]] = field(default_factory=list)  # each with its style
    circles: list[tuple[complex, float, str]] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)

    @property
    def marked(self) -> bool:
        return any(style == "mark" for _, _, style in self.circles)

    def path(self, points: Iterable[complex], style: str, closed: bool = False) -> None:
        steps = "L".join(f"{point.real:.1f} {point.imag:.1f}" for point in points)
        self.paths.append((f"M{steps}{'Z' * closed}", style))


def laid_out(views: Sequence[View], language: Language) -> Sketch:
    sizes = [high - low for low, high in (view.corners for view in views)]
    margins = sum(view.margin("left") + view.margin("right") for view in views)
    wide, tall = sum(size.real for size in sizes), max(size.imag for size in sizes)
    scale = min((WIDTH - margins) / max(wide, 1e-6), _TALLEST / max(tall, 1e-6), 1600)
    spare = (WIDTH - margins - scale * wide) / (len(views) + 1)
    above, below = (max(view.margin(side) for view in views) for side in ("above", "below"))
    sketch, left = Sketch(above + scale * tall + below + 14), spare
    for view, size in zip(views, sizes, strict=True):
        left += view.margin("left")
        centre = complex(left + scale * size.real / 2, above + scale * tall / 2)
        _Placed(view, sketch, scale, centre, language).draw()
        sketch.labels.append(Label(complex(centre.real, sketch.height - 8), view.title, True, True))
        left += scale * size.real + view.margin("right") + spare
    return sketch


@dataclass(frozen=True)
class _Placed:
    view: View
    sketch: Sketch
    scale: float
    centre: complex
    language: Language

    def __call__(self, point: complex) -> complex:
        middle = sum(self.view.corners) / 2
        return self.centre + self.scale * (point - middle).conjugate()

    def draw(self) -> None:
        view, sketch = self.view, self.sketch
        for points, style, closed in view.paths:
            sketch.path(map(self, points), style, closed)
        sketch.circles += ((self(at), max(self.scale * r, 1.5), "bolt") for at, r in view.circles)
        ring = max((self.scale * r for _, r in view.circles), default=2) + 3.5
        sketch.circles += ((self(at), ring, "mark") for at in view.marks)
        for at, way, text in view.arrows:
            start, ahead = self(at), way.conjugate()
            tip = start + 26 * ahead
            sketch.path([start, tip], "force")
            sketch.path([tip - ahead * (7 + 3j), tip, tip - ahead * (7 - 3j)], "head", True)
            sketch.labels.append(Label(tip + 8 * ahead, text, italic=True))
        tiers: Counter[Side] = Counter()
        for side, chain in view.chains:
            tiers[side] += 1
            self._chain(side, chain, tiers[side])

    def _chain(self, side: Side, chain: Sequence[float], tier: int) -> None:
        low, high = self.view.corners
        edge, out = high if side in ("right", "above") else low, _OUTWARDS[side].conjugate()
        level = side in ("above", "below")
        feet = [self(complex(at, edge.imag) if level else complex(edge.real, at)) for at in chain]
        reach = _TIER * tier - 5
        ticks = [foot + reach * out for foot in feet]
        self.sketch.path([ticks[0], ticks[-1]], "dimension")
        for foot, tick in zip(feet, ticks, strict=True):
            self.sketch.path([foot + 3 * out, tick + 3 * out], "dimension")
            self.sketch.path([tick - 2.2 + 2.2j, tick + 2.2 - 2.2j], "tick")
        raised = False
        for first, last, text in self._figures(chain):
            span = ticks[last] - ticks[first]
            at = ticks[first] + span / 2 + 6.5 * out
            if (lack := _LETTER * len(text) + 2 - abs(span)) <= 0:
                raised = False
            elif first == 0 or last == len(chain) - 1:  # it goes beyond the end of the chain
                at += (-1 if first == 0 else 1) * span / abs(span) * (abs(span) + lack / 2 + 1)
            elif raised := not raised:
                at -= 13 * out
            self.sketch.labels.append(Label(at, text, level))

    def _figures(self, chain: Sequence[float]) -> Iterator[tuple[int, int, str]]:
        """Each step in mm. Equal ones that are too small to hold their figures are told once."""
        texts = [significant((b - a) * 1e3, self.language) for a, b in pairwise(chain)]
        first = 0
        while first < len(texts):
            last, room = first + 1, self.scale * (chain[first + 1] - chain[first])
            while room < _LETTER * len(texts[first]) + 2 and texts[last : last + 1] == [
                texts[first]
            ]:
                last += 1
            yield (
                first,
                last,
                texts[first] if last == first + 1 else f"{last - first} × {texts[first]}",
            )
            first = last
