"""From a project's wind data to load cases."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from types import MappingProxyType

from calculista.design.wind.carriers import Carrier, carriers_of, simple_spans
from calculista.design.wind.cases import cases_of, with_local_suction
from calculista.design.wind.cautions import (
    cover_cautions,
    member_cautions,
    pressure_cautions,
    site_cautions,
)
from calculista.design.wind.cladding import Cladding, cladding_of
from calculista.design.wind.edges import excess_of
from calculista.design.wind.outline import Direction, Outline
from calculista.design.wind.pressures import OutsideTables, Pattern, patterns_of
from calculista.design.wind.speeds import Speeds, speeds_of
from calculista.design.wind.storeys import Dragged, drag_of
from calculista.design.wind.study import Study, refusal, study_of
from calculista.engine import Edition, Origin, Rule, Trace
from calculista.language import InputError, Message
from calculista.project import Case, Project


@dataclass(frozen=True, eq=False)
class WindLoads:
    edition: Edition
    outline: Outline
    speeds: Mapping[bool, Speeds]  # by whether the wind crosses the ridge
    patterns: Sequence[Pattern]
    cladding: Cladding | None
    drags: Sequence[Dragged]
    cases: Mapping[str, Case]
    warnings: Sequence[Message]
    traces: Sequence[Trace]

    @property
    def rules_used(self) -> list[tuple[str, Rule]]:
        """Each with its edition's title."""
        # The period decides no load, and its own warning says that it is an estimate.
        traces = (each for each in self.traces if each.result.declaration.name != "period")
        steps = (step for each in traces if not each.reasons for step in each.steps.values())
        rules = (step.rule for step in steps if step.rule and step.origin is Origin.COMPUTED)
        return [(self.edition.standard, rule) for rule in dict.fromkeys(rules)]


def wind_loads(project: Project) -> WindLoads:
    assert project.wind
    study = study_of(project.wind, project.standards.wind)
    with InputError.at("wind"):
        return _generated(project, study)


def _generated(project: Project, study: Study) -> WindLoads:
    wind, outline = study.wind, study.outline
    directions = Direction(0), Direction(90)
    speeds = {each.across: speeds_of(study, each) for each in directions}
    warnings = list(site_cautions(study, speeds[True]))
    with InputError.at("drag"):
        drag = wind.drag
        drags = [drag_of(study, drag, way, speeds[way.across]) for way in directions if drag]
    patterns, cladding = [], None
    try:
        patterns = patterns_of(study, speeds)
    except OutsideTables as outside:
        if wind.loads or not drags:
            raise
        warnings.append(Message("Only the drag was found: {reason}.", reason=outside.cause))
    else:
        cladding = cladding_of(study, patterns)
        if cause := refusal(cladding.local):
            warnings.append(Message("Some local suctions were not found: {reason}.", reason=cause))
        warnings += pressure_cautions(study)
    carriers = list(carriers_of(project, outline))
    warnings += member_cautions(study, carriers)
    if carriers:
        warnings += cover_cautions(outline, patterns[0], carriers, project.plane)
    elif project.nodes:
        warnings.append(Message("[wind] has no loads, so none of its wind acts on the frame."))
    cases = {case.name: case for case in _cases(project, study, patterns, carriers)}
    return WindLoads(
        edition=study.edition,
        outline=outline,
        speeds=MappingProxyType(speeds),
        patterns=tuple(patterns),
        cladding=cladding,
        drags=tuple(drags),
        cases=MappingProxyType(cases),
        warnings=tuple(warnings),
        traces=tuple(study.traces),
    )


def _cases(
    project: Project, study: Study, patterns: Sequence[Pattern], carriers: Sequence[Carrier]
) -> Iterator[Case]:
    outline = study.outline
    local = study.wind.local_suction and not outline.open
    secondary = [each for each in carriers if local and each.is_secondary]
    simple = simple_spans(project, outline, secondary) if secondary else set()
    for pattern in patterns:
        for case in cases_of(outline, pattern, carriers, project.plane):
            if secondary and pattern.cases[case.name] == max(pattern.cases.values()):
                excess = excess_of(study, pattern)
                yield with_local_suction(case, outline, excess, secondary, simple)
            else:
                yield case
