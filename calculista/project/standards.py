"""The standards that a project pins (names under [standards]), and which checks each member."""

import os
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from calculista.clauses import STANDARDS, editions_of, find_standard
from calculista.engine import RuleSet, Standard, offices
from calculista.language import InputError, Message
from calculista.project.model import Member, Project


@dataclass(frozen=True, eq=False)
class SteelStandards:
    """The standards that check a project's members.

    `steel` rules the analysis and the joints, and checks every member whose shape it covers.
    Any other member goes to the first of the `others` that covers its shape.
    """

    steel: Standard
    others: tuple[Standard, ...] = ()

    def __iter__(self) -> Iterator[Standard]:
        return iter((self.steel, *self.others))

    def of(self, member: Member) -> Standard:
        """Return the standard that checks a member. Refuse one whose standard is not pinned."""
        if not member.is_checkable:
            return self.steel
        shape = member.own_section.shape
        for standard in self:
            if shape in standard.shapes:
                return standard
        if subjects := [each.subject for each in STANDARDS.values() if shape in each.shapes]:
            cause = Message("is required to check member {name}", name=member.name)
            raise InputError(cause, f"standards.{subjects[0]}")
        raise InputError(Message("no standard covers this shape"), member.key("section"))


def steel_standards(project: Project, instead: str | None = None) -> SteelStandards:
    """Return the pinned standards for members. `instead` is another steel title, or its year."""
    if instead is None:
        steel = pinned_or_newest(project, "steel")  # A project of wind alone pins none.
    else:
        titles = [each.title for each in editions_of("steel") if each.title.endswith(f":{instead}")]
        steel = find_standard(titles[0] if titles else instead, "steel")
    subjects = dict.fromkeys(each.subject for each in STANDARDS.values() if each.shapes)
    others = (pinned(project, subject) for subject in subjects if subject != "steel")
    return SteelStandards(steel, tuple(filter(None, others)))


def pinned(project: Project, subject: str) -> Standard | None:
    """Return the edition that the project names under one key of [standards], if it names any."""
    if not (title := project.standards.stated().get(subject)):
        return None
    with InputError.at(f"standards.{subject}"):
        return find_standard(title, subject)


def pinned_or_newest(project: Project, subject: str) -> Standard:
    """Return the edition that the project names for a subject, or else the latest one."""
    return pinned(project, subject) or editions_of(subject)[-1]


def newest() -> dict[str, str]:
    """Return the title of the latest edition for each key of [standards]."""
    return {standard.subject: standard.title for standard in STANDARDS.values()}


def load_rules(path: str | os.PathLike[str]) -> tuple[str, ...]:
    """Run an office's module, check its editions, and return their titles."""
    return offices.load(Path(path), find_standard)


def own_standards(project: Project, standards: SteelStandards) -> list[Standard]:
    """Return the editions in use that are an office's own."""
    titles = project.standards.actions, project.standards.wind, project.standards.loads
    others = (find_standard(title) for title in titles if title and offices.holds(title))
    return [standard for standard in (*standards, *others) if standard.rule_set.own]


def own_warning(edition: RuleSet) -> Message:
    """Return the warning that an office's edition is not a standard, with what it changes."""
    own = edition.own.rules if edition.own else ()
    return Message(
        "{title} is not a standard: it is {standard} with an office's own rules. "
        "Replaced: {replaced}. Added: {added}.",
        title=edition.title,
        standard=edition.standard_title,
        replaced=tuple(rule.name for rule in own if rule.replaces) or "—",
        added=tuple(rule.name for rule in own if not rule.replaces) or "—",
    )
