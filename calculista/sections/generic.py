"""A section that is known only by its properties. It can be analysed, but no rule can check it."""

from collections.abc import Mapping

from calculista.language import InputError, Message
from calculista.sections.section import DENSITY, Section

GENERIC = "generic"
# What may be stated, and a unit of each.
GENERIC_PROPERTIES = {
    **dict.fromkeys(("Ag", "Avx", "Avy"), "cm²"),
    **dict.fromkeys(("Ix", "Iy", "J"), "cm⁴"),
    "mass": "kg/m",
}


def generic_section(figures: Mapping[str, float]) -> Section:
    """Return the section with those properties, in SI. Its mass is that of steel unless given."""
    for key in ("Ag", "Ix"):
        if key not in figures:
            raise InputError(Message("is required"), key)
    for key, value in figures.items():
        if value < 0 or (value == 0 and key not in ("J", "mass")):
            raise InputError(Message("must be greater than zero"), key)
    properties = {key: value for key, value in figures.items() if key != "mass"}
    name = f"A {figures['Ag'] * 1e4:.6g} cm², I {figures['Ix'] * 1e8:.8g} cm⁴"
    mass = figures.get("mass", DENSITY * figures["Ag"])
    return Section(name, GENERIC, properties, frozenset(), mass, frozenset(figures))


def inertias(section: Section) -> tuple[float, float]:
    """Return Ix and Iy. A section with no Iy bends only about x, so its Ix stands for both."""
    given = section.properties
    return given["Ix"], given.get("Iy", given["Ix"])
