"""The public API. `calculista` hands out these names, and docs/api.md describes them."""

from calculista import design
from calculista.design import Analysis, Calculation, Check, MemberResult, Status, Verification
from calculista.language import InputError
from calculista.project import Project, load, loads
from calculista.report.memorial import write_memorial
from calculista.report.records import to_dict
from calculista.report.starters import starter

__all__ = [
    "Analysis",
    "Calculation",
    "Check",
    "InputError",
    "MemberResult",
    "Project",
    "Status",
    "Verification",
    "analyse",
    "check",
    "evaluate",
    "load",
    "loads",
    "starter",
    "to_dict",
    "write_memorial",
]


def check(project: Project) -> Verification:
    """Check every member, in every combination, along its length."""
    with InputError.at(file=project.file):
        return design.verify(project)


def analyse(project: Project) -> Analysis:
    """Find the frame's displacements, reactions and member forces."""
    with InputError.at(file=project.file):
        return design.analyse(project)


def evaluate(edition: str, name: str, /, **given: object) -> Calculation:
    """Work out one rule, from values written as in a project file."""
    return design.calculate(edition, name, given)
