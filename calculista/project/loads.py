"""A load case's entry, with each load placed on the frame."""

from collections.abc import Iterator, Mapping, Sequence

from calculista.language import InputError, Message, unknown
from calculista.project.geometry import ROUNDING, require_nodes
from calculista.project.model import Case, Member, NodalLoad, PointLoad, SpreadLoad, Vector
from calculista.project.schema import CaseEntry, LoadEntry

_FORCES, _MOMENTS, _INTENSITIES = ("Fx", "Fy", "Fz"), ("Mx", "My", "Mz"), ("qx", "qy", "qz")
_OUT_OF_PLANE = ("Fy", "Mx", "Mz", "qy")

Load = NodalLoad | PointLoad | SpreadLoad


def case_of(
    name: str,
    entry: CaseEntry,
    nodes: Mapping[str, Vector],
    members: Mapping[str, Member],
    plane: bool,
) -> Case:
    if not entry.loads and not entry.self_weight:
        raise InputError(Message("a case needs loads, or self_weight = true"), f"cases.{name}")
    loads: list[Load] = []
    for index, load in enumerate(entry.loads, 1):
        with InputError.at(f"cases.{name}.loads[{index}]"):
            for key in _OUT_OF_PLANE if plane else ():
                if getattr(load, key) not in (0, (0, 0)):
                    cause = Message("acts out of the frame's plane, which is x-z with z up")
                    raise InputError(cause, key)
            loads += _placed(load, nodes, members)
    return Case(
        name=name,
        action=entry.action.strip().casefold(),
        self_weight=entry.self_weight,
        exclusive=entry.exclusive,
        nodal=tuple(load for load in loads if isinstance(load, NodalLoad)),
        points=tuple(load for load in loads if isinstance(load, PointLoad)),
        spreads=tuple(load for load in loads if isinstance(load, SpreadLoad)),
    )


def _placed(
    load: LoadEntry, nodes: Mapping[str, Vector], members: Mapping[str, Member]
) -> Iterator[Load]:
    force = (load.Fx, load.Fy, load.Fz)
    if bool(load.nodes) == bool(load.members):
        raise InputError(Message("a load needs either nodes or members"))
    if load.nodes:
        _require_keys(load, Message("a load on nodes"), _FORCES + _MOMENTS, ("nodes",))
        with InputError.at("nodes"):
            require_nodes(_once_each(load.nodes), nodes)
        yield NodalLoad(tuple(load.nodes), force, (load.Mx, load.My, load.Mz))
    elif "at" in load.model_fields_set:
        _require_keys(load, Message("a point load"), _FORCES, ("members", "at"))
        for member in _loaded(load.members, members):
            yield PointLoad(member.name, _on(member, load.at, "at"), force)
    else:
        kind = Message("a spread load (a point load needs the key at)")
        _require_keys(load, kind, _INTENSITIES, ("members", "from", "to"))
        q_start, q_end = ((load.qx[end], load.qy[end], load.qz[end]) for end in (0, 1))
        for member in _loaded(load.members, members):
            start, end = _on(member, load.start, "from"), _on(member, load.end, "to")
            if start >= end:
                raise InputError(Message("the load must start before it ends"), "from")
            yield SpreadLoad(member.name, start, end, q_start, q_end)


def _require_keys(
    load: LoadEntry, kind: Message, values: tuple[str, ...], others: tuple[str, ...]
) -> None:
    stated = [LoadEntry.model_fields[name].alias or name for name in load.stated()]
    for key in stated:
        if key not in values + others:
            raise InputError(Message("does not apply to {kind}", kind=kind), key)
    if not set(stated) & set(values):
        raise InputError(Message("the load has no value: give one of {keys}", keys=values))


def _once_each(names: Sequence[str]) -> Sequence[str]:
    seen = set()
    for name in names:
        if name in seen:
            raise InputError(Message('"{name}" is listed twice', name=name))
        seen.add(name)
    return names


def _loaded(names: Sequence[str], members: Mapping[str, Member]) -> list[Member]:
    with InputError.at("members"):
        for name in _once_each(names):
            if name not in members:
                raise unknown(Message("unknown member"), name, members)
            if not members[name].nodes:
                raise InputError(Message("member {name} is not part of the frame", name=name))
    return [members[name] for name in names]


def _on(member: Member, position: float | None, key: str) -> float:
    if position is None:
        return member.length
    if position > member.length * (1 + ROUNDING):
        cause = Message(
            "lies beyond member {name}, which is {length} m long",
            name=member.name,
            length=member.length,
        )
        raise InputError(cause, key)
    return min(position, member.length)
