"""A member's entry, completed from its group."""

from collections.abc import Mapping
from types import MappingProxyType

from calculista.language import InputError, Message, unknown
from calculista.project.geometry import length_through
from calculista.project.model import Member, Vector
from calculista.project.schema import Document, MemberEntry, Parameters
from calculista.sections import Section, find_section


def member_of(name: str, document: Document, nodes: Mapping[str, Vector]) -> Member:
    own, key = document.members[name], f"members.{name}"
    inherited = {}
    if own.group is not None:
        if own.group not in document.groups:
            raise unknown(Message("unknown group"), own.group, document.groups, f"{key}.group")
        stated = document.groups[own.group].stated()
        inherited = {k: value for k, value in stated.items() if k not in own.model_fields_set}
    entry = own.model_copy(update=inherited)
    if entry.section is None or entry.steel is None:
        missing = "section" if entry.section is None else "steel"
        raise InputError(Message("is required"), f"{key}.{missing}")
    with InputError.at(f"groups.{own.group}" if "section" in inherited else key):
        section = _section(entry.section, document.sections)
    with InputError.at(key):
        length = _length(entry, nodes)
    member = Member(
        name=name,
        section=section,
        steel=entry.steel,
        length=length,
        parameters=MappingProxyType(
            {k: value for k, value in entry.stated().items() if k in Parameters.model_fields}
        ),
        nodes=tuple(entry.nodes or ()),
        forces=MappingProxyType(dict(entry.forces or ())),
        type=entry.type,
        hinges=frozenset(entry.hinges),
        roll=entry.roll,
        group=own.group or "",
        inherited=frozenset(inherited),
    )
    if member.parameters.get("An", 0) > section.properties["Ag"] * (1 + 1e-9):
        raise InputError(Message("the net area cannot exceed the gross area"), member.key("An"))
    return member


def _section(given: Section | str, declared: Mapping[str, Section]) -> Section:
    if isinstance(given, Section):
        return given
    if given in declared:
        return declared[given]
    with InputError.at("section"):
        # Every catalogue name holds two figures at least; a name without them is the user's own.
        if declared and sum(map(str.isdigit, given)) < 3:
            raise unknown(Message("unknown section"), given, declared)
        return find_section(given)


def _length(entry: MemberEntry, nodes: Mapping[str, Vector]) -> float:
    if entry.nodes is not None:
        for key in ("length", "forces"):
            if getattr(entry, key) is not None:
                raise InputError(Message("does not go with nodes: the frame supplies it"), key)
        with InputError.at("nodes"):
            return length_through(entry.nodes, nodes)
    if entry.length is None or entry.forces is None:
        raise InputError(Message("a member needs nodes, or both length and forces"))
    if not entry.forces.model_fields_set:
        raise InputError(Message("must not be empty"), "forces")
    return entry.length
