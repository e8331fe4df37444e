"""The search for the least change that the rules accept, which a fresh check must confirm."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from itertools import islice
from typing import Any

from calculista.auditing.remedies.variables import DesignVariable, R, in_pairs
from calculista.checks.results import Check, Verdict
from calculista.engine import Role
from calculista.engine.status import Status
from calculista.language import InputError, Message


def binding_checks(result: Verdict[Any]) -> list[Check]:
    """Return the checks that must stay within 1, leaving out those that are unverified."""
    known = (check for check in result.checks if check.status is not Status.UNVERIFIED)
    return [check for check in known if check.rule.role is not Role.RECOMMENDATION]


_TRIES = 4
_FURTHER = 0.95  # A pass too narrow to verify is tried again for this fraction of its ratio.
_PAIRS_TRIED, _PAIRS_SHOWN = 4, 2
_NOTICEABLE = 0.995  # A change helps if it leaves less than this fraction of the ratio.

Settings = Mapping[str, object]


@dataclass(frozen=True)
class Remedy:
    """A change with which a fresh check passed."""

    names: tuple[str, ...]
    words: Message
    settings: Settings  # the keys to give to --set
    utilization: float | None  # found by the fresh check
    forces_fixed: bool


@dataclass(frozen=True)
class Remedies:
    """The changes that mend one failure, and the names of the variables that do not."""

    confirmed: tuple[Remedy, ...]
    insufficient: tuple[str, ...]  # these help, but no fresh check passed with one of them alone
    useless: tuple[str, ...]
    thorough: bool = True  # false where a frame's forces had to be held fixed, to save time


def find_remedies(
    result: R, variables: Iterable[DesignVariable[R]], recheck: Callable[[Settings], tuple[R, bool]]
) -> Remedies:
    """Try each design variable on a failing result, and confirm the least change that passes.

    If none is enough alone, try them two at a time.
    `recheck` returns a fresh result under some settings, and whether it held the forces fixed.
    """
    confirmed, insufficient, useless = list[Remedy](), list[str](), list[str]()
    present = max((check.ratio for check in binding_checks(result)), default=0)
    short: list[tuple[float, DesignVariable[R]]] = []  # Each with the least ratio that it leaves.
    for variable in variables:
        if any({*remedy.names} < {*variable.names} for remedy in confirmed):
            continue
        if not (options := variable.options(result)):
            continue
        best = variable.ratios(result, options).min()
        if best <= 1 and (remedy := _confirmed(result, variable, recheck)):
            confirmed.append(remedy)
            continue
        short += [(best, variable)] * math.isfinite(best)
        if len(variable.names) == 1 and math.isfinite(best):
            helps = best <= 1 or best < _NOTICEABLE * present
            (insufficient if helps else useless).extend(variable.names)
    if not confirmed:
        short.sort(key=lambda each: each[0])
        hopeful = (pair for pair in in_pairs([v for _, v in short]) if pair.options(result))
        tried = (_confirmed(result, pair, recheck) for pair in islice(hopeful, _PAIRS_TRIED))
        confirmed += islice(filter(None, tried), _PAIRS_SHOWN)
        paired = {name for remedy in confirmed for name in remedy.names}
        insufficient = [name for name in insufficient if name not in paired]
        useless = [name for name in useless if name not in paired]
    return Remedies(tuple(confirmed), tuple(insufficient), tuple(useless))


def _confirmed(
    result: R, variable: DesignVariable[R], recheck: Callable[[Settings], tuple[R, bool]]
) -> Remedy | None:
    """Return a variable's remedy.

    As a change may move Cb or the forces, it may take a few tries.
    """
    settings: Settings = {}
    target, lasting = 1.0, {*result.reasons}
    for _ in range(_TRIES):
        options = variable.options(result)
        if not (options and (enough := variable.ratios(result, options) <= target).any()):
            return None
        option = options[int(enough.argmax())]
        settings = {**settings, **option.settings}
        try:
            result, fixed = recheck(settings)
        except InputError:  # The file's other keys do not go with it.
            return None
        if result.status is Status.PASS:
            return Remedy(variable.names, option.words, settings, result.utilization, fixed)
        if result.status is Status.UNVERIFIED:
            if not result.utilization or lasting & {*result.reasons}:
                return None
            target = _FURTHER * result.utilization  # It passes too narrowly for the method used.
    return None
