"""This module screens many combinations, and checks in full only those that can govern.

A bound puts a combination's greatest forces all at one station, with no credit for the shape of its
diagram, so no station's ratio is above the bound's. Each check is worked where its bound is
highest, and then wherever else its bound is above what that gave. The result is the same as that of
working them all.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import reduce
from itertools import chain, product

import numpy as np

from calculista import shortcuts
from calculista.checks.members.batches import Batch, BatchChecker, batches
from calculista.checks.members.demands import Demand
from calculista.checks.results import Check
from calculista.checks.worst import worst_of_each
from calculista.engine.arithmetic import Values
from calculista.solvers import Floats

MOST_UNSCREENED = 100  # Up to this many rows are quicker checked in full.
_FEWEST_SCREENED = 12  # A member with fewer combinations has too few to leave any out.
_SCREENED_AT_ONCE = 120_000  # This counts the rows of all the requests in a group.
_CHECKED_AT_ONCE = 1000  # This many rows are checked in full at once.
_WITH_ROUND_OFF = 1 + 1e-9

Bounds = dict[object, Floats]  # It maps a part and a check to a bound in each row.


@dataclass(frozen=True, eq=False)
class CheckRequest:
    """A request to check one member in `count` combinations, whose demands are made on call.

    `demands` takes the indices of some combinations, and returns the demands in those. `bounds`
    returns demands that no station can exceed, in every combination. With no `bounds`, or with no
    more than `few` rows, all are checked in full.

    The request may serve `others` that are like the member. The rows of each then follow on, so
    that row `count + k` is combination `k` of the first of those.
    """

    name: str
    count: int
    demands: Callable[[Values], Iterable[Demand]]
    bounds: Callable[[], Iterable[Demand]] | None = None
    few: int = field(default_factory=lambda: MOST_UNSCREENED)
    others: Sequence[str] = ()

    @property
    def names(self) -> list[str]:
        """The names of all the members that it serves."""
        return [self.name, *self.others]

    @property
    def rows(self) -> int:
        """How many rows it has in all."""
        return self.count * (1 + len(self.others))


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
        first = {request: _highest(request, bounds.get(request)) for request in some}
        for name, checks in checker.check(_demands(first)):
            found[name] += checks
        rest = {bound: _rows_left(bound, own, found, first[bound]) for bound, own in bounds.items()}
        for name, checks in checker.check(_demands(rest)):
            found[name] += checks
    return {name: worst_of_each(checks) for name, checks in found.items()}


def _group_requests(requests: Iterable[CheckRequest]) -> Iterator[list[CheckRequest]]:
    """Yield the requests in groups that are small enough to be screened at once."""
    some, size = list[CheckRequest](), 0
    for request in requests:
        some.append(request)
        size += max(request.rows, 200)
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
            some = own[start : start + _CHECKED_AT_ONCE]
            asked.append(_with_owners(request, some, request.demands(some)))
            if (size := size + len(some)) >= _CHECKED_AT_ONCE:
                yield from chain.from_iterable(asked)
                asked, size = [], 0
    yield from chain.from_iterable(asked)


def _with_owners(
    request: CheckRequest, rows: Values, demands: Iterable[Demand]
) -> Iterable[Demand]:
    """Return the demands in some rows of a request, with the member that each row belongs to."""
    if not request.others:
        return demands
    names, (members, starts) = request.names, np.unique(rows // request.count, return_index=True)
    owners = [(names[k], start) for k, start in zip(members.tolist(), starts.tolist(), strict=True)]
    return (replace(demand, owners=owners) for demand in demands)


def _bounds(requests: Sequence[CheckRequest]) -> dict[CheckRequest, Bounds]:
    """Return the bounds on the ratios of each request that is worth screening."""
    found: dict[CheckRequest, Bounds] = {
        request: {}
        for request in requests
        if request.bounds
        and request.rows > request.few
        and request.count >= min(request.few, _FEWEST_SCREENED)
        and shortcuts.take("screening")
    }
    owner: dict[Demand, Bounds] = {}

    def demands() -> Iterator[Demand]:
        for request, bounds in found.items():
            for demand in request.bounds() if request.bounds else ():
                owner[demand] = bounds
                yield demand

    for some in batches(demands()):
        owners, batch = [owner.pop(demand) for demand in some], Batch(some)
        for rule, every in batch.ratios().items():
            stations = np.moveaxis(every[..., : None if every.strides[2] else 1], 2, 0)
            highest = reduce(np.maximum, stations).ravel()
            for demand, bounds, first in zip(some, owners, batch.firsts, strict=True):
                if (own := highest[first : first + demand.shape[0]]).any():
                    key = demand.part, rule.name
                    bounds[key] = np.maximum(bounds[key], own) if key in bounds else own
    return found


def _highest(request: CheckRequest, bounds: Bounds | None) -> Values:
    """Return the rows to check first: where some bound is highest, or all if there is none."""
    if bounds is None:
        return np.arange(request.rows)
    firsts = np.arange(0, request.rows, request.count)
    highest = [firsts + bound.reshape(len(firsts), -1).argmax(axis=1) for bound in bounds.values()]
    return np.unique(highest or firsts)


def _rows_left(
    request: CheckRequest, bounds: Bounds, found: Mapping[str, Sequence[Check]], done: Values
) -> Values:
    """Return the rows where some bound is unknown, or above the worst ratio of its check."""
    names = request.names
    worst = {key: [0.0] * len(names) for key in bounds}
    for k, name in enumerate(names):
        for check in found.get(name, ()):
            if (own := worst.get((check.part, check.rule.name))) and check.ratio > own[k]:
                own[k] = check.ratio
    cleared = np.ones((len(names), request.count), dtype=bool)
    for key, bound in bounds.items():
        # Round-off is allowed for, but never across the limit.
        ratios = np.array(worst[key])[:, None]
        allowed = np.minimum(ratios * _WITH_ROUND_OFF, np.where(ratios > 1, np.inf, 1))
        cleared &= bound.reshape(len(names), -1) <= allowed
    cleared.flat[done] = True
    return np.flatnonzero(~cleared)
