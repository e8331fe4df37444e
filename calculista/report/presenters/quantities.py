"""The loads on the foundations and the bill of steel become tables here."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from calculista.checks.quantities import Bill, bill_of_materials, foundation_loads
from calculista.checks.verification import Verification
from calculista.engine.arithmetic import Values
from calculista.language import Language, Message
from calculista.report.text.tables import (
    NOTHING,
    Cell,
    Column,
    Table,
    figure,
    noise_floor,
    section_name,
)
from calculista.report.text.units import MIXED, REACTIONS, Units
from calculista.report.text.words import GROUPS, JOINTS

_FEW_ALTERNATIVES = 12


def bill_notes(bill: Bill) -> list[Message]:
    """Say how a bill was measured, and what it leaves out."""
    notes = [
        Message(
            "Lengths run from node to node. Joints that the project does not list, weld metal, "
            "rails and sheeting are not counted."
        )
    ]
    if any(part.is_joint for part in bill.parts):
        notes.append(
            Message(
                "Plates are whole rectangles. The lengths and masses of bolts and anchors, with "
                "their nuts, are estimates."
            )
        )
    if bill.uncounted:
        notes.append(Message("Joints with no sizes to count: {joints}.", joints=bill.uncounted))
    return notes


@dataclass(frozen=True)
class Quantities:
    """Presents a frame's foundation loads and its bill of steel."""

    verification: Verification
    language: Language
    units: Units = MIXED

    @cached_property
    def bill(self) -> Bill:
        """The bill of steel, by group, section and steel."""
        return bill_of_materials(self.verification)

    @cached_property
    def loads(self) -> dict[str, Values]:
        """Each support's characteristic loads by case, with round-off taken as zero."""
        analysis = self.verification.analysis
        loads = foundation_loads(analysis) if analysis else {}
        least = noise_floor(list(loads.values()))
        return {name: np.where(np.abs(each) < least, 0.0, each) for name, each in loads.items()}

    def foundations(self, every_case: bool = True) -> Table:
        """Tabulate each support's loads by case, in the components that some support takes.

        Without `every_case`, a large set of alternative cases is cut down to its extremes.
        """
        kept = [i for i in range(6) if any(rows[:, i].any() for rows in self.loads.values())]
        usual = ["kN"] * 3 + ["kN·m"] * 3
        rows = [
            (
                support,
                case,
                *(self.units.figure(row[i], usual[i], self.language) for i in kept),
            )
            for support, loads in self.loads.items()
            for wanted in [range(len(loads)) if every_case else self._extremes(loads)]
            for c, (case, row) in enumerate(
                zip(self.verification.project.cases, loads, strict=True)
            )
            if c in wanted
        ]
        forces = (Column(REACTIONS[i], self.units.shown(usual[i])) for i in kept)
        return Table([Column(Message("Support")), Column(Message("Case")), *forces], rows)

    def steel(self) -> Table:
        """Tabulate the bill of steel, with its total mass."""
        names = (Message("Group"), Message("Section"), Message("Steel"))
        amounts = {Message("Pieces"): "", Message("Length"): "m", Message("Mass"): "kg"}
        rows: list[tuple[Cell, ...]] = [
            (
                GROUPS.get(lot.group, lot.group or NOTHING),
                section_name(lot.section, self.language),
                lot.steel,
                str(lot.pieces),
                self._figure(lot.length, 1),
                self._figure(lot.mass, 0),
            )
            for lot in self.bill.lots
        ]
        total = Message("Total"), "", "", "", "", self._figure(self.bill.mass, 0)
        return Table(
            [*map(Column, names), *(Column(*each) for each in amounts.items())], rows, total=total
        )

    def parts(self) -> Table:
        """Tabulate the joints' plates, bolts and anchors and the flange braces, with their mass."""
        names = (Message("Group or joint"), Message("Piece"), Message("Section, or size in mm"))
        amounts = Column(Message("Pieces"), ""), Column(Message("Mass"), "kg")
        rows: list[tuple[Cell, ...]] = [
            (
                (JOINTS if is_joint else GROUPS).get(owner, owner),
                item.name,
                section_name(item.size, self.language),
                item.steel,
                str(item.pieces),
                self._figure(item.mass, 0),
            )
            for owner, is_joint, item in self.bill.parts
        ]
        mass = self._figure(self.bill.total_mass - self.bill.mass, 0)
        columns = [*map(Column, names), Column(Message("Steel")), *amounts]
        return Table(columns, rows, total=(Message("Total"), "", "", "", "", mass))

    def notes(self) -> list[Message]:
        """Say how the bill was measured, and what it leaves out."""
        return bill_notes(self.bill)

    def _extremes(self, loads: Values) -> set[int]:
        """Return the cases to show.

        Of many alternatives, such as a crane's positions, only those with a least or greatest value
        are kept.
        """
        alike: defaultdict[str, list[int]] = defaultdict(list)
        for c, case in enumerate(self.verification.project.cases.values()):
            alike[case.exclusive].append(c)
        kept = set(alike.pop("", ()))
        for rows in alike.values():
            values = np.nan_to_num(loads[rows][:, loads[rows].any(axis=0)])
            unsolved = np.flatnonzero(np.isnan(loads[rows]).any(axis=1))
            ends = {*values.argmin(axis=0), *values.argmax(axis=0), *unsolved}
            kept.update(rows if len(rows) <= _FEW_ALTERNATIVES else (rows[n] for n in ends))
        return kept

    def _figure(self, value: float, decimals: int) -> str:
        return figure(value + 0.0, self.language, decimals)
