"""One crane on its runways, with the inputs that the rules for cranes and runway beams read."""

from dataclasses import dataclass, replace

import numpy as np

from calculista.clauses import crane_rules
from calculista.engine import Evaluation, Inputs, Origin, Trace
from calculista.engine.arithmetic import Values
from calculista.language import InputError, Message
from calculista.loading.cranes.rails import Rails, locate_rails
from calculista.project import Member, Project
from calculista.project.inputs import file_input, section_inputs
from calculista.project.runways import is_covered, runway_member
from calculista.project.schema.cranes import Crane, CraneData
from calculista.project.standards import pinned_or_newest
from calculista.sections.section import GRAVITY
from calculista.solvers import Floats

# These are the actions of the generated cases. "crane" has the ψ factors of runway beams, which
# are higher than those of the columns that carry them.
CRANE, WEIGHT = "crane", "permanent"
REACTIONS = ("static_max", "static_min", "impact_max", "impact_min", "sideways")


@dataclass(frozen=True, eq=False)
class PlacedCrane:
    """A crane whose rails have been located on the frame.

    Attributes:
        name: Its name in the project file.
        table: Its table in that file.
        rails: The supports and spans of its two runways.
        positions: The indices of the supports that the wheels are brought to.
        beam: The longest span of its runway beam, if that is to be checked.
        inputs: The values that the rules for cranes read.
    """

    name: str
    table: Crane
    rails: Rails
    positions: tuple[int, ...]
    beam: Member | None
    inputs: Inputs

    def rules(self, **more: float | str | Values) -> Evaluation:
        """Return the rules for cranes evaluated for this one, with any further inputs."""
        return self.inputs.evaluate(crane_rules(), **more)

    def value(self, name: str, **more: float | str) -> float:
        """Return the value of one rule or input for this crane, in SI units."""
        return float(self.rules(**more)[name])

    def trace(self, name: str) -> Trace:
        """Return the steps by which one rule's value follows from this crane's data."""
        return self.inputs.trace(crane_rules(), name)

    @property
    def has_weight(self) -> bool:
        """Whether the weight of its runways is known, and so is applied to the frame."""
        return self.table.rail_weight is not None


def place_crane(name: str, project: Project) -> PlacedCrane:
    """Validate one of the project's cranes, locate its rails and gather its inputs."""
    table = project.cranes[name]
    with InputError.at(f"cranes.{name}"):
        _require_data(table)
        rails = locate_rails(table, project)
        positions = _positions(table, rails)
        span = max(rails.spans)
        inputs = Inputs.of(Origin.GEOMETRY if rails.in_space else Origin.FILE, span=span)
        for key, value in table.stated().items():
            if key in CraneData.model_fields:
                with InputError.at(key):
                    inputs |= file_input(crane_rules(), key, value)
    beam = runway_member(name, project, span) if table.runway else None
    if beam and table.fatigue_category == "a" and beam.section.shape == "welded_i":
        cause = Message("a welded section is of category B at best")
        raise InputError(cause, f"cranes.{name}.fatigue_category")
    if beam:
        inputs |= Inputs.of(Origin.CATALOGUE, beam_weight=beam.section.mass * GRAVITY)
    crane = PlacedCrane(name, table, rails, positions, beam, inputs)
    for key, step in crane.trace("wheel_sideways").steps.items():
        if step.origin is Origin.MISSING:
            cause = Message("is required, unless wheel_sideways is given")
            raise InputError(cause, f"cranes.{name}.{key}")
    return crane


def _require_data(table: Crane) -> None:
    if table.wheel_min > table.wheel_max:
        raise InputError(Message("must not exceed wheel_max"), "wheel_min")
    if table.crane_weight and table.crane_weight < (table.trolley_weight or 0):
        raise InputError(Message("must include trolley_weight"), "crane_weight")
    for key in ("capacity", "rail_height", "rail_weight") if table.runway else ():
        if getattr(table, key) is None:
            raise InputError(Message("is required to check the runway"), key)
    if table.fatigue_category or table.cycles:
        for key in (key for key in ("cycles", "runway") if getattr(table, key) is None):
            raise InputError(Message("is required to check fatigue"), key)


def _positions(table: Crane, rails: Rails) -> tuple[int, ...]:
    """Return the supports that the wheels are brought to, counted from 0 and not from 1."""
    count = len(rails.supports)
    if table.positions is None:
        return tuple(range(count))
    if not all(1 <= k <= count for k in table.positions):
        cause = Message("must count the runway's supports, of which there are {count}", count=count)
        raise InputError(cause, "positions")
    return tuple(sorted({k - 1 for k in table.positions}))


FORCES = ("N", "Vy", "Mx", "Vx", "My", "F", "bearing", "Cb")


DEFLECTIONS = ("sag", "bow")


_HALF_SPAN_STEPS = 200


def with_beam_data(crane: PlacedCrane, project: Project) -> PlacedCrane:
    """Return the crane with its runway beam's inputs, and a wheel where the moment is largest."""
    if not (crane.beam and is_covered(crane.beam)):
        return crane
    steel, actions = (
        pinned_or_newest(project, subject).rule_set for subject in ("steel", "actions")
    )
    inputs = (
        section_inputs(crane.beam.section) | crane.inputs | {"Lb": _unbraced_length(crane.beam)}
    )
    inputs |= Inputs.of(
        Origin.DEFAULT,
        E=float(Evaluation(steel, {})["E"]),
        gamma_g=float(Evaluation(actions, {"action": WEIGHT})["gamma_g"]),
        gamma_q=float(Evaluation(actions, {"action": CRANE})["gamma_q"]),
    )
    x = wheel_positions(crane.beam)
    peak = np.nan_to_num(inputs.evaluate(crane_rules(), station=x)["Mx"]).argmax()
    return replace(crane, inputs=inputs | Inputs.of(Origin.ANALYSIS, station=float(x[0, peak])))


def wheel_positions(beam: Member) -> Floats:
    """Return the distances from the support at which a wheel is tried, as an array of one row.

    They cover half the span, since the other half mirrors it.
    """
    return np.linspace(0, beam.length / 2, _HALF_SPAN_STEPS + 1)[None]


def _unbraced_length(beam: Member) -> tuple[float, Origin]:
    """Return the unbraced length of the beam's top flange, and where that value came from."""
    if beam.braces:
        return beam.longest_unbraced("top"), Origin.GEOMETRY
    origin = Origin.FILE if "Lb" in beam.parameters else Origin.GEOMETRY
    return beam.number("Lb", beam.length), origin
