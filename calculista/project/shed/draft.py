"""A shed's nodes, members and strips of cladding are collected here as they are drawn."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from string import ascii_uppercase
from typing import Any

from calculista.project.generated import amount
from calculista.project.quantities import Notation
from calculista.project.shed.layout import ShedGrid

Tables = dict[str, Any]


@dataclass(frozen=True)
class CladdingStrip:
    """The cladding that a purlin or a girt carries."""

    on: str  # the surface, as the wind names it
    reach: tuple[float, float]  # towards lower and higher coordinates, before the roof cuts it
    widths: tuple[float, float]  # at the member's start and end


class Draft:
    """A shed's model while it is being drawn.

    A point is given by its purlin line and its frame, as `ShedGrid` counts them. Asking for a node
    creates it, and always gives the same name for the same point.
    """

    def __init__(self, layout: ShedGrid, notation: Notation) -> None:
        self.layout, self.shed = layout, layout.shed
        self.nodes: dict[str, tuple[float, ...]] = {}
        self.members: Tables = {}
        self.supports: dict[str, list[str]] = {}
        self.strips: defaultdict[CladdingStrip, list[str]] = defaultdict(list)
        self.fascias: defaultdict[str, list[str]] = defaultdict(list)  # who carries each
        self._uprights: defaultdict[tuple[int, int], dict[float, str]] = defaultdict(dict)
        self._notation = notation

    def amount(self, value: float, unit: str = "m") -> float | str:
        """Return a value in m and kN, written so that this file's [units] cannot change it."""
        return amount(value, self._notation, unit)

    def label(self, line: int, frame: int) -> str:
        """Name a column by its row's letter and its frame, or a gable post by its frame
        and line.
        """
        if line in self.layout.column_lines:
            return f"{self.row(line)}{frame}"
        return f"O{frame}-{line}"

    def row(self, line: int) -> str:
        """Return the letter of the row of columns that stands on a purlin line."""
        return ascii_uppercase[self.layout.column_lines.index(line)]

    def on_roof(self, line: int, frame: int) -> str:
        """Return the node where a purlin line crosses a frame."""
        level = self.layout.top(line)
        bearing = level == self.layout.foot and line in self.layout.column_lines
        name = self.label(line, frame) if bearing else f"R{frame}-{line}"
        return self._node(name, line, frame, level)

    def on_upright(self, line: int, frame: int, level: float) -> str:
        """Return the node of a column or a gable post at a level."""
        if level == self.layout.top(line):
            return self.on_roof(line, frame)
        index = self.layout.levels.index(level)
        name = self.label(line, frame) + (f"-{index}" if index else "")
        self._uprights[line, frame][level] = name
        return self._node(name, line, frame, level)

    def on_bottom_chord(self, line: int, frame: int) -> str:
        """Return the node of a truss's bottom chord under a purlin line."""
        layout = self.layout
        if layout.stands(line, frame):
            return self.on_upright(line, frame, layout.bottom(line))
        return self._node(f"S{frame}-{line}", line, frame, layout.bottom(line))

    def upright(self, line: int, frame: int, foot: float, head: float) -> list[str]:
        """Return the nodes drawn so far on a column or a gable post, between two levels."""
        inner = (level for level in self._uprights[line, frame] if foot < level < head)
        return [self.on_upright(line, frame, level) for level in (foot, *sorted(inner), head)]

    def between(self, name: str, first: str, last: str, share: float) -> str:
        """Add a node at that share of the way between two others, and return its name."""
        ends = zip(self.nodes[first], self.nodes[last], strict=True)
        self.nodes[name] = tuple(a + (b - a) * share for a, b in ends)
        return name

    def add(self, name: str, group: str, nodes: Sequence[str]) -> None:
        """Add a member of that group through those nodes."""
        self.members[name] = {"nodes": list(nodes), "group": group}

    def reverse(self, name: str, strip: CladdingStrip) -> None:
        """Draw the member that carries a strip of cladding from its other end."""
        self.members[name]["nodes"].reverse()
        self.strips[strip].remove(name)
        self.strips[replace(strip, widths=(strip.widths[1], strip.widths[0]))].append(name)
        if not self.strips[strip]:
            del self.strips[strip]

    def _node(self, name: str, line: int, frame: int, level: float) -> str:
        self.nodes[name] = (self.layout.x(line), self.layout.y(frame), level)
        return name
