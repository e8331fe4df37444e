"""A project file becomes a validated, immutable model."""

from calculista.project.geometry import ROUNDING
from calculista.project.materials import materials_of
from calculista.project.model import Case, Member, Project
from calculista.project.quantities import Notation, uses_points
from calculista.project.reading import load, loads

__all__ = [
    "ROUNDING",
    "Case",
    "Member",
    "Notation",
    "Project",
    "load",
    "loads",
    "materials_of",
    "uses_points",
]
