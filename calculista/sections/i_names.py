"""Finding a W, HP or welded I, or a tee cut from a rolled one, by any of its usual names."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from math import isclose
from typing import NamedTuple

from calculista.language import InputError, Message
from calculista.sections.dimensions import MM
from calculista.sections.i_shapes import welded_i
from calculista.sections.monosymmetric import rolled_tee
from calculista.sections.section import Section
from calculista.sections.spelling import NUMBER, ambiguous, near_miss, tidy
from calculista.sections.tables import catalogue, inch_names

_BY_MASS = re.compile(
    rf"(?:(?P<family>W|HP|VS|CS|CVS)-?)?(?P<depth>{NUMBER})X(?P<mass>{NUMBER})"
    rf"(?:-?BF(?P<bf>{NUMBER}))?\*?(?P<column>\(H\))?\*?"
)
_BY_PLATES = re.compile(
    rf"(VS|CS|CVS|PS)-?({NUMBER})X({NUMBER})(?:X({NUMBER})X({NUMBER})|\(({NUMBER})/({NUMBER})\))"
)
_BY_HALVES = re.compile(rf"WT-?({NUMBER})X({NUMBER})")
_HALF_OF = re.compile(r"(?:1/2|MEIO|T)-?(?=W|HP)")
_ROLLED, _WELDED = ("W", "HP"), ("VS", "CS", "CVS")


class _Size(NamedTuple):
    family: str
    depth: float
    mass: float


def find_i(name: str) -> Section | None:
    """The W, HP, VS, CS or CVS that the name denotes; None if it is not written like one."""
    text = tidy(name)
    if match := _BY_MASS.fullmatch(text):
        return _by_mass(name, match)
    if match := _BY_PLATES.fullmatch(text):
        family, *plates = filter(None, match.groups())
        return _by_plates(name, family, *(float(f"{size}e-3") for size in plates))
    return None


def find_tee(name: str) -> Section | None:
    """Half of a W or HP, as in WT155x10.5 or ½ W310x21; None if it is not written like one."""
    text = tidy(name)
    if match := _BY_HALVES.fullmatch(text):
        text = f"1/2W{2 * float(match[1]):g}X{2 * float(match[2]):g}"
    if not (half := _HALF_OF.match(text)) or not (match := _BY_MASS.fullmatch(text, half.end())):
        return None
    whole = _by_mass(name, match)
    p = whole.properties
    tee = rolled_tee(p["d"] / 2, p["bf"], p["tw"], p["tf"], p["fillet"])
    published = whole.published & {"bf", "tw", "tf", "fillet"}
    return replace(tee, name=f"½{whole.name}", published=published, mass=whole.mass / 2)


def _by_mass(name: str, match: re.Match[str]) -> Section:
    wanted = _size(match)
    found = [
        section
        for size, section in _designations(wanted.family)
        if size.depth == wanted.depth
        and _has_mass(size, section, match["mass"])
        # A bare size is metric: 12x14 says too little to be read in inches and pounds.
        and (size.family == wanted.family if wanted.family else size.depth >= 100)
        and (not match["bf"] or isclose(section.properties["bf"], float(match["bf"]) * MM))
        and (not match["column"] or section.shape == "rolled_i")
    ]
    if len(found) > 1:
        raise ambiguous(name, (section.name for section in found))
    if not found:
        raise near_miss(Message("unknown section"), name, _nearest(wanted))
    return found[0]


def _has_mass(size: _Size, section: Section, written: str) -> bool:
    """The mass in the name, whole or cut at the decimal mark; or the tabulated mass in full."""
    if "." not in written:
        return int(written) == int(size.mass)
    return float(written) == size.mass or (size.depth >= 100 and float(written) == section.mass)


def _nearest(wanted: _Size) -> list[str]:
    def distance(size: _Size) -> float:
        depth = abs(size.depth - wanted.depth) / size.depth
        mass = abs(size.mass - wanted.mass) / size.mass
        # W and HP are often taken for each other, as are the three welded series.
        kin = (size.family in _ROLLED) == (wanted.family in _ROLLED)
        family = 0 if wanted.family in ("", size.family) else 0.05 if kin else 0.5
        return 3 * depth + mass + family

    ranked = sorted(_designations(), key=lambda entry: distance(entry[0]))
    return [section.name for _, section in ranked]


def _by_plates(name: str, family: str, d: float, bf: float, tf: float, tw: float) -> Section:
    plates = {"d": d, "bf": bf, "tf": tf, "tw": tw}
    for size, section in _designations(family):
        if size.family == family and plates.items() <= section.properties.items():
            return section
    if tf < tw:  # most likely written web first, and a guess would swap the plates
        raise InputError(
            Message(
                '"{name}": the order is d x bf x tf x tw; if the web is thicker than the flanges, '
                'declare the section under [sections.NAME] with shape = "welded_i"',
                name=name,
            )
        )
    return welded_i(**plates)


@cache
def _designations(family: str = "") -> Sequence[tuple[_Size, Section]]:
    """Each section under its own name and, if it has one, under its imperial name.

    Given a family, only the table that holds it is read.
    """
    kin = _ROLLED if family in _ROLLED else _WELDED if family else _ROLLED + _WELDED
    return [
        (_size(match), section)
        for section in catalogue(*kin)
        for name in (section.name, inch_names().get(section.name, ""))
        if (match := _BY_MASS.fullmatch(name.upper()))
    ]


def _size(match: re.Match[str]) -> _Size:
    return _Size(match["family"] or "", float(match["depth"]), float(match["mass"]))
