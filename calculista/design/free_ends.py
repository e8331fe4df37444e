"""Which member ends hang free: the tips of cantilevers, however many members make them."""

from collections import defaultdict
from itertools import pairwise

import numpy as np

from calculista.solvers import Frame


def free_ends(frame: Frame) -> set[tuple[int, int]]:
    """Pairs of a member and one of its ends, 0 or −1, beyond which nothing reaches a support."""
    neighbours: defaultdict[int, set[int]] = defaultdict(set)
    for path in frame.members:
        for first, second in pairwise(path):
            neighbours[first].add(second)
            neighbours[second].add(first)
    hanging = set()
    waiting = list(neighbours)
    while waiting:
        tip = waiting.pop()
        if len(neighbours[tip]) == 1 and not _held_across(frame, tip, *neighbours[tip]):
            root = neighbours[tip].pop()
            neighbours[root].remove(tip)
            hanging.add((tip, root))
            waiting.append(root)
    return {
        (m, end)
        for m, path in enumerate(frame.members)
        for end, inner in ((0, 1), (-1, -2))
        if (path[end], path[inner]) in hanging
    }


def _held_across(frame: Frame, node: int, towards: int) -> bool:
    """A support that acts only along the member leaves its end free."""
    along = frame.nodes[towards] - frame.nodes[node]
    across = np.abs(along) < 0.999 * np.linalg.norm(along)
    return bool((frame.held[node, :3] & across).any())
