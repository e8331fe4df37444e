"""A project less the parts that a stage does not read, by which two projects are alike to it."""

from copy import copy
from dataclasses import replace
from typing import Any

from calculista.project.model import Member, Project

_NOT_STRUCTURAL: dict[str, Any] = {
    **dict.fromkeys(("file", "text", "title"), ""),
    **dict.fromkeys(("heading", "report", "size", "acceptances")),
    "joints": {},
}


def structure_of(project: Project, *unread: str) -> Project:
    """Return a project less its text, presentation and joints, and less some keys of its members.

    What is left out is None, so a stage that does read it fails at once.
    """
    members = {name: _without(member, unread) for name, member in project.members.items()}
    return replace(project, members=members, **_NOT_STRUCTURAL)


def _without(member: Member, keys: tuple[str, ...]) -> Member:
    if not keys:
        return member
    vars(bare := copy(member)).update(dict.fromkeys(keys))
    return bare
