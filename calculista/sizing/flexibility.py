"""How much each member contributes to each deflection and sway, by virtual work.

With the forces held fixed, a member's share varies inversely with its stiffness. That is exact in a
determinate frame in first order, and a close guide elsewhere.
"""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from calculista.analysis.frame.forces import FrameForces
from calculista.analysis.frame.lines import bending_directions
from calculista.analysis.frame.load_cases import node_stations, unrolled_axes
from calculista.analysis.frame.procedure import Analysis
from calculista.analysis.frame.spans import Spans
from calculista.checks.members.service import runway_seats
from calculista.checks.results import Check
from calculista.sizing.screening import MemberCheck
from calculista.solvers import FORCES, Floats, Frame, Loads, PointLoad, solve_combinations

_FORCES_THAT_WORK = [FORCES.index(name) for name in ("N", "Mx", "My", "T")]
_GAUSS, _WEIGHTS = np.polynomial.legendre.leggauss(3)
_NUDGE = 1e-6  # m
# The displacement that each limit on sway is about, and the height that it is taken over.
_SWAYS = {"top_sway": ("top_shift", "top_height"), "storey_drift": ("drift", "storey_height")}


def displacement_shares(analysis: Analysis, rows: Sequence[MemberCheck]) -> Floats:
    """Return the part of each service check's ratio that is due to each member's flexibility.

    The shape is (checks, members, 4). The last axis runs over the properties Ag, Ix, Iy and J.
    """
    forces, frame = analysis.service, analysis.model.frame
    assert forces
    index = {member.name: m for m, member in enumerate(analysis.project.frame_members)}
    names = [combination.name for combination in forces.combinations]
    real = [names.index(check.combination or "") for _, check in rows]
    # Each row's unit load goes on top of its own combination, so that the same ties are slack.
    loads, count, spans = analysis.model.loads, len(rows), Spans(analysis, forces, None)
    nodal, points = np.zeros((count, len(frame.nodes), 6)), list(loads.points)
    for j, (member, check) in enumerate(rows):
        m = index[member]
        if check.name in _SWAYS:
            at_nodes = _sway_unit_loads(analysis, forces, m, real[j], check)
        elif check.name == "rail_spread":
            at_nodes, size = [], check.ratio / float(check.row["gauge_change"])
            pairs = (pair for pair in runway_seats(analysis) if pair[0][0] == m)
            seats = min(pairs, key=lambda pair: abs(pair[0][1] - (check.station or 0)))
            for (k, at), sign in zip(seats, (-1, 1), strict=True):
                points.append(PointLoad(len(loads.nodal) + j, k, at, (sign * size, 0, 0)))
        else:
            force, at_nodes = _deflection_unit_loads(analysis, spans, m, check)
            at = min(check.station or 0, frame.lengths[m])
            points.append(PointLoad(len(loads.nodal) + j, m, at, force))
        for node, force in at_nodes:
            nodal[j, node, :3] += force
    own = analysis.model.weights(forces.combinations)[real]
    response = solve_combinations(
        frame,
        Loads(np.concatenate([loads.nodal, nodal]), points, loads.spreads),
        np.block([[own, np.eye(count)], [own, np.zeros((count, count))]]),
        second_order=False,
    )
    rigidities = np.transpose([frame.EA, frame.EIx, frame.EIy, frame.GJ])
    moves = forces.displacements[real]
    shares = _work_at_nodes(frame, np.subtract(*np.split(response.segment_forces, 2)), moves)

    # That misses a unit load between nodes, and would count heat and the shear of lacing.
    apart = {point.member for point in points[len(loads.points) :]}
    apart |= {m for m, member in enumerate(analysis.project.frame_members) if member.lacing}
    if loads.strains is not None:
        apart |= {*np.flatnonzero(loads.strains.any(axis=0)).tolist()}
    for m in apart:
        diagram = forces.diagrams[m]
        both = response.diagram(m)
        edges = np.minimum(both.breaks, diagram.length)
        halves = np.diff(edges)[:, None] / 2
        x = (edges[:-1, None] + halves * (1 + _GAUSS)).ravel()
        with_unit, without = np.split(both.forces(x), 2)
        work = (diagram.rows(real).forces(x) * (with_unit - without))[..., _FORCES_THAT_WORK]
        shares[:, m] = (halves * _WEIGHTS).ravel() @ work / rigidities[m]
    return np.nan_to_num(shares)  # A row that cannot be solved tells nothing.


def _work_at_nodes(frame: Frame, forces: Floats, displacements: Floats) -> Floats:
    """Return the work that forces on the segments' ends do on the nodes' displacements.

    `forces` is (rows, segments, 2, 6). The result is (rows, members, 4): the work of stretching,
    of bending about x and about y, and of twisting.
    """
    ends = np.array([pair for path in frame.members for pair in pairwise(path)])
    counts = np.array([len(path) - 1 for path in frame.members])
    axes = np.repeat(frame.axes, counts, axis=0)

    def local(values: Floats) -> Floats:
        return np.asarray(values.reshape(*values.shape[:2], 4, 3) @ axes.mT).reshape(values.shape)

    ux, uy, uz, rx, ry, rz = (local(forces) * local(displacements[:, ends])).sum(axis=2).T
    work = np.transpose([uz, uy + rx, ux + ry, rz])
    return np.asarray(np.add.reduceat(work, np.cumsum(counts) - counts, axis=1))


def _sway_unit_loads(
    analysis: Analysis, forces: FrameForces, m: int, row: int, check: Check
) -> list[tuple[int, Floats]]:
    """Return the two horizontal nodal forces whose work on the frame is the check's ratio."""
    frame, (shift, height) = analysis.model.frame, _SWAYS[check.name]
    node = frame.members[m][int(np.abs(node_stations(frame, m) - (check.station or 0)).argmin())]
    level = frame.nodes[node, 2] - float(check.row[height])
    foot = min(analysis.columns.under(node), key=lambda each: abs(frame.nodes[each, 2] - level))
    way = forces.displacements[row, node, :2] - forces.displacements[row, foot, :2]
    force = np.append(way, 0) * check.ratio / float(check.row[shift]) ** 2
    return [(node, force), (foot, -force)]


def _deflection_unit_loads(
    analysis: Analysis, spans: Spans, m: int, check: Check
) -> tuple[Floats, list[tuple[int, Floats]]]:
    """Return the forces, at a check's station and at its spans' ends, whose work is its ratio."""
    frame, line = analysis.model.frame, analysis.model.lines.through(m)
    place = frame.origins[m] + (check.station or 0) * frame.axes[m, 2]
    sideways, upwards = unrolled_axes(frame, m)
    whole = _slope(check, "bow") * sideways - _slope(check, "sag") * upwards
    force, at_ends = np.zeros(3), []
    for way in bending_directions(frame, m).values():
        holding = []
        for span in spans.along(line, way):
            root, far = line.nodes[span.root], line.nodes[span.far]
            chord = frame.nodes[far] - frame.nodes[root]
            part = (place - frame.nodes[root]) @ chord / (chord @ chord)
            if -1e-6 <= part <= 1 + 1e-6:
                misfit = abs(np.linalg.norm(chord) - float(check.row["span"]))
                holding.append((misfit, root, far, part * (span.kind == "span")))
        if holding:  # Each direction may have spans of its own, as where sag rods hold a purlin.
            _, root, far, part = min(holding)
            across = (whole @ way) * way
            force += across
            at_ends += [(root, (part - 1) * across), (far, -part * across)]
    return force, at_ends


def _slope(check: Check, name: str) -> float:
    """Return the derivative of a check's ratio with respect to one of its displacements."""
    row = check.row
    nudge = np.copysign(_NUDGE, row[name])
    nudged = row.varied({name: row[name] + nudge})
    return float((nudged[check.name] - check.ratio) / nudge)
