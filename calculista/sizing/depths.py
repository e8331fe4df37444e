"""A shed's purlins keep one depth, whatever their groups, since the sheeting lies flat on them."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from calculista.engine.arithmetic import Values
from calculista.project import Project
from calculista.sizing.groups import SizingGroup

_UNDER_THE_SHEETING = ("purlins", "strut_purlins")


def with_shared_depth(groups: Sequence[SizingGroup], project: Project) -> list[SizingGroup]:
    """Mark the groups that must be of one depth. A `depth` under [size] sets them free."""
    names = {group.name for group in groups} & {*_UNDER_THE_SHEETING}
    stated = any(project.size[name].depth for name in names if name in project.size)
    if not project.shed or stated or len(names) < 2:
        return list(groups)
    return [replace(group, shares_depth=group.name in names) for group in groups]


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
