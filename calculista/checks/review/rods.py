"""This module finds braces against twist that are stated where the model has only rods."""

from collections.abc import Iterator

from calculista.analysis.frame.lines import ACROSS
from calculista.analysis.frame.restraints import FLANGES, Restraints, restraints_of
from calculista.checks.review.model import CheckedModel
from calculista.clauses.shapes import BARS
from calculista.engine.status import Status
from calculista.findings import Finding, abridged
from calculista.language import Message
from calculista.project import Member


def review_rods(model: CheckedModel) -> Iterator[Finding]:
    """Yield a finding if bent members pass with both flanges braced by nothing but rods."""
    if not model.analysis or model.project.plane:
        return
    restraints, names = restraints_of(model.analysis.model), []
    for m, member in enumerate(model.project.frame_members):
        result = model.members[member.name]
        by_nodes = all(member.braces.get(flange) for flange in FLANGES)
        passes = by_nodes and result.status is Status.PASS
        if passes and _braced_by_rods(restraints, m) and "Mx_Rd" in result.values:
            names.append(member.name)
    if names:
        message = Message(
            "Only rods or ties reach {members} at nodes where both flanges are stated to be "
            "braced. A rod holds a member sideways, but not against twist, so the unbraced length "
            "is probably longer. Use rigid bars, or take those nodes out of braces.",
            members=abridged(names),
        )
        yield Finding("rods_against_twist", tuple(names), message)


def _is_rod(member: Member) -> bool:
    return member.type == "tie" or member.section.shape in BARS


def _braced_by_rods(restraints: Restraints, m: int) -> bool:
    """Return whether only rods come from the side to some inner node with both flanges braced."""
    frame, project = restraints.model.frame, restraints.model.project
    for node in frame.members[m][1:-1]:
        arms = restraints.nodes.joining(m, node)
        beside = [arm.member for arm in arms if abs(arm.direction @ frame.axes[m, 0]) > ACROSS]
        rods = beside and all(_is_rod(project.frame_members[k]) for k in beside)
        if rods and list(project.nodes)[node] not in project.held:
            held = ([p.node for p in restraints.points(m, flange)] for flange in FLANGES)
            if all(node in nodes for nodes in held):
                return True
    return False
