"""The frame's floors, found from its columns or given by their levels."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from calculista.design.frame.free_ends import FreeEnds
from calculista.language import InputError, Message
from calculista.solvers import Frame

SAME_LEVEL = 0.05  # m
_UPRIGHT = 0.866  # the cosine of the 30° by which a column may lean
_ONE_FLOOR = 0.35  # Tops of different columns this close, over their height, are one sloping floor.


@dataclass(frozen=True)
class Storey:
    nodes: tuple[int, ...]  # on its floor, which is at its top
    feet: tuple[int, ...]  # for each of those, its column's node on the floor below, or its base
    bottom: float
    top: float
    height: float  # the mean of its columns'


@dataclass(frozen=True)
class Columns:
    below: Mapping[int, int]  # for each node on a column, the next one down
    member: Mapping[int, int]  # and the member that joins the two

    def under(self, node: int) -> Iterator[int]:
        while node in self.below:
            node = self.below[node]
            yield node


def columns_of(frame: Frame) -> Columns:
    """The upright members. A truss bar counts only if it stands, through others, on a support."""
    lean = np.abs(frame.axes[:, 2, 2])
    upright = [m for m in np.argsort(lean).tolist() if lean[m] >= _UPRIGHT and not frame.ties[m]]
    lengths = [
        (*sorted(ends, key=lambda node: frame.nodes[node, 2]), m)
        for m in upright
        for ends in pairwise(frame.members[m])
    ]
    standing = set(np.flatnonzero(frame.held[:, 2] | (frame.springs[:, 2] > 0)).tolist())
    below, member = {}, {}
    # The sort is stable, so of two members under a node the more upright comes last, and stays.
    for foot, head, m in sorted(lengths, key=lambda each: frame.nodes[each[1], 2]):
        if foot in standing:
            standing.add(head)
        if foot in standing or not frame.truss[m]:
            below[head], member[head] = foot, m
    return Columns(below, member)


def storeys_of(frame: Frame, columns: Columns, levels: Sequence[float] | None) -> list[Storey]:
    z = frame.nodes[:, 2]
    supported = np.flatnonzero(frame.held[:, :3].any(axis=1) | frame.springs[:, :3].any(axis=1))
    base = int(supported[z[supported].argmin()]) if supported.size else int(z.argmin())
    if levels is not None:
        floors = [_floor_at(level, frame, columns, z[base]) for level in sorted(set(levels))]
    elif columns.below:
        floors = _floors(frame, columns)
    else:  # An arch or a truss on its supports can sway too.
        floors = [np.flatnonzero(z > z[base] + SAME_LEVEL).tolist()]
    storeys, lower = [], set[int]()
    for floor in filter(None, floors):
        chains = [list(columns.under(node)) or [base] for node in floor]
        feet = [next((node for node in chain if node in lower), chain[-1]) for chain in chains]
        height = float(np.mean(z[floor] - z[feet]))
        storeys.append(Storey(tuple(floor), tuple(feet), z[feet].min(), z[floor].max(), height))
        lower.update(floor)
    return storeys


def _floor_at(level: float, frame: Frame, columns: Columns, base: float) -> list[int]:
    there = np.flatnonzero(np.abs(frame.nodes[:, 2] - level) <= SAME_LEVEL).tolist()
    if not there or level <= base + SAME_LEVEL:
        cause = Message("no node lies at z = {level} m, above the base", level=level)
        raise InputError(cause, "analysis.storeys")
    return [node for node in there if node in columns.below] or there


def _floors(frame: Frame, columns: Columns) -> list[list[int]]:
    """Columns' nodes where they end or where something holds them, grouped by level."""
    z, hanging = frame.nodes[:, 2], FreeEnds(frame).hanging
    joined = {node for floor in frame.diaphragms for node in floor}
    for path in frame.members:
        for a, b in pairwise(path):
            of_column = columns.below.get(a) == b or columns.below.get(b) == a
            if not of_column and hanging.get(a) != b and hanging.get(b) != a:
                joined |= {a, b}
    tops = columns.below.keys() - set(columns.below.values())
    by_level: defaultdict[float, list[int]] = defaultdict(list)
    level = -np.inf
    for node in sorted((joined & columns.below.keys()) | tops, key=lambda node: (z[node], node)):
        level = level if z[node] - level <= SAME_LEVEL else z[node]
        by_level[level].append(node)
    floors: list[list[int]] = []
    for level, nodes in by_level.items():
        under = {each for node in nodes for each in columns.under(node)}
        last = floors[-1] if floors else []
        foot = max(
            (z[node] for node in under if any(node in f for f in floors)),
            default=min(z[list(under)]),
        )
        if last and not under & set(last) and level - z[last[0]] <= _ONE_FLOOR * (level - foot):
            last += nodes
        else:
            floors.append(nodes)
    return floors


def storey_of(storeys: Sequence[Storey], heights: Sequence[float]) -> list[int]:
    """For each height, the first storey that reaches it. A roof belongs to the last."""
    tops = [storey.top + SAME_LEVEL for storey in storeys[:-1]]
    return [int(index) for index in np.searchsorted(tops, heights)]
