"""Checks the joints of a project, and whether the analysis behind their forces is adequate."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from calculista.checks.joints.forces import JointForces
from calculista.checks.joints.hosts import takes_frame_host, with_frame_host
from calculista.checks.joints.kinds import JOINT_MODELLERS
from calculista.checks.joints.model import JointContext, JointModel, Part
from calculista.checks.joints.parts import check_part, evaluate_part
from calculista.checks.joints.results import JointCheck, JointResult
from calculista.checks.sources.source import ForceSource, apply_rechecks
from calculista.engine import Inputs
from calculista.engine.status import Status
from calculista.language import Faults, InputError, Message
from calculista.project import Project
from calculista.project.joints.model import Joint
from calculista.solvers import Floats

_NOT_SIZED = Message("its sizes are still open: run calculista size to choose them")


def check_joints(
    joints: Sequence[Joint],
    project: Project,
    sources: Sequence[ForceSource],
    refuse_misfits: bool = False,
) -> dict[str, JointResult]:
    """Return the verdict on each joint, under the forces of the first source that serves it.

    A joint that cannot be built is refused. One that `size` detailed for other sections is only
    unverified, since the user wrote nothing wrong, unless `refuse_misfits` is set.
    """
    steel = sources[0].standards.steel
    if not joints or not (rules := steel.part("connections")):
        uncovered = (Message("connections are not covered in this edition"),)
        return {joint.name: JointResult(joint, (), uncovered, False) for joint in joints}

    def check(joint: Joint, forces: JointForces) -> JointResult:
        try:
            return check_joint(JointContext(joint, project, steel.rule_set, rules, forces))
        except InputError as error:
            if not joint.open_sizes or refuse_misfits:
                raise
            fault = error.errors[0]
            reason = Message(
                "it cannot be built as it was last sized ({key}): {cause}; run calculista size",
                key=fault.key,
                cause=fault.cause,
            )
            return JointResult(joint, (), (reason,), False)

    def passes(joint: Joint, forces: JointForces) -> bool:
        return check(joint, forces).status is Status.PASS

    faults, results = Faults(), dict[str, JointResult]()
    for joint in joints:
        with faults.noted(f"joints.{joint.name}"):
            if joint.awaits_sizing:
                results[joint.name] = JointResult(joint, (), (_NOT_SIZED,), False)
                continue
            source = next(source for source in sources if source.serves(joint))
            forces, gaps = source.joint_forces(joint)
            if forces and not forces.solved and takes_frame_host(joint):
                forces = (
                    None  # With no analysis there is no host, so not even its detailing is checked.
                )
            result = check(joint, forces) if forces else JointResult(joint, (), (), False)
            result = replace(
                result,
                checks=result.checks if forces and forces.solved else result.limits,
                unverified_reasons=tuple(dict.fromkeys(result.unverified_reasons + gaps.reasons)),
                complete=result.complete and gaps.complete,
            )
            results |= apply_rechecks({joint.name: result}, source.joint_rechecks(passes))
    faults.raise_any()
    return results


def check_joint(context: JointContext) -> JointResult:
    """Return the verdict on a joint under one set of loadings.

    A mere trace of a force is left out where the joint has no way to carry it, and the result says
    so among its assumptions.
    """
    context = with_frame_host(context)
    result = _check_as_loaded(context)
    has_no_path = result.unverified_reasons or not all(
        math.isfinite(check.ratio) and check.status is not Status.UNVERIFIED
        for check in result.checks
    )
    if not (has_no_path and (traces := _traces(context))):
        return result
    result = _check_as_loaded(_under(context, [n for n in context.forces if n not in traces]))
    neglected = (
        Message(
            "{force} reaches only {size} {unit}, and is neglected",
            **_peak(name, context.forces[name]),
        )
        for name in traces
    )
    model = replace(result.model, assumptions=[*result.model.assumptions, *neglected])
    return replace(result, model=model)


def failing_check(context: JointContext, names: Sequence[str]) -> JointCheck | None:
    """Return the first of the named checks that a joint fails by a finite ratio, or None.

    It runs no other check, so it rules a detail out quickly, and can never accept one.
    """
    context = with_frame_host(context)
    model = JOINT_MODELLERS[context.joint.kind].build(context, context.joint.detail)
    carried = _under(context, model.carries)
    for name in names:
        for part in (part for part in model.parts if name in part.checks):
            for check in check_part(replace(part, checks=[name]), carried):
                if check.status is Status.FAIL and math.isfinite(check.ratio):
                    return check
    return None


def _traces(context: JointContext) -> list[str]:
    """Return the forces that act, and are negligible in every loading. The largest never is."""
    rules, forces = evaluate_part(Part(None, (), Inputs()), context), context.forces
    largest = max(("N", "Vx", "Vy"), key=lambda name: abs(forces[name]).max())
    limits = {n: rules["negligible_moment" if n[0] in "MT" else "negligible_force"] for n in forces}
    acting = (name for name in forces if name != largest and forces[name].any())
    return [name for name in acting if (abs(forces[name]) <= limits[name]).all()]


def _under(context: JointContext, names: Sequence[str]) -> JointContext:
    """Return the context with only the named forces acting."""
    forces = context.loadings.forces * [name in names for name in context.forces]
    return replace(context, loadings=replace(context.loadings, forces=forces + 0.0))


def _peak(name: str, values: Floats) -> dict[str, str | float]:
    """Return a force's name, largest size and unit, for a message."""
    unit = "kN·m" if name[0] in "MT" else "kN"
    size = max(float(abs(values).max()), 1.0)  # Less than 1 N or 1 N·m is told as that.
    return {"force": name, "size": size / 1e3, "unit": unit}


def _check_as_loaded(context: JointContext) -> JointResult:
    joint = context.joint
    model = JOINT_MODELLERS[joint.kind].build(context, joint.detail)
    # What the kind does not carry is reported, and must not find its way into some of its checks.
    carried = _under(context, model.carries)
    checks = tuple(check for part in model.parts for check in check_part(part, carried))
    unverified_reasons = (*_uncarried(context, model), *model.unverified_reasons)
    return JointResult(joint, checks, unverified_reasons, not unverified_reasons, model, context)


def _uncarried(context: JointContext, model: JointModel) -> Iterator[Message]:
    """Yield a reason for each force that acts on the joint and that its kind does not carry."""
    for name, values in context.forces.items():
        if name not in model.carries and values.any():
            yield Message(
                "this kind of joint does not carry {force}, which reaches {size} {unit}",
                **_peak(name, values),
            )
