"""The unbraced stretch that each station belongs to, and the moments there that give Cb."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from calculista.engine import Edition, Evaluation
from calculista.engine.arithmetic import Values
from calculista.project import ROUNDING, Member
from calculista.solvers import FORCES, Diagram, Floats

_MX = FORCES.index("Mx")
_QUARTERS = np.linspace(0, 1, 5)
_POSITIONS = 49
_UNIFORM = 0.05  # how far a load may stray from its mean, as in second order, and count as uniform
_SIGNS = {"top": 1, "bottom": -1}  # of the moment that compresses each flange


@dataclass(frozen=True)
class Bending:
    """A member's moments about x, (c, s), at its stations, which include every peak."""

    member: Member
    diagram: Diagram
    x: Floats
    moments: Floats
    free: tuple[bool, bool]  # whether its start and its end hang free

    def stretches(self, edition: Edition) -> dict[str, Values]:
        if not self.moments.any():
            return {}
        if not self.member.braces:
            return self._worst_anywhere(edition, self.member.number("Lb", self.member.length))
        top, bottom = (self._between_braces(flange) for flange in _SIGNS)
        values = {}
        for name in top.keys() | bottom.keys():
            absent = "" if name in ("stretch", "curvature") else np.nan
            values[name] = np.where(
                self.moments >= 0, top.get(name, absent), bottom.get(name, absent)
            )
        return values

    def _worst_anywhere(self, edition: Edition, Lb: float) -> dict[str, Values]:
        """With the braces' places unknown, each station takes the least Cb that it can have."""
        length, reach = self.diagram.length, Lb * (1 + 1e-9)
        near_tip = (self.free[0] & (self.x <= reach)) | (self.free[1] & (length - self.x <= reach))
        values: dict[str, Values] = {"stretch": np.where(near_tip, "cantilever", "")}
        if not 0 < Lb <= length * (1 + ROUNDING):
            return values
        Lb = min(Lb, length)
        # Cb has a kink wherever an end or a quarter point crosses a node or a load.
        kinks = (self.diagram.breaks[:, None] - Lb * _QUARTERS).ravel()
        starts = np.unique(
            np.clip([*np.linspace(0, length - Lb, _POSITIONS), *kinks], 0, length - Lb)
        )
        holds, moments, reverse = self._along(starts, starts + Lb)
        moments = {name: each for name, each in moments.items() if name in edition}
        Cb = Evaluation(edition, moments).whole("Cb")
        worst = np.where(holds, Cb.round(9)[:, None], np.inf).argmin(axis=2)
        covered = holds.any(axis=2)
        for name, each in moments.items():
            values[name] = np.where(covered, np.take_along_axis(each, worst, axis=1), np.nan)
        either = (holds & reverse[:, None]).any(axis=2) | ~covered
        return values | {"curvature": np.where(either, "reverse", "single")}

    def _between_braces(self, flange: str) -> dict[str, Values]:
        braces, length = self.member.braces[flange], self.diagram.length
        if braces is None:
            return {"Lb": np.zeros(1)}
        edges = np.unique([0, *np.minimum(braces, length), length])
        _, values, reverse = self._along(edges[:-1], edges[1:])
        other = self.member.braces["bottom" if flange == "top" else "top"]
        stretch = np.full(reverse.shape, "held", dtype="<U32")
        if other is None:
            stretch[:], more = self._free_flange(edges, -_SIGNS[flange])
            values |= more
        for end, at in ((0, 0), (-1, length)):
            if self.free[end] and not np.isclose(braces, at, atol=ROUNDING * length).any():
                stretch[:, end] = "cantilever"
        values |= {
            "Lb": np.broadcast_to(np.diff(edges), reverse.shape),
            "stretch": stretch,
            "curvature": np.where(reverse, "reverse", "single"),
        }
        segment = np.searchsorted(edges[1:-1], self.x)
        return {name: np.take_along_axis(each, segment, axis=1) for name, each in values.items()}

    def _free_flange(self, edges: Floats, sign: int) -> tuple[Values, dict[str, Values]]:
        """With the other flange braced throughout: how the load acts, and the signed moments."""
        moments = sign * self._at(np.array([np.linspace(*ends, 9) for ends in pairwise(edges)]))
        away = np.diff(moments, 2)  # the load, positive away from the free flange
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

    def _along(self, starts: Floats, ends: Floats) -> tuple[Values, dict[str, Values], Values]:
        """Of k stretches: their stations (c, s, k), moments, and whether these reverse (c, k)."""
        at = self._at(starts[:, None] + (ends - starts)[:, None] * _QUARTERS)
        near, x = 1e-9 * self.diagram.length, self.x[..., None]
        holds = (x >= starts - near) & (x <= ends + near)
        inside = holds * self.moments[..., None]
        high = np.maximum(inside.max(axis=1), at.max(axis=2))
        low = np.minimum(inside.min(axis=1), at.min(axis=2))
        largest = np.maximum(high, -low)
        moments = {
            "M_max": np.where(largest > 0, largest, np.nan),
            **{name: np.abs(at[..., i]) for i, name in enumerate(("M_A", "M_B", "M_C"), 1)},
            "M_start": at[..., 0],
            "M_end": at[..., -1],
        }
        return holds, moments, np.minimum(high, -low) > 1e-6 * largest

    def _at(self, points: Floats) -> Floats:
        """The moments at (k, p) points, as (c, k, p), with no round-off."""
        x = np.minimum(points.ravel(), self.diagram.length)
        moments = self.diagram.forces(x)[..., _MX]
        noise = 1e-9 * np.abs(self.moments).max(axis=1, keepdims=True)
        return np.where((np.abs(moments) > noise) & (noise > 0), moments, 0).reshape(
            -1, *points.shape
        )


def longest_stretch(member: Member) -> float:
    """With no diagram: the longest unbraced length of the flange that Mx compresses."""
    braces = member.braces["top" if member.forces["Mx"] >= 0 else "bottom"]
    return 0.0 if braces is None else float(np.diff([0, *braces, member.length]).max())
