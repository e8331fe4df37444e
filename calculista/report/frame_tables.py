"""An analysis as tables of text."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from calculista.design import DOFS, FORCES, Analysis, Combination, Forces, equivalent_K
from calculista.engine.arithmetic import Values
from calculista.language import Language, Message, significant
from calculista.report.plain_data import KILO, REACTIONS
from calculista.report.tables import NOTHING, Cell, Column, Table, figure
from calculista.report.words import KINDS, METHODS

_IN_PLANE = (0, 2, 4)
_COMBINATION = Column(Message("Combination"))
_MEMBER = Column(Message("Member"))


@dataclass(frozen=True)
class FrameTables:
    language: Language

    def combinations(self, analysis: Analysis) -> Table:
        critical, every = analysis.critical_factors, analysis.combinations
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
        shown = [(column, cells) for column, cells in optional if any(cells)]
        rows = [
            (each.name, self._terms(each), *(cells[k] or NOTHING for _, cells in shown))
            for k, each in enumerate(every)
        ]
        columns = (_COMBINATION, Column(Message("Factors and cases")), *(c for c, _ in shown))
        return Table(columns, rows)

    def reactions(self, analysis: Analysis, sets: Iterable[Forces]) -> Table:
        kept = components(analysis)
        rows = [
            (combination.name, node, *self._figures(values[k, kept] / KILO))
            for forces in sets
            for k, combination in enumerate(forces.combinations)
            for node, values in forces.reactions.items()
        ]
        return Table(
            [_COMBINATION, Column(Message("Support")), *_force_columns(REACTIONS, kept)], rows
        )

    def equilibrium(self, analysis: Analysis, forces: Forces) -> Table:
        kept = components(analysis)
        applied, resisted = (
            forces.cleaned(each)[:, kept] / KILO
            for each in (forces.response.applied, forces.response.resisted)
        )
        rows: list[Sequence[Cell]] = [
            (
                forces.combinations[k].name,
                *(
                    " / ".join(self._figures(pair))
                    for pair in zip(applied[k], resisted[k], strict=True)
                ),
                Message("balanced") if balanced else Message("NOT balanced"),
            )
            for k, balanced in enumerate(forces.balanced)
        ]
        sums = _force_columns(REACTIONS, kept)
        return Table([_COMBINATION, *sums, Column(Message("Result"))], rows)

    def displacements(self, analysis: Analysis) -> Table:
        kept = components(analysis)
        columns = [_COMBINATION, Column(Message("Node"))]
        columns += (Column(DOFS[i], "mm" if i < 3 else "mrad") for i in kept)
        rows = [
            (combination.name, node, *self._figures((KILO * moves[kept]).round(6)))
            for forces in analysis.solved
            for combination, at_nodes in zip(forces.combinations, forces.displacements, strict=True)
            for node, moves in zip(analysis.project.nodes, at_nodes, strict=True)
        ]
        return Table(columns, rows)

    def forces(self, forces: Forces, combination: int | None = None) -> Table:
        """The least and the greatest along each member: in one combination, or over all."""
        extremes = _extremes(forces, slice(None) if combination is None else [combination])
        acting = np.flatnonzero(extremes.any(axis=(0, 2))).tolist()
        rows = [
            (member.name, *(self._range(*pair) for pair in each[acting]))
            for member, each in zip(forces.model.project.frame_members, extremes, strict=True)
        ]
        return Table([_MEMBER, *_force_columns(FORCES, acting)], rows)

    def comparison(self, analyses: Sequence[Analysis]) -> Table:
        """Each member's largest axial force and moments, by each method."""
        members = analyses[0].project.frame_members
        largest = np.full((len(analyses), len(members), 6), np.nan)
        for row, analysis in zip(largest, analyses, strict=True):
            if analysis.ultimate and not analysis.unsolved:
                low, high = np.moveaxis(_extremes(analysis.ultimate, slice(None)), 2, 0)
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
        """One combination's mode, and the K of its compressed members."""
        project, kept = analysis.project, components(analysis)
        mode = analysis.buckling.mode(k).displacements[0].round(4)
        shape = [
            (node, *self._figures(each[kept], 4))
            for node, each in zip(project.nodes, mode, strict=True)
        ]
        lengths = equivalent_K(analysis.model.softened(analysis.stiffness), analysis.buckling, k)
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

    def _terms(self, combination: Combination) -> str:
        terms = (
            f"{'−' if factor < 0 else '+'} {significant(abs(factor), self.language, 6)} {case}"
            for case, factor in combination.factors.items()
        )
        return " ".join(terms).removeprefix("+ ")

    def _factor(self, factor: float | None) -> str:
        return "" if factor is None else significant(factor, self.language)

    def _range(self, least: float, greatest: float) -> Cell:
        low, high = (figure(v, self.language, 1 if abs(v) >= 100 else 2) for v in (least, greatest))
        if low == high:
            return low if least else NOTHING
        return Message("{least} to {greatest}", least=low, greatest=high)

    def _figures(self, values: Iterable[float], decimals: int = 2) -> list[str]:
        return [figure(value, self.language, decimals) for value in values]


def components(analysis: Analysis) -> list[int]:
    """Which of the six global components a frame has."""
    return list(_IN_PLANE if analysis.project.plane else range(6))


def _extremes(forces: Forces, among: slice | list[int]) -> Values:
    """(m, 6, 2), in kN and m."""
    pairs = [(low[among].min(axis=0), high[among].max(axis=0)) for low, high in forces.ranges]
    return np.swapaxes(np.divide(pairs, KILO), 1, 2)


def _force_columns(names: Sequence[str], kept: Iterable[int]) -> list[Column]:
    return [Column(names[i], _unit(i)) for i in kept]


def _unit(index: int) -> str:
    return "kN" if index < 3 else "kN·m"
