"""Reads the `[joints]` tables, and places each joint on its members or supports."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from types import MappingProxyType
from typing import Any, TypeVar

from calculista.language import InputError, Message, unknown
from calculista.project.geometry import once_each, position_on
from calculista.project.joints.kinds import JOINT_KINDS
from calculista.project.joints.model import Joint, Place, Unread
from calculista.project.joints.open_sizes import read_open_sizes
from calculista.project.joints.tables import Detail, JointNotation
from calculista.project.members import section_named, steel_named
from calculista.project.model import Member, Vector
from calculista.project.recovery import ErrorRecovery
from calculista.project.schema.document import Document
from calculista.project.schema.fields import option, validated
from calculista.sections import Section, Steel
from calculista.sections.generic import GENERIC

Material = TypeVar("Material", Section, Steel)


def read_joints(
    tables: Mapping[str, Unread],
    document: Document,
    members: Mapping[str, Member],
    nodes: Mapping[str, Vector],
    faults: ErrorRecovery,
) -> tuple[dict[str, Member], dict[str, Joint]]:
    """Return the members, with the holes and ends that their joints imply, and the joints."""
    joints = {}
    for name, (table, notation) in tables.items():
        context = JointNotation(
            **vars(notation),
            section=lambda given: _checkable(section_named(given, document.sections)),
            steel=lambda given: _checkable(steel_named(given, document.steels)),
        )
        with faults.entry("", "sections", "steels", "members"), InputError.at(f"joints.{name}"):
            kind = _kind(table)
            left = read_open_sizes(kind, table, context) if "sizes" in table else None
            detail = left.detail() if left else validated(JOINT_KINDS[kind].table, table, context)
            _require_one_source(detail)
            named = _named(detail, members)
            if detail.support:
                places = tuple(_on_supports(detail, named, members, nodes, document))
                named = [members[place.member] for place in places]
            else:
                places = tuple(place for member in named for place in _on_member(detail, member))
            _require_alike(detail, named)
            names = tuple(member.name for member in named)
            joints[name] = Joint(name, kind, detail, names, places, left)
    return _add_member_ends(members, joints.values()), joints


def _checkable(given: Material) -> Material:
    """Return a section or a steel that a joint names, and refuse one that no rule can take."""
    if given.shape == GENERIC if isinstance(given, Section) else not given.is_steel:
        raise InputError(Message("needs a section with a shape, and a steel"))
    return given


def _kind(table: Mapping[str, Any]) -> str:
    with InputError.at("kind"):
        if "kind" not in table:
            raise InputError(Message("is required; choose from: {names}", names=tuple(JOINT_KINDS)))
        return option(table["kind"], tuple(JOINT_KINDS))


def _require_one_source(detail: Detail) -> None:
    """Refuse a joint that has no source of forces, or keys of two sources."""
    stated = detail.model_fields_set
    if not stated & {"forces", "member", "support"}:
        raise InputError(Message("give its forces, or the member or support to take them from"))
    for key, others in {
        "forces": ("member", "support", "end", "at"),
        "support": ("end", "at", "section", "steel"),
        "member": ("section", "steel"),
        "end": ("at",),
    }.items():
        for other in stated.intersection(others) if key in stated else ():
            raise InputError(Message("does not go with {key}", key=key), other)
    for index, loading in enumerate(detail.forces or (), 1):
        if not loading.model_fields_set - {"name", "combination"}:
            key = f"forces[{index}]" if len(detail.forces or ()) > 1 else "forces"
            raise InputError(Message("must not be empty"), key)


def _named(detail: Detail, members: Mapping[str, Member]) -> list[Member]:
    with InputError.at("member"):
        for name in once_each(detail.member or ()):
            if name not in members:
                raise unknown(Message("unknown member"), name, members)
    return [members[name] for name in detail.member or ()]


def _require_alike(detail: Detail, members: list[Member]) -> None:
    key = "support" if detail.support else "member"
    if any(member.lacing for member in members):
        raise InputError(Message("does not apply to a laced member"), key)
    if not all(member.is_checkable for member in members):
        raise InputError(Message("needs a section with a shape, and a steel"), key)
    if len({(member.section.name, member.steel, bool(member.nodes)) for member in members}) > 1:
        cause = Message("the members of one joint must have the same section and steel")
        raise InputError(cause, key)


def _on_member(detail: Detail, member: Member) -> list[Place]:
    if not member.nodes:
        return []
    if detail.at is not None:
        with InputError.at("at"):
            return [Place(member.name, position_on(member.length, detail.at))]
    ends = {"start": 0.0, "end": member.length}
    return [Place(member.name, at) for end, at in ends.items() if detail.end in (None, end)]


def _on_supports(
    detail: Detail,
    named: list[Member],
    members: Mapping[str, Member],
    nodes: Mapping[str, Vector],
    document: Document,
) -> Iterator[Place]:
    """Yield each support with its column: the member named, or else the steepest one there."""

    def rank(member: Member) -> tuple[bool, float]:
        first, last = nodes[member.nodes[0]], nodes[member.nodes[-1]]
        return member.type == "beam", abs(last[2] - first[2]) / math.dist(first, last)

    with InputError.at("support"):
        for node in once_each(detail.support or ()):
            if node not in document.supports:
                raise unknown(Message("unknown support"), node, document.supports)
            ending = [m for m in named or members.values() if node in m.nodes[:1] + m.nodes[-1:]]
            if not ending:
                raise InputError(Message("no member of the joint ends at node {node}", node=node))
            column = max(ending, key=rank)
            yield Place(column.name, 0.0 if column.nodes[0] == node else column.length, node)


def _add_member_ends(members: Mapping[str, Member], joints: Iterable[Joint]) -> dict[str, Member]:
    """Return the members with the holes and the connection lengths that their joints imply."""
    found = dict(members)
    ends = [(joint, end) for joint in joints if (end := joint.detail.member_end())]
    for name in {name for joint, _ in ends for name in joint.members}:
        own = [(joint, end) for joint, end in ends if name in joint.members]
        # Where its ends differ, it has the shorter connection and the larger holes.
        joint, end = min(own, key=lambda pair: float(pair[1].parameters["lc"]))
        pierced = [end.holes for _, end in own if end.holes]
        holes = max(pierced, key=lambda holes: (holes.count, holes.diameter), default=None)
        member, told = members[name], dict(end.parameters)
        if member.parameters.keys() & {"Ct", "lc"}:  # What the file says of the member stands.
            told = {}
        told = {key: value for key, value in told.items() if key not in member.parameters}
        found[name] = replace(
            member,
            parameters=MappingProxyType({**told, **member.parameters}),
            holes=member.holes or (None if "An" in member.parameters else holes),
            inherited=MappingProxyType(
                {**member.inherited, **dict.fromkeys(told, f"joints.{joint.name}")}
            ),
        )
    return found
