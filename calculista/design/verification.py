"""A whole project, checked."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING

from calculista.design.cautions import (
    analysis_cautions,
    free_end_cautions,
    member_cautions,
    splice_cautions,
)
from calculista.design.checks.checking import checks_of
from calculista.design.checks.frame_members import check_frame
from calculista.design.checks.idle import idle_keys
from calculista.design.checks.results import MemberResult
from calculista.design.checks.strength import stated_demands
from calculista.design.combinations import is_limited
from calculista.design.frame.analysis import Analysis, analyse
from calculista.design.generated import Loaded, loaded
from calculista.design.standards import actions_edition, own_warnings, procedure_of, steel_edition
from calculista.design.status import Status, worst
from calculista.engine import Displayed, Edition, Origin, Rule
from calculista.language import Message
from calculista.project import Member, Project

if TYPE_CHECKING:
    from calculista.design.imported import Imported
    from calculista.design.joints.results import JointResult


@dataclass(frozen=True, eq=False)
class Verification(Displayed):
    project: Project
    steel: Edition
    actions: Edition | None
    analysis: Analysis | None
    members: Mapping[str, MemberResult]
    loads: Loaded
    joints: Mapping[str, "JointResult"] = field(default_factory=dict)
    imported: "Imported | None" = None

    @property
    def status(self) -> Status:
        parts = (self.analysis, self.imported, *self.members.values(), *self.joints.values())
        return worst(part.status for part in parts if part)

    @cached_property
    def warnings(self) -> tuple[Message, ...]:
        return tuple(self._warnings())

    @cached_property
    def weak_rules(self) -> list[tuple[str, Rule]]:
        """The rules relied on that are below corroborated, each with its edition's title."""
        checks = [check for result in self.members.values() for check in result.checks]
        checks += (check for result in self.joints.values() for check in result.checks)
        outlines = {id(check.outline): check.outline for check in checks}  # few, and shared
        steps = (step for outline in outlines.values() for step in outline.steps.values())
        rules = [step.rule for step in steps if step.rule and step.origin is Origin.COMPUTED]
        if self.analysis and self.analysis.amplification:
            rules += (self.steel.rules[name] for name in ("Cm", "B1", "B2"))
        used = [(self.steel.standard, rule) for rule in rules]
        if (combined := self.analysis or self.imported) and self.actions:
            used += ((self.actions.standard, rule) for rule in combined.factor_rules)
        used += (rule for generator in self.loads.generators for rule in generator.rules_used)
        weak = {
            (title, rule.item, rule.title): (title, rule)
            for title, rule in used
            if rule.evidence.weak and not rule.own
        }
        return [weak[key] for key in sorted(weak)]

    def _warnings(self) -> Iterator[Message]:
        yield from own_warnings(self.project, self.steel)
        if self.steel is not (pinned := steel_edition(self.project)):
            yield Message(
                "Checked to {used}, though the project pins {pinned}.",
                used=self.steel.title,
                pinned=pinned.title,
            )
        for generator in self.loads.generators:
            yield from generator.warnings
        if self.analysis:
            for action in self.analysis.actions:
                if keys := tuple(action.relaxed()):
                    yield Message(
                        "Case {case} states less than the standard for: {keys}.",
                        case=action.case.name,
                        keys=keys,
                    )
            yield from analysis_cautions(self.analysis)
            in_frame = [self.members[member.name] for member in self.project.frame_members]
            yield from free_end_cautions(self.analysis, in_frame)
            yield from splice_cautions(self.analysis, in_frame)
        if self.imported:
            yield from self.imported.warnings
        yield from member_cautions(self.steel, list(self.members.values()))
        if keys := idle_keys(self.steel, self.project.members.values()):
            yield Message(
                "These keys have no effect, given the shape and the other keys: {keys}.", keys=keys
            )


def verify(project: Project, edition: Edition) -> Verification:
    loads, actions = loaded(project), actions_edition(project)
    project = loads.project
    analysis = analyse(project, edition) if project.nodes else None
    results = {result.member.name: result for result in (check_frame(analysis) if analysis else ())}
    imported = None
    if project.forces:
        from calculista.design.imported import check_imported

        imported = check_imported(project, project.forces, edition)
        results |= imported.members
    alone = [member for member in project.members.values() if member.forces]
    checks = checks_of(demand for member in alone for demand in stated_demands(edition, member))
    results |= {member.name: MemberResult(member, checks[member.name]) for member in alone}
    members = {
        name: replace(results[name], doubts=(*results[name].doubts, *_doubts(member, edition)))
        for name, member in project.members.items()
    }
    if loads.cranes:
        from calculista.design.cranes import check_runways

        runways = check_runways(project, edition, loads.cranes)
        members |= {each.member.name: each for each in runways}
    joints: Mapping[str, JointResult] = {}
    if project.joints:
        from calculista.design.joints.checking import check_joints

        joints = check_joints(list(project.joints.values()), project, edition, analysis or imported)
    return Verification(project, edition, actions, analysis, members, loads, joints, imported)


def _doubts(member: Member, edition: Edition) -> Iterator[Message]:
    """What the member asks for and no rule would answer."""
    if is_limited(member) and not member.nodes:
        yield Message("a deflection needs a frame to be found from")
    # The oldest edition amplifies moments in its interaction, which a chord's force never passes.
    if member.lacing and procedure_of(edition) is not edition:
        yield Message("laced members are not covered in this edition")
