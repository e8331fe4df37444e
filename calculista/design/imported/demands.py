"""A member's imported forces, made ready for the rules."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np

from calculista.design.checks.bearings import under_force
from calculista.design.checks.demands import Demand, supply_of
from calculista.design.checks.laced import taken_apart
from calculista.design.checks.stretches import Bending
from calculista.design.imported.between import Intervals
from calculista.design.imported.loadings import MX, MY, VY, Loading, N
from calculista.engine import Edition, Origin
from calculista.engine.arithmetic import Values
from calculista.project import Member
from calculista.solvers import FORCES, Floats

_HAIR = 1e-7  # of the length: enough to tell the two sides of a point apart


@dataclass(frozen=True, eq=False)
class Along:
    """A loading along its member."""

    loading: Loading
    cantilever: bool  # as the project states

    @cached_property
    def intervals(self) -> Intervals | None:
        stations = self.loading.stations
        return None if stations is None else Intervals(self.loading, stations)

    @cached_property
    def drawn(self) -> Values:
        """(c,): whether the stations give the diagram that Cb needs."""
        member, intervals = self.loading.member, self.intervals
        if self.loading.enveloped or not (
            intervals and intervals.widths.any() and intervals.balanced
        ):
            return np.zeros(len(self.loading.names), bool)
        lengths = [_longest(member, flange) for flange in member.braces]
        return intervals.enough_for(
            min(filter(None, lengths), default=member.number("Lb", member.length))
        )

    @cached_property
    def free(self) -> tuple[bool, bool]:
        """Whether each end is a tip: the less bent one of a cantilever, or one with no forces."""
        ends = self.loading.sizes[:, [0, -1]].max(axis=0)
        tip = int(ends[1, MX] <= ends[0, MX])
        idle = (ends[tip, [MX, VY]] <= 1e-3 * ends[1 - tip, [MX, VY]]).all() and ends[:, MX].any()
        hangs = self.cantilever or bool(idle)
        return hangs and tip == 0, hangs and tip == 1

    def demands(
        self, edition: Edition, peaks: bool = True, B1: Floats | None = None
    ) -> Iterator[Demand]:
        """With the `peaks` that may lie between stations, and with moments times B1, (c, 2)."""
        loading, member = self.loading, self.loading.member
        x, forces = self._sections(peaks)
        values: dict[str, Values] = dict(zip(FORCES, np.moveaxis(forces, 2, 0), strict=True))
        supply = supply_of(edition, member) | {"L": (member.length, Origin.FILE)}
        if member.type == "tie":
            values["N"] = np.maximum(values["N"], 0)
        if not member.lacing and values["Mx"].any():
            values |= self._stretches(edition, x, values["Mx"])
        if "curvature" in values and "curvature" in supply:  # The file cannot deny the diagram.
            stated, _ = supply.pop("curvature")
            values["curvature"] = np.where(values["curvature"] == "reverse", "reverse", str(stated))
        if B1 is not None:
            values |= {"Mx": values["Mx"] * B1[:, :1], "My": values["My"] * B1[:, 1:]}
        if loading.kinds:
            values["combination"] = np.array(loading.kinds)[:, None]
        whole = Placed(member, edition, supply, values, loading.names, x)
        yield from taken_apart(whole)
        for index, force in enumerate(member.concentrated):
            yield under_force(self._beside(whole, force.at), index, None)

    def _sections(self, peaks: bool) -> tuple[Floats | None, Floats]:
        """Positions, (c, s), and the forces there."""
        loading, member = self.loading, self.loading.member
        x, least, greatest = loading.stations, loading.least, loading.greatest
        if self.intervals and x is not None:
            x = np.broadcast_to(x, least.shape[:2])
            if more := peaks and self.intervals.peaks:
                x, least = np.hstack([x, more.stations]), np.hstack([least, more.least])
                greatest = np.hstack([greatest, more.greatest]) if loading.enveloped else least
            marks = [at for braces in member.braces.values() for at in braces or ()]
            if marks and self.drawn.any():  # A stretch is often most bent at a brace.
                beside = np.add.outer(marks, [-_HAIR * member.length, _HAIR * member.length])
                beside = beside.ravel().clip(0, member.length)
                drawn = self.intervals.diagram(member.length).forces(beside)
                least = np.hstack([least, np.where(self.drawn[:, None, None], drawn, least[:, :1])])
                x = np.hstack([x, np.where(self.drawn[:, None], beside, x[:, :1])])
        if not loading.enveloped:
            return x, least
        return None if x is None else np.tile(x, 8), _mixtures(least, greatest)

    def _stretches(self, edition: Edition, x: Floats | None, moments: Floats) -> dict[str, Values]:
        """With no diagram, Cb is 1 and each flange is as free as its longest stretch."""
        member, blind = self.loading.member, dict[str, Values]()
        if member.braces:
            blind["Lb"] = np.where(
                moments >= 0, _longest(member, "top"), _longest(member, "bottom")
            )
        if x is None or not self.intervals or not self.drawn.any():
            return blind | ({"stretch": np.full((1, 1), "cantilever")} if any(self.free) else {})
        diagram, count = self.intervals.diagram(member.length), len(self.intervals.stations)
        x = x.clip(0, member.length)
        if x.shape[1] > count:  # A bound on a peak would flatter Cb, so the diagram's own is used.
            added, drawn = moments[:, count:], diagram.forces(x[:, count:])[..., MX]
            moments = np.hstack([moments[:, :count], np.where(added * drawn > 0, drawn, added)])
        values = Bending(member, diagram, x, moments, self.free).stretches(edition)
        if self.drawn.all():
            return values
        return {
            name: np.where(
                self.drawn[:, None], each, blind.get(name, "" if each.dtype.kind == "U" else np.nan)
            )
            for name, each in values.items()
        }

    def _beside(self, whole: Demand, at: float) -> Demand:
        """The sections from the last station before a point to the first after it."""
        if whole.stations is None or (given := self.loading.stations) is None:
            return whole
        before, after = (
            given[given <= at].max(initial=given[0]),
            given[given >= at].min(initial=given[-1]),
        )
        near = (whole.stations >= before) & (whole.stations <= after)
        columns = np.where(near, np.arange(near.shape[1]), near.argmax(axis=1, keepdims=True))
        return whole.at(columns[:, near.any(axis=0)])


class Placed(Demand):
    """A table with no stations still names its combinations."""

    def place(self, row: int, column: int) -> tuple[str | None, float | None]:
        return self.combinations[row], super().place(row, column)[1]


def _longest(member: Member, flange: str) -> float:
    braces = member.braces[flange]
    return 0.0 if braces is None else float(np.diff([0, *braces, member.length]).max())


def _mixtures(least: Floats, greatest: Floats) -> Floats:
    """(c, 8 s, 6): every mixture of extremes. The signs of shear and torque change no check."""
    largest, mixtures = np.where(greatest >= -least, greatest, least), []
    for sides in product((least, greatest), repeat=3):
        mixtures.append(mixture := largest.copy())
        for force, side in zip((N, MX, MY), sides, strict=True):
            mixture[..., force] = side[..., force]
    return np.hstack(mixtures)
