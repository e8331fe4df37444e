"""The load cases that a project's cranes put on its frame, and the warnings about them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from calculista.engine import Trace
from calculista.findings import Finding
from calculista.language import InputError, Message
from calculista.loading.cranes.cases import CranePlacement, crane_placements, weight_case
from calculista.loading.cranes.crane import (
    DEFLECTIONS,
    FORCES,
    REACTIONS,
    PlacedCrane,
    place_crane,
    with_beam_data,
)
from calculista.project import Case, Project
from calculista.project.runways import is_covered

# Manufacturers round their wheel loads, which may add up to a little less than the weight.
_WHEEL_LOAD_TOLERANCE = 0.98


@dataclass(frozen=True, eq=False)
class CraneLoads:
    """A project's cranes, their placements that can govern, and the load case of each placement."""

    cranes: Sequence[PlacedCrane]
    placements: Sequence[CranePlacement]
    cases: Mapping[str, Case]

    @staticmethod
    def action_traces(crane: PlacedCrane) -> list[Trace]:
        """Return the calculations of a crane's forces and of the reactions on its supports."""
        weight = ("weight",) if crane.has_weight else ()
        names = ("impact", "wheel_sideways", "rail_longitudinal", *REACTIONS, *weight)
        return [crane.trace(name) for name in names]

    @staticmethod
    def beam_traces(crane: PlacedCrane) -> list[Trace]:
        """Return the calculations of a runway beam's forces and deflections.

        The list is empty if the crane has no runway beam, or the beam is not an I section.
        """
        return [crane.trace(name) for name in (*FORCES, *DEFLECTIONS) if is_covered(crane.beam)]

    @cached_property
    def warnings(self) -> Sequence[Message]:
        """What the engineer must know about each crane, such as what was not checked."""
        return [
            Message("Crane {name}: {remark}.", name=crane.name, remark=remark)
            for crane in self.cranes
            for remark in _crane_warnings(crane, alone=len(self.cranes) == 1)
        ]

    @property
    def findings(self) -> Iterator[Finding]:
        """What is doubtful in the cranes' tables."""
        if names := tuple(crane.name for crane in self.cranes if _has_light_wheels(crane)):
            message = Message(
                "Crane {names}: its four wheels carry less than the crane and its load weigh, so "
                "its forces are too low. Check wheel_max and wheel_min against the maker's data.",
                names=names,
            )
            yield Finding("light_wheel_loads", names, message)
        if names := tuple(c.name for c in self.cranes if c.rails.supports and not c.has_weight):
            message = Message(
                "Crane {names}: the weight of its runways is not applied to the columns, as there "
                "is no rail_weight. Give it, unless a load case already holds that weight.",
                names=names,
            )
            yield Finding("no_runway_weight", names, message)


def crane_loads(project: Project) -> CraneLoads:
    """Place each of the project's cranes on the frame, and generate their load cases."""
    cranes = [with_beam_data(place_crane(name, project), project) for name in project.cranes]
    for crane in cranes:  # The memorial gives these even with no frame, so the run relies on them.
        CraneLoads.action_traces(crane)
    placements = list(crane_placements(cranes))
    cases = {weight.name: weight} if (weight := weight_case(cranes)).loads else {}
    for placement in placements:
        if placement.name in cases:
            cause = Message(
                "another crane has a case named {name}: rename one", name=placement.name
            )
            raise InputError(cause, f"cranes.{placement.crane.name}")
        cases[placement.name] = placement.case()
    return CraneLoads(cranes, placements, cases)


def _has_light_wheels(crane: PlacedCrane) -> bool:
    table = crane.table
    whole = (table.capacity or 0) + (table.crane_weight or 0)
    return 2 * (table.wheel_max + table.wheel_min) < _WHEEL_LOAD_TOLERANCE * whole


def _crane_warnings(crane: PlacedCrane, alone: bool) -> Iterator[Message]:
    """Yield the warnings about one crane. `alone` says that the project has no other."""
    table, rails = crane.table, crane.rails
    if table.cycles:
        yield Message(
            "fatigue is checked in the runway's flanges alone, and not in its web, its welds "
            "under the wheels, its seats or its connections"
        )
    elif crane.beam:
        yield Message("fatigue of the runway is not checked")
    else:
        yield Message("it has no runway table, so its runway beams are not checked")
    if len(rails.supports) == 1:
        yield Message(
            "the longitudinal force, {force} kN on each rail, acts out of the frame's plane, and "
            "what takes it is not checked",
            force=crane.value("rail_longitudinal") / 1e3,
        )
    if rails.in_space and any(any(bracket.arm) for pair in rails.supports for bracket in pair):
        yield Message(
            "the longitudinal force is put on the columns' axes, so the bracing must be detailed "
            "to take it from the rail without twisting them"
        )
    if rails.supports and table.neighbours == "adjoining" and not alone:
        yield Message(
            "it acts with a neighbour only with both trolleys by the column between them, so "
            "other placings may load the outer columns and the roof somewhat more"
        )
    if left_out := [str(k + 1) for k in range(len(rails.supports)) if k not in crane.positions]:
        yield Message(
            "the wheels are not brought to supports {supports}; build those frames like one that "
            "has them, or list them in positions",
            supports=tuple(left_out),
        )
