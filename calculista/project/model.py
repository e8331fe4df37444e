"""A project, validated and immutable. Every value is in SI."""

from collections.abc import Mapping
from dataclasses import dataclass

from calculista.project.schema import Options, Standards
from calculista.sections import Section, Steel

Vector = tuple[float, float, float]


@dataclass(frozen=True)
class Member:
    """Part of the frame, through its `nodes`; or on its own, under the `forces` given."""

    name: str
    section: Section
    steel: Steel
    length: float
    parameters: Mapping[str, float]
    nodes: tuple[str, ...]
    forces: Mapping[str, float]
    type: str
    hinges: frozenset[str]
    roll: float
    group: str
    inherited: frozenset[str]

    def key(self, name: str) -> str:
        """Where in the file one of this member's values is written."""
        owner = f"groups.{self.group}" if name in self.inherited else f"members.{self.name}"
        return f"{owner}.{name}"


@dataclass(frozen=True)
class NodalLoad:
    nodes: tuple[str, ...]
    force: Vector
    moment: Vector


@dataclass(frozen=True)
class PointLoad:
    member: str
    at: float
    force: Vector


@dataclass(frozen=True)
class SpreadLoad:
    member: str
    start: float
    end: float
    q_start: Vector
    q_end: Vector


@dataclass(frozen=True)
class Case:
    name: str
    action: str
    self_weight: bool
    exclusive: str  # cases with the same label never act together
    nodal: tuple[NodalLoad, ...]
    points: tuple[PointLoad, ...]
    spreads: tuple[SpreadLoad, ...]


@dataclass(frozen=True)
class Project:
    file: str
    title: str
    standards: Standards
    analysis: Options
    plane: bool
    nodes: Mapping[str, Vector]
    supports: Mapping[str, frozenset[str]]
    members: Mapping[str, Member]
    cases: Mapping[str, Case]
    combinations: Mapping[str, Mapping[str, float]]  # empty when they are to be generated

    @property
    def frame_members(self) -> tuple[Member, ...]:
        return tuple(member for member in self.members.values() if member.nodes)
