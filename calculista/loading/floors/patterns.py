"""A live load is put on alternate spans here, where beams are continuous or slabs cantilever.

The supports of each continuous beam divide the plan into bands. A pattern loads some of those
bands, on every floor, so a girder gets its pattern through the beams that it carries.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import groupby
from types import MappingProxyType

import numpy as np

from calculista.loading.floors.tributaries import Extent, Region, cantilever_roots, overlap
from calculista.project import Load, Member, NodalLoad, PointLoad, Project, SpreadLoad
from calculista.project.schema.panels import PLAN_TOLERANCE

EVERYWHERE = (-math.inf, math.inf)
_STEEP = 0.7  # A member is a column if the sine of its slope is above this.
_IN_LINE = 0.5  # Two beams at a node continue each other if their cosine is above this.


@dataclass(frozen=True)
class SpanPattern:
    """The ranges along one axis, 0 for x or 1 for y, in which a live load acts."""

    axis: int
    bands: tuple[Extent, ...]

    @property
    def regions(self) -> list[Region]:
        """The bands, as regions of the plan."""
        return [(EVERYWHERE, band) if self.axis else (band, EVERYWHERE) for band in self.bands]

    def part_of(self, load: Load, project: Project) -> Iterator[Load]:
        """Yield what lies in the bands of a load on nodes or on a member."""
        if isinstance(load, NodalLoad):
            if nodes := tuple(n for n in load.nodes if self._holds(project.nodes[n][self.axis])):
                yield replace(load, nodes=nodes)
        elif isinstance(load, PointLoad | SpreadLoad):
            member = project.members[load.member]
            first, last = (project.nodes[member.nodes[end]][self.axis] for end in (0, -1))
            rate = (last - first) / member.length
            if isinstance(load, PointLoad) or abs(last - first) < PLAN_TOLERANCE:
                at = load.at if isinstance(load, PointLoad) else 0.0
                yield from [load] * self._holds(first + rate * at)
            else:
                for band in self.bands:
                    low, high = sorted((edge - first) / rate for edge in band)
                    yield from _between(load, *overlap((low, high), (load.start, load.end)))
        else:
            yield load

    def _holds(self, at: float) -> bool:
        return any(low - PLAN_TOLERANCE <= at <= high + PLAN_TOLERANCE for low, high in self.bands)


def span_patterns(project: Project) -> list[SpanPattern]:
    """Return the patterns that give the extreme moments and shears of every continuous beam.

    They are the odd spans, the even ones, and each two that meet at a support with the alternate
    ones beyond them.
    """
    rows = set(_inner_supports(project))
    for panel in project.panels.values():
        if roots := cantilever_roots(panel, project.plane):
            rows.add(("xy".index(panel.entry.span), tuple(sorted(roots))))
    patterns: list[SpanPattern] = []
    for axis, supports in sorted(rows):
        spans = range(len(supports) + 1)
        choices = [[k % 2 == parity for k in spans] for parity in (0, 1)]
        choices += (
            [(left - k if k <= left else k - left - 1) % 2 == 0 for k in spans]
            for left in spans[:-1]
        )
        edges = (-math.inf, *supports, math.inf)
        patterns += (SpanPattern(axis, _bands(edges, each)) for each in choices if not all(each))
    return list(dict.fromkeys(patterns))


def _bands(edges: tuple[float, ...], loaded: list[bool]) -> tuple[Extent, ...]:
    runs = (list(run) for on, run in groupby(range(len(loaded)), loaded.__getitem__) if on)
    return tuple((edges[run[0]], edges[run[-1] + 1]) for run in runs)


def _between(load: SpreadLoad, start: float, end: float) -> Iterator[SpreadLoad]:
    if end - start > PLAN_TOLERANCE:
        intensities = {}
        for key, ends in load.intensities.items():
            first, last = np.interp([start, end], [load.start, load.end], ends).tolist()
            intensities[key] = (first, last)
        yield replace(load, start=start, end=end, intensities=MappingProxyType(intensities))


def _inner_supports(project: Project) -> Iterable[tuple[int, tuple[float, ...]]]:
    """Return each line of continuous beams, as its axis and the coordinates of its supports."""
    meeting: defaultdict[str, list[Member]] = defaultdict(list)
    for member in project.frame_members:
        for node in member.nodes:
            meeting[node].append(member)
    lines: defaultdict[tuple[int, float, float], set[float]] = defaultdict(set)
    for node, members in meeting.items():
        through, propped = _at_node(project, node, members)
        point = project.nodes[node]
        # Where two continuous beams cross, either may be the other's support.
        for axis in through if propped or len(through) > 1 else ():
            level = round(point[2], 1) if through[axis] else math.inf
            lines[axis, round(point[1 - axis], 2), level].add(round(point[axis], 4))
    return ((axis, tuple(sorted(supports))) for (axis, _, _), supports in lines.items())


def _at_node(project: Project, node: str, members: list[Member]) -> tuple[Mapping[int, bool], bool]:
    """Return the beams that run through a node with no hinge, and whether something props it.

    The beams are given by their axes, with whether each is level.
    """
    support = project.supports.get(node)
    propped = bool(support and ("uz" in support.held or "uz" in support.springs))
    arms = []
    for member in members:
        for end, far in (("start", member.nodes[-1]), ("end", member.nodes[0])):
            if far == node:
                continue
            way = np.subtract(project.nodes[far], project.nodes[node])
            way /= np.linalg.norm(way)
            hinged = end in member.hinges and node in (member.nodes[0], member.nodes[-1])
            if abs(way[2]) > _STEEP:
                propped |= way[2] < 0 and member.type == "beam"
            elif member.type == "beam" and not hinged:
                arms.append(way)
    through = {
        axis: all(abs(way[2]) < 0.01 for way in arms)
        for axis in (0, 1)
        if arms
        and min(way[axis] for way in arms) < -_IN_LINE < _IN_LINE < max(way[axis] for way in arms)
    }
    return through, propped
