"""Finding an American-standard channel or I beam by any of its usual names."""

import re
from math import isclose

from calculista.language import Message
from calculista.sections.dimensions import MM
from calculista.sections.section import Section
from calculista.sections.spelling import INCH, Figure, ambiguous, figures_of, near_miss, tidy
from calculista.sections.tables import catalogue, family_of

# The two weights of each depth are sold as the first and the second web, or "alma".
_NAME = re.compile(r"(?P<letter>[UICS])?-?(?P<sizes>\d.*?)(?:[ (-]*(?P<web>\d)[AO°]?\.?ALMA\)?)?")
_FAMILIES = {"U": "U", "C": "U", "I": "I", "S": "I"}
_AISC = ("C", "S")
_LARGEST_INCH_DEPTH = 24
_POUNDS_A_FOOT = 0.45359237 / 0.3048  # kg/m


def find_american(name: str) -> Section | None:
    """None if the name is not written like one of these."""
    match = _NAME.fullmatch(tidy(name))
    if not match or not (figures := figures_of(match["sizes"])):
        return None
    letter, web, (depth, *rest) = match["letter"], match["web"], figures
    if not (letter or web or depth.unit == "in") or len(rest) > 2 or (rest and rest[-1].unit):
        return None
    in_inches = depth.unit == "in" or (not depth.unit and depth.value <= _LARGEST_INCH_DEPTH)
    d = depth.value * (INCH if in_inches else 1)
    listed = catalogue(_FAMILIES[letter]) if letter else catalogue("U", "I")
    # AISC rounds its metric depths to 5 or 10 mm.
    leeway = 0.025 * d if letter in _AISC else 0.7
    deep = [each for each in listed if abs(each.properties["d"] / MM - d) <= leeway]
    found = [each for each in deep if not web or int(web) == _web_of(each, deep)]
    if rest:
        *widths, mass = rest
        found = [
            each
            for each in found
            if all(_has_flange(each, width, in_inches) for width in widths)
            and _weighs(each, mass, letter in _AISC, in_inches, bool(web))
        ]
    if len(found) > 1:
        raise ambiguous(name, (each.name for each in found))
    if not found:
        kg = rest[-1].value if rest else 0.0
        ranked = sorted(listed, key=lambda s: (abs(s.properties["d"] / MM - d), abs(s.mass - kg)))
        raise near_miss(Message("unknown section"), name, (each.name for each in ranked))
    return found[0]


def _web_of(section: Section, as_deep: list[Section]) -> int:
    return sum(
        family_of(each) == family_of(section) and each.mass <= section.mass for each in as_deep
    )


def _has_flange(section: Section, width: Figure, in_inches: bool) -> bool:
    """One nominal width serves both webs of a depth."""
    bf = width.value * INCH if in_inches and not width.unit else width.mm
    return isclose(section.properties["bf"] / MM, bf, rel_tol=0.07)


def _weighs(section: Section, mass: Figure, aisc: bool, in_inches: bool, by_web: bool) -> bool:
    in_pounds = in_inches and isclose(mass.value * _POUNDS_A_FOOT, section.mass, rel_tol=0.006)
    if aisc:
        return in_pounds if in_inches else isclose(mass.value, section.mass, rel_tol=0.01)
    # Unless the web confirms it, U 10x20 read in pounds could make a slip into a heavier shape.
    if by_web and in_pounds:
        return True
    if not mass.decimals:
        return mass.value == int(section.mass)
    return abs(mass.value - section.mass) <= 0.05 + 1e-9
