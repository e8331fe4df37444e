"""The fictitious supports that keep each floor from swaying, in the amplified method."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from calculista.design.frame.columns import SAME_LEVEL
from calculista.design.frame.model import Model
from calculista.design.frame.storeys import Storey, storey_of
from calculista.language import InputError, Message
from calculista.solvers import Frame


def restraints_of(model: Model, storeys: Sequence[Storey], axis: int) -> list[list[int]]:
    """For each storey, the nodes to hold along an axis: one for each part that sways by itself."""
    frame, names = model.frame, list(model.project.nodes)
    stated = [names.index(name) for name in model.project.analysis.restraints or ()]
    levels = storey_of(storeys, frame.nodes[stated, 2].tolist())
    held = []
    for index, storey in enumerate(storeys):
        ceiling = storeys[index + 1].top if storeys[index + 1 :] else np.inf
        parts = [p for p in _parts(frame, storey, ceiling, axis) if not frame.held[p, axis].any()]
        if stated:
            own = [node for node, at in zip(stated, levels, strict=True) if at == index]
            if parts and not own:
                cause = Message("nothing holds the floor at z = {level} m", level=float(storey.top))
                raise InputError(cause, "analysis.restraints")
            held.append([node for node in own if not frame.held[node, axis]])
        else:
            floors = ([node for node in part if node in storey.nodes] for part in parts)
            held.append([_far_end(model, nodes, axis) for nodes in floors])
    return held


def _far_end(model: Model, nodes: Sequence[int], axis: int) -> int:
    """The last column's node along an axis; or the crown, where there is no column."""
    lines, at = model.lines, model.frame.nodes.round(6)
    upright = any(lines.upright[arm.member] for node in nodes for arm in lines.arms[node])
    order = [axis, 2, 1 - axis] if upright else [2, axis, 1 - axis]
    return max(nodes, key=lambda node: at[node, order].tolist())


def _parts(frame: Frame, storey: Storey, ceiling: float, axis: int) -> list[list[int]]:
    """The sets of nodes that the floor's members make move together along an axis."""
    from scipy.cluster.hierarchy import DisjointSet  # slow to import, and only this method needs it

    z = frame.nodes[:, 2]
    on_floor = (z > z[list(storey.feet)].max() + SAME_LEVEL) & (z < ceiling - SAME_LEVEL)
    on_floor[list(storey.nodes)] = True
    together = DisjointSet(range(len(z)))
    along = (np.abs(frame.axes[:, 2, axis]) > 0.5) & ~frame.ties
    for path in (*(frame.members[m] for m in np.flatnonzero(along).tolist()), *frame.diaphragms):
        for first, second in pairwise(path):
            if on_floor[first] and on_floor[second]:
                together.merge(first, second)
    return [sorted(together.subset(root)) for root in sorted({together[n] for n in storey.nodes})]


def is_braced(model: Model, storey: Storey, axis: int) -> bool:
    """Whether a diagonal crosses the whole storey in a plane that resists sway along an axis."""
    frame = model.frame
    z = frame.nodes[:, 2]
    pinned = frame.truss | frame.hinges.all(axis=1)
    diagonals = pinned & (np.abs(frame.axes[:, 2, [axis, 2]]) > 0.3).all(axis=1)
    low, high = z[list(storey.feet)].max(), z[list(storey.nodes)].min()
    reaches = (z[model.lines.through(m).nodes] for m in np.flatnonzero(diagonals).tolist())
    return any(
        each.min() <= low + SAME_LEVEL <= high <= each.max() + SAME_LEVEL for each in reaches
    )
