"""Cross-sections are drawn here. Fillets and the slope of flanges are left out."""

from collections.abc import Mapping

from calculista.language import Language, significant
from calculista.report.figures.canvas import GREY, INK, TEXT_WIDTH, Canvas, Figure, Pen, TextStyle
from calculista.report.text.tables import section_name
from calculista.report.text.units import Units
from calculista.sections import SECTION_FAMILIES

WIDTH, _ROOM = TEXT_WIDTH / 7, 44
_STEEL, _FINE, _SMALL = Pen(INK, 0.6, fill="#b9c6d2"), Pen(GREY, 0.4), TextStyle(GREY, 9)

Sizes = Mapping[str, float]


def section_figure(name: str, shape: str, sizes: Sizes, language: Language, units: Units) -> Figure:
    """Draw a cross-section with its overall width and depth."""
    canvas, (solid, holes) = Canvas(WIDTH), SECTION_FAMILIES[shape].outline(sizes)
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
    foot = centre + 1j * (_ROOM / 2 + 15) - half.real
    for start, way, length in ((foot, 1, size.real), (centre - half - 7, 1j, size.imag)):
        ends = start, start + way * scale * length
        canvas.line(_FINE, *ends)
        for end in ends:
            canvas.line(_FINE, end - 2 + 2j, end + 2 - 2j)
        text = significant(units.value(length, "mm"), language)
        canvas.text(text, sum(ends) / 2 - (6j if way == 1 else 6), _SMALL, 0, way != 1)
    return Figure(canvas.svg(), section_name(name, language), WIDTH)
