"""How axial forces bend the segments between their nodes (P-δ) and tilt their chords (P-Δ).

A bending plane is one segment, bending along one axis of its section. Its axial force N, acting on
the slope w, adds a shear N w to the first-order one. Slopes and added shears are held at the Gauss
points, times the square root of each point's weight. Their dot product is then work, and the
flexibility between them is symmetric.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.sparse import csr_array

from calculista.solvers.arrays import Floats, Ints, Sparse, require, sparse_rows, tally, weighed
from calculista.solvers.element import BENDING, chord_rotations
from calculista.solvers.equilibrium import Equilibrium, StructureLoads
from calculista.solvers.frame import Frame
from calculista.solvers.intervals import (
    INTEGRAL,
    PLACES,
    POINTS,
    POWERS,
    UNSEEN,
    WEIGHTS,
    Intervals,
    cut_intervals,
)
from calculista.solvers.spans import couples, locate_point_loads, pairs


@dataclass(frozen=True, eq=False)
class PlaneBatch:
    """Bending planes with equally many Gauss points, whose matrices can therefore be stacked."""

    segment: Ints  # (planes,)
    side: Ints  # (planes,): deflects along x (0) or y (1)
    interval: Ints  # (planes, points)
    roots: Floats  # (planes, points): square roots of the Gauss weights
    transfer: Floats  # (planes, points, 3): slopes per unit chord slope and end moment
    # (planes, points, points): minus the slopes per unit added shear, with the nodes held
    flexibility: Floats
    slopes: Floats  # (planes, points, cases): each case's slopes on a simple span
    axial: Floats  # (planes, points, cases): each case's axial force, less its mean


def _truss_batch(loading: StructureLoads, segment: Ints, side: Ints, interval: Ints) -> PlaneBatch:
    """Return the batch of the truss bars, whose only slope is that of their chord."""
    roots = np.sqrt(loading.structure.segments.lengths[segment, None])
    none = np.zeros((len(segment), 1, len(loading.cases)))
    transfer = roots[:, :, None] * np.array([1.0, 0, 0])
    return PlaneBatch(
        segment, side, interval, roots, transfer, np.zeros((len(side), 1, 1)), none, none
    )


def _bending_batch(
    loading: StructureLoads, intervals: Intervals, segment: Ints, side: Ints, interval: Ints
) -> PlaneBatch:
    """Return a batch of planes that bend. `interval` is (planes, intervals in each)."""
    structure = loading.structure
    frame, segments = structure.frame, structure.segments
    member, length = segments.member[segment], segments.lengths[segment, None]
    EI, GA = frame.EI[member, side, None, None], frame.GA[member, side, None, None]
    (planes, count), width = interval.shape, intervals.width[interval, None]
    x = (intervals.start[interval, None] + width * PLACES).reshape(planes, -1)
    t = (x - segments.at[segment, :1]) / length
    roots = np.sqrt(width * WEIGHTS).reshape(x.shape)
    column, row = roots[:, :, None], roots[:, None]

    # A simple span's moment from its shear, and the part of a shear that strains it.
    running = np.kron(np.tri(count, k=-1), np.ones((POINTS, POINTS)))
    running += np.kron(np.eye(count), INTEGRAL / WEIGHTS)
    outer = column * row
    moment = (running - t[:, :, None]) * outer
    varying = np.eye(x.shape[1]) - outer / length[:, :, None]
    unseen = np.kron(np.eye(count), np.outer(*[UNSEEN / np.sqrt(WEIGHTS)] * 2))
    unseen = unseen * width.repeat(POINTS, axis=1) ** 2
    bend = moment.mT / EI
    ends = bend @ (np.stack([1 - t, t], axis=2) * column)
    own = BENDING.start + 2 * side[:, None] + np.arange(2)
    stiffness = structure.elements.stiffness[segment[:, None, None], own[:, :, None], own[:, None]]

    shear, axial = (
        varying @ (part * column) for part in _cumulative_loads(loading, segment, side, x)
    )
    imposed = _point_moment_diagrams(loading, segment, side, x, t)
    imposed += EI * loading.cases.curvatures[:, member, side].T[:, None]
    return PlaneBatch(
        segment=segment,
        side=side,
        interval=interval.repeat(POINTS, axis=1),
        roots=roots,
        transfer=np.dstack([column, -ends]),
        flexibility=bend @ moment + unseen / EI + varying / GA - ends @ stiffness @ ends.mT,
        slopes=-bend @ (moment @ shear + imposed * column) - shear / GA,
        axial=-axial / column,
    )


def _planes_in_batch(loading: StructureLoads, segment: Ints, wanted: Ints) -> tuple[Ints, Ints]:
    """Return the positions in `wanted` of the batch's segments, once a plane, and those planes."""
    planes = np.full((len(loading.structure.segments.member), 2), -1)
    planes[segment, np.append(0, np.diff(segment) == 0)] = np.arange(len(segment))
    found = planes[wanted]
    return np.nonzero(found >= 0)[0], found[found >= 0]


def _cumulative_loads(loading: StructureLoads, segment: Ints, side: Ints, x: Floats) -> Floats:
    """Return the load from the first node up to each point, across the plane and along it.

    The shape is (2, planes, points, cases).
    """
    cases, structure = loading.cases, loading.structure
    total = np.zeros((len(segment), len(cases), 2, x.shape[1]))
    for table in (cases.points, cases.spreads):
        load, owner = pairs(structure.segments, table)
        used, plane = _planes_in_batch(loading, segment, owner)
        if not len(used):
            continue
        own = table.where(load[used])
        directions = np.stack([side[plane], np.full(len(plane), 2)], axis=1)
        values = structure.frame.axes[own.member[:, None], directions] @ own.value.mT
        if table is cases.points:
            shares = (x[plane] > own.at)[:, None].astype(float)
        else:
            extent = np.diff(own.at)
            covered = np.clip(x[plane] - own.at[:, :1], 0, extent)
            far = covered**2 / (2 * np.where(extent > 0, extent, 1))
            shares = np.stack([covered - far, far], axis=1)
        total += tally(plane, own.case, values @ shares, (len(segment), len(cases)))
    return total.transpose(2, 0, 3, 1)


def _point_moment_diagrams(
    loading: StructureLoads, segment: Ints, side: Ints, x: Floats, t: Floats
) -> Floats:
    """Return a simple span's moment under the point moments, as (planes, points, cases)."""
    cases, structure = loading.cases, loading.structure
    if not len(cases.moments.case):
        return np.zeros((*x.shape, len(cases)))
    case, owner, at, value = locate_point_loads(structure.segments, cases.moments)
    used, plane = _planes_in_batch(loading, segment, owner)
    local = couples(structure.frame.axes[structure.segments.member[owner]], value)
    moments = local[used, side[plane], None] * (t[plane] - (x[plane] > at[used]))
    return tally(plane, case[used], moments, (len(segment), len(cases))).mT


class BendingPlanes:
    """All the bending planes of a frame, with their Gauss points numbered in one sequence.

    Slopes, added shears and axial forces are arrays of the shape (points, columns), with a column
    for each combination.
    """

    def __init__(self, loading: StructureLoads, intervals: Intervals | None = None) -> None:
        structure = loading.structure
        frame, segments, elements = structure.frame, structure.segments, structure.elements
        self.loading = loading
        self.intervals = intervals or cut_intervals(frame, segments, loading.cases)
        self.batches = list(_build_batches(loading, self.intervals))
        self.segment = np.concatenate([batch.segment for batch in self.batches])
        self.side = np.concatenate([batch.side for batch in self.batches])
        sizes = np.concatenate([[b.roots.shape[1]] * len(b.side) for b in self.batches])
        # (segments, 1 or 2): each segment's planes.
        self.of_segments = np.argsort(self.segment, kind="stable").reshape(len(segments.member), -1)
        self._first = np.append(0, sizes.cumsum())
        self.point_segment = self.segment.repeat(sizes)
        self._by_segment = np.argsort(self.point_segment, kind="stable")
        self._segment_first = np.append(0, np.bincount(self.point_segment).cumsum())
        self._interval = np.concatenate([batch.interval.ravel() for batch in self.batches])
        self._variation = np.asfortranarray(self.joined(batch.axial for batch in self.batches))
        self._varies = self._variation.any()
        self._slopes = np.asfortranarray(self.joined(batch.slopes for batch in self.batches))
        # The batches' own copies are as large, and are needed no more.
        self.batches = [replace(b, slopes=np.zeros(0), axial=np.zeros(0)) for b in self.batches]
        # (planes, 2): each one's end moments among its segment's basic forces.
        self._ends = BENDING.start + 2 * self.side[:, None] + np.arange(2)

        self.chords = chord_rotations(frame, segments)[self.segment, self.side]
        dofs = elements.dofs[self.segment]
        self.chord_slopes: Sparse = sparse_rows(self.chords[:, None], dofs, elements.size)
        moments = (elements.stiffness @ elements.compatibility)[self.segment[:, None], self._ends]
        drive = sparse_rows(np.hstack([self.chords[:, None], moments]), dofs, elements.size)
        # (3 × planes, unknowns): each chord's slope and elastic end moments, from the unknowns.
        self.drive: Sparse = drive @ structure.freedoms.spread
        # This gives the loads on the unknowns, from the work of the added shears.
        self.driven: Sparse = -self.drive.T.tocsr()

    @cached_property
    def summing(self) -> Sparse:
        """The matrix that gives each plane's P-Δ couple from the added shears."""
        roots = np.concatenate([batch.roots.ravel() for batch in self.batches])
        return csr_array((roots, np.arange(len(roots)), self._first))

    def joined(self, parts: Iterable[Floats]) -> Floats:
        """Stack the batches' arrays, each (planes, rows, columns), into one matrix."""
        flat = [part.reshape(part.shape[0] * part.shape[1], part.shape[2]) for part in parts]
        return flat[0] if len(flat) == 1 else np.concatenate(flat)

    def parts(self, values: Floats) -> Iterator[Floats]:
        """Split values at the points into one array for each batch, undoing `joined`."""
        return _split_rows(values, (batch.roots.shape for batch in self.batches))

    def times(
        self, matrices: Sequence[Floats], values: Floats, out: Floats | None = None
    ) -> Floats:
        """Multiply each plane's own rows of `values` by that plane's matrix."""
        if out is None:
            rows = sum(len(matrix) * matrix.shape[1] for matrix in matrices)
            out = np.empty((rows, values.shape[1]), np.result_type(matrices[0], values))
        given = _split_rows(values, (matrix.shape[::2] for matrix in matrices))
        wanted = _split_rows(out, (matrix.shape[:2] for matrix in matrices))
        for matrix, part, result in zip(matrices, given, wanted, strict=True):
            if matrix.shape[2] == 1:  # A product for each truss bar would be all overhead.
                np.multiply(matrix, part, out=result)
            else:
                np.matmul(matrix, part, out=result)
        return out

    def variation(self, factors: Floats) -> Floats | None:
        """Return each point's axial force less its segment's mean, or None if no force varies."""
        return weighed(self._variation, factors[self.loading.on_members]) if self._varies else None

    def variation_range(self, factors: Floats) -> Floats | None:
        """Return a lower and an upper bound on `variation` in any column, as (points, 2)."""
        if not self._varies:
            return None
        own = factors[self.loading.on_members]
        ends = np.column_stack([own.min(axis=1, initial=0), own.max(axis=1, initial=0)])
        rising, falling = self._variation.clip(0), self._variation.clip(None, 0)
        return np.asarray(rising @ ends + falling @ ends[:, ::-1])

    def axial(self, mean: Floats, variation: Floats | None, out: Floats | None = None) -> Floats:
        """Return the axial force at each point, from each segment's mean and the variation."""
        # Clipping avoids a buffer.
        forces = mean.take(self.point_segment, axis=0, out=out, mode="clip")
        if variation is not None:
            forces += variation
        return forces

    def first_order_slopes(self, state: Equilibrium) -> Floats:
        """Return the slope at each point in a first-order state, as (points, columns)."""
        ends = np.empty((len(self.side), 3, len(state.largest)))
        ends[:, 0] = self.chord_slopes @ state.displacements
        ends[:, 1:] = state.forces[self.segment[:, None], self._ends]
        slopes = self.times([b.transfer for b in self.batches], self.joined([ends]))
        slopes += weighed(self._slopes, state.factors[self.loading.on_members])
        return slopes

    def effects(self, shears: Floats) -> tuple[Floats, Floats]:
        """Return what the added shears do at the ends of the segments.

        That is each plane's P-Δ couple, (planes, columns), and the basic deformations, (segments,
        6, columns).
        """
        columns = shears.shape[1]
        work = self.times([batch.transfer.mT for batch in self.batches], shears)
        work = work.reshape(len(self.side), 3, columns)
        deformations = np.zeros((len(self.loading.handed), 6, columns))
        deformations[self.segment[:, None], self._ends] = work[:, 1:]
        return work[:, 0], deformations

    def halvings(self, axial: Floats, reach: float) -> Ints:
        """Return how often each point's interval must be halved, as (points, columns).

        It should span no more than `reach` radians of the wave √(N/EI).
        """
        structure = self.loading.structure
        member = structure.segments.member[self.point_segment]
        EI = structure.frame.EI[member, self.side.repeat(np.diff(self._first))]
        scale = self.intervals.width[self._interval] ** 2 / EI * ~structure.frame.truss[member]
        # Compression beyond a full wave in one interval is past buckling: no need to follow it.
        squared = np.abs((axial * scale[:, None]).clip(-(8**2))) / reach**2
        return np.asarray(np.ceil(np.log2(squared.clip(1)) / 2), dtype=np.intp)

    def refined(self, halvings: Ints) -> "BendingPlanes":
        """Return the planes with each interval halved as often as any of its points needs."""
        if not halvings.any():
            return self
        levels = np.zeros(len(self.intervals.width), dtype=np.intp)
        np.maximum.at(levels, self._interval, halvings.max(axis=1))
        return BendingPlanes(
            self.loading, self.intervals.graded(self.loading.structure.segments, levels)
        )

    def point_indices(self, own: slice) -> Ints:
        """Return the indices of the points of some segments, plane after plane."""
        return self._by_segment[self._segment_first[own.start] : self._segment_first[own.stop]]

    def along(self, own: slice, shears: Floats) -> Floats:
        """Fit polynomials to the added shears at the points of one bending member.

        Return the coefficients as (columns, 2, intervals, terms).
        """
        intervals = slice(*self.intervals.segment.searchsorted([own.start, own.stop]))
        segment, width = self.intervals.segment[intervals], self.intervals.width[intervals, None]
        values = np.zeros((2, len(width), POINTS, shears.shape[1]))
        for plane in self.of_segments[own].ravel():
            count = self._first[plane + 1] - self._first[plane]
            points, shears = shears[:count], shears[count:]
            shaped = points.reshape(len(points) // POINTS, *values.shape[2:])
            values[self.side[plane], segment == self.segment[plane]] = shaped
        values = np.moveaxis(values, 3, 0) / np.sqrt(width * WEIGHTS)
        return np.asarray(values @ POWERS.T / width ** np.arange(POINTS))


def _split_rows(values: Floats, shapes: Iterable[tuple[int, ...]]) -> Iterator[Floats]:
    start = 0
    for count, rows in shapes:
        yield values[start : start + count * rows].reshape(count, rows, values.shape[1])
        start += count * rows


def _build_batches(loading: StructureLoads, intervals: Intervals) -> Iterator[PlaneBatch]:
    frame, member = loading.structure.frame, loading.structure.segments.member
    counts = np.bincount(intervals.segment)
    first = counts.cumsum() - counts
    counts[frame.truss[member]] = 0
    sides = _sides(frame)[member]
    for count in np.unique(counts):
        chosen = np.flatnonzero(counts == count)
        segment, side = chosen.repeat(sides.shape[1]), sides[chosen].ravel()
        if count:
            interval = first[segment, None] + np.arange(count)
            yield _bending_batch(loading, intervals, segment, side, interval)
        else:
            yield _truss_batch(loading, segment, side, first[segment, None])


def _sides(frame: Frame) -> Ints:
    """Return the section axes along which each member may bow: one in a plane frame, or two."""
    if not frame.plane:
        return np.tile([0, 1], (len(frame.members), 1))
    outwards = np.abs(frame.axes[:, :2, 1])
    require(
        outwards.min(axis=1) <= 1e-3,
        "second order in a plane frame needs each roll to be a multiple of 90°",
    )
    return np.asarray(outwards.argmin(axis=1)[:, None])
