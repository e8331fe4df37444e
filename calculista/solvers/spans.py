"""Member loads as each segment would carry them if it were simply supported."""

import numpy as np

from .arrays import Floats, Ints
from .element import BENDING
from .frame import Frame
from .loads import Table
from .segments import Segments

# Three Gauss points are exact here: a linear load times a cubic influence line.
GAUSS = 0.5 + np.sqrt(0.15) * np.array([-1, 0, 1])
WEIGHTS = np.array([5, 8, 5]) / 18


def simple_spans(
    frame: Frame, segments: Segments, cases: int, points: Table, spreads: Table
) -> tuple[Floats, Floats]:
    """The global forces (c, s, 2, 3) handed to segment ends, and the deformations (c, s, 6)."""
    shares = np.zeros((cases, len(segments.member), 2, 3))
    deformations = np.zeros((cases, len(segments.member), 6))
    for case, segment, at, force in (_points(segments, points), _spreads(segments, spreads)):
        member, length = segments.member[segment], segments.lengths[segment, None]
        t = (at - segments.at[segment, :1]) / length
        lever = np.stack([1 - t, t], axis=1)
        np.add.at(shares, (case, segment), lever @ force)

        # Neither shear nor axial strain adds to these: each averages zero over a simple span.
        influence = -(length**2 * t * (1 - t) / 6)[:, None] * (1 + lever)
        across = frame.axes[member, :2] @ force.mT
        EI = np.stack([frame.EIy[member], frame.EIx[member]], axis=1)[:, :, None]
        rotations = (across @ influence.mT / EI).reshape(-1, 4)
        np.add.at(deformations[..., BENDING], (case, segment), rotations)
    return shares, deformations


def _pairs(segments: Segments, table: Table) -> tuple[Ints, Ints]:
    """Each load with each segment of its member."""
    counts = np.diff(segments.first)[table.member]
    load = np.repeat(np.arange(len(counts)), counts)
    rank = np.arange(len(load)) - (np.cumsum(counts) - counts)[load]
    return load, segments.first[table.member[load]] + rank


def _points(segments: Segments, table: Table) -> tuple[Ints, Ints, Floats, Floats]:
    load, segment = _pairs(segments, table)
    at, (start, end) = table.at[load, 0], segments.at[segment].T
    # A load on an inner node belongs to one segment only.
    inside = ((start < at) | (start == 0)) & (at <= end)
    load = load[inside]
    return table.case[load], segment[inside], table.at[load], table.value[load]


def _spreads(segments: Segments, table: Table) -> tuple[Ints, Ints, Floats, Floats]:
    """Point loads that do the same work as the spread ones."""
    load, segment = _pairs(segments, table)
    part = np.clip(table.at[load], segments.at[segment, :1], segments.at[segment, 1:])
    inside = part[:, 1] > part[:, 0]
    load, part = load[inside], part[inside]
    at = part[:, :1] + np.diff(part) * GAUSS
    t = (at - table.at[load, :1]) / np.diff(table.at[load])
    q = np.stack([1 - t, t], axis=2) @ table.value[load]
    return table.case[load], segment[inside], at, q * (np.diff(part) * WEIGHTS)[:, :, None]
