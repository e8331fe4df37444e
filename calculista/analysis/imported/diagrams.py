"""This module rebuilds an imported member's force diagram from the table's stations.

A table gives forces only at its stations. Between two of them, the moment is bounded by the
tangents that the shears give.
"""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from calculista.analysis.imported.combining import MX, PLANES, VY, ImportedLoading, N, joined
from calculista.engine.arithmetic import Values
from calculista.project import ROUNDING
from calculista.solvers import Diagram, Floats

# These are this program's tolerances, not a standard's.
_DIAGRAM_ERROR = 0.02  # Cb can bear an error of this share of the largest moment.
_MISFIT = 0.05  # Moments may misfit by this share of the largest, and of N times the interval.
_PRINTED = 200.0  # Moments printed to two decimals of tf·m may be off by this many N·m.
_SIDE_OFFSET = 1e-7  # This share of the length tells the two sides of a point apart.


@dataclass(frozen=True)
class Peaks:
    """Sections between stations at which the forces may be worse than at the stations."""

    stations: Floats  # Its shape is (combinations, sections).
    least: Floats  # This and `greatest` have the shape (combinations, sections, 6).
    greatest: Floats


@dataclass(frozen=True, eq=False)
class Intervals:
    """The intervals between a member's stations. The load in each is taken to act one way."""

    loading: ImportedLoading
    stations: Floats

    @cached_property
    def widths(self) -> Floats:
        """The length of each interval."""
        return np.diff(self.stations)

    def balanced(self) -> bool:
        """Return whether the shears account for each change in moment.

        They do not if the table's signs or units were misread.
        """
        if self.loading.enveloped or not len(self.widths):
            return True
        forces, sizes, h = self.loading.least, self.loading.sizes, self.widths
        allowed = _MISFIT * sizes[:, 1:, N] * h + _PRINTED
        for moment, shear in PLANES:
            V, rise = forces[..., shear], np.diff(forces[..., moment])
            misfit = np.abs(rise - (V[:, 1:] + V[:, :-1]) * (h / 2)) - np.abs(np.diff(V)) * (h / 2)
            if ((misfit > allowed + _MISFIT * sizes[..., moment].max()) & (h > 0)).any():
                return False
        return True

    def extremes(self) -> tuple[Floats, Floats]:
        """Return lower and upper bounds on the forces anywhere, of shape (6, combinations)."""
        forces = np.ascontiguousarray(self.loading.least.T)
        least, greatest = forces.min(axis=1), forces.max(axis=1)
        for moment, shear in PLANES if len(self.widths) else ():
            sag = np.diff(forces[shear], axis=0) * (-self.widths[:, None] / 4)
            greatest[moment] += sag.max(axis=0, initial=0)
            least[moment] += sag.min(axis=0, initial=0)
        return least, greatest

    @cached_property
    def peaks(self) -> Peaks | None:
        """The bounds on the moments between stations, or None if no peak there can matter."""
        least, greatest = self.loading.least, self.loading.greatest
        bounds = {
            (plane[0], sign): found
            for plane in reversed(PLANES)
            for sign in (1, -1)
            if (found := self._tangents(sign, *plane))
        }
        if not bounds:
            return None
        share = np.full(least[:, 1:, 0].shape, np.nan)
        for along, _ in bounds.values():
            share = np.where(np.isnan(along), share, along)
        count = (~np.isnan(share)).sum(axis=1).max()
        picked = np.argsort(np.isnan(share), axis=1, kind="stable")[:, :count]
        at = np.arange(len(picked))[:, None], picked
        # A combination with fewer peaks than the others repeats a station.
        share = np.nan_to_num(share[at])
        sides = {1: self._along(greatest, at, share)}
        sides[-1] = self._along(least, at, share) if self.loading.enveloped else sides[1]
        for (moment, sign), (along, bound) in bounds.items():
            np.copyto(sides[sign][..., moment], sign * bound[at], where=~np.isnan(along[at]))
        return Peaks(self.stations[picked] + share * self.widths[picked], sides[-1], sides[1])

    def _tangents(self, sign: int, moment: int, shear: int) -> tuple[Floats, Floats] | None:
        """Return where the tangents meet in each interval, and `sign` times the moment there.

        The place is a share of the interval, or NaN if it cannot matter. It matters where the
        moment may peak. It also does where the axial force or the other moment varies, since their
        interaction may peak.
        """
        loading, h = self.loading, self.widths
        high, low = (loading.greatest, loading.least)[::sign]
        M, high, low = sign * high[..., moment], sign * high[..., shear], sign * low[..., shear]
        rising, falling = high[:, :-1], low[:, 1:]
        loaded = (rising > falling) & (h > 0)
        if loading.enveloped:  # Its two sides differ in sign even with no load between.
            loaded &= (np.diff(high) < 0) | (np.diff(low) < 0)
        if not loaded.any():
            return None
        share = (np.diff(M) - falling * h) / np.where(loaded, (rising - falling) * h, 1)
        share = share.clip(0, 1)
        bound = np.minimum(M[:, :-1] + rising * h * share, M[:, 1:] - falling * h * (1 - share))
        at_ends, noise = np.maximum(M[:, :-1], M[:, 1:]), 1e-4 * np.abs(bound)
        peaks = (rising > 0) & (falling < 0) & (bound > at_ends + noise)
        bulges = (bound > 0) & (bound > M[:, :-1] + np.diff(M) * share + noise)
        other, its_shear = next(plane for plane in PLANES if plane[0] != moment)
        varies = np.diff(loading.least[..., [its_shear, other, N]], axis=1) != 0
        found = loaded & (peaks | (bulges & varies.any(axis=2)))
        # Tangents in both planes meet at different points, so there each moment takes its greatest.
        bound = np.where(varies[..., 0], np.maximum(bound, at_ends), bound)
        return (np.where(found, share, np.nan), bound) if found.any() else None

    def beside(self, braces: Sequence[float], bounded: bool) -> tuple[Floats, Floats]:
        """Return the positions on either side of each brace, and the forces there.

        The forces have the shape (combinations, positions, 6). If `bounded`, they allow for all the
        load between two stations acting at the brace.
        """
        x, length, forces = self.stations, self.loading.member.length, self.loading.least
        nearest = x[np.abs(np.subtract.outer(braces, x)).argmin(axis=1)]
        places = np.where(np.abs(nearest - braces) <= ROUNDING * length, nearest, braces)
        sides = (
            np.add.outer(places, [-_SIDE_OFFSET * length, _SIDE_OFFSET * length])
            .ravel()
            .clip(0, length)
        )
        within = (x.searchsorted(sides) - 1).clip(0, len(x) - 2)
        share = ((sides - x[within]) / np.maximum(self.widths[within], _SIDE_OFFSET * length)).clip(
            0, 1
        )
        at = np.arange(len(forces))[:, None], within
        spread = self._along(forces, at, share)
        worst = self._along(forces, at, share, 1) if bounded else spread
        return sides, np.where(np.abs(worst) > np.abs(spread), worst, spread)

    def _along(
        self, forces: Floats, at: tuple[Values, Values], share: Floats, sag: float = 1 / 2
    ) -> Floats:
        """Interpolate the forces at a share of some intervals.

        `sag` is 1 for a load that all acts at that point, and 1/2 for a uniform one.
        """
        before, after = forces[:, :-1][at], forces[:, 1:][at]
        between = before + (after - before) * share[..., None]
        for moment, shear in () if self.loading.enveloped else PLANES:
            load = (before - after)[..., shear] * self.widths[at[1]]
            between[..., moment] += sag * load * share * (1 - share)
        return between

    def enough_for(self, Lb: float) -> Values:
        """Return whether the stations are enough to find Cb over `Lb`, in each combination.

        They are if they lie as close as Cb's quarter points, or if little load acts between them.
        """
        forces, h = self.loading.least, self.widths
        error = np.abs(np.diff(forces[..., VY])) * (h / 8)
        largest = self.loading.sizes[..., MX].max(axis=1, keepdims=True)
        close = h <= Lb * (1 / 4 + ROUNDING)
        return np.asarray((close | (error <= _DIAGRAM_ERROR * largest)).all(axis=1))

    def diagram(self, length: float) -> Diagram:
        """Return parabolas through the stations' moments, which are exact under a uniform load."""
        forces, x = self.loading.least, self.stations.clip(0, length)
        x = np.where(x < ROUNDING * length, 0, np.where(x > (1 - ROUNDING) * length, length, x))
        # Short of the ends, the last forces known are carried on.
        forces, x = forces[:, [0, *range(len(x)), -1]], np.concatenate([[0], x, [length]])
        kept = np.flatnonzero(np.diff(x) > 1e-6 * length)
        before, after, h = forces[:, kept], forces[:, kept + 1], np.diff(x)[kept]
        terms = np.stack([before, (after - before) / h[:, None], np.zeros_like(before)], axis=3)
        for moment, shear in PLANES:
            half_load = terms[..., shear, 1] / 2
            terms[..., moment, 1] -= half_load * h
            terms[..., moment, 2] = half_load
        still = np.broadcast_to(0.0, (*terms.shape[:2], 3, 5))
        return Diagram(np.concatenate([[0], x[kept[1:]], [length]]), np.eye(3), terms, still)


_NEGLIGIBLE = 1e-3  # An end force below this share of that at the other end is none.


def imported_diagram(loading: ImportedLoading, cantilever: bool) -> "ImportedDiagram":
    """Return the diagram of a member's imported forces, having found which end hangs free.

    The less bent end of a stated cantilever is free, and so is an end with no moment and no shear.
    """
    if loading.stations is None:
        return ImportedDiagram(loading, None, False, (False, cantilever))
    ends = np.abs([side[:, [0, -1]][..., [MX, VY]] for side in (loading.least, loading.greatest)])
    start, end = ends.max(axis=(0, 1)).tolist()
    tip, root = sorted((start, end))
    hangs = cantilever or (
        root[0] > 0 and tip[0] <= _NEGLIGIBLE * root[0] and tip[1] <= _NEGLIGIBLE * root[1]
    )
    intervals = Intervals(loading, loading.stations)
    return ImportedDiagram(
        loading, intervals, intervals.balanced(), (hangs and tip is start, hangs and tip is end)
    )


@dataclass(frozen=True, eq=False)
class ImportedDiagram:
    """A member's imported forces, with what its stations tell of the diagram between them."""

    loading: ImportedLoading
    intervals: Intervals | None
    balanced: bool  # Whether its shears account for its moments.
    free: tuple[bool, bool]  # Whether its start and its end hang free.

    @cached_property
    def gives_Cb(self) -> Values:
        """Whether the stations give the diagram that Cb needs, in each combination."""
        member, intervals = self.loading.member, self.intervals
        if self.loading.enveloped or not (intervals and intervals.widths.any() and self.balanced):
            return np.zeros(len(self.loading.names), bool)
        lengths = filter(None, (member.longest_unbraced(flange) for flange in member.braces))
        return intervals.enough_for(min(lengths, default=member.number("Lb", member.length)))

    def under(self, loading: ImportedLoading) -> "ImportedDiagram":
        """Return the diagram of other forces at the same stations."""
        intervals = self.intervals and Intervals(loading, self.intervals.stations)
        return replace(self, loading=loading, intervals=intervals)

    @cached_property
    def layout(self) -> Hashable:
        """A key that is equal for diagrams whose stations can be worked out together."""
        loading, member = self.loading, self.loading.member
        stations = None if loading.stations is None else loading.stations.tobytes()
        given = stations, loading.least.shape[1], loading.enveloped, self.balanced, self.free
        braces = tuple((flange, at and tuple(at)) for flange, at in member.braces.items())
        held = member.length, member.number("Lb", member.length), braces
        return given, held, member.type, member.kind, "curvature" in member.parameters


def end_to_end(diagrams: Sequence[ImportedDiagram]) -> ImportedDiagram:
    """Return diagrams of one `layout` as one, with their rows end to end."""
    if len(diagrams) == 1:
        return diagrams[0]
    return diagrams[0].under(joined([diagram.loading for diagram in diagrams]))
