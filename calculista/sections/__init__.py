"""Steel sections and grades, from the catalogues or from dimensions. Every value is in SI."""

from calculista.sections.angle_names import find_angle
from calculista.sections.equal_angles import Angle, angle, double_angle
from calculista.sections.i_names import find_section
from calculista.sections.i_shapes import rolled_i, welded_i
from calculista.sections.section import Section, Shape
from calculista.sections.steels import Steel, find_steel
from calculista.sections.tables import angles, catalogue

__all__ = [
    "Angle",
    "Section",
    "Shape",
    "Steel",
    "angle",
    "angles",
    "catalogue",
    "double_angle",
    "find_angle",
    "find_section",
    "find_steel",
    "rolled_i",
    "welded_i",
]
