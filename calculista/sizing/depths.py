"""The depths that must suit one another in a shed.

The purlins keep one depth, whatever their groups, since the sheeting lies flat on them. A truss's
channel chords keep room for the channels that are welded inside them, and its angles are wide
enough to be welded at all.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from calculista.checks.buildable import Obstacle
from calculista.engine.arithmetic import Values
from calculista.language import Message
from calculista.project import Project
from calculista.sections import Section
from calculista.sizing.groups import SizingGroup

_UNDER_THE_SHEETING = ("purlins", "strut_purlins")
_CHORDS, _WEBS = ("top_chords", "bottom_chords"), ("diagonals", "verticals")
_PLAY = 0.005  # A web may be this many metres narrower than the inside of its chord.
_LEAST_LEG = 25  # mm


def with_weldable_bars(groups: Sequence[SizingGroup], project: Project) -> list[SizingGroup]:
    """Rule out the narrowest bars in a shed's trusses. A `depth` under [size] sets them free."""

    def limited(group: SizingGroup) -> SizingGroup:
        if not project.shed or group.name not in (*_CHORDS, *_WEBS) or _has_depth(group, project):
            return group
        reason = Message("a truss's bars are at least {least} mm wide", least=_LEAST_LEG)
        narrow = np.flatnonzero(group.depths < _LEAST_LEG).tolist()
        misfits = dict.fromkeys(narrow, Obstacle(group.members[0].name, reason))
        return replace(group, misfits={**group.misfits, **misfits})

    return [group if group.kept else limited(group) for group in groups]


def _has_depth(group: SizingGroup, project: Project) -> bool:
    return group.name in project.size and project.size[group.name].depth is not None


def with_room_for_webs(groups: Sequence[SizingGroup], project: Project) -> list[SizingGroup]:
    """Rule out the chords that their webs would not fit. A `depth` under [size] sets them free.

    That is done only where the webs fit at present, and keep their depth.
    """
    webs = [group for group in groups if group.name in _WEBS]
    widths = {each.properties.get("d") for group in webs for each in group.sections}
    shed = project.shed
    if not (shed and shed.chords == shed.webs == "channels") or len(widths) != 1:
        return list(groups)

    def fits(chord: Section) -> bool:
        inside = chord.properties.get("d", 0) - 2 * chord.properties.get("t", 0)
        return all(width and 0 <= round(inside - width, 6) <= _PLAY for width in widths)

    def limited(group: SizingGroup) -> SizingGroup:
        if group.name not in _CHORDS or _has_depth(group, project) or not fits(group.present):
            return group
        why = Obstacle(group.members[0].name, Message("the truss's webs would not fit inside it"))
        misfits = {k: why for k, section in enumerate(group.sections) if not fits(section)}
        return replace(group, misfits={**group.misfits, **misfits})

    return [limited(group) for group in groups]


def with_shared_depth(groups: Sequence[SizingGroup], project: Project) -> list[SizingGroup]:
    """Mark the groups that must be of one depth. A `depth` under [size] sets them free."""
    purlins = [group for group in groups if group.name in _UNDER_THE_SHEETING]
    if not project.shed or any(_has_depth(group, project) for group in purlins):
        return list(groups)
    return [replace(group, shares_depth=group in purlins) for group in groups]


def of_one_depth(groups: Sequence[SizingGroup], options: Sequence[Values]) -> list[list[Values]]:
    """Return the groups' options once for each depth that those which share one can all take.

    With no such depth, the options are returned as they are.
    """
    pairs = list(zip(groups, options, strict=True))
    depths = [{*group.depths[own].tolist()} for group, own in pairs if group.shares_depth]
    return [
        [own[group.depths[own] == depth] if group.shares_depth else own for group, own in pairs]
        for depth in sorted(set.intersection(*depths) if depths else ())
    ] or [list(options)]


def keeps_depth(groups: Sequence[SizingGroup], picks: Sequence[int], g: int) -> Values:
    """Return which sections of group `g` are as deep as those chosen for the others, if need be."""
    keeps = np.ones(len(groups[g].sections), dtype=bool)
    for other, pick in zip(groups, picks, strict=True) if groups[g].shares_depth else ():
        if other.shares_depth and other is not groups[g]:
            keeps &= groups[g].depths == other.depths[pick]
    return keeps
