"""This module checks a runway beam under the moving wheels of its crane."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from calculista.checks.members.demands import Demand
from calculista.checks.members.screening import CheckRequest
from calculista.checks.members.strength import whole_demand
from calculista.checks.sources.source import ForceSource, Gaps, single_request
from calculista.engine import Evaluation, Feature, Inputs, Origin
from calculista.engine.arithmetic import Values
from calculista.language import Message
from calculista.loading.cranes.crane import DEFLECTIONS, FORCES, PlacedCrane, wheel_positions
from calculista.loading.cranes.loads import CraneLoads
from calculista.project import Member
from calculista.project.inputs import section_inputs, steel_inputs
from calculista.project.runways import is_covered
from calculista.project.standards import SteelStandards

# The names of a runway's combinations.
ULTIMATE, SERVICE, FATIGUE = "Ru", "Rs", "Rf"
_IN_FATIGUE = (
    *("wheel_max", "wheel_spacing", "impact", "wheel_sideways", "rail_longitudinal"),
    *("rail_height", "weight", "span"),
)
_ROLES = ("runway", "heavy_runway", "mill_runway")  # Each is stricter than the one before.


class RunwaySource(ForceSource):
    """The forces in runway beams.

    Each is a simple span apart from the frame, with the wheels tried all along it.
    """

    def __init__(self, standards: SteelStandards, loads: CraneLoads) -> None:
        super().__init__(standards, (crane.beam for crane in loads.cranes if crane.beam))
        self._cranes = {crane.beam.name: crane for crane in loads.cranes if crane.beam}
        E = Evaluation(standards.steel.rule_set, {})["E"]
        self._effects = {
            name: self._cranes[name].rules(station=wheel_positions(beam), E=E)
            for name, beam in self.members.items()
            if is_covered(beam)
        }

    def strength_requests(self, members: Iterable[Member]) -> Iterator[CheckRequest]:
        """Yield a request for each covered beam, with a station for each position of the wheels."""
        for beam in (beam for beam in members if self.gaps(beam).complete):
            x, effects = wheel_positions(beam), self._effects[beam.name]
            forces = {name: effects.whole(name) for name in FORCES}
            forces |= {"end_distance": x, "T": 0 * x}
            yield single_request(
                beam, [self._demand(beam, forces, ULTIMATE, x), *self._fatigue(beam, x)]
            )

    def service_requests(self) -> Iterator[CheckRequest]:
        """Yield a request to check each covered beam's deflections at midspan."""
        for name, beam in self.members.items():
            if (
                self.gaps(beam).complete
                and Feature.DEFLECTION_LIMITS in self.standards.of(beam).features
            ):
                moves = {key: np.full((1, 1), self._effects[name][key]) for key in DEFLECTIONS}
                demand = self._demand(beam, moves, SERVICE, np.full((1, 1), beam.length / 2))
                limit = _role(self._cranes[name], demand.inputs) | {"span": demand.inputs["L"]}
                yield single_request(
                    beam, [replace(demand, inputs=demand.inputs | limit, in_service=True)]
                )

    def gaps(self, member: Member) -> Gaps:
        """Return why the rules do not cover a runway beam, if they do not."""
        if not is_covered(member):
            cause = Message("runway beams are covered for doubly symmetric I sections only")
            return Gaps((cause,), complete=False)
        # NaN means "not given" to the checks, which would put a default in its place.
        if not all(np.isfinite(self._effects[member.name][name]).all() for name in FORCES):
            cause = Message("the longitudinal force is past the runway beam's Euler load")
            return Gaps((cause,), complete=False)
        if Feature.DEFLECTION_LIMITS not in self.standards.of(member).features:
            return Gaps((Message("this edition's limits in service are not covered"),))
        if member.holes and self._cranes[member.name].table.cycles:
            return Gaps((Message("fatigue at a runway beam's net section is not covered"),))
        return Gaps()

    def _fatigue(self, beam: Member, x: Values) -> Iterator[Demand]:
        """Yield the demand in fatigue on each of a beam's flanges, if its cycles are given."""
        crane, standard = self._cranes[beam.name], self.standards.of(beam)
        if not (crane.table.cycles and (rules := standard.part("runway_fatigue"))):
            return
        stated = crane.table.fatigue_category
        inputs = section_inputs(beam.section) | steel_inputs(beam.steel).only("fy")
        inputs |= Inputs.of(Origin.ANALYSIS, **{name: crane.value(name) for name in _IN_FATIGUE})
        inputs |= crane.inputs.only(*_IN_FATIGUE)
        inputs |= Inputs.of(Origin.FILE, cycles=crane.table.cycles)
        inputs |= {"category": (stated.upper(), Origin.FILE) if stated else ("C", Origin.DEFAULT)}
        for flange, part in (("bottom", Message("bottom flange")), ("top", Message("top flange"))):
            own = inputs | Inputs.of(Origin.GEOMETRY, flange=flange)
            yield Demand(beam, standard, rules, own, {"station": x}, [FATIGUE], x, part)

    def _demand(self, beam: Member, values: dict[str, Values], name: str, x: Values) -> Demand:
        crane = self._cranes[beam.name].inputs
        whole = whole_demand(self.standards.of(beam), beam, values, [name], x)
        return replace(whole, inputs=whole.inputs | {"L": crane["span"], "Lb": crane["Lb"]})


def _role(crane: PlacedCrane, beam: Inputs) -> Inputs:
    """Return the role that limits the deflection: the crane's, or a stricter one stated."""
    needed = int(crane.value("runway_class")) - 1
    if "role" in beam and beam["role"][0] in _ROLES[needed:]:
        return beam.only("role")
    return Inputs.of(Origin.DEFAULT, role=_ROLES[needed])
