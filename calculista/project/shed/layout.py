"""Where a shed's lines fall: frames along y, purlins across x, girts up z."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import count, pairwise, takewhile

from calculista.project.shed.table import Shed

_SNAP = 0.05  # m: a girt this close to another joint of a column shares its node
_BETWEEN_RODS = 2.5  # m, at most, unless the number of sag rods is given
_UNDER_ROOF = 0.3  # of the girts' spacing: the room that the top one needs for its hangers


def _parts(length: float, longest: float) -> int:
    return max(1, math.ceil(length / longest - 1e-6))


@dataclass(frozen=True)
class Layout:
    """Purlin lines are counted from 0 at the left eaves; frames and bays from 1 at the front."""

    shed: Shed

    @property
    def frames(self) -> range:
        return range(1, self.shed.bays + 2)

    @property
    def bays(self) -> range:
        return self.frames[:-1]

    @property
    def gables(self) -> tuple[int, int]:
        return self.frames[0], self.frames[-1]

    @property
    def braced_bays(self) -> list[int]:
        return sorted(set(self.shed.braced_bays or (1, self.shed.bays)))

    def y(self, frame: int) -> float:
        return (frame - 1) * self.shed.bay

    @property
    def degrees(self) -> float:
        return round(math.degrees(self.shed.slope), 9)

    @cached_property
    def rafter(self) -> float:
        return self.shed.span / 2 / math.cos(self.shed.slope)

    @cached_property
    def panels(self) -> int:
        """The spaces between the purlins of one slope."""
        return max(2, _parts(self.rafter, self.shed.purlin_spacing))

    @property
    def purlin_spacing(self) -> float:
        return self.rafter / self.panels

    @property
    def lines(self) -> range:
        return range(2 * self.panels * self.shed.spans + 1)

    @property
    def column_lines(self) -> range:
        return self.lines[:: 2 * self.panels]

    @property
    def slopes(self) -> list[range]:
        """Each one's lines, from its eaves or valley up to its ridge."""
        return [
            range(foot, left + self.panels + way, way)
            for left in self.column_lines[:-1]
            for foot, way in ((left, 1), (left + 2 * self.panels, -1))
        ]

    @cached_property
    def held(self) -> list[int]:
        """The places up a slope at which the roof's bracing has a joint, and a gable a post."""
        run = self.shed.span / 2 / self.panels
        most = max(1, math.floor((self.shed.post_spacing or self.shed.bay) / run + 1e-6))
        parts = _parts(self.panels, most)
        return [i * self.panels // parts for i in range(parts + 1)]

    @cached_property
    def held_lines(self) -> list[int]:
        return sorted({slope[place] for slope in self.slopes for place in self.held})

    @property
    def post_lines(self) -> list[int]:
        return [line for line in self.held_lines if line not in self.column_lines]

    @property
    def knee_place(self) -> int:
        """The purlin nearest to where a knee brace at 45° would meet the rafter."""
        nearest = round((self.shed.knee_braces or 0) / self.purlin_spacing)
        return min(max(1, nearest), self.panels - 1)

    def place(self, line: int) -> int:
        """How far up its slope a line is, in purlins."""
        return self.panels - abs(line % (2 * self.panels) - self.panels)

    def x(self, line: int) -> float:
        return line * self.shed.span / 2 / self.panels

    def top(self, line: int) -> float:
        return self.shed.eaves + self.place(line) * self.purlin_spacing * math.sin(self.shed.slope)

    @property
    def soffit(self) -> float:
        """The level at which a knee brace or a bottom chord meets its column."""
        return self.shed.eaves - (self.shed.knee_braces or self.shed.truss_depth)

    @property
    def joints(self) -> list[float]:
        """The levels at which something other than a girt meets a column."""
        return [self.soffit, *([self.shed.runways.step] if self.shed.runways else [])]

    @cached_property
    def girt_spacing(self) -> float:
        return self.shed.eaves / max(2, _parts(self.shed.eaves, self.shed.girt_spacing))

    def girts(self, under: float) -> list[float]:
        """The levels of a wall's girts, each in the middle of its strip of siding."""
        middles = ((index + 0.5) * self.girt_spacing for index in count())
        return [
            next((joint for joint in self.joints if abs(joint - level) < _SNAP), level)
            for level in takewhile(lambda z: z <= under - _UNDER_ROOF * self.girt_spacing, middles)
        ]

    @cached_property
    def levels(self) -> list[float]:
        return sorted({0.0, *self.joints, *self.girts(self.top(self.panels))})

    @property
    def sag_rods(self) -> int:
        """The lines of them in a bay."""
        given = self.shed.sag_rods
        return _parts(self.shed.bay, _BETWEEN_RODS) - 1 if given is None else given

    @cached_property
    def gable_panel(self) -> float:
        """The widest space between a gable's uprights."""
        return max(self.x(right) - self.x(left) for left, right in pairwise(self.held_lines))

    @property
    def gable_sag_rods(self) -> int:
        """As many as leave them no further apart than in a bay."""
        apart = self.shed.bay / (self.sag_rods + 1)
        return _parts(self.gable_panel, apart) - 1 if self.sag_rods else 0

    def with_flange_braces(self, places: Sequence[float]) -> list[float]:
        """Those of a row of purlins or girts that are braced to the inner flange."""
        every = self.shed.flange_braces
        return list(places[every - 1 :: every]) if every else []
