"""This module screens many combinations, and checks in full only those that can govern.

A bound puts a combination's greatest forces all at one station, with no credit for the shape of its
diagram, so no station's ratio is above the bound's. Each check is worked where its bound is
highest, and then wherever else its bound is above what that gave. The result is the same as that of
working them all.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import reduce
from itertools import chain, product

import numpy as np

from calculista import shortcuts
from calculista.checks.members.batches import BatchChecker, batches, evaluate_ratios, stack_inputs
from calculista.checks.members.demands import Demand
from calculista.checks.results import Check
from calculista.checks.worst import worst_of_each
from calculista.engine.arithmetic import Values
from calculista.solvers import Floats

MOST_UNSCREENED = 100  # Up to this many combinations are quicker checked in full.
_SCREENED_AT_ONCE = 250_000  # This counts the combinations of all the requests in a group.
_CHECKED_AT_ONCE = 1000  # This many combinations are checked in full at once.
_WITH_ROUND_OFF = 1 + 1e-9

Bounds = dict[object, Floats]  # It maps a part and a check to a bound in each combination.


@dataclass(frozen=True, eq=False)
class CheckRequest:
    """A request to check one member in `count` combinations, whose demands are made on call.

    `demands` takes the indices of some combinations, and returns the demands in those. `bounds`
    returns demands that no station can exceed, in every combination. With no `bounds`, or with no
    more than `few` combinations, all are checked in full.
    """

    name: str
    count: int
    demands: Callable[[Values], Iterable[Demand]]
    bounds: Callable[[], Iterable[Demand]] | None = None
    few: int = field(default_factory=lambda: MOST_UNSCREENED)


def corners(ranges: Mapping[str, Sequence[Floats]]) -> dict[str, Values]:
    """Return every combination of the ends of some ranges, of shape (combinations, corners).

    Each range has one or two ends, each an array with a value for each load combination.
    """
    ends = (pair[: 1 if np.array_equal(pair[0], pair[-1]) else None] for pair in ranges.values())
    return dict(zip(ranges, np.transpose(list(product(*ends)), (1, 2, 0)), strict=True))


def run_checks(requests: Iterable[CheckRequest]) -> dict[str, tuple[Check, ...]]:
    """Return each member's checks by its name, each at the place where it is worst."""
    checker, found = BatchChecker(), defaultdict[str, list[Check]](list)
    for some in _group_requests(requests):
        bounds = _bounds(some)
        first = {request: _highest(bounds.get(request), request.count) for request in some}
        for name, checks in checker.check(_demands(first)):
            found[name] += checks
        rest = {
            bound: _rows_left(own, bound.count, found[bound.name], first[bound])
            for bound, own in bounds.items()
        }
        for name, checks in checker.check(_demands(rest)):
            found[name] += checks
    return {name: worst_of_each(checks) for name, checks in found.items()}


def _group_requests(requests: Iterable[CheckRequest]) -> Iterator[list[CheckRequest]]:
    """Yield the requests in groups that are small enough to be screened at once."""
    some, size = list[CheckRequest](), 0
    for request in requests:
        some.append(request)
        size += max(request.count, 10 * MOST_UNSCREENED)
        if size >= _SCREENED_AT_ONCE:
            yield some
            some, size = [], 0
    yield some


def _demands(rows: Mapping[CheckRequest, Values]) -> Iterator[Demand]:
    """Yield the demands in the given rows of each request.

    Several are asked for before any is read, so that similar members can be worked out together.
    """
    asked, size = list[Iterable[Demand]](), 0
    for request, own in rows.items():
        for start in range(0, len(own), _CHECKED_AT_ONCE):
            asked.append(request.demands(some := own[start : start + _CHECKED_AT_ONCE]))
            if (size := size + len(some)) >= _CHECKED_AT_ONCE:
                yield from chain.from_iterable(asked)
                asked, size = [], 0
    yield from chain.from_iterable(asked)


def _bounds(requests: Sequence[CheckRequest]) -> dict[CheckRequest, Bounds]:
    """Return the bounds on the ratios of each request that is worth screening."""
    found: dict[CheckRequest, Bounds] = {
        request: {}
        for request in requests
        if request.bounds and request.count > request.few and shortcuts.take("screening")
    }
    owner: dict[Demand, Bounds] = {}

    def demands() -> Iterator[Demand]:
        for request, bounds in found.items():
            for demand in request.bounds() if request.bounds else ():
                owner[demand] = bounds
                yield demand

    for batch in batches(demands()):
        owners = [owner.pop(demand) for demand in batch]
        for rule, every in evaluate_ratios(batch, stack_inputs(batch)).items():
            highest = reduce(np.maximum, np.moveaxis(every, 2, 0))
            for demand, bounds, own in zip(batch, owners, highest, strict=True):
                if (own := own[: demand.shape[0]]).any():
                    key = demand.part, rule.name
                    bounds[key] = np.maximum(bounds.get(key, 0), own)
    return found


def _highest(bounds: Bounds | None, count: int) -> Values:
    """Return the rows to check first: where some bound is highest, or all if there is none."""
    if bounds is None:
        return np.arange(count)
    return np.unique([0, *(bound.argmax() for bound in bounds.values())])


def _rows_left(bounds: Bounds, count: int, checks: Sequence[Check], done: Values) -> Values:
    """Return the rows where some bound is unknown, or above the worst ratio of its check."""
    worst: defaultdict[object, float] = defaultdict(float)
    for check in checks:
        if check.ratio > worst[check.part, check.name]:
            worst[check.part, check.name] = check.ratio
    cleared = np.ones(count, dtype=bool)
    for key, bound in bounds.items():
        # Round-off is allowed for, but never across the limit.
        cleared &= bound <= (
            worst[key] * _WITH_ROUND_OFF if worst[key] > 1 else min(worst[key] * _WITH_ROUND_OFF, 1)
        )
    cleared[done] = True
    return np.flatnonzero(~cleared)
