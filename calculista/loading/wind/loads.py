"""The whole wind calculation of a project, from its site to its load cases."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from types import MappingProxyType

from calculista.engine import RuleSet, Trace
from calculista.findings import Finding
from calculista.language import InputError, Message
from calculista.loading.wind.bare_members import BareDrag, bare_drags, drag_loads, find_bare_members
from calculista.loading.wind.carriers import Carrier, find_carriers, simple_spans
from calculista.loading.wind.cases import pattern_cases, with_local_suction
from calculista.loading.wind.cladding import Cladding, cladding_pressures
from calculista.loading.wind.context import WindContext, describe_missing, wind_context
from calculista.loading.wind.coverage import coverage, roof_area
from calculista.loading.wind.drag import StoreyDrag, storey_drag
from calculista.loading.wind.local_suction import canopy_excess, local_suction_excess
from calculista.loading.wind.outline import Direction, Outline
from calculista.loading.wind.pressures import OutsideTables, PressurePattern, pressure_patterns
from calculista.loading.wind.speeds import WindProfile, wind_profile
from calculista.loading.wind.storeys import drag_cases
from calculista.loading.wind.warnings import (
    bare_member_warnings,
    member_findings,
    pressure_warnings,
    site_findings,
    unused_coefficients,
)
from calculista.project import Case, Project


@dataclass(frozen=True, eq=False)
class WindLoads:
    """Everything that was calculated from a project's [wind] table.

    Attributes:
        rule_set: The rules of the wind standard that the project names.
        outline: The shape of the building.
        speeds: The dynamic pressures, for wind across the ridge (True) and along it (False).
        patterns: The pressure coefficients for each direction of the wind.
        cladding: The worst pressures on the cladding, or None if only the drag was found.
        drags: The drag on each storey along y and along x, if the project asks for it.
        cases: The generated load cases, by name.
        coverage: The share of each surface whose wind reaches the frame, if any does.
        roof_area: The area in plan of the roof that the frame carries.
        warnings: What was assumed or left out.
        findings: What is doubtful in the [wind] table.
        traces: Every calculation that was made, for the memorial.
        carriers: The members that take the wind, each with its strip.
        local_suction: What the local coefficients add to Ce on purlins and girts, by load case.
        bare_drags: The drag on each member that stands in the open, by the pattern's name.
    """

    rule_set: RuleSet
    outline: Outline
    speeds: Mapping[bool, WindProfile]
    patterns: Sequence[PressurePattern]
    cladding: Cladding | None
    drags: Sequence[StoreyDrag]
    cases: Mapping[str, Case]
    coverage: Mapping[str, float]
    roof_area: float
    warnings: Sequence[Message]
    findings: Sequence[Finding]
    traces: Sequence[Trace]
    carriers: Sequence[Carrier]
    local_suction: Mapping[str, PressurePattern]
    bare_drags: Mapping[str, Sequence[BareDrag]]


def wind_loads(project: Project) -> WindLoads:
    """Calculate the wind of a project that has a [wind] table, and generate its load cases."""
    assert project.wind
    context = wind_context(project.wind, project.standards.wind)
    with InputError.at("wind"):
        return _generate(project, context)


def _generate(project: Project, context: WindContext) -> WindLoads:
    wind, outline = context.wind, context.outline
    directions = Direction(0), Direction(90)
    speeds = {direction.across: wind_profile(context, direction) for direction in directions}
    findings = list(site_findings(context, speeds[True]))
    warnings: list[Message] = []
    with InputError.at("drag"):
        drag = wind.drag
        drags = [
            storey_drag(context, drag, direction, speeds[direction.across])
            for direction in directions
            if drag
        ]
    patterns, cladding = [], None
    try:
        patterns = pressure_patterns(context, speeds)
    except OutsideTables as outside:
        if wind.loads or not drags:
            raise
        warnings.append(Message("Only the drag was found: {reason}.", reason=outside.cause))
    else:
        cladding = cladding_pressures(context, patterns)
        if cause := describe_missing(cladding.local):
            warnings.append(Message("Some local suctions were not found: {reason}.", reason=cause))
        warnings += pressure_warnings(context)
        findings += unused_coefficients(context)
    carriers = list(find_carriers(project, outline))
    bare = find_bare_members(project, outline) if carriers else []
    warnings += bare_member_warnings(context, bare)
    findings += member_findings(context, carriers)
    shares = dict(coverage(outline, patterns[0], carriers, project.plane)) if carriers else {}
    local = _local_suction(context, patterns, carriers)
    dragged = bare if wind.bare_members else ()
    on_bare = {each.name: tuple(bare_drags(project, context, each, dragged)) for each in patterns}
    generated = _cases(project, context, patterns, carriers, local, on_bare)
    cases = {case.name: case for case in generated}
    if drag and drag.apply:
        with InputError.at("drag"):
            cases = {case.name: case for case in drag_cases(project, drag, drags)}
        warnings.append(
            Message(
                "The frame takes the wind as a drag on each floor. No member takes the pressure "
                "on the walls between floors, or the suction on the roof."
            )
        )
    return WindLoads(
        rule_set=context.rule_set,
        outline=outline,
        speeds=MappingProxyType(speeds),
        patterns=tuple(patterns),
        cladding=cladding,
        drags=tuple(drags),
        cases=MappingProxyType(cases),
        coverage=MappingProxyType(shares),
        roof_area=roof_area(outline, patterns[0], carriers) if carriers else 0.0,
        warnings=tuple(warnings),
        findings=tuple(findings),
        traces=tuple(context.traces),
        carriers=tuple(carriers),
        local_suction=MappingProxyType(local),
        bare_drags=MappingProxyType(on_bare),
    )


def _local_suction(
    context: WindContext, patterns: Sequence[PressurePattern], carriers: Sequence[Carrier]
) -> dict[str, PressurePattern]:
    """Return the excess of the local suctions, for each direction's case of highest cpi.

    An isolated canopy's loadings have that of its cladding.
    """
    if not (context.wind.local_suction and any(carrier.is_secondary for carrier in carriers)):
        return {}
    return {
        name: (local_suction_excess if pattern.internal_pressures else canopy_excess)(
            context, pattern
        )
        for pattern in patterns
        for name, cpi in pattern.cases.items()
        if cpi == max(pattern.cases.values())
    }


def _cases(
    project: Project,
    context: WindContext,
    patterns: Sequence[PressurePattern],
    carriers: Sequence[Carrier],
    local: Mapping[str, PressurePattern],
    on_bare: Mapping[str, Sequence[BareDrag]],
) -> Iterator[Case]:
    """Yield every load case, with the drag on bare members and any local suction."""
    outline = context.outline
    secondary = [carrier for carrier in carriers if carrier.is_secondary]
    simple = simple_spans(project, outline, secondary) if local else set()
    for pattern in patterns:
        drag = tuple(drag_loads(project, on_bare[pattern.name]))
        for case in pattern_cases(outline, pattern, carriers, project.plane):
            if excess := local.get(case.name):
                case = with_local_suction(case, outline, excess, secondary, simple)
            yield replace(case, loads=case.loads + drag)
