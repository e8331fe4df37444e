"""A building's nodes and members are laid out here: columns, girders, beams and braces."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise, product

from calculista.project.building.table import Bay, Building, Crossing, column_name

Point = tuple[float, float]

_MIDDLE = 0.5


@dataclass(frozen=True)
class FloorBeam:
    """A beam or a girder, with its place in the floor.

    Attributes:
        name: Its name in the model.
        level: Its floor, counted from 1.
        nodes: Its nodes, in order.
        length: Its span.
        is_girder: Whether it runs square to the secondary beams.
        spacings: The distances to the beams beside it. An edge beam has only one.
        carried: The positions at which secondary beams frame into it.
        bracing: The kind of the braced bay that it is in, or "".
        at_opening: Whether an opening takes some of the slab that would hold it.
        sets_vibration: Whether it is among the softest of its bays. A beam between two columns
            is not, where those beside it rest on girders.
    """

    name: str
    level: int
    nodes: Sequence[str]
    length: float
    is_girder: bool
    spacings: Sequence[float]
    carried: Sequence[float]
    bracing: str
    at_opening: bool
    sets_vibration: bool


@dataclass(frozen=True)
class Bar:
    """A storey's length of a column, or a brace."""

    name: str
    nodes: Sequence[str]
    length: float


@dataclass
class Framing:
    """The nodes and the members of a building. Asking for a node creates it."""

    building: Building
    nodes: dict[str, tuple[float, float, float]] = field(default_factory=dict)

    @property
    def along(self) -> int:
        """The axis of the secondary beams: 0 for x, or 1 for y."""
        return "xy".index(self.building.beams.along)

    @property
    def levels(self) -> range:
        """The floors, counted from 1."""
        return range(1, len(self.building.levels) + 1)

    def columns(self) -> Iterator[tuple[Crossing, Bar]]:
        """Yield each storey's length of each column, with the column's place on the grid."""
        lines = (range(len(each)) for each in self.building.grid)
        for crossing, level in product(product(*lines), self.levels):
            place = (crossing[0], crossing[1])
            ends = [self._on_column(place, k) for k in (level - 1, level)]
            yield place, self._bar(f"P-{column_name(place)}-{level}", ends)

    def beams(self) -> Iterator[FloorBeam]:
        """Yield the girders and then the secondary beams of each floor."""
        for level in self.levels:
            drawn = [*self._girders(level), *self._secondary_beams(level)]
            for number, (nodes, bay, sides) in enumerate(drawn, 1):
                yield self._beam(f"V{level}-{number}", level, nodes, bay, sides)

    def braces(self) -> Iterator[tuple[str, Bar]]:
        """Yield each diagonal, with the kind of its bay."""
        for (bay, kind), level in product(self.building.braced_bays.items(), self.levels):
            feet, heads = ([self._on_column(end, k) for end in bay] for k in (level - 1, level))
            if kind == "X":
                heads.reverse()
            elif kind == "inverted_V" or (kind == "V" and level == 1):
                # No beam lies under the first storey, so its V stands the other way up.
                heads = [self._in_bay(bay, _MIDDLE, level)] * 2
            elif kind == "V":
                feet = [self._in_bay(bay, _MIDDLE, level - 1)] * 2
            else:
                continue
            for letter, *ends in zip("ab", feet, heads, strict=True):
                yield kind, self._bar(f"D-{_bay_name(bay)}-{level}{letter}", ends)

    def _girders(self, level: int) -> Iterator["_Drawn"]:
        lines = self.building.grid[self.along]
        for line, k in product(range(len(lines)), range(len(self._across) - 1)):
            bay = self._bay((k, line), (k + 1, line))
            yield self._between_columns(bay, level, self._shares(k)), bay, _beside(lines, line)

    def _secondary_beams(self, level: int) -> Iterator["_Drawn"]:
        last = len(self._across) - 1
        places = [(k, share) for k in range(last) for share in (0.0, *self._shares(k))]
        positions = [_part_way(self._across[k], self._across[k + 1], share) for k, share in places]
        places, positions = [*places, (last, 0.0)], [*positions, self._across[-1]]
        for line in range(len(self.building.grid[self.along]) - 1):
            for index, (k, share) in enumerate(places):
                if share:
                    girders = (self._bay((k, n), (k + 1, n)) for n in (line, line + 1))
                    nodes = [self._in_bay(girder, share, level) for girder in girders]
                    yield nodes, None, _beside(positions, index)
                else:
                    bay = self._bay((k, line), (k, line + 1))
                    yield self._between_columns(bay, level, ()), bay, _beside(positions, index)

    def _beam(
        self, name: str, level: int, nodes: Sequence[str], bay: Bay | None, sides: Point
    ) -> FloorBeam:
        first, last = self.nodes[nodes[0]], self.nodes[nodes[-1]]
        length, axis = math.dist(first, last), int(first[0] == last[0])
        girder = bay is not None and axis != self.along
        carried = (
            [length * share for share in self._shares(bay.start[axis])] if girder and bay else []
        )
        # A beam leans on the slab half way to the next, or over an eighth of its span if less.
        before, after = (min(side / 2, length / 8) or self.building.edge for side in sides)
        zone = [(first[axis], last[axis]), (first[1 - axis] - before, first[1 - axis] + after)]
        at_opening = not self.building.is_roof(level) and any(
            all(
                min(high, most) - max(low, least) > 1e-6
                for (low, high), (least, most) in zip(
                    zone[:: -1 if axis else 1], each.extents, strict=True
                )
            )
            for each in self.building.openings
        )
        bracing = self.building.braced_bays.get(bay, "") if bay else ""
        spacings = sorted(round(side, 6) for side in sides if side)
        beside = (
            range(max(bay.line - 1, 0), min(bay.line + 1, len(self._across) - 1)) if bay else ()
        )
        softest = not (girder or (bay and all(self._shares(k) for k in beside)))
        return FloorBeam(
            name, level, nodes, length, girder, spacings, carried, bracing, at_opening, softest
        )

    @property
    def _across(self) -> list[float]:
        """The grid lines that run along the secondary beams."""
        return self.building.grid[1 - self.along]

    def _shares(self, k: int) -> list[float]:
        """Return where secondary beams divide the girders of a bay, as shares of their span."""
        parts = math.ceil(
            (self._across[k + 1] - self._across[k]) / self.building.beams.spacing - 1e-6
        )
        return [part / parts for part in range(1, parts)]

    def _bay(self, *ends: Crossing) -> Bay:
        """Return the bay between two columns, each given by its line across and its line along."""
        return Bay(*((a, b) if self.along else (b, a) for a, b in ends))

    def _between_columns(self, bay: Bay, level: int, shares: Sequence[float]) -> list[str]:
        kind = self.building.braced_bays.get(bay)
        apex = kind == "inverted_V" or (kind == "V" and (level == 1 or level < self.levels[-1]))
        inner = (self._in_bay(bay, s, level) for s in sorted({*shares, *[_MIDDLE] * apex}))
        return [self._on_column(bay.start, level), *inner, self._on_column(bay.end, level)]

    def _on_column(self, crossing: Crossing, level: int) -> str:
        name = column_name(crossing) + (f"-{level}" if level else "")
        z = self.building.levels[level - 1] if level else 0.0
        self.nodes[name] = (self.building.x[crossing[0]], self.building.y[crossing[1]], z)
        return name

    def _in_bay(self, bay: Bay, share: float, level: int) -> str:
        """Return a node of the beam between two columns, named by its place in per cent."""
        first, last = (self.nodes[self._on_column(end, level)] for end in bay)
        name = f"{_bay_name(bay)}-{level}-{round(100 * share)}"
        x, y = (_part_way(first[k], last[k], share) for k in (0, 1))
        self.nodes[name] = (x, y, first[2])
        return name

    def _bar(self, name: str, ends: Sequence[str]) -> Bar:
        return Bar(name, ends, math.dist(*(self.nodes[node] for node in ends)))


# A beam's nodes, its bay if it joins two columns, and the distances to the beams beside it.
_Drawn = tuple[list[str], Bay | None, Point]


def _bay_name(bay: Bay) -> str:
    return column_name(bay.start) + column_name(bay.end)


def _part_way(start: float, end: float, share: float) -> float:
    return start + (end - start) * share


def _beside(positions: Sequence[float], index: int) -> Point:
    """Return the distances from one position to the previous and the next, or 0 for none."""
    gaps = [0.0, *(after - before for before, after in pairwise(positions)), 0.0]
    return gaps[index], gaps[index + 1]
