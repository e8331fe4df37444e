"""How much of a project the memorial sets out, at each level of detail, is decided here."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from functools import cached_property

from calculista.checks.joints.results import JointResult
from calculista.checks.members.results import MemberResult
from calculista.checks.results import Check
from calculista.checks.verification import Verification
from calculista.engine.status import Status
from calculista.loading.combinations import Combination
from calculista.loading.line_loads import surface_loads
from calculista.report.presenters.groups import T, is_large, worst_of_each
from calculista.report.presenters.verdicts import shown_checks

_FEW_CASES = 24
# How many combinations are all listed. Beyond that, only those that the memorial cites.
_FEW_COMBINATIONS = {"brief": 20, "standard": 60, "full": 1000}


@dataclass(frozen=True)
class DetailLevel:
    """Chooses the members, cases and combinations that a level of detail shows.

    `detail` is "brief", "standard" or "full".
    """

    verification: Verification
    detail: str

    @property
    def shows_working(self) -> bool:
        """Whether any rule is worked out."""
        return self.detail != "brief"

    @property
    def full(self) -> bool:
        """Whether everything is set out."""
        return self.detail == "full"

    @property
    def large(self) -> bool:
        """Whether the project has too many members to list them all."""
        return is_large(self.verification.members)

    @property
    def abridged(self) -> bool:
        """Whether the model's own tables are cut down to the members that are set out."""
        return self.large and not self.full

    def chosen(
        self,
        results: Iterable[T],
        kind: Callable[[T], Hashable],
        ratio: Callable[[T], float | None],
    ) -> list[T]:
        """Return all the results at full detail, or else the worst of each kind."""
        return list(results) if self.full else worst_of_each(results, kind, ratio)

    @cached_property
    def governing(self) -> frozenset[str]:
        """The names of the worst member of each group, section, steel and set of failed checks."""
        worst = worst_of_each(self.verification.members.values(), _kind, lambda r: r.utilization)
        return frozenset(result.member.name for result in worst)

    @cached_property
    def members(self) -> frozenset[str]:
        """The names of the members that are set out check by check."""
        return frozenset(self.verification.members) if self.full else self.governing

    @cached_property
    def governing_cases(self) -> dict[str, set[str]]:
        """For each member that is set out, the load cases in the combinations that govern it."""
        analysis = self.verification.analysis
        factors = {each.name: each.factors for each in analysis.combinations} if analysis else {}
        return {
            name: {
                case
                for check in filter(None, (result.governing, result.governing_strength))
                for case in factors.get(check.combination or "", ())
            }
            for name, result in self.verification.members.items()
            if name in self.members
        }

    @property
    def every_case(self) -> bool:
        """Whether every load case is drawn and listed."""
        return self.full or len(self.verification.project.cases) <= _FEW_CASES

    @cached_property
    def cases(self) -> list[str]:
        """The load cases that are drawn and listed: all, or those that govern if there are many."""
        governing = set().union(*self.governing_cases.values())
        return [
            name for name in self.verification.project.cases if self.every_case or name in governing
        ]

    @cached_property
    def cases_as_applied(self) -> list[str]:
        """The cases to draw and list load by load, less a shed's that are derived in full."""
        loads = self.verification.loads
        if self.full or not loads.project.shed:
            return self.cases
        derived = Counter(load.case for load in surface_loads(loads) for _ in load.members)
        return [
            name
            for name in self.cases
            if not (loads.wind and name in loads.wind.cases)
            and len(loads.project.cases[name].loads) != derived[name]
        ]

    def tabulated(self, result: MemberResult | JointResult) -> tuple[list[Check], list[Check]]:
        """Split a result's checks into those of its table, and those that one line can tell.

        An abridged memorial tells in a line the limits that are met, and ratios under half of the
        utilization.
        """
        every = shown_checks(result)
        if not self.abridged:
            return every, []
        minor = [
            check
            for check in every
            if check.status is Status.PASS
            and check not in (result.governing, result.governing_strength)
            and check.ratio <= ((result.utilization or 0) / 2 if check in result.resistances else 1)
            and not (isinstance(result, MemberResult) and check.left_to_detail)
        ]
        return [check for check in every if check not in minor], minor

    def listed(self, every: list[Combination], cited: Iterable[str | None]) -> list[Combination]:
        """Return the combinations to list: all of them, or only those `cited` if there are many."""
        if len(every) <= _FEW_COMBINATIONS[self.detail]:
            return every
        names = set(cited)
        return [each for each in every if each.name in names]


def _kind(result: MemberResult) -> Hashable:
    member = result.member
    failing = frozenset(check.name for check in result.checks if check.status is not Status.PASS)
    return member.group, member.section.name, member.steel.name, result.status, failing
