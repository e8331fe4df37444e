"""This module makes the demands in service: each member's deflections, and each column's sway."""

import math
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from calculista.analysis.alike import gather_alike, likeness
from calculista.analysis.frame.forces import FrameForces, frame_forces
from calculista.analysis.frame.lines import ContinuousLine, bending_directions
from calculista.analysis.frame.load_cases import node_stations, unrolled_axes
from calculista.analysis.frame.procedure import Analysis
from calculista.analysis.frame.spans import Span, Spans
from calculista.checks.members.demands import Demand, member_inputs
from calculista.checks.members.screening import CheckRequest, corners
from calculista.engine import Inputs, Origin
from calculista.engine.arithmetic import Values
from calculista.engine.inputs import Entry
from calculista.language import Message
from calculista.language.progress import progress
from calculista.loading.combinations import limits_deflections, limits_sway
from calculista.loading.cranes.rails import Bracket, locate_rails
from calculista.solvers import Diagram, Floats
from calculista.solvers.arrays import unit

# Stations also fall on each node, load and peak of a force. These catch a peak of an interaction.
DIVISIONS = 48
_STILL = 1e-10  # A deflection below this share of the span is round-off.
_ROWS_IN_CACHE = 500


class _Placed(NamedTuple):
    """A member with its spans and panels, and the parts of each that deflect in each direction."""

    m: int
    line: ContinuousLine
    spans: list[Span]
    parts: list[list[tuple[Span, Floats]]]


class Deflections:
    """The deflections of a frame's members in service, measured span by span."""

    def __init__(self, analysis: Analysis, forces: FrameForces) -> None:
        rows = [
            k for k, c in enumerate(forces.combinations) if limits_deflections(analysis.project, c)
        ]
        if len(rows) < len(forces.combinations):
            some = [forces.combinations[k] for k in rows]
            forces = frame_forces(forces.model, some, forces.response.rows(np.array(rows, int)))
        self._analysis, self._forces, self._frame = analysis, forces, analysis.model.frame
        permanent = {action.case.name: 1.0 for action in analysis.actions if action.permanent}
        rows = [
            k
            for k, combination in enumerate(forces.combinations)
            if combination.factors == permanent
        ]
        self._permanent = rows[0] if rows else None
        self._spans = Spans(analysis, forces, self._permanent)
        self._loads = np.array(
            [
                ["wind" if combination.kind == "wind" else "combination"]
                for combination in forces.combinations
            ]
        )

    def requests(self, members: Iterable[int]) -> Iterator[CheckRequest]:
        """Yield a request to check each span or panel that each member is part of."""
        placed = [self._placed(m) for m in members]
        gathered = gather_alike(placed, self._key, len(self._loads))
        with progress(Message("Checking deflections"), len(placed)) as advance:
            for alike in gathered:
                diagram = self._forces.stacked([each.m for each in alike])
                for index in range(len(alike[0].spans)):
                    yield self._request(alike, diagram, index)
                advance(len(alike))

    def _placed(self, m: int) -> _Placed:
        """Return a member's spans. Its two directions may have different ones, as with sag rods."""
        line = self._analysis.model.lines.through(m)
        own = {index for index, member in enumerate(line.members) if member == m}
        directions = list(bending_directions(self._frame, m).values())
        by_direction = [
            [span for span in self._spans.along(line, direction) if not own.isdisjoint(span.places)]
            for direction in directions
        ]
        every = list(dict.fromkeys(span for spans in by_direction for span in spans))
        parts = [
            [
                (part, direction)
                for direction, spans in zip(directions, by_direction, strict=True)
                for part in _within(span, spans)
            ]
            for span in every
        ]
        return _Placed(m, line, every, parts)

    def _key(self, placed: _Placed) -> Hashable:
        """Return a key that is equal for alike members that lie alike in their spans."""
        m, line, frame = placed.m, placed.line, self._frame
        reach = (frame.nodes[line.nodes] - frame.origins[m]).round(12).tolist()

        def shape(span: Span) -> Hashable:
            return span.kind, span.panel, *reach[span.root], *reach[span.far]

        axes = frame.axes[m].round(12)
        spans = (
            (shape(span), *((shape(part), *d.round(12).tolist()) for part, d in parts))
            for span, parts in zip(placed.spans, placed.parts, strict=True)
        )
        member = self._analysis.project.frame_members[m]
        return likeness(member), self._forces.response.family(m), *axes.ravel().tolist(), *spans

    def _request(self, alike: Sequence[_Placed], diagram: Diagram, index: int) -> CheckRequest:
        """Return the request to check alike members in the span of an index."""
        m, line, span = alike[0].m, alike[0].line, alike[0].spans[index]
        member, *others = (self._analysis.project.frame_members[each.m] for each in alike)
        count, x = len(self._loads), self._stations(m, line, span)
        inputs, camber = self._inputs(m, line, span, x)
        standard, moves = self._analysis.standards.of(member), self._moves(alike, diagram, index, x)

        def demand(rows: Values, values: dict[str, Values]) -> Demand:
            values |= {"service_load": self._loads[rows % count], **camber}
            for moment in ("Mx", "My"):  # A thin section's stiffness falls as these grow.
                if f"{moment}_service" in standard.rule_set:
                    along = diagram.rows(rows).force(moment, x)
                    values[f"{moment}_service"] = np.abs(along).max(axis=1, keepdims=True)
            names = self._forces.names[rows % count].tolist()
            return Demand(
                member, standard, standard.rule_set, inputs, values, names, x, in_service=True
            )

        def demands(rows: Values) -> Iterator[Demand]:
            (bow, sag), permanent = moves(rows), 0 * x
            if self._permanent is not None:
                permanent = moves(rows - rows % count + self._permanent)[1].T
            yield demand(rows, {"sag": sag.T, "bow": bow.T, "sag_permanent": permanent})

        def bounds() -> Iterator[Demand]:
            rows, step = np.arange(count * len(alike)), _ROWS_IN_CACHE
            found = (moves(slice(start, start + step)) for start in rows[::step])
            least, most = np.dstack([(each.min(axis=1), each.max(axis=1)) for each in found])
            ranges = {"sag": (least[1], most[1]), "bow": [np.maximum(most[0], -least[0])]}
            yield demand(rows, corners(ranges))

        bounded, names = (
            standard.monotonic and "camber" not in member.parameters,
            [o.name for o in others],
        )
        return CheckRequest(member.name, count, demands, bounds if bounded else None, others=names)

    def _moves(
        self, alike: Sequence[_Placed], diagram: Diagram, index: int, x: Floats
    ) -> Callable[[Values | slice], Floats]:
        """Return a function from rows to the deflections from the chords, (2, stations, rows).

        They are sideways and then downward, and linear in the diagram and the spans' ends.
        """
        (m, line, _, parts), (units, weights) = alike[0], diagram.factored()
        directions = unrolled_axes(self._frame, m) * [[1], [-1]]
        along: Floats = np.zeros(1)
        at_stations, by_end, ends, still = units.displacements(x), [], [], 0.0
        for p, (span, direction) in enumerate(parts[index]):
            t, chord = self._shares(m, line, span, x)
            # At a ridge, this differs from the direction.
            square = unit(direction - chord * (direction @ chord) / (chord @ chord))
            low, high = sorted(self._extent(m, line, span))
            shares = np.outer(directions @ direction, (x >= low - 1e-9) & (x <= high + 1e-9))
            along = along + shares[:, :, None] * (at_stations @ square).T
            t, still = t * (span.kind == "span"), max(still, _STILL * math.hypot(*chord))
            by_end += [shares * (t - 1), shares * -t]
            spans = [(each.line.nodes, each.parts[index][p][0]) for each in alike]
            for nodes in ([at[s.root] for at, s in spans], [at[s.far] for at, s in spans]):
                ends.append((self._forces.displacements[:, nodes, :3] @ square).T.ravel())
        on_ends, moved = np.dstack(by_end).reshape(2 * len(x), -1), np.array(ends)
        along = along.reshape(2 * len(x), -1)

        def moves(rows: Values | slice) -> Floats:
            found: Floats = on_ends @ moved[:, rows]
            found += along[:, rows] if weights is None else along @ weights.T[:, rows]
            if not isinstance(rows, slice):  # A bound may keep its round-off.
                found *= np.abs(found) >= still
            return found.reshape(2, len(x), -1)

        return moves

    def _extent(self, m: int, line: ContinuousLine, span: Span) -> Floats:
        """Return where the part of a member that lies in a span begins and ends, root first."""
        own = [index for index in span.places if line.members[index] == m]
        part = Span(own[0], own[-1] + 1) if span.root < span.far else Span(own[-1] + 1, own[0])
        ends = self._frame.nodes[[line.nodes[part.root], line.nodes[part.far]]]
        along = (ends - self._frame.origins[m]) @ self._frame.axes[m, 2]
        return np.asarray(np.clip(along, 0, self._frame.lengths[m]))

    def _stations(self, m: int, line: ContinuousLine, span: Span) -> Floats:
        start, end = self._extent(m, line, span)
        return np.linspace(start, end, DIVISIONS + 1 if span.kind == "span" else 2)

    def _shares(self, m: int, line: ContinuousLine, span: Span, x: Floats) -> tuple[Floats, Floats]:
        """Return how far along a span's chord each station is, from 0 to 1, and that chord."""
        root, far = self._frame.nodes[[line.nodes[span.root], line.nodes[span.far]]]
        places = self._frame.origins[m] + np.outer(x, self._frame.axes[m, 2])
        chord = far - root
        return (places - root) @ chord / (chord @ chord), chord

    def _inputs(
        self, m: int, line: ContinuousLine, span: Span, x: Floats
    ) -> tuple[Inputs, dict[str, Values]]:
        """Return the inputs of a member in a span, and its camber at each station if it has one."""
        member = self._analysis.project.frame_members[m]
        t, chord = self._shares(m, line, span, x)
        inputs = member_inputs(self._analysis.standards.of(member), member).without("camber")
        inputs |= Inputs.of(Origin.GEOMETRY, span=math.hypot(*chord), span_kind=span.kind)
        # A cantilever is cambered only where it is the whole member.
        whole = span.kind == "span" or np.ptp(x) > 0.999 * member.length
        if "camber" in member.parameters and whole and not span.panel:
            shape = 4 * t * (1 - t) if span.kind == "span" else t
            return inputs, {"camber": member.number("camber", 0) * np.maximum(shape, 0)}
        return inputs, {}


def _within(span: Span, spans: Sequence[Span]) -> list[Span]:
    """Return the span itself if it is among `spans`, or else the longest of them inside it."""
    if span in spans:
        return [span]
    inside = [
        other for other in spans if other.kind == "span" and set(other.places) <= set(span.places)
    ]
    return [a for a in inside if not any(set(a.places) < set(b.places) for b in inside)]


def sway_demands(analysis: Analysis, forces: FrameForces) -> Iterator[Demand]:
    """Yield a demand for each column at each floor, with its storey drift and its top sway."""
    limits, frame, columns = analysis.project.serviceability, analysis.model.frame, analysis.columns
    if not limits or not limits.sway:
        return
    steel = analysis.standards.steel  # Sway is the frame's, whichever standard checks the column.
    stated = {"top_sway_limit": limits.top_sway, "drift_limit": limits.drift}
    rows, names = _sway_rows(forces)
    feet = {
        node: foot for s in analysis.storeys for node, foot in zip(s.nodes, s.feet, strict=True)
    }
    carrying = {*feet.values(), *(lower for node in feet for lower in columns.under(node))}

    def between(node: int, lower: int) -> tuple[Floats, tuple[float, Origin]]:
        shift = forces.displacements[rows, node, :2] - forces.displacements[rows, lower, :2]
        height = frame.nodes[node, 2] - frame.nodes[lower, 2]
        return np.linalg.norm(shift, axis=1, keepdims=True).round(12), (height, Origin.GEOMETRY)

    for node in sorted(feet.keys() & columns.member.keys()):
        several = feet[node] in feet or node in carrying
        inputs: dict[str, Entry] = {k: (v, Origin.FILE) for k, v in stated.items() if v}
        inputs["storeys"] = "several" if several else "one", Origin.GEOMETRY
        if several and limits.crane_shed:
            inputs["storeys"] = "crane_shed", Origin.FILE
        values = {}
        if several:
            values["drift"], inputs["storey_height"] = between(node, feet[node])
        if node not in carrying:
            values["top_shift"], inputs["top_height"] = between(node, [*columns.under(node)][-1])
        m = columns.member[node]
        station = node_stations(frame, m)[[frame.members[m].index(node)]]
        member = analysis.project.frame_members[m]
        yield Demand(
            member, steel, steel.rule_set, Inputs(inputs), values, names, station, in_service=True
        )


def rail_demands(analysis: Analysis, forces: FrameForces) -> Iterator[Demand]:
    """Yield a demand for each pair of facing runway supports, on the member under the left one."""
    limits, steel = analysis.project.serviceability, analysis.standards.steel
    if limits and not limits.sway:
        return
    stated = limits and limits.rail_spread
    inputs = Inputs.of(Origin.FILE, largest_gauge_change=stated) if stated else Inputs()
    rows, names = _sway_rows(forces)
    for seats in runway_seats(analysis):
        left, right = (forces.diagrams[m].displacements([at])[rows, :, 0] for m, at in seats)
        (m, at), values = seats[0], {"gauge_change": (right - left).round(12)}
        member, station = analysis.project.frame_members[m], np.array([at])
        yield Demand(member, steel, steel.rule_set, inputs, values, names, station, in_service=True)


def runway_seats(analysis: Analysis) -> Iterator[list[tuple[int, float]]]:
    """Yield each pair of facing runway supports, as a member's index and a distance along it."""
    project, model = analysis.project, analysis.model
    nodes, members = list(project.nodes), [member.name for member in project.frame_members]

    def seat(bracket: Bracket) -> tuple[int, float]:
        if bracket.at is not None:
            return members.index(bracket.name), bracket.at
        node = nodes.index(bracket.name)
        m = analysis.columns.member.get(node, model.lines.arms[node][0].member)
        return m, float(node_stations(model.frame, m)[model.frame.members[m].index(node)])

    for crane in project.cranes.values():
        yield from ([*map(seat, pair)] for pair in locate_rails(crane, project).supports)


def _sway_rows(forces: FrameForces) -> tuple[list[int], list[str]]:
    """Return the indices and the names of the combinations in which sway is checked."""
    rows = [k for k, c in enumerate(forces.combinations) if limits_sway(forces.model.project, c)]
    return rows, [forces.combinations[k].name for k in rows]
