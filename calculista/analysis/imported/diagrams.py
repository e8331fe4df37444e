"""This module rebuilds an imported member's force diagram from the table's stations.

A table gives forces only at its stations. Between two of them, the moment is bounded by the
tangents that the shears give.
"""

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from calculista.analysis.imported.combining import MX, PLANES, VY, ImportedLoading, N, joined
from calculista.engine.arithmetic import Values
from calculista.project import ROUNDING, Member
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


_AT_ONCE = 20_000  # So many rows of a table are examined at once.


def imported_diagrams(
    loadings: Sequence[ImportedLoading], cantilevers: Collection[str]
) -> dict[ImportedLoading, "ImportedDiagram"]:
    """Return the diagram of each loading. Those of one shape are examined together."""
    found, alike = {}, defaultdict[Hashable, list[ImportedLoading]](list)
    for loading in loadings:
        if loading.stations is None:
            free = False, loading.member.name in cantilevers
            found[loading] = ImportedDiagram(loading, None, False, free)
        else:
            alike[loading.least.shape, loading.enveloped].append(loading)
    for some in alike.values():
        step = 1 + _AT_ONCE // some[0].least[..., 0].size
        for start in range(0, len(some), step):
            found |= {d.loading: d for d in _examined(some[start : start + step], cantilevers)}
    return found


def _examined(
    loadings: Sequence[ImportedLoading], cantilevers: Collection[str]
) -> Iterator["ImportedDiagram"]:
    """Yield the diagrams of loadings of one shape, having found which ends hang free.

    The less bent end of a stated cantilever is free, and so is an end with no moment and no shear.
    """
    whole, shape = joined(loadings), (len(loadings), *loadings[0].least.shape)
    least, greatest, sizes = (a.reshape(shape) for a in (whole.least, whole.greatest, whole.sizes))
    widths = np.diff([loading.stations for loading in loadings])[:, None]
    balanced = _balanced(least, sizes, widths) | whole.enveloped
    ranges = np.stack([least.min(axis=1).min(axis=1), greatest.max(axis=1).max(axis=1)], axis=2)
    ends = sizes.max(axis=1)[:, [0, -1]][..., [MX, VY]].tolist()
    Lb = np.array([_shortest_unbraced(loading.member) for loading in loadings])[:, None, None]
    drawn = balanced & widths.any(axis=(1, 2)) & (not whole.enveloped)
    gives_Cb = _enough_for_Cb(least, widths, Lb) & drawn[:, None]
    for k, (loading, (start, end)) in enumerate(zip(loadings, ends, strict=True)):
        assert loading.stations is not None
        tip, root = sorted((start, end))
        hangs = loading.member.name in cantilevers or (
            root[0] > 0 and tip[0] <= _NEGLIGIBLE * root[0] and tip[1] <= _NEGLIGIBLE * root[1]
        )
        free, intervals = (
            (hangs and tip is start, hangs and tip is end),
            Intervals(loading, loading.stations),
        )
        diagram = ImportedDiagram(loading, intervals, bool(balanced[k]), free)
        vars(diagram).update(gives_Cb=gives_Cb[k], ranges=ranges[k], end_moments=(start[0], end[0]))
        yield diagram


def _balanced(forces: Floats, sizes: Floats, h: Floats) -> Values:
    """Return whether each member's shears account for each change in its moments.

    They do not if the table's signs or units were misread. The first axis is the members.
    """
    allowed, amiss = _MISFIT * sizes[..., 1:, N] * h + _PRINTED, np.zeros(len(forces), bool)
    for moment, shear in PLANES:
        V, rise = forces[..., shear], np.diff(forces[..., moment])
        misfit = np.abs(rise - (V[..., 1:] + V[..., :-1]) * (h / 2)) - np.abs(np.diff(V)) * (h / 2)
        largest = sizes[..., moment].max(axis=1).max(axis=1)[:, None, None]
        amiss |= ((misfit > allowed + _MISFIT * largest) & (h > 0)).any(axis=1).any(axis=1)
    return ~amiss


def _enough_for_Cb(forces: Floats, h: Floats, Lb: Floats | float) -> Values:
    """Return whether stations `h` apart are enough to find Cb over `Lb`, in each combination.

    They are if they lie as close as Cb's quarter points, or if little load acts between them.
    """
    error = np.abs(np.diff(forces[..., VY])) * (h / 8)
    largest = np.abs(forces[..., MX]).max(axis=-1, keepdims=True)
    close = h <= Lb * (1 / 4 + ROUNDING)
    return np.asarray((close | (error <= _DIAGRAM_ERROR * largest)).all(axis=-1))


def _shortest_unbraced(member: Member) -> float:
    lengths = filter(None, (member.longest_unbraced(flange) for flange in member.braces))
    return min(lengths, default=member.number("Lb", member.length))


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
        return _enough_for_Cb(self.loading.least, intervals.widths, _shortest_unbraced(member))

    @cached_property
    def ranges(self) -> Floats:
        """The least and the greatest of each force, of shape (6, 2)."""
        least, greatest = self.loading.least, self.loading.greatest
        return np.stack([least.min(axis=(0, 1)), greatest.max(axis=(0, 1))], axis=1)

    @cached_property
    def end_moments(self) -> tuple[float, float]:
        """The largest size of Mx at its first station and at its last."""
        start, end = self.loading.sizes[:, [0, -1], MX].max(axis=0).tolist()
        return start, end

    def under(self, loading: ImportedLoading) -> "ImportedDiagram":
        """Return the diagram of other forces at the same stations."""
        intervals = self.intervals and Intervals(loading, self.intervals.stations)
        return replace(self, loading=loading, intervals=intervals)

    @property
    def layout(self) -> Hashable:
        """A key that is equal for diagrams that can be put end to end, for alike members."""
        loading = self.loading
        stations = None if loading.stations is None else loading.stations.tobytes()
        return stations, loading.least.shape, loading.enveloped, self.balanced, self.free


def end_to_end(diagrams: Sequence[ImportedDiagram]) -> ImportedDiagram:
    """Return diagrams of one `layout` as one, with their rows end to end."""
    if len(diagrams) == 1:
        return diagrams[0]
    return diagrams[0].under(joined([diagram.loading for diagram in diagrams]))
