"""The checks of floor vibration and of fatigue become tables here."""

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property

from calculista.checks.members.results import MemberResult
from calculista.checks.members.vibration import BEAM_CHECK, GIRDER_CHECK
from calculista.checks.results import Check, severity
from calculista.checks.verification import Verification
from calculista.language import Language, Message
from calculista.report.text.tables import NOTHING, Cell, Column, Table, utilization
from calculista.report.text.units import Units
from calculista.report.text.words import STATUSES

MemberChecks = Sequence[tuple[MemberResult, Check]]

# The values to tabulate, of those that the edition has, with their decimals.
_OF_VIBRATION = {"mode_sag": 1, "floor_limit": 0, "floor_frequency": 2, "damping": 3}
_OF_VIBRATION |= {"peak_acceleration": 3, "response_factor": 1}
_OF_FATIGUE = {"stress_max": 1, "stress_min": 1, "stress_range": 1, "allowed_range": 1}


@dataclass(frozen=True)
class RepeatedLoads:
    """Presents the checks under footfall and under the passes of cranes."""

    verification: Verification
    language: Language
    units: Units

    @cached_property
    def vibration(self) -> MemberChecks:
        """Each group's worst beam by itself, and its worst with a girder."""
        return self._worst((BEAM_CHECK, GIRDER_CHECK))

    @cached_property
    def fatigue(self) -> MemberChecks:
        """Each runway beam's worst flange."""
        return self._worst(("fatigue",), by_group=False)

    @property
    def vibrating(self) -> tuple[str, ...]:
        """The names of the members that ask for a check of vibration."""
        return tuple(k for k, each in self.verification.members.items() if each.member.vibration)

    @property
    def cycled(self) -> tuple[str, ...]:
        """The names of the cranes whose cycles are given."""
        return tuple(k for k, crane in self.verification.project.cranes.items() if crane.cycles)

    def vibration_table(self) -> Table:
        """Tabulate the floors' deflections, frequencies and responses."""
        return self._table(self.vibration, _OF_VIBRATION)

    def fatigue_table(self) -> Table:
        """Tabulate the runway beams' stresses and their allowed ranges."""
        return self._table(self.fatigue, _OF_FATIGUE)

    def _worst(self, names: Collection[str], by_group: bool = True) -> MemberChecks:
        worst: dict[object, tuple[MemberResult, Check]] = {}
        for name, result in self.verification.members.items():
            for check in (check for check in result.checks if check.name in names):
                key = (by_group and result.member.group) or name, check.name
                if key not in worst or severity(check) > severity(worst[key][1]):
                    worst[key] = result, check
        return list(worst.values())

    def _table(self, pairs: MemberChecks, decimals: dict[str, int]) -> Table:
        rule_set = pairs[0][1].row.rule_set
        shown = [rule_set[name] for name in decimals if name in rule_set.rules]
        rows: list[Sequence[Cell]] = []
        for result, check in pairs:
            values = ((each, float(check.row[each.name])) for each in shown)
            cells = (
                self.units.figure(value, each.unit, self.language, decimals[each.name])
                if math.isfinite(value)
                else NOTHING
                for each, value in values
            )
            ratio = utilization(check.ratio, self.language)
            rows.append((result.member.name, check.title, *cells, ratio, STATUSES[check.status]))
        columns = [
            *(Column(Message("Member")), Column(Message("Check"))),
            *(Column(each.symbol, self.units.shown(each.unit)) for each in shown),
            *(Column(Message("Utilization"), ""), Column(Message("Result"))),
        ]
        return Table(columns, rows, [check.status for _, check in pairs])
