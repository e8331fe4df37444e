"""A file's validated tables become the model, with every name resolved."""

from collections.abc import Mapping
from types import MappingProxyType

from calculista.language import InputError, Message, unknown
from calculista.project.building import Building
from calculista.project.files import Sources
from calculista.project.geometry import once_each, place_nodes, read_diaphragms, require_nodes
from calculista.project.joints.model import Joint
from calculista.project.joints.reading import read_joints
from calculista.project.loads import LoadTargets
from calculista.project.members import read_member, renamed
from calculista.project.model import Case, Member, Project, Reader, RunwayBeam, Vector
from calculista.project.panels import read_panel
from calculista.project.recovery import ErrorRecovery
from calculista.project.runways import read_runway_beam
from calculista.project.schema.document import Document
from calculista.project.shed import Shed


def assemble_project(
    document: Document,
    text: str,
    generator: Shed | Building | None,
    sources: Sources,
    faults: ErrorRecovery,
    reader: Reader,
) -> Project:
    """Build the project from its tables. A faulty entry is noted in `faults` and left out."""
    _require_tables(document, faults)
    nodes, plane = place_nodes(document.nodes, faults)
    members = _members(document, nodes, faults)
    joints: Mapping[str, Joint] = {}
    if document.joints:
        members, joints = read_joints(document.joints, document, members, nodes, faults)
    _require_joined(document, nodes, faults)
    floors: Mapping[str, tuple[str, ...]] = {}
    with faults.entry(""):
        floors = read_diaphragms(document.diaphragms, nodes, plane)
    panels = {}
    for name, panel in document.panels.items():
        with faults.entry(name, "members", "nodes"), InputError.at(f"panels.{name}"):
            panels[name] = read_panel(name, panel, members, nodes)
    structure = LoadTargets(nodes, document.supports, members, plane, panels)
    return Project(
        file="",
        text=text,
        title=document.project.title,
        heading=document.project,
        report=document.report,
        sources=sources,
        reader=reader,
        standards=document.standards,
        actions=document.actions,
        analysis=document.analysis,
        serviceability=document.serviceability,
        plane=plane,
        nodes=MappingProxyType(nodes),
        supports=MappingProxyType(document.supports),
        diaphragms=MappingProxyType(floors),
        members=MappingProxyType(members),
        cases=MappingProxyType(_cases(document, structure, faults)),
        combinations=MappingProxyType(document.combinations),
        wind=document.wind,
        cranes=MappingProxyType(document.cranes),
        runway_beams=MappingProxyType(_runway_beams(document, faults)),
        shed=generator if isinstance(generator, Shed) else None,
        building=generator if isinstance(generator, Building) else None,
        panels=MappingProxyType(panels),
        slabs=MappingProxyType(document.slabs),
        size=MappingProxyType(document.size),
        joints=MappingProxyType(joints),
        held=_held_nodes(document, nodes, faults),
        acceptances=tuple(document.accept),
    )


def _require_tables(document: Document, faults: ErrorRecovery) -> None:
    steel = document.members or document.cranes or document.joints
    if not (steel or document.wind):
        faults.note(InputError(Message("is required"), "members"), doubted=True)
    for key, needed in (("steel", steel), ("wind", document.wind)):
        if needed and not getattr(document.standards, key):
            faults.note(InputError(Message("is required"), f"standards.{key}"))
    if document.cases and not (document.nodes or document.forces):
        cause = Message("load cases need a frame to act on")
        faults.note(InputError(cause, "cases"), doubted=True)


def _members(
    document: Document, nodes: Mapping[str, Vector], faults: ErrorRecovery
) -> dict[str, Member]:
    members, firsts = dict[str, Member](), dict[int, Member]()
    for name, entry in document.members.items():
        # The rows of a list that differ in their names alone share one entry.
        if (first := firsts.get(id(entry))) and not (first.lacing or first.composite):
            members[name] = renamed(first, name)
            continue
        tables = (f"members.{name}", f"groups.{entry.group}", "defaults", "sections", "steels")
        with faults.entry(name, *tables):
            members[name] = firsts[id(entry)] = read_member(name, document, nodes)
        if faults.full:
            faults.raise_any()
    return members


def _runway_beams(document: Document, faults: ErrorRecovery) -> dict[str, RunwayBeam]:
    beams = {}
    for name, crane in document.cranes.items():
        if runway := crane.runway:
            tables = (f"cranes.{name}", f"groups.{runway.group}", "defaults", "sections", "steels")
            with faults.entry("", *tables):
                beams[name] = read_runway_beam(name, runway, document)
    return beams


def _require_joined(document: Document, nodes: Mapping[str, Vector], faults: ErrorRecovery) -> None:
    read_joints = {node for member in document.members.values() for node in member.nodes or ()}
    mistyped = any(fault.key.startswith("members") for fault in faults.found)
    for name in (name for name in nodes if name not in read_joints):
        cause = Message("loose node: no member lists it")
        faults.note(InputError(cause, f"nodes.{name}"), doubted=mistyped)
    for name in document.supports:
        with faults.entry(""), InputError.at(f"supports.{name}"):
            require_nodes([name], nodes)
            if document.supports[name].angle and any(
                name in f for f in document.diaphragms.values()
            ):
                raise InputError(Message("a node of a diaphragm cannot have an inclined support"))
    with faults.entry(""), InputError.at("analysis.restraints"):
        require_nodes(once_each(document.analysis.restraints or ()), nodes)


def _held_nodes(
    document: Document, nodes: Mapping[str, Vector], faults: ErrorRecovery
) -> frozenset[str]:
    """Return the nodes that [held] names, by themselves or by their members and groups."""
    held = document.held
    with faults.entry(""), InputError.at("held.nodes"):
        require_nodes(held.nodes, nodes)
    for key, cause, known in (
        ("groups", Message("unknown group"), document.groups),
        ("members", Message("unknown member"), document.members),
    ):
        for name in (name for name in getattr(held, key) if name not in known):
            faults.note(unknown(cause, name, known, f"held.{key}"))
    entries = (
        e for k, e in document.members.items() if k in held.members or e.group in held.groups
    )
    return frozenset(held.nodes).union(*(entry.nodes or () for entry in entries))


def _cases(document: Document, structure: LoadTargets, faults: ErrorRecovery) -> dict[str, Case]:
    if not (document.nodes or document.forces):
        faults.lose(document.cases)
        return {}
    return {name: structure.case(name, entry, faults) for name, entry in document.cases.items()}
