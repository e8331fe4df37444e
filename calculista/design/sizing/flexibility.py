"""How much of each deflection and sway is owed to each member, by virtual work.

With the forces held fixed, a member's share varies inversely with its stiffness. That is exact in
a determinate frame in first order, and a close guide elsewhere.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from calculista.design.checks.deflections import Deflections
from calculista.design.checks.results import Check
from calculista.design.frame.analysis import Analysis
from calculista.design.frame.forces import Forces
from calculista.design.frame.free_ends import FreeEnds
from calculista.design.frame.loading import stations_of, unrolled
from calculista.design.sizing.screening import Row
from calculista.engine import Evaluation
from calculista.solvers import FORCES, Floats, Loads, PointLoad, solve_combinations

_WORKING = [FORCES.index(name) for name in ("N", "Mx", "My", "T")]
_GAUSS, _WEIGHTS = np.polynomial.legendre.leggauss(3)
_NUDGE = 1e-6  # m
# The displacement that each limit on sway is about, and the height that it is taken over.
_SWAYS = {"top_sway": ("top_shift", "top_height"), "storey_drift": ("drift", "storey_height")}


def shares_of(analysis: Analysis, rows: Sequence[Row]) -> Floats:
    """(r, m, 4): the part of each row's ratio that comes from each member's Ag, Ix, Iy and J."""
    forces, frame = analysis.service, analysis.model.frame
    assert forces
    index = {member.name: m for m, member in enumerate(analysis.project.frame_members)}
    names = [each.name for each in forces.combinations]
    real = [names.index(check.combination or "") for _, check in rows]
    spans = Deflections(analysis, forces, FreeEnds(frame))
    nodal, points = np.zeros((len(rows), len(frame.nodes), 6)), list[PointLoad]()
    for j, (member, check) in enumerate(rows):
        m = index[member]
        if check.name in _SWAYS:
            for node, force in _swaying(analysis, forces, m, real[j], check):
                nodal[j, node, :2] += force
        else:
            points += (PointLoad(j, m, *load) for load in _bending(analysis, spans, m, check))
    unit = solve_combinations(frame, Loads(nodal, points), np.eye(len(rows)), second_order=False)
    rigidities = np.transpose([frame.EA, frame.EIx, frame.EIy, frame.GJ])
    shares = np.zeros((len(rows), *rigidities.shape))
    for m, diagram in enumerate(forces.diagrams):
        virtual = unit.diagram(m)
        edges = np.minimum(np.union1d(diagram.breaks, virtual.breaks), diagram.length)
        halves = np.diff(edges)[:, None] / 2
        x = (edges[:-1, None] + halves * (1 + _GAUSS)).ravel()
        work = (diagram.forces(x)[real] * virtual.forces(x))[..., _WORKING]
        shares[:, m] = (halves * _WEIGHTS).ravel() @ work / rigidities[m]
    return np.nan_to_num(shares)  # A unit load that leaves every tie slack tells nothing.


def _swaying(
    analysis: Analysis, forces: Forces, m: int, row: int, check: Check
) -> Iterator[tuple[int, Floats]]:
    """The two horizontal forces whose work on the frame is the check's ratio."""
    frame, (shift, height) = analysis.model.frame, _SWAYS[check.name]
    node = frame.members[m][int(np.abs(stations_of(frame, m) - (check.station or 0)).argmin())]
    level = frame.nodes[node, 2] - float(check.row[height])
    foot = min(analysis.columns.under(node), key=lambda each: abs(frame.nodes[each, 2] - level))
    way = forces.displacements[row, node, :2] - forces.displacements[row, foot, :2]
    force = way * check.ratio / float(check.row[shift]) ** 2
    yield from ((node, force), (foot, -force))


def _bending(
    analysis: Analysis, spans: Deflections, m: int, check: Check
) -> Iterator[tuple[float, Floats]]:
    """The forces along a member whose work on the frame is the check's ratio, camber aside."""
    frame, at = analysis.model.frame, check.station or 0
    ends = [demand.stations[[0, -1]] for demand in spans.demands(m) if demand.stations is not None]
    root, far = min(ends, key=lambda span: abs(at - span[0]) + abs(at - span[1]) - np.ptp(span))
    sideways, upwards = unrolled(frame, m)
    force = _slope(check, "bow") * sideways - _slope(check, "sag") * upwards
    part = (at - root) / (far - root) if check.row["span_kind"] == "span" else 0
    for position, weight in ((at, 1), (root, part - 1), (far, -part)):
        yield float(np.clip(position, 0, frame.lengths[m])), weight * force


def _slope(check: Check, name: str) -> float:
    """How fast a check's ratio grows with one of its displacements."""
    row = check.row
    given = {k: row[k] for k in check.origins if k in row.edition and row.supplied(k)}
    nudge = np.copysign(_NUDGE, row[name])
    nudged = Evaluation(row.edition, given | {name: row[name] + nudge})
    return float((nudged[check.name] - check.ratio) / nudge)
