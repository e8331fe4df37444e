"""A frame's analysis becomes tables here."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from calculista.analysis.frame.forces import FrameForces
from calculista.analysis.frame.procedure import Analysis
from calculista.analysis.frame.solving import equivalent_K
from calculista.engine.arithmetic import Values
from calculista.language import Language, Message, significant
from calculista.loading.combinations import Combination
from calculista.report.presenters.groups import group_key
from calculista.report.text.tables import NOTHING, Cell, Column, Table, figure, section_name
from calculista.report.text.units import KILO, MIXED, REACTIONS, Units
from calculista.report.text.words import GROUPS, KINDS, METHODS
from calculista.solvers import DOFS, FORCES

Extreme = tuple[float, str]  # A force in SI, and its combination, or "" if it counts as zero.

_MOST_FACTORS = 200  # each takes a buckling analysis
_IN_PLANE = (0, 2, 4)
_COMBINATION = Column(Message("Combination"))
_MEMBER, _SUPPORT = Column(Message("Member")), Column(Message("Support"))


@dataclass(frozen=True)
class FrameTables:
    """Tabulates the results of an analysis, in one language and system of units."""

    language: Language
    units: Units = MIXED
    least: float = 0.0  # A smaller force in N, or moment in N·m, is written as zero.

    def combinations(
        self, analysis: Analysis, only: Sequence[Combination] | None = None, narrow: bool = False
    ) -> Table:
        """Tabulate every combination, or `only` those given, with its factors."""
        every = analysis.combinations if only is None else only
        critical = analysis.critical_factors_for(every[:_MOST_FACTORS] if only else every)
        # A column is shown only if it tells one combination from another, or says something.
        optional: list[tuple[Column, Sequence[Cell]]] = [
            (Column(Message("Leading action")), [", ".join(c.leading or ()) for c in every]),
            (Column(Message("Notional")), [c.notional.replace("-", "−") for c in every]),
            (
                Column(Message("Critical factor"), ""),
                [self._factor(critical.get(c.name)) for c in every],
            ),
        ]
        if any(each.kind != "normal" for each in every):
            optional.insert(0, (Column(Message("Kind")), [KINDS[each.kind] for each in every]))
        if narrow:  # The kind and the notional loads share a column, and the leading action goes.
            kinds = [
                Message("{parts}", parts=(KINDS[each.kind], *filter(None, [notional])))
                for each, notional in zip(every, optional[-2][1], strict=True)
            ]
            optional = [(Column(Message("Kind")), kinds), optional[-1]]
        shown = [(column, cells) for column, cells in optional if any(cells)]
        rows = [
            (each.name, self.terms(each), *(cells[k] or NOTHING for _, cells in shown))
            for k, each in enumerate(every)
        ]
        columns = (
            Column(Message("Comb.")) if narrow else _COMBINATION,
            Column(Message("Factors and cases")),
            *(c for c, _ in shown),
        )
        return Table(columns, rows)

    def reactions(self, analysis: Analysis, sets: Iterable[FrameForces]) -> Table:
        """Tabulate every support's reactions in every combination of the given sets of forces."""
        kept = components(analysis)
        rows = [
            (combination.name, node, *(self.force(values[k, i], i) for i in kept))
            for forces in sets
            for k, combination in enumerate(forces.combinations)
            for node, values in forces.reactions.items()
        ]
        return Table([_COMBINATION, _SUPPORT, *self.columns(REACTIONS, kept)], rows)

    def reactions_at(
        self, analysis: Analysis, forces: FrameForces, places: Iterable[tuple[int, str]]
    ) -> Table:
        """Tabulate chosen reactions. Each place is a combination's index and a support's name."""
        kept = components(analysis)
        rows = [
            (
                node,
                forces.combinations[k].name,
                *(self.force(forces.reactions[node][k, i], i) for i in kept),
            )
            for k, node in places
        ]
        return Table([_SUPPORT, _COMBINATION, *self.columns(REACTIONS, kept)], rows)

    def reaction_ranges(self, analysis: Analysis, forces: FrameForces) -> Table:
        """Tabulate each support's least and greatest reactions over all the combinations."""
        at = forces.reactions
        kept = [i for i in components(analysis) if any(each[:, i].any() for each in at.values())]
        rows = [
            (node, *(self.range(values[:, i].min(), values[:, i].max(), i) for i in kept))
            for node, values in at.items()
        ]
        return Table([_SUPPORT, *self.columns(REACTIONS, kept)], rows)

    def equilibrium(
        self, analysis: Analysis, forces: FrameForces, only: Iterable[int] | None = None
    ) -> Table:
        """Tabulate the sum of the loads against that of the reactions, for each combination."""
        kept, balanced = components(analysis), forces.balanced
        applied, resisted = map(forces.cleaned, (forces.response.applied, forces.response.resisted))
        rows: list[Sequence[Cell]] = [
            (
                forces.combinations[k].name,
                *(
                    f"{self.force(applied[k, i], i)} / {self.force(resisted[k, i], i)}"
                    for i in kept
                ),
                Message("balanced") if balanced[k] else Message("NOT balanced"),
            )
            for k in (range(len(balanced)) if only is None else only)
        ]
        sums = self.columns(REACTIONS, kept)
        return Table([_COMBINATION, *sums, Column(Message("Result"))], rows)

    def displacements(self, analysis: Analysis) -> Table:
        """Tabulate every node's displacements in every combination, in mm and mrad."""
        kept = components(analysis)
        columns = [_COMBINATION, Column(Message("Node"))]
        columns += (Column(DOFS[i], "mm" if i < 3 else "mrad") for i in kept)
        rows = [
            (combination.name, node, *self._figures((KILO * moves[kept]).round(6)))
            for forces in analysis.solved
            for combination, at_nodes in zip(
                forces.combinations, forces.own_displacements, strict=True
            )
            for node, moves in zip(analysis.project.nodes, at_nodes, strict=True)
        ]
        return Table(columns, rows)

    def largest_displacements(self, analysis: Analysis) -> Table:
        """Tabulate the largest translation along each axis, for each set of combinations."""
        nodes, rows = list(analysis.project.nodes), list[Sequence[Cell]]()
        for forces in (forces for forces in analysis.solved if forces.combinations):
            kind = Message("ultimate") if forces is analysis.ultimate else Message("in service")
            for i in (i for i in components(analysis) if i < 3):
                moves = KILO * np.asarray(forces.own_displacements)[..., i]
                k, n = divmod(int(np.nan_to_num(abs(moves)).argmax()), len(nodes))
                where = forces.combinations[k].name, nodes[n]
                rows.append((kind, *where, DOFS[i], *self._figures([round(moves[k, n], 6)])))
        titles = Column(Message("Node")), Column(""), Column(Message("Value"), "mm")
        return Table([Column(Message("Kind")), _COMBINATION, *titles], rows)

    def hinge_rotations(self, analysis: Analysis) -> Table:
        """Tabulate the rotation of each hinged end of a member in every combination, in mrad."""
        kept = [i - 3 for i in components(analysis) if i >= 3]
        columns = [_COMBINATION, _MEMBER, Column(Message("Node"))]
        columns += (Column(DOFS[3 + i], "mrad") for i in kept)
        frame, members = analysis.model.frame, analysis.project.frame_members
        hinges = np.argwhere(frame.hinges & ~frame.truss[:, None]).tolist()
        rows: list[Sequence[Cell]] = []
        for forces in analysis.solved:
            turns = [(KILO * forces.end_rotations(m)[:, end, kept]).round(6) for m, end in hinges]
            rows += (
                (each.name, members[m].name, members[m].nodes[-end], *self._figures(own[k]))
                for k, each in enumerate(forces.combinations)
                for (m, end), own in zip(hinges, turns, strict=True)
            )
        return Table(columns, rows)

    def forces(self, forces: FrameForces, combination: int | None = None) -> Table:
        """Tabulate each member's least and greatest forces, in one combination or over all."""
        extremes = _extremes(forces, combination)
        acting = np.flatnonzero(extremes.any(axis=(0, 2))).tolist()
        rows = [
            (member.name, *(self.range(KILO * each[i, 0], KILO * each[i, 1], i) for i in acting))
            for member, each in zip(forces.model.project.frame_members, extremes, strict=True)
        ]
        return Table([_MEMBER, *self.columns(FORCES, acting)], rows)

    def group_forces(self, forces: FrameForces) -> Table:
        """Tabulate the least and greatest forces in each group, over all the combinations."""
        extremes, places = KILO * _extremes(forces), defaultdict[Cell, list[int]](list)
        for index, member in enumerate(forces.model.project.frame_members):
            group, section = group_key(member)
            places[GROUPS.get(group, group) or section_name(section, self.language)].append(index)
        acting = np.flatnonzero(extremes.any(axis=(0, 2))).tolist()
        rows = [
            (name, *(self.range(extremes[at, i].min(), extremes[at, i].max(), i) for i in acting))
            for name, at in places.items()
        ]
        return Table([Column(Message("Group")), *self.columns(FORCES, acting)], rows)

    def governed_forces(self, extremes: Mapping[str, Sequence[Sequence[Extreme]]]) -> Table:
        """Tabulate some members' least and greatest forces, each with its combination."""

        def cell(ends: Sequence[Extreme], i: int) -> Cell:
            told = [
                f"{self.force(value, i)}\N{NO-BREAK SPACE}({name})" if name else "0"
                for value, name in ends
            ]
            if told[0] == told[1]:
                return NOTHING if told[0] == "0" else told[0]
            return Message("{least} to {greatest}", least=told[0], greatest=told[1])

        acting = [i for i in range(6) if any(n for own in extremes.values() for _, n in own[i])]
        rows = [(name, *(cell(own[i], i) for i in acting)) for name, own in extremes.items()]
        return Table([_MEMBER, *self.columns(FORCES, acting)], rows)

    def comparison(self, analyses: Sequence[Analysis]) -> Table:
        """Tabulate each member's largest axial force and moments under each method of analysis."""
        members = analyses[0].project.frame_members
        largest = np.full((len(analyses), len(members), 6), np.nan)
        for row, analysis in zip(largest, analyses, strict=True):
            if analysis.ultimate and not analysis.unsolved:
                low, high = np.moveaxis(_extremes(analysis.ultimate), 2, 0)
                row[:] = np.where(-low > high, low, high)
        rows = [
            (member.name, f"{FORCES[i]} ({_unit(i)})", *self._figures(largest[:, m, i]))
            for m, member in enumerate(members)
            for i in map(FORCES.index, ("N", "Mx", "My"))
            if np.nan_to_num(largest[:, m, i]).any()
        ]
        methods = (Column(METHODS[each.method], "") for each in analyses)
        return Table([_MEMBER, Column(Message("Force")), *methods], rows)

    def buckling(self, analysis: Analysis, k: int) -> tuple[Table, Table]:
        """Tabulate the buckling mode of combination `k`, and the K of its compressed members."""
        project, kept = analysis.project, components(analysis)
        mode = analysis.buckling.mode(k).displacements[0].round(4)
        shape = [
            (node, *self._figures(each[kept], 4))
            for node, each in zip(project.nodes, mode, strict=True)
        ]
        lengths = equivalent_K(
            analysis.model.with_reduced_stiffness(analysis.stiffness), analysis.buckling, k
        )
        rows = [
            (
                project.frame_members[m].name,
                *self._figures([analysis.buckling.compression[k, m] / KILO]),
                *self._figures(each.get(key, math.nan) for key in ("Kx", "Ky")),
            )
            for m, each in lengths.items()
        ]
        return (
            Table([Column(Message("Node")), *(Column(DOFS[i], "") for i in kept)], shape),
            Table([_MEMBER, Column("Ncr", "kN"), Column("Kx", ""), Column("Ky", "")], rows),
        )

    def terms(self, combination: Combination) -> str:
        terms = (
            f"{'−' if factor < 0 else '+'} {significant(abs(factor), self.language, 6)} {case}"
            for case, factor in combination.factors.items()
        )
        return " ".join(terms).removeprefix("+ ")

    def _factor(self, factor: float | None) -> str:
        return "" if factor is None else significant(factor, self.language)

    def columns(self, names: Sequence[str], kept: Iterable[int]) -> list[Column]:
        """Return the columns of some of the six components."""
        return [Column(names[i], self.units.shown(_unit(i))) for i in kept]

    def force(self, value: float, index: int, decimals: int = 2) -> str:
        """Write one of the six components."""
        value = 0.0 if abs(value) < self.least else value
        return self.units.figure(value, _unit(index), self.language, decimals)

    def range(self, least: float, greatest: float, index: int) -> Cell:
        """Write the range of one of the six components, or a dash if it is nothing."""
        low, high = (
            self.force(v, index, 1 if abs(v) >= 100 * KILO else 2) for v in (least, greatest)
        )
        if low == high:
            return low if abs(least) > self.least else NOTHING
        return Message("{least} to {greatest}", least=low, greatest=high)

    def _figures(self, values: Iterable[float], decimals: int = 2) -> list[str]:
        return [NOTHING if math.isnan(v) else figure(v, self.language, decimals) for v in values]


def components(analysis: Analysis) -> list[int]:
    """Return the indices of the global components that a frame has: three if plane, or else six."""
    return list(_IN_PLANE if analysis.project.plane else range(6))


def _extremes(forces: FrameForces, k: int | None = None) -> Values:
    """Return the forces in kN and m, in combination `k` or over all.

    The array's axes are the member, the six forces, and the least and greatest value.
    """
    pairs = forces.envelope if k is None else [(low[k], high[k]) for low, high in forces.ranges]
    return np.swapaxes(np.divide(pairs, KILO), 1, 2)


def _unit(index: int) -> str:
    return "kN" if index < 3 else "kN·m"
