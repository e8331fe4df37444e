"""Runs the flow from a model to immutable results: actions, combinations, forces, checks."""

from calculista.design.analysis import Analysis, analyse
from calculista.design.calculator import Calculation, calculate
from calculista.design.cautions import analysis_cautions
from calculista.design.members import Check, MemberResult
from calculista.design.standards import newest
from calculista.design.status import Status
from calculista.design.structure import weighs_on_its_nodes
from calculista.design.verification import Verification, verify
from calculista.solvers import DOFS, FORCES

__all__ = [
    "DOFS",
    "FORCES",
    "Analysis",
    "Calculation",
    "Check",
    "MemberResult",
    "Status",
    "Verification",
    "analyse",
    "analysis_cautions",
    "calculate",
    "newest",
    "verify",
    "weighs_on_its_nodes",
]
