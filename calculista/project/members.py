"""A member's table becomes a `Member`, completed from its group and the project's defaults."""

from collections.abc import Collection, Mapping
from copy import copy
from dataclasses import replace
from types import MappingProxyType
from typing import Any

from calculista.language import Faults, InputError, Message, unknown
from calculista.project.composite import read_composite
from calculista.project.details import (
    braced_at_ends,
    place_braces,
    place_concentrated,
    require_holes_fit,
)
from calculista.project.geometry import length_through
from calculista.project.model import Lacing, Member, Piece, Vector
from calculista.project.schema.cranes import Runway
from calculista.project.schema.document import Document
from calculista.project.schema.members import (
    UNBRACED_LENGTH_KEYS,
    Bars,
    Laced,
    MemberEntry,
    Parameters,
    excluded_by,
)
from calculista.project.vibration import read_vibration
from calculista.sections import Section, Steel, find_section, find_steel
from calculista.sections.section import DENSITY, GRAVITY

# Each of these keys puts aside an inherited value that can be computed from it.
_SUPERSEDES = {"holes": "An", "lc": "Ct", "ec": "Ct"}


def read_member(name: str, document: Document, nodes: Mapping[str, Vector]) -> Member:
    """Build the member of that name, or raise an error at the key where the fault is written."""
    home = f"members.{name}"
    entry, inherited = inherit(document.members[name], home, document)
    try:
        piece = read_piece(entry, home, inherited, document)
    except InputError as error:
        raise _with_other_faults(error, entry, home, inherited, document, nodes) from None
    length = _length(entry, piece, nodes, tabled=document.forces is not None)
    if not (entry.nodes or piece.is_checkable):
        raise InputError(Message("needs a section with a shape, and a steel"), home)
    member = build_member(name, entry, piece, length, nodes)
    if entry.vibration:
        with InputError.at(member.key("vibration")):
            member = replace(member, vibration=read_vibration(entry, document.slabs))
    if entry.composite:
        return _acting_with_slab(member, entry, document)
    if not entry.laced:
        return member
    lacing = _lacing(entry.laced, piece, document)
    with InputError.at(piece.key("laced")):
        pair = lacing.pair(lacing.chord)
    for key in ("braces", "concentrated"):
        if getattr(entry, key):
            raise InputError(Message("does not apply to a laced member"), piece.key(key))
    return replace(member, section=pair, lacing=lacing)


def renamed(member: Member, name: str) -> Member:
    """Return the member that the same entry gives under another name."""
    home = f"members.{name}"
    inherited = {
        k: home if source == member.home else source for k, source in member.inherited.items()
    }
    vars(other := copy(member)).update(name=name, home=home, inherited=MappingProxyType(inherited))
    return other


def _acting_with_slab(member: Member, entry: MemberEntry, document: Document) -> Member:
    """Return a member as a composite beam, and refuse the keys that no such beam takes."""
    assert entry.composite
    barred = [key for key in ("laced", "holes", "concentrated", "strut") if getattr(entry, key)]
    for name in barred + ["type"] * (entry.type != "beam"):
        raise InputError(Message("does not apply to a composite beam"), member.key(name))
    key = member.key("composite")
    if entry.nodes and entry.composite.loads:
        raise InputError(Message("does not go with nodes: the frame supplies it"), f"{key}.loads")
    composite = read_composite(entry.composite, document.slabs, member.length, key)
    return replace(member, composite=composite)


def build_member(
    name: str, entry: MemberEntry, piece: Piece, length: float, nodes: Mapping[str, Vector]
) -> Member:
    """Return a member with no lacing, with its braces and concentrated forces placed along it."""
    with InputError.at(piece.key("braces")):
        braces = place_braces(entry, length, nodes)
    with InputError.at(piece.inherited.get("concentrated", piece.home)):
        concentrated = place_concentrated(entry, length)
    return Member(
        **vars(piece),
        name=name,
        group=entry.group or "",
        length=length,
        nodes=tuple(entry.nodes or ()),
        forces=MappingProxyType(dict(entry.forces or ())),
        type=entry.type,
        hinges=entry.hinges.hinged,
        releases=entry.hinges.others,
        lapped=entry.lapped and entry.type == "beam",
        roll=entry.roll,
        strut=entry.strut,
        braces=braces,
        concentrated=concentrated,
        lacing=None,
        braced_at_ends=braced_at_ends(entry, length),
        flange_braces=entry.flange_braces,
    )


def _with_other_faults(
    error: InputError,
    entry: MemberEntry,
    home: str,
    inherited: Mapping[str, str],
    document: Document,
    nodes: Mapping[str, Vector],
) -> InputError:
    """Add any faults of the steel and the nodes, so that a wrong section does not hide them."""
    faults = Faults()
    if entry.steel is not None:
        with faults.noted(f"{inherited.get('steel', home)}.steel"):
            steel_named(entry.steel, document.steels)
    if entry.nodes is not None:
        with faults.noted(f"{home}.nodes"):
            length_through(entry.nodes, nodes)
    return InputError.together([error, *faults.found])


def inherit(
    own: MemberEntry | Runway, home: str, document: Document, not_by_default: Collection[str] = ()
) -> tuple[MemberEntry, dict[str, str]]:
    """Complete an entry from its group and the defaults, and say which table gave each key.

    `home` is the entry's own dotted key. [defaults] gives no key that is in `not_by_default`.
    """
    defaults = document.defaults.stated()
    tables = {"defaults": {key: defaults[key] for key in defaults if key not in not_by_default}}
    if own.group is not None:
        if own.group not in document.groups:
            raise unknown(Message("unknown group"), own.group, document.groups, f"{home}.group")
        tables[f"groups.{own.group}"] = document.groups[own.group].stated()
    values: dict[str, Any] = {}
    sources: dict[str, str] = {}
    for source, stated in (tables | {home: own.stated()}).items():
        if stated.keys() >= UNBRACED_LENGTH_KEYS:
            raise InputError(Message("give either Lb or braces"), f"{source}.Lb")
        superseded = {*excluded_by(stated), *map(_SUPERSEDES.get, stated)}
        values = {key: value for key, value in values.items() if key not in superseded} | stated
        sources |= dict.fromkeys(stated, source)
    entry = own if isinstance(own, MemberEntry) else MemberEntry.model_construct()
    return entry.model_copy(update=values), sources


def read_piece(
    entry: MemberEntry | Bars, home: str, inherited: Mapping[str, str], document: Document
) -> Piece:
    """Look up an entry's section and steel, and gather the values that it gives to the rules."""
    if entry.section is None or entry.steel is None:
        missing = "section" if entry.section is None else "steel"
        raise InputError(Message("is required"), f"{home}.{missing}")
    with InputError.at(f"{inherited.get('section', home)}.section"):
        section = section_named(entry.section, document.sections)
    with InputError.at(f"{inherited.get('steel', home)}.steel"):
        steel = steel_named(entry.steel, document.steels, section.shape)
    if steel.weight is not None and "mass" not in section.stated:
        section = replace(section, mass=section.mass * steel.weight / (DENSITY * GRAVITY))
    names, stated = {*Parameters.derived_keys(), "combination"}, entry.stated()
    piece = Piece(
        section=section,
        steel=steel,
        parameters=MappingProxyType({k: v for k, v in stated.items() if k in names}),
        holes=entry.holes,
        home=home,
        inherited=MappingProxyType(dict(inherited)),
    )
    if stated.get("An", 0) > section.properties["Ag"] * (1 + 1e-9):
        raise InputError(Message("the net area cannot exceed the gross area"), piece.key("An"))
    for key in ("holes", "laced", "composite", "vibration", "concentrated", "flange_braces"):
        if stated.get(key) and not piece.is_checkable:
            raise InputError(Message("needs a section with a shape, and a steel"), piece.key(key))
    if entry.holes:
        with InputError.at(piece.key("holes")):
            require_holes_fit(entry.holes, section)
    return piece


def _lacing(laced: Laced, chord: Piece, document: Document) -> Lacing:
    steel = chord.steel if laced.bars.steel is None else laced.bars.steel
    entry = laced.bars.model_copy(update={"steel": steel})
    bars = read_piece(entry, chord.key("laced") + ".bars", {}, document)
    if not bars.is_checkable:
        raise InputError(Message("needs a section with a shape, and a steel"), bars.home)
    return Lacing(chord.section, laced.spacing, laced.panel or laced.spacing, laced.pattern, bars)


def section_named(given: Section | str, declared: Mapping[str, Section]) -> Section:
    """Return the section that a member names. The project's own come before the catalogue's."""
    if isinstance(given, Section):
        return given
    if given in declared:
        return declared[given]
    # A name without two figures is no catalogue's, so it is meant as one of the user's own.
    if declared and sum(map(str.isdigit, given)) < 2:
        raise unknown(Message("unknown section"), given, declared)
    return find_section(given)


def steel_named(given: Steel | str, declared: Mapping[str, Steel], shape: str = "") -> Steel:
    """Return the steel that a member names. The project's own come before the catalogue's."""
    if isinstance(given, Steel):
        return given
    return (
        replace(declared[given], name=given)
        if given in declared
        else find_steel(given, declared, shape)
    )


def _length(entry: MemberEntry, piece: Piece, nodes: Mapping[str, Vector], tabled: bool) -> float:
    if entry.nodes is not None:
        for key in ("length", "forces", "combination"):
            if getattr(entry, key) is not None:
                cause = Message("does not go with nodes: the frame supplies it")
                raise InputError(cause, piece.key(key))
        with InputError.at(piece.key("nodes")):
            return length_through(entry.nodes, nodes)
    if tabled and entry.forces is None:
        if entry.length is None:
            raise InputError(Message("is required"), f"{piece.home}.length")
        return entry.length
    if entry.length is None or entry.forces is None:
        raise InputError(Message("a member needs nodes, or both length and forces"), piece.home)
    if not entry.forces.model_fields_set:
        raise InputError(Message("must not be empty"), piece.key("forces"))
    return entry.length
