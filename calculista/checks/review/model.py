"""All that a review may look at."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from calculista.analysis.frame.procedure import Analysis
from calculista.analysis.frame.roof_point_load import RoofPointLoad
from calculista.analysis.imported.forces import ImportedForces
from calculista.checks.joints.results import JointResult
from calculista.checks.members.bracing import Brace
from calculista.checks.members.flange_braces import FlangeBraces
from calculista.checks.members.results import MemberResult
from calculista.checks.sources.frame import FrameSource
from calculista.checks.sources.source import ForceSource
from calculista.engine import RuleSet
from calculista.loading.generated import GeneratedLoads
from calculista.project import Member, Project
from calculista.project.standards import SteelStandards, pinned


@dataclass(frozen=True, eq=False)
class CheckedModel:
    """A project with its loads, its forces, and the results of its members and joints."""

    project: Project
    standards: SteelStandards
    analysis: Analysis | None
    members: Mapping[str, MemberResult]
    loads: GeneratedLoads
    joints: Mapping[str, JointResult]
    imported: ImportedForces | None
    sources: Sequence[ForceSource] = field(repr=False)

    @property
    def steel(self) -> RuleSet:
        """The main rules of the steel standard."""
        return self.standards.steel.rule_set

    @property
    def actions(self) -> RuleSet | None:
        """The rules that combine the actions, if the project names a standard for them."""
        standard = pinned(self.project, "actions")
        return standard.rule_set if standard else None

    @property
    def roof_point_load(self) -> RoofPointLoad | None:
        """The concentrated force on each roof member, if any member was checked for it."""
        roofs = (source.roof for source in self.sources if isinstance(source, FrameSource))
        return next((roof for roof in roofs if roof.members and self.project.standards.loads), None)

    @property
    def braces(self) -> list[Brace]:
        """The force and the stiffness that each brace of the frame's members needs."""
        return [b for s in self.sources if isinstance(s, FrameSource) for b in s.braces]

    @property
    def flange_braces(self) -> list[FlangeBraces]:
        """The angles that brace each group's inner flanges from the purlins or girts."""
        return [b for s in self.sources if isinstance(s, FrameSource) for b in s.flange_braces]

    def source_of(self, member: Member) -> ForceSource:
        """Return where a member's forces came from."""
        return next(source for source in self.sources if member.name in source.members)
