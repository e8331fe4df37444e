"""Elastic analysis of plane and space frames: arrays in, arrays out, in any consistent units."""

from .arrays import Floats
from .combinations import solve_combinations
from .critical import Buckling, buckled, buckling
from .diagram import FORCES, Diagram
from .frame import DOFS, Frame
from .leaning import leaning
from .linear import solve
from .loads import Loads, PointLoad, SpreadLoad
from .second_order import State
from .solution import Response, Results, Solution
from .structure import Mechanism
from .superposition import superposed

__all__ = [
    "DOFS",
    "FORCES",
    "Buckling",
    "Diagram",
    "Floats",
    "Frame",
    "Loads",
    "Mechanism",
    "PointLoad",
    "Response",
    "Results",
    "Solution",
    "SpreadLoad",
    "State",
    "buckled",
    "buckling",
    "leaning",
    "solve",
    "solve_combinations",
    "superposed",
]
