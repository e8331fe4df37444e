"""The polynomials along a member, from the results at its nodes.

A diagram is linear in a few values: the member's basic forces, its loads, its nodes' moves and
its added shears. Members of one family have the same pieces and stiffness, so they share a diagram
for each of those values, and a member's own diagram only weighs them.
"""

from collections import defaultdict
from collections.abc import Hashable
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from calculista.solvers.arrays import Bools, Floats, Ints, cross, ragged
from calculista.solvers.bending_planes import BendingPlanes
from calculista.solvers.diagram import Diagram
from calculista.solvers.element import AXIAL, BENDING, TORQUE
from calculista.solvers.loads import Cases, LoadTable
from calculista.solvers.pieces import Pieces
from calculista.solvers.polynomials import derivative, integral
from calculista.solvers.recovery import Recovery
from calculista.solvers.structure import Structure

_DECIMALS = 13  # Positions are alike if they agree to so many decimals of the frame's size.
_MOST_SHARED = 5000  # Above this product of values and pieces, only very many rows share diagrams.


def build_diagram(recovery: Recovery, member: int) -> Diagram:
    """Return the diagram of the member of a given index."""
    state, structure = recovery.state, recovery.state.loading.structure
    if not 0 <= member < len(structure.frame.members):
        raise IndexError("no such member")
    own, shears = slice(*structure.segments.first[member : member + 2]), None
    if recovery.bowing and not structure.frame.truss[member]:
        shears = recovery.bowing.shears[recovery.bowing.planes.point_indices(own)]
    family = families_of(recovery)[member]
    moved = state.displacements[structure.segments.dofs[own]]
    diagram = family.diagram(member, state.forces[own], recovery.member_factors, moved, shears)
    if structure.frame.ties[member] and family.is_loaded(member):
        # A slack tie shows none of the load along it, which is not linear.
        return diagram.without_axial(recovery.slack[own][family.pieces.segment].T)
    return diagram


def families_of(recovery: Recovery) -> list["Family"]:
    """Return each member's family. Results of the same loads on the same intervals share them."""
    loading, planes = recovery.basis.loading, recovery.bowing.planes if recovery.bowing else None
    if planes not in loading.families:
        loading.families[planes] = find_families(loading.structure, loading.cases, planes)
    return loading.families[planes]


def find_families(
    structure: Structure, cases: Cases, planes: BendingPlanes | None = None
) -> list["Family"]:
    """Return each member's family, under some load cases and on the intervals of `planes`."""
    frame, segments = structure.frame, structure.segments
    cuts: list[set[float]] = [set() for _ in frame.members]
    places = [(table.member, table.at) for table in (cases.points, cases.spreads)]
    if planes:
        places.append((segments.member[planes.intervals.segment], planes.intervals.start[:, None]))
    for members, at in places:
        for m, own in zip(members.tolist(), _rounded(at / frame.size), strict=True):
            cuts[m].update(own)
    ends, first = _rounded(segments.at[:, 1] / frame.size), segments.first.tolist()
    traits = [frame.EI, frame.GA, frame.EA, frame.truss]
    traits += [planes.side[planes.of_segments[first[:-1], 0]]] if planes else []
    alike: defaultdict[Hashable, list[int]] = defaultdict(list)
    for m, own in enumerate(np.column_stack(traits).tolist()):
        nodes = (0.0, *ends[first[m] : first[m + 1]])
        alike[*own, nodes, frozenset(cuts[m].difference(nodes))].append(m)
    found: dict[int, Family] = {}
    for some in alike.values():
        found |= dict.fromkeys(some, Family(structure, cases, planes, np.array(some)))
    return [found[m] for m in range(len(found))]


def _rounded(values: Floats) -> list[Any]:
    return list(values.round(_DECIMALS).tolist())


class Family:
    """Members that have the same stiffness, and their nodes and loads at the same distances."""

    def __init__(
        self, structure: Structure, cases: Cases, planes: BendingPlanes | None, members: Ints
    ) -> None:
        self._frame, self._segments, self._cases = structure.frame, structure.segments, cases
        self._members, self._first = members, int(members[0])
        self._own = slice(*self._segments.first[self._first : self._first + 2])
        self._planes = None if self._frame.truss[self._first] else planes

    def diagram(
        self,
        member: int,
        basic: Floats,
        factors: Floats,
        moved: Floats,
        shears: Floats | None = None,
    ) -> Diagram:
        """Return a member's diagram, with a row for each column of the arrays.

        They are its basic forces (segments, 6, columns), the factors on the cases, the global moves
        of its segments' nodes (segments, 12, columns), and any added shears (points, columns).
        """
        axes, (count, _, rows) = self._frame.axes[member], basic.shape
        nodes = moved.reshape(count, 2, 6, rows)
        ends = nodes[:, :, :3]
        if (arms := self._segments.arms[self._segments.first[member] :][:count]).any():
            ends = ends + cross(nodes[:, :, 3:].mT, arms[:, :, None]).mT
        cases, loads = self._loads_on(member)
        values = np.concatenate(
            [
                basic[:, AXIAL] if self._frame.truss[member] else basic.reshape(6 * count, rows),
                loads.T @ factors[cases],
                (axes @ ends).reshape(6 * count, rows),
                *([] if shears is None else [shears]),
            ],
            dtype=float,
        )
        sharing = rows * (
            len(self._members) if len(values) * len(self.pieces.widths) <= _MOST_SHARED else 1
        )
        if 2 * sharing < len(values):
            return Diagram(self.pieces.breaks, axes, *self._polynomials(values))
        if "_units" not in vars(self):
            self._units = self._polynomials(np.eye(len(values)))
        return Diagram(self.pieces.breaks, axes, *self._units, values.T)

    def is_loaded(self, member: int) -> bool:
        """Return whether some case loads one of its members between the nodes."""
        return bool(self._loads_on(member)[1].any())

    @cached_property
    def pieces(self) -> Pieces:
        """The segments, cut at the loads or at the intervals of the second order."""
        if self._planes:
            intervals = self._planes.intervals
            cuts = intervals.start[
                slice(*intervals.segment.searchsorted([self._own.start, self._own.stop]))
            ]
        else:
            points, spreads = self._cases.points, self._cases.spreads
            cuts = np.append(points.on(self._first).at, spreads.on(self._first).at)
        return Pieces.between(self._segments.at[self._own], cuts)

    def _loads_on(self, member: int) -> tuple[Ints, Floats]:
        pairs, terms, _ = self._loads
        count = len(self._cases)
        own = slice(*pairs.searchsorted([member * count, (member + 1) * count]))
        return pairs[own] - member * count, terms[own]

    @cached_property
    def _loads(self) -> tuple[Ints, Floats, Bools]:
        """The loads as terms of polynomials, with a row for each member and case that has any.

        This gives member × cases + case for each row, the terms, and which of all terms they are.
        """
        cases, count, axes = self._cases, len(self._cases), np.eye(3)
        tables = [self._local(table) for table in (cases.points, cases.spreads, cases.moments)]
        case, rank = np.nonzero(cases.curvatures[:, self._members].any(axis=2))
        keys = [table.member * count + table.case for table in tables]
        pairs = np.unique(np.concatenate([*keys, self._members[rank] * count + case]))
        points, spreads, moments = (
            replace(table, case=pairs.searchsorted(own))
            for table, own in zip(tables, keys, strict=True)
        )
        size = len(self.pieces.widths)
        terms = np.hstack(
            [
                self.pieces.load_integral(len(pairs), points, spreads, axes).reshape(-1, 9 * size),
                self.pieces.couple_diagrams(len(pairs), moments, axes).reshape(-1, 6 * size),
                cases.curvatures[pairs % max(count, 1), pairs // max(count, 1)],
            ]
        )
        used = np.asarray(terms.any(axis=0))
        return pairs, terms[:, used], used

    def _local(self, table: LoadTable) -> LoadTable:
        """Return the loads on its members in their section axes, less the round-off of turning."""
        start, end = table.member.searchsorted([self._members, self._members + 1])
        run, place = ragged(end - start)
        own = table.where(start[run] + place)
        value = own.value @ self._frame.axes[own.member].mT
        noise = 1e-14 * np.abs(value).max(axis=2, keepdims=True)
        return replace(own, value=np.where(np.abs(value) > noise, value, 0))

    def _polynomials(self, values: Floats) -> tuple[Floats, Floats]:
        """Return the forces and the moves that each column of values gives.

        Each segment is a simple span under its loads and basic forces, moved by its nodes.
        """
        frame, member, pieces, used = self._frame, self._first, self.pieces, self._loads[2]
        rows, segments, count = values.shape[1], len(pieces.spans), len(pieces.widths)
        kinds = 1 if frame.truss[member] else 6
        given, loads, moved, bowing = np.split(
            values, np.cumsum([kinds * segments, used.sum(), 6 * segments])
        )
        basic, every = np.zeros((rows, segments, 6)), np.zeros((rows, len(used)))
        basic[..., :kinds], every[:, used] = given.T.reshape(rows, segments, kinds), loads.T
        # Arrays are (row, component, piece, power). The shears are the load from the first node on,
        # plus N times the slope.
        shears = every[:, : 9 * count].reshape(rows, 3, count, 3)
        jumps = every[:, 9 * count : -2].reshape(rows, 3, count, 2)
        if self._planes:
            added = self._planes.along(self._own, bowing)
            shears = np.concatenate(
                [shears, np.zeros((rows, 3, count, added.shape[3] - 3))], axis=3
            )
            shears[:, :2] += added
        terms = shears.shape[-1] + 1

        # The same double integral gives the simple span's moments across the member and, along it,
        # minus EA times the displacement.
        simple = pieces.sag(shears)
        moments = simple[:, :2].copy()
        ends = basic[..., BENDING].reshape(rows, segments, 2, 2)
        moments[..., :2] += pieces.line(ends.swapaxes(1, 2)) + jumps[:, :2]

        forces = np.zeros((rows, 6, count, terms))
        forces[:, 0, :, :-1] = -derivative(simple[:, 2])
        forces[:, 0, :, 0] += basic[:, pieces.segment, AXIAL]
        forces[:, 1:3, :, :-1] = derivative(moments)
        forces[:, 3:5] = moments[:, ::-1]
        forces[:, 5, :, 0] = basic[:, pieces.segment, TORQUE] + jumps[:, 2, :, 0]

        curvatures = moments / frame.EI[member, :, None, None]
        curvatures[..., 0] += every[:, -2:, None]
        moves = np.zeros((rows, 3, count, terms + 2))
        moves[:, :2] = pieces.sag(integral(curvatures, pieces.widths))
        moves[..., :terms] -= simple / np.append(frame.GA[member], frame.EA[member])[:, None, None]
        moves[..., :2] += pieces.line(moved.T.reshape(rows, segments, 2, 3).transpose(0, 3, 1, 2))
        return np.ascontiguousarray(forces.swapaxes(1, 2)), np.ascontiguousarray(
            moves.swapaxes(1, 2)
        )
