"""These tables describe load cases and their combinations."""

import re
from dataclasses import dataclass
from typing import Annotated

from pydantic import Field, PlainValidator, ValidationInfo

from calculista.language import InputError, Message
from calculista.project.schema.fields import (
    Coordinate,
    Distance,
    Factor,
    Force,
    Length,
    Moment,
    Name,
    QuantityValidator,
    Rotation,
    Table,
    notation_of,
    on_demand,
    one_of,
    option,
    quantity,
)
from calculista.project.schema.panels import Extent, Finishes, PartitionWeight, Use, Wall

ULTIMATE = ("normal", "special", "construction", "exceptional")
SERVICE = ("quasi_permanent", "frequent", "rare")


def _intensities(value: object, info: ValidationInfo) -> tuple[float, float]:
    ends = value if isinstance(value, list) else [value, value]
    if len(ends) != 2:
        raise InputError(Message("must be one value, or two: at the start and at the end"))
    return notation_of(info).read(ends[0], "kN/m"), notation_of(info).read(ends[1], "kN/m")


def _degrees(value: object, info: ValidationInfo) -> float:
    """Read a change of temperature, which is the same in °C and in K."""
    bare = re.sub(r"([°º] ?C|℃|K) *$", "", value) if isinstance(value, str) else value
    return notation_of(info).read(bare, "")


def _share(value: object, info: ValidationInfo) -> float:
    share = notation_of(info).read(value, "")
    if not 0 <= share <= 1:
        raise InputError(Message("must lie between 0 and 1"))
    return share


Share = Annotated[float, PlainValidator(_share)]
Intensities = Annotated[tuple[float, float], QuantityValidator(_intensities, unit="kN/m")]


class LoadEntry(Table):
    """One load as the file writes it. The keys that it gives decide what kind of load it is."""

    nodes: list[Name] = Field(default_factory=list, min_length=1)
    members: list[Name] = Field(default_factory=list, min_length=1)
    groups: list[Name] = Field(default_factory=list, min_length=1)
    panels: list[Name] = Field(default_factory=list, min_length=1)
    Fx: Force = 0.0
    Fy: Force = 0.0
    Fz: Force = 0.0
    Mx: Moment = 0.0
    My: Moment = 0.0
    Mz: Moment = 0.0
    offset: list[Coordinate] = Field(default_factory=list)
    qx: Intensities = (0.0, 0.0)
    qy: Intensities = (0.0, 0.0)
    qz: Intensities = (0.0, 0.0)
    qn: Intensities = (0.0, 0.0)
    projected: bool = False
    roof_live: Length | None = None
    slope: Rotation | None = None
    at: Distance = 0.0
    start: Distance = Field(0.0, alias="from")
    end: Length | None = Field(None, alias="to")
    ux: Coordinate = 0.0
    uy: Coordinate = 0.0
    uz: Coordinate = 0.0
    rx: Rotation = 0.0
    ry: Rotation = 0.0
    rz: Rotation = 0.0
    dT: Annotated[float, PlainValidator(_degrees)] = 0.0
    pressure: Annotated[float, quantity("kN/m²")] = 0.0  # It is positive downwards.
    use: Use | None = None
    partitions: PartitionWeight | None = None
    finish: Finishes = ()
    slab: Name | None = None
    wall: Annotated[Wall, on_demand(Wall)] | None = None
    x: Extent | None = None
    y: Extent | None = None


class CaseEntry(Table):
    """One table under [cases]: its action, its loads, and how it enters the combinations."""

    action: str
    loads: list[LoadEntry] = Field(default_factory=list)
    self_weight: bool = False
    exclusive: Name = ""
    excludes: list[Name] = Field(default_factory=list)
    requires: list[Name] = Field(default_factory=list)
    kind: Annotated[str, one_of(*ULTIMATE)] = ULTIMATE[0]
    brief: bool = False
    alternate: bool | None = None
    gamma: Factor | None = None
    gamma_favourable: Share | None = None
    psi_0: Share | None = None
    psi_1: Share | None = None
    psi_2: Share | None = None


@dataclass(frozen=True)
class ListedCombination:
    """A combination that the file gives: its kind, and the factor of each case by name."""

    kind: str
    factors: tuple[tuple[str, float], ...]


def _listed(value: object, info: ValidationInfo) -> ListedCombination:
    if not isinstance(value, dict):
        raise InputError(Message("must be a table of keys and values"))
    kind, factors = ULTIMATE[0], []
    for key, given in value.items():
        with InputError.at(key):
            # A case may be called "kind" too, but then it has a number.
            if key == "kind" and isinstance(given, str) and given[:1].isalpha():
                kind = option(given, ULTIMATE + SERVICE)
            else:
                factors.append((key, notation_of(info).read(given, "")))
    if not factors:
        raise InputError(Message("must not be empty"))
    return ListedCombination(kind, tuple(factors))


CombinationEntry = Annotated[ListedCombination, PlainValidator(_listed)]
