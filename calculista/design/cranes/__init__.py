"""From a project's cranes data to load cases."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from calculista.design.checks.results import MemberResult
from calculista.engine import Edition, Rule
from calculista.language import Message
from calculista.project import Case, Project


@dataclass(frozen=True, eq=False)
class CraneLoads:
    cases: Mapping[str, Case]
    warnings: Sequence[Message]
    rules_used: Sequence[tuple[str, Rule]]  # each with its edition's title


def crane_loads(project: Project) -> CraneLoads:
    raise NotImplementedError


def check_runways(project: Project, edition: Edition, loads: CraneLoads) -> list[MemberResult]:
    raise NotImplementedError
