"""Nodes are placed in space here, and the paths of members and the floors through them checked."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import pairwise

import numpy as np

from calculista.language import InputError, Message, unknown
from calculista.project.model import Vector
from calculista.project.recovery import ErrorRecovery

# Coordinates get rounded: this much of a member's length is taken as no distance at all.
ROUNDING = 1e-3
POSITION_TOLERANCE = 1e-8  # This share of a length tells the two sides of a point apart.
_SHORTEST = 1e-3  # m


def place_nodes(
    nodes: Mapping[str, Sequence[float]], faults: ErrorRecovery
) -> tuple[dict[str, Vector], bool]:
    """Return each node's x, y and z, and whether they were given as a plane frame."""
    counts = [len(at) for at in nodes.values()]
    plane, points = counts.count(2) >= counts.count(3), {}
    for name, at in nodes.items():
        with faults.entry(name):
            if len(at) != (2 if plane else 3):
                cause = Message(
                    "has {count} coordinates: all nodes are [x, z], or all are [x, y, z]; a number "
                    'with a decimal comma needs quotes, as in "3,2 m"',
                    count=len(at),
                )
                raise InputError(cause, f"nodes.{name}")
            points[name] = (at[0], 0.0 if plane else at[1], at[-1])
    return points, plane


def require_nodes(names: Sequence[str], nodes: Mapping[str, Vector]) -> None:
    """Refuse any name that is not a node's, and suggest the nearest one."""
    for name in names:
        if name not in nodes:
            raise unknown(Message("unknown node"), name, nodes)


def length_through(path: Sequence[str], nodes: Mapping[str, Vector]) -> float:
    """Return the length of a member, whose nodes must lie in order on one straight line."""
    if len(path) < 2:
        raise InputError(Message("a member needs two nodes at least"))
    require_nodes(path, nodes)
    for first, second in [*pairwise(path), (path[0], path[-1])]:
        if math.dist(nodes[first], nodes[second]) < _SHORTEST:
            raise InputError(
                Message("nodes {first} and {second} coincide", first=first, second=second)
            )
    start, length = nodes[path[0]], math.dist(nodes[path[0]], nodes[path[-1]])
    way, reached = [(b - a) / length for a, b in zip(start, nodes[path[-1]], strict=True)], 0.0
    for name in path[1:] if path[2:] else ():
        along = sum(w * (b - a) for w, a, b in zip(way, start, nodes[name], strict=True))
        offset = math.dist(nodes[name], [a + w * along for a, w in zip(start, way, strict=True)])
        step, reached = along - reached, along
        if offset > ROUNDING * length:
            cause = Message(
                "node {node} lies {offset} mm off the member's line; divide the member there",
                node=name,
                offset=float(offset) * 1e3,
            )
            raise InputError(cause)
        if step < max(_SHORTEST / 2, 1e-8 * length):
            raise InputError(Message("the nodes must be listed in their order along the member"))
    return length


def position_on(length: float, position: float) -> float:
    """Return a distance along a member. One just past the end, by rounding, is put at the end."""
    if not 0 <= position <= length * (1 + ROUNDING):
        raise InputError(Message("lies off the member, which is {length} m long", length=length))
    return min(position, length)


def once_each(names: Sequence[str]) -> Sequence[str]:
    """Return the names as they are, and refuse them if one is listed twice."""
    for name, count in Counter(names).items():
        if count > 1:
            raise InputError(Message('"{name}" is listed twice', name=name))
    return names


def read_diaphragms(
    diaphragms: Mapping[str, Sequence[str]], nodes: Mapping[str, Vector], plane: bool
) -> dict[str, tuple[str, ...]]:
    """Return each diaphragm's nodes, which must lie at one level and be in no other diaphragm."""
    taken: set[str] = set()
    for name, floor in diaphragms.items():
        with InputError.at(f"diaphragms.{name}"):
            if plane:
                raise InputError(Message("only a space frame has diaphragms"))
            require_nodes(floor, nodes)
            once_each([*taken.intersection(floor), *floor])
            taken.update(floor)
            if len(floor) < 2 or np.ptp([nodes[node][2] for node in floor]) > _SHORTEST:
                raise InputError(Message("a diaphragm needs two nodes or more, all at one level"))
    return {name: tuple(floor) for name, floor in diaphragms.items()}
