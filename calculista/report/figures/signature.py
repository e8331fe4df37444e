"""The signature curve of a cold-formed section is drawn here, with the shape of each mode."""

import math
import re
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from calculista.engine import Evaluation, Origin, Trace
from calculista.language import Language, Message, significant
from calculista.report.figures.canvas import GREY, INK, TEXT_WIDTH, Canvas, Figure, Pen, TextStyle
from calculista.sections.buckling import Buckling, buckling_of
from calculista.sections.cold_formed import Profile
from calculista.solvers.finite_strips import StripMode

_CAPTION = Message(
    "Signature curve by finite strips, {loading}: the buckling stress at each half-wavelength, "
    "and the shape of each mode."
)
_LOADINGS = {
    "axial": Message("in uniform compression"),
    "top": Message("with the top compressed"),
    "bottom": Message("with the bottom compressed"),
    "tips": Message("with the flanges' edges compressed"),
    "web": Message("with the web compressed"),
}
_LEFT, _RIGHT, _HEIGHT = 48.0, 380.0, 150.0  # The curve's frame. The modes stand to its right.
_CURVE, _GRID, _AXES = Pen("#1f3f5f", 1.8), Pen("#dde1e6", 0.6), Pen(GREY, 0.8)
_TEXT = TextStyle(INK, 10)


def signature_figures(row: Evaluation, trace: Trace, language: Language) -> Iterator[Figure]:
    """Draw the curve of each loading for which a row's trace took a stress from finite strips."""
    solved = (
        match[1]
        for name, step in trace.steps.items()
        if (match := re.fullmatch(r"sigma_(?:local|dist)_(\w+)", name)) and match[1] in _LOADINGS
        if step.origin not in (Origin.FILE, Origin.SUPPLIED) and math.isfinite(step.value)
    )
    for loading in dict.fromkeys(solved):
        sizes = {name: row[name].item() for name in ("d", "bf", "lip", "t", "ri")}
        yield _figure(buckling_of(Profile.of(row["shape"].item(), sizes), loading), language)


def _figure(buckling: Buckling, language: Language) -> Figure:
    canvas, curve = Canvas(TEXT_WIDTH, layered=True), buckling.curve
    named = {Message("local"): buckling.local, Message("distortional"): buckling.distortional}
    modes = {name: mode for name, mode in named.items() if mode}
    # The axis ends at a round stress, at least half as much again as the higher mode's.
    highest = 1.5 * max(mode.factor for mode in modes.values()) / 4
    decade = 10 ** math.floor(math.log10(highest))
    step = decade * next(m for m in (1, 2, 2.5, 5, 10) if m * decade >= highest)
    first, last = np.log10(curve.half_wavelengths[[0, -1]])

    def place(length: float, stress: float) -> complex:
        across = (math.log10(length) - first) / (last - first)
        return complex(_LEFT + across * (_RIGHT - _LEFT), _HEIGHT * (1 - stress / (4 * step)))

    for level in range(5):
        y = _HEIGHT * (1 - level / 4)
        canvas.line(_GRID if level else _AXES, complex(_LEFT, y), complex(_RIGHT, y))
        canvas.text(significant(level * step / 1e6, language), complex(_LEFT - 5, y), _TEXT, -1)
    for length in (m * 10.0**n for n in range(-3, 2) for m in (1, 2, 5)):
        if first <= math.log10(length) <= last:
            canvas.line(_AXES, foot := place(length, 0), foot + 4j)
            canvas.text(significant(length * 1e3, language), foot + 11j, _TEXT)
    across = Message("half-wavelength (mm)").text(language)
    canvas.text(across, complex((_LEFT + _RIGHT) / 2, _HEIGHT + 26), _TEXT)
    canvas.text("σ (MPa)", complex(_LEFT - 30, -14), _TEXT, 1)
    points = sorted(
        [*zip(curve.half_wavelengths, curve.factors, strict=True)]
        + [(mode.half_wavelength, mode.factor) for mode in modes.values()]
    )
    placed = [place(*point) for point in points]
    for start, end in pairwise(placed):
        if max(start.imag, end.imag) > 0:  # What rises above the frame is cut off at its top.
            canvas.line(_CURVE, _within(start, end), _within(end, start))
    for index, (name, mode) in enumerate(modes.items()):
        canvas.circle(Pen("#fff", 1, fill=INK), at := place(mode.half_wavelength, mode.factor), 3.5)
        canvas.text(name.text(language), at + 12j, _TEXT)
        centre = complex(_RIGHT + 70 + 125 * index, _HEIGHT / 2 - 10)
        _draw_mode(canvas, buckling, mode, centre)
        stress, length = mode.factor / 1e6, mode.half_wavelength * 1e3
        figures = f"{significant(stress, language, 3)} MPa; {significant(length, language, 2)} mm"
        canvas.text(name.text(language), complex(centre.real, _HEIGHT - 3), _TEXT)
        canvas.text(figures, complex(centre.real, _HEIGHT + 11), _TEXT)
    caption = Message(_CAPTION.template, loading=_LOADINGS[buckling.loading])
    return Figure(canvas.svg(), caption, TEXT_WIDTH)


def _within(point: complex, other: complex) -> complex:
    """Return the end of a line, brought down along it to the top of the frame if it is above."""
    return point if point.imag >= 0 else point + (other - point) * point.imag / (point - other).imag


def _draw_mode(canvas: Canvas, buckling: Buckling, mode: StripMode, centre: complex) -> None:
    """Draw the section's mid-line at rest, dashed, and over it the same line buckled."""
    nodes = buckling.strips.nodes
    middle = (nodes.min(axis=0) + nodes.max(axis=0)) / 2
    at_rest = (nodes - middle) @ [1, -1j] * 95 / np.ptp(nodes, axis=0).max() + centre
    canvas.line(Pen(GREY, 0.7, "3 2"), *at_rest)
    canvas.line(_CURVE, *(at_rest + 11 * mode.shape @ [1, -1j]))
