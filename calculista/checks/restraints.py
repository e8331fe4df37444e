"""This module lists the restraints that the checks of a frame's members rest on."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from calculista.analysis.frame.holding import How, Mode
from calculista.analysis.frame.procedure import Analysis
from calculista.analysis.frame.restraints import FLANGES, Restraint, restraints_of
from calculista.analysis.frame.roof_point_load import RoofPointLoad
from calculista.checks.members.kinds import member_kind
from calculista.checks.members.results import MemberResult
from calculista.engine.status import Status
from calculista.findings import abridged
from calculista.language import Message
from calculista.solvers import FORCES, Floats

_ROUND_OFF, _NEGLIGIBLE = 1e-6, 0.01  # These are shares of a member's largest moment.
_HELD: dict[Mode, Message] = {
    "x": Message("against buckling about x"),
    "y": Message("against buckling about y"),
    "top": Message("at the top flange"),
    "bottom": Message("at the bottom flange"),
    "twist": Message("against twist"),
}


def list_restraints(
    analysis: Analysis,
    results: Mapping[str, MemberResult],
    roof: RoofPointLoad | None = None,
    twist: bool = True,
) -> list[Restraint]:
    """Return every point of restraint that the check of a frame's member rests on.

    A compressed member rests on those about its axes and against twist, and a bent one on those of
    each flange that some combination compresses.
    """
    restraints = restraints_of(analysis.model)
    return [
        restraint
        for m, member in enumerate(analysis.project.frame_members)
        if member.name in results
        for mode in buckling_modes(analysis, m, results[member.name], roof)
        if twist or mode != "twist"
        for restraint in restraints.of(m, mode)
    ]


def buckling_modes(
    analysis: Analysis, m: int, result: MemberResult, roof: RoofPointLoad | None
) -> Iterator[Mode]:
    """Yield the ways in which the ultimate forces, or that on the roof, could buckle member `m`."""
    if not analysis.ultimate or result.member.type == "tie":
        return
    kind, checked = member_kind(result.member), {check.name for check in result.checks}
    if "compression" in checked:
        yield from ("x", "y")
        if kind.buckles_as_one_section:
            yield "twist"
    if "bending_x" in checked and kind.has_unbraced_segments:
        flanges = compressed_flanges(analysis.ultimate.overall_bounds(m), _ROUND_OFF)
        if roof and len(flanges) < len(FLANGES) and roof.acts_on(m):
            flanges += compressed_flanges(roof.added_bounds(m))
        yield from (flange for flange in FLANGES if flange in flanges)


def compressed_flanges(bounds: Floats, share: float = _NEGLIGIBLE) -> list[Mode]:
    """Return the flanges compressed by over a share of the largest moment, from bounds (2, 6)."""
    least, most = bounds[:, FORCES.index("Mx")].tolist()
    peaks = most, -least
    return [
        flange for flange, peak in zip(FLANGES, peaks, strict=True) if peak > share * max(peaks)
    ]


@dataclass(frozen=True)
class Requirement:
    """Nodes that something outside the model must hold, for some members to pass."""

    nodes: tuple[str, ...]
    members: tuple[str, ...]
    holds: tuple[Mode, ...]
    how: How  # They are "stated" or "presumed" to be held.

    @property
    def message(self) -> Message:
        """The requirement in words."""
        return Message(
            "Nodes {nodes} must be held ({holds}), as is {how}. The pass of {members} rests on it.",
            nodes=abridged(list(self.nodes)),
            holds=tuple(_HELD[mode] for mode in self.holds),
            how=Message("stated in the project") if self.how == "stated" else Message("presumed"),
            members=abridged(list(self.members)),
        )


def list_requirements(
    analysis: Analysis, results: Mapping[str, MemberResult], roof: RoofPointLoad | None
) -> list[Requirement]:
    """Return the stated and the presumed nodes that the passes rest on, for each group of members.

    Members with no group share a requirement where they need the same of their nodes.
    """
    needs: defaultdict[tuple[str, How], list[Restraint]] = defaultdict(list)
    for each in list_restraints(analysis, results, roof):
        supposed = each.node and each.how in ("stated", "presumed")
        if supposed and results[each.member].status is Status.PASS:
            needs[each.member, each.how].append(each)
    alike: defaultdict[tuple[object, How], list[Restraint]] = defaultdict(list)
    for (name, how), own in needs.items():
        alike[results[name].member.group or frozenset(each.holds for each in own), how] += own
    return [
        Requirement(
            tuple(dict.fromkeys(str(each.node) for each in some)),
            tuple(dict.fromkeys(each.member for each in some)),
            tuple(mode for mode in _HELD if any(each.holds == mode for each in some)),
            how,
        )
        for (_, how), some in alike.items()
    ]
