"""The open joints of a project are sized, and their sizes are written into its file."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from calculista.checks.buildable import Obstacle, Obstacles
from calculista.checks.joints.checking import check_joints
from calculista.checks.joints.knees import knee_columns
from calculista.checks.sources.source import ForceSource
from calculista.checks.verification import Verification
from calculista.engine.status import Status
from calculista.language import InputError, Message
from calculista.project import Project
from calculista.project.editing import dotted
from calculista.project.joints.model import Joint
from calculista.project.joints.open_sizes import OPEN
from calculista.project.shed.joints import LIKE_OUTER
from calculista.project.text.edits import TomlText
from calculista.sizing.joints.search import JointChoice, choose_sizes
from calculista.sizing.trials import Trial

_MOST_SECTIONS = 12  # So many heavier sections are tried for a joint that nothing fits.


def choose_all(joints: Mapping[str, Joint], checked: Verification) -> dict[str, JointChoice]:
    """Choose the sizes of each joint that leaves them open, under the forces of a check."""
    return {
        name: choose_sizes(joint, checked.project, checked.sources)
        for name, joint in joints.items()
        if joint.open_sizes
    }


def with_sizes(project: Project, choices: Mapping[str, JointChoice]) -> Project:
    """Return the project with each choice written under its joint's `sizes`."""
    toml, changes = TomlText(project.text), dict[str, object]()
    shed = project.shed.joints.stated() if project.shed and project.shed.joints else {}
    for name, choice in choices.items():
        table: tuple[str, ...] = ("joints", name)
        if project.shed and not toml.under((*table, "sizes")):
            table = ("shed", *table)
            if name not in shed:  # An inner joint gets a table, with what the outer one fixes.
                outer = shed[LIKE_OUTER[name]].items()
                changes |= {dotted(*table, key): value for key, value in outer if key != "sizes"}
        key, written = dotted(*table, "sizes"), toml.assignment((*table, "sizes"))
        if not choice.sizes:
            changes[key] = OPEN if choice.sizes is None else {}
        elif written and written.inline:
            changes[key] = choice.sizes
        else:
            changes |= _line_by_line(table, toml, choice.sizes)
    return project.with_changes(changes) if changes else project


def _line_by_line(
    table: Sequence[str], toml: TomlText, sizes: Mapping[str, object]
) -> dict[str, object]:
    """Return the changes that give each of the sizes a line, and remove those no longer needed."""
    path = (*table, "sizes")
    changes: dict[str, object] = {dotted(*path): None} if toml.assignment(path) else {}
    changes |= {dotted(*path, key): value for key, value in sizes.items()}
    if not toml.assignment(path):
        present = {span.path[len(path)] for span in toml.under(path) if span.path != path}
        changes |= {dotted(*path, key): None for key in sorted(present - sizes.keys())}
    return changes


def broken_joints(
    joints: Mapping[str, Joint], before: Verification, after: Verification
) -> list[Joint]:
    """Return the joints of stated sizes that passed before the sections changed, and not after."""
    return [
        joint
        for joint in joints.values()
        if joint.members
        and not joint.open_sizes
        and not can_pass(joint, after.project, after.sources)
        and can_pass(joint, before.project, before.sources)
    ]


def can_pass(joint: Joint, project: Project, sources: Sequence[ForceSource]) -> bool:
    """Return whether a joint passes with the sizes that it states, or with some if it is open."""
    if joint.open_sizes:
        return choose_sizes(joint, project, sources, lightest=False).sizes is not None
    try:
        return check_joints([joint], project, sources)[joint.name].status is Status.PASS
    except InputError:  # It does not fit those sections.
        return False


def too_small_for(
    joint: Joint, trial: Trial, checked: Verification
) -> tuple[int, Obstacles] | None:
    """Return a group to enlarge for a joint that cannot pass, with the sections that it rules out.

    A knee's column is tried before its beam. The result is None if no heavier section would help.
    """
    columns = [column.name for column in knee_columns(checked.project, joint)]
    for names in (columns, joint.members):
        for g, group in enumerate(trial.groups):
            has_them = names and {member.name for member in group.members} >= set(names)
            if has_them and (ruled_out := _ruled_out(joint, trial, checked, g, names[0])):
                return g, ruled_out
    return None


def _ruled_out(joint: Joint, trial: Trial, checked: Verification, g: int, member: str) -> Obstacles:
    """Return the present section and each heavier one that fails, up to the first that works."""
    reason = Message("no commercial sizes would make joint {joint} pass", joint=joint.name)
    if not joint.open_sizes:
        reason = Message("joint {joint} would not pass with the sizes stated", joint=joint.name)
    found = {trial.picks[g]: Obstacle(member, reason)}
    group = trial.groups[g]
    for pick in list(_heavier(trial, g))[:_MOST_SECTIONS]:
        members = checked.project.members
        changed = {
            m.name: replace(members[m.name], section=group.sections[pick]) for m in group.members
        }
        project = replace(checked.project, members={**members, **changed})
        if can_pass(joint, project, checked.sources):
            return found
        found[pick] = Obstacle(member, reason)
    return {}


def _heavier(trial: Trial, g: int) -> Iterator[int]:
    """Yield the group's other candidates that the present forces pass, from its own mass up."""
    masses, present = trial.groups[g].masses, trial.picks[g]
    for pick, passes in enumerate(trial.passing_candidates(g)):
        if passes and pick != present and masses[pick] >= masses[present]:
            yield pick
