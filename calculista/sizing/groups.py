"""The groups of members that are sized together, and the sections that each may take."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from calculista.checks.buildable import Obstacles
from calculista.checks.members.results import MemberResult
from calculista.engine import Standard
from calculista.language import InputError, Message, unknown
from calculista.project import Member
from calculista.project.candidates import (
    as_built,
    candidates_for,
    is_runway,
    other_thicknesses,
    present_family,
    section_depth,
)
from calculista.project.schema.sizing import Choices
from calculista.project.text.spans import Path
from calculista.sections import Section
from calculista.solvers import Floats

STIFFNESSES = ("Ag", "Ix", "Iy", "J")
_OF_ONE_SECTION = ("An", "ec")  # stated figures that another section would make untrue


@dataclass(frozen=True, eq=False)
class SizingGroup:
    """Members whose section is written once in the file, and so changes for all of them."""

    name: str
    place: Path  # the table of the file in which the section is written
    members: Sequence[Member]  # as first read
    candidates: Sequence[Section] = ()  # the lightest first
    kept: Message | None = None  # why it keeps its section, if it has no candidates
    slenderness: float | None = None  # the limit that replaces the standard's
    misfits: Obstacles = field(default_factory=dict)  # the sections with no room for its holes
    shares_depth: bool = False  # whether it must be as deep as the other groups that are so marked

    @property
    def present(self) -> Section:
        """The section that the file gives them; in a laced member, that of one chord."""
        return self.members[0].own_section

    @property
    def in_frame(self) -> bool:
        """Whether any of its members is part of the frame."""
        return any(member.nodes for member in self.members)

    @property
    def forces_stated(self) -> bool:
        """Whether its forces stay the same whatever its section."""
        return not any(member.nodes or is_runway(member) for member in self.members)

    @cached_property
    def sections(self) -> Sequence[Section]:
        """The candidates, followed by the present section if it is not among them."""
        return [*self.candidates, *[self.present] * (self.present not in self.candidates)]

    @cached_property
    def masses(self) -> Floats:
        """The total mass of its members with each of `sections`."""
        length = sum(member.length * (2 if member.lacing else 1) for member in self.members)
        return np.array([length * section.mass for section in self.sections])

    @cached_property
    def depths(self) -> Floats:
        """The depth of each of `sections`, to the nearest 5 mm."""
        return np.array([5.0 * round(200 * section_depth(each)) for each in self.sections])

    @cached_property
    def stiffnesses(self) -> Floats:
        """The Ag, Ix, Iy and J that the frame would get from each of `sections`, one to a row."""
        built = (as_built(self.members[0], section) for section in self.sections)
        return np.array(
            [[each.properties.get(name, 1.0) for name in STIFFNESSES] for each in built]
        )


def sizing_groups(
    results: Mapping[str, MemberResult], size: Mapping[str, Choices]
) -> list[SizingGroup]:
    """Group the members, and list each group's candidates as the file's [size] table allows.

    A member with no group, or with a section of its own, is a group by itself.
    """
    sharing: defaultdict[Path, list[Member]] = defaultdict(list)
    for member in (result.member for result in results.values()):
        sharing[_place(member)].append(member)
    named = {member.group for alike in sharing.values() for member in alike} - {""}
    names = {place: _name(place, alike[0], named) for place, alike in sharing.items()}
    for name in size:
        if name not in (known := named | set(names.values())):
            raise unknown(Message("unknown group"), name, sorted(known), f"size.{name}")
    groups = []
    for place, alike in sharing.items():
        key = names[place] if names[place] in size else alike[0].group
        with InputError.at(f"size.{key or names[place]}"):
            bare, standard = (
                SizingGroup(names[place], place, alike),
                results[alike[0].name].standard,
            )
            groups.append(_group(bare, size.get(key, Choices()), standard))
    return groups


def _place(member: Member) -> Path:
    if member.group and member.inherited.get("section", member.home) != member.home:
        return "groups", member.group
    table, _, name = member.home.partition(".")
    return (table, name) if table == "members" else (table, *name.rsplit(".", 1))


def _name(place: Path, first: Member, groups: set[str]) -> str:
    if place[0] == "groups":
        return first.group
    return f"members.{first.name}" if first.name in groups else first.name


def _group(bare: SizingGroup, choices: Choices, standard: Standard) -> SizingGroup:
    if not all(member.is_checkable for member in bare.members):
        return replace(bare, kept=Message("it is not checked here"))
    families = choices.families or list(filter(None, [present_family(bare.present)]))
    stated = tuple(k for k in _OF_ONE_SECTION if any(k in m.parameters for m in bare.members))
    if choices.fixed:
        kept = Message("it is fixed")
    elif stated:
        kept = Message("what it states holds for its present section alone: {keys}", keys=stated)
    elif not families and (folded := other_thicknesses(bare.present)):
        return replace(bare, candidates=folded, slenderness=choices.slenderness)
    elif not families:
        kept = Message("its section is from no catalogue; name the families to choose from")
    else:
        candidates = candidates_for(families, choices, bare.members)
        if all(section.shape in standard.shapes for section in candidates):
            return replace(bare, candidates=candidates, slenderness=choices.slenderness)
        # The candidates are screened by the rules that check the present section.
        kept = Message(
            "{title}, which checks it, does not cover those families", title=standard.title
        )
    return replace(bare, kept=kept)
