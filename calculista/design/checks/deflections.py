"""A member's deflections in service, span by span."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from calculista.design.checks.demands import Demand, supply_of
from calculista.design.checks.strength import DIVISIONS
from calculista.design.frame.analysis import Analysis
from calculista.design.frame.forces import Forces
from calculista.design.frame.free_ends import FreeEnds
from calculista.design.frame.loading import stations_of, unrolled
from calculista.engine import Origin
from calculista.engine.arithmetic import Values
from calculista.project import Member

_STILL = 1e-10  # of the span


def is_limited(member: Member) -> bool:
    return bool(member.parameters.keys() & {"role", "deflection_limit"})


class Deflections:
    def __init__(self, analysis: Analysis, forces: Forces, free: FreeEnds) -> None:
        self._analysis, self._forces, self._free = analysis, forces, free
        self._frame = frame = analysis.model.frame
        permanent = {action.case.name: 1.0 for action in analysis.actions if action.permanent}
        rows = [k for k, each in enumerate(forces.combinations) if each.factors == permanent]
        self._permanent = rows[0] if rows else None
        self._meeting: defaultdict[int, list[int]] = defaultdict(list)
        for m, path in enumerate(frame.members):
            for node in path:
                self._meeting[node].append(m)

    def demands(self, m: int) -> Iterator[Demand]:
        path, at = self._frame.members[m], stations_of(self._frame, m)
        start, end = self._free.overhangs(m)
        last = len(path) - 1 - end
        inner = (i for i in range(start + 1, last) if self._rests(path[i], [m]))
        if start:
            yield self._demand(m, at[start], at[0], "cantilever")
        for first, second in pairwise(sorted({start, *inner, last})):
            yield self._demand(m, at[first], at[second], "span")
        if end:
            yield self._demand(m, at[last], at[-1], "cantilever")

    def is_cut_short(self, m: int) -> bool:
        """Whether its span goes on in another member, so that its chord would hide deflection."""
        frame = self._frame
        for node in (frame.members[m][0], frame.members[m][-1]):
            in_line = [
                other
                for other in self._meeting[node]
                if abs(frame.axes[other, 2] @ frame.axes[m, 2]) > 0.999
                and not self._is_hinged(other, node)
            ]
            if m in in_line and len(in_line) > 1 and not self._rests(node, in_line):
                return True
        return False

    def _is_hinged(self, m: int, node: int) -> bool:
        path = self._frame.members[m]
        return bool(
            self._frame.truss[m] or self._frame.hinges[m] @ [node == path[0], node == path[-1]]
        )

    def _rests(self, node: int, line: list[int]) -> bool:
        """Whether members in line rest on a node: it is held, or it bears their weight."""
        frame, columns = self._frame, self._analysis.columns
        across = np.abs(unrolled(frame, line[0])[1]) > 0.1
        if ((frame.held[node, :3] | (frame.springs[node, :3] > 0)) & across).any():
            return True
        if columns.member.get(node, line[0]) not in line:
            return True
        if self._permanent is None:
            return False
        lift = 0.0
        for m in line:
            at = stations_of(frame, m)[frame.members[m].index(node)]
            lift += float(self._forces.jump(m, at)[self._permanent, 1:3] @ frame.axes[m, :2, 2])
        return bool(lift > 0) and len(self._meeting[node]) > len(line)

    def _demand(self, m: int, root: float, far: float, kind: str) -> Demand:
        member, edition = self._analysis.project.frame_members[m], self._analysis.edition
        t = np.linspace(0, 1, DIVISIONS + 1) if kind == "span" else np.array([0.0, 1.0])
        x = root + (far - root) * t
        moves = self._forces.diagrams[m].displacements(x) @ unrolled(self._frame, m).T
        moves -= moves[:, :1]
        if kind == "span":
            moves -= moves[:, -1:] * t[:, None]
        moves[np.abs(moves) < _STILL * abs(far - root)] = 0
        sag = -moves[..., 1]
        supply = {k: v for k, v in supply_of(edition, member).items() if k != "camber"}
        supply |= {"span": (abs(far - root), Origin.GEOMETRY), "span_kind": (kind, Origin.GEOMETRY)}
        combinations = self._forces.combinations
        values: dict[str, Values] = {
            "sag": sag,
            "bow": moves[..., 0],
            "sag_permanent": 0 * t if self._permanent is None else sag[self._permanent],
            "service_load": np.array(
                [["wind" if c.kind == "wind" else "combination"] for c in combinations]
            ),
        }
        # A cantilever is cambered only where it is the whole member.
        if "camber" in member.parameters and (
            kind == "span" or abs(far - root) > 0.999 * member.length
        ):
            values["camber"] = member.number("camber", 0) * (
                4 * t * (1 - t) if kind == "span" else t
            )
        names = [each.name for each in combinations]
        return Demand(member, edition, supply, values, names, x, in_service=True)
