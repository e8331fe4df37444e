"""The kinds of base, and the envelope of the loads on each, become tables here."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from calculista.analysis.frame.procedure import Analysis
from calculista.checks.foundations import BaseKind, ExtremeLoad, base_kinds, extreme_loads
from calculista.language import Message
from calculista.report.presenters.frame import FrameTables
from calculista.report.presenters.quantities import Quantities
from calculista.report.text.tables import Cell, Column, Table, section_name
from calculista.report.text.units import REACTIONS
from calculista.report.text.words import GROUPS

_KIND = Column(Message("Kind"))


@dataclass(frozen=True)
class FoundationTables:
    """Tabulates the loads on the foundations by kind of base. Kinds are numbered from 1."""

    analysis: Analysis
    quantities: Quantities
    tables: FrameTables

    @cached_property
    def kinds(self) -> list[BaseKind]:
        """The kinds of base."""
        return base_kinds(self.analysis.project)

    def key(self) -> list[Message]:
        """Say what stands on each kind of base, and which supports are of it."""
        return [
            Message(
                "Kind {number}, under {member}: {supports}.",
                number=n,
                member=self._member(kind),
                supports=kind.supports,
            )
            for n, kind in enumerate(self.kinds, 1)
        ]

    @cached_property
    def extremes(self) -> list[tuple[int, ExtremeLoad]]:
        """Each kind's number with each set of design loads in its envelope."""
        forces = self.analysis.ultimate
        return [
            (n, each)
            for n, kind in enumerate(self.kinds, 1)
            for each in (extreme_loads(forces, kind, self.tables.least) if forces else ())
        ]

    def envelope(self) -> Table:
        """Tabulate the design loads that act together at each extreme of each kind of base."""
        kept = sorted({i for _, each in self.extremes for i, _ in each.extremes})
        words = {-1: Message("min"), 1: Message("max")}
        rows: list[tuple[Cell, ...]] = [
            (
                str(n),
                Message(
                    "{parts}",
                    parts=tuple(
                        Message("{value} {unit}", value=REACTIONS[i], unit=words[sign])
                        for i, sign in each.extremes
                    ),
                ),
                each.support,
                each.combination,
                *(self.tables.force(each.loads[i], i) for i in kept),
            )
            for n, each in self.extremes
        ]
        titles = (Message("Extreme"), Message("Support"), Message("Comb."))
        return Table([_KIND, *map(Column, titles), *self.tables.columns(REACTIONS, kept)], rows)

    def by_case(self) -> Table:
        """Tabulate the range of each case's characteristic loads over each kind's supports."""
        loads = [np.array([self.quantities.loads[s] for s in kind.supports]) for kind in self.kinds]
        kept = [
            i for i in range(6) if any((abs(v[..., i]) > self.tables.least).any() for v in loads)
        ]
        rows = [
            (
                str(n),
                case,
                *(self.tables.range(v[:, c, i].min(), v[:, c, i].max(), i) for i in kept),
            )
            for n, v in enumerate(loads, 1)
            for c, case in enumerate(self.analysis.project.cases)
        ]
        return Table([_KIND, Column(Message("Case")), *self.tables.columns(REACTIONS, kept)], rows)

    def _member(self, kind: BaseKind) -> Cell:
        section = section_name(kind.section, self.tables.language)
        group = GROUPS.get(kind.group, kind.group)
        return Message("{title} ({part})", title=group, part=section) if group else section
