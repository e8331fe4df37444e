"""From the results at the nodes to the polynomials along a member."""

from dataclasses import dataclass

import numpy as np

from .arrays import Floats, Ints
from .diagram import Diagram
from .element import AXIAL, BENDING, TORQUE
from .frame import SAME_PLACE, Frame
from .loads import Table
from .polynomials import derivative, evaluate, integral
from .segments import Segments


@dataclass(frozen=True, eq=False)
class Recovery:
    frame: Frame
    segments: Segments
    points: Table
    spreads: Table
    displacements: Floats  # (c, n, 6)
    forces: Floats  # (c, s, 6), basic

    def diagram(self, member: int, factors: Floats) -> Diagram:
        """Each segment is a simple span under its loads and basic forces, moved by its nodes."""
        frame, segments = self.frame, self.segments
        if not 0 <= member < len(frame.members):
            raise IndexError("no such member")
        own = slice(*segments.first[member : member + 2])
        axes, points, spreads = frame.axes[member], self.points.on(member), self.spreads.on(member)
        pieces = _Pieces.between(segments.at[own], np.append(points.at, spreads.at))
        basic = self.forces[:, own]
        cases = len(basic)

        # Arrays are (case, component, piece, power). The same double integral gives the simple
        # span's moments across the member and, along it, minus EA times the displacement.
        simple = pieces.sag(pieces.load_integral(cases, points, spreads, axes))
        moments = simple[:, :2].copy()
        ends = basic[..., BENDING].reshape(*basic.shape[:2], 2, 2)
        moments[..., :2] += pieces.line(ends.swapaxes(1, 2))
        forces = np.zeros((cases, 6, len(pieces.widths), 4))
        forces[:, 0, :, :3] = -derivative(simple[:, 2])
        forces[:, 0, :, 0] += basic[:, pieces.segment, AXIAL]
        forces[:, 1:3, :, :3] = derivative(moments)
        forces[:, 3:5] = moments[:, ::-1]
        forces[:, 5, :, 0] = basic[:, pieces.segment, TORQUE]

        EI = np.array([frame.EIy[member], frame.EIx[member]])[:, None, None]
        direct = np.array([frame.GAx[member], frame.GAy[member], frame.EA[member]])[:, None, None]
        moves = np.zeros((cases, 3, len(pieces.widths), 6))
        moves[:, :2] = pieces.sag(integral(moments / EI, pieces.widths))
        moves[..., :4] -= simple / direct
        nodes = self.displacements[:, segments.nodes[own]]
        ends = nodes[..., :3]
        if segments.arms[own].any():
            ends = ends + np.cross(nodes[..., 3:], segments.arms[own])
        moves[..., :2] += pieces.line((ends @ axes.T).transpose(0, 3, 1, 2))

        forces, moves = (np.tensordot(factors, a.swapaxes(1, 2), 1) for a in (forces, moves))
        return Diagram(pieces.breaks, axes, forces, moves)


@dataclass(frozen=True, eq=False)
class _Pieces:
    """One member's segments, cut again wherever a load starts, ends or acts."""

    breaks: Floats  # (p + 1,)
    widths: Floats  # (p,)
    segment: Ints  # (p,)
    spans: Floats  # (segments, 2)

    @classmethod
    def between(cls, spans: Floats, cuts: Floats) -> "_Pieces":
        nodes = np.append(spans[:, 0], spans[-1, 1])
        near = SAME_PLACE * nodes[-1]
        cuts = np.sort(cuts[np.abs(cuts[:, None] - nodes).min(axis=1) > near])
        breaks = np.sort(np.append(nodes, cuts[np.diff(cuts, prepend=0) > near]))
        return cls(breaks, np.diff(breaks), nodes.searchsorted(breaks[:-1], "right") - 1, spans)

    def line(self, ends: Floats) -> Floats:
        """(..., p, 2): straight lines through (..., segments, 2) values at the segments' ends."""
        start, end = self.spans[self.segment].T
        first = ends[..., self.segment, 0]
        slope = (ends[..., self.segment, 1] - first) / (end - start)
        return np.stack([first + slope * (self.breaks[:-1] - start), slope], axis=-1)

    def sag(self, slopes: Floats) -> Floats:
        """The integral of `slopes`, less the lines that make it zero at every node."""
        curve = integral(slopes, self.widths)
        last = evaluate(curve[..., -1:, :], self.widths[-1:])
        at_breaks = np.concatenate([curve[..., 0], last], axis=-1)
        curve[..., :2] -= self.line(at_breaks[..., self.breaks.searchsorted(self.spans)])
        return curve

    def load_integral(self, cases: int, points: Table, spreads: Table, axes: Floats) -> Floats:
        """(c, 3, p, 3): the load from the first node up to each point, in section axes."""
        index = np.arange(len(self.widths))
        middles = self.breaks[:-1] + self.widths / 2  # They place a load on its nearest break.

        start, end = middles.searchsorted(spreads.at).T[:, :, None]
        covered = ((start <= index) & (index < end))[:, None]
        q = axes @ spreads.value.mT
        extent = np.where(end > start, np.diff(spreads.at), np.inf)[:, None]
        slope = np.diff(q) / extent * covered
        first = q[..., :1] * covered + slope * (self.breaks[:-1] - spreads.at[:, :1, None])
        load = np.zeros((cases, 3, len(index), 2))
        np.add.at(load, spreads.case, np.stack([first, slope], axis=-1))

        total = integral(load, self.widths)
        passed = (points.at < middles)[:, None]
        np.add.at(total[..., 0], points.case, axes @ points.value.mT * passed)
        return total
