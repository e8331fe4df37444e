"""A whole project file is described here, with its small tables. Quantities come out in SI."""

from collections.abc import Collection
from typing import Annotated, Any

from pydantic import Field, PlainValidator

from calculista.clauses import STANDARDS
from calculista.engine.units import dimension
from calculista.language import InputError, Message
from calculista.project.joints.model import Unread
from calculista.project.quantities import parse_unit
from calculista.project.schema.acceptances import Acceptance
from calculista.project.schema.cranes import Crane
from calculista.project.schema.fields import (
    Coordinate,
    Divisor,
    Factor,
    Length,
    Name,
    OpenTable,
    Table,
    on_demand,
    one_of,
)
from calculista.project.schema.heading import Heading, Presentation
from calculista.project.schema.loads import SERVICE, CaseEntry, CombinationEntry
from calculista.project.schema.materials import SectionField, SteelField
from calculista.project.schema.members import Group, MemberEntry
from calculista.project.schema.panels import PanelEntry
from calculista.project.schema.sizing import Choices
from calculista.project.schema.slabs import Slab
from calculista.project.schema.supports import SupportEntry
from calculista.project.schema.wind import Wind
from calculista.project.spreadsheets.entries import ForceTable, TableFile

FORMAT = 1
METHODS = ("first_order", "amplified", "second_order")


def _unit_like(example: str) -> PlainValidator:
    def read(value: object) -> str:
        unit = parse_unit(str(value)).removesuffix(" ** 1")
        if not unit.isalpha() or dimension(unit) != dimension(example):
            raise InputError(Message("must be a unit like {unit}", unit=example))
        return unit

    return PlainValidator(read)


class Standards(OpenTable):
    """The edition that the project pins for each subject, such as steel or wind."""

    steel: str = ""
    wind: str = ""
    loads: str = ""
    actions: str = ""

    @classmethod
    def derived_keys(cls) -> Collection[str]:
        """Return the subjects of any registered standards beyond the four usual ones."""
        return dict.fromkeys(
            s.subject for s in STANDARDS.values() if s.subject not in cls.model_fields
        )

    @classmethod
    def derived_type(cls, key: str) -> Any:
        """Return the type of such a key, which is always a standard's title."""
        return str


class Units(Table):
    """The [units] table gives the units of bare numbers, and the decimal mark."""

    length: Annotated[str, _unit_like("m")] = ""
    force: Annotated[str, _unit_like("kN")] = ""
    decimal: Annotated[str, one_of(",", ".")] = ""


class Factoring(Table):
    """The [actions] table says whether actions take separate or grouped load factors."""

    factors: Annotated[str, one_of("separate", "grouped")] = "separate"
    building: Annotated[str, one_of("type_1", "type_2")] = "type_1"


class AnalysisOptions(Table):
    """The [analysis] table chooses the method of analysis and its settings."""

    method: Annotated[str, one_of(*METHODS)] = "second_order"
    stiffness: Factor | None = None
    notional_loads: bool | None = None
    shear_deformation: bool = False
    storeys: list[Coordinate] | None = Field(default=None, min_length=1)
    restraints: list[Name] | None = Field(default=None, min_length=1)
    braced: bool | None = None


class Serviceability(Table):
    """The [serviceability] table chooses the combination and limits for movements in service."""

    combination: Annotated[str, one_of(*SERVICE)] = "rare"
    sway_combination: Annotated[str, one_of(*SERVICE)] | None = None
    sway: bool = True
    crane_shed: bool = False
    top_sway: Divisor | None = None
    drift: Divisor | None = None
    rail_spread: Length | None = None

    @property
    def sway_kind(self) -> str:
        """The kind of combination for sway. It is never one without wind, unless that is stated."""
        windy = "frequent" if self.combination == "quasi_permanent" else self.combination
        return self.sway_combination or windy


class Held(Table):
    """The [held] table names where something outside the model holds the members sideways.

    That is out of the plane in a plane frame, and about y in space. Both flanges are held, and so
    is the twist. A group or a member is held at all its nodes.
    """

    nodes: list[Name] = Field(default_factory=list)
    groups: list[Name] = Field(default_factory=list)
    members: list[Name] = Field(default_factory=list)


class Document(Table):
    """A whole project file, with each table validated but no name yet resolved."""

    format: int
    project: Heading = Field(default_factory=Heading)
    report: Presentation = Field(default_factory=Presentation)
    standards: Standards
    units: Units = Field(default_factory=Units)
    actions: Factoring = Field(default_factory=Factoring)
    analysis: AnalysisOptions = Field(default_factory=AnalysisOptions)
    serviceability: Serviceability | None = None
    sections: dict[str, SectionField] = Field(default_factory=dict)
    steels: dict[str, SteelField] = Field(default_factory=dict)
    slabs: dict[str, Annotated[Slab, on_demand(Slab)]] = Field(default_factory=dict)
    defaults: Group = Field(default_factory=Group)
    groups: dict[str, Group] = Field(default_factory=dict)
    nodes: dict[str, list[Coordinate]] = Field(default_factory=dict)
    supports: dict[str, SupportEntry] = Field(default_factory=dict)
    held: Held = Field(default_factory=Held)
    diaphragms: dict[str, list[Name]] = Field(default_factory=dict)
    members: dict[str, MemberEntry] = Field(default_factory=dict, min_length=1)
    panels: dict[str, Annotated[PanelEntry, on_demand(PanelEntry)]] = Field(default_factory=dict)
    member_list: Annotated[TableFile, on_demand(TableFile)] | None = None
    forces: Annotated[ForceTable, on_demand(ForceTable)] | None = None
    joints: dict[str, Unread] = Field(default_factory=dict)
    wind: Annotated[Wind, on_demand(Wind)] | None = None
    cranes: dict[str, Annotated[Crane, on_demand(Crane)]] = Field(default_factory=dict)
    size: dict[str, Annotated[Choices, on_demand(Choices)]] = Field(default_factory=dict)
    cases: dict[str, CaseEntry] = Field(default_factory=dict)
    combinations: dict[str, CombinationEntry] = Field(default_factory=dict, min_length=1)
    unsettled: dict[str, str] = Field(default_factory=dict)  # The question on each dotted key.
    accept: list[Acceptance] = Field(default_factory=list)
