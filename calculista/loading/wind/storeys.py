"""The drag on each storey becomes load cases on the frame here."""

from collections.abc import Iterator, Sequence
from itertools import product

import numpy as np

from calculista.language import InputError, Message
from calculista.loading.wind.drag import FloorDrag, StoreyDrag
from calculista.project import Case, NodalLoad, Project
from calculista.project.schema.panels import PLAN_TOLERANCE
from calculista.project.schema.wind import Drag

_CORNERS = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]])
_NO_MOMENT = (0.0, 0.0, 0.0)


def drag_cases(project: Project, table: Drag, drags: Sequence[StoreyDrag]) -> Iterator[Case]:
    """Yield a case for each direction of the wind and, in space, for each side of eccentricity.

    A name gives the wind's angle, then "a" for a torque from x towards y or "b" for the opposite.
    What the ground takes is left out.
    """
    if not project.nodes:
        raise InputError(Message("load cases need a frame to act on"), "apply")
    if project.plane != (table.share is not None):
        cause = Message("is required in a plane frame, and does not apply to a space frame")
        raise InputError(cause, "share")
    for sign, drag in product((1, -1), drags):
        name, floors = f"W{drag.direction.angle + 90 * (1 - sign)}", drag.floors[1:]
        way = sign * np.array(drag.direction.way[:2])
        if table.share is None:
            for letter, turn in (("a", 1), ("b", -1)):
                loads = (each for floor in floors for each in _on_floor(project, floor, way, turn))
                yield Case(name + letter, "wind", False, "", tuple(loads))
        elif drag.direction.across:
            loads = (_on_plane(project, floor, sign, table.share) for floor in floors)
            yield Case(name, "wind", False, "", tuple(loads))


def _on_floor(
    project: Project, floor: FloorDrag, way: np.ndarray, turn: int
) -> Iterator[NodalLoad]:
    """Yield forces at the corners of a rigid floor that add up to its drag and its torque.

    The eccentricity is measured from the middle of the frame's plan.
    """
    rigid = [nodes for nodes in project.diaphragms.values() if _is_at(project, nodes[0], floor)]
    if len(rigid) != 1:
        cause = Message("needs one rigid floor in [diaphragms] at z = {level} m", level=floor.level)
        raise InputError(cause, "levels")
    plan = np.array([project.nodes[node][:2] for node in rigid[0]])
    corners = list(dict.fromkeys((plan @ _CORNERS.T).argmax(axis=0).tolist()))
    whole = np.array(list(project.nodes.values()))[:, :2]
    centre, force = plan[corners].mean(axis=0), floor.force * way
    x, y = (whole.min(axis=0) + whole.max(axis=0)) / 2 - centre
    torque = turn * floor.torque.result.value + x * force[1] - y * force[0]
    arms = plan[corners] - centre
    for corner, (x, y) in zip(corners, arms, strict=True):
        Fx, Fy = (force / len(corners) + np.array([-y, x]) * torque / (arms**2).sum()).tolist()
        yield NodalLoad((rigid[0][corner],), (Fx, Fy, 0.0), _NO_MOMENT)


def _on_plane(project: Project, floor: FloorDrag, sign: int, share: float) -> NodalLoad:
    """Return a plane frame's share of a floor's drag, on its windward node at that level."""
    if not (nodes := [node for node in project.nodes if _is_at(project, node, floor)]):
        raise InputError(Message("no node lies at z = {level} m", level=floor.level), "levels")
    windward = min(nodes, key=lambda node: sign * project.nodes[node][0])
    return NodalLoad((windward,), (sign * share * floor.force, 0.0, 0.0), _NO_MOMENT)


def _is_at(project: Project, node: str, floor: FloorDrag) -> bool:
    return abs(project.nodes[node][2] - floor.level) < PLAN_TOLERANCE
