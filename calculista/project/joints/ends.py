"""What its joints tell a member: the holes in it, and the length and manner of its connection."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from types import MappingProxyType

from calculista.project.joints.model import Joint
from calculista.project.model import Member


def with_their_ends(members: Mapping[str, Member], joints: Iterable[Joint]) -> dict[str, Member]:
    found = dict(members)
    ends = [(joint, end) for joint in joints if (end := joint.detail.member_end())]
    for name in {name for joint, _ in ends for name in joint.members}:
        own = [(joint, end) for joint, end in ends if name in joint.members]
        # Where its ends differ, it has the shorter connection and the larger holes.
        joint, end = min(own, key=lambda each: float(each[1].parameters["lc"]))
        pierced = [end.holes for _, end in own if end.holes]
        holes = max(pierced, key=lambda each: (each.count, each.diameter), default=None)
        member, told = members[name], dict(end.parameters)
        if member.parameters.keys() & {"Ct", "lc"}:  # What the file says of the member stands.
            told = {}
        told = {key: value for key, value in told.items() if key not in member.parameters}
        found[name] = replace(
            member,
            parameters=MappingProxyType({**told, **member.parameters}),
            holes=member.holes or (None if "An" in member.parameters else holes),
            inherited=MappingProxyType(
                {**member.inherited, **dict.fromkeys(told, f"joints.{joint.name}")}
            ),
        )
    return found
