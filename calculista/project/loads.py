"""A load case's table becomes a `Case`, with each load placed on the frame."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from types import MappingProxyType

import numpy as np

from calculista.language import InputError, Message, unknown
from calculista.project.geometry import once_each, position_on, require_nodes
from calculista.project.model import (
    AreaLoad,
    Case,
    Load,
    Member,
    NodalLoad,
    Panel,
    PointLoad,
    RoofStrip,
    Settlement,
    SpreadLoad,
    ThermalLoad,
    Vector,
)
from calculista.project.panels import pick_members, require_on_panel
from calculista.project.recovery import ErrorRecovery
from calculista.project.schema.loads import CaseEntry, LoadEntry
from calculista.project.schema.supports import DIRECTIONS, Support

_FORCES = ("Fx", "Fy", "Fz", "Mx", "My", "Mz")
_INTENSITIES = ("qx", "qy", "qz", "qn")
_ON_MEMBERS = ("members", "groups")
_PRESSURES = ("pressure", "use", "partitions", "finish", "slab")
_OUT_OF_PLANE = ("Fy", "Mx", "Mz", "qy", "uy", "rx", "rz")


@dataclass(frozen=True)
class LoadTargets:
    """The nodes, supports and members that loads can act on."""

    nodes: Mapping[str, Vector]
    supports: Mapping[str, Support]
    members: Mapping[str, Member]
    plane: bool
    panels: Mapping[str, Panel]

    def case(self, name: str, entry: CaseEntry, faults: ErrorRecovery) -> Case:
        """Return a load case with its loads placed. A faulty load is noted and left out."""
        if self.nodes and not entry.loads and not entry.self_weight:
            cause = Message("a case needs loads, or self_weight = true")
            faults.note(InputError(cause, f"cases.{name}"))
        loads: list[Load] = []
        strips: list[RoofStrip] = []
        area_loads: list[AreaLoad] = []
        for index, load in enumerate(entry.loads, 1):
            if faults.full:
                faults.raise_any()
            place = f"cases.{name}.loads[{index}]"
            with faults.entry("", "supports", "nodes"), InputError.at(place):
                for key in _OUT_OF_PLANE if self.plane else ():
                    if getattr(load, key) not in (0, (0, 0)):
                        cause = Message("acts out of the frame's plane, which is x-z with z up")
                        raise InputError(cause, key)
                if load.panels:
                    area_loads.append(self._on_panels(load, place))
                elif bool(load.nodes) == bool(load.members or load.groups):
                    raise InputError(Message("a load needs either nodes or members"))
                elif load.wall:
                    _require_keys(load, Message("a wall"), ("wall",), _ON_MEMBERS)
                    area_loads.append(AreaLoad(load, self._under_wall(load), place))
                elif load.roof_live:
                    strips += self._strips(load, load.roof_live, place)
                else:
                    loads += [self._on_nodes(load)] if load.nodes else self._on_members(load)
        own = {k: v for k, v in entry.stated().items() if k.startswith(("gamma", "psi"))}
        return Case(
            name=name,
            action=entry.action.strip().casefold(),
            self_weight=entry.self_weight,
            exclusive=entry.exclusive,
            loads=tuple(loads),
            strips=tuple(strips),
            excludes=tuple(entry.excludes),
            requires=tuple(entry.requires),
            kind=entry.kind,
            brief=entry.brief,
            factors=MappingProxyType(own),
            area_loads=tuple(area_loads),
            alternate=entry.alternate,
        )

    def _strips(self, load: LoadEntry, width: float, place: str) -> Iterator[RoofStrip]:
        _require_keys(load, Message("a roof live load"), ("roof_live",), (*_ON_MEMBERS, "slope"))
        for member in self._loaded(load):
            x, y, z = np.subtract(self.nodes[member.nodes[-1]], self.nodes[member.nodes[0]])
            # A rafter slopes with the roof; a purlin lies level, and is rolled to it.
            angle = (
                load.slope
                if load.slope is not None
                else math.atan2(z, math.hypot(x, y)) or member.roll
            )
            yield RoofStrip(member.name, width, abs(math.tan(angle)), place)

    def _on_nodes(self, load: LoadEntry) -> Load:
        with InputError.at("nodes"):
            require_nodes(once_each(load.nodes), self.nodes)
        moves = {key: value for key, value in load.stated().items() if key in DIRECTIONS}
        if not moves:
            _require_keys(load, Message("a load on nodes"), _FORCES, ("nodes", "offset"))
            return NodalLoad(tuple(load.nodes), *self._force_and_moment(load))
        _require_keys(load, Message("a settlement"), DIRECTIONS, ("nodes",))
        for node in load.nodes:
            for key in moves:
                if node not in self.supports or key not in self.supports[node].held:
                    cause = Message("no rigid support holds node {node} that way", node=node)
                    raise InputError(cause, key)
                if self.supports[node].angle and key in ("ux", "uz"):
                    raise InputError(Message("an inclined support cannot settle"), key)
        return Settlement(tuple(load.nodes), MappingProxyType(moves))

    def _on_members(self, load: LoadEntry) -> Iterator[Load]:
        members = self._loaded(load)
        if "dT" in load.model_fields_set:
            _require_keys(load, Message("a change of temperature"), ("dT",), _ON_MEMBERS)
            yield ThermalLoad(tuple(member.name for member in members), load.dT)
        elif "at" in load.model_fields_set:
            _require_keys(load, Message("a point load"), _FORCES, (*_ON_MEMBERS, "at", "offset"))
            for member in members:
                at = _on(member, load.at, "at")
                force, moment = self._force_and_moment(load)
                if any(released == "T" for _, released in member.releases):
                    chord = np.subtract(self.nodes[member.nodes[-1]], self.nodes[member.nodes[0]])
                    if abs(chord @ moment) > 1e-9 * member.length * np.linalg.norm(moment):
                        cause = Message(
                            "a member released in torsion takes a torque only on a node"
                        )
                        raise InputError(cause)
                yield PointLoad(member.name, at, force, moment)
        else:
            kind = Message("a spread load (a point load needs the key at)")
            _require_keys(load, kind, _INTENSITIES, (*_ON_MEMBERS, "from", "to", "projected"))
            if load.projected and "qn" in load.model_fields_set:
                raise InputError(Message("a normal load cannot be projected"), "projected")
            q = MappingProxyType({k: v for k, v in load.stated().items() if k in _INTENSITIES})
            for member in members:
                start, end = _on(member, load.start, "from"), _on(member, load.end, "to")
                if start >= end:
                    raise InputError(Message("the load must start before it ends"), "from")
                yield SpreadLoad(member.name, start, end, q, load.projected)

    def _force_and_moment(self, load: LoadEntry) -> tuple[Vector, Vector]:
        force, offset = (load.Fx, load.Fy, load.Fz), load.offset
        if "offset" in load.model_fields_set and len(offset) != (2 if self.plane else 3):
            raise InputError(Message("must have as many coordinates as a node"), "offset")
        arm = [offset[0], 0, offset[1]] if len(offset) == 2 else offset or [0, 0, 0]
        x, y, z = np.cross(arm, force).tolist()
        return force, (load.Mx + x, load.My + y, load.Mz + z)

    def _on_panels(self, load: LoadEntry, place: str) -> AreaLoad:
        if load.wall:
            _require_keys(load, Message("a wall"), ("wall",), ("panels", "x", "y"))
            if not (load.x and load.y):
                raise InputError(Message("a wall on a panel needs x and y, its footprint"))
        else:
            others = ("panels", "x", "y", "projected")
            _require_keys(load, Message("a load on panels"), _PRESSURES, others)
        with InputError.at("panels"):
            for name in once_each(load.panels):
                if name not in self.panels:
                    raise unknown(Message("unknown panel"), name, self.panels)
        for panel in (self.panels[name].entry for name in load.panels):
            require_on_panel((load.x or panel.x, load.y or panel.y), panel, "")
        return AreaLoad(load, (), place)

    def _under_wall(self, load: LoadEntry) -> tuple[str, ...]:
        return tuple(member.name for member in self._loaded(load))

    def _loaded(self, load: LoadEntry) -> list[Member]:
        return pick_members(self.members, load.members, load.groups)


def _require_keys(
    load: LoadEntry, kind: Message, values: tuple[str, ...], others: tuple[str, ...]
) -> None:
    stated = [LoadEntry.model_fields[name].alias or name for name in load.stated()]
    for key in stated:
        if key not in values + others:
            raise InputError(Message("does not apply to {kind}", kind=kind), key)
    if not set(stated) & set(values):
        raise InputError(Message("the load has no value: give one of {keys}", keys=values))


def _on(member: Member, position: float | None, key: str) -> float:
    with InputError.at(key):
        return member.length if position is None else position_on(member.length, position)
