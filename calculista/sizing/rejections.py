"""The reason why a group cannot take the next lighter section."""

import math

from calculista.engine.status import Status
from calculista.language import Message
from calculista.project.candidates import is_runway
from calculista.sections import Section
from calculista.sizing.depths import keeps_depth
from calculista.sizing.results import Basis, Rejection, most_severe
from calculista.sizing.search import Search, with_pick
from calculista.sizing.trials import Trial


def find_rejection(search: Search, g: int, pick: int) -> Rejection | None:
    """Return the surest evidence that group `g` fails with candidate `pick`, or None.

    A full check with that section is best. Next comes a check under the present forces, then what
    keeps it from being built, and last an estimate of the displacements.
    """
    best, group = search.best, search.groups[g]
    section = group.sections[pick]
    trial = None if group.forces_stated else search.trials.get(with_pick(best.picks, g, pick))
    if trial and (found := _rejection_from_trial(section, trial, best)):
        return found
    row = most_severe(best.governing[g].checks_with(section))
    if row and row[1].status is not Status.PASS:
        member, check = best.verification.members[row[0]].member, row[1]
        apart = Basis.ANALYSED if is_runway(member) else Basis.STATED_FORCES
        basis = Basis.FIXED_FORCES if member.nodes else apart
        return Rejection(section, basis, check.status, *row, check.ratio, check.reasons)
    if why := best.obstacles[g].get(pick):
        ratio = why.ratio if math.isfinite(why.ratio) else math.nan
        return Rejection(
            section, Basis.GEOMETRY, Status.FAIL, why.member, why.check, ratio, (why.reason,)
        )
    ratios = best.service_ratios + best.effects[g][pick]
    broken = [j for j, ratio in enumerate(ratios) if ratio > max(best.service_ratios[j], 1)]
    if broken:
        j = max(broken, key=lambda j: ratios[j])
        row = best.service_rows[j]
        return Rejection(section, Basis.ESTIMATED, Status.FAIL, *row, float(ratios[j]))
    if not keeps_depth(search.groups, best.picks, g)[pick]:
        reason = Message("the purlins under one sheet must be of the same depth")
        return Rejection(section, Basis.GEOMETRY, Status.FAIL, reasons=(reason,))
    return None


def _rejection_from_trial(section: Section, trial: Trial, best: Trial) -> Rejection | None:
    checked = trial.verification
    if trial.unsolved:
        cause = max(trial.unsolved, key=lambda each: each.unstable)
        status = Status.FAIL if cause.unstable else Status.UNVERIFIED
        return Rejection(section, Basis.ANALYSED, status, reasons=(cause.message,))
    passed = {k for k, v in best.verification.members.items() if v.status is Status.PASS}
    upset = {k: v for k, v in checked.members.items() if k in passed and v.status != Status.PASS}
    row = most_severe((name, check) for name, each in upset.items() for check in each.checks)
    if row and (check := row[1]).status is not Status.PASS:
        return Rejection(section, Basis.ANALYSED, check.status, *row, check.ratio, check.reasons)
    unverified = (
        Rejection(section, Basis.ANALYSED, each.status, name, reasons=each.unverified_reasons)
        for name, each in upset.items()
    )
    return next(unverified, None)
