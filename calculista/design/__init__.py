"""Runs the flow from a model to immutable results: actions, combinations, forces, checks."""

from calculista.design.calculator import Calculation, calculate
from calculista.design.cautions import analysis_cautions
from calculista.design.checks.results import Check, MemberResult
from calculista.design.combinations import Combination
from calculista.design.frame.amplified import Amplification
from calculista.design.frame.analysis import Analysis, analyse
from calculista.design.frame.buckling import equivalent_K
from calculista.design.frame.forces import Forces
from calculista.design.frame.loading import weighs_on_its_nodes
from calculista.design.frame.shortcuts import GRADES
from calculista.design.generated import Loaded, loaded
from calculista.design.roofs import loads_edition
from calculista.design.standards import newest, steel_edition
from calculista.design.status import Status
from calculista.design.verification import Verification, verify
from calculista.design.vetting import vet
from calculista.project import METHODS, Heating, Load, NodalLoad, PointLoad, Settlement, SpreadLoad
from calculista.solvers import DOFS, FORCES

__all__ = [
    "DOFS",
    "FORCES",
    "GRADES",
    "METHODS",
    "Amplification",
    "Analysis",
    "Calculation",
    "Check",
    "Combination",
    "Forces",
    "Heating",
    "Load",
    "Loaded",
    "MemberResult",
    "NodalLoad",
    "PointLoad",
    "Settlement",
    "SpreadLoad",
    "Status",
    "Verification",
    "analyse",
    "analysis_cautions",
    "calculate",
    "equivalent_K",
    "loaded",
    "loads_edition",
    "newest",
    "steel_edition",
    "verify",
    "vet",
    "weighs_on_its_nodes",
]
