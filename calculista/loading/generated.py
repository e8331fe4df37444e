"""The loads that a project generates from its wind, its cranes and the slopes of its roofs."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from types import MappingProxyType

from calculista.engine import Trace
from calculista.engine.memo import Memo
from calculista.language import InputError, Message, unknown
from calculista.loading.cranes.loads import CraneLoads, crane_loads
from calculista.loading.floors.loads import FloorLoads, floor_loads
from calculista.loading.roofs import with_roof_loads
from calculista.loading.wind.bare_members import find_bare_members
from calculista.loading.wind.context import wind_context
from calculista.loading.wind.loads import WindLoads, wind_loads
from calculista.project import Project
from calculista.project.model import RoofStrip
from calculista.project.parts import structure_of
from calculista.project.standards import pinned


@dataclass(frozen=True, eq=False)
class GeneratedLoads:
    """A project with all its load cases, and the calculations that generated them.

    Attributes:
        project: The project, with the generated cases after its own.
        wind: The wind calculation, if the project has a [wind] table.
        cranes: The cranes' calculation, if it has any cranes.
        roofs: The calculation of the roof's live load, once for each slope.
        roof_strips: The strips of roof that take that load, by load case.
        floors: The loads that were derived from panels and walls, if there are any.
    """

    project: Project
    wind: WindLoads | None
    cranes: CraneLoads | None
    roofs: Sequence[Trace]
    roof_strips: Mapping[str, Sequence[RoofStrip]]
    floors: FloorLoads | None = None

    @property
    def generators(self) -> list[FloorLoads | WindLoads | CraneLoads]:
        """The project's calculations of loads, each with its cases and warnings."""
        return [loads for loads in (self.floors, self.wind, self.cranes) if loads]


_WIND = Memo[WindLoads]("same wind")


def _wind_loads(project: Project) -> WindLoads:
    """Return the wind, which no change of a section alters unless its member stands in the open."""
    assert project.wind
    exposed = []
    if project.wind.bare_members:
        outline = wind_context(project.wind, project.standards.wind).outline
        exposed = find_bare_members(project, outline)
    bare = structure_of(project, "section", "steel", "holes", "lacing")
    members = {**bare.members, **{member.name: member for member in exposed}}
    bare = replace(bare, members=members, runway_beams={})
    found = _WIND.recall(project, (bare, pinned(project, "wind")), lambda: wind_loads(bare))
    carriers = (replace(c, member=project.members[c.member.name]) for c in found.carriers)
    return replace(found, carriers=tuple(carriers))


def generate_loads(project: Project) -> GeneratedLoads:
    """The calculations that the project has, each with cases and warnings."""
    cases, roofs = with_roof_loads(project)
    wind = _wind_loads(project) if project.wind else None
    strips = {name: case.strips for name, case in project.cases.items() if case.strips}
    cranes = crane_loads(project) if project.cranes else None
    found = GeneratedLoads(project, wind, cranes, roofs, strips, floor_loads(project, cases))
    cases |= found.floors.loaded if found.floors else {}
    for generator in found.generators:
        for name in generator.cases.keys() & cases.keys():
            raise InputError(Message("has the name of a generated case"), f"cases.{name}")
        cases |= generator.cases
    if project.nodes and not cases:
        raise InputError(Message("a frame needs a load case"), "cases")
    for name, listed in project.combinations.items():
        for case, _ in listed.factors:
            if case not in cases:
                raise unknown(Message("unknown load case"), case, cases, f"combinations.{name}")
    return replace(found, project=replace(project, cases=MappingProxyType(cases)))
