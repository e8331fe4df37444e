"""Another program's sections and materials become ours, with any doubt that is left about them."""

from collections.abc import Mapping
from contextlib import suppress
from math import isclose
from typing import Any

from calculista.language import InputError, Message
from calculista.project.importing.foreign import Material
from calculista.project.quantities import Notation
from calculista.project.schema.materials import read_section
from calculista.sections import Section, find_section, find_steel
from calculista.sections.section import DENSITY, GRAVITY

STAND_IN_SECTION, STAND_IN_STEEL = "W200x26.6", "ASTM A36"
STEEL_WEIGHT = DENSITY * GRAVITY / 1e3  # kN/m³
_USUAL_E, _USUAL_G = 200e6, 77e6  # kN/m²: a steel with these need not state them.
_STEEL_E = (190e6, 215e6)
_UNITS = {
    **dict.fromkeys(("Ag", "Avx", "Avy"), ("cm2", 1e4)),
    **dict.fromkeys(("Ix", "Iy", "J"), ("cm4", 1e8)),
    **dict.fromkeys(("fy", "fu", "E", "G"), ("MPa", 1e-3)),
    "mass": ("kg/m", 1.0),
    "weight": ("kN/m3", 1.0),
}


def with_units(figures: Mapping[str, float]) -> dict[str, str]:
    """Write sizes and properties, given in kN and m, in the units that engineers read them in."""
    units = {key: _UNITS.get(key, ("mm", 1e3)) for key in figures}
    return {key: f"{figures[key] * scale:.8g} {unit}" for key, (unit, scale) in units.items()}


def built(value: str | Mapping[str, Any]) -> Section | None:
    """Return the section that a name or a table stands for, or None if it is not a valid one."""
    with suppress(InputError):
        if isinstance(value, str):
            return find_section(value)
        return read_section(value, Notation(decimal="."))
    return None


def agrees(section: Section, figures: Mapping[str, float], tolerance: float) -> bool:
    """Return whether a section has those sizes or properties, to a relative tolerance."""
    own = section.properties
    return all(isclose(own.get(k, 0), v, rel_tol=tolerance) for k, v in figures.items())


def unknown_section(name: str) -> Material:
    """Return the stand-in for the section of members to which the source gives none."""
    doubt = Message(
        "Which section? The source gives none, so {section} stands in, and the forces depend on "
        "it.",
        section=STAND_IN_SECTION,
    )
    return Material(name, STAND_IN_SECTION, doubt)


def unknown_steel() -> Material:
    """Return the stand-in for the steel of members to which the source gives no material."""
    return Material("steel", STAND_IN_STEEL, _which_steel())


def properties_only(name: str, figures: Mapping[str, float]) -> Material:
    """Return a section that is known only by its properties."""
    doubt = Message(
        'Which section is "{name}"? Only its properties are known, so it cannot be checked.',
        name=name,
    )
    return Material(name, with_units(figures), doubt)


def is_like_steel(E: float) -> bool:
    """Return whether a modulus, in kN/m², could be that of a structural steel."""
    return _STEEL_E[0] <= E <= _STEEL_E[1]


def steel(
    name: str, elastic: Mapping[str, float], strengths: Mapping[str, float] | None = None
) -> Material:
    """Return a steel with its E, and any G and weight. Without `strengths`, its name is tried."""
    usual = {"E": _USUAL_E, "G": _USUAL_G * elastic["E"] / _USUAL_E, "weight": STEEL_WEIGHT}
    own = {
        key: value
        for key, value in elastic.items()
        if not isclose(value, usual[key], rel_tol=2e-3 if key == "weight" else 1e-6)
    }
    if strengths:
        return Material(name, with_units({**strengths, **own}))
    grade = find_steel(STAND_IN_STEEL)
    doubt: Message | None = _which_steel()
    with suppress(InputError):
        grade, doubt = find_steel(name), None
    if not own:
        return Material(name, grade.name, doubt)
    return Material(name, with_units({"fy": grade.fy / 1e3, "fu": grade.fu / 1e3, **own}), doubt)


def other_material(name: str, elastic: Mapping[str, float], certain: bool) -> Material:
    """Return a material that is not steel. Unless that is `certain`, it may be a placeholder."""
    doubt = Message(
        'Is "{name}" a steel, and which? With E = {E} GPa it is taken as another material, which '
        "is not checked.",
        name=name,
        E=elastic["E"] / 1e6,
    )
    return Material(name, with_units(elastic), None if certain else doubt)


def _which_steel() -> Message:
    return Message(
        "Which steel? The source gives no fy, so {steel} stands in.", steel=STAND_IN_STEEL
    )
