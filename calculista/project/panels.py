"""A panel of floor or roof finds the beams that carry it here."""

from collections.abc import Collection, Mapping, Sequence

import numpy as np

from calculista.language import InputError, Message, unknown
from calculista.project.geometry import once_each
from calculista.project.model import Member, Panel, PanelBeam, Project, Vector
from calculista.project.schema.panels import PLAN_TOLERANCE, PanelEntry


def pick_members(
    members: Mapping[str, Member], names: Sequence[str], groups: Collection[str] = ()
) -> list[Member]:
    """Return the named members and then those of the groups, each once."""
    with InputError.at("members"):
        for name in once_each(names):
            if name not in members:
                raise unknown(Message("unknown member"), name, members)
            if not members[name].nodes:
                raise InputError(Message("member {name} is not part of the frame", name=name))
    in_frame = [member for member in members.values() if member.nodes] if groups else []
    known = dict.fromkeys(member.group for member in in_frame if member.group)
    for group in (group for group in groups if group not in known):
        raise unknown(Message("unknown group"), group, known, "groups")
    grouped = (member.name for member in in_frame if member.group in groups)
    return [members[name] for name in dict.fromkeys([*names, *grouped])]


def read_panel(
    name: str, entry: PanelEntry, members: Mapping[str, Member], nodes: Mapping[str, Vector]
) -> Panel:
    """Return a panel with its beams: those under it that run square to its span."""
    named = bool(entry.members or entry.groups)
    if entry.z is None and not named:
        raise InputError(Message("give its level z, or the members or groups that carry it"))
    if named:
        offered = pick_members(members, entry.members, entry.groups)
    else:
        offered = [member for member in members.values() if member.nodes and member.type == "beam"]
    across, along = (0, 1) if entry.span == "x" else (1, 0)
    beams, levels = [], []
    for member in offered:
        ends = np.array([nodes[member.nodes[0]], nodes[member.nodes[-1]]])
        runs, under = np.ptp(ends, axis=0) > PLAN_TOLERANCE, _lies_under(ends, entry)
        if under and runs[along] and not runs[across]:
            beams.append(PanelBeam(member.name, float(ends[0, across]), *ends[:, along].tolist()))
            levels += ends[:, 2].tolist()
        elif member.name in entry.members or (under and runs[:2].all()):
            cause = Message(
                "member {name} does not run under the panel, square to its span: name only the "
                "beams that do, and load any other by hand",
                name=member.name,
            )
            raise InputError(cause, "members")
    if not beams:
        raise InputError(Message("no beam runs under the panel, square to its span"), "span")
    if entry.slope is None and np.ptp(levels) > PLAN_TOLERANCE:
        cause = Message("its beams are not at one level: give its slope, or its level z")
        raise InputError(cause)
    for index, opening in enumerate(entry.openings, 1):
        require_on_panel(opening.extents, entry, f"openings[{index}]")
    return Panel(name, entry, tuple(sorted(beams, key=lambda beam: beam.position)))


def require_on_panel(extents: Sequence[tuple[float, float]], panel: PanelEntry, key: str) -> None:
    """Refuse a rectangle that reaches outside a panel."""
    for (low, high), (least, most) in zip(extents, panel.extents, strict=True):
        if low < least - PLAN_TOLERANCE or high > most + PLAN_TOLERANCE:
            raise InputError(Message("reaches outside the panel"), key)


def is_under_slab(project: Project, member: Member) -> bool:
    """Return whether a level panel covers a beam, with no opening within an eighth of its span."""
    ends = np.array([project.nodes[member.nodes[0]], project.nodes[member.nodes[-1]]])
    low, high, reach = ends[:, :2].min(0), ends[:, :2].max(0), member.length / 8

    def covers(panel: PanelEntry) -> bool:
        least, most = np.transpose(panel.extents)
        holes = (np.transpose(opening.extents) for opening in panel.openings)
        clear = all(
            (first > high + reach).any() or (last < low - reach).any() for first, last in holes
        )
        inside = (low > least - PLAN_TOLERANCE).all() and (high < most + PLAN_TOLERANCE).all()
        return bool(panel.z is not None and _lies_under(ends, panel) and inside and clear)

    return any(covers(panel.entry) for panel in project.panels.values())


def _lies_under(ends: np.ndarray, panel: PanelEntry) -> bool:
    """Return whether a member is at the panel's level, and has some length inside its plan."""
    if panel.z is not None and np.abs(ends[:, 2] - panel.z).max() > PLAN_TOLERANCE:
        return False
    low, high = np.transpose(panel.extents)
    inside = np.minimum(ends[:, :2].max(0), high) - np.maximum(ends[:, :2].min(0), low)
    runs = np.ptp(ends[:, :2], axis=0) > PLAN_TOLERANCE
    return bool((inside > np.where(runs, PLAN_TOLERANCE, -PLAN_TOLERANCE)).all())
