"""This module checks a whole project, from its loads to the verdict on every member and joint."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property

from calculista.analysis.imported.forces import import_forces
from calculista.checks.joints.checking import check_joints
from calculista.checks.members.decks import deck_notes
from calculista.checks.members.kinds import member_kind
from calculista.checks.members.moduli import modulus_notes, unlike_standard
from calculista.checks.members.results import MemberResult
from calculista.checks.restraints import Requirement, list_requirements
from calculista.checks.review.analysis import analysis_notes
from calculista.checks.review.imported import imported_warnings
from calculista.checks.review.model import CheckedModel
from calculista.checks.review.stage import review
from calculista.checks.sources.imported import ImportedSource
from calculista.checks.sources.reuse import checked_frame
from calculista.checks.sources.runway import RunwaySource
from calculista.checks.sources.source import ForceSource
from calculista.checks.sources.stated import StatedSource
from calculista.engine import Displayed, Feature, Rule, RuleLog
from calculista.engine.status import Status, worst
from calculista.findings import Finding
from calculista.language import Message
from calculista.loading.combinations import has_deflection_limit
from calculista.loading.generated import generate_loads
from calculista.project import Project
from calculista.project.standards import (
    SteelStandards,
    own_standards,
    own_warning,
    pinned,
    pinned_or_newest,
)


@dataclass(frozen=True, eq=False)
class Verification(CheckedModel, Displayed):
    """A project, checked: the verdict on each member and joint, and all that led to it."""

    _log: RuleLog = field(repr=False)
    strict: bool = False  # Every open finding then blocks.

    @property
    def status(self) -> Status:
        """The status of the checks, but unverified at best while an open finding blocks."""
        blocked = [Status.UNVERIFIED for finding in self.open_findings if finding.blocks]
        return worst([*blocked, self.status_of_checks])

    @property
    def status_of_checks(self) -> Status:
        """The worst status of the analysis, the members and the joints."""
        parts = (self.analysis, *self.members.values(), *self.joints.values())
        return worst(part.status for part in parts if part)

    @cached_property
    def findings(self) -> tuple[Finding, ...]:
        """What the review of the model found."""
        with self._log.recording():
            return review(self, self.strict)

    @property
    def open_findings(self) -> tuple[Finding, ...]:
        """The findings that the engineer has not accepted."""
        return tuple(finding for finding in self.findings if finding.is_open)

    @cached_property
    def requirements(self) -> tuple[Requirement, ...]:
        """The nodes that are stated or presumed to be held, and that some pass rests on."""
        if not self.analysis:
            return ()
        return tuple(list_requirements(self.analysis, self.members, self.roof_point_load))

    @cached_property
    def notes(self) -> tuple[Message, ...]:
        """What the engineer should know of any sound project of this kind, and need not mend."""
        with self._log.recording():
            return tuple(self._notes())

    @property
    def warnings(self) -> tuple[Message, ...]:
        """The notes, and then the text of every finding."""
        return (*self.notes, *(finding.message for finding in self.findings))

    @cached_property
    def rule_log(self) -> RuleLog:
        """The record of all the rules that the verdict and its warnings rest on."""
        _ = self.warnings
        checks = [check for result in self.members.values() for check in result.checks]
        checks += (check for result in self.joints.values() for check in result.checks)
        for check in {
            id(check.shared_trace): check for check in checks
        }.values():  # Many share one.
            self._log.add(check.row.rule_set, check.shared_trace.rules)
        return self._log

    @property
    def weak_rules(self) -> list[tuple[str, Rule]]:
        """The rules relied on that are below corroborated, each with its edition's title."""
        return self.rule_log.weak_rules

    def _notes(self) -> Iterator[Message]:
        for standard in own_standards(self.project, self.standards):
            yield own_warning(standard.rule_set)
        if self.standards.steel is not (stated := pinned_or_newest(self.project, "steel")):
            yield Message(
                "Checked to {used}, though the project pins {pinned}.",
                used=self.steel.title,
                pinned=stated.title,
            )
        for generator in self.loads.generators:
            yield from generator.warnings
        if self.analysis:
            yield from analysis_notes(self.analysis)
        yield from modulus_notes(self.project.frame_members)
        yield from deck_notes(self.members.values())
        yield from self.project.notices
        if self.imported:
            yield from imported_warnings(self.imported, self.members)


def verify(project: Project, standards: SteelStandards) -> Verification:
    """Generate a project's loads, find its forces, and check every member and joint."""
    log = RuleLog()
    for standard in filter(None, [*standards, pinned(project, "actions")]):
        log.add(standard.rule_set)
    with log.recording():
        return _verify(project, standards, log)


def _verify(project: Project, standards: SteelStandards, log: RuleLog) -> Verification:
    loads = generate_loads(project)
    project = loads.project
    frame = checked_frame(project, standards) if project.nodes else None
    analysis = frame.analysis if frame else None
    imported = import_forces(project, project.forces, standards.steel) if project.forces else None

    stated = (member for member in project.members.values() if member.forces)
    sources: list[ForceSource] = [StatedSource(standards, stated)]
    sources += [frame] if frame else []
    sources += [ImportedSource(standards, imported)] if imported else []
    found = {name: result for source in sources for name, result in source.member_results.items()}
    members = {name: _with_uncovered(found[name]) for name in project.members}
    if loads.cranes:
        sources.append(RunwaySource(standards, loads.cranes))
        members |= sources[-1].member_results
    joints = check_joints(list(project.joints.values()), project, sources)
    return Verification(
        project, standards, analysis, members, loads, joints, imported, sources, log
    )


def _with_uncovered(result: MemberResult) -> MemberResult:
    """Return a member's result, made unverified if it has something that no rule answers for."""
    member, reasons = result.member, []
    if has_deflection_limit(member) and not (member.nodes or member.composite):
        reasons.append(Message("a deflection needs a frame to be found from"))
    reasons += member_kind(member).uncovered(result.standard)
    if not member.is_checkable:
        result = replace(result, complete=False)
    reasons += unlike_standard(member, result.standard)
    if member.vibration and "vibration" not in result.standard.parts:
        reasons.append(Message("vibration is not covered by this member's standard"))
    for feature, present, reason in (
        (Feature.HOLES, member.holes, Message("holes are not covered in this edition")),
        (
            Feature.CONCENTRATED_FORCES,
            member.concentrated,
            Message("concentrated forces are not covered in this edition"),
        ),
    ):
        if present and feature not in result.standard.features:
            reasons.append(reason)
    return result.also_unverified(*reasons) if reasons else result
