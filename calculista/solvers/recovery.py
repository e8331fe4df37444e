"""From the results at the nodes to the polynomials along a member."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from .arrays import Bools, Floats, cross
from .diagram import Diagram
from .element import AXIAL, BENDING, TORQUE
from .equilibrium import Equilibrium
from .pieces import Pieces
from .polynomials import derivative, integral
from .strips import Strips


@dataclass(frozen=True, eq=False)
class Bowing:
    """What the axial forces add on the displaced shape."""

    strips: Strips
    shears: Floats  # (p, k)
    couples: Floats  # (strips, k)


@dataclass(frozen=True, eq=False)
class Recovery:
    basis: Equilibrium
    bowing: Bowing | None = None
    slack: Bools = field(default_factory=lambda: np.zeros((0, 0), bool))  # (s, k), with ties
    weights: Floats | None = None  # (c, k): where the rows superpose, from the columns of `basis`

    @cached_property
    def state(self) -> Equilibrium:
        return self.basis if self.weights is None else self.basis.combined(self.weights)

    def segment_forces(self) -> Floats:
        """(k, s, 2, 6)."""
        state, loading = self.basis, self.basis.loading
        count, _, columns = state.forces.shape
        matrices = [loading.structure.elements.compatibility.mT, -loading.handed]
        values = [state.forces, np.broadcast_to(state.factors, (count, *state.factors.shape))]
        if self.bowing:
            strips = self.bowing.strips
            order = np.argsort(strips.segment, kind="stable").reshape(count, -1)
            matrices.append(strips.chords[order].mT)
            values.append(self.bowing.couples[order])
        forces: Floats = np.dstack(matrices) @ np.hstack(values)
        rows = forces.reshape(12 * count, columns).T
        rows = rows if self.weights is None else self.weights.T @ rows
        return rows.reshape(len(rows), count, 2, 6)

    def diagram(self, member: int) -> Diagram:
        """Each segment is a simple span under its loads and basic forces, moved by its nodes."""
        state, structure = self.state, self.state.loading.structure
        frame, segments, cases = structure.frame, structure.segments, state.loading.cases
        if not 0 <= member < len(frame.members):
            raise IndexError("no such member")
        own = slice(*segments.first[member : member + 2])
        axes = frame.axes[member]
        pieces, shears = self._shears(member, own)
        basic = np.moveaxis(state.forces[own], 2, 0)
        rows, count, terms = len(basic), len(pieces.widths), shears.shape[-1] + 1

        # Arrays are (row, component, piece, power). The same double integral gives the simple
        # span's moments across the member and, along it, minus EA times the displacement.
        simple = pieces.sag(shears)
        jumps = self._by_row(pieces.couple_diagrams(len(cases), cases.moments.on(member), axes))
        moments = simple[:, :2].copy()
        ends = basic[..., BENDING].reshape(*basic.shape[:2], 2, 2)
        moments[..., :2] += pieces.line(ends.swapaxes(1, 2)) + jumps[:, :2]
        forces = np.zeros((rows, 6, count, terms))
        forces[:, 0, :, :-1] = -derivative(simple[:, 2])
        forces[:, 0, :, 0] += basic[:, pieces.segment, AXIAL]
        if frame.ties[member]:
            forces[:, 0] *= ~self.slack[own][pieces.segment].T[:, :, None]
        forces[:, 1:3, :, :-1] = derivative(moments)
        forces[:, 3:5] = moments[:, ::-1]
        forces[:, 5, :, 0] = basic[:, pieces.segment, TORQUE] + jumps[:, 2, :, 0]

        curvatures = moments / frame.EI[member, :, None, None]
        curvatures[..., 0] += self._by_row(cases.curvatures[:, member, :, None])
        moves = np.zeros((rows, 3, count, terms + 2))
        moves[:, :2] = pieces.sag(integral(curvatures, pieces.widths))
        moves[..., :terms] -= simple / np.append(frame.GA[member], frame.EA[member])[:, None, None]
        dofs = 6 * segments.nodes[own, :, None] + np.arange(6)
        nodes = np.moveaxis(state.displacements[dofs], 3, 0)
        ends = nodes[..., :3]
        if segments.arms[own].any():
            ends = ends + cross(nodes[..., 3:], segments.arms[own])
        moves[..., :2] += pieces.line((ends @ axes.T).transpose(0, 3, 1, 2))
        return Diagram(pieces.breaks, axes, forces.swapaxes(1, 2), moves.swapaxes(1, 2))

    def _shears(self, member: int, own: slice) -> tuple[Pieces, Floats]:
        """The pieces, and (k, 3, p, terms): the load passed so far, plus N times the slope."""
        structure, cases = self.state.loading.structure, self.state.loading.cases
        frame, spans = structure.frame, structure.segments.at[own]
        points, spreads = cases.points.on(member), cases.spreads.on(member)
        cuts, bowed = np.append(points.at, spreads.at), None
        if self.bowing and not frame.truss[member]:
            cuts, bowed = self.bowing.strips.along(own, self.bowing.shears)
        pieces = Pieces.between(spans, cuts)
        passed = self._by_row(pieces.load_integral(len(cases), points, spreads, frame.axes[member]))
        if bowed is None:
            return pieces, passed
        shears = np.zeros((*passed.shape[:3], bowed.shape[3]))
        shears[:, :2] = bowed
        shears[..., :3] += passed
        return pieces, shears

    def _by_row(self, by_case: Floats) -> Floats:
        return np.tensordot(self.state.factors.T, by_case, 1)
