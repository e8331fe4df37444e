"""The public API. `calculista` hands out these names, and docs/api.md describes them."""

from dataclasses import replace

from calculista import design
from calculista.design import Analysis, Calculation, Check, MemberResult, Status, Verification
from calculista.engine import Edition
from calculista.language import InputError, Message, unknown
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


def check(project: Project, *, edition: str | None = None) -> Verification:
    """Check every member, in every combination, along its length; to another edition if named."""
    rules = _rules(project, edition)
    with InputError.at(file=project.file):
        return design.verify(project, rules)


def analyse(project: Project, *, method: str | None = None, buckling: bool = False) -> Analysis:
    """Find the frame's displacements, reactions and member forces; by another method if named."""
    if method not in (None, *design.METHODS):
        raise unknown(Message("unknown option"), str(method), design.METHODS, "method")
    rules = _rules(project, None)
    with InputError.at(file=project.file):
        return replace(design.analyse(project, rules, method), with_modes=buckling)


def evaluate(edition: str, name: str, /, **given: object) -> Calculation:
    """Work out one rule, from values written as in a project file."""
    return design.calculate(edition, name, given)


def _rules(project: Project, edition: str | None) -> Edition:
    with InputError.at(file=project.file if edition is None else ""):
        return design.steel_edition(project, edition)
