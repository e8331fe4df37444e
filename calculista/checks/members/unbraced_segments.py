"""This module finds the unbraced segment of each station, and the moments there that give Cb.

The rules know the kind of segment as the input `stretch`.
"""

from dataclasses import dataclass
from functools import reduce
from itertools import pairwise
from typing import Protocol

import numpy as np
from numpy.typing import ArrayLike

from calculista.engine import Evaluation, RuleSet
from calculista.engine.arithmetic import Values
from calculista.project import ROUNDING, Member
from calculista.solvers import Floats

_QUARTERS = np.linspace(0, 1, 5)
_POSITIONS = 49
_UNIFORM = 0.05  # A load counts as uniform if it strays no more than this share from its mean.
_SIGNS = {"top": 1, "bottom": -1}  # A moment of this sign compresses each flange.


class Moments(Protocol):
    """A diagram along one member, or along several that continue one another."""

    @property
    def breaks(self) -> Floats:
        """The positions of its ends, its nodes and its loads."""

    @property
    def length(self) -> float:
        """Its whole length."""

    def force(self, name: str, x: ArrayLike, piece: ArrayLike) -> Floats:
        """Return a force at the positions x, each within the given piece between two breaks."""


@dataclass(frozen=True)
class UnbracedSegments:
    """A member's moments about x, from which its segments between lateral braces are read.

    `x` and `moments` have the shape (combinations, stations). The stations include every peak.
    """

    member: Member
    diagram: Moments
    x: Floats  # Where the moment steps, each station lies slightly to its own side.
    moments: Floats
    free: tuple[bool, bool]  # Whether its start and its end hang free.

    def values(self, rule_set: RuleSet) -> dict[str, Values]:
        """Return the inputs of lateral-torsional buckling at each station, by name."""
        if not self.moments.any():
            return {}
        if self.member.braces:
            return self._by_flange(rule_set)
        return self._worst_anywhere(rule_set, self.member.number("Lb", self.member.length))

    def _by_flange(self, rule_set: RuleSet) -> dict[str, Values]:
        """Give each station the segment of the flange that its moment compresses."""
        top, bottom = (self._between_braces(rule_set, flange) for flange in _SIGNS)
        values = {}
        for name in top.keys() | bottom.keys():
            absent = "" if name in ("stretch", "curvature") else np.nan
            values[name] = _either(
                self.moments >= 0, top.get(name, absent), bottom.get(name, absent)
            )
        return values

    def _worst_anywhere(self, rule_set: RuleSet, Lb: float) -> dict[str, Values]:
        """Give each station the least Cb that it can have, where only `Lb` is known."""
        length, reach = self.diagram.length, Lb * (1 + 1e-9)
        near_tip = (self.free[0] & (self.x <= reach)) | (self.free[1] & (length - self.x <= reach))
        values: dict[str, Values] = {"stretch": _either(near_tip, "cantilever", "")}
        if Lb > length * (1 + ROUNDING):  # The segment holds the whole member, and more.
            _, reverse = self._along(np.zeros(1), np.full(1, length))
            return values | {"curvature": np.where(reverse, "reverse", "")}
        if Lb == 0:
            return values
        Lb = min(Lb, length)
        # Cb has a kink wherever an end or a quarter point crosses a node or a load.
        kinks = (self.diagram.breaks[:, None] - Lb * _QUARTERS).ravel()
        starts = np.unique(
            np.clip([*np.linspace(0, length - Lb, _POSITIONS), *kinks], 0, length - Lb)
        )
        moments, reverse = self._along(starts, starts + Lb)
        # The segments that hold a station are those from `first` to just before `after`.
        near = 1e-9 * length
        first, after = (
            (starts + Lb + near).searchsorted(self.x),
            (starts - near).searchsorted(self.x, "right"),
        )
        covered = first < after
        if covered.all() and len(starts) == 1:
            return values | moments | {"curvature": _either(reverse, "reverse", "single")}
        worst = _least_within(_Cb(rule_set, moments), first * covered, np.where(covered, after, 1))
        for name, moment in _at_stations(moments, worst).items():
            values[name] = moment if covered.all() else np.where(covered, moment, np.nan)
        count = np.pad(reverse.cumsum(axis=1), ((0, 0), (1, 0)))
        either = np.take_along_axis(count, after, 1) > np.take_along_axis(count, first, 1)
        either |= ~covered
        return values | {"curvature": _either(np.asarray(either), "reverse", "single")}

    def _between_braces(self, rule_set: RuleSet, flange: str) -> dict[str, Values]:
        """Give each station the segment that it lies in, between one flange's braces."""
        braces, length = self._braces(flange), self.diagram.length
        if braces is None:
            return {"Lb": np.zeros(1)}
        edges = np.unique([0, *braces, length])
        values, reverse = self._along(edges[:-1], edges[1:])
        other = self._braces("bottom" if flange == "top" else "top")
        segment = np.full(reverse.shape, "held", dtype="<U32")
        if other is None:
            segment[:], more = self._free_flange(edges, -_SIGNS[flange])
            values |= more
        elif (divided := ((other > edges[:-1, None]) & (other < edges[1:, None])).any(1)).any():
            # Cb scales the segment's largest moment. Where that one compresses the other flange,
            # it is checked over a shorter length, and would only flatter this flange's Cb.
            own, _ = self._along(edges[:-1], edges[1:], _SIGNS[flange])
            lower = (_Cb(rule_set, own) < _Cb(rule_set, values)) & (own["M_max"] < values["M_max"])
            values = {name: np.where(lower & divided, own[name], values[name]) for name in own}
        for end, at in ((0, 0), (-1, length)):
            if self.free[end] and at not in braces:
                segment[:, end] = "cantilever"
        values |= {
            "Lb": np.broadcast_to(np.diff(edges), reverse.shape),
            "stretch": segment,
            "curvature": np.where(reverse, "reverse", "single"),
        }
        return _at_stations(values, np.searchsorted(edges[1:-1], self.x))

    def _braces(self, flange: str) -> Floats | None:
        """Return a flange's braces, or None if it is braced throughout.

        A brace that only rounding keeps from a node or a load is moved on to it.
        """
        if (given := self.member.braces[flange]) is None:
            return None
        at, breaks = np.array(given), self.diagram.breaks
        nearest = breaks[np.abs(at[:, None] - breaks).argmin(axis=1)]
        return np.where(np.abs(nearest - at) <= ROUNDING * self.diagram.length, nearest, at)

    def _free_flange(self, edges: Floats, sign: int) -> tuple[Values, dict[str, Values]]:
        """Return how the load acts, and the signed moments, with the other flange fully held."""
        moments = sign * self._at(np.array([np.linspace(*ends, 9) for ends in pairwise(edges)]))
        away = np.diff(moments, 2)  # This is the load, positive away from the free flange.
        mean, noise = away.mean(axis=2), 1e-9 * np.abs(moments).max(axis=2)
        uniform = np.ptp(away, axis=2) <= 2 * _UNIFORM * mean
        towards = (away.max(axis=2) <= -_UNIFORM * mean) & (mean < -noise)
        load = np.select(
            [uniform & (mean > noise), towards],
            ["free_flange_loaded_away", "free_flange_loaded_towards"],
            "free_flange",
        )
        ends = moments[..., [0, -1]]
        return load, {"M_0": ends.min(axis=2), "M_1": ends.max(axis=2), "M_2": moments[..., 4]}

    def _along(
        self, starts: Floats, ends: Floats, sign: int = 0
    ) -> tuple[dict[str, Values], Values]:
        """Return each segment's moments, and whether these reverse, as (combinations, segments).

        Given a `sign`, moments of the other sign count as zero.
        """
        at = self._at(starts[:, None] + (ends - starts)[:, None] * _QUARTERS)
        near = 1e-9 * self.diagram.length
        # The combinations run along the last axis here, which is quicker to take extremes across.
        x, own = np.ascontiguousarray(self.x.T), np.ascontiguousarray(self.moments.T)
        if sign:
            at, own = (np.where(sign * values < 0, 0, values) for values in (at, own))
        holds = (x >= starts[:, None, None] - near) & (x <= ends[:, None, None] + near)
        inside, points = holds * own, np.moveaxis(at, 2, 0)
        high = reduce(np.maximum, points, inside.max(axis=1).T)
        low = reduce(np.minimum, points, inside.min(axis=1).T)
        largest = np.maximum(high, -low)
        moments = {
            "M_max": np.where(largest > 0, largest, np.nan),
            **{name: np.abs(at[..., i]) for i, name in enumerate(("M_A", "M_B", "M_C"), 1)},
            "M_start": at[..., 0],
            "M_end": at[..., -1],
        }
        return moments, reverses(low, high)

    def _at(self, points: Floats) -> Floats:
        """Return the moments at points on each segment, (combinations, segments, points).

        Round-off is removed. Where the moment steps, an end takes the side within the segment, and
        any other point takes the larger.
        """
        diagram = self.diagram
        x = np.minimum(points.ravel(), diagram.length)
        near = 1e-9 * diagram.length
        before, after = (diagram.breaks[1:-1].searchsorted(x + shift) for shift in (-near, near))
        before.reshape(points.shape)[:, 0] = after.reshape(points.shape)[:, 0]
        after.reshape(points.shape)[:, -1] = before.reshape(points.shape)[:, -1]
        moments = diagram.force("Mx", x, after)
        if len(steps := np.flatnonzero(before != after)):
            one, other = diagram.force("Mx", x[steps], before[steps]), moments[:, steps]
            moments[:, steps] = np.where(np.abs(one) > np.abs(other), one, other)
        moments = moments.reshape(-1, *points.shape)
        noise = 1e-9 * np.abs(self.moments).max(axis=1)[:, None, None]
        return np.where((np.abs(moments) > noise) & (noise > 0), moments, 0)


def reverses(least: Floats, greatest: Floats) -> Values:
    """Return whether a moment with these extremes changes sign by more than round-off."""
    return np.minimum(greatest, -least) > 1e-6 * np.maximum(greatest, -least)


def _least_within(values: Floats, first: Values, after: Values) -> Values:
    """Return where each row of values is least within some ranges. NaN counts as the least.

    The least of every run of 1, 2, 4… values is found first, and two such runs cover any range.
    """
    rows, count = values.shape
    flat = np.nan_to_num(values, nan=-np.inf, posinf=np.inf).ravel()

    def lesser(one: Values, other: Values) -> Values:
        return np.where(flat[other] < flat[one], other, one)

    levels = np.log2(after - first).astype(np.intp)
    runs = [np.arange(rows * count)]
    for level in range(levels.max()):
        runs.append(lesser(runs[-1], np.roll(runs[-1], -(2**level))))
    table, row = np.concatenate(runs), count * np.arange(rows)[:, None]
    start = row + levels * rows * count
    return np.asarray(lesser(table[start + first], table[start + after - (1 << levels)]) - row)


def _at_stations(values: dict[str, Values], segment: Values) -> dict[str, Values]:
    """Spread each segment's values over its stations. A value equal in all is kept once."""
    rows, count = next(iter(values.values())).shape
    flat = segment + count * np.arange(rows)[:, None]
    return {
        name: np.full((1, 1), value.item(0)) if (value == value.item(0)).all() else value.take(flat)
        for name, value in values.items()
    }


def _either(which: Values, one: Values | float | str, other: Values | float | str) -> Values:
    """Choose as np.where does, but keep a uniform result as one value: text is slow in bulk."""
    if np.size(one) == np.size(other) == 1 and (which.all() or not which.any() or one == other):
        return np.reshape(one if which.any() else other, (1, 1))
    return np.where(which, one, other)


def _Cb(rule_set: RuleSet, moments: dict[str, Values]) -> Values:
    """Return Cb, by which segments are ranked. Under a standard that has none, all rank alike."""
    if "Cb" not in rule_set:
        return np.ones_like(moments["M_max"])
    known = {name: value for name, value in moments.items() if name in rule_set}
    return Evaluation(rule_set, known, tentative=True).whole("Cb").round(9)
