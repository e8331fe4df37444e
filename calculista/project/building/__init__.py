"""A [building] table, for a mezzanine or several storeys, becomes the tables of a project."""

from calculista.project.building.expansion import expand
from calculista.project.building.table import Building

__all__ = ["Building", "expand"]
