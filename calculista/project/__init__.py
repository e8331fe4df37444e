"""A project file becomes a validated, immutable model.

`reading` parses the text (`text`), expands any `shed` or `building`, and validates each table
(`schema`). `assembly` then resolves the names into the `Project` of `model`, with members and
forces from any `spreadsheets`. `Project.with_changes` is the one way to edit a project.
"""

from calculista.project.files import Sources
from calculista.project.geometry import ROUNDING
from calculista.project.model import (
    Case,
    Lacing,
    Load,
    Member,
    NodalLoad,
    Piece,
    PointLoad,
    Project,
    Settlement,
    SpreadLoad,
    ThermalLoad,
)
from calculista.project.quantities import Notation, uses_points
from calculista.project.reading import in_changed_file, in_file, load, loads, read_project
from calculista.project.schema.document import METHODS
from calculista.project.schema.loads import SERVICE, ULTIMATE
from calculista.project.schema.materials import read_materials
from calculista.project.schema.members import Bearing, Concentrated, Holes, Parameters, Pattern

__all__ = [
    "METHODS",
    "ROUNDING",
    "SERVICE",
    "ULTIMATE",
    "Bearing",
    "Case",
    "Concentrated",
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
    "ThermalLoad",
    "in_changed_file",
    "in_file",
    "load",
    "loads",
    "read_materials",
    "read_project",
    "uses_points",
]
