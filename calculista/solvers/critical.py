"""Elastic critical factors: what each combination's first-order axial forces may grow by."""

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Bools, Floats, Ints, patternless, require
from .combinations import first_order_response
from .element import AXIAL
from .equilibrium import solve_cases
from .first_order import FirstOrder, first_order, weights_of
from .frame import Frame
from .lanczos import margins
from .loads import Loads
from .recovery import Bowing, Recovery
from .solution import Results
from .strips import Strips
from .structure import structure_of
from .tangent import Tangent, elastic_tangent, tangent_at

PROVED = 1e-6  # The frame is proved stable this far below the factor.
ENDLESS = 1e12  # A factor above this is infinite.
ROUND_OFF = 1e-10  # Of an axial force, over the largest force.
REACH, DEEPEST = 3.5, 5  # As in second order; an eigenvalue has twice the digits of its mode.
TOGETHER = 64  # Combinations in one Lanczos run.


@dataclass(frozen=True, eq=False)
class Buckling:
    factors: Floats  # (k,): inf where nothing can buckle, 0 where slack ties leave a mechanism
    _first: FirstOrder = field(repr=False)
    _strips: list[Strips] = field(repr=False)  # each row's

    @cached_property
    def compression(self) -> Floats:
        """(k, m): each member's greatest compression at buckling, positive; else 0."""
        frame, response = (
            self._first.state.loading.structure.frame,
            first_order_response(self._first),
        )
        members = range(len(frame.members))
        least = np.array([response.diagram(m).force_range()[0][:, 0] for m in members])
        compressed = (least < -ROUND_OFF * self._first.state.largest) & ~frame.ties[:, None]
        forces = np.zeros(least.shape)
        np.multiply(-least, self.factors, out=forces, where=compressed)
        return forces.T

    def mode(self, row: int) -> Results:
        """One row, scaled so that the largest translation, at a node or between two, is 1."""
        require(0 < self.factors[row] < np.inf, "this combination has no buckling mode")
        strips, loose = self._strips[row], self._first.loose[:, [row]]
        axial = _axial(strips, self._first, np.array([row]))
        tangent = _standing(strips, self.factors[row] * (1 - 2 * PROVED) * axial, loose)
        assert tangent
        ties, slopes = tangent.ties, patternless(len(axial))
        slackened = ties.removing(loose)
        for _ in range(6):  # Inverse iteration, from just below the factor.
            shears = axial * slopes / np.abs(slopes).max()
            step = tangent.step(shears)
            slack = slackened(step)
            step += ties.motions @ slack
            slopes = tangent.slopes(step, shears)
        shears += tangent.axial * slopes

        def scaled(scale: float) -> Results:
            couples, deformations = strips.effects(scale * shears)
            deformations[ties.segments, AXIAL] = scale * slack / ties.roots
            state = self._first.state.combined(np.zeros((len(self.factors), 1)))
            state = state.moved(scale * step, deformations)
            state = replace(state, external=-(strips.lean.T @ couples))
            taut = np.zeros((len(deformations), 1), dtype=bool)
            return Results(Recovery(state, Bowing(strips, scale * shears, couples), taut))

        shape = scaled(1.0)
        diagrams = map(shape.diagram, range(len(strips.loading.structure.frame.members)))
        moves = np.vstack([d.displacements(d.stations(40)[0])[0] for d in diagrams])
        peak = moves[np.linalg.norm(moves, axis=1).argmax()]
        return scaled(np.sign(peak[np.abs(peak).argmax()]) / np.linalg.norm(peak))


def buckling(frame: Frame, loads: Loads, factors: ArrayLike) -> Buckling:
    """For each of (k, c) factors. Raises Mechanism if the frame is one with all ties taut."""
    cases = solve_cases(structure_of(frame), loads)
    first = first_order(cases.combined(weights_of(factors, len(cases.largest))))
    strips = Strips(first.state.loading)
    axial = _axial(strips, first, np.arange(len(first.standing)))
    critical = _estimates(strips, axial, first.loose)
    halvings = strips.halvings(axial * np.where(critical < ENDLESS, critical, 1), REACH)
    halvings = halvings.clip(0, DEEPEST)
    # Rows go by the cells they need, so that a huge factor under uplift slows no other row.
    depths, used = halvings.max(axis=0), [strips] * len(critical)
    for depth in np.unique(depths):
        rows = np.flatnonzero(depths == depth)
        finer, loose = strips.refined(halvings[:, rows]), first.loose[:, rows]
        axial = _axial(finer, first, rows)
        if depth:
            critical[rows] = _estimates(finer, axial, loose)
        for i in np.flatnonzero((axial < 0).any(axis=0)):
            k = rows[i]
            critical[k], used[k] = _proved(finer, axial[:, [i]], loose[:, [i]], critical[k]), finer
    return Buckling(np.where(first.standing, critical, 0.0), first, used)


def _axial(strips: Strips, first: FirstOrder, rows: Ints) -> Floats:
    """(p, k), without round-off, and zero in a mechanism."""
    frame, segments = strips.loading.structure.frame, strips.loading.structure.segments
    state = first.state.columns(rows)
    axial = strips.first_order_axial(state)
    tie = frame.ties[segments.member[strips.point_segment], None]
    real = np.where(tie, axial, np.abs(axial)) > ROUND_OFF * state.largest
    return np.asarray(axial * (real & first.standing[rows]))


def _estimates(strips: Strips, axial: Floats, loose: Bools) -> Floats:
    tangent, estimates = elastic_tangent(strips), np.full(axial.shape[1], np.inf)
    compressed = np.flatnonzero((axial < 0).any(axis=0))
    for start in range(0, len(compressed), TOGETHER):
        rows = compressed[start : start + TOGETHER]
        estimates[rows] = margins(tangent, axial.take(rows, axis=1), loose[:, rows])
    return estimates


def _standing(strips: Strips, axial: Floats, loose: Bools) -> Tangent | None:
    tangent = tangent_at(strips, axial[:, 0])
    return tangent if tangent and tangent.ties.hold_without(loose[:, 0]) else None


def _proved(strips: Strips, axial: Floats, loose: Bools, estimate: float) -> float:
    """Lower an estimate until the frame stands just below it. Most pass at once."""
    low, high = 0.0, min(estimate, ENDLESS)
    while not _standing(strips, (trial := high * (1 - PROVED)) * axial, loose):
        # From a stable state close by, the mode wanted stands out from the rest.
        for drop in np.minimum(0.9, 4.0 ** np.arange(-2, 200)):
            high, trial = trial, trial - drop * (trial - low)
            if tangent := _standing(strips, trial * axial, loose):
                low, high = trial, min(high, trial + margins(tangent, axial, loose)[0])
                break
        if high * (1 - PROVED) <= low or not low:
            return low
    return high if high < ENDLESS else np.inf
