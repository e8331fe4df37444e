"""A project file becomes a validated, immutable model."""

from calculista.project.geometry import ROUNDING
from calculista.project.load_tables import SERVICE, ULTIMATE
from calculista.project.materials import materials_of
from calculista.project.member_tables import Bearing, Concentrated, Holes, Parameters, Pattern
from calculista.project.model import (
    Case,
    Heating,
    Lacing,
    Load,
    Member,
    NodalLoad,
    Piece,
    PointLoad,
    Project,
    Settlement,
    SpreadLoad,
)
from calculista.project.quantities import Notation, uses_points
from calculista.project.reading import in_file, load, loads, project_of
from calculista.project.schema import METHODS
from calculista.project.sources import Sources

__all__ = [
    "METHODS",
    "ROUNDING",
    "SERVICE",
    "ULTIMATE",
    "Bearing",
    "Case",
    "Concentrated",
    "Heating",
    "Holes",
    "Lacing",
    "Load",
    "Member",
    "NodalLoad",
    "Notation",
    "Parameters",
    "Pattern",
    "Piece",
    "PointLoad",
    "Project",
    "Settlement",
    "Sources",
    "SpreadLoad",
    "in_file",
    "load",
    "loads",
    "materials_of",
    "project_of",
    "uses_points",
]
