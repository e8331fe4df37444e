"""Compares the host that a beam's joint states with the flange or web that the model has there."""

from collections.abc import Iterator
from dataclasses import replace

from calculista.checks.joints.beam_ends import SUPPORT
from calculista.checks.joints.checking import check_joint
from calculista.checks.joints.forces import frame_joint_forces
from calculista.checks.joints.hosts import VY, FrameHost, frame_hosts, takes_frame_host
from calculista.checks.joints.model import JointContext
from calculista.checks.review.model import CheckedModel
from calculista.findings import Finding
from calculista.language import Message
from calculista.project.joints.beam_ends import BeamEnd
from calculista.project.joints.tables import SteelPart

_ROUNDED = 1.05  # by which a stated thickness or strength may exceed the model's


def misstated_hosts(model: CheckedModel) -> Iterator[Finding]:
    """Yield a finding for each joint whose host is weaker in the model than it is stated to be."""
    for name, result in model.joints.items():
        context, detail = result.context, result.joint.detail
        if not (context and context.ultimate and isinstance(detail, BeamEnd)):
            continue
        found = [] if takes_frame_host(model.project.joints[name]) else frame_hosts(context)
        weaker = [host for host in found if _is_weaker(host, detail.support_part)]
        if not (doubtful := weaker + [host for host in found if host.shared]):
            continue
        worst = max(doubtful, key=lambda host: host.load)
        if (ratio := _utilization(context, detail, worst)) > 1:
            yield Finding(
                "host_overloaded", (name,), _overloaded(name, detail.support_part, worst, ratio)
            )
        elif weaker:
            thinnest = min(weaker, key=lambda host: host.thickness)
            message = Message(
                "{difference} The model's also resists. Correct host, unless a plate reinforces "
                "the member there.",
                difference=_difference(name, detail.support_part, thinnest),
            )
            yield Finding("host_differs", (name,), message)


def _is_weaker(host: FrameHost, stated: SteelPart) -> bool:
    steel = host.member.steel
    ratios = (
        stated.thickness / host.thickness,
        stated.steel.fy / steel.fy,
        stated.steel.fu / steel.fu,
    )
    return max(ratios) > _ROUNDED


def _difference(name: str, stated: SteelPart, host: FrameHost) -> Message:
    return Message(
        "Joint {joint} states a host of {stated} mm in {steel}, where member {member} has "
        "{thickness} mm in {its_steel}.",
        joint=name,
        stated=stated.thickness * 1e3,
        steel=stated.steel.name,
        member=host.member.name,
        thickness=host.thickness * 1e3,
        its_steel=host.member.steel.name,
    )


def _overloaded(name: str, stated: SteelPart, host: FrameHost, ratio: float) -> Message:
    if _is_weaker(host, stated):
        cause = _difference(name, stated, host)
    else:
        cause = Message(
            "Joint {joint} shares the web of {member} with a beam on its other face.",
            joint=name,
            member=host.member.name,
        )
    return Message(
        "{cause} Under all the beams that bear on it, the model's host reaches a utilization of "
        "{ratio}. Enlarge the joint, or reinforce or change the supporting member.",
        cause=cause,
        ratio=round(ratio, 2),
    )


def _utilization(context: JointContext, detail: BeamEnd, host: FrameHost) -> float:
    """Return the utilization of the model's host, checked in place of the stated one."""
    part = detail.support_part.model_copy(
        update={"thickness": host.thickness, "steel": host.member.steel}
    )
    joint = replace(context.joint, detail=detail.model_copy(update={"host": part}))
    loadings = frame_joint_forces(replace(joint, places=(host.place,)), context.ultimate)
    loadings.forces[:, VY] = host.shear
    checks = check_joint(replace(context, joint=joint, loadings=loadings)).resistances
    return max((check.ratio for check in checks if check.part == SUPPORT), default=0.0)
