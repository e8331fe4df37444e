"""The [building] table is read here, and its grid and bracing are checked for being possible."""

import re
from collections.abc import Iterator
from functools import cached_property
from itertools import pairwise
from string import ascii_uppercase
from typing import Annotated, NamedTuple, Self

from pydantic import Field, PlainValidator, ValidationInfo, model_validator

from calculista.clauses.nbr6120.floors import CEILINGS, USES
from calculista.clauses.nbr8681.factors import LIVE_ACTIONS
from calculista.clauses.nbr8800.vibration import FLOOR_USES
from calculista.language import InputError, Message
from calculista.project.generated import Tables
from calculista.project.schema.fields import (
    Coordinate,
    Distance,
    Length,
    Name,
    Size,
    Stress,
    Table,
    notation_of,
    one_of,
    validated,
)
from calculista.project.schema.panels import (
    LONGEST_EDGE,
    Finishes,
    Masonry,
    PartitionWeight,
    Pressure,
    Rectangle,
    Use,
)
from calculista.project.schema.vibration import VibrationEntry
from calculista.project.shed.table import require_within

Crossing = tuple[int, int]  # The indices of the grid lines in x and in y that cross at a column.

_BAYS, _STOREYS, _SPACINGS = (1.5, 20), (2, 12), (0.5, 8)  # m
_MOST_LINES, _MOST_LEVELS = len(ascii_uppercase), 20
_VIBRATION_USES = {
    **dict.fromkeys(("private_stairs", "public_stairs"), "indoor_walkway"),
    **dict.fromkeys(("party_room", "assembly", "sports"), "rhythmic"),
}
_BAY_NAME = re.compile(r"\s*([A-Z])\s*([0-9]{1,2})\s*[-–:]\s*([A-Z])\s*([0-9]{1,2})\s*")


def line_name(axis: int, index: int) -> str:
    """Name a grid line. Those at coordinates x have letters, and those at y have numbers."""
    return str(index + 1) if axis else ascii_uppercase[index]


def column_name(crossing: Crossing) -> str:
    """Name a column by its two grid lines, as in B3."""
    return line_name(0, crossing[0]) + line_name(1, crossing[1])


def _vibration(value: object, info: ValidationInfo) -> Tables | None:
    """Check the keys that go to the beams' `vibration`, and keep them as typed. False is None."""
    if value is False:
        return None
    keys = value if isinstance(value, dict) else {"use": value}
    validated(VibrationEntry, {"use": "office"} | keys, notation_of(info))
    return keys


class Bay(NamedTuple):
    """The space between two columns that are neighbours on a grid line."""

    start: Crossing
    end: Crossing

    @property
    def axis(self) -> int:
        """The axis along which it lies: 0 for x, or 1 for y."""
        return int(self.start[0] == self.end[0])

    @property
    def line(self) -> int:
        """The index of the grid line on which it lies."""
        return self.start[1 - self.axis]


class Bracing(Table):
    """The bays that resist sway, by their kind. Each is written as its columns, as in "A1-B1"."""

    X: list[Name] = Field(default_factory=list)
    V: list[Name] = Field(default_factory=list)
    inverted_V: list[Name] = Field(default_factory=list)
    moment: list[Name] = Field(default_factory=list)


class Beams(Table):
    """The direction of the secondary beams, and the most that they may be apart."""

    along: Annotated[str, one_of("x", "y")]
    spacing: Length


class Occupancy(Table):
    """The loads on a floor, apart from its slab."""

    use: Use | None = None
    live: Pressure | None = None
    action: Annotated[str, one_of(*LIVE_ACTIONS[:4])] | None = None
    partitions: PartitionWeight | None = None
    finish: Finishes = ()

    @model_validator(mode="after")
    def _has_a_live_load(self) -> Self:
        if bool(self.use) == bool(self.live):
            raise InputError(Message("give either use or live"), "live" if self.live else "use")
        if self.use and self.action:
            raise InputError(Message("does not go with {key}", key="use"), "action")
        return self

    @property
    def live_action(self) -> str:
        """The action of its live load. A typed one is taken as the most severe by default."""
        return USES[self.use].action if self.use else self.action or "storage"


class Building(Occupancy):
    """The grid, the floors and the bracing of a building, from which its model is generated."""

    x: list[Coordinate]
    y: list[Coordinate]
    levels: list[Length] = Field(min_length=1)
    beams: Beams
    slab: Name
    edge: Length = 0.15  # The slab's reach beyond the outer grid lines.
    openings: list[Rectangle] = Field(default_factory=list)
    composite: bool = True
    shored: bool = False
    studs: Size = 0.019
    bracing: Bracing = Field(default_factory=Bracing)
    bases: Annotated[str, one_of("pinned", "fixed")] = "pinned"
    footing_fck: Stress
    shear_joints: Annotated[str, one_of("web_angles", "shear_tab", "flexible_end_plate")] = (
        "web_angles"
    )
    roof: Occupancy | None = None  # With none, the top level is a floor like the others.
    facade: Masonry | None = None
    parapet: Distance = 0.0
    vibration: Annotated[Tables | str | None, PlainValidator(_vibration)] = Field(
        default_factory=dict
    )
    indoors: bool = False  # Whether it stands inside another building, out of the wind.

    @property
    def grid(self) -> tuple[list[float], list[float]]:
        """The coordinates of the grid lines, in x and in y."""
        return self.x, self.y

    @property
    def extents(self) -> list[tuple[float, float]]:
        """The slab's ranges along x and along y."""
        return [(lines[0] - self.edge, lines[-1] + self.edge) for lines in self.grid]

    @property
    def vibration_use(self) -> str | None:
        """The use that limits vibration, by default. The standard lists none for stores."""
        if self.use in _VIBRATION_USES:
            return _VIBRATION_USES[self.use]
        return self.live_action if self.live_action in FLOOR_USES else None

    @property
    def vibration_keys(self) -> Tables | None:
        """The keys for the check of vibration that all its floor beams share, if it is made."""
        if not isinstance(self.vibration, dict):
            return None
        ceiling = {"ceiling": True} if set(self.finish) & set(CEILINGS) else {}
        keys = {"use": self.vibration_use, **ceiling, **self.vibration}
        return keys if keys["use"] else None

    @property
    def floor_area(self) -> float:
        """The area within the outer grid lines, added over all the levels."""
        return (self.x[-1] - self.x[0]) * (self.y[-1] - self.y[0]) * len(self.levels)

    @cached_property
    def braced_bays(self) -> dict[Bay, str]:
        """The kind of each bay that resists sway, as the keys of `Bracing` name it."""
        found: dict[Bay, str] = {}
        for kind, names in self.bracing:
            for index, name in enumerate(names, 1):
                with InputError.at(f"bracing.{kind}[{index}]"):
                    for bay in self._bays_named(name):
                        if bay in found:
                            raise InputError(Message('"{name}" is listed twice', name=name))
                        found[bay] = kind
        return found

    def kinds_along(self, axis: int) -> set[str]:
        """Return the kinds of the bays that resist sway along an axis."""
        return {kind for bay, kind in self.braced_bays.items() if bay.axis == axis}

    def is_roof(self, level: int) -> bool:
        """Return whether a level, counted from 1, is the roof."""
        return bool(self.roof) and level == len(self.levels)

    def _bays_named(self, name: str) -> Iterator[Bay]:
        """Yield the bays between two columns of one grid line."""
        parts = match.groups() if (match := _BAY_NAME.fullmatch(name.upper())) else ()
        pairs = zip(parts[::2], parts[1::2], strict=True)
        ends = sorted((ascii_uppercase.index(letter), int(n) - 1) for letter, n in pairs)
        on_grid = ends and all(i < len(self.x) and 0 <= j < len(self.y) for i, j in ends)
        if not on_grid or (ends[0][0] == ends[1][0]) == (ends[0][1] == ends[1][1]):
            cause = Message(
                'must name two columns of one grid line, as in "A1-B1"; the last is {last}',
                last=column_name((len(self.x) - 1, len(self.y) - 1)),
            )
            raise InputError(cause)
        (i, j), (k, n) = ends
        crossings = [(a, b) for a in range(i, k + 1) for b in range(j, n + 1)]
        return (Bay(*pair) for pair in pairwise(crossings))


def require_possible(building: Building) -> None:
    """Refuse a building whose sizes are out of range, or that nothing holds against sway."""
    _require_steps(building.x, _BAYS, _MOST_LINES, "x")
    _require_steps(building.y, _BAYS, _MOST_LINES, "y")
    _require_steps([0.0, *building.levels], _STOREYS, _MOST_LEVELS + 1, "levels")
    require_within(building.beams.spacing, *_SPACINGS, "beams.spacing")
    require_within(building.edge, 0.05, LONGEST_EDGE, "edge")
    require_within(building.parapet, 0, 3, "parapet")
    for key in building.model_fields_set & {"shored", "studs"} if not building.composite else ():
        raise InputError(Message("does not go with {key}", key="composite = false"), key)
    for index, opening in enumerate(building.openings, 1):
        for (low, high), (least, most) in zip(opening.extents, building.extents, strict=True):
            if low < least or high > most:
                raise InputError(Message("reaches outside the panel"), f"openings[{index}]")
    if building.vibration and not building.vibration_keys:
        raise InputError(Message("is required"), "vibration.use")
    _require_stable(building)


def _require_steps(lines: list[float], sizes: tuple[float, float], most: int, key: str) -> None:
    steps = [round(after - before, 6) for before, after in pairwise(lines)]
    if not (0 < len(steps) < most and all(sizes[0] <= step <= sizes[1] for step in steps)):
        cause = Message(
            "must list rising coordinates, {least} m to {most} m apart, for 1 to {count} bays or "
            "storeys",
            least=sizes[0],
            most=sizes[1],
            count=most - 1,
        )
        raise InputError(cause, key)


def _require_stable(building: Building) -> None:
    bays = building.braced_bays
    lines = [{bay.line for bay in bays if bay.axis == axis} for axis in (0, 1)]
    if building.bases == "pinned" and not (all(lines) and sum(map(len, lines)) > 2):
        cause = Message(
            "nothing holds the floors against sway and twist: brace bays along x and along y, on "
            "three grid lines at least, or fix the bases"
        )
        raise InputError(cause, "bracing")
    framed = [
        {end for bay in bays if bays[bay] == "moment" and bay.axis == axis for end in bay}
        for axis in (0, 1)
    ]
    for crossing in sorted(framed[0] & framed[1]):
        cause = Message(
            "column {name} is in moment frames along both x and y, and a moment joint to a "
            "column's web is not covered",
            name=column_name(crossing),
        )
        raise InputError(cause, "bracing.moment")
