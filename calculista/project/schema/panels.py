"""These tables describe a panel of floor or roof, and what stands on it."""

from typing import Annotated, Self

from pydantic import Field, PlainValidator, ValidationInfo, model_validator

from calculista.clauses.nbr6120.floors import FINISHES, MASONRY, USES
from calculista.engine import Sign
from calculista.language import InputError, Message
from calculista.project.schema.fields import (
    Coordinate,
    Length,
    Name,
    Table,
    notation_of,
    one_of,
    option,
    quantity,
)
from calculista.project.schema.wind import Slope

PLAN_TOLERANCE = 5e-3  # Coordinates that differ by less than this, in metres, are equal.
# A slab may reach this many metres past its beams' ends, or off centre on a lone beam. The twist
# that it causes is neglected.
LONGEST_EDGE = 0.5
_THICKEST_WALL = 1.0  # A wall or a plaster of more metres than this has the wrong unit.


def _extent(value: object, info: ValidationInfo) -> tuple[float, float]:
    if isinstance(value, list) and len(value) == 2:
        low, high = (notation_of(info).read(each, "m") for each in value)
        if low < high:
            return low, high
    raise InputError(Message("must be two coordinates, the lower first, as in [0, 6]"))


def _finishes(value: object, info: ValidationInfo) -> tuple[str | float, ...]:
    """Read a finish or a list of them. Each is a name in the standard's tables, or a weight."""

    def read(each: object) -> str | float:
        if isinstance(each, str) and each.strip()[:1].isalpha():
            return option(each, tuple(FINISHES))
        Sign.POSITIVE.require(weight := notation_of(info).read(each, "kN/m²"))
        return weight

    return tuple(map(read, value if isinstance(value, list) else [value]))


Extent = Annotated[tuple[float, float], PlainValidator(_extent)]
Pressure = Annotated[float, quantity("kN/m²", Sign.POSITIVE)]
Use = Annotated[str, one_of(*USES)]
Finishes = Annotated[tuple[str | float, ...], PlainValidator(_finishes)]
PartitionWeight = Annotated[float, quantity("kN/m", Sign.POSITIVE)]


class Rectangle(Table):
    """A rectangle in plan, with its sides along the axes."""

    x: Extent
    y: Extent

    @property
    def extents(self) -> tuple[tuple[float, float], tuple[float, float]]:
        """Its ranges along x and along y."""
        return self.x, self.y


class PanelEntry(Rectangle):
    """One table under [panels]: a rectangle of floor or roof that spans one way, on to beams."""

    span: Annotated[str, one_of("x", "y")]
    z: Coordinate | None = None
    members: list[Name] = Field(default_factory=list, min_length=1)
    groups: list[Name] = Field(default_factory=list, min_length=1)
    slope: Slope | None = None
    openings: list[Rectangle] = Field(default_factory=list)


class Masonry(Table):
    """What a wall is made of: its `weight` for each square metre of face, or its material."""

    weight: Pressure | None = None
    material: Annotated[str, one_of(*MASONRY)] | None = None
    thickness: Length | None = None
    plaster: Annotated[float, quantity("m", Sign.NOT_NEGATIVE)] | None = None

    @model_validator(mode="after")
    def _given_one_way(self) -> Self:
        for key in ("material", "thickness", "plaster"):
            if self.weight and key in self.model_fields_set:
                raise InputError(Message("does not go with {key}", key="weight"), key)
            if not self.weight and key not in self.model_fields_set:
                raise InputError(Message("is required, unless the wall gives its weight"), key)
        for key, size in (("thickness", self.thickness), ("plaster", self.plaster)):
            if size and size > _THICKEST_WALL:
                cause = Message("{size} mm is no size for this: check the unit", size=size * 1e3)
                raise InputError(cause, key)
        return self


class Wall(Masonry):
    """A wall that stands on beams or on a panel."""

    height: Length
