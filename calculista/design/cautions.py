"""What the engineer should know before trusting a result."""

from collections.abc import Iterator, Sequence

import numpy as np

from calculista.design.analysis import Analysis
from calculista.design.free_ends import free_ends
from calculista.design.members import MemberResult
from calculista.language import Message
from calculista.project import ROUNDING

# A part of the frame's size. Past it, equilibrium on the undeformed shape is doubtful.
_LARGE_DISPLACEMENT = 1 / 25


def analysis_cautions(analysis: Analysis) -> Iterator[Message]:
    project = analysis.project
    yield Message(
        "First-order analysis, with no notional loads: NBR 8800 asks for second-order effects "
        "and imperfections, and these forces include neither."
    )
    if (project.analysis.stiffness or 1) > 1:
        yield Message("The stiffness factor is above 1, which the standard does not provide for.")
    if not all(analysis.balanced):
        yield Message("The reactions do not balance the loads, so no result can be trusted.")
    for case in project.cases:
        if not any(combination.factors.get(case) for combination in analysis.combinations):
            yield Message("Load case {case} is in no combination.", case=case)
    yield from _unjoined_nodes(analysis)
    moves = np.linalg.norm(analysis.solution.displacements[..., :3], axis=2)
    row, node = np.unravel_index(moves.argmax(), moves.shape)
    if moves.max() > _LARGE_DISPLACEMENT * np.ptp(analysis.frame.nodes, axis=0).max():
        yield Message(
            "Node {node} moves {distance} m in {combination}: too far for a linear analysis. "
            "The frame may be close to a mechanism.",
            node=list(project.nodes)[node],
            distance=float(moves.max()),
            combination=analysis.combinations[row].name,
        )


def _unjoined_nodes(analysis: Analysis) -> Iterator[Message]:
    frame, names = analysis.frame, list(analysis.project.nodes)
    for m, member in enumerate(analysis.project.frame_members):
        x, y, along = frame.axes[m] @ (frame.nodes - frame.origins[m]).T / member.length
        touching = (np.hypot(x, y) <= ROUNDING) & (np.abs(along - 0.5) <= 0.5 + ROUNDING)
        if nodes := [names[n] for n in np.flatnonzero(touching) if n not in frame.members[m]]:
            yield Message(
                "Member {member} passes through nodes that it does not list, and is not joined "
                "to them: {nodes}.",
                member=member.name,
                nodes=tuple(nodes),
            )


def member_cautions(
    results: Sequence[MemberResult], analysis: Analysis | None
) -> Iterator[Message]:
    for steel in dict.fromkeys(result.member.steel for result in results):
        if not steel.confirmed:
            yield Message("No source confirms the strengths of {steel}.", steel=steel.name)
    if analysis is None:
        return
    free = {analysis.project.frame_members[m].name for m, _ in free_ends(analysis.frame)}
    if names := tuple(
        result.member.name
        for result in results
        if result.member.name in free and _buckles_over_its_own_length(result)
    ):
        yield Message(
            "Compressed members with a free end, taken as held at both: {members}. "
            "Give their Kx and Ky, or their unbraced lengths.",
            members=names,
        )


def _buckles_over_its_own_length(result: MemberResult) -> bool:
    stated = result.member.parameters.keys()
    compressed = any(check.name == "compression" for check in result.checks)
    return compressed and not (stated & {"Kx", "Lx"} and stated & {"Ky", "Ly"})
