"""The upright members that carry the frame, as against its hangers and the posts of its trusses."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from calculista.design.frame.lines import Lines
from calculista.solvers import Frame

SAME_LEVEL = 0.05  # m
ROOM = 2.0  # m: no storey is lower than this, and no floor narrower


@dataclass(frozen=True)
class Columns:
    # For each node on a column, the next one down. A column that stands on a beam leads on to the
    # nearest that stands on the ground.
    below: Mapping[int, int]
    member: Mapping[int, int]  # the member that joins the two, if one does

    def under(self, node: int) -> Iterator[int]:
        while node in self.below:
            node = self.below[node]
            yield node


def columns_of(frame: Frame, lines: Lines) -> Columns:
    z, lean = frame.nodes[:, 2], np.abs(frame.axes[:, 2, 2])
    lengths = [
        (*sorted(ends, key=lambda node: z[node]), m)
        for m in np.flatnonzero(lines.upright & ~frame.ties).tolist()
        for ends in pairwise(frame.members[m])
    ]
    # From the ground up. Of two members under a node, the more upright comes last, and stays.
    lengths.sort(key=lambda each: (z[each[1]], lean[each[2]].round(9), *frame.nodes[each[0]]))
    standing = set(np.flatnonzero(frame.held[:, 2] | (frame.springs[:, 2] > 0)).tolist())
    below, member = {}, {}
    for foot, head, m in lengths:
        if foot in standing:
            standing.add(head)
            below[head], member[head] = foot, m
    grounded = frozenset(standing)
    roof = max(z[list(grounded)], default=np.inf)
    for foot, head, m in lengths:
        if head in grounded:
            continue
        if foot not in standing:
            lower = [node for node in grounded if z[node] <= z[foot] + SAME_LEVEL]
            if not lower or z[head] <= roof + SAME_LEVEL:
                continue
            if not _is_planted(frame, lines, m, grounded):
                continue
            below[foot] = _carrier(frame, foot, lower)
        standing.add(head)
        below[head], member[head] = foot, m
    return Columns(below, member)


def _is_planted(frame: Frame, lines: Lines, m: int, grounded: frozenset[int]) -> bool:
    """Whether it raises a storey of its own, and is not a post or hanger of another's roof."""
    line = lines.through(m)
    z = frame.nodes[line.nodes, 2]
    over = (lines.through(arm.member) for arm in lines.joining(line, line.nodes[int(z.argmax())]))
    spanned = any(grounded.intersection(each.nodes) for each in over)
    return bool(np.ptp(z) >= ROOM and not frame.truss[m] and not spanned)


def _carrier(frame: Frame, foot: int, lower: list[int]) -> int:
    """The nearest of the highest."""
    at = frame.nodes
    level = (node for node in lower if at[node, 2] >= at[lower, 2].max() - SAME_LEVEL)
    return min(level, key=lambda node: (round(math.dist(at[node], at[foot]), 6), *at[node]))
