"""The members of a frame, checked; and whether the analysis behind their forces will do."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import chain

from calculista.design.checks.checking import checks_of
from calculista.design.checks.deflections import Deflections
from calculista.design.checks.demands import Demand
from calculista.design.checks.drifts import sway_demands
from calculista.design.checks.rechecks import rechecked, strength_demands
from calculista.design.checks.results import MemberResult
from calculista.design.combinations import is_limited
from calculista.design.frame.analysis import Analysis
from calculista.design.frame.forces import Forces
from calculista.design.frame.shortcuts import shortcuts
from calculista.language import Message


def check_frame(analysis: Analysis) -> Iterator[MemberResult]:
    members, general = analysis.project.frame_members, list(shortcuts(analysis))
    if analysis.unsolved:
        names = tuple(each.combination.name for each in analysis.unsolved)
        general.append(Message("there are no forces for {combinations}", combinations=names))
    doubts = {member.name: list(general) for member in members}
    for m in analysis.buckled_bars:
        doubts[members[m].name].append(Message("the bar is bent, and past its Euler load"))
    ultimate, service = analysis.ultimate, analysis.service
    checks = checks_of(
        chain(
            strength_demands(analysis, ultimate, range(len(members))) if ultimate else (),
            _in_service(analysis, service, doubts) if service else (),
        )
    )
    results = [
        MemberResult(m, checks.get(m.name, ()), tuple(doubts[m.name]), not analysis.unsolved)
        for m in members
    ]
    more = rechecked(analysis, results)
    for m, result in enumerate(results):
        yield replace(result, doubts=(more[m],)) if m in more else result


def _in_service(
    analysis: Analysis, forces: Forces, doubts: Mapping[str, list[Message]]
) -> list[Demand]:
    deflections = Deflections(analysis, forces)
    demands = list(sway_demands(analysis, forces))
    for m, member in enumerate(analysis.project.frame_members):
        if is_limited(member):
            demands += deflections.demands(m)
    if analysis.procedure is analysis.edition:
        return demands
    for name in {demand.member.name for demand in demands}:
        doubts[name].append(Message("this edition's limits in service are not covered"))
    return []
