"""Linear analysis of plane and space frames: arrays in, arrays out, in any consistent units."""

from .arrays import Floats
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
    "Floats",
    "Frame",
    "Loads",
    "Mechanism",
    "PointLoad",
    "Solution",
    "SpreadLoad",
    "solve",
]
