"""The flange or web that a beam frames into is found here, from the model of the frame."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from calculista.analysis.frame.forces import FrameForces
from calculista.checks.joints.forces import forces_at
from calculista.checks.joints.model import JointContext
from calculista.clauses.shapes import I_SHAPES
from calculista.language import InputError, Message
from calculista.project import Member
from calculista.project.joints.beam_ends import BeamEnd, Cope, Host
from calculista.project.joints.model import Joint, Place
from calculista.solvers import FORCES, Floats

VY = FORCES.index("Vy")
_IN_LINE = 0.9  # the cosine of the angle within which two members continue each other
_UPRIGHT = 0.7  # the least sine of a column's slope
_CLEARANCE = 0.01  # A cope clears the girder's flange by this many metres.
_STEP = 0.005  # Its sizes are rounded up to this.


class _Meeting(NamedTuple):
    """What meets one end of a beam, whatever the sections."""

    carriers: Sequence[tuple[str, bool, bool]]  # each name; is it side on; is it a column
    shear: Floats  # the beam's own, in each combination
    opposite: Sequence[Floats]  # that of each hinged beam that continues it, with the same sign


@dataclass(frozen=True, eq=False)
class FrameHost:
    """The flange or web that one end of a beam frames into, with the shear that bears on it."""

    place: Place
    member: Member
    thickness: float
    is_girder_web: bool
    own_shear: Floats
    shear: Floats  # It includes that of a beam on the other face of a web.
    shared: bool

    @property
    def load(self) -> float:
        """A measure of how heavily it is loaded, to compare the hosts of one joint."""
        return float(abs(self.shear).max()) / self.thickness / self.member.steel.fu


# Sizing checks one joint many times under the same forces.
_MEETINGS: WeakKeyDictionary[FrameForces, dict[tuple[Place, ...], dict[Place, _Meeting]]]
_MEETINGS = WeakKeyDictionary()


def frame_hosts(context: JointContext) -> list[FrameHost]:
    """Return what each end of a joint's beams frames into: a column, or else a girder."""
    if not (forces := context.ultimate):
        return []
    known, places = _MEETINGS.setdefault(forces, {}), context.joint.places
    if places not in known:
        known[places] = _meetings(forces, places)
    found = []
    for place, meeting in known[places].items():
        faces = []
        for name, side_on, is_column in meeting.carriers:
            member = context.project.members[name]
            sizes = member.section.properties
            thickness = sizes.get("tw" if side_on else "tf") or sizes.get("t")
            is_web = side_on and member.section.shape in (*I_SHAPES, "channel")
            if thickness and not member.lacing:
                opposite = meeting.opposite if is_web else ()
                shear, shared = sum(opposite, meeting.shear), bool(opposite)
                girder = is_web and not is_column
                faces.append(
                    FrameHost(place, member, thickness, girder, meeting.shear, shear, shared)
                )
        found += sorted(faces, key=lambda face: -face.thickness)[:1]
    return found


def takes_frame_host(joint: Joint) -> bool:
    """Return whether a joint leaves its host to be found in the frame."""
    return isinstance(joint.detail, BeamEnd) and not joint.detail.host


def with_frame_host(context: JointContext) -> JointContext:
    """Return the context of a beam's joint that states no host, with the model's in its place.

    That is the thinnest of its hosts. Where beams frame into a girder's web, they are also coped
    for their tops to be flush with it, unless the joint states its cope.
    """
    detail = context.joint.detail
    if not isinstance(detail, BeamEnd) or detail.host:
        return context
    hosts = frame_hosts(context)
    if not hosts or len(hosts) < len(context.joint.places):
        cause = Message("is required, unless the analysed frame shows it at every end of the joint")
        raise InputError(cause, "host")
    thickness = min(host.thickness for host in hosts)
    steel = min((host.member.steel for host in hosts), key=lambda steel: (steel.fu, steel.fy))
    own = max(float(abs(host.own_shear).max()) for host in hosts) / thickness
    worst = max(float(abs(host.shear).max()) / host.thickness for host in hosts)
    share = min(1.0, round(own / worst, 3)) if own else 1.0
    host = Host.model_construct(thickness=thickness, steel=steel)
    cope = detail.cope or _cope(context, [h.member for h in hosts if h.is_girder_web])
    detail = detail.model_copy(update={"host": host.shared(share), "cope": cope})
    return replace(context, joint=replace(context.joint, detail=detail))


def _cope(context: JointContext, girders: Sequence[Member]) -> Cope | None:
    """Return the cope that clears the flanges and the fillets of every girder."""
    beam = context.connected[0].properties
    if not girders or "tf" not in beam:
        return None
    top = bottom = length = 0.0
    for sizes in (girder.section.properties for girder in girders):
        flange = (sizes["d"] - sizes["h"]) / 2
        top, bottom = max(top, flange), max(bottom, beam["d"] - sizes["d"] + flange)
        width = sizes.get("bf") or max(sizes["bf_top"], sizes["bf_bottom"])
        length = max(length, (width - sizes["tw"]) / 2 + _CLEARANCE)
    top, bottom = (cut and max(cut, beam["tf"]) for cut in (top, bottom))
    length, top, bottom = (
        _STEP * math.ceil(round(size / _STEP, 6)) for size in (length, top, bottom)
    )
    return Cope.model_construct(length=length, top=top, bottom=bottom)


def _meetings(forces: FrameForces, places: Sequence[Place]) -> dict[Place, _Meeting]:
    project, axes = forces.model.project, {}
    at_node: defaultdict[str, list[Member]] = defaultdict(list)
    for member, own in zip(project.frame_members, forces.model.frame.axes, strict=True):
        axes[member.name] = own
        for node in member.nodes if member.type == "beam" else ():
            at_node[node].append(member)

    def shear_at(member: Member, node: str) -> Floats:
        end = Place(member.name, 0.0 if member.nodes[0] == node else member.length)
        return next(forces_at(end, forces))[:, VY]

    found = {}
    for place in places:
        beam = project.members[place.member]
        if place.support is not None or place.at not in (0, beam.length):
            continue
        node = beam.nodes[0 if place.at == 0 else -1]
        cosines = {m.name: np.abs(axes[m.name] @ axes[beam.name][2]) for m in at_node[node]}
        across = [m for m in at_node[node] if cosines[m.name][2] <= _IN_LINE]
        columns = [m for m in across if abs(axes[m.name][2, 2]) > _UPRIGHT]
        # A beam that is hinged at the node is carried there, and carries no other.
        carrying = columns or [m for m in across if not _is_hinged(m, node)]
        in_line = (m for m in at_node[node] if m is not beam and cosines[m.name][2] > _IN_LINE)
        shear = shear_at(beam, node)
        others = [np.copysign(shear_at(m, node), shear) for m in in_line if _is_hinged(m, node)]
        found[place] = _Meeting(
            [
                (m.name, bool(cosines[m.name][0] > cosines[m.name][1]), bool(columns))
                for m in carrying
            ],
            shear,
            others,
        )
    return found


def _is_hinged(member: Member, node: str) -> bool:
    return any(member.nodes[0 if end == "start" else -1] == node for end in member.hinges)
