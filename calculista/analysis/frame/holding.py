"""This module decides what holds a member at a node, against each way in which it can buckle.

A support or another member may show a restraint, and the engineer may state one. A plane frame
cannot show what is out of its plane, so there one is presumed where a roof or a floor arrives.
"""

from collections.abc import Iterator
from functools import cache, cached_property
from typing import Literal, NamedTuple

import numpy as np

from calculista.analysis.frame.lines import ACROSS, Arm, ContinuousLine, is_supported
from calculista.analysis.frame.model import FrameModel
from calculista.project.model import NodalLoad, PointLoad, SpreadLoad
from calculista.solvers import Floats

# A member buckles about an axis, by one flange moving sideways, or by twisting.
Mode = Literal["x", "y", "top", "bottom", "twist"]
How = Literal["support", "member", "stated", "presumed"]

_PLUMB = 0.99  # A bar is vertical if its cosine with the vertical is above this.
_STIFF = 0.05  # A bar stops twist only with this share of the member's own weaker stiffness.


class Hold(NamedTuple):
    """How a member is held at a point, and the indices of any members that hold it."""

    how: How
    by: tuple[int, ...] = ()


class NodeHolds:
    """The restraint that each node of a frame gives to the members that pass through it."""

    def __init__(self, model: FrameModel) -> None:
        self._model, self._frame, self._lines = model, model.frame, model.lines
        self._index = {name: n for n, name in enumerate(model.project.nodes)}
        self._stated = {self._index[name] for name in model.project.held}
        self.joining, self._twist = cache(self._find_joining), cache(self._against_twist)
        held = self._frame.held | (self._frame.springs > 0)
        self._supported = set(np.flatnonzero(held.any(axis=1)).tolist())

    def at(self, m: int, node: int, mode: Mode) -> Hold | None:
        """Return what holds member `m` at one of its nodes, or None if nothing does."""
        if mode in ("x", "y") and self.is_analysed(m, mode):
            shown = self._along(m, node, self._frame.axes[m, 1 if mode == "x" else 0])
            if shown or self._frame.plane or mode == "x":
                return shown
        elif self._frame.plane:
            shown = self._out_of_plane(m, node, mode)
        else:
            shown = self._twist(m, node, mode == "top" and node in self._in_floors)
        stated = node in self._stated and (not shown or shown.how == "presumed")
        return Hold("stated") if stated else shown

    def is_analysed(self, m: int, mode: Mode) -> bool:
        """Return whether the frame's own analysis sees a member buckle in that way."""
        if mode not in ("x", "y"):
            return False
        return not self._frame.plane or abs(self._frame.axes[m, 1 if mode == "x" else 0, 1]) < 0.5

    def _find_joining(self, m: int, node: int) -> list[Arm]:
        """Return the arms that meet a member's line at a node, less any that only hang from it."""
        arms, hanging = self._lines.joining(self._lines.through(m), node), self._model.free.hanging
        return [arm for arm in arms if hanging.get(arm.to) != node]

    def _along(self, m: int, node: int, direction: Floats) -> Hold | None:
        frame, line = self._frame, self._lines.through(m)
        if node in self._supported and is_supported(frame, node, direction):
            return Hold("support")
        if by := [a.member for a in self.joining(m, node) if abs(a.direction @ direction) > ACROSS]:
            return Hold("member", tuple(dict.fromkeys(by)))
        if abs(direction[2]) < 0.5 and node in self._in_floors:
            return Hold("support")
        onward = (a for a in self._lines.arms[node] if abs(a.direction @ direction) > 0.01)
        if (by := [a.member for a in onward if a.member in line.members]) and self._is_bend(
            m, node
        ):
            return Hold("member", tuple(by))
        return None

    def _against_twist(self, m: int, node: int, slab_on_top: bool) -> Hold | None:
        """Return what stops a member of a space frame from twisting, which holds both flanges."""
        frame, (sideways, upwards, along) = self._frame, self._frame.axes[m]
        if node in self._supported:
            turns = frame.held[node, 3:] | (frame.springs[node, 3:] > 0)
            if (turns & (np.abs(along) > ACROSS)).any():
                return Hold("support")
        arms = [arm for arm in self.joining(m, node) if not frame.ties[arm.member]]
        least = _STIFF * min(frame.EIx[m], frame.EIy[m])
        beams = [
            arm
            for arm in arms
            if not frame.truss[arm.member]
            and max(frame.EIx[arm.member], frame.EIy[arm.member]) > least
        ]
        if rigid := [arm.member for arm in beams if not self._is_hinged(arm.member, node)]:
            return Hold("member", tuple(dict.fromkeys(rigid)))

        def reach(some: list[Arm], direction: Floats) -> bool:
            return any(abs(arm.direction @ direction) > ACROSS for arm in some)

        # The model hinges these joints, so only their details can stop the twist.
        framed = reach(beams, sideways) or (reach(arms, sideways) and reach(arms, upwards))
        if framed or (beams and self._lines.upright[m]):
            return Hold("presumed", tuple(dict.fromkeys(arm.member for arm in arms)))
        under_slab = slab_on_top or (node in self._in_floors and self._lines.upright[m])
        return Hold("presumed") if under_slab or self._is_support(node) else None

    def _out_of_plane(self, m: int, node: int, mode: Mode) -> Hold | None:
        if self._is_support(node):
            return Hold("support")
        line, arms = self._lines.through(m), self.joining(m, node)
        if self._is_column(m):
            at_top = node in (line.nodes[0], line.nodes[-1])
            evident = any(at_top or self._is_floor(arm) for arm in arms)
        else:
            evident = any(self._is_column(arm.member) for arm in arms) or self._is_ridge(m, node)
            if not evident and arms and self._carries_roof(m, node):
                # A brace from a column shows a floor's joint, where only the top flange is held.
                propped = any(abs(arm.direction[2]) < _PLUMB for arm in arms)
                evident = self._is_chord(line) or (propped and mode not in ("bottom", "twist"))
        return Hold("presumed") if evident else None

    def _is_support(self, node: int) -> bool:
        if node not in self._supported:
            return False
        holds = self._frame.held[node, :3] | (self._frame.springs[node, :3] > 0)
        return bool(holds.any()) and node not in self._model.free.hanging

    def _is_hinged(self, m: int, node: int) -> bool:
        frame = self._frame
        path, (start, end) = frame.members[m], frame.hinges[m] | frame.releases[m].any(axis=0)
        return bool((start and node == path[0]) or (end and node == path[-1]))

    def _is_column(self, m: int) -> bool:
        """Return whether a member stands on a support, or rises through floors from a girder."""
        if not self._lines.upright[m] or self._frame.ties[m]:
            return False
        line = self._lines.through(m)
        foot, head = sorted((line.nodes[0], line.nodes[-1]), key=lambda n: self._frame.nodes[n, 2])
        storeys = sum(bool(self.joining(m, node)) for node in line.nodes) - 1
        rises = storeys > 1 and not self._frame.truss[m] and not self._is_support(head)
        return self._is_support(foot) or rises

    def _is_floor(self, arm: Arm) -> bool:
        """Return whether an arm at a column is a floor or a roof, not a brace or a chord."""
        if self._lines.upright[arm.member] or self._frame.ties[arm.member]:
            return False
        line, (nodes, members) = self._lines.through(arm.member), self._loaded
        if members.intersection(line.members):
            return True
        if any(web.direction[2] > ACROSS for web in self._webs(line)):
            return False
        return abs(arm.direction[2]) < ACROSS or bool(nodes.intersection(line.nodes[1:-1]))

    def _is_chord(self, line: ContinuousLine) -> bool:
        """Return whether a line is the chord of a truss, whose web bars end on another chord."""
        webs = [arm for arm in self._webs(line) if not self._reaches_column(arm)]
        return any(abs(arm.direction[2]) < _PLUMB for arm in webs)

    def _webs(self, line: ContinuousLine) -> Iterator[Arm]:
        for m, node in zip([*line.members, line.members[-1]], line.nodes, strict=True):
            if not any(self._is_column(arm.member) for arm in self._lines.arms[node]):
                yield from self.joining(m, node)

    def _reaches_column(self, arm: Arm) -> bool:
        return any(self._is_column(other.member) for other in self._lines.arms[arm.to])

    def _carries_roof(self, m: int, node: int) -> bool:
        """Return whether a node is loaded, and has nothing above its line."""
        nodes, members = self._loaded
        arms = self._lines.arms[node]
        up = self._frame.axes[m, 2, [2, 1, 0]] * [-1, 0, 1] * np.sign(self._frame.axes[m, 2, 0])
        clear = all(arm.direction @ up < ACROSS for arm in self.joining(m, node))
        loaded = node in nodes or any(arm.member in members for arm in arms)
        return clear and loaded and not self._lines.upright[m]

    def _is_ridge(self, m: int, node: int) -> bool:
        falling = all(arm.direction[2] < 0 for arm in self._lines.arms[node])
        return falling and self._is_bend(m, node)

    def _is_bend(self, m: int, node: int) -> bool:
        """Return whether a line turns at a node between straight runs, unlike an arch."""
        line = self._lines.through(m)
        turns, here = self._lines.turns(line), line.nodes.index(node)
        if here not in turns:
            return False
        for step in (-1, 1):
            at = here + step
            while 0 < at < len(line.members):
                if self.joining(m, line.nodes[at]) or self._is_support(line.nodes[at]):
                    break
                if at in turns:
                    return False
                at += step
        return True

    @cached_property
    def _in_floors(self) -> set[int]:
        return {node for floor in self._frame.diaphragms for node in floor}

    @cached_property
    def _loaded(self) -> tuple[set[int], set[int]]:
        """The nodes and the members that some case loads, apart from their own weight."""
        project = self._model.project
        loads = [load for case in project.cases.values() for load in case.loads]
        nodes = {
            self._index[n] for load in loads if isinstance(load, NodalLoad) for n in load.nodes
        }
        names = {load.member for load in loads if isinstance(load, PointLoad | SpreadLoad)}
        return nodes, {m for m, each in enumerate(project.frame_members) if each.name in names}
