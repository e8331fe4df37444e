"""The review of a frame's analysis: its procedure, its load cases and its displacements."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from calculista.analysis.frame.forces import FrameForces
from calculista.analysis.frame.procedure import Analysis, procedure_violations
from calculista.engine import Evaluation
from calculista.findings import Finding, abridged
from calculista.language import Message
from calculista.loading.combinations import has_deflection_limit
from calculista.project import ROUNDING
from calculista.project.shed.cladding import pass_each_other

# Past this share of the frame's size, the theory of small displacements is doubtful.
_LARGE_DISPLACEMENT = 1 / 25


def analysis_findings(analysis: Analysis) -> Iterator[Finding]:
    """Yield the findings that need no check of a member, which `analyse` also reports."""
    if not analysis.standards.steel.uses_effective_lengths:
        yield from _on_the_procedure(analysis)
    yield from _unbalanced_reactions(analysis)
    yield from _cases_left_out(analysis)
    yield from _on_service(analysis)
    yield from _unjoined_nodes(analysis)
    if analysis.ultimate:
        yield from _large_displacement(analysis.ultimate)


def analysis_notes(analysis: Analysis) -> Iterator[Message]:
    """Yield what holds for any sound frame that is analysed in this way."""
    if analysis.skipped:
        yield Message(
            "The analysis stopped at the first unstable combinations, and omits {count} others.",
            count=analysis.skipped,
        )
    if analysis.standards.steel.uses_effective_lengths:
        yield Message(
            "{edition} takes first-order forces, with buckling lengths and its own amplification, "
            "so the analysis is first order.",
            edition=analysis.standards.steel.title,
        )
        return
    if analysis.method == "first_order" and analysis.ultimate:
        yield Message("First-order analysis: the forces include no second-order effects.")


def _on_the_procedure(analysis: Analysis) -> Iterator[Finding]:
    sway = analysis.sway
    if shortcuts := tuple(procedure_violations(analysis)):
        message = Message(
            "The standard does not allow this analysis: {reason}. No member of the frame is "
            "verified until it is corrected.",
            reason=shortcuts,
        )
        yield Finding("analysis_not_allowed", ("analysis",), message)
    if sway.sway_class == "large":
        message = Message(
            "Large sway: the standard asks for a rigorous analysis with material nonlinearity. "
            "This one is elastic, and to accept it is the engineer's decision. Consider "
            "stiffening the frame."
        )
        yield Finding("large_sway", ("analysis",), message)
    worst = max(sway.storeys, key=lambda row: row.ratio, default=None)
    if worst and worst.twisting and sway.sway_class != "small":
        message = Message(
            "The floors twist more readily than they sway, and this sets the sway class. Neither "
            "the notional loads nor B2 allow for twist, so the outer frames may carry more. Move "
            "bracing towards the perimeter."
        )
        yield Finding("twisting_floors", ("analysis",), message)
    if sway.sway_class == "small" and not analysis.has_notional_loads:
        message = Message(
            "Notional loads are turned off, though the standard asks for them. Columns and "
            "bracing miss the effect of being out of plumb. Remove notional_loads from [analysis]."
        )
        yield Finding("no_notional_loads", ("analysis.notional_loads",), message)
    forces = analysis.ultimate
    if analysis.method == "first_order" and forces and (names := _heavy_columns(analysis, forces)):
        message = Message(
            "The standard allows first order only while the members that resist sway carry at "
            "most half their squash load. These columns carry more: {members}. Their moments may "
            'be too low; use method = "second_order".',
            members=abridged(names),
        )
        yield Finding("heavy_columns", names, message)


def _heavy_columns(analysis: Analysis, forces: FrameForces) -> tuple[str, ...]:
    indices = sorted(set(analysis.columns.member.values()))
    columns = [analysis.project.frame_members[m] for m in indices]
    given = {
        "Ag": [c.section.properties["Ag"] for c in columns],
        "fy": [c.steel.fy for c in columns],
    }
    limits = Evaluation(analysis.rule_set, given)["first_order_limit"]
    rows = zip(indices, columns, limits, strict=True)
    return tuple(c.name for m, c, limit in rows if -forces.extremes(m)[0, 0] > limit)


def _unbalanced_reactions(analysis: Analysis) -> Iterator[Finding]:
    if names := tuple(
        combination.name
        for forces in analysis.solved
        for combination, balanced in zip(forces.combinations, forces.balanced, strict=True)
        if not balanced
    ):
        message = Message(
            "The reactions do not balance the loads in {names}, so no result can be trusted. Look "
            "for a mechanism, or for stiffnesses of very different sizes.",
            names=abridged(names),
        )
        yield Finding("unbalanced_reactions", names, message)


def _cases_left_out(analysis: Analysis) -> Iterator[Finding]:
    acting = {
        case
        for combination in analysis.designed
        for case, factor in combination.factors.items()
        if factor
    }
    names = tuple(case for case in analysis.project.cases if case not in acting)
    if names and not analysis.skipped:
        message = Message(
            "These load cases are in no ultimate combination: {names}. No resistance is checked "
            "against their loads. Add them to [combinations], or remove that table to have the "
            "combinations generated.",
            names=abridged(names),
        )
        yield Finding("case_in_no_combination", names, message)


def _on_service(analysis: Analysis) -> Iterator[Finding]:
    limits = analysis.project.serviceability
    if not limits:
        return
    on_columns = any(node in analysis.columns.member for s in analysis.storeys for node in s.nodes)
    if limits.sway and analysis.storeys and not on_columns:
        message = Message(
            "Sway in service is not checked: no column reaches a floor. Give the floors' levels "
            "in analysis.storeys, or set sway = false in [serviceability]."
        )
        yield Finding("sway_not_checked", ("serviceability.sway",), message)
    if not any(map(has_deflection_limit, analysis.project.frame_members)):
        message = Message(
            "No deflection is checked: no member has a role or a deflection_limit. Give one to "
            "each beam, since its deflection may govern."
        )
        yield Finding("deflection_not_checked", ("serviceability",), message)


def _large_displacement(forces: FrameForces) -> Iterator[Finding]:
    moves = np.sqrt(np.einsum("knd,knd->kn", *[forces.displacements[..., :3]] * 2))
    row, index = np.unravel_index(moves.argmax(), moves.shape)
    if moves.max() > _LARGE_DISPLACEMENT * forces.model.frame.size:
        node = list(forces.model.project.nodes)[index]
        message = Message(
            "Node {node} moves {distance} m in {combination}: too far for the theory of small "
            "displacements. The frame may be close to a mechanism. Check its supports, its hinges "
            "and the units of its loads.",
            node=node,
            distance=float(moves.max()),
            combination=forces.combinations[row].name,
        )
        yield Finding("large_displacement", (node,), message)


def _unjoined_nodes(analysis: Analysis) -> Iterator[Finding]:
    if crossed := dict(_crossings(analysis)):
        places = [f"{member} ({', '.join(nodes)})" for member, nodes in crossed.items()]
        message = Message(
            "These members pass through nodes that they do not list, and are not joined to them: "
            "{names}. No force passes there. If they are joined, add each node to the member's "
            "nodes.",
            names=abridged(places),
        )
        subjects = (name for member, nodes in crossed.items() for name in (member, *nodes))
        yield Finding("unjoined_node", tuple(dict.fromkeys(subjects)), message)


def _crossings(analysis: Analysis) -> Iterator[tuple[str, list[str]]]:
    """Yield each member that passes through nodes which it does not list, with those nodes."""
    frame, names = analysis.model.frame, list(analysis.project.nodes)
    groups: defaultdict[str, set[str]] = defaultdict(set)
    for member in analysis.project.frame_members:
        for node in member.nodes:
            groups[node].add(member.group)
    level = frame.nodes.sum(axis=1)  # Only nodes between a member's ends in x + y + z can touch it.
    order = level.argsort()
    ranked = level[order]
    for m, member in enumerate(analysis.project.frame_members):
        if member.type == "tie":  # Bracing rods cross purlins and girts as a matter of course.
            continue
        own, spare = level[list(frame.members[m])], 3 * ROUNDING * member.length
        near = np.sort(order[slice(*ranked.searchsorted([own.min() - spare, own.max() + spare]))])
        x, y, along = frame.axes[m] @ (frame.nodes[near] - frame.origins[m]).T / member.length
        touching = (np.hypot(x, y) <= ROUNDING) & (np.abs(along - 0.5) <= 0.5 + ROUNDING)
        if nodes := [
            names[n]
            for n in near[touching]
            if n not in frame.members[m]
            if not all(pass_each_other(member.group, group) for group in groups[names[n]])
        ]:
            yield member.name, nodes
