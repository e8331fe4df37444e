"""The passes that would not survive what the method, or the way the frame is drawn, leaves out."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence

import numpy as np

from calculista.design.checks.demands import Demand
from calculista.design.checks.results import MemberResult
from calculista.design.checks.sifting import sifted
from calculista.design.checks.strength import frame_demands, frame_prospect
from calculista.design.frame.analysis import Analysis, in_second_order
from calculista.design.frame.forces import Forces
from calculista.design.frame.lines import bending_ways
from calculista.design.frame.member_amplification import member_factors, with_B1
from calculista.design.frame.runs import unbraced_run
from calculista.design.status import Status
from calculista.engine import Evaluation, Role
from calculista.language import Message
from calculista.solvers import Floats

Passing = dict[int, MemberResult]
Doubts = Iterator[tuple[int, Message]]

_AMPLIFIED_ERROR = 1.05  # what second order may add to a ratio of the amplified method
_SAME = 0.01  # of a member's largest force: a change that cannot matter beside those allowances


def strength_demands(
    analysis: Analysis, forces: Forces, members: Iterable[int]
) -> Iterator[Demand]:
    for m in members:
        yield from frame_demands(analysis.edition, forces, m)


def rechecked(analysis: Analysis, results: Sequence[MemberResult]) -> dict[int, Message]:
    """For each member that only seems to pass, the first reason why."""
    if not (forces := analysis.ultimate):
        return {}
    tests = [_over_their_runs]
    if analysis.procedure is not analysis.edition:
        tests += [_without_K]
    elif analysis.method != "second_order":
        tests += [_with_B1] * (analysis.method == "first_order") + [_in_second_order]
    doubts: dict[int, Message] = {}
    for test in tests:
        passing = {m: r for m, r in enumerate(results) if r.status is Status.PASS}
        if passing := {m: result for m, result in passing.items() if m not in doubts}:
            doubts |= test(analysis, forces, passing)
    return doubts


def _ratios(
    analysis: Analysis,
    forces: Forces,
    members: Iterable[int],
    more: Mapping[int, Mapping[str, Floats]] | None = None,
) -> dict[str, float]:
    """Each member's largest ratio of strength; infinite where one is unknown."""
    prospects = (frame_prospect(analysis.edition, forces, m, (more or {}).get(m)) for m in members)
    return {
        name: max(
            (np.nan_to_num(c.ratio, nan=np.inf) for c in checks if c.rule.role is Role.RESISTANCE),
            default=0,
        )
        for name, checks in sifted(prospects).items()
    }


def _without_K(analysis: Analysis, forces: Forces, passing: Passing) -> Doubts:
    for m in passing.keys() & analysis.columns.member.values():
        stated = passing[m].member.parameters.keys() & {"Kx", "Ky", "GAx", "GAy"}
        if analysis.sway.grade != "small" and not stated and "Nc_Rd" in passing[m].values:
            yield m, Message("the frame sways: give this column's K, or its GA and GB")


def _with_B1(analysis: Analysis, forces: Forces, passing: Passing) -> Doubts:
    rules = member_factors(analysis.procedure, min(analysis.stiffness, 1), forces, forces)
    # Where B1 has no value the member buckles, so any large factor tells the same.
    B1 = np.nan_to_num(rules.whole("B1"), nan=1e6)
    suspects = [m for m in passing if B1[:, m].max() > 1]
    ratios = _ratios(analysis, with_B1(forces, B1), suspects)
    for m in suspects:
        if ratios[passing[m].member.name] > 1:
            yield m, Message("it passes in first order, but not once B1 amplifies its moments")


def _in_second_order(analysis: Analysis, forces: Forces, passing: Passing) -> Doubts:
    """Storeys and B2 describe regular frames. Arches, twist and uneven columns escape them."""
    exact, unsolved = in_second_order(analysis, forces)
    if unsolved or not exact:
        names = tuple(each.combination.name for each in unsolved)
        cause = Message("a second-order analysis finds no equilibrium in {names}", names=names)
        yield from ((m, cause) for m in passing)
        return
    allowed = _AMPLIFIED_ERROR
    if analysis.method == "first_order":
        allowed = float(Evaluation(analysis.procedure, {})["small_sway"])

    def grows(m: int) -> bool:
        before, after = np.abs(forces.ranges[m]), np.abs(exact.ranges[m])
        return bool((after > before + _SAME * before.max(axis=(0, 1))).any())

    suspects = list(filter(grows, passing))
    ratios = _ratios(analysis, exact, suspects)
    for m in suspects:
        ratio, most = ratios.get(passing[m].member.name, 0), passing[m].strongest_demand
        if ratio > max(1, allowed * (most.ratio if most else 0)):
            yield m, Message("it passes by this method, but clearly not in second order")


def _over_their_runs(analysis: Analysis, forces: Forces, passing: Passing) -> Doubts:
    """A member's own length is its buckling length only between nodes that are held."""
    runs = {m: found for m in passing if (found := _runs(analysis, forces, m))}

    def failing(lengths: Mapping[int, Mapping[str, Floats]]) -> list[int]:
        ratios = _ratios(analysis, forces, lengths, lengths)
        return [m for m in lengths if ratios.get(passing[m].member.name, 0) > 1]

    # The critical factors take long, so they are found only if the whole run does not pass.
    suspects = failing(runs)
    for m in failing({m: _shortened(analysis, forces, m, runs[m]) for m in suspects}):
        cause = Message(
            "it can buckle beyond its ends, which nothing holds across it: give {keys}",
            keys=tuple(runs[m]),
        )
        yield m, cause


def _runs(analysis: Analysis, forces: Forces, m: int) -> dict[str, Floats]:
    """(k, 1), where they exceed the length of a compressed member that states none."""
    model, member = analysis.model, analysis.project.frame_members[m]
    if member.type != "beam" or member.lacing:
        return {}
    runs = {
        f"L{axis}": np.full((len(forces.combinations), 1), run)
        for axis, way in bending_ways(model.frame, m).items()
        if not member.parameters.keys() & {f"L{axis}", f"K{axis}", f"GA{axis}"}
        and (run := unbraced_run(model, m, way)) >= 1.01 * member.length
    }
    return runs if runs and forces.extremes(m)[0, 0] < 0 else {}


def _shortened(
    analysis: Analysis, forces: Forces, m: int, runs: Mapping[str, Floats]
) -> dict[str, Floats]:
    """Less than the runs, where the critical load proves it."""
    frame, critical = analysis.model.frame, analysis.critical_factors
    compression = np.maximum(-forces.ranges[m][0][:, :1], 1e-9)
    at_buckling = compression * [[critical[each.name]] for each in forces.combinations]
    length, lengths = analysis.project.frame_members[m].length, {}
    for key, run in runs.items():
        EI = analysis.stiffness * getattr(frame, key.replace("L", "EI"))[m]
        lengths[key] = np.clip(math.pi * np.sqrt(EI / at_buckling), length, run)
    return lengths
