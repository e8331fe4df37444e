"""This module turns a member's imported forces into demands, station by station.

The rows of alike members that have the same stations are put end to end, and worked out at once.
"""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from calculista.analysis.alike import gather_alike, likeness
from calculista.analysis.imported.combining import MX, MY, N
from calculista.analysis.imported.diagrams import ImportedDiagram, end_to_end
from calculista.analysis.member_stability import axial_force
from calculista.checks.members.demands import Demand
from calculista.checks.members.kinds import member_kind
from calculista.checks.members.screening import CheckRequest
from calculista.checks.members.strength import bounding_demands, strength_demands, whole_demand
from calculista.checks.members.unbraced_segments import UnbracedSegments, reverses
from calculista.engine import RuleSet, Standard
from calculista.engine.arithmetic import Values
from calculista.language import Message
from calculista.language.progress import progress
from calculista.project.standards import SteelStandards
from calculista.solvers import FORCES, Floats

_MOST_UNSCREENED_ROWS = 250  # Up to this many rows are quicker checked in full than screened.

Amplified = tuple[ImportedDiagram, Floats | None]  # It has B1 about x and y, by combination.


class StationForces(NamedTuple):
    """The positions of a member's stations, and the rules' inputs at each of them."""

    stations: Floats | None  # Its shape is (combinations, stations).
    values: Mapping[str, Values]  # Each array broadcasts to that shape.


def station_requests(
    standards: SteelStandards, asked: Iterable[Amplified], peaks: bool = True
) -> Iterator[CheckRequest]:
    """Yield the requests to check diagrams. `peaks` adds a bound on moments between stations."""

    def key(each: Amplified) -> Hashable:
        loading = each[0].loading
        return likeness(loading.member), each[0].layout, bool(loading.kinds)

    asked = list(asked)
    gathered = gather_alike(asked, key, max((len(d.loading.names) for d, _ in asked), default=1))
    with progress(Message("Checking strength"), len(asked)) as advance:
        for alike in gathered:
            yield _request(standards.of(alike[0][0].loading.member), alike, peaks)
            advance(len(alike))


def _request(standard: Standard, alike: Sequence[Amplified], peaks: bool) -> CheckRequest:
    """Return the request to check alike diagrams, with their moments times any B1 given."""
    diagram = end_to_end([each for each, _ in alike])
    loading, member, count = diagram.loading, diagram.loading.member, len(alike[0][0].loading.names)
    B1 = None
    if any(own is not None for _, own in alike):
        B1 = np.concatenate([np.ones((count, 2)) if own is None else own for _, own in alike])

    def demands(rows: Values) -> Iterator[Demand]:
        some = diagram.under(loading.rows(rows))
        forces = _station_forces(some, standard, peaks)
        return _demands(some, standard, forces, None if B1 is None else B1[rows])

    def bounds() -> Iterator[Demand]:
        assert diagram.intervals
        least, greatest = diagram.intervals.extremes()
        if B1 is not None:
            least[[MX, MY]] *= B1.T
            greatest[[MX, MY]] *= B1.T
        kinds = {"combination": np.array(loading.kinds)[:, None]} if loading.kinds else {}
        return bounding_demands(standard, member, least, greatest, kinds)

    plain = diagram.intervals and not (loading.enveloped or member.concentrated)
    bounded = plain and standard.monotonic and member_kind(member).is_bounded_by_forces
    few, others = (
        _MOST_UNSCREENED_ROWS // loading.least.shape[1],
        [d.loading.member.name for d, _ in alike[1:]],
    )
    return CheckRequest(member.name, count, demands, bounds if bounded else None, few, others)


def _station_forces(diagram: ImportedDiagram, standard: Standard, peaks: bool) -> StationForces:
    """Return the forces at each station, with the unbraced segment that the station lies in."""
    member, (x, forces) = diagram.loading.member, _forces(diagram, peaks)
    values: dict[str, Values] = dict(zip(FORCES, np.moveaxis(forces, 2, 0), strict=True))
    values["N"] = axial_force(member, values["N"])
    if member_kind(member).has_unbraced_segments and values["Mx"].any():
        values |= _segments(diagram, standard.rule_set, x, values["Mx"])
    return StationForces(x, values)


def _demands(
    diagram: ImportedDiagram, standard: Standard, forces: StationForces, B1: Floats | None
) -> Iterator[Demand]:
    """Return the member's demands, with its moments times B1 if that is given."""
    loading, values = diagram.loading, dict(forces.values)
    if B1 is not None:
        values |= {"Mx": values["Mx"] * B1[:, :1], "My": values["My"] * B1[:, 1:]}
    if loading.kinds:
        values["combination"] = np.array(loading.kinds)[:, None]
    whole = whole_demand(standard, loading.member, values, loading.names, forces.stations)
    return strength_demands(whole, lambda _, force: (_beside(diagram, whole, force.at), None))


def _forces(diagram: ImportedDiagram, peaks: bool) -> tuple[Floats | None, Floats]:
    """Return the positions to check, (combinations, stations), and the forces there."""
    loading, member = diagram.loading, diagram.loading.member
    x, least, greatest = loading.stations, loading.least, loading.greatest
    if diagram.intervals and x is not None:
        x = np.broadcast_to(x, least.shape[:2])
        if more := peaks and diagram.intervals.peaks:
            x, least = np.hstack([x, more.stations]), np.hstack([least, more.least])
            greatest = np.hstack([greatest, more.greatest]) if loading.enveloped else least
        marks = [at for braces in member.braces.values() for at in braces or ()]
        if marks and diagram.gives_Cb.any():  # A segment is often most bent at a brace.
            beside, there = diagram.intervals.beside(marks, peaks)
            least = np.hstack(
                [least, np.where(diagram.gives_Cb[:, None, None], there, least[:, :1])]
            )
            x = np.hstack([x, np.where(diagram.gives_Cb[:, None], beside, x[:, :1])])
    if not loading.enveloped:
        return x, least
    return None if x is None else np.tile(x, 8), _mixtures(least, greatest)


def _segments(
    diagram: ImportedDiagram, rule_set: RuleSet, x: Floats | None, moments: Floats
) -> dict[str, Values]:
    """Return the inputs of lateral-torsional buckling at each station.

    Where the stations give no diagram, Cb is 1 and each flange takes its longest unbraced segment.
    """
    member, uniform = diagram.loading.member, dict[str, Values]()
    if member.braces:
        top, bottom = (member.longest_unbraced(flange) for flange in ("top", "bottom"))
        uniform["Lb"] = np.where(moments >= 0, top, bottom)
    if "curvature" in member.parameters:
        reverse = reverses(moments.min(axis=1), moments.max(axis=1))
        uniform["curvature"] = np.where(reverse, "reverse", "")[:, None]
    if any(diagram.free):
        uniform["stretch"] = np.full((1, 1), "cantilever")
    if x is None or not diagram.intervals or not diagram.gives_Cb.any():
        return uniform
    curve, count = diagram.intervals.diagram(member.length), len(diagram.intervals.stations)
    x = x.clip(0, member.length)
    if x.shape[1] > count:  # A bound on a peak would flatter Cb, so the diagram's own is used.
        added, on_curve = moments[:, count:], curve.force("Mx", x[:, count:])
        moments = np.hstack([moments[:, :count], np.where(added * on_curve > 0, on_curve, added)])
    values = UnbracedSegments(member, curve, x, moments, diagram.free).values(rule_set)
    if diagram.gives_Cb.all():
        return values
    return uniform | {
        name: np.where(
            diagram.gives_Cb[:, None],
            value,
            uniform.get(name, "" if value.dtype.kind == "U" else np.nan),
        )
        for name, value in values.items()
    }


def _beside(diagram: ImportedDiagram, whole: Demand, at: float) -> Demand:
    """Return the demand from the last station before a point to the first one after it."""
    if whole.stations is None or (given := diagram.loading.stations) is None:
        return whole
    before = given[given <= at].max(initial=given[0])
    after = given[given >= at].min(initial=given[-1])
    near = (whole.stations >= before) & (whole.stations <= after)
    columns = np.where(near, np.arange(near.shape[1]), near.argmax(axis=1, keepdims=True))
    return whole.at(columns[:, near.any(axis=0)])


def _mixtures(least: Floats, greatest: Floats) -> Floats:
    """Return the eight mixtures of an envelope's extremes of N, Mx and My, as more stations.

    The signs of shear and torque change no check, so they take their largest size.
    """
    largest, mixtures = np.where(greatest >= -least, greatest, least), []
    for sides in product((least, greatest), repeat=3):
        mixtures.append(mixture := largest.copy())
        for force, side in zip((N, MX, MY), sides, strict=True):
            mixture[..., force] = side[..., force]
    return np.hstack(mixtures)
