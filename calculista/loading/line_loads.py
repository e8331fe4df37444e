"""The weight of the cladding and the roof's live load are derived here: pressure, width, load."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from calculista.engine import Inputs, Origin, RuleSet, Trace
from calculista.loading.generated import GeneratedLoads
from calculista.loading.roofs import live_load_rule_set
from calculista.project.quantities import Notation
from calculista.project.shed import Shed
from calculista.project.shed.expansion import draw_shed
from calculista.project.shed.loads import generate_cases


@dataclass(frozen=True)
class SurfaceLoad:
    """A downward pressure on the strips that some members carry.

    Attributes:
        case: The load case that it belongs to.
        kind: "roofing", "siding", "fascia" or "live".
        pressure: Its value, in pascals.
        source: The calculation of that value, or None if the project states it.
        members: The members that carry it. With none, it is a whole frame's.
        widths: The strip's width at a member's two ends, or one width if it does not vary.
    """

    case: str
    kind: str
    pressure: float
    source: Trace | None
    members: tuple[str, ...]
    widths: tuple[float, ...]

    def per_metre(self, loads: GeneratedLoads) -> list[Trace]:
        """Return the calculation of the load along a member, for each of the widths."""
        rule_set = loads.wind.rule_set if loads.wind else live_load_rule_set(loads.project)
        return [strip_load(rule_set, self.pressure, width) for width in self.widths]


def strip_load(rule_set: RuleSet, pressure: float, width: float) -> Trace:
    """Return the calculation of the load per metre that a pressure puts on a strip."""
    inputs = Inputs.of(Origin.GEOMETRY, strip_pressure=pressure, strip_breadth=width)
    return inputs.trace(rule_set, "strip_load")


def surface_loads(loads: GeneratedLoads) -> list[SurfaceLoad]:
    """Return a shed's cladding and any roof's live load, once for each width of strip."""
    shed = loads.project.shed
    alike: defaultdict[object, list[SurfaceLoad]] = defaultdict(list)
    for each in (*(_of_shed(shed) if shed else ()), *_of_roofs(loads)):
        widths = tuple(round(width, 5) for width in each.widths)
        alike[each.case, each.kind, each.pressure, widths].append(each)
    return [
        replace(some[0], members=tuple(name for each in some for name in each.members))
        for some in alike.values()
    ]


def on_frame(loads: Sequence[SurfaceLoad], width: float) -> list[SurfaceLoad]:
    """Return each of those pressures once, on the strip of a frame that carries that width."""
    distinct = {(each.case, each.kind, each.pressure): each.source for each in loads}
    return [SurfaceLoad(*key, source, (), (width,)) for key, source in distinct.items()]


def _of_shed(shed: Shed) -> Iterator[SurfaceLoad]:
    # Without its own live load, the generator writes the width in plan that each purlin carries.
    draft = draw_shed(shed.model_copy(update={"live": None}), Notation("m", "kN"))
    for strip, names in draft.strips.items():
        kind, weight = ("roofing", shed.roofing) if strip.on == "roof" else ("siding", shed.siding)
        yield SurfaceLoad("G", kind, weight, None, tuple(names), tuple(sorted(set(strip.widths))))
    for on, names in draft.fascias.items():
        height = shed.fascia * (math.cos(shed.slope) if on in ("front", "back") else 1)
        yield SurfaceLoad("G", "fascia", shed.siding, None, tuple(names), (height,))
    if live := shed.live:
        for name, case in generate_cases(draft).items():
            for load in (load for load in case["loads"] if "roof_live" in load):
                members, width = tuple(load["members"]), load["roof_live"]
                yield SurfaceLoad(name, "live", live, None, members, (width,))


def _of_roofs(loads: GeneratedLoads) -> Iterator[SurfaceLoad]:
    for case, strips in loads.roof_strips.items():
        for strip in strips:
            source = min(loads.roofs, key=lambda t: abs(t.steps["slope"].value - 100 * strip.slope))
            pressure = source.result.value
            yield SurfaceLoad(case, "live", pressure, source, (strip.member,), (strip.width,))
