"""These tables describe a member, or what a group of members has in common."""

from collections.abc import Collection
from functools import cache
from typing import Annotated, Any

from pydantic import Field, PlainValidator, ValidationInfo

from calculista.clauses import STANDARDS
from calculista.engine import Choice, Declaration
from calculista.language import InputError, Message
from calculista.project.schema.fields import (
    Clearance,
    Distance,
    Divisor,
    Force,
    Length,
    Moment,
    Name,
    OpenTable,
    Rotation,
    Size,
    Table,
    Word,
    notation_of,
    on_demand,
    one_of,
    option,
    quantity,
    validated,
)
from calculista.project.schema.materials import SectionReference, SteelReference
from calculista.project.schema.slabs import CompositeEntry
from calculista.project.schema.vibration import VibrationKey

Pattern = int | tuple[tuple[float, float], ...]

# These are two ways to say where a beam is held sideways, so one table cannot have both.
UNBRACED_LENGTH_KEYS = frozenset({"Lb", "braces"})


def excluded_by(keys: Collection[str]) -> frozenset[str]:
    """Return the keys that must give way, in a member or a group, when these ones are stated."""
    others = UNBRACED_LENGTH_KEYS.difference(keys)
    return others if others != UNBRACED_LENGTH_KEYS else frozenset()


class Parameters(OpenTable):
    """The values that a member gives straight to its rules: the standards' `member_keys`."""

    @classmethod
    def derived_keys(cls) -> Collection[str]:
        """Return the member keys of every registered standard."""
        return dict.fromkeys(key for each in STANDARDS.values() for key in each.member_keys)

    @classmethod
    def derived_type(cls, key: str) -> Any:
        """Return the type that reads a key, with the unit and sign of the rules' input."""
        if key == "deflection_limit":  # It is a number, but engineers write it as "L/350".
            return Divisor
        having = (each for each in reversed(list(STANDARDS.values())) if key in each.member_keys)
        return _type_of(next(each.rule_set[key] for each in having if key in each.rule_set))


@cache
def _type_of(declaration: Declaration) -> Any:
    if isinstance(declaration, Choice):
        return Word
    return Annotated[float, quantity(declaration.unit, declaration.sign)]


def _pattern(value: object, info: ValidationInfo) -> Pattern:
    if type(value) is int and 0 <= value <= 100:
        return value
    if isinstance(value, list) and all(isinstance(at, list) and len(at) == 2 for at in value):
        read = notation_of(info).read
        return tuple((read(along, "mm"), read(across, "mm")) for along, across in value) or 0
    raise InputError(Message("must be a number of holes, or a list of their [along, across]"))


class Holes(Table):
    """The bolt holes in a member's net section, each element's given as a count or as positions."""

    diameter: Size
    drilled: bool = False
    web: Annotated[Pattern, PlainValidator(_pattern)] = 0
    flange: Annotated[Pattern, PlainValidator(_pattern)] = 0
    count: Annotated[Pattern, PlainValidator(_pattern)] = 0


class Spacing(Table):
    """Braces at a regular distance along a member."""

    every: Length


def _positions(value: object, info: ValidationInfo) -> tuple[float, ...] | Spacing | str:
    if isinstance(value, dict):
        return validated(Spacing, value, notation_of(info))
    if isinstance(value, list):
        return tuple(notation_of(info).read(at, "m") for at in value)
    if value not in ("continuous", "nodes"):
        raise InputError(
            Message('must be a list of positions, "continuous", "nodes" or a table with every')
        )
    return str(value)


Positions = Annotated[tuple[float, ...] | Spacing | str, PlainValidator(_positions)]


class Braces(Table):
    """The points at which each flange is held sideways."""

    top: Positions = ()
    bottom: Positions = ()


class Bearing(Table):
    """The values that a concentrated force gives to the rules, under the rules' own names."""

    bearing: Clearance
    loaded_width: Size | None = None
    weld: Clearance | None = None
    loaded_flange: Word | None = None
    opposed: Word | None = None
    bearing_stiffener_width: Size | None = None
    bearing_stiffener_thickness: Size | None = None
    sidesway_length: Distance | None = None
    panel_shear: Force | None = None


class Concentrated(Bearing):
    """A concentrated force on a flange. If no `force` is stated, the frame's is taken."""

    at: Distance
    force: Force | None = None
    flange: Annotated[str, one_of("top", "bottom")] = ""


class Bars(Parameters):
    """The section, steel and holes of a laced member's lacing bars."""

    section: SectionReference
    steel: SteelReference | None = None
    holes: Annotated[Holes, on_demand(Holes)] | None = None


class Laced(Table):
    """The lacing that makes a member a pair of chords, `spacing` apart."""

    spacing: Length
    panel: Length | None = None
    pattern: Annotated[str, one_of("warren", "pratt")] = "warren"
    bars: Bars


def _moment(value: object) -> str:
    return option(value, ("mx", "my", "t")).capitalize()


class Releases(Table):
    """The moments that each end of a member does not pass to its node."""

    start: list[Annotated[str, PlainValidator(_moment)]] = Field(default_factory=list)
    end: list[Annotated[str, PlainValidator(_moment)]] = Field(default_factory=list)

    @property
    def hinged(self) -> frozenset[str]:
        """The ends that are released about both axes of bending."""
        return frozenset(end for end, moments in self if {"Mx", "My"} <= set(moments))

    @property
    def others(self) -> frozenset[tuple[str, str]]:
        """Each end with each moment that is released there, other than by a whole hinge."""
        pairs = ((end, moment) for end, moments in self for moment in moments)
        return frozenset(pair for pair in pairs if pair[1] == "T" or pair[0] not in self.hinged)


def _hinges(value: object, info: ValidationInfo) -> Releases:
    if isinstance(value, list):
        ends = []
        for number, end in enumerate(value, 1):
            with InputError.at(f"[{number}]"):
                ends.append(option(end, ("start", "end")))
        value = {end: ["Mx", "My"] for end in ends}
    elif not isinstance(value, dict):
        raise InputError(Message("must be a list, in square brackets"))
    return validated(Releases, value, notation_of(info))


class Group(Parameters):
    """The keys that members can inherit, from a table under [groups] or from [defaults]."""

    section: SectionReference | None = None
    steel: SteelReference | None = None
    type: Annotated[str, one_of("beam", "truss", "tie")] = "beam"
    hinges: Annotated[Releases, PlainValidator(_hinges)] = Field(default_factory=Releases)
    lapped: bool = False
    roll: Rotation = 0.0
    strut: bool = False
    length: Length | None = None
    holes: Annotated[Holes, on_demand(Holes)] | None = None
    braces: Annotated[Braces, on_demand(Braces)] | None = None
    # Whether angles from the purlins or girts make the braces of its inner flange.
    flange_braces: bool = False
    concentrated: list[Annotated[Concentrated, on_demand(Concentrated)]] = Field(
        default_factory=list
    )
    laced: Annotated[Laced, on_demand(Laced)] | None = None
    composite: Annotated[CompositeEntry, on_demand(CompositeEntry)] | None = None
    vibration: VibrationKey | None = None


class Forces(Table):
    """The design forces that are stated for a member outside the frame."""

    N: Force = 0.0
    Vx: Force = 0.0
    Vy: Force = 0.0
    Mx: Moment = 0.0
    My: Moment = 0.0
    T: Moment = 0.0


class MemberEntry(Group):
    """One table under [members], before it inherits from its group and the defaults."""

    group: Name | None = None
    nodes: list[Name] | None = None
    forces: Forces | None = None
    combination: Word | None = None
