"""The verdicts. Only the table's own forces can fail a member; a doubt leaves it unverified."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import product

from calculista.clauses.nbr8800.shapes import DOUBLY_SYMMETRIC
from calculista.design.actions import actions_of
from calculista.design.checks.results import Check, MemberResult
from calculista.design.combinations import Combination, ultimate_combinations
from calculista.design.imported.loadings import Combiner
from calculista.design.imported.prospects import Amplified, checks_along
from calculista.design.imported.results import Imported
from calculista.design.imported.second_order import SecondOrder
from calculista.design.imported.subjects import Subject, subject_of
from calculista.design.status import Status
from calculista.engine import Edition
from calculista.language import Message
from calculista.project import Member, Project
from calculista.project.tables.model import TableForces

UNAMPLIFIED = Message("it passes as given, but not once B1 amplifies its moments")
UPRIGHT = Message("it passes only with its section the right way up: confirm that with oriented")


def check_imported(project: Project, table: TableForces, edition: Edition) -> Imported:
    actions = actions_of(project)
    listed = ultimate_combinations(project, actions) if actions else []
    combinations = list(_apart_from(table, listed))
    combiner, order = Combiner(table, combinations), SecondOrder(table, edition)
    subjects = [subject_of(m, table, combiner) for m in project.members.values() if not m.forces]
    checks = checks_along(edition, ((along, None) for each in subjects for along in each.alongs))
    results = {}
    for each in subjects:
        name = each.member.name
        results[name] = MemberResult(each.member, checks.get(name, ()), each.doubts, each.complete)
    results |= _at_stations_alone(edition, subjects, results)
    for each in subjects:
        result = results[each.member.name]
        if more := tuple(order.doubts(each, result)):
            results[each.member.name] = replace(result, doubts=result.doubts + more)

    def recheck(asked: Iterable[Amplified], doubt: Message) -> None:
        for name, found in checks_along(edition, asked).items():
            if not _pass(found):
                results[name] = replace(results[name], doubts=(doubt,))

    sound = [each for each in subjects if results[each.member.name].status is Status.PASS]

    def passing() -> Iterator[Subject]:
        return (each for each in sound if not results[each.member.name].doubts)

    recheck(
        (p for each in passing() for p in _amplified(order, each, results)),
        UNAMPLIFIED,
    )
    recheck(
        (p for each in passing() if not each.oriented for p in _overturned(order, each)),
        UPRIGHT,
    )
    return Imported(table, actions, combinations, subjects, results, order)


def _apart_from(table: TableForces, combinations: Sequence[Combination]) -> Iterator[Combination]:
    """With a prime on any name that the table has for something else."""
    taken = {case.name for case in table.cases if case.use == "factored"}
    return (replace(c, name=f"{c.name}′") if c.name in taken else c for c in combinations)


def _pass(checks: Iterable[Check]) -> bool:
    return all(check.status is Status.PASS for check in checks)


def _at_stations_alone(
    edition: Edition, subjects: Sequence[Subject], results: Mapping[str, MemberResult]
) -> dict[str, MemberResult]:
    """A bound on the moment between stations can pass a member, but cannot fail it."""
    failing = [
        each
        for each in subjects
        if any(
            c.ratio > 1 and c.status is Status.FAIL and each.is_between(c)
            for c in results[each.member.name].checks
        )
    ]
    asked = ((along, None) for each in failing for along in each.alongs)
    checks, found = checks_along(edition, asked, peaks=False), {}
    for name in (each.member.name for each in failing):
        found[name] = result = replace(results[name], checks=checks.get(name, ()))
        if result.status is not Status.FAIL:
            doubt = Message("it may fail between stations, where the moment peaks: give more")
            found[name] = replace(result, doubts=(*result.doubts, doubt), complete=False)
    return found


def _amplified(
    order: SecondOrder, subject: Subject, results: Mapping[str, MemberResult]
) -> Iterator[Amplified]:
    for along in (each for each in subject.alongs if order.lacks_bowing(each.loading)):
        most = results[subject.member.name].utilization or 0
        # No ratio grows faster than the square of the moments, but for a step in the interaction.
        if (B1 := order.B1(along)).max() > 1 and 1.1 * most * B1.max() ** 2 > 1:
            yield along, B1


def _overturned(order: SecondOrder, subject: Subject) -> Iterator[Amplified]:
    """Under moments of the other sign, where that changes anything."""
    about_x, about_y = _signs(subject.member)
    for x, y in list(product(about_x, about_y))[1:]:
        for along in subject.alongs:
            loading = along.loading.mapped(range(6), (1, y, x, x, y, 1))
            B1 = order.B1(along) if order.lacks_bowing(loading) else None
            yield along.under(loading), B1


def _signs(member: Member) -> tuple[tuple[int, ...], tuple[int, ...]]:
    shape = (member.lacing.chord if member.lacing else member.section).shape
    if member.lacing:  # A chord's x axis is the pair's y.
        return (1,), (1,) if shape in DOUBLY_SYMMETRIC else (1, -1)
    flanges_alike = shape in (*DOUBLY_SYMMETRIC, "channel") and len(set(member.braces.values())) < 2
    about_x = (1,) if flanges_alike and not member.concentrated else (1, -1)
    return about_x, (1, -1) if shape in ("channel", "angle") else (1,)
