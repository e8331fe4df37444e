"""From a project file to the model."""

import os
from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from types import MappingProxyType
from typing import Any

from calculista.language import InputError, Message
from calculista.project.fields import validated
from calculista.project.files import decoded, parse_toml, read_bytes
from calculista.project.geometry import floors_of, once_each, placed, require_nodes
from calculista.project.limits import PROJECT_MEGABYTES
from calculista.project.loads import Structure
from calculista.project.members import member_of
from calculista.project.model import Project
from calculista.project.quantities import Notation, uses_points
from calculista.project.schema import FORMAT, Document, Units
from calculista.project.shed import Shed, expanded
from calculista.project.sources import Sources


def load(path: str | os.PathLike[str]) -> Project:
    """Read a project file."""
    with InputError.at(file=str(path)):
        text = decoded(read_bytes(Path(path), PROJECT_MEGABYTES))
        return replace(project_of(text, Sources(Path(path).absolute().parent)), file=str(path))


def loads(text: str) -> Project:
    """Read a project from the text of its file."""
    return project_of(text, Sources())


def project_of(text: str, sources: Sources) -> Project:
    tables, notation, shed = ordinary_tables(text)
    return _project(validated(Document, tables, notation), text, shed, sources)


def ordinary_tables(text: str) -> tuple[dict[str, Any], Notation, Shed | None]:
    """A file's tables with any [shed] expanded, how it writes numbers, and that shed."""
    tables = parse_toml(text)
    version = tables.get("format")
    if version != FORMAT or type(version) is not int:
        cause = Message("this program reads files that begin with format = {known}", known=FORMAT)
        raise InputError(cause, "format")
    with InputError.at("units"):
        units = validated(Units, tables.get("units", {}), Notation())
    notation = Notation(units.length, units.force, units.decimal, uses_points(_quantities(tables)))
    tables, shed = expanded(tables, notation) if "shed" in tables else (tables, None)
    return tables, notation, shed


def _quantities(tables: Mapping[str, Any]) -> Iterator[str]:
    """The quoted values that could be quantities, which names and titles are not."""
    waiting = [value for key, value in tables.items() if key not in ("project", "diaphragms")]
    while waiting:
        value = waiting.pop()
        if isinstance(value, str):
            yield value
        elif isinstance(value, list):
            waiting += value
        elif isinstance(value, dict):
            names = (
                "nodes",
                "members",
                "group",
                "section",
                "steel",
                "exclusive",
                "excludes",
                "requires",
                "restraints",
            )
            waiting += (each for key, each in value.items() if key not in names)


def _project(document: Document, text: str, shed: Shed | None, sources: Sources) -> Project:
    if not (document.members or document.wind or document.cranes):
        raise InputError(Message("is required"), "members")
    for key, needed in (("steel", document.members or document.cranes), ("wind", document.wind)):
        if needed and not getattr(document.standards, key):
            raise InputError(Message("is required"), f"standards.{key}")
    nodes, plane = placed(document.nodes)
    members = {name: member_of(name, document, nodes) for name in document.members}
    joined = {node for member in members.values() for node in member.nodes}
    for name in nodes:
        if name not in joined:
            raise InputError(Message("loose node: no member lists it"), f"nodes.{name}")
    with InputError.at("supports"):
        require_nodes(list(document.supports), nodes)
    with InputError.at("analysis.restraints"):
        require_nodes(once_each(document.analysis.restraints or ()), nodes)
    if document.cases and not nodes:
        raise InputError(Message("load cases need a frame to act on"), "cases")
    structure = Structure(nodes, document.supports, members, plane)
    cases = {name: structure.case(name, entry) for name, entry in document.cases.items()}
    return Project(
        file="",
        text=text,
        title=document.project.title,
        heading=document.project,
        report=document.report,
        sources=sources,
        standards=document.standards,
        actions=document.actions,
        analysis=document.analysis,
        serviceability=document.serviceability,
        plane=plane,
        nodes=MappingProxyType(nodes),
        supports=MappingProxyType(document.supports),
        diaphragms=MappingProxyType(floors_of(document.diaphragms, nodes, plane)),
        members=MappingProxyType(members),
        cases=MappingProxyType(cases),
        combinations=MappingProxyType(document.combinations),
        wind=document.wind,
        cranes=MappingProxyType(document.cranes),
        shed=shed,
        size=MappingProxyType(document.size),
    )
