"""How much of a project the memorial sets out. A large one is shown through its worst members."""

import math
from collections import defaultdict
from dataclasses import dataclass, replace

from calculista.design import MemberResult, Status, Verification
from calculista.report.tables import Table

_FEW_MEMBERS = 40


@dataclass(frozen=True)
class Extent:
    abridged: bool
    members: frozenset[str]  # those that are worked out
    combinations: frozenset[str | None]  # those that govern their strength

    def by_combination(self, table: Table) -> Table:
        """Of a table whose rows open with a combination's name, the rows that are shown."""
        rows = [row for row in table.rows if not self.abridged or row[0] in self.combinations]
        return replace(table, rows=rows)


def extent_of(verification: Verification) -> Extent:
    results, abridged = (
        list(verification.members.values()),
        len(verification.members) > _FEW_MEMBERS,
    )
    if abridged:
        # Members of one group and section that come out alike are told by the worst of them.
        alike: defaultdict[object, list[MemberResult]] = defaultdict(list)
        for each in results:
            failing = frozenset(c.name for c in each.checks if c.status is not Status.PASS)
            alike[each.member.group, each.member.section.name, each.status, failing].append(each)
        results = [max(each, key=_utilization) for each in alike.values()]
    governing = (each.strongest_demand for each in results)
    return Extent(
        abridged,
        frozenset(each.member.name for each in results),
        frozenset(check.combination for check in governing if check),
    )


def _utilization(result: MemberResult) -> float:
    return math.inf if result.utilization is None else result.utilization
