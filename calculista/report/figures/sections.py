"""A cross-section with its main dimensions. Fillets and sloping flanges are left out."""

from collections.abc import Mapping

from calculista.language import Language, significant
from calculista.report.figures.canvas import FULL, GREY, INK, Canvas, Figure, Pen, Point, Type
from calculista.report.tables import section_name
from calculista.report.units import Units

WIDTH, _ROOM = FULL / 5, 66
_STEEL, _FINE, _SMALL = Pen(INK, 0.6, fill="#b9c6d2"), Pen(GREY, 0.4), Type(GREY, 9)

Sizes = Mapping[str, float]
Outline = list[Point]


def section_figure(name: str, shape: str, sizes: Sizes, language: Language, units: Units) -> Figure:
    canvas, (solid, holes) = Canvas(WIDTH), outlines(shape, sizes)
    corners = [point for outline in solid for point in outline]
    low = complex(min(p.real for p in corners), min(p.imag for p in corners))
    size = complex(max(p.real for p in corners), max(p.imag for p in corners)) - low
    scale = _ROOM / max(size.real, size.imag) * (0.45 if shape == "round_bar" else 1)
    centre, half = complex(WIDTH / 2 + 6, _ROOM / 2), scale * size / 2
    if "D" in sizes:
        canvas.circle(_STEEL, centre, half.real)
        if "t" in sizes:
            canvas.circle(_STEEL, centre, half.real - scale * sizes["t"], hole=True)
    for outline in () if "D" in sizes else (*solid, *holes):
        placed = [centre - half + scale * (point - low) for point in outline]
        canvas.area(_STEEL, placed, hole=outline in holes)
    foot = centre + 1j * (_ROOM / 2 + 16) - half.real
    for start, way, length in ((foot, 1, size.real), (centre - half - 7, 1j, size.imag)):
        ends = start, start + way * scale * length
        canvas.line(_FINE, *ends)
        for end in ends:
            canvas.line(_FINE, end - 2 + 2j, end + 2 - 2j)
        text = significant(units.value(length, "mm"), language)
        canvas.text(text, sum(ends) / 2 - (6j if way == 1 else 6), _SMALL, 0, way != 1)
    return Figure(canvas.svg(), section_name(name, language), WIDTH)


def outlines(shape: str, p: Sizes) -> tuple[list[Outline], list[Outline]]:
    """The solid parts and the holes, with y down from the top."""
    if "D" in p:
        return [_rectangle(p["D"], p["D"])], []
    if shape in ("rectangular_tube", "box"):
        inside = _rectangle(p["bf"] - 2 * p["tw"], p["d"] - 2 * p["tf"])
        return [_rectangle(p["bf"], p["d"])], [[point + 1j * p["tf"] for point in inside]]
    if shape == "flat_bar":
        return [_rectangle(p["t"], p["d"])], []
    if shape in ("angle", "double_angle"):
        b, across, t = p["b"], p.get("b_short", p["b"]), p["t"]
        angle = [0, across, complex(across, t), complex(t, t), complex(t, b), 1j * b]
        if shape == "angle":
            return [[point.conjugate() for point in angle]], []
        right = [point + p["gap"] / 2 for point in angle]
        return [right, _mirrored(right)], []
    d, web = p["d"], p["tw"] / (1 if shape == "channel" else 2)
    top, bottom = (
        complex(p.get(f"bf_{side}") or p["bf"], p.get(f"tf_{side}") or p["tf"])
        for side in ("top", "bottom")
    )
    if shape != "channel":
        top, bottom = top - top.real / 2, bottom - bottom.real / 2
    if shape.endswith("tee"):
        bottom = complex(web)
    under = d - bottom.imag
    right = [complex(top.real), top, complex(web, top.imag), complex(web, under)]
    right += [complex(bottom.real, under), complex(bottom.real, d)]
    return [[*right, 1j * d, 0] if shape == "channel" else right + _mirrored(right)], []


def _rectangle(width: float, depth: float) -> Outline:
    right = [complex(width / 2), complex(width / 2, depth)]
    return right + _mirrored(right)


def _mirrored(points: Outline) -> Outline:
    return [-point.conjugate() for point in reversed(points)]
