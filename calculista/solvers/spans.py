"""Member loads as each segment would carry them if it were simply supported."""

import numpy as np

from calculista.solvers.arrays import Floats, Ints, ragged, tally
from calculista.solvers.element import AXIAL, BENDING
from calculista.solvers.frame import Frame
from calculista.solvers.loads import Cases, Loads, LoadTable, tabulate
from calculista.solvers.segments import Segments, split

# Three Gauss points are exact here: a linear load times a cubic influence line.
GAUSS = 0.5 + np.sqrt(0.15) * np.array([-1, 0, 1])
WEIGHTS = np.array([5, 8, 5]) / 18


def simple_spans(frame: Frame, segments: Segments, cases: Cases) -> tuple[Floats, Floats]:
    """Return the loads that each simple span puts on its ends, and its basic deformations.

    The loads are global, (cases, segments, 2, 6). The deformations are (cases, segments, 6).
    """
    shape = len(cases), len(segments.member)
    shares, deformations = np.zeros((*shape, 2, 6)), np.zeros((*shape, 6))
    lengths = segments.lengths[:, None]
    deformations[..., AXIAL] = cases.strains[:, segments.member] * segments.lengths
    deformations[..., BENDING] = np.repeat(cases.curvatures[:, segments.member] * lengths / 2, 2, 2)

    for table, equivalent in ((cases.points, locate_point_loads), (cases.spreads, _spreads)):
        if not len(table.case):
            continue
        case, segment, at, force = equivalent(segments, table)
        member, length = segments.member[segment], lengths[segment]
        t = (at - segments.at[segment, :1]) / length
        lever = np.stack([1 - t, t], axis=1)
        shares[..., :3] += tally(case, segment, lever @ force, shape)

        # Neither shear nor axial strain adds to these: each averages zero over a simple span.
        influence = -(length**2 * t * (1 - t) / 6)[:, None] * (1 + lever)
        across = frame.axes[member, :2] @ force.mT
        rotations = across @ influence.mT / frame.EI[member, :, None]
        deformations[..., BENDING] += tally(case, segment, rotations.reshape(-1, 4), shape)

    if len(cases.moments.case):
        case, segment, at, moment = locate_point_loads(segments, cases.moments)
        member, length = segments.member[segment], lengths[segment, None]
        t = (at - segments.at[segment, :1])[:, None] / length
        axes, change = frame.axes[member], np.array([-1.0, 1.0])
        local = couples(axes, moment)[:, :, None]
        pair = change[:, None] * (local[:, :2].mT @ axes[:, :2]) / length
        torque = np.hstack([1 - t, t]) * local[:, 2:] * axes[:, 2:]
        shares += tally(case, segment, np.dstack([pair, torque]), shape)

        bent = np.dstack([1 / 3 - (1 - t) ** 2, t**2 - 1 / 3]) * length / 2
        bent = bent / frame.EI[member, :, None] + change / (length * frame.GA[member, :, None])
        deformations[..., BENDING] += tally(
            case, segment, (local[:, :2] * bent).reshape(-1, 4), shape
        )
    return shares, deformations


def lumped_forces(frame: Frame, loads: Loads) -> Floats:
    """Return all the forces of each case as nodal forces, of shape (cases, nodes, 3).

    A load on a member is shared between the two nodes beside it, as on a simple span.
    """
    cases, segments = tabulate(frame, loads), split(frame)
    total = cases.nodal[..., :3].copy()
    for table, equivalent in ((cases.points, locate_point_loads), (cases.spreads, _spreads)):
        case, segment, at, force = equivalent(segments, table)
        t = (at - segments.at[segment, :1]) / segments.lengths[segment, None]
        shares = (np.stack([1 - t, t], axis=1) @ force).reshape(-1, 3)
        total += tally(case.repeat(2), segments.nodes[segment].ravel(), shares, total.shape[:2])
    return total


def couples(axes: Floats, moments: Floats) -> Floats:
    """Turn global moments into those that raise the slopes along x and y, and twist about z."""
    return np.asarray((moments @ axes.mT)[:, 0, [1, 0, 2]] * [1, -1, 1])


def pairs(segments: Segments, table: LoadTable) -> tuple[Ints, Ints]:
    """Pair each load with each segment of its member, and return the two arrays of indices."""
    load, rank = ragged(np.diff(segments.first)[table.member])
    return load, segments.first[table.member[load]] + rank


def locate_point_loads(segments: Segments, table: LoadTable) -> tuple[Ints, Ints, Floats, Floats]:
    """Return the case, segment, position and value of each point load."""
    load, segment = pairs(segments, table)
    at, (start, end) = table.at[load, 0], segments.at[segment].T
    # A load on an inner node belongs to one segment only.
    inside = ((start < at) | (start == 0)) & (at <= end)
    load = load[inside]
    return table.case[load], segment[inside], table.at[load], table.value[load]


def _spreads(segments: Segments, table: LoadTable) -> tuple[Ints, Ints, Floats, Floats]:
    """Return point loads that do the same work as the spread ones."""
    load, segment = pairs(segments, table)
    part = np.clip(table.at[load], segments.at[segment, :1], segments.at[segment, 1:])
    inside = part[:, 1] > part[:, 0]
    load, part = load[inside], part[inside]
    at = part[:, :1] + np.diff(part) * GAUSS
    t = (at - table.at[load, :1]) / np.diff(table.at[load])
    q = np.stack([1 - t, t], axis=2) @ table.value[load]
    return table.case[load], segment[inside], at, q * (np.diff(part) * WEIGHTS)[:, :, None]
