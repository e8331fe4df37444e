"""Checking, analysing and sizing a project, and writing it up."""

import os
from dataclasses import replace
from pathlib import Path

from calculista import design
from calculista.design import (
    Analysis,
    Calculation,
    Verification,
    sizing,
)
from calculista.design.sizing import Sizing
from calculista.engine import Edition
from calculista.language import DEFAULT_LANGUAGE, InputError, Language, Message, unknown
from calculista.project import Project


def check(project: Project, *, edition: str | None = None) -> Verification:
    """Check every member, in every combination, along its length; to another edition if named."""
    rules = rules_of(project, edition)
    with InputError.at(file=project.file):
        return design.verify(project, rules)


def analyse(project: Project, *, method: str | None = None, buckling: bool = False) -> Analysis:
    """Find the frame's displacements, reactions and member forces; by another method if named."""
    if method not in (None, *design.METHODS):
        raise unknown(Message("unknown option"), str(method), design.METHODS, "method")
    rules = rules_of(project, None)
    with InputError.at(file=project.file):
        return replace(
            design.analyse(design.loaded(project).project, rules, method), with_modes=buckling
        )


def evaluate(edition: str, name: str, /, **given: object) -> Calculation:
    """Work out one rule, from values written as in a project file."""
    return design.calculate(edition, name, given)


def size(project: Project) -> Sizing:
    """Find the lightest catalogue section for each group."""
    rules = rules_of(project, None)
    with InputError.at(file=project.file):
        return sizing.size(project, rules)


def expand(project: Project) -> str:
    """The text of an ordinary project that is the same as one with a [shed]."""
    from calculista.project.shed.writing import written_out

    return written_out(project)


def write_memorial(
    verification: Verification, path: str | os.PathLike[str], language: Language = DEFAULT_LANGUAGE
) -> None:
    """Write the memorial, as PDF or HTML by the path's suffix."""
    from calculista.report import memorial  # late, since a check alone needs no templates

    memorial.write(verification, Path(path), language)


def starter(kind: str, language: Language = DEFAULT_LANGUAGE) -> str:
    """The text of a project that passes as it stands, to the newest editions there are."""
    from calculista.report import starters

    return starters.text_of(kind, language)


def rules_of(project: Project, edition: str | None) -> Edition:
    with InputError.at(file=project.file if edition is None else ""):
        return design.steel_edition(project, edition)
