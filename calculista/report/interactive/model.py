"""The model and its loads are written here as data for a drawing."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any

import numpy as np

from calculista.analysis.frame.load_cases import normal_direction
from calculista.analysis.frame.model import FrameModel
from calculista.language import InputError, Language, Message, significant
from calculista.project import Notation, Project
from calculista.project.model import (
    Load,
    Member,
    NodalLoad,
    PointLoad,
    Settlement,
    SpreadLoad,
    Vector,
)
from calculista.project.schema.supports import NAMED
from calculista.report.figures.sections import section_figure
from calculista.report.records.values import Record
from calculista.report.text.tables import section_name
from calculista.report.text.units import KILO, MIXED, REACTIONS
from calculista.sections import SECTION_FAMILIES, Section

_MOST_FIGURES = 24
_AXES = {"qx": (1, 0, 0), "qy": (0, 1, 0), "qz": (0, 0, 1)}


def model_record(project: Project, language: Language) -> Record:
    """Return the nodes, supports, members and joints. Nothing is analysed, so it is quick."""
    members = {name: _member(member, language) for name, member in project.members.items()}
    alone = [member for member in project.members.values() if not member.nodes]
    for member in alone[:_MOST_FIGURES]:
        members[member.name]["figure"] = section_svg(member.own_section, language)
    return {
        "plane": project.plane,
        "nodes": dict(project.nodes),
        "supports": {name: sorted(each.held) for name, each in project.supports.items()},
        "members": members,
        "joints": {name: list(joint.members) for name, joint in project.joints.items()},
    }


def unfinished_model(tables: Mapping[str, Any]) -> Record:
    """Return as much of a frame as can be drawn from the tables of a project that has faults."""
    stated = {key: value for key, value in tables.items() if isinstance(value, dict)}
    notation = Notation(str(stated.get("units", {}).get("length", "")))
    nodes, members, supports, plane = {}, {}, {}, True
    for name, at in stated.get("nodes", {}).items():
        with suppress(Exception):  # Any value may be of any type here.
            x, *y, z = (notation.read(each, "m") for each in at)
            nodes[name], plane = (x, y[0] if y else 0.0, z), plane and not y
    for name, entry in stated.get("members", {}).items():
        with suppress(TypeError, KeyError, InputError):
            if len(path := [*map(str, entry["nodes"])]) > 1 and nodes.keys() >= {*path}:
                members[name] = {"nodes": path, "hinges": [*entry.get("hinges", ())], "braces": []}
    for name, kind in stated.get("supports", {}).items():
        if name in nodes:
            supports[name] = NAMED.get(str(kind), ())
    return {"plane": plane, "nodes": nodes, "supports": supports, "members": members, "joints": {}}


def section_svg(section: Section, language: Language) -> str:
    """Draw a section with its width and depth."""
    if section.shape not in SECTION_FAMILIES:
        return ""
    return str(section_figure(section.name, section.shape, section.properties, language, MIXED).svg)


def load_records(model: FrameModel, case: str, language: Language) -> list[Record]:
    """Return a case's loads, generated ones included, each as arrows along a line or at a point."""
    loads = model.project.cases[case].loads
    index = {member.name: m for m, member in enumerate(model.project.frame_members)}
    return [mark for load in loads for mark in _marks(load, model, index, language)]


def _member(member: Member, language: Language) -> Record:
    return {
        "nodes": member.nodes,
        "group": member.group,
        "section": section_name(member.own_section.name, language),
        "length": member.length,
        "type": member.type,
        "hinges": sorted(member.hinges),
        "braces": sorted({at for flange in member.braces.values() for at in flange or ()}),
    }


def _marks(
    load: Load, model: FrameModel, index: Mapping[str, int], language: Language
) -> Iterator[Record]:
    project = model.project

    def along(name: str, distance: float) -> list[float]:
        member = project.members[name]
        first, last = (np.array(project.nodes[member.nodes[end]]) for end in (0, -1))
        return list(first + (last - first) * distance / member.length)

    if isinstance(load, NodalLoad):
        for node in load.nodes:
            yield from _point(list(project.nodes[node]), load.force, load.moment, language)
    elif isinstance(load, PointLoad):
        yield from _point(along(load.member, load.at), load.force, load.moment, language)
    elif isinstance(load, SpreadLoad):
        for key, ends in load.intensities.items():
            way = _AXES.get(key) or normal_direction(model.frame, index[load.member])
            sizes = dict.fromkeys(significant(abs(q) / KILO, language, 3) for q in ends)
            yield {
                "at": [along(load.member, load.start), along(load.member, load.end)],
                "arrows": [list(np.multiply(way, q / KILO)) for q in ends],
                "text": " … ".join(sizes) + " kN/m",
            }
    elif isinstance(load, Settlement):
        for node in load.nodes:
            text = Message("Settlement").text(language)
            yield {"at": [project.nodes[node]], "arrows": [], "text": text}
    else:
        for name in load.members:
            text = f"ΔT = {significant(load.change, language)} °C"
            yield {
                "at": [along(name, project.members[name].length / 2)],
                "arrows": [],
                "text": text,
            }


def _point(at: list[float], force: Vector, moment: Vector, language: Language) -> Iterator[Record]:
    for way, value in zip(_AXES.values(), force, strict=True):
        if value:
            text = f"{significant(abs(value) / KILO, language, 3)} kN"
            yield {"at": [at], "arrows": [list(np.multiply(way, value / KILO))], "text": text}
    moments = zip(REACTIONS[3:], moment, strict=True)
    if texts := [f"{k} = {significant(m / KILO, language, 3)} kN·m" for k, m in moments if m]:
        yield {"at": [at], "arrows": [], "text": "; ".join(texts)}
