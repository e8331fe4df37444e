"""This module gives each member its imported forces, and finds what is wrong or missing in them."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from calculista.analysis.frame.load_cases import weighs_on_its_nodes
from calculista.analysis.imported.combining import MX, MY, VX, VY, Combiner, ImportedLoading, N, T
from calculista.analysis.imported.diagrams import ImportedDiagram, imported_diagrams
from calculista.engine import Evaluation, RuleSet
from calculista.engine.units import in_si
from calculista.findings import abridged
from calculista.language import Message
from calculista.project import Member
from calculista.project.spreadsheets.model import OWN, MemberRows, TableForces

# These are this program's tolerances, not a standard's.
SAME_LENGTH = 0.01  # Stations are rounded, so positions may differ by this share of the length.
_LONGEST_OFFSET = 1.0  # An end offset is at most this many metres, and a quarter of the member.


class SelfWeight(NamedTuple):
    """Upper bounds on the forces that a light bar's own factored weight can cause in it."""

    force: float
    shear: float
    moment: float


@dataclass(frozen=True, eq=False)
class ImportedMember:
    """A member with its imported forces, and the reasons why they cannot verify it."""

    member: Member
    diagrams: Sequence[ImportedDiagram] = ()
    unverified_reasons: tuple[Message, ...] = ()
    complete: bool = False  # Whether no combination and no part of its length is missing.
    oriented: bool = True  # Whether it is known which way up its section lies in the table's axes.
    short: bool = False  # Whether its stations stop at end offsets.
    self_weight_ignored: bool = False  # Whether bending by its own weight was left out.
    lacking: bool = False  # Whether it lacks some combination that other members have.

    def is_between(self, combination: str | None, station: float | None) -> bool:
        """Return whether a place lies between the table's stations, where only a bound is known."""
        given = (a.loading.stations for a in self.diagrams if combination in a.loading.names)
        if (stations := next(given, None)) is None or station is None:
            return False
        return bool(np.abs(stations - station).min() > 1e-5 * self.member.length)


class _Combined(NamedTuple):
    """A member's design forces, with what is missing from them and what was done to them."""

    loadings: Sequence[ImportedLoading]
    gaps: list[Message]
    lacks_factored: bool
    self_weight_ignored: bool


def imported_members(
    members: Sequence[Member],
    table: TableForces,
    combiner: Combiner,
    weights: Mapping[str, SelfWeight],
) -> dict[str, ImportedMember]:
    """Return each member with its forces from the table, combined and turned to its own axes.

    `weights` has the ties and the light truss bars.
    """
    listed = (member for member in members if member.name in table.members)
    combined = {m.name: _combined(m, table, combiner, weights.get(m.name)) for m in listed}
    loadings = [loading for each in combined.values() for loading in each.loadings]
    diagrams = imported_diagrams(loadings, table.cantilevers)
    return {
        m.name: _imported(m, table, own, [diagrams[k] for k in own.loadings], weights.get(m.name))
        if (own := combined.get(m.name))
        else ImportedMember(m, unverified_reasons=(Message("the table has no forces for it"),))
        for m in members
    }


def _combined(
    member: Member, table: TableForces, combiner: Combiner, weight: SelfWeight | None
) -> _Combined:
    rows = table.members[member.name]
    layouts = {reading.layout for reading in rows.readings}
    cases, factored = combiner.lacking(rows.blocks)
    combined = combiner.combined(member, rows.blocks)
    gaps = []
    # Programs list every combination for every member. By hand, each is given those that matter.
    if names := cases + factored * (layouts != {OWN}):
        gaps.append(Message("there are no forces for {combinations}", combinations=abridged(names)))
    if combined is None:
        gaps.append(Message("its cases are given at different stations, so cannot be combined"))
    loadings = [*combiner.factored(member, rows.blocks), *(combined or ())]
    if not loadings and not gaps:
        gaps.append(Message("the table has no forces for it"))
    if member.name in table.turned:
        loadings = [
            loading.mapped((N, VY, VX, MY, MX, T), (1, -1, 1, 1, -1, 1)) for loading in loadings
        ]
    if self_weight_ignored := _bent_by_its_weight(weight, loadings):
        loadings = [loading.mapped(range(6), (1, 0, 0, 0, 0, 1)) for loading in loadings]
    return _Combined(loadings, gaps, bool(factored), self_weight_ignored)


def _imported(
    member: Member,
    table: TableForces,
    combined: _Combined,
    diagrams: Sequence[ImportedDiagram],
    weight: SelfWeight | None,
) -> ImportedMember:
    loadings, gaps, lacks_factored, self_weight_ignored = combined
    rows, turned = table.members[member.name], member.name in table.turned
    layouts = {reading.layout for reading in rows.readings}
    offsets = layouts == {"ETABS"} if table.stated.end_offsets is None else table.stated.end_offsets
    gap = max((_gap(loading) for loading in loadings), default=0)
    short = gap > SAME_LENGTH * member.length
    if short and not (offsets and gap <= min(_LONGEST_OFFSET, member.length / 4)):
        gaps.append(Message("its stations do not reach both ends: see its length, and end_offsets"))
        short = False
    unverified_reasons = dict.fromkeys(
        (*gaps, *rows.flaws, *_unverified_reasons(member, rows, diagrams, weight))
    )
    oriented = member.name in table.oriented or (layouts == {OWN} and not turned)
    lacking = lacks_factored and not gaps
    return ImportedMember(
        member,
        diagrams,
        tuple(unverified_reasons),
        not gaps,
        oriented,
        short,
        self_weight_ignored,
        lacking,
    )


def _gap(loading: ImportedLoading) -> float:
    """Return the longer of the lengths at a member's ends that no station covers."""
    x = loading.stations
    return 0.0 if x is None else float(max(x[0], loading.member.length - x[-1]))


def _unverified_reasons(
    member: Member, rows: MemberRows, diagrams: Sequence[ImportedDiagram], weight: SelfWeight | None
) -> Iterator[Message]:
    foreign, near = (
        any(reading.layout != OWN for reading in rows.readings),
        SAME_LENGTH * member.length,
    )
    for diagram in diagrams:
        loading, x = diagram.loading, diagram.loading.stations
        if x is None and foreign:
            yield Message("the table does not say where its inner nodes are")
        if x is not None and (x[0] < -near or x[-1] > member.length + near):
            yield Message("its stations run past its ends: see its length, and their unit")
        if diagram.intervals and not diagram.balanced:
            yield Message(
                "its shears do not account for its moments between stations: see their signs "
                "and units and its length, or give more stations"
            )
        if foreign and member.section.shape == "angle" and loading.sizes[..., [MX, MY]].any():
            yield Message("the table's axes may not be the principal axes of an angle")
        if member.type == "tie" and weight and -loading.least[..., N].min() > weight.force:
            yield Message("the tie is compressed, so the analysis did not let it go slack")


def self_weight_bounds(rule_set: RuleSet, members: Iterable[Member]) -> dict[str, SelfWeight]:
    """Return the most that its own weight can cause in each tie or light truss bar, by name."""
    if not (bars := [member for member in members if weighs_on_its_nodes(member)]):
        return {}
    lengths, masses = np.transpose([(bar.length, bar.section.mass) for bar in bars])
    rules = Evaluation(rule_set, {"L": lengths, "bar_weight": masses * in_si("kgf") * lengths})
    bounds = (rules[f"bar_weight_{name}"].tolist() for name in ("bound", "shear", "moment"))
    return {bar.name: SelfWeight(*own) for bar, *own in zip(bars, *bounds, strict=True)}


def _bent_by_its_weight(weight: SelfWeight | None, loadings: Sequence[ImportedLoading]) -> bool:
    """Return whether a light bar's bending is no more than its own weight can cause.

    Other programs put that weight along the bar, where our own frames hand it to the nodes.
    """
    if not (loadings and weight):
        return False
    sizes = np.max([loading.sizes.max(axis=(0, 1)) for loading in loadings], axis=0)
    shear, moment = sizes[[VX, VY]].max(), sizes[[MX, MY]].max()
    return bool((shear or moment) and shear <= weight.shear and moment <= weight.moment)
