"""The [wind] table describes the site, the building, and the members that carry its surfaces."""

import math
from typing import Annotated, Self

from pydantic import Field, PlainValidator, ValidationInfo, model_validator

from calculista.engine import Sign
from calculista.language import InputError, Message
from calculista.project.limits import WIND_BANDS, require_count
from calculista.project.schema.fields import (
    Coordinate,
    Distance,
    Factor,
    Length,
    Name,
    Number,
    QuantityValidator,
    Table,
    Word,
    notation_of,
    one_of,
    quantity,
)

WALLS = ("left", "right", "front", "back")
CANOPIES = ("duopitch_canopy", "monopitch_canopy", "vault_canopy")
ROOFS = ("duopitch", "monopitch", "multispan", "flat", "vault", *CANOPIES)
_MOST_SPANS = 100
_OF_BUILDINGS: tuple[str, ...] = (
    "permeable",
    "openings",
    "cpi",
    "drag",
    "local_suction",
    "roof_only",
)
_OF_BUILDINGS += ("overhang", "open")
_OF_CANOPIES = ("fascia", "obstructed")


def _with_unit(unit: str) -> PlainValidator:
    """Require a written unit: [units] has none for time, and 35 mm/s must not pass for a wind."""

    def read(value: object, info: ValidationInfo) -> float:
        if not (isinstance(value, str) and value.rstrip()[-1:].isalpha()):
            raise InputError(Message('the unit is missing; write it as in "2 {unit}"', unit=unit))
        number = notation_of(info).read(value, unit)
        Sign.POSITIVE.require(number)
        return number

    return QuantityValidator(read, unit=unit)


def read_slope(value: object, info: ValidationInfo) -> float:
    """Read a slope in radians, from an angle or from a rise in per cent such as "10 %"."""
    if isinstance(value, str) and value.rstrip().endswith("%"):
        return math.atan(notation_of(info).read(value.rstrip()[:-1].strip(), "") / 100)
    return notation_of(info).read(value, "deg")


def _walls(value: object) -> tuple[str, ...]:
    """Read the name of a wall, a list of them, or "all"."""
    named = WALLS if value == "all" else value if isinstance(value, list) else [value]
    if not all(name in WALLS for name in named):
        raise InputError(Message('must be "all", or a list from {walls}', walls=WALLS))
    return tuple(wall for wall in WALLS if wall in named)


def _slope(value: object, info: ValidationInfo) -> float:
    slope = read_slope(value, info)
    if not 0 <= slope < notation_of(info).read(90, "deg"):
        raise InputError(Message("must be from 0° to under 90°"))
    return slope


def _reach(value: object, info: ValidationInfo) -> tuple[float, float]:
    sides = value if isinstance(value, list) else [value]
    lengths = [notation_of(info).read(side, "m") for side in sides]
    if len(lengths) != (2 if isinstance(value, list) else 1):
        raise InputError(Message("must be one width, or two reaches: before and after"))
    Sign.NOT_NEGATIVE.require(min(lengths))
    Sign.POSITIVE.require(sum(lengths))
    return lengths[0] / (3 - len(lengths)), lengths[-1] / (3 - len(lengths))


def _spacing(value: object, info: ValidationInfo) -> float:
    """Read two spacings of fixings as the area that one fixing holds."""
    if not isinstance(value, list) or len(value) != 2:
        raise InputError(Message("must be two spacings: along the supports and between them"))
    along, between = (notation_of(info).read(each, "m") for each in value)
    Sign.POSITIVE.require(min(along, between))
    return along * between


Slope = Annotated[float, QuantityValidator(_slope, unit="deg")]
Walls = Annotated[tuple[str, ...], PlainValidator(_walls)]
Surface = Annotated[str, one_of(*WALLS, "roof")]
Spacing = Annotated[float, PlainValidator(_spacing)]


class Strip(Table):
    """Some members, and the strip of one surface that each of them carries."""

    members: list[Name] = Field(min_length=1)
    on: Surface
    width: Annotated[tuple[float, float], PlainValidator(_reach)]
    y: Coordinate | None = None
    to_nodes: bool = False


class Opening(Table):
    """An opening in a wall or the roof. With no position, it is spread along its surface."""

    on: Surface
    area: Annotated[float, quantity("m²", Sign.POSITIVE)]
    x: Coordinate | None = None
    y: Coordinate | None = None


class Fixings(Table):
    """The area of cladding that one fixing holds, on the roof and on the walls."""

    roof: Spacing | None = None
    walls: Spacing | None = None


class Drag(Table):
    """The levels and coefficients by which a tall building takes the wind as drag forces."""

    levels: list[Length] = Field(min_length=1)
    turbulence: Word | None = None
    Ca_x: Factor | None = None
    Ca_y: Factor | None = None
    apply: bool = False  # Whether the forces become load cases on the frame.
    share: Factor | None = None  # The part of the drag along x that a plane frame takes.

    @model_validator(mode="after")
    def _share_is_applied(self) -> Self:
        if self.share and (self.share > 1 or not self.apply):
            raise InputError(Message("needs apply = true, and is at most 1"), "share")
        return self


class Wind(Table):
    """The [wind] table, whose keys are checked here for agreeing with one another."""

    V0: Annotated[float, _with_unit("m/s")]
    category: Word
    use: Word | None = None
    life: Factor | None = None
    probability: Factor | None = None
    topography: Word | None = None
    ground_slope: Slope | None = None
    ground_rise: Length | None = None
    from_crest: Coordinate | None = None
    size_class: Word | None = None
    S1: Factor | None = None
    S2: Factor | None = None
    S3: Factor | None = None
    bands: list[Length] = Field(default_factory=list, min_length=1)
    period: Annotated[float, _with_unit("s")] | None = None

    roof: Annotated[str, one_of(*ROOFS)]
    width: Length
    length: Length
    eaves: Length
    slope: Slope = 0.0
    rise: Length | None = None  # The height of a vault's crown over its eaves.
    spans: int = 1
    folds: list[Length] = Field(default_factory=list, min_length=1)  # x of ridges and valleys
    overhang: Distance = 0.0  # The roof's reach beyond each side wall, in plan.
    open: Walls = ()  # The walls that have no cladding.
    fascia: Distance = 0.0  # The height of the band around a canopy.
    obstructed: bool = False  # Whether anything may stand under or beside a canopy.
    ribs: Word | None = None
    coefficients: dict[str, Number] = Field(default_factory=dict)

    permeable: Annotated[str, one_of("sides", "ends", "all", "none")] | None = None
    openings: list[Opening] = Field(default_factory=list, min_length=1)
    cpi: list[Number] = Field(default_factory=list, min_length=1)

    fixings: Fixings = Field(default_factory=Fixings)
    drag: Drag | None = None
    loads: list[Strip] = Field(default_factory=list)
    local_suction: bool = True  # on purlins and girts
    bare_members: bool = False  # Whether the members that stand in the open take their own drag.
    roof_only: bool = False  # Another structure carries the wind on the walls.

    @model_validator(mode="before")
    @classmethod
    def _speed_is_given(cls, data: object) -> object:
        if isinstance(data, dict) and "V0" not in data:
            cause = Message(
                "is required: read it from the standard's map, where it runs from 30 m/s "
                "(Salvador, Manaus) through 35 (Rio de Janeiro) to 50; docs/wind.md has hints"
            )
            raise InputError(cause, "V0")
        return data

    @model_validator(mode="after")
    def _keys_agree(self) -> Self:
        on_hill = (self.topography or "").strip().casefold() in ("slope", "hill")
        vault = self.roof.startswith("vault")
        needed = {
            "use": self.S3 is None,
            "slope": self.roof != "flat" and not vault,
            "rise": vault,
            "life": self.probability,
            "probability": self.life,
            "ground_slope": on_hill,
            "ground_rise": on_hill,
        }
        levels = self.drag.levels if self.drag else []
        for key, heights in (("bands", self.bands), ("drag.levels", levels)):
            with InputError.at(key):
                require_count(len(heights), WIND_BANDS)
        for key, is_needed in needed.items():
            if is_needed and key not in self.model_fields_set:
                raise InputError(Message("is required"), key)
        for key in () if on_hill else ("ground_slope", "ground_rise", "from_crest"):
            if key in self.model_fields_set:
                raise InputError(Message('needs topography = "slope" or "hill"'), key)
        for key in _OF_BUILDINGS if self.roof in CANOPIES else ():
            if key in self.model_fields_set:
                raise InputError(Message("does not apply to a canopy"), key)
        if self.drag and self.drag.apply and self.loads:  # The wind would act twice.
            raise InputError(Message("does not go with {key}", key="loads"), "drag.apply")
        if self.roof == "flat" and self.slope:
            raise InputError(Message("does not apply to a flat roof"), "slope")
        if self.rise and (not vault or self.rise > self.width / 2):
            raise InputError(Message("applies to a vault, and is at most half its width"), "rise")
        if self.rise and self.slope:
            raise InputError(Message("does not apply to a vault, which has a rise"), "slope")
        if not (2 <= self.spans <= _MOST_SPANS if self.roof == "multispan" else self.spans == 1):
            cause = Message(
                "must be from 2 to {most} in a multispan roof, and 1 in any other", most=_MOST_SPANS
            )
            raise InputError(cause, "spans")
        return self

    @model_validator(mode="after")
    def _shape_is_possible(self) -> Self:
        for key in () if self.roof in CANOPIES else _OF_CANOPIES:
            if key in self.model_fields_set:
                raise InputError(Message("applies only to a canopy"), key)
        for key in ("overhang", "fascia") if self.rise else ():
            if getattr(self, key):
                raise InputError(Message("does not apply to a vault, which has a rise"), key)
        if self.bare_members and not (self.open or self.roof in CANOPIES):
            raise InputError(Message("needs a canopy, or an open wall"), "bare_members")
        if len(self.open) == len(WALLS):
            raise InputError(Message("with no walls it is a canopy: change roof"), "open")
        stops = [*self.folds, self.width]
        if self.folds and (
            self.roof not in ("duopitch", "multispan")
            or len(stops) != 2 * self.spans
            or stops != sorted(set(stops))
        ):
            cause = Message("must list each ridge and valley of a duopitch or multispan roof")
            raise InputError(cause, "folds")
        return self
