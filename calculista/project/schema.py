"""The tables of a project file, format 1. Quantities come out of them in SI."""

from typing import Annotated

from pydantic import Field, PlainValidator, ValidationInfo

from calculista.engine.units import dimension
from calculista.language import InputError, Message
from calculista.project.fields import (
    Area,
    Coordinate,
    Distance,
    Factor,
    Force,
    Length,
    Moment,
    Name,
    Number,
    Rotation,
    Table,
    notation_of,
    one_of,
    option,
)
from calculista.project.materials import SectionField, SectionReference, SteelField
from calculista.project.units import parse_unit

FORMAT = 1

_DIRECTIONS = ("ux", "uy", "uz", "rx", "ry", "rz")
_SUPPORTS = {"fixed": _DIRECTIONS, "pinned": ("ux", "uy", "uz"), "roller": ("uz",)}


def _unit_like(example: str) -> PlainValidator:
    def read(value: object) -> str:
        unit = parse_unit(str(value)).removesuffix(" ** 1")
        if not unit.isalpha() or dimension(unit) != dimension(example):
            raise InputError(Message("must be a unit like {unit}", unit=example))
        return unit

    return PlainValidator(read)


def _held(value: object) -> frozenset[str]:
    if not isinstance(value, list):
        return frozenset(_SUPPORTS[option(value, tuple(_SUPPORTS))])
    if not value:
        raise InputError(Message("must not be empty"))
    named = (f"u{each}" if each in ("x", "y", "z") else each for each in value)
    return frozenset(option(each, _DIRECTIONS) for each in named)


def _intensities(value: object, info: ValidationInfo) -> tuple[float, float]:
    ends = value if isinstance(value, list) else [value, value]
    if len(ends) != 2:
        raise InputError(Message("must be one value, or two: at the start and at the end"))
    return notation_of(info).read(ends[0], "kN/m"), notation_of(info).read(ends[1], "kN/m")


Intensities = Annotated[tuple[float, float], PlainValidator(_intensities)]


class Heading(Table):
    title: str = ""


class Standards(Table):
    steel: str
    actions: str = ""


class Units(Table):
    length: Annotated[str, _unit_like("m")] = ""
    force: Annotated[str, _unit_like("kN")] = ""
    decimal: Annotated[str, one_of(",", ".")] = ""


class Options(Table):
    method: Annotated[str, one_of("second_order", "amplified", "first_order")] = "second_order"
    stiffness: Factor | None = None
    notional_loads: bool | None = None
    shear_deformation: bool = False


class Parameters(Table):
    """What a member hands to the rules, under the rules' own names."""

    Lx: Distance | None = None
    Ly: Distance | None = None
    Lz: Distance | None = None
    Lb: Distance | None = None
    Kx: Factor | None = None
    Ky: Factor | None = None
    Kz: Factor | None = None
    Cb: Factor | None = None
    Ct: Factor | None = None
    An: Area | None = None
    lc: Length | None = None
    ec: Length | None = None
    spacer_spacing: Length | None = None
    stiffener_spacing: Length | None = None


class Group(Parameters):
    section: SectionReference | None = None
    steel: SteelField | None = None
    type: Annotated[str, one_of("beam", "truss", "tie")] = "beam"
    hinges: list[Annotated[str, one_of("start", "end")]] = Field(default_factory=list)
    roll: Rotation = 0.0
    length: Length | None = None


class Forces(Table):
    N: Force = 0.0
    Vx: Force = 0.0
    Vy: Force = 0.0
    Mx: Moment = 0.0
    My: Moment = 0.0
    T: Moment = 0.0


class MemberEntry(Group):
    group: Name | None = None
    nodes: list[Name] | None = None
    forces: Forces | None = None


class LoadEntry(Table):
    nodes: list[Name] = Field(default_factory=list, min_length=1)
    members: list[Name] = Field(default_factory=list, min_length=1)
    Fx: Force = 0.0
    Fy: Force = 0.0
    Fz: Force = 0.0
    Mx: Moment = 0.0
    My: Moment = 0.0
    Mz: Moment = 0.0
    qx: Intensities = (0.0, 0.0)
    qy: Intensities = (0.0, 0.0)
    qz: Intensities = (0.0, 0.0)
    at: Distance = 0.0
    start: Distance = Field(0.0, alias="from")
    end: Length | None = Field(None, alias="to")


class CaseEntry(Table):
    action: str
    loads: list[LoadEntry] = Field(default_factory=list)
    self_weight: bool = False
    exclusive: Name = ""


class Document(Table):
    format: int
    project: Heading = Field(default_factory=Heading)
    standards: Standards
    units: Units = Field(default_factory=Units)
    analysis: Options = Field(default_factory=Options)
    sections: dict[str, SectionField] = Field(default_factory=dict)
    groups: dict[str, Group] = Field(default_factory=dict)
    nodes: dict[str, list[Coordinate]] = Field(default_factory=dict)
    supports: dict[str, Annotated[frozenset[str], PlainValidator(_held)]] = Field(
        default_factory=dict
    )
    members: dict[str, MemberEntry] = Field(min_length=1)
    cases: dict[str, CaseEntry] = Field(default_factory=dict)
    combinations: dict[str, Annotated[dict[str, Number], Field(min_length=1)]] | None = Field(
        None, min_length=1
    )
