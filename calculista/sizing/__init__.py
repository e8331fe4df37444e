"""Sizing: the search for the lightest sections with which a project passes.

Members that share a written section form a group. After each full check, the forces are held fixed
and every candidate is screened against them, which suggests the next sections to check in full.
A large frame takes quick checks instead (`focus`), but only a full check can accept a choice.
The joints whose sizes are open come last, in `joints`.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import count
from types import MappingProxyType

from calculista.checks.buildable import Obstacles, without_room
from calculista.checks.joints.checking import check_joints
from calculista.checks.joints.results import JointResult
from calculista.checks.verification import Verification, verify
from calculista.engine.status import Status, worst
from calculista.language import InputError, Message
from calculista.project import Project
from calculista.project.joints.model import Joint
from calculista.project.standards import SteelStandards
from calculista.sizing.composite import (
    composite_beams,
    with_least_studs_and_camber,
    with_most_studs_and_camber,
)
from calculista.sizing.depths import with_room_for_webs, with_shared_depth, with_weldable_bars
from calculista.sizing.focused_search import start_search
from calculista.sizing.groups import SizingGroup, sizing_groups
from calculista.sizing.joints.search import JointChoice
from calculista.sizing.joints.stage import (
    broken_joints,
    can_pass,
    choose_all,
    too_small_for,
    with_sizes,
)
from calculista.sizing.rejections import find_rejection
from calculista.sizing.results import Basis, Rejection, SizedGroup, Sizing
from calculista.sizing.search import Search

__all__ = ["Basis", "Rejection", "SizedGroup", "Sizing", "size"]

# A larger column draws more moment to its knee, so it may have to be enlarged several times.
_ENLARGEMENTS = 8


def size(project: Project, standards: SteelStandards) -> Sizing:
    """Return the lightest passing sections that the search finds, with their full check."""
    first = _first_check(project, standards)
    stated = [joint for joint in project.joints.values() if not joint.open_sizes]
    groups = [
        group
        if group.kept
        else replace(
            group,
            misfits=without_room(first, stated, group.members, group.sections),
        )
        for group in sizing_groups(first.members, project.size)
    ]
    for limit in (with_shared_depth, with_room_for_webs, with_weldable_bars):
        groups = limit(groups, project)
    beams = composite_beams(groups, first)
    as_given, first = first, with_most_studs_and_camber(beams, first)
    checks = 1 + (first is not as_given)
    while True:
        search = start_search(groups, first)
        settled, choices = _settle_with_joints(search, project.joints, first)
        checks += search.checks
        # A section that ends up unverified is no choice, so its group gets its own back.
        unverified = [
            group.name
            for g, group in enumerate(search.groups)
            if _changed_but_unverified(search, g)
        ]
        if not unverified:
            break
        kept = Message("no other section could be verified")
        groups = [
            replace(group, kept=kept) if group.name in unverified else group for group in groups
        ]
    final = with_least_studs_and_camber(beams, search.checked)
    checks += final is not search.checked
    sized = {group.name: _group_result(search, group, final) for group in groups}
    if choices:
        project = with_sizes(replace(final.project, joints=project.joints), choices)
        if _shapes_members(project):
            final = verify(replace(project, joints={}), standards)
            checks += 1
        final = replace(final, project=replace(final.project, text=project.text, shed=project.shed))
    final = _with_joints(final, project)
    return Sizing(final, MappingProxyType(sized), checks, settled, MappingProxyType(choices))


def _first_check(project: Project, standards: SteelStandards) -> Verification:
    """Check the members as they are given. Joints are checked at the end.

    An angle's net area depends on its gusset, so one that is still open gets sizes to start from.
    """
    first = verify(replace(project, joints={}), standards)
    gussets = {k: j for k, j in project.joints.items() if j.kind == "gusset" and j.members}
    if choices := choose_all({k: j for k, j in gussets.items() if j.awaits_sizing}, first):
        return verify(replace(with_sizes(project, choices), joints={}), standards)
    return first


def _shapes_members(project: Project) -> bool:
    """Return whether a joint that was sized gives its member holes or a connection's length."""
    return any(j.open_sizes and j.members and j.kind == "gusset" for j in project.joints.values())


def _settle_with_joints(
    search: Search, joints: Mapping[str, Joint], first: Verification
) -> tuple[bool, dict[str, JointChoice]]:
    """Settle the sections and size the open joints, enlarging members for their joints' sake.

    That is done where no sizes suit an open joint, and where one that states its sizes passed with
    the `first` sections and no longer does.
    """
    knees = [joint for joint in joints.values() if joint.open_sizes and joint.kind == "knee"]
    for enlargements in count():
        # Knees enlarge columns often, so they are tried before the choice is confirmed.
        search.improve()
        guide, may_enlarge = search.best.verification, enlargements < _ENLARGEMENTS
        if may_enlarge and guide is not search.checked:
            weak = [knee for knee in knees if not can_pass(knee, guide.project, guide.sources)]
            if _enlarge(search, weak, guide):
                continue
        settled = search.settle()
        choices = choose_all(joints, search.checked)
        weak = [joints[name] for name, choice in choices.items() if choice.too_weak]
        weak += broken_joints(joints, first, search.checked)
        if not (may_enlarge and _enlarge(search, weak, search.checked)):
            break
    return settled, choices


def _enlarge(search: Search, joints: Sequence[Joint], checked: Verification) -> bool:
    """Rule out the sections that are too small for some joints, and return whether any was."""
    ruled_out: dict[int, Obstacles] = {}
    for joint in joints:
        if found := too_small_for(joint, search.best, checked):
            ruled_out[found[0]] = {**ruled_out.get(found[0], {}), **found[1]}
    if ruled_out:
        search.rule_out(ruled_out)
    return bool(ruled_out)


def _with_joints(final: Verification, given: Project) -> Verification:
    """Check each joint once, on the chosen sections. One that no longer fits is unverified."""
    if not given.joints:
        return final

    project, joints = replace(final.project, joints=given.joints), dict[str, JointResult]()
    for joint in given.joints.values():
        try:
            with final.rule_log.recording():
                joints |= check_joints([joint], project, final.sources)
        except InputError as error:
            reason = Message(
                "it does not fit the sections chosen ({key}): {cause}",
                key=error.key,
                cause=error.cause,
            )
            joints[joint.name] = JointResult(joint, (), (reason,), False)
    return replace(final, project=project, joints=joints)


def _changed_but_unverified(search: Search, g: int) -> bool:
    group, results = search.groups[g], search.checked.members
    status = worst(results[member.name].status for member in group.members)
    return status is Status.UNVERIFIED and group.sections[search.best.picks[g]] != group.present


def _group_result(search: Search, group: SizingGroup, final: Verification) -> SizedGroup:
    best = search.best
    results = tuple(final.members[member.name] for member in group.members)
    sized = SizedGroup(group.name, group.present, group.present, results, group.kept)
    if group.kept:
        return sized
    if not best.solved:
        return replace(sized, kept=Message("the frame was not solved with any sections tried"))
    g = [each.name for each in search.groups].index(group.name)
    sized = replace(sized, section=group.sections[best.picks[g]])
    if best.picks[g] >= len(group.candidates) or not best.passes(g):
        obstacle = best.obstacles[g].get(best.picks[g])
        return replace(sized, none_passes=True, obstacle=obstacle.reason if obstacle else None)
    if (lighter := search.next_lighter(g)) is None:
        return replace(sized, lightest=True)
    return replace(sized, lighter=find_rejection(search, g, lighter))
