"""The drag on members that stand in the open: in an open wall, or under a canopy."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import dist
from types import MappingProxyType

import numpy as np

from calculista.language import InputError, Message
from calculista.loading.wind.carriers import EDGE_TOLERANCE
from calculista.loading.wind.context import WindContext
from calculista.loading.wind.outline import Outline
from calculista.loading.wind.pressures import PressurePattern
from calculista.project import Load, Member, NodalLoad, Project, SpreadLoad
from calculista.project.schema.wind import WALLS
from calculista.sections import SECTION_FAMILIES
from calculista.solvers import Floats
from calculista.solvers.frame import section_axes

_ALONG_THE_WIND = 1e-6  # A member at an angle of this sine to the wind takes none.


def find_bare_members(project: Project, outline: Outline) -> list[Member]:
    """Return the members under the roof that no cladding shelters, less the ties.

    With one open wall they are those in it. With more the wind blows through, and they are all
    those that are not in a clad wall.
    """
    opened = WALLS if outline.open else outline.wind.open

    def lies_in(member: Member, wall: str) -> bool:
        return all(
            low - EDGE_TOLERANCE <= at <= high + EDGE_TOLERANCE
            for node in member.nodes
            for at, (low, high) in zip(project.nodes[node][:2], outline.wall(wall), strict=True)
        )

    def is_bare(member: Member) -> bool:
        points = (project.nodes[node] for node in member.nodes)
        if all(z > outline.height_at(x) - EDGE_TOLERANCE for x, _, z in points):
            return False
        if any(lies_in(member, wall) for wall in opened):
            return True
        return len(opened) > 1 and not any(lies_in(member, wall) for wall in WALLS)

    members = project.frame_members if opened else ()
    return [member for member in members if member.type != "tie" and is_bare(member)]


@dataclass(frozen=True, eq=False)
class BareDrag:
    """The drag on one bare member, which acts square to its axis.

    Attributes:
        Ca, q: The drag coefficient, and the dynamic pressure.
        width: The section's width across the wind, times the sine of the member's angle to it.
        load: The force per metre, along x, y and z.
    """

    member: Member
    Ca: float
    q: float
    width: float
    load: Floats


def bare_drags(
    project: Project, context: WindContext, pattern: PressurePattern, members: Sequence[Member]
) -> Iterator[BareDrag]:
    """Yield the drag on each member, with no shelter."""
    if not members or (project.plane and not pattern.direction.across):
        return
    Ca, q = context.value("Ca_bar"), pattern.speeds.q
    starts, ends = (np.array([project.nodes[m.nodes[k]] for m in members]) for k in (0, -1))
    every_axes = section_axes(ends - starts, np.array([member.roll for member in members]))
    for member, axes in zip(members, every_axes, strict=True):
        across = axes[:2] @ pattern.direction.way  # This is the wind along the section's x and y.
        if (sine := np.hypot(*across)) >= _ALONG_THE_WIND:
            width = float(np.abs(across[::-1]) @ _overall_sizes(member))
            yield BareDrag(member, Ca, q, width, Ca * q * width * across @ axes[:2] / sine)


def drag_loads(project: Project, drags: Sequence[BareDrag]) -> Iterator[Load]:
    """Yield the drags as loads. A truss bar hands its own to its nodes."""
    for member, q in ((drag.member, drag.load) for drag in drags):
        if member.type == "beam":
            pairs = zip(("qx", "qy", "qz"), q.tolist(), strict=True)
            intensities = MappingProxyType({key: (value, value) for key, value in pairs})
            yield SpreadLoad(member.name, 0.0, member.length, intensities, False)
            continue
        for pair in pairwise(member.nodes):
            x, y, z = (q * dist(*(project.nodes[node] for node in pair)) / 2).tolist()
            yield NodalLoad(pair, (x, y, z), (0.0, 0.0, 0.0))


def _overall_sizes(member: Member) -> Floats:
    """Return the section's overall size along x and y. A laced member shows both its chords."""
    section = member.own_section
    if section.shape not in SECTION_FAMILIES:
        raise InputError(Message("needs a shape for the wind to act on"), member.key("section"))
    points = np.concatenate(SECTION_FAMILIES[section.shape].outline(section.properties).solids)
    pieces = 2 if member.lacing else 1
    return np.array([pieces * np.ptp(points.real), pieces * np.ptp(points.imag)])
