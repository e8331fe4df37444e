"""The members of a frame, checked; and whether the analysis behind their forces will do."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import chain

import numpy as np

from calculista.design.checks.checking import checks_of
from calculista.design.checks.deflections import Deflections, is_limited
from calculista.design.checks.demands import Demand
from calculista.design.checks.drifts import sway_demands
from calculista.design.checks.results import MemberResult
from calculista.design.checks.strength import frame_demands
from calculista.design.frame.analysis import Analysis
from calculista.design.frame.forces import Forces
from calculista.design.frame.free_ends import FreeEnds
from calculista.design.frame.member_amplification import member_factors, with_B1
from calculista.design.frame.shortcuts import shortcuts
from calculista.design.status import Status
from calculista.language import Message


def check_frame(analysis: Analysis) -> Iterator[MemberResult]:
    members, free = analysis.project.frame_members, FreeEnds(analysis.model.frame)
    doubts = {member.name: list(shortcuts(analysis)) for member in members}
    for m in analysis.buckled_bars:
        doubts[members[m].name].append(Message("the bar is bent, and past its Euler load"))
    demands: Iterable[Demand] = _strength(analysis, analysis.ultimate, free, range(len(members)))
    if analysis.service:
        demands = chain(demands, _in_service(analysis, analysis.service, free, doubts))
    checks = checks_of(demands)
    results = []
    for member in members:
        own = doubts[member.name]
        if analysis.unsolved:
            names = tuple(each.combination.name for each in analysis.unsolved)
            own.append(Message("there are no forces for {combinations}", combinations=names))
        results.append(
            MemberResult(member, checks.get(member.name, ()), tuple(own), not analysis.unsolved)
        )
    passing = [m for m, result in enumerate(results) if result.status is Status.PASS]
    more = dict(_first_order_doubts(analysis, free, passing, results))
    for m, result in enumerate(results):
        yield replace(result, doubts=(more[m],)) if m in more else result


def _strength(
    analysis: Analysis, forces: Forces | None, free: FreeEnds, members: Iterable[int]
) -> Iterator[Demand]:
    for m in members if forces else ():
        assert forces
        yield from frame_demands(analysis.edition, forces, free, m)


def _in_service(
    analysis: Analysis, forces: Forces, free: FreeEnds, doubts: Mapping[str, list[Message]]
) -> Iterator[Demand]:
    deflections = Deflections(analysis, forces, free)
    demands = list(sway_demands(analysis, forces))
    for m, member in enumerate(analysis.project.frame_members):
        if is_limited(member):
            demands += deflections.demands(m)
            if deflections.is_cut_short(m):
                cause = Message(
                    "its span goes on in another member: draw them as one to check its deflection"
                )
                doubts[member.name].append(cause)
    if analysis.procedure is analysis.edition:
        return iter(demands)
    for name in {demand.member.name for demand in demands}:
        doubts[name].append(Message("this edition's limits in service are not covered"))
    return iter(())


def _first_order_doubts(
    analysis: Analysis, free: FreeEnds, passing: list[int], results: list[MemberResult]
) -> Iterator[tuple[int, Message]]:
    """The members whose pass would not survive what a first-order analysis leaves out."""
    forces, members = analysis.ultimate, analysis.project.frame_members
    if analysis.method != "first_order" or not forces:
        return
    if analysis.procedure is not analysis.edition:
        for m in set(passing) & set(analysis.columns.member.values()):
            stated = members[m].parameters.keys() & {"Kx", "Ky", "GAx", "GAy"}
            if analysis.sway.grade != "small" and not stated and "Nc_Rd" in results[m].values:
                yield m, Message("the frame sways: give this column's K, or its GA and GB")
        return
    rules = member_factors(analysis.procedure, min(analysis.stiffness, 1), forces, forces)
    # Where B1 has no value the member buckles, so any large factor tells the same.
    B1 = np.nan_to_num(rules.whole("B1"), nan=1e6)
    suspects = [m for m in passing if B1[:, m].max() > 1]
    checks = checks_of(_strength(analysis, with_B1(forces, B1), free, suspects))
    for m in suspects:
        if MemberResult(members[m], checks[members[m].name]).status is not Status.PASS:
            yield m, Message("it passes in first order, but not once B1 amplifies its moments")
