"""From a project file to the model."""

import os
from collections.abc import Iterator, Mapping
from pathlib import Path
from types import MappingProxyType
from typing import Any

from calculista.language import InputError, Message, unknown
from calculista.project.fields import validated
from calculista.project.files import parse_toml, read_text
from calculista.project.geometry import floors_of, once_each, placed, require_nodes
from calculista.project.loads import Structure
from calculista.project.members import member_of
from calculista.project.model import Project
from calculista.project.quantities import Notation, uses_points
from calculista.project.schema import FORMAT, Document, Units


def load(path: str | os.PathLike[str]) -> Project:
    """Read a project file."""
    with InputError.at(file=str(path)):
        return _project(_document(parse_toml(read_text(Path(path)))), str(path))


def loads(text: str) -> Project:
    """Read a project from the text of its file."""
    return _project(_document(parse_toml(text)), "")


def _document(tables: dict[str, Any]) -> Document:
    version = tables.get("format")
    if version != FORMAT or type(version) is not int:
        cause = Message("this program reads files that begin with format = {known}", known=FORMAT)
        raise InputError(cause, "format")
    with InputError.at("units"):
        units = validated(Units, tables.get("units", {}), Notation())
    notation = Notation(units.length, units.force, units.decimal, uses_points(_quantities(tables)))
    return validated(Document, tables, notation)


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
            names = ("nodes", "members", "group", "section", "steel", "exclusive", "restraints")
            waiting += (each for key, each in value.items() if key not in names)


def _project(document: Document, file: str) -> Project:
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
    if nodes and not document.cases:
        raise InputError(Message("a frame needs a load case"), "cases")
    if document.cases and not nodes:
        raise InputError(Message("load cases need a frame to act on"), "cases")
    structure = Structure(nodes, document.supports, members, plane)
    cases = {name: structure.case(name, entry) for name, entry in document.cases.items()}
    for name, listed in document.combinations.items():
        for case, _ in listed.factors:
            if case not in cases:
                raise unknown(Message("unknown load case"), case, cases, f"combinations.{name}")
    return Project(
        file=file,
        title=document.project.title,
        standards=document.standards,
        analysis=document.analysis,
        serviceability=document.serviceability,
        plane=plane,
        nodes=MappingProxyType(nodes),
        supports=MappingProxyType(document.supports),
        diaphragms=MappingProxyType(floors_of(document.diaphragms, nodes, plane)),
        members=MappingProxyType(members),
        cases=MappingProxyType(cases),
        combinations=MappingProxyType(document.combinations),
    )
