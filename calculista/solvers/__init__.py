"""Linear analysis of plane and space frames: arrays in, arrays out, in any consistent units."""

from .diagram import FORCES, Diagram
from .factor import Mechanism
from .frame import DOFS, Frame
from .linear import solve
from .loads import Loads, PointLoad, SpreadLoad
from .solution import Solution

__all__ = [
    "DOFS",
    "FORCES",
    "Diagram",
    "Frame",
    "Loads",
    "Mechanism",
    "PointLoad",
    "Solution",
    "SpreadLoad",
    "solve",
]
