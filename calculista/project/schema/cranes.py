"""The tables under [cranes] describe each overhead crane and its runways."""

from typing import Annotated

from pydantic import Field

from calculista.clauses.nbr8800.fatigue import FLANGE_CATEGORIES
from calculista.engine import Sign
from calculista.project.schema.fields import (
    Coordinate,
    Distance,
    Factor,
    Length,
    Name,
    Table,
    Word,
    one_of,
    quantity,
)
from calculista.project.schema.members import Group

Weight = Annotated[float, quantity("kN", Sign.POSITIVE)]
Share = Annotated[float, quantity("kN", Sign.NOT_NEGATIVE)]


class Seat(Table):
    """A point where the frame carries a runway: a node, or a place on a member."""

    node: Name | None = None
    member: Name | None = None
    at: Distance | None = None
    offset: list[Coordinate] = Field(default_factory=list)  # From the seat to the top of the rail.


class Runway(Group):
    """A crane's runway beam, which takes the keys of a member's group."""

    group: Name | None = None


class CraneData(Table):
    """The values that a crane gives to the rules, under the rules' own names."""

    wheel_max: Weight
    wheel_min: Share
    wheel_spacing: Length
    control: Word | None = None
    duty: Word | None = None
    capacity: Weight | None = None
    trolley_weight: Weight | None = None
    crane_weight: Weight | None = None
    # The manufacturer's figures, in place of the standard's
    impact: Annotated[float, quantity("", Sign.NOT_NEGATIVE)] | None = None
    wheel_sideways: Share | None = None
    rail_longitudinal: Share | None = None
    # What lies on the runway beam
    rail_height: Length | None = None
    rail_weight: Annotated[float, quantity("kN/m", Sign.NOT_NEGATIVE)] | None = None


class Crane(CraneData):
    """One crane, with two wheels on each rail, and its two runways."""

    span: Length | None = None  # of the runway beams; a space frame supplies it
    left: list[Seat] = Field(default_factory=list, min_length=1)
    right: list[Seat] = Field(default_factory=list, min_length=1)
    positions: list[int] | None = Field(default=None, min_length=1)  # supports, counted from 1
    # Where the trolleys of neighbouring cranes may stand.
    neighbours: Annotated[str, one_of("anywhere", "adjoining")] = "anywhere"
    runway: Runway | None = None
    cycles: Factor | None = None  # Stress cycles in the runway beam's life.
    fatigue_category: Annotated[str, one_of(*map(str.lower, FLANGE_CATEGORIES))] | None = None
