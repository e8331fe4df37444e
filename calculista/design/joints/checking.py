"""The joints of a project, checked; and whether the analysis behind their forces will do."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from importlib import import_module
from typing import TYPE_CHECKING

from calculista.clauses import connection_rules
from calculista.design.frame.analysis import Analysis, in_second_order
from calculista.design.frame.forces import Forces
from calculista.design.frame.shortcuts import shortcuts
from calculista.design.joints import kinds
from calculista.design.joints.loadings import Loadings, frame_loadings, stated_loadings
from calculista.design.joints.model import Model, Setting
from calculista.design.joints.parts import checks_of
from calculista.design.joints.results import JointResult
from calculista.design.status import Status
from calculista.engine import Edition
from calculista.language import Faults, Message
from calculista.project import Project
from calculista.project.joints.model import Joint

if TYPE_CHECKING:
    from calculista.design.imported import Imported


def check_joints(
    joints: list[Joint], project: Project, steel: Edition, source: "Analysis | Imported | None"
) -> dict[str, JointResult]:
    """`source` has the members' forces, unless each states its own."""
    if not (rules := connection_rules(steel)):
        uncovered = (Message("connections are not covered in this edition"),)
        return {joint.name: JointResult(joint, (), uncovered, False) for joint in joints}

    def checked(joint: Joint, loadings: Loadings) -> JointResult:
        return _checked(Setting(joint, project, steel, rules, loadings))

    @cache
    def exact(analysis: Analysis) -> Forces | None:
        assert analysis.ultimate
        forces, unsolved = in_second_order(analysis, analysis.ultimate)
        return None if unsolved else forces

    def in_frame(joint: Joint, analysis: Analysis) -> JointResult:
        result = checked(joint, frame_loadings(joint, analysis.ultimate))
        result = _with_the_frames_doubts(result, analysis)
        if result.status is Status.PASS and analysis.method != "second_order":
            again = checked(joint, frame_loadings(joint, exact(analysis)))
            if not exact(analysis) or again.status is not Status.PASS:
                doubt = Message("it passes by this method, but not in second order")
                return replace(result, doubts=(doubt,))
        return result

    faults, results = Faults(), {}
    for joint in joints:
        with faults.noted(f"joints.{joint.name}"):
            if joint.places and isinstance(source, Analysis):
                results[joint.name] = in_frame(joint, source)
            elif all(project.members[name].forces for name in joint.members):
                results[joint.name] = checked(joint, stated_loadings(joint, project))
            else:
                from calculista.design.imported import Imported
                from calculista.design.imported.joints import imported_joint

                assert isinstance(source, Imported)
                results[joint.name] = imported_joint(joint, source, checked)
    faults.raise_any()
    return results


def _checked(setting: Setting) -> JointResult:
    joint = setting.joint
    model: Model = import_module(f"{kinds.__name__}.{joint.kind}").model(setting, joint.detail)
    # What the kind does not carry is reported, and must not find its way into some of its checks.
    forces = setting.loadings.forces * [name in model.carries for name in setting.forces]
    carried = replace(setting, loadings=replace(setting.loadings, forces=forces + 0.0))
    checks = tuple(check for part in model.parts for check in checks_of(part, carried))
    doubts = (*_uncarried(setting, model), *model.doubts)
    return JointResult(joint, checks, doubts, not doubts, model, setting)


def _uncarried(setting: Setting, model: Model) -> Iterator[Message]:
    for name, values in setting.forces.items():
        if name not in model.carries and values.any():
            yield Message(
                "this kind of joint does not carry {force}, which reaches {size} {unit}",
                force=name,
                size=float(abs(values).max()) / 1e3,
                unit="kN·m" if name[0] in "MT" else "kN",
            )


def _with_the_frames_doubts(result: JointResult, analysis: Analysis) -> JointResult:
    doubts = [*result.doubts, *shortcuts(analysis)]
    in_service = {each.name for each in analysis.combinations[len(analysis.designed) :]}
    names = (each.combination.name for each in analysis.unsolved)
    if unsolved := tuple(name for name in names if name not in in_service):
        doubts.append(Message("there are no forces for {combinations}", combinations=unsolved))
    elif not analysis.ultimate:
        doubts.append(Message("there is no ultimate combination to take forces from"))
    complete = result.complete and bool(analysis.ultimate) and not unsolved
    checks = result.checks if analysis.ultimate else result.limits
    return replace(result, checks=checks, doubts=tuple(doubts), complete=complete)
