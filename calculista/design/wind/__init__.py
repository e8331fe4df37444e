"""From a project's wind data to load cases."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from calculista.design.checks.results import MemberResult
from calculista.engine import Edition, Rule
from calculista.language import Message
from calculista.project import Case, Project


@dataclass(frozen=True, eq=False)
class WindLoads:
    cases: Mapping[str, Case]
    warnings: Sequence[Message]
    rules_used: Sequence[tuple[str, Rule]]  # each with its edition's title


def wind_loads(project: Project) -> WindLoads:
    raise NotImplementedError
