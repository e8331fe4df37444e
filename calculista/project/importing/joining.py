"""Bars are joined to the nodes that lie on them, and pieces in line become one member."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy.spatial import KDTree

from calculista.findings import abridged
from calculista.language import Message
from calculista.project.geometry import ROUNDING
from calculista.project.importing.foreign import (
    Bar,
    BarLoad,
    ForeignLoad,
    ForeignModel,
    Heating,
    LineLoad,
    NodeLoad,
)

_IN_LINE = 1 - (ROUNDING / 4) ** 2 / 2  # The cosine of a turn that rounded coordinates explain.


def nodes_along(
    model: ForeignModel, names: Collection[str], tolerance: float
) -> Iterator[tuple[str, dict[str, float]]]:
    """Yield those of the bars that pass near nodes, with each node's distance off the bar.

    The nodes come in their order along the bar, and its own ends are not among them.
    """
    labels, points = list(model.nodes), np.array(list(model.nodes.values()))
    tree = KDTree(points)
    for name in names:
        bar = model.bars[name]
        first, last = np.array([model.nodes[bar.nodes[0]], model.nodes[bar.nodes[-1]]])
        length = math.dist(first, last)
        near = np.array(tree.query_ball_point((first + last) / 2, length / 2), dtype=int)
        reach, axis = points[near] - first, (last - first) / length
        along = reach @ axis
        off = np.linalg.norm(reach - np.outer(along, axis), axis=1)
        on = np.flatnonzero(
            (off <= tolerance) & (np.abs(along - length / 2) < length / 2 - tolerance)
        )
        if len(on):
            yield name, {labels[near[k]]: float(off[k]) for k in on[along[on].argsort()]}


def crossings(
    model: ForeignModel, names: Collection[str], tolerance: float
) -> Iterator[tuple[str, str]]:
    """Yield each of those bars that crosses another where they share no node, with that other."""
    labels, bars = list(model.bars), list(model.bars.values())
    ends = np.array([[model.nodes[bar.nodes[0]], model.nodes[bar.nodes[-1]]] for bar in bars])
    chords = ends[:, 1] - ends[:, 0]
    low, high = ends.min(axis=1) - tolerance, ends.max(axis=1) + tolerance
    for m in (m for m, label in enumerate(labels) if label in names):
        near = np.flatnonzero(((low <= high[m]) & (high >= low[m])).all(axis=1))
        normals, apart = np.cross(chords[m], chords[near]), ends[near, 0] - ends[m, 0]
        squares = np.maximum((normals**2).sum(axis=1), 1e-30)
        own, other = (
            (np.cross(apart, chord) * normals).sum(axis=1) / squares
            for chord in (chords[near], chords[m])
        )
        touches = np.abs((apart * normals).sum(axis=1)) <= tolerance * np.sqrt(squares)
        inside = (np.abs(own - 0.5) < 0.499) & (np.abs(other - 0.5) < 0.499) & (squares > 1e-12)
        for k in near[touches & inside]:
            if set(bars[m].nodes).isdisjoint(bars[k].nodes):
                yield labels[m], labels[k]
                break


class _Placed(NamedTuple):
    """Where a piece lies on the member that it is now part of."""

    member: str
    origin: float  # Its own first node is at this distance along the member.
    way: int  # This is -1 if it runs against the member, and else 1.


def join_pieces(model: ForeignModel) -> None:
    """Make one member of alike pieces in line, where nothing else meets or holds them.

    Otherwise a beam that was divided to take a load would be checked as if braced there.
    """
    meeting: defaultdict[str, list[str]] = defaultdict(list)
    for name, bar in model.bars.items():
        for node in bar.nodes:
            meeting[node].append(name)
    held = {*model.supports, *(node for floor in model.diaphragms.values() for node in floor)}
    free = {node: names for node, names in meeting.items() if len(names) == 2 and node not in held}
    heated: defaultdict[str, list[tuple[str, float]]] = defaultdict(list)
    for title, case in model.cases.items():
        for load in (load for load in case.loads if isinstance(load, Heating)):
            heated[load.bar].append((title, load.change))
    members: dict[str, Bar] = {}
    places: dict[str, _Placed] = {}
    for name in (name for name in model.bars if name not in places):
        before, after = (list(_onward(model, free, places, heated, name, end)) for end in (0, -1))
        pieces = [*((k, -way) for k, way in reversed(before)), (name, 1), *after]
        members[name] = _joined(model, name, pieces, places)
    if joined := [name for name, bar in members.items() if bar != model.bars[name]]:
        note = Message(
            "Pieces in line were joined into one member, under the first one's name: {members}.",
            members=abridged(joined),
        )
        model.notes.append(note)
        for case in model.cases.values():
            case.loads = [each for load in case.loads for each in _moved(load, places)]
        model.bars = members


def _onward(
    model: ForeignModel,
    free: Mapping[str, Sequence[str]],
    taken: Collection[str],
    heated: Mapping[str, object],
    name: str,
    end: int,
) -> Iterator[tuple[str, int]]:
    """Yield the pieces that continue a bar past one end, each with 1 if it points away from it."""
    first = bar = model.bars[name]
    while (node := bar.nodes[end]) in free and not (bar.releases[end] or bar.tie):
        (following,) = (each for each in free[node] if each != name)
        other = model.bars[following]
        if following in taken or node not in (other.nodes[0], other.nodes[-1]):
            return
        near = 0 if other.nodes[0] == node else -1
        way, (_, up, along), (_, other_up, onward) = 1 + 2 * near, *map(model.axes, (first, other))
        alike = replace(other, nodes=first.nodes, roll=first.roll, releases=first.releases) == first
        ahead = way * onward @ (model.axes(bar)[2] * (1 if end else -1)) > 0
        straight = abs(along @ onward) > _IN_LINE and up @ other_up > 0.9999
        if other.releases[near] or not (alike and ahead and straight):
            return
        if heated.get(following) != heated.get(
            name
        ):  # A member is heated all along, or not at all.
            return
        yield following, way
        name, bar, end = following, other, -1 - near


def _joined(
    model: ForeignModel, name: str, pieces: Sequence[tuple[str, int]], places: dict[str, _Placed]
) -> Bar:
    """Return the member that some pieces make, in order, and enter each in `places`."""
    paths = [model.bars[piece].nodes[::way] for piece, way in pieces]
    for piece, way in pieces:
        bar = model.bars[piece]
        origin = math.dist(model.nodes[paths[0][0]], model.nodes[bar.nodes[0]])
        places[piece] = _Placed(name, origin, way)
    (first, first_way), (last, last_way) = pieces[0], pieces[-1]
    return replace(
        model.bars[name],
        nodes=(paths[0][0], *(node for path in paths for node in path[1:])),
        releases=(
            model.bars[first].releases[::first_way][0],
            model.bars[last].releases[::last_way][1],
        ),
    )


def _moved(load: ForeignLoad, places: Mapping[str, _Placed]) -> Iterator[ForeignLoad]:
    """Yield a piece's load as one on its member. Only the piece that names a member heats it."""
    if isinstance(load, NodeLoad):
        yield load
        return
    member, origin, way = places[load.bar]
    if isinstance(load, BarLoad):
        yield BarLoad(member, origin + way * load.at, load.values)
    elif isinstance(load, LineLoad):
        (start, end), (q_start, q_end) = load.reach[::way], load.ends[::way]
        yield LineLoad(member, (origin + way * start, origin + way * end), (q_start, q_end))
    elif load.bar == member:
        yield load
