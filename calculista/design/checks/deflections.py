"""A member's deflections in service, span by span."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from calculista.design.checks.demands import Demand, supply_of
from calculista.design.checks.spans import Span, Spans
from calculista.design.checks.strength import DIVISIONS
from calculista.design.frame.analysis import Analysis
from calculista.design.frame.forces import Forces
from calculista.design.frame.lines import Line, bending_ways
from calculista.design.frame.loading import unrolled
from calculista.engine import Origin
from calculista.engine.arithmetic import Values
from calculista.solvers import Floats

_STILL = 1e-10  # of the span


class Deflections:
    def __init__(self, analysis: Analysis, forces: Forces) -> None:
        self._analysis, self._forces, self._frame = analysis, forces, analysis.model.frame
        permanent = {action.case.name: 1.0 for action in analysis.actions if action.permanent}
        rows = [k for k, each in enumerate(forces.combinations) if each.factors == permanent]
        self._permanent = rows[0] if rows else None
        self._spans = Spans(analysis, forces, self._permanent)

    def demands(self, m: int) -> Iterator[Demand]:
        """Its two directions may have different spans, as where sag rods hold a purlin."""
        line = self._analysis.model.lines.through(m)
        own = {index for index, member in enumerate(line.members) if member == m}
        ways = list(bending_ways(self._frame, m).values())
        by_way = [
            [span for span in self._spans.along(line, way) if own.intersection(span.places)]
            for way in ways
        ]
        for span in dict.fromkeys(span for spans in by_way for span in spans):
            x = self._stations(m, line, span)
            moves = sum(
                self._across(m, line, part, way, x)
                for way, spans in zip(ways, by_way, strict=True)
                for part in _within(span, spans)
            )
            yield self._demand(m, line, span, x, moves @ unrolled(self._frame, m).T)

    def _extent(self, m: int, line: Line, span: Span) -> Floats:
        """The part of a member that lies in a span, from the root's side."""
        own = [index for index in span.places if line.members[index] == m]
        part = Span(own[0], own[-1] + 1) if span.root < span.far else Span(own[-1] + 1, own[0])
        ends = self._frame.nodes[[line.nodes[part.root], line.nodes[part.far]]]
        along = (ends - self._frame.origins[m]) @ self._frame.axes[m, 2]
        return np.asarray(np.clip(along, 0, self._frame.lengths[m]))

    def _stations(self, m: int, line: Line, span: Span) -> Floats:
        start, end = self._extent(m, line, span)
        return np.linspace(start, end, DIVISIONS + 1 if span.kind == "span" else 2)

    def _shares(self, m: int, line: Line, span: Span, x: Floats) -> tuple[Floats, Floats]:
        """How far along a span's chord each station is, from 0 to 1; and that chord."""
        root, far = self._frame.nodes[[line.nodes[span.root], line.nodes[span.far]]]
        places = self._frame.origins[m] + np.outer(x, self._frame.axes[m, 2])
        chord = far - root
        return (places - root) @ chord / (chord @ chord), chord

    def _across(self, m: int, line: Line, span: Span, way: Floats, x: Floats) -> Floats:
        """(k, s, 3): the deflection along a direction from a span's chord; none outside it."""
        t, chord = self._shares(m, line, span, x)
        root, far = (
            self._forces.displacements[:, [line.nodes[i]], :3] for i in (span.root, span.far)
        )
        moves = self._forces.diagrams[m].displacements(x) - root
        if span.kind == "span":
            moves -= (far - root) * t[:, None]
        square = way - chord * (way @ chord) / (chord @ chord)  # At a ridge, the two differ.
        deflection = moves @ square / np.linalg.norm(square)
        low, high = np.sort(self._extent(m, line, span))
        inside = (x >= low - 1e-9) & (x <= high + 1e-9)
        deflection *= inside & (np.abs(deflection) >= _STILL * np.linalg.norm(chord))
        return np.asarray(deflection[..., None] * way)

    def _demand(self, m: int, line: Line, span: Span, x: Floats, moves: Floats) -> Demand:
        member, edition = self._analysis.project.frame_members[m], self._analysis.edition
        t, chord = self._shares(m, line, span, x)
        supply = {k: v for k, v in supply_of(edition, member).items() if k != "camber"}
        supply["span"] = math.hypot(*chord), Origin.GEOMETRY
        supply["span_kind"] = span.kind, Origin.GEOMETRY
        combinations, sag = self._forces.combinations, -moves[..., 1]
        values: dict[str, Values] = {
            "sag": sag,
            "bow": moves[..., 0],
            "sag_permanent": 0 * t if self._permanent is None else sag[self._permanent],
            "service_load": np.array(
                [["wind" if c.kind == "wind" else "combination"] for c in combinations]
            ),
        }
        # A cantilever is cambered only where it is the whole member.
        whole = span.kind == "span" or np.ptp(x) > 0.999 * member.length
        if "camber" in member.parameters and whole and not span.panel:
            shape = 4 * t * (1 - t) if span.kind == "span" else t
            values["camber"] = member.number("camber", 0) * np.maximum(shape, 0)
        names = [each.name for each in combinations]
        return Demand(member, edition, supply, values, names, x, in_service=True)


def _within(span: Span, spans: Sequence[Span]) -> list[Span]:
    """The span itself, if this direction has it; else its longest spans inside that one."""
    if span in spans:
        return [span]
    inside = [
        each for each in spans if each.kind == "span" and set(each.places) <= set(span.places)
    ]
    return [a for a in inside if not any(set(a.places) < set(b.places) for b in inside)]
