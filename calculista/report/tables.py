"""Results as tables of text, which the terminal and the memorial each draw in their own way."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from decimal import ROUND_DOWN, Context

import numpy as np

from calculista.design import DOFS, FORCES, Analysis, Check, MemberResult, Status, Verification
from calculista.engine import Role, Step
from calculista.engine.units import in_si
from calculista.language import Language, Message, fixed, ratio, significant
from calculista.report.records import KILO, REACTIONS
from calculista.report.words import STATUSES, item_of

NOTHING = "–"
_IN_PLANE = (0, 2, 4)

Cell = Message | str


@dataclass(frozen=True)
class Column:
    title: Cell
    unit: str | None = None  # only a column of numbers has one, which may be empty


@dataclass(frozen=True)
class Table:
    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]
    statuses: Sequence[Status] = ()  # of each row, where rows have one


def figure(value: float, language: Language, decimals: int = 2) -> str:
    """So many decimals, or more for a value that would otherwise print as zero."""
    if math.isnan(value):
        return NOTHING
    if value and not round(value, decimals):
        return significant(value, language, 1)
    return fixed(value, decimals, language)


def utilization(value: float, language: Language) -> str:
    return ratio(value, language) if value >= 0.005 else figure(value, language)


@dataclass(frozen=True)
class Tables:
    language: Language

    def summary(self, verification: Verification) -> Table:
        columns = (
            Column(Message("Member")),
            Column(Message("Section")),
            Column(Message("Governed by")),
            *self._place_columns(verification.analysis is not None),
            Column(Message("Utilization"), ""),
            Column(Message("Result")),
        )
        results = verification.members.values()
        rows = [self._summary_row(each, verification.analysis is not None) for each in results]
        return Table(columns, rows, [result.status for result in results])

    def checks(self, result: MemberResult) -> Table:
        in_frame = bool(result.member.nodes)
        columns = (
            Column(Message("Check")),
            *self._place_columns(in_frame),
            Column(Message("Value"), ""),
            Column(Message("Limit"), ""),
            Column(Message("Ratio"), ""),
            Column(Message("Result")),
        )
        # A condition of scope that is met says nothing about the member.
        shown = [c for c in result.checks if c.rule.role is not Role.SCOPE or c in result.decisive]
        rows = [
            (
                Message(check.rule.title),
                *self._place(check, in_frame),
                *self._quotient(check),
                NOTHING if check.left_to_detail else utilization(check.ratio, self.language),
                self._outcome(check),
            )
            for check in shown
        ]
        return Table(columns, rows, [check.status for check in shown])

    def combinations(self, analysis: Analysis) -> Table:
        columns = [Column(Message("Combination")), Column(Message("Factors and cases"))]
        rows: list[list[Cell]] = []
        for combination in analysis.combinations:
            terms = (
                f"{'−' if factor < 0 else '+'} {significant(abs(factor), self.language, 6)} {case}"
                for case, factor in combination.factors.items()
            )
            rows.append([combination.name, " ".join(terms).removeprefix("+ ")])
        if not analysis.project.combinations:
            columns.append(Column(Message("Leading action")))
            for row, combination in zip(rows, analysis.combinations, strict=True):
                row.append(", ".join(combination.leading) or NOTHING)
        return Table(columns, rows)

    def reactions(self, analysis: Analysis) -> Table:
        kept = components(analysis)
        columns = [Column(Message("Combination")), Column(Message("Support"))]
        columns += (Column(REACTIONS[i], _force_unit(i)) for i in kept)
        rows = [
            (combination.name, node, *self._figures(forces[c, kept] / KILO))
            for c, combination in enumerate(analysis.combinations)
            for node, forces in analysis.reactions.items()
        ]
        return Table(columns, rows)

    def equilibrium(self, analysis: Analysis) -> Table:
        kept, solution = components(analysis), analysis.solution
        columns = [Column(Message("Combination")), Column(Message("Sum of"))]
        columns += (Column(REACTIONS[i], _force_unit(i)) for i in kept)
        applied, resisted = analysis.cleaned(solution.applied), analysis.cleaned(solution.resisted)
        rows: list[Sequence[Cell]] = []
        for c, balanced in enumerate(analysis.balanced):
            verdict = Message("balanced") if balanced else Message("NOT balanced")
            name = analysis.combinations[c].name
            rows.append((name, Message("loads"), *self._figures(applied[c, kept] / KILO), ""))
            rows.append(
                ("", Message("reactions"), *self._figures(resisted[c, kept] / KILO), verdict)
            )
        return Table([*columns, Column(Message("Result"))], rows)

    def displacements(self, analysis: Analysis) -> Table:
        kept = components(analysis)
        columns = [Column(Message("Combination")), Column(Message("Node"))]
        columns += (Column(DOFS[i], "mm" if i < 3 else "mrad") for i in kept)
        moves = (KILO * analysis.solution.displacements).round(6)
        rows = [
            (combination.name, node, *self._figures(moves[c, n, kept]))
            for c, combination in enumerate(analysis.combinations)
            for n, node in enumerate(analysis.project.nodes)
        ]
        return Table(columns, rows)

    def forces(self, analysis: Analysis, combination: int | None = None) -> Table:
        """The least and the greatest along each member: in one combination, or over all."""
        among = slice(None) if combination is None else [combination]
        extremes = {
            name: np.stack([least[among].min(axis=0), greatest[among].max(axis=0)], axis=1)
            for name, (least, greatest) in analysis.ranges.items()
        }
        acting = np.flatnonzero(np.any(list(extremes.values()), axis=(0, 2))).tolist()
        columns = [Column(Message("Member"))]
        columns += (Column(FORCES[i], _force_unit(i)) for i in acting)
        rows = [
            (name, *(self._range(*pair) for pair in each[acting] / KILO))
            for name, each in extremes.items()
        ]
        return Table(columns, rows)

    def _range(self, least: float, greatest: float) -> Cell:
        low, high = (
            figure(value, self.language, 1 if abs(value) >= 100 else 2)
            for value in (least, greatest)
        )
        if low == high:
            return low if least else NOTHING
        return Message("{least} to {greatest}", least=low, greatest=high)

    def _figures(self, values: Iterable[float]) -> list[str]:
        return [figure(value, self.language) for value in values]

    def _summary_row(self, result: MemberResult, with_frame: bool) -> Sequence[Cell]:
        check = result.governing
        return (
            result.member.name,
            section_name(result.member.section.name, self.language),
            Message(check.rule.title) if check else Message("No force acts"),
            *self._place(check, with_frame),
            utilization(check.ratio if check else 0, self.language),
            STATUSES[result.status],
        )

    def _place_columns(self, with_frame: bool) -> Sequence[Column]:
        in_frame = (Column(Message("Comb.")), Column(Message("At"), "m")) if with_frame else ()
        return Column(Message("Item")), *in_frame

    def _place(self, check: Check | None, with_frame: bool) -> Sequence[Cell]:
        cells: list[Cell] = [item_of(check.item) if check else NOTHING, NOTHING, NOTHING]
        if check and check.combination is not None and check.station is not None:
            cells[1:] = check.combination, fixed(check.station, 2, self.language)
        return cells if with_frame else cells[:1]

    def _quotient(self, check: Check) -> Sequence[Cell]:
        steps = check.trace.quotient
        if steps and check.left_to_detail:
            return NOTHING, self.at_most(steps[1])
        return [self.quantity(step) for step in steps] if steps else (NOTHING, NOTHING)

    def at_most(self, limit: Step) -> str:
        """A limit rounded down, so that a size copied from the page meets it."""
        rounded = Context(4, ROUND_DOWN).create_decimal(f"{limit.value:.12g}")
        return self.quantity(replace(limit, value=float(rounded)))

    def quantity(self, step: Step) -> str:
        """The size of a value, in its own unit."""
        unit = step.declaration.unit
        if math.isnan(step.value):
            return NOTHING
        return f"{significant(abs(step.value) / in_si(unit), self.language)} {unit}".strip()

    def _outcome(self, check: Check) -> Message:
        if check.rule.role is Role.RECOMMENDATION and not check.ratio <= 1:
            return Message("recommendation not met")
        if check.left_to_detail:
            return Message("to be detailed")
        return STATUSES[check.status]


def components(analysis: Analysis) -> list[int]:
    """Which of the six global components a frame has."""
    return list(_IN_PLANE if analysis.project.plane else range(6))


def section_name(name: str, language: Language) -> str:
    return name.replace(".", ",") if language == "pt" else name


def _force_unit(index: int) -> str:
    return "kN" if index < 3 else "kN·m"
