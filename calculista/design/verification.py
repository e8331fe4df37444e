"""A whole project, checked."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from calculista.design.analysis import Analysis, analyse
from calculista.design.cautions import analysis_cautions, member_cautions
from calculista.design.checking import check_members
from calculista.design.demands import frame_demands, stated_demand
from calculista.design.members import MemberResult
from calculista.design.standards import actions_edition, steel_edition
from calculista.design.status import Status, worst
from calculista.engine import Edition
from calculista.language import Message
from calculista.project import Project


@dataclass(frozen=True, eq=False)
class Verification:
    project: Project
    steel: Edition
    actions: Edition | None
    analysis: Analysis | None
    members: Mapping[str, MemberResult]

    @property
    def status(self) -> Status:
        of_frame = [self.analysis.status] if self.analysis else []
        return worst([*of_frame, *(member.status for member in self.members.values())])

    @cached_property
    def warnings(self) -> tuple[Message, ...]:
        of_frame = analysis_cautions(self.analysis) if self.analysis else ()
        return (*of_frame, *member_cautions(list(self.members.values()), self.analysis))


def verify(project: Project) -> Verification:
    steel, actions = steel_edition(project), actions_edition(project)
    analysis = analyse(project) if project.nodes else None
    alone = (stated_demand(member) for member in project.members.values() if not member.nodes)
    results = list(check_members(steel, alone))
    if analysis:
        results += check_members(steel, frame_demands(analysis, steel))
    by_name = {result.member.name: result for result in results}
    return Verification(project, steel, actions, analysis, {k: by_name[k] for k in project.members})
