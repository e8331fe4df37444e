"""Finding a tube or a round bar by name. Their names give every size, so any may be named."""

import re
from collections.abc import Sequence
from math import isclose

from calculista.language import InputError, Message
from calculista.sections.bars import round_bar
from calculista.sections.dimensions import MM
from calculista.sections.section import Section
from calculista.sections.spelling import figures_of, near_miss, tidy
from calculista.sections.tables import catalogue
from calculista.sections.tubes import rectangular_tube, round_tube

_DIAMETER = "[ØΦ⌀∅]"
_TUBE = re.compile(
    rf"(?:(?P<round>(?:TC|CHS|TUBO(?:CIRCULAR|REDONDO)){_DIAMETER}?|(?:TUBO)?{_DIAMETER})"
    r"|(?P<square>TQ|SHS|TUBOQUADRADO)|(?P<oblong>TR|RHS|TUBORETANGULAR)|TUBO)-?(?P<sizes>\d.*)"
)
_BAR = re.compile(rf"(?:(?:BR|BARRAREDONDA){_DIAMETER}?|{_DIAMETER})-?(?P<sizes>\d.*)")
_ROUNDING = 0.1 * MM + 1e-12  # 323.8 is also printed 323.9, and 355.56 as 355.6
_THICKEST = 1 / 6  # of the lesser outside size; no tube in the catalogue reaches it


def find_tube(name: str) -> Section | None:
    """None if the name is not written like a tube's."""
    match = _TUBE.fullmatch(tidy(name))
    figures = figures_of(match["sizes"]) if match else []
    # In inches, a pipe's size is nominal: the 4" one measures 114.3 mm.
    if not match or len(figures) < 2 or any(figure.unit == "in" for figure in figures[:-1]):
        return None
    *outside, t = (figure.metres for figure in figures)
    if match["square"] and len(outside) == 1:
        outside *= 2
    if len(outside) == 1 and not match["oblong"]:
        return _tube(name, catalogue("TC"), outside, t)
    if len(outside) == 2 and not match["round"]:
        square = match["square"] or outside[0] == outside[1]
        return _tube(name, catalogue("TQ" if square else "TR"), outside, t, bool(square))
    return None


def find_bar(name: str) -> Section | None:
    """None if the name is not written like a round bar's."""
    match = _BAR.fullmatch(tidy(name))
    figures = figures_of(match["sizes"]) if match else []
    return round_bar(figures[0].metres) if len(figures) == 1 else None


def _tube(
    name: str, listed: Sequence[Section], outside: list[float], t: float, square: bool = False
) -> Section:
    def misfit(section: Section) -> float:
        keys = ("D",) if len(outside) == 1 else ("d", "bf")
        return sum(abs(section.properties[k] - size) for k, size in zip(keys, outside, strict=True))

    if outside[0] < outside[-1]:  # a guess would turn the tube on its side, or fail to
        cause = Message(
            '"{name}": write the longer side first; to lay it flat, use roll', name=name
        )
        raise InputError(cause)
    as_large = [section for section in listed if misfit(section) <= _ROUNDING]
    for section in as_large:
        if section.properties["t"] == t:
            return section
    # A mass taken for the wall, or a lost decimal mark, would make a far stronger tube.
    is_mass = any(isclose(section.mass, t / MM, rel_tol=0.002) for section in as_large)
    if is_mass or not 0 < t <= _THICKEST * outside[-1] or (square and outside[0] != outside[1]):
        ranked = sorted(listed, key=lambda s: (misfit(s), abs(s.properties["t"] - t)))
        raise near_miss(Message("unknown section"), name, (section.name for section in ranked))
    if len(outside) == 1:
        return round_tube(outside[0], t)
    return rectangular_tube(outside[0], outside[1], t)
