"""First-order analysis of load cases, which superpose."""

from .arrays import require
from .equilibrium import solve_cases
from .frame import Frame
from .loads import Loads, tabulate
from .recovery import Recovery
from .solution import Solution
from .structure import structure_of


def solve(frame: Frame, loads: Loads) -> Solution:
    """Solve every load case on one factorisation, or raise Mechanism."""
    require(~frame.ties, "cases do not superpose in a frame with ties: use solve_combinations")
    return Solution(Recovery(solve_cases(structure_of(frame), tabulate(frame, loads))))
