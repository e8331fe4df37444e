"""Elastic critical load factors: how far each combination can grow before the frame buckles."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property, partial

import numpy as np
from numpy.typing import ArrayLike

from calculista.solvers.arrays import Bools, Floats, Ints, require, start_vector
from calculista.solvers.bending_planes import BendingPlanes
from calculista.solvers.combinations import first_order_response
from calculista.solvers.element import AXIAL
from calculista.solvers.first_order import ROWS_PER_GROUP, FirstOrder
from calculista.solvers.frame import Frame
from calculista.solvers.lanczos import estimate_buckling_factors
from calculista.solvers.loaded import LoadedFrame
from calculista.solvers.loads import Loads
from calculista.solvers.recovery import Bowing, Recovery
from calculista.solvers.second_order import SecondOrder
from calculista.solvers.solution import Results
from calculista.solvers.tangent import Tangent, elastic_tangent, tangent_at, unstable_columns
from calculista.solvers.ties import Ties

PROVED = 1e-6  # The frame is proved stable this far below the factor.
INFINITE_FACTOR = 1e12  # A factor above this counts as infinite.
ROUND_OFF = 1e-10  # An axial force below this fraction of the largest force is zero.
# The intervals may be coarser than in second order, since an eigenvalue has twice the correct
# digits of its mode.
MAX_RADIANS, MAX_HALVINGS = 3.5, 5
ROWS_PER_LANCZOS_RUN = 64


@dataclass(frozen=True, eq=False)
class Buckling:
    """The critical load factor of each combination, with its buckling mode on request."""

    factors: Floats  # (rows,): inf where nothing can buckle, 0 where slack ties leave a mechanism
    _first: FirstOrder = field(repr=False)
    _planes: list[BendingPlanes] = field(repr=False)  # the intervals that each row was solved on

    @cached_property
    def compression(self) -> Floats:
        """Each member's greatest compression at buckling, positive or 0, as (rows, members)."""
        frame, response = self._first.structure.frame, first_order_response(self._first)
        members = range(len(frame.members))
        least = np.array([response.diagram(m).force_range()[0][:, 0] for m in members])
        compressed = (least < -ROUND_OFF * self._first.largest) & ~frame.ties[:, None]
        forces = np.zeros(least.shape)
        np.multiply(-least, self.factors, out=forces, where=compressed)
        return forces.T

    def mode(self, row: int) -> Results:
        """Return one row's buckling mode, scaled so that its largest translation is 1."""
        require(0 < self.factors[row] < np.inf, "this combination has no buckling mode")
        planes, loose = self._planes[row], self._first.loose(np.array([row]))
        axial = _axial(planes, self._first, np.array([row]))
        tangent = _stable_tangent(planes, self.factors[row] * (1 - 2 * PROVED) * axial, loose)
        assert tangent
        ties, slopes = tangent.ties, start_vector(len(axial))
        slackened = ties.removing(loose)
        for _ in range(6):  # Inverse iteration, from just below the factor.
            shears = axial * slopes / np.abs(slopes).max()
            step = tangent.step(shears)
            slack = slackened(step)
            step += ties.motions @ slack
            slopes = tangent.slopes(step, shears)
        shears += tangent.axial * slopes

        def scaled(scale: float) -> Results:
            couples, deformations = planes.effects(scale * shears)
            deformations[ties.segments, AXIAL] = scale * slack / ties.roots
            state = self._first.cases.combined(np.zeros((len(self._first.weights), 1)))
            state = state.moved(scale * step, deformations)
            state = replace(state, external=-(planes.chord_slopes.T @ couples))
            taut = np.zeros((len(deformations), 1), dtype=bool)
            return Results(Recovery(state, Bowing(planes, scale * shears), taut))

        shape = scaled(1.0)
        diagrams = map(shape.diagram, range(len(planes.loading.structure.frame.members)))
        moves = np.vstack([d.displacements(d.stations(40)[0])[0] for d in diagrams])
        peak = moves[np.linalg.norm(moves, axis=1).argmax()]
        return scaled(np.sign(peak[np.abs(peak).argmax()]) / np.linalg.norm(peak))


def buckling(
    frame: Frame,
    loads: Loads,
    factors: ArrayLike,
    *,
    on_rows: Callable[[int], object] = lambda count: None,
) -> Buckling:
    """Find the critical load factor of each combination, from its first-order axial forces.

    `factors` is (combinations, cases). `on_rows` is told how many more rows are done. A frame that
    is a mechanism with all its ties taut raises Mechanism.
    """
    return buckling_of(LoadedFrame(frame, loads, factors), factors, on_rows=on_rows)


def buckling_of(
    loaded: LoadedFrame,
    factors: ArrayLike,
    *,
    on_rows: Callable[[int], object] = lambda count: None,
) -> Buckling:
    """Do as `buckling` does, on a frame that is assembled already."""
    first, planes = FirstOrder(loaded, factors), loaded.planes
    critical, used = np.zeros(len(first)), [planes] * len(first)
    solvable = np.flatnonzero(first.solvable)
    for start in range(0, len(solvable), ROWS_PER_GROUP):
        for k, factor, finer in _critical(planes, first, solvable[start : start + ROWS_PER_GROUP]):
            critical[k], used[k] = factor, finer
            on_rows(1)
    return Buckling(critical, first, used)


def unstable_rows(loaded: LoadedFrame, factors: ArrayLike) -> Iterator[int]:
    """Yield the rows whose critical factor is 1 or less, leaving out the mechanisms.

    This is much quicker than finding the factors with `buckling`.
    """
    first = FirstOrder(loaded, factors)
    planes = SecondOrder(first).planes
    for rows in first.groups():
        found = unstable_columns(
            planes, first.axial(planes, rows), first.inactive[:, rows], partial(_loose, first, rows)
        )
        yield from (int(rows[i]) for i in found)


def _loose(first: FirstOrder, rows: Ints, columns: Ints) -> Bools:
    return first.loose(rows[columns])


def _critical(
    planes: BendingPlanes, first: FirstOrder, rows: Ints
) -> Iterator[tuple[int, float, BendingPlanes]]:
    axial = _axial(planes, first, rows)
    estimates = _estimates(planes, first.ties, axial, first.loose(rows))
    halvings = planes.halvings(
        axial * np.where(estimates < INFINITE_FACTOR, estimates, 1), MAX_RADIANS
    )
    halvings = halvings.clip(0, MAX_HALVINGS)
    # Rows go by the intervals they need, so that a huge factor under uplift slows no other row.
    depths = halvings.max(axis=0)
    for depth in np.unique(depths):
        alike = depths == depth
        finer, loose = planes.refined(halvings[:, alike]), first.loose(rows[alike])
        axial = _axial(finer, first, rows[alike])
        found = _estimates(finer, first.ties, axial, loose) if depth else estimates[alike]
        for i, k in enumerate(rows[alike].tolist()):
            if (axial[:, i] < 0).any():
                found[i] = _prove_factor(finer, axial[:, [i]], loose[:, [i]], found[i])
            yield k, found[i], finer


def _axial(planes: BendingPlanes, first: FirstOrder, rows: Ints) -> Floats:
    """Return the axial force at each point, with round-off and compression in ties set to zero."""
    frame, segments = planes.loading.structure.frame, planes.loading.structure.segments
    axial = first.axial(planes, rows)
    tie = frame.ties[segments.member[planes.point_segment], None]
    real = np.where(tie, axial, np.abs(axial)) > ROUND_OFF * first.largest[rows]
    return np.asarray(axial * real)


def _estimates(planes: BendingPlanes, ties: Ties, axial: Floats, loose: Bools) -> Floats:
    tangent, estimates = elastic_tangent(planes, ties), np.full(axial.shape[1], np.inf)
    compressed = np.flatnonzero((axial < 0).any(axis=0))
    for start in range(0, len(compressed), ROWS_PER_LANCZOS_RUN):
        rows = compressed[start : start + ROWS_PER_LANCZOS_RUN]
        estimates[rows] = estimate_buckling_factors(
            tangent, axial.take(rows, axis=1), loose[:, rows]
        )
    return estimates


def _stable_tangent(planes: BendingPlanes, axial: Floats, loose: Bools) -> Tangent | None:
    tangent = tangent_at(planes, axial[:, 0])
    return tangent if tangent and tangent.ties.hold_without(loose[:, 0]) else None


def _prove_factor(planes: BendingPlanes, axial: Floats, loose: Bools, estimate: float) -> float:
    """Lower an estimated factor until the frame is stable just below it. Most need no change."""
    low, high = 0.0, min(estimate, INFINITE_FACTOR)
    while not tangent_at(planes, (trial := high * (1 - PROVED)) * axial[:, 0], loose[:, 0]):
        # From a stable state close by, the mode wanted stands out from the rest.
        for drop in np.minimum(0.9, 4.0 ** np.arange(-2, 200)):
            high, trial = trial, trial - drop * (trial - low)
            if tangent := _stable_tangent(planes, trial * axial, loose):
                low, high = (
                    trial,
                    min(high, trial + estimate_buckling_factors(tangent, axial, loose)[0]),
                )
                break
        if high * (1 - PROVED) <= low or not low:
            return low
    return high if high < INFINITE_FACTOR else np.inf
