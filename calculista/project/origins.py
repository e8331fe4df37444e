"""The keys that a generator chose for each member are told from those that the user wrote."""

from collections.abc import Mapping
from dataclasses import replace
from types import MappingProxyType
from typing import Any

from calculista.project.model import Member, Project


def with_generated_keys(project: Project, written: Mapping[str, Any]) -> Project:
    """Return a generated project whose members know which keys are not in the `written` tables."""
    members = {name: _marked(member, written) for name, member in project.members.items()}
    return replace(project, members=MappingProxyType(members))


def _marked(member: Member, written: Mapping[str, Any]) -> Member:
    def table(source: str) -> Mapping[str, Any]:
        kind, _, name = source.partition(".")
        tables: Mapping[str, Any] = written.get(kind, {})
        return tables.get(name, {}) if name else tables

    keys = frozenset(key for key, source in member.inherited.items() if key not in table(source))
    if member.composite:  # The user may add to a generated table of composite action.
        given = table(member.inherited["composite"]).get("composite", {})
        keys |= {f"composite.{key}" for key in member.composite.entry.stated() if key not in given}
    lacing = member.lacing
    if lacing and "laced" in keys:
        bars = replace(lacing.bars, generated=frozenset({"section", *lacing.bars.parameters}))
        lacing = replace(lacing, bars=bars)
    return replace(member, generated=keys, lacing=lacing)
