"""A member's `vibration` table is joined here to its slab."""

from collections.abc import Mapping
from dataclasses import dataclass

from calculista.language import InputError, Message, unknown
from calculista.project.schema.members import MemberEntry
from calculista.project.schema.slabs import Slab
from calculista.project.schema.vibration import VibrationEntry

_MOST_DAMPING = 0.08


@dataclass(frozen=True)
class Vibration:
    """How a floor beam is checked for vibration. `slab` is that of a beam with no connectors."""

    entry: VibrationEntry
    slab: Slab | None


def read_vibration(member: MemberEntry, slabs: Mapping[str, Slab]) -> Vibration:
    """Return a member's request, or refuse a key that the member or its frame already answers."""
    entry = member.vibration
    assert isinstance(entry, VibrationEntry)
    if member.laced or member.type != "beam":
        raise InputError(Message("applies only to a beam of one section"))
    for key in entry.stated():
        if member.nodes and key in ("loads", "psi_1", "girder_deflection"):
            raise InputError(Message("does not go with nodes: the frame supplies it"), key)
        if member.composite and key in ("loads", "slab", "spacing"):
            raise InputError(Message("does not go with composite, which supplies it"), key)
    if not (member.nodes or member.composite or entry.loads):
        raise InputError(Message("is required"), "loads")
    if (entry.slab is None) != (entry.spacing is None):
        raise InputError(Message("is required"), "spacing" if entry.slab else "slab")
    if (entry.damping or 0) > _MOST_DAMPING:
        raise InputError(Message("must not exceed {limit}", limit=_MOST_DAMPING), "damping")
    if entry.slab is not None and entry.slab not in slabs:
        raise unknown(Message("unknown slab"), entry.slab, slabs, "slab")
    return Vibration(entry, slabs.get(entry.slab or ""))
