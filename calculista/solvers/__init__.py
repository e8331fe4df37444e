"""Elastic analysis of plane and space frames: arrays in, arrays out, in any consistent units.

Describe the structure as a `Frame` and its load cases as `Loads`. Then `solve` gives linear results
that superpose, `solve_combinations` gives second-order ones or those of a frame with tension-only
ties, and `buckling` gives elastic critical load factors. Several analyses of one frame share a
`LoadedFrame`, through `solve_loaded` and `buckling_of`.

A segment is the part of a member between two of its nodes, and the unknowns are the degrees of
freedom that the supports leave free. Results have a row for each load case or combination. The
working arrays have a column for each instead.
"""

from calculista.solvers.arrays import Floats
from calculista.solvers.combinations import anticipate, solve, solve_combinations, solve_loaded
from calculista.solvers.critical import Buckling, buckling, buckling_of, unstable_rows
from calculista.solvers.diagram import FORCES, Diagram, stack, superpose
from calculista.solvers.fixed_slack import displacements_with_slack
from calculista.solvers.frame import DOFS, Frame
from calculista.solvers.loaded import LoadedFrame
from calculista.solvers.loads import Loads, PointLoad, SpreadLoad
from calculista.solvers.own_loads import under_own_loads
from calculista.solvers.p_delta import PDelta
from calculista.solvers.second_order import State
from calculista.solvers.solution import Response, Results, Solution
from calculista.solvers.spans import lumped_forces
from calculista.solvers.structure import Mechanism

__all__ = [
    "DOFS",
    "FORCES",
    "Buckling",
    "Diagram",
    "Floats",
    "Frame",
    "LoadedFrame",
    "Loads",
    "Mechanism",
    "PDelta",
    "PointLoad",
    "Response",
    "Results",
    "Solution",
    "SpreadLoad",
    "State",
    "anticipate",
    "buckling",
    "buckling_of",
    "displacements_with_slack",
    "lumped_forces",
    "solve",
    "solve_combinations",
    "solve_loaded",
    "stack",
    "superpose",
    "under_own_loads",
    "unstable_rows",
]
