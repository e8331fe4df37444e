"""The sections that sizing may give to a group of members are listed here."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache

from calculista.clauses.nbr14762.shapes import COLD_FORMED_SHAPES
from calculista.language import InputError, Message
from calculista.project.details import require_holes_fit
from calculista.project.model import Member
from calculista.project.runways import is_covered
from calculista.project.schema.sizing import PAIRS, ROUND_BARS, TEES, Choices
from calculista.sections import (
    SECTION_FAMILIES,
    Section,
    angles,
    catalogue,
    catalogue_series,
    double_angle,
    find_section,
    series_letters,
)

# The usual inch series from 3/8" to 2", in millimetres. No catalogue of bars is shipped.
_BARS = (
    "9.53",
    "12.7",
    "15.88",
    "19.05",
    "22.22",
    "25.4",
    "28.58",
    "31.75",
    "38.1",
    "44.45",
    "50.8",
)

_SHEETS = ("2.00", "2.25", "2.65", "3.00", "3.35", "3.75", "4.25", "4.75", "6.30")  # mm


def present_family(section: Section) -> str | None:
    """Return the letters of the series that lists a section, or None if none lists it as it is."""
    if section.stated:
        return None
    if section.shape == "round_bar":
        return ROUND_BARS
    by_letters = catalogue_series().get(series_letters(section))  # The I is listed with the U.
    for series in (*SECTION_FAMILIES[section.shape].series, by_letters):
        if series and section in series.sections:
            return series.letters
    family = {"double_angle": PAIRS, "rolled_tee": TEES}.get(section.shape)
    if family is None:
        return None
    return family if section in _listed(family, section.properties.get("gap")) else None


def other_thicknesses(section: Section) -> list[Section]:
    """Return a section that is folded to order, in each usual thickness of sheet and in its own.

    The list is empty for any other kind of section, and for one that its name does not describe.
    """
    found = []
    if section.shape in COLD_FORMED_SHAPES:
        with suppress(InputError):
            found = [section] * (find_section(section.name) == section)
    for sheet in _SHEETS if found else ():
        with suppress(InputError):  # It cannot be folded so thick.
            found.append(find_section(re.sub(r"x[\d.]+(?!.*x[\d.])", f"x{sheet}", section.name)))
    return sorted({each.name: each for each in found}.values(), key=lambda each: each.mass)


def candidates_for(
    families: Sequence[str], choices: Choices, members: Sequence[Member]
) -> list[Section]:
    """Return the sections of those series that the members can take, the lightest first.

    Each has an allowed depth, and room for the members' holes and lacing.
    """
    present = members[0].own_section
    gap = choices.gap if choices.gap is not None else present.properties.get("gap")
    if PAIRS in families and gap is None:
        raise InputError(Message("is required"), "gap")
    listed = [
        section
        for family in dict.fromkeys(families)
        for section in _listed(family, gap if family == PAIRS else None)
    ]
    if present_family(present) in families and present.shape == "round_bar":
        listed += [present] * (present not in listed)  # which the user evidently can buy
    if choices.depth:
        least, greatest = choices.depth
        listed = [each for each in listed if least - 1e-9 <= section_depth(each) <= greatest + 1e-9]
    details = {(m.holes, m.lacing and m.lacing.spacing, is_runway(m)): m for m in members}.values()
    suitable = [each for each in listed if all(_suits(member, each) for member in details)]
    if not suitable:
        raise InputError(Message("no section of these families and depths suits the members"))
    return sorted(suitable, key=lambda each: (each.mass, -each.properties["Ix"]))


def is_runway(member: Member) -> bool:
    """Return whether the member is a crane's runway beam."""
    return member.home.startswith("cranes.")


def as_built(member: Member, section: Section) -> Section:
    """Return the section that the frame would see if the member's own were that one."""
    return member.lacing.pair(section) if member.lacing else section


@cache
def _listed(family: str, gap: float | None) -> Sequence[Section]:
    if family == PAIRS:
        assert gap is not None
        return [double_angle(angle, gap) for angle in angles() if gap <= angle.b]
    if family == TEES:
        return [find_section(f"½{whole.name}") for whole in catalogue("W")]
    if family == ROUND_BARS:
        return [find_section(f"Ø{diameter}") for diameter in _BARS]
    return catalogue(family)


def section_depth(section: Section) -> float:
    """Return a section's depth, its diameter or its leg."""
    return next(section.properties[key] for key in ("d", "D", "b") if key in section.properties)


def _suits(member: Member, section: Section) -> bool:
    try:
        as_built(member, section)
        if member.holes:
            require_holes_fit(member.holes, section)
    except InputError:
        return False
    return not is_runway(member) or is_covered(replace(member, section=section))
