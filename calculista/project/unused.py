"""This module finds the tables of a project file that nothing uses."""

from collections.abc import Iterator, Mapping
from typing import Any

from calculista.findings import Finding, abridged
from calculista.language import Message
from calculista.project.model import Project


def unused_tables(tables: Mapping[str, Any], project: Project) -> Iterator[Finding]:
    """Yield one finding for all the groups, sections, steels and settings that have no effect."""
    if keys := list(_unused(tables, project)):
        yield Finding(
            "unused_table",
            tuple(keys),
            Message(
                "Nothing uses these tables, so no result reflects them: {keys}. Name them in the "
                "members that they were meant for, or remove them.",
                keys=abridged(keys),
            ),
        )


def _unused(tables: Mapping[str, Any], project: Project) -> Iterator[str]:
    members = project.members.values()
    groups = {member.group for member in members}
    groups |= {beam.entry.group or "" for beam in project.runway_beams.values()}
    if not (
        project.shed or project.building
    ):  # A generator makes its own groups, and refuses any other.
        yield from (f"groups.{name}" for name in tables.get("groups", ()) if name not in groups)
    for table in ("sections", "steels"):
        if declared := tables.get(table):
            named = set(_texts({key: tables[key] for key in tables.keys() - {table, "project"}}))
            named |= project.listed_materials
            yield from (f"{table}.{name}" for name in declared if name not in named)
    slabs = {member.composite.entry.slab for member in members if member.composite}
    slabs |= {member.vibration.entry.slab or "" for member in members if member.vibration}
    loads = [load.entry for case in project.cases.values() for load in case.area_loads]
    slabs |= {load.slab for load in loads if load.slab}
    panels = {name for load in loads for name in load.panels}
    yield from (f"panels.{name}" for name in project.panels if name not in panels)
    yield from (f"slabs.{name}" for name in tables.get("slabs", ()) if name not in slabs)
    if not project.nodes:
        yield from (key for key in ("analysis", "serviceability") if tables.get(key))
    if not (project.cases or project.wind or project.cranes) and tables.get("actions"):
        yield "actions"


def _texts(value: object) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, list | dict):
        for each in value.values() if isinstance(value, dict) else value:
            yield from _texts(each)
