"""What hangs free in a frame: cantilevers and overhangs, however many members make them."""

from collections import defaultdict
from itertools import pairwise

import numpy as np

from calculista.solvers import Frame


class FreeEnds:
    def __init__(self, frame: Frame) -> None:
        self._frame = frame
        neighbours: defaultdict[int, set[int]] = defaultdict(set)
        for path in frame.members:
            for first, second in pairwise(path):
                neighbours[first].add(second)
                neighbours[second].add(first)
        tied = {node for floor in frame.diaphragms for node in floor}
        # For each node beyond which nothing reaches a support, the one that it hangs from.
        self.hanging: dict[int, int] = {}
        waiting = list(neighbours)
        while waiting:
            tip = waiting.pop()
            if len(neighbours[tip]) == 1 and not self._held(tip, min(neighbours[tip]), tip in tied):
                root = self.hanging[tip] = neighbours[tip].pop()
                neighbours[root].remove(tip)
                waiting.append(root)

    def overhangs(self, m: int) -> tuple[int, int]:
        """How many of a member's nodes hang free, counted from its start and from its end."""
        path = self._frame.members[m]

        def count(nodes: list[int]) -> int:
            hangs = [self.hanging.get(tip) == root for tip, root in pairwise(nodes)]
            return [*hangs, False].index(False)

        return count(list(path)), count(list(reversed(path)))

    def _held(self, node: int, towards: int, in_floor: bool) -> bool:
        """A support that acts only along the member leaves its end free."""
        frame = self._frame
        along = frame.nodes[towards] - frame.nodes[node]
        across = np.abs(along) < 0.999 * np.linalg.norm(along)
        holds = frame.held[node, :3] | (frame.springs[node, :3] > 0)
        return bool((holds & across).any() or (in_floor and across[:2].all()))
