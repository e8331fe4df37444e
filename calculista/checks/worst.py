"""This module chooses where a check is worst, alike for members and for joints."""

import math
from collections.abc import Iterable, Iterator
from operator import itemgetter

import numpy as np

from calculista.checks.results import AnyCheck
from calculista.engine.arithmetic import Values


def worst_places(ratios: Values) -> Iterator[tuple[float, tuple[int, ...]]]:
    """Yield the ratio and index of each item's worst known place, and of its first unknown one.

    `ratios` has the shape (items, rows, columns). An item whose ratios are all zero yields nothing.
    """
    rows = ratios.shape[1]
    for item, ratio, row, column in worst_in_runs(ratios, rows * np.arange(len(ratios))):
        yield ratio, (item, row % rows, column)


def worst_in_runs(ratios: Values, starts: Values) -> list[tuple[int, float, int, int]]:
    """Do as `worst_places` does, for runs of rows that begin at `starts`.

    The rows are counted through all the items. Each result is a run, a ratio, a row and a column.
    """
    # What is the same in every row comes broadcast, and need not be gone through.
    _, by_row, by_column = ratios.strides
    own = ratios[:, : None if by_row else 1, : None if by_column else 1]
    flat, repeats = own.reshape(-1, own.shape[2]), ratios.shape[1] // own.shape[1]
    columns = flat.argmax(axis=1)  # NaN counts as the highest.
    top = flat[np.arange(len(flat)), columns].repeat(repeats)
    highest = np.maximum.reduceat(top, starts)
    hits = np.flatnonzero((top == highest.repeat(np.diff(starts, append=len(top)))) | np.isnan(top))
    rows, runs = hits[hits.searchsorted(starts)], np.flatnonzero(highest)
    places = runs, highest[runs], rows[runs], columns[rows[runs] // repeats]
    found = list(zip(*(each.tolist() for each in places), strict=True))
    if (unknown := np.isnan(highest)).any():
        known = worst_in_runs(np.broadcast_to(np.nan_to_num(own), ratios.shape), starts)
        found = sorted(
            [*(p for p in known if unknown[p[0]] and p[1] > 0), *found], key=itemgetter(0)
        )
    return found


def worst_of_each(checks: Iterable[AnyCheck]) -> tuple[AnyCheck, ...]:
    """Return the worst check of each rule and part.

    Where a rule is unverified somewhere, that check is returned, after the worst one if that fails.
    """
    worst: dict[object, AnyCheck | None] = {}
    unknown: dict[object, AnyCheck] = {}
    for check in checks:
        known = worst.setdefault(key := (check.part, check.rule.name), None)
        if check.ratio > (known.ratio if known else 0):
            worst[key] = check
        elif math.isnan(check.ratio):
            unknown.setdefault(key, check)
    found = []
    for rule, known in worst.items():
        if known and (rule not in unknown or known.ratio > 1):
            found.append(known)
        if rule in unknown:
            found.append(unknown[rule])
    return tuple(found)
