"""This module finds the spans over which a member's deflection is measured.

Supports, columns and girders end a span. A prop (a web member, knee, hanger, sag rod or ridge) ends
only a panel: the span goes on past it, and both are measured.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from itertools import pairwise

import numpy as np

from calculista.analysis.frame.forces import FrameForces
from calculista.analysis.frame.lines import ACROSS, Arm, ContinuousLine, is_supported
from calculista.analysis.frame.procedure import Analysis
from calculista.solvers import Floats
from calculista.solvers.arrays import cross

_ROUND_OFF = 1e-6


@dataclass(frozen=True)
class Span:
    """A span, panel or cantilever, between two indices in a continuous line's nodes.

    A cantilever's tip is `far`.
    """

    root: int
    far: int
    kind: str = "span"
    panel: bool = False

    @property
    def places(self) -> range:
        """The indices in the line's members that the span covers."""
        return range(min(self.root, self.far), max(self.root, self.far))


class Spans:
    """A finder of spans, which reads from the forces in service what each line rests on.

    `permanent` is the row of the combination that has the permanent load alone, if there is one.
    """

    def __init__(self, analysis: Analysis, forces: FrameForces, permanent: int | None) -> None:
        self._model, self._columns = analysis.model, analysis.columns
        # These are one combination's end forces, (segments, 2, 6). Few rows are ever asked for.
        self._ends = cache(lambda row: forces.response.rows(np.array([row])).segment_forces[0])
        factors, loads = self._model.factors(forces.combinations), self._model.loads
        self._factors, self._nodal = factors, loads.nodal[: factors.shape[1], :, :3]
        on_members = np.zeros((factors.shape[1], len(self._model.frame.members), 3))
        for point in loads.points:
            on_members[point.case, point.member] += point.force
        for load in loads.spreads:
            mean = np.add(load.q_start, load.q_end) / 2
            on_members[load.case, load.member] += mean * (load.end - load.start)
        self._on_members = on_members
        self._found: dict[tuple[object, ...], list[Span]] = {}
        self._permanent, self._heaviest = permanent, int((factors @ self._model.gravity).argmax())

    def along(self, line: ContinuousLine, direction: Floats) -> list[Span]:
        """Return a line's spans, cantilevers and panels, for deflection along a direction."""
        if (key := (line, *direction.round(12).tolist())) not in self._found:
            self._found[key] = self._find(line, direction)
        return self._found[key]

    def _find(self, line: ContinuousLine, direction: Floats) -> list[Span]:
        row, load = self._loading(line, direction)
        count, hanging = len(line.members), self._model.free.hanging
        bearing = [self._bears(line, i, row, load) for i in range(count + 1)]
        firm = [i for i in range(count + 1) if self._is_firm(line, i, direction, bearing[i])]
        props = {i for i in range(1, count) if bearing[i]} | {*self._model.lines.turns(line)}
        spans, edges = [], set(firm)
        for tip, inwards in ((0, 1), (count, -1)):
            root = tip
            while 0 <= root + inwards <= count and (
                hanging.get(line.nodes[root]) == line.nodes[root + inwards]
            ):
                root += inwards
            if root == tip and firm and tip not in firm:
                nearest = firm[0 if inwards > 0 else -1]
                root = nearest if self._overhangs(line, tip, nearest, row, load) else tip
            edges.add(root)
            if root != tip:
                spans.append(Span(root, tip, "cantilever"))
        spans += (Span(*ends) for ends in pairwise(sorted(edges)))
        return [*spans, *(panel for span in spans for panel in _panels(span, props))]

    def _loading(self, line: ContinuousLine, direction: Floats) -> tuple[int, Floats]:
        """Return a combination that shows what the line rests on, and the sense of its load."""
        by_case = self._on_members[:, sorted(set(line.members))].sum(axis=1)
        acting = by_case.any(axis=1)
        own = self._factors[:, acting] @ by_case[acting]
        across = own @ direction
        across[np.abs(across) <= 0.01 * np.linalg.norm(own, axis=1)] = 0
        if across.any():
            steady = self._permanent is not None and across[self._permanent]
            row = self._permanent if steady else np.abs(across).argmax()
            assert row is not None
            return int(row), direction * np.sign(across[row])
        return self._heaviest, -direction * np.sign(direction[2]) * (abs(direction[2]) > ACROSS)

    def _own_arms(self, line: ContinuousLine, i: int) -> list[Arm]:
        return [arm for arm in self._model.lines.arms[line.nodes[i]] if arm.member in line.members]

    def _reaction(self, line: ContinuousLine, i: int, row: int, load: Floats) -> float:
        """Return the force of the rest of the frame on the line at a node, against its load."""
        force = sum(self._ends(row)[*arm.end, :3] for arm in self._own_arms(line, i))
        return -float((force - self._factors[row] @ self._nodal[:, line.nodes[i]]) @ load)

    def _bears(self, line: ContinuousLine, i: int, row: int, load: Floats) -> bool:
        """Return whether the line rests on other members at its node `i`."""
        node, hanging = line.nodes[i], self._model.free.hanging
        truss = self._model.frame.truss
        # A bar square to the load takes a trace of it in second order, and is no prop for that.
        if all(
            hanging.get(arm.to) == node
            or (truss[arm.member] and abs(arm.direction @ load) < ACROSS)
            for arm in self._model.lines.joining(line, node)
        ):
            return False
        size = max(np.abs(self._ends(row)[*arm.end, :3]).max() for arm in self._own_arms(line, i))
        return bool(self._reaction(line, i, row, load) > _ROUND_OFF * size)

    def _is_firm(self, line: ContinuousLine, i: int, direction: Floats, bearing: bool) -> bool:
        """Return whether a support, rigid floor, column or girder ends a span at node `i`."""
        node, frame = line.nodes[i], self._model.frame
        if is_supported(frame, node, direction):
            return True
        if abs(direction[2]) < ACROSS and any(node in floor for floor in frame.diaphragms):
            return True
        column = self._columns.member.get(node)
        if column is not None and column not in line.members:
            return True
        arms = self._model.lines.joining(line, node)
        if not bearing or all(frame.truss[arm.member] for arm in arms):  # Sag rods are no girder.
            return False
        normal = cross(direction, self._own_arms(line, i)[0].direction)
        return all(abs(arm.direction @ normal) > ACROSS for arm in arms)

    def _overhangs(self, line: ContinuousLine, tip: int, root: int, row: int, load: Floats) -> bool:
        """Return whether an end that other members meet is still carried from the root.

        It is if they all lead back, as in a cantilever truss. It also is if, like a fascia beam,
        they do less for it than the moment at the root does.
        """
        at, lines = self._model.frame.nodes, self._model.lines
        reach = at[line.nodes[tip]] - at[line.nodes[root]]
        back = -ACROSS * np.linalg.norm(reach)
        if all(arm.direction @ reach < back for arm in lines.joining(line, line.nodes[tip])):
            return True
        towards = line.nodes[root + np.sign(tip - root)]
        arm = next(arm for arm in self._own_arms(line, root) if arm.to == towards)
        # Both are measured as a moment at the root times the reach.
        hogging = -self._ends(row)[*arm.end, 3:] @ np.cross(reach, load)
        propping = self._reaction(line, tip, row, load) * (reach @ reach)
        noise = _ROUND_OFF * np.abs(self._ends(row)[*arm.end, :3]).max() * (reach @ reach)
        return bool(hogging > noise and propping < hogging / 2)


def _panels(span: Span, props: set[int]) -> Iterator[Span]:
    if inner := sorted(props.intersection(span.places[1:])):
        edges = [span.places.start, *inner, span.places.stop]
        yield from (Span(*ends, panel=True) for ends in pairwise(edges))
