"""Which clauses weigh most on a project, so that the engineer reads those first."""

from collections.abc import Iterator
from dataclasses import replace

from calculista.auditing.influence import Influence
from calculista.checks.checklist import Checklist
from calculista.checks.results import Check
from calculista.checks.verification import Verification
from calculista.engine import RuleSet
from calculista.loading.roofs import live_load_rule_set

# A rule weighs if an error of 10 % in it moves a utilization by a twentieth of the highest one.
_WEIGHTY = 0.5


def weighed(checklist: Checklist, verification: Verification) -> Checklist:
    """Return a project's checklist with the clauses that weigh most marked.

    A rule's weight is a governing ratio times that ratio's elasticity to the rule. Loads are not
    in a check's working, so all the rules behind the loads of a weighty check are marked.
    """
    governing: list[Check | None] = [result.governing for result in verification.members.values()]
    governing += (result.governing for result in verification.joints.values())
    checks = [check for check in governing if check and check.ratio > 0]
    least = _WEIGHTY * min(max((check.ratio for check in checks), default=1), 1)
    rules, editions = set[object](), set[str]()
    alike = {id(check.shared_trace): check for check in sorted(checks, key=lambda c: c.ratio)}
    for check in (check for check in alike.values() if check.ratio >= least):
        edition = check.row.rule_set.standard_title
        pulls = Influence(check.trace).on_result | {check.name: 1.0}
        rules |= {
            (edition, rule.function)
            for rule in check.trace.rules
            if check.ratio * abs(pulls.get(rule.name, 0)) >= least
        }
    for check in (check for check in checks if check.ratio >= least):
        editions |= {rule_set.standard_title for rule_set in _load_rules(check, verification)}
    entries = (
        replace(e, weighs=e.edition in editions or (e.edition, e.rule.function) in rules)
        for e in checklist.entries
    )
    return replace(checklist, entries=tuple(entries))


def _load_rules(check: Check, verification: Verification) -> Iterator[RuleSet]:
    """Yield the rule sets that made the loads of a check's combination."""
    project, loads = verification.project, verification.loads
    source = verification.analysis or verification.imported
    every = source.combinations if source else ()
    for combination in (each for each in every if each.name == check.combination):
        yield from filter(None, [verification.actions])
        if loads.wind and not loads.wind.cases.keys().isdisjoint(combination.factors):
            yield loads.wind.rule_set
        if loads.roofs and not loads.roof_strips.keys().isdisjoint(combination.factors):
            yield live_load_rule_set(project)
