"""This review finds strips of wind that do not suit the members that carry them.

Its bounds are this program's own, and decide no load.
"""

import math
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

from calculista.checks.review.model import CheckedModel
from calculista.findings import Finding, abridged
from calculista.language import Message
from calculista.project import Project
from calculista.project.schema.wind import WALLS, Wind

_CLOSEST_FRAMES = 1.5  # Frames with walls and a roof stand further apart, in metres.
_NARROWEST_ROOF = 0.7  # This is a share of the walls' strip. Posts relieve a wall, never a roof.
_NARROWEST_WALL = 0.3  # This is a share of the widest strip, as posts may halve a wall's.
_LONGEST_PANEL = 4.0  # Purlins and girts stand closer than this, in metres.
_SLOPE_TOLERANCE = math.radians(2)


def unsuitable_strips(model: CheckedModel) -> Iterator[Finding]:
    """Yield a finding for each way in which the strips disagree with the frame."""
    project, wind = model.project, model.project.wind
    if not (wind and wind.loads) or project.shed:
        return
    if project.plane:
        yield from _narrow_strips(wind)
    if names := tuple(dict.fromkeys(_on_the_far_wall(project, wind))):
        message = Message(
            "These members take the wind of the wall opposite them: {members}. Pressure and "
            'suction reach the wrong side. The wall "left" is at x = 0, and "front" at y = 0.',
            members=abridged(names),
        )
        yield Finding("wind_unlike_frame", names, message)
    if names := tuple(dict.fromkeys(_spared_bending(project, wind))):
        message = Message(
            "These members hand their wind to nodes that are further apart than purlins or girts: "
            "{members}. The wind does not bend them between those nodes. Remove to_nodes.",
            members=abridged(names),
        )
        yield Finding("wind_unlike_frame", names, message)
    slopes = list(_roof_slopes(project, wind)) if not wind.rise else []
    if slopes and not min(slopes) - _SLOPE_TOLERANCE < wind.slope < max(slopes) + _SLOPE_TOLERANCE:
        message = Message(
            "The wind is found for a roof at {stated}°, and its members slope {found}°. The "
            "roof's coefficients are then wrong. Give wind.slope in degrees, as the frame has it.",
            stated=round(math.degrees(wind.slope), 1),
            found=round(math.degrees(max(slopes)), 1),
        )
        yield Finding("wind_unlike_frame", ("wind.slope",), message)


def _narrow_strips(wind: Wind) -> Iterator[Finding]:
    """Yield a finding if some strips of a plane frame are too narrow, or if they all are."""
    widths: defaultdict[tuple[str, str], float] = defaultdict(float)
    for strip in wind.loads:
        for member in strip.members:
            widths[strip.on, member] += sum(strip.width)
    widest, surfaces = max(widths.values()), {surface for surface, _ in widths}
    of_walls = max((width for (on, _), width in widths.items() if on != "roof"), default=0)
    least = dict.fromkeys(surfaces, _NARROWEST_WALL * widest)
    least["roof"] = max(_NARROWEST_WALL * widest, _NARROWEST_ROOF * of_walls)
    if narrow := tuple(member for (on, member), width in widths.items() if width < least[on]):
        message = Message(
            "These members take the wind on a far narrower strip than the {widest} m of "
            "others in the same frame: {members}. Check their width in the loads of [wind].",
            widest=widest,
            members=narrow,
        )
        yield Finding("wind_coverage", narrow, message)
    elif len(surfaces) > 1 and widest < _CLOSEST_FRAMES:
        message = Message(
            "The frame takes the wind on a strip of only {widest} m, and its forces are in "
            "proportion. In the loads of [wind], width is the distance between frames.",
            widest=widest,
        )
        yield Finding("wind_coverage", ("wind.loads",), message)


def _on_the_far_wall(project: Project, wind: Wind) -> Iterator[str]:
    """Yield the members that stand wholly in the quarter of the plan furthest from their wall."""
    for strip in wind.loads:
        if strip.on not in WALLS[: 2 if project.plane else 4]:
            continue
        axis, side = divmod(WALLS.index(strip.on), 2)
        size = (wind.width, wind.length)[axis]
        for name in strip.members:
            places = (project.nodes[node][axis] / size for node in project.members[name].nodes)
            if all(abs(place - side) > 0.75 for place in places):
                yield name


def _spared_bending(project: Project, wind: Wind) -> Iterator[str]:
    for name in (name for strip in wind.loads if strip.to_nodes for name in strip.members):
        member = project.members[name]
        panels = pairwise(project.nodes[node] for node in member.nodes)
        if member.type == "beam" and any(math.dist(*ends) > _LONGEST_PANEL for ends in panels):
            yield name


def _roof_slopes(project: Project, wind: Wind) -> Iterator[float]:
    """Yield the slope of each roof member that rises across the span. A level one shows none."""
    for name in (name for strip in wind.loads if strip.on == "roof" for name in strip.members):
        first, last = (project.nodes[project.members[name].nodes[k]] for k in (0, -1))
        run, rise = abs(last[0] - first[0]), abs(last[2] - first[2])
        if run and rise > 1e-3 * run:
            yield math.atan2(rise, run)
