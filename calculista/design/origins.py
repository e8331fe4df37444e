"""What a section and a steel hand to the rules, and where each value comes from."""

from calculista.engine import Origin
from calculista.sections import Section, Steel

Supply = dict[str, tuple[float | str, Origin]]


def from_section(section: Section) -> Supply:
    supply: Supply = {"shape": (section.shape, Origin.CATALOGUE)}
    for name, value in section.properties.items():
        origin = Origin.CATALOGUE if name in section.published else Origin.GEOMETRY
        supply[name] = value, Origin.FILE if name in section.stated else origin
    return supply


def from_steel(steel: Steel) -> Supply:
    origin = Origin.CATALOGUE if steel.catalogued else Origin.FILE
    return {"fy": (steel.fy, origin), "fu": (steel.fu, origin)}
