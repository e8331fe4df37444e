"""The members of a frame, checked; and whether the analysis behind their forces will do."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from calculista.design.checks.deflections import Deflections
from calculista.design.checks.demands import Demand
from calculista.design.checks.drifts import sway_demands
from calculista.design.checks.rechecks import rechecked
from calculista.design.checks.results import MemberResult
from calculista.design.checks.sifting import Prospect, sifted
from calculista.design.checks.strength import frame_prospect
from calculista.design.combinations import is_limited
from calculista.design.frame.analysis import Analysis
from calculista.design.frame.forces import Forces
from calculista.design.frame.shortcuts import shortcuts
from calculista.language import Message
from calculista.language.progress import tracked


def check_frame(analysis: Analysis) -> Iterator[MemberResult]:
    members, general = analysis.project.frame_members, list(shortcuts(analysis))
    if analysis.unsolved:
        names = tuple(each.combination.name for each in analysis.unsolved)
        general.append(Message("there are no forces for {combinations}", combinations=names))
    doubts = {member.name: list(general) for member in members}
    for m in analysis.buckled_bars:
        doubts[members[m].name].append(Message("the bar is bent, and past its Euler load"))
    checks = sifted(_prospects(analysis, doubts))
    results = [
        MemberResult(m, checks.get(m.name, ()), tuple(doubts[m.name]), not analysis.unsolved)
        for m in members
    ]
    more = rechecked(analysis, results)
    for m, result in enumerate(results):
        yield replace(result, doubts=(more[m],)) if m in more else result


def _prospects(analysis: Analysis, doubts: Mapping[str, list[Message]]) -> Iterator[Prospect]:
    members = range(len(analysis.project.frame_members))
    if forces := analysis.ultimate:
        for m in tracked(members, Message("Checking strength")):
            yield frame_prospect(analysis.edition, forces, m)
    if not analysis.service:
        return
    prospects = _in_service(analysis, analysis.service)
    if analysis.procedure is analysis.edition:
        yield from prospects
        return
    for name in {each.name for each in prospects}:
        doubts[name].append(Message("this edition's limits in service are not covered"))


def _in_service(analysis: Analysis, forces: Forces) -> Iterator[Prospect]:
    for demand in sway_demands(analysis, forces):
        yield _in_full(demand)
    deflections, members = Deflections(analysis, forces), analysis.project.frame_members
    for m in tracked(range(len(members)), Message("Checking deflections")):
        if is_limited(members[m]):
            yield from deflections.prospects(m)


def _in_full(demand: Demand) -> Prospect:
    return Prospect(demand.member.name, demand.shape[0], lambda rows: [demand.rows(rows)])
