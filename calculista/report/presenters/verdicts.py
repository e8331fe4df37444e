"""The verdicts of members and joints become tables and remarks here, for any medium."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import ROUND_DOWN, ROUND_UP, Context

from calculista.checks.joints.results import JointCheck, JointResult
from calculista.checks.members.results import MemberResult
from calculista.checks.restraints import Requirement
from calculista.checks.results import Check
from calculista.checks.verification import Verification
from calculista.engine import Role, Step, cited
from calculista.engine.status import DECIMALS, worst
from calculista.language import Language, Message, significant
from calculista.language.numbers import NOTHING as NOTHING
from calculista.language.numbers import figure as figure
from calculista.report.joints.kinds import JOINT_VIEWS
from calculista.report.text.tables import Cell, Column, Table, section_name, utilization
from calculista.report.text.units import MIXED, Units
from calculista.report.text.words import GROUPS, STATUSES

ElementResult = MemberResult | JointResult
_MOST_NAMES = 24  # A remark about more members than this names their groups instead.
_FEW_NODES = 6
_RESULT = Column(Message("Result"))


@dataclass(frozen=True)
class Verdicts:
    """Presents the verdicts of members and joints alike, in one language and system of units."""

    language: Language
    units: Units = MIXED

    def summaries(self, verification: Verification) -> list[Table]:
        """Return the summary of the members and that of the joints, without an empty one."""
        tables = self.member_summary(verification), self.joint_summary(verification)
        return [table for table in tables if table.rows]

    def member_summary(self, verification: Verification) -> Table:
        """Tabulate each member's section, governing check and verdict."""
        located = bool(verification.analysis or verification.imported)
        named = [
            (name, section_name(result.member.section.name, self.language), result)
            for name, result in verification.members.items()
        ]
        return self._summary((Message("Member"), Message("Section")), named, located, located)

    def joint_summary(self, verification: Verification) -> Table:
        """Tabulate each joint's kind, governing check and verdict."""
        joints = verification.joints
        named = [(name, JOINT_VIEWS[j.joint.kind].title, j) for name, j in joints.items()]
        combined = any(j.governing and j.governing.combination for j in joints.values())
        return self._summary((Message("Joint"), Message("Kind")), named, combined, False)

    def editions(self, verifications: Sequence[Verification]) -> list[Table]:
        """Compare one project's utilizations under several editions, for members and joints."""
        columns = [c for v in verifications for c in (Column(v.steel.title, ""), _RESULT)]

        def table(title: Message, editions: Sequence[Mapping[str, ElementResult]]) -> Table:
            rows, statuses = [], []
            for name in editions[0]:
                results = [edition[name] for edition in editions]
                rows.append([name, *(cell for result in results for cell in self.verdict(result))])
                statuses.append(worst(result.status for result in results))
            return Table([Column(title), *columns], rows, statuses)

        tables = (
            table(Message("Member"), [v.members for v in verifications]),
            table(Message("Joint"), [v.joints for v in verifications]),
        )
        return [table for table in tables if table.rows] or [tables[0]]

    def checks(self, result: ElementResult, only: Sequence[Check] | None = None) -> Table:
        """Tabulate a member's or a joint's checks, or `only` those given."""
        shown = shown_checks(result) if only is None else only
        combined = any(check.combination for check in shown)
        return self.check_table(shown, combined, combined and isinstance(result, MemberResult))

    def in_a_line(self, check: Check) -> Message:
        """Tell a check in a few words: its ratio or, for a limit, the two sizes compared."""
        outcome: Cell = utilization(check.ratio, self.language)
        if check.rule.role not in (Role.RESISTANCE, Role.SERVICE) and check.quotient:
            value, limit = self._value_and_limit(check)
            outcome = f"{value} {limit}" if check.rule.least_size else f"{value} ≤ {limit}"
        return Message("{name}: {options}", name=cited(check.title, check.rule), options=outcome)

    def check_table(self, checks: Sequence[Check], combination: bool, station: bool) -> Table:
        """Tabulate any checks. The flags add the columns that say where each one is worst."""
        numbers = Message("Value"), Message("Limit"), Message("Ratio")
        columns = (
            Column(Message("Check")),
            *self._location_columns(combination, station),
            *(Column(title, "") for title in numbers),
            _RESULT,
        )
        rows = [
            (
                check.title,
                *self._location(check, combination, station),
                *self._value_and_limit(check),
                NOTHING if _left_to_detail(check) else utilization(check.ratio, self.language),
                _outcome(check),
            )
            for check in checks
        ]
        return Table(columns, rows, [check.status for check in checks])

    def utilization(self, result: ElementResult) -> str:
        """Write a member's or a joint's utilization, or a dash if it is unknown."""
        known = result.utilization
        return NOTHING if known is None else utilization(known, self.language)

    def verdict(self, result: ElementResult) -> tuple[Cell, Cell]:
        """Return the two cells that end a result's row: its utilization and its status."""
        return self.utilization(result), STATUSES[result.status]

    def remarks(self, verification: Verification) -> list[Message]:
        """List the limits that are broken or left to the detailer, and all that is unverified."""
        unsolved = verification.analysis.unsolved if verification.analysis else ()
        on_frame = (Message("{text}.", text=failure.message) for failure in unsolved)
        return [*on_frame, *_gather(verification, self._remarks)]

    def _summary(
        self,
        titles: Sequence[Message],
        named: Sequence[tuple[str, Cell, ElementResult]],
        combination: bool,
        station: bool,
    ) -> Table:
        columns = (
            *map(Column, (*titles, Message("Governed by"))),
            *self._location_columns(combination, station),
            Column(Message("Utilization"), ""),
            _RESULT,
        )
        rows = [
            (
                name,
                what,
                governing_title(result, result.governing),
                *self._location(result.governing, combination, station),
                *self.verdict(result),
            )
            for name, what, result in named
        ]
        return Table(columns, rows, [result.status for _, _, result in named])

    def _location_columns(self, combination: bool, station: bool) -> list[Column]:
        at = Column(Message("At"), self.units.shown("m"))
        return [Column(Message("Item")), *[Column(Message("Comb."))] * combination, *[at] * station]

    def _location(self, check: Check | None, combination: bool, station: bool) -> list[Cell]:
        if check is None:
            return [NOTHING for _ in range(1 + combination + station)]
        at = NOTHING
        if station and check.station is not None:
            at = self.units.figure(round(check.station, 6), "m", self.language)
        return [_item(check), *[check.combination or NOTHING] * combination, *[at] * station]

    def _remarks(self, result: ElementResult) -> Iterator[Message]:
        yield from (Message("unverified: {reason}", reason=reason) for reason in result.reasons)
        for check in result.limits:
            if round(check.ratio, DECIMALS) > 1:
                yield self._broken_limit(check)
        left = list(filter(_left_to_detail, result.limits))
        for check in (check for check in left if check.rule.least_size and check.quotient):
            left = [other for other in left if other is not check]
            yield Message(
                "to be detailed: {title} ({item}), {limit}",
                title=check.title,
                item=check.rule.citation,
                limit=self._value_and_limit(check)[1],
            )
        if limits := {check: check.quotient[1] for check in left if check.quotient}:
            tightest = min(limits, key=lambda check: limits[check].value)
            yield Message(
                "to be detailed: {title} ({item}), at most {limit} apart",
                title=tightest.title,
                item=tightest.rule.citation,
                limit=self._rounded(limits[tightest], ROUND_DOWN),
            )

    def _broken_limit(self, check: Check) -> Message:
        value, limit = self._value_and_limit(check)
        if isinstance(check, JointCheck):  # A joint's limit may be a minimum, so it has a sign.
            sentence = Message("{outcome}: {title} ({item}), {value} against {limit}")
            limit = limit if limit[0] in f"≥{NOTHING}" else f"≤ {limit}"
        else:
            sentence = Message("{outcome}: {title} ({item}), {value} against at most {limit}")
        about = {"outcome": _outcome(check), "title": check.title, "item": _item(check)}
        return Message(sentence.template, **about, value=value, limit=limit)

    def _value_and_limit(self, check: Check) -> tuple[str, str]:
        """Write what a check compares, with enough digits to tell an excess from its limit."""
        if not (steps := value_and_limit(check)):  # An interaction is itself held to 1.
            told = utilization(check.ratio, self.language), "1"
            return (NOTHING, NOTHING) if _left_to_detail(check) else told
        value, limit = steps
        if _left_to_detail(check):
            if check.rule.least_size:
                return NOTHING, f"≥ {self._rounded(limit, ROUND_UP)}"
            return NOTHING, self._rounded(limit, ROUND_DOWN)
        pairs = ((self._amount(value, n), self._amount(limit, n)) for n in range(4, 18))
        demand, capacity = steps[::-1] if check.rule.least_size else steps
        exceeded = abs(demand.value) > abs(capacity.value) * (1 + 10**-DECIMALS)
        first, second = next(pair for pair in pairs if not exceeded or pair[0] != pair[1])
        return first, "≥ " * check.rule.least_size + second

    def _rounded(self, limit: Step, rounding: str) -> str:
        """Write a limit rounded one way, so that a size copied from the page meets it."""
        scale = self.units.value(1, limit.declaration.unit)
        rounded = Context(4, rounding).create_decimal(f"{limit.value * scale:.12g}")
        return self._amount(replace(limit, value=float(rounded) / scale))

    def _amount(self, step: Step, digits: int = 4) -> str:
        """Write a value without its sign, and with its unit."""
        unit = step.declaration.unit
        if math.isnan(step.value):
            return NOTHING
        size = significant(abs(self.units.value(step.value, unit)), self.language, digits)
        return f"{size} {self.units.shown(unit)}".strip()


def shown_checks(result: ElementResult) -> list[Check]:
    """Return a member's or a joint's checks, without the limits of scope that it meets."""
    scope = (check for check in result.decisive if check.rule.role is Role.SCOPE)
    return [*result.resistances, *result.limits, *scope]


def reasons(verification: Verification) -> list[Message]:
    """List why members and joints could not be verified, naming those concerned."""
    return _gather(verification, lambda result: result.reasons)


def assumptions(verification: Verification) -> list[Message]:
    """List what the checks of members and joints assumed, naming those concerned."""
    return _gather(verification, lambda result: result.assumptions)


def governing_title(result: ElementResult, check: Check | None) -> Cell:
    """Return the title of the check that governs a result, or say that no force acts."""
    if check:
        return check.title
    return Message("No force acts") if result.complete else NOTHING


def listed(
    verification: Verification, names: Sequence[str], most: int = _MOST_NAMES
) -> tuple[Message | str, ...]:
    """Return the members' names or, if they are too many to read, the names of their groups."""
    if len(names) == len(verification.members) > 3:
        return (Message("All members"),)
    if len(names) <= most:
        return tuple(names)
    groups = {name: result.member.group for name, result in verification.members.items()}
    sizes, counts = (
        Counter(groups.values()),
        Counter(groups[name] for name in names if groups[name]),
    )
    shares = (
        GROUPS.get(group, Message("group {name}", name=group))
        if count == sizes[group]
        else Message(
            "{count} of the {size} in group {name}",
            count=count,
            size=sizes[group],
            name=GROUPS.get(group, group),
        )
        for group, count in counts.items()
    )
    return (*shares, *(name for name in names if not groups[name]))


def value_and_limit(check: Check) -> tuple[Step, Step] | None:
    """Return the value and the limit that a check compares, if its ratio is a plain quotient.

    A least size is checked as the limit over the value, so those are swapped back.
    """
    steps = check.quotient
    return (steps[1], steps[0]) if steps and check.rule.least_size else steps


def _left_to_detail(check: Check) -> bool:
    """Return whether a size is left to the detailer. A joint's sizes are all part of its check."""
    return not isinstance(check, JointCheck) and check.left_to_detail


def _item(check: Check) -> Cell:
    return NOTHING if isinstance(check, JointCheck) and not check.item else check.rule.citation


def _outcome(check: Check) -> Message:
    if check.rule.role is Role.RECOMMENDATION and not check.ratio <= 1:
        return Message("recommendation not met")
    return Message("to be detailed") if _left_to_detail(check) else STATUSES[check.status]


def _gather(
    verification: Verification, remarks_on: Callable[[ElementResult], Iterable[Message]]
) -> list[Message]:
    """Make each remark once, with the members or the joints that it concerns."""

    def names_by_remark(results: Mapping[str, ElementResult]) -> dict[Message, tuple[str, ...]]:
        names: defaultdict[Message, tuple[str, ...]] = defaultdict(tuple)
        for name, result in results.items():
            for remark in remarks_on(result):
                names[remark] += (name,)
        return names

    return [
        Message("{members}: {remark}.", members=listed(verification, names), remark=remark)
        for remark, names in names_by_remark(verification.members).items()
    ] + [
        Message("Joint {names}: {remark}.", names=names, remark=remark)
        for remark, names in names_by_remark(verification.joints).items()
    ]


def requirement_sentence(
    requirement: Requirement, verification: Verification, abridged: bool
) -> Message:
    """Tell which nodes must be held: by group if abridged, and truly as to who said so."""
    told = requirement.message
    values = dict(told.values)
    members = [verification.members[name].member for name in requirement.members]
    if requirement.how == "stated" and all(each.generated for each in members):
        values["how"] = Message("adopted in the model")
    if abridged:
        shown, more = requirement.nodes[:_FEW_NODES], len(requirement.nodes) - _FEW_NODES
        values["nodes"] = (*shown, f"… (+{more})") if more > 0 else shown
        values["members"] = listed(verification, requirement.members, most=3)
    return Message(told.template, **values)
