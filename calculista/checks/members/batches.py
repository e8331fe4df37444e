"""This module runs a standard's checks over arrays of members, combinations and stations."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate

import numpy as np

from calculista.checks.members.demands import Demand
from calculista.checks.results import Check
from calculista.checks.rows import RowPool
from calculista.checks.worst import worst_in_runs, worst_of_each
from calculista.engine import Choice, Evaluation, Role, Rule
from calculista.engine.arithmetic import Values
from calculista.engine.status import DECIMALS

_BATCH_CELLS = 100_000  # This many cells are evaluated at once, which bounds the memory.
_CELLS_A_BATCH = 25_000  # Starting another batch takes as long as evaluating so many cells.
_TALLEST_SLAB = 64


def check_demands(demands: Iterable[Demand]) -> dict[str, tuple[Check, ...]]:
    """Check every row of the demands, and return each member's worst checks by its name."""
    found: defaultdict[str, list[Check]] = defaultdict(list)
    for name, checks in BatchChecker().check(demands):
        found[name] += checks
    return {name: worst_of_each(checks) for name, checks in found.items()}


class BatchChecker:
    """A checker that evaluates similar demands together.

    The checks that it returns share their storage, so their values can be read only after its last
    call.
    """

    def __init__(self) -> None:
        self._pools: dict[object, RowPool] = {}

    def check(self, demands: Iterable[Demand]) -> list[tuple[str, list[Check]]]:
        """Return the name and the worst checks of each member, in the order of the demands."""
        found: list[tuple[str, list[Check]]] = []
        waiting: dict[Demand, list[tuple[str, list[Check]]]] = {}

        def enrol(demand: Demand) -> Demand:
            waiting[demand] = [(name, []) for name, _ in _owners(demand)]
            found.extend(waiting[demand])
            return demand

        for batch in batches(map(enrol, demands)):
            self._check_batch(batch, [own for demand in batch for _, own in waiting.pop(demand)])
        return found

    def _check_batch(self, demands: Sequence[Demand], found: Sequence[list[Check]]) -> None:
        """Add the worst checks to `found`, which has a list for each owner of each demand."""
        batch = Batch(demands)
        runs = [
            (demand, origins, first, start)
            for demand, first in zip(demands, batch.firsts, strict=True)
            for origins in [demand.origins]
            for _, start in _owners(demand)
        ]
        starts = np.array([first + start for *_, first, start in runs])
        worst = [(rule, worst_in_runs(ratios, starts)) for rule, ratios in batch.ratios().items()]
        cells = {(row, column): run for _, places in worst for run, _, row, column in places}
        if not cells:
            return
        pool = self._pools.setdefault(_kind(demands[0]), RowPool(demands[0].rule_set))
        row, column = np.array(list(cells)).T
        pooled = pool.add(batch.supplied, np.transpose([*np.divmod(row, batch.height), column]))
        owners, x = [runs[run] for run in cells.values()], batch.stations(row, column)
        where = {
            cell: (names[cell[0] - first] if len(names) else None, at, demand.part, own, origins)
            for cell, (demand, origins, first, _), at, own in zip(
                cells, owners, x, pooled, strict=True
            )
            for names in [demand.combinations]
        }
        for rule, places in worst:
            for run, ratio, k, station in places:
                found[run].append(Check(rule, ratio, *where[k, station]))


def _owners(demand: Demand) -> Sequence[tuple[str, int]]:
    return demand.owners or [(demand.member.name, 0)]


def _kind(demand: Demand) -> object:
    """Return a key that is equal for demands that go through the same rules."""
    return demand.rule_set, demand.in_service, demand.inputs.get("shape")


def batches(demands: Iterable[Demand]) -> Iterator[list[Demand]]:
    """Yield lists of demands that take the same rules and have about as many stations."""
    waiting: defaultdict[tuple[object, int], list[Demand]] = defaultdict(list)
    rows = Counter[tuple[object, int]]()
    for demand in demands:
        count, columns = demand.shape
        key = _kind(demand), (columns - 1).bit_length()
        waiting[key].append(demand)
        rows[key] += count
        if rows[key] * columns >= _BATCH_CELLS:
            del rows[key]
            yield waiting.pop(key)
    # What is left joins a batch with more stations, where that is quicker than starting another.
    widest: dict[object, tuple[int, list[Demand]]] = {}
    for key in sorted(waiting, key=lambda key: -key[1]):
        kind, bits = key
        if kind in widest and rows[key] << widest[kind][0] <= _CELLS_A_BATCH:
            widest[kind][1].extend(waiting.pop(key))
        else:
            widest[kind] = bits, waiting[key]
    yield from waiting.values()


class Batch:
    """The inputs of some demands, as arrays that broadcast to (slabs, height, stations).

    A demand's rows fill one slab or more, from its row in `firsts` on, and it repeats its last row
    and station to fill them up. What does not vary in a demand has the shape (slabs, 1, 1), so that
    a resistance is computed once for each slab.
    """

    def __init__(self, demands: Sequence[Demand]) -> None:
        self._rule_set, self._in_service = demands[0].rule_set, demands[0].in_service
        rows, columns = zip(*(demand.shape for demand in demands), strict=True)
        mean = sum(rows) // len(rows)
        self.height = mean if len(set(rows)) == 1 else min(max(mean // 6, 1), _TALLEST_SLAB)
        self._slabs = [-(-count // self.height) for count in rows]
        self.firsts = [self.height * slab for slab in accumulate(self._slabs[:-1], initial=0)]
        self.shape = sum(self._slabs), self.height, max(columns)
        self._stations = [
            d.stations if d.stations is None else _as_table(d.stations)[: d.shape[0], : d.shape[1]]
            for d in demands
        ]
        self.supplied: dict[str, Values] = {}
        varying = {name for demand in demands for name in demand.values}
        given = [demand.given() for demand in demands]
        for name in {name for values in given for name in values}:
            absent = "" if isinstance(self._rule_set[name], Choice) else np.nan
            layers = [values.get(name, absent) for values in given]
            if name in varying:
                self.supplied[name] = self._padded([_as_table(layer) for layer in layers])
            elif layers.count(layers[0]) == len(layers):
                self.supplied[name] = np.array(layers[0], ndmin=3)
            else:
                self.supplied[name] = np.array(layers).repeat(self._slabs)[:, None, None]

    def ratios(self) -> dict[Rule, Values]:
        """Return the ratios of each check that applies, in the batch's whole shape."""
        evaluation = Evaluation(self._rule_set, self.supplied, tentative=True)
        rules = (r for r in self._rule_set.checks if (r.role is Role.SERVICE) == self._in_service)
        ratios = ((rule, evaluation[rule.name]) for rule in rules)
        rounded = ((rule, values.round(DECIMALS)) for rule, values in ratios if values.any())
        return {rule: np.broadcast_to(v, self.shape) for rule, v in rounded if v.any()}

    def stations(self, rows: Values, columns: Values) -> list[float | None]:
        """Return the distance of some cells from their members' first nodes, if they have one."""
        given = [_as_table(np.nan if x is None else x) for x in self._stations]
        every = np.broadcast_to(self._padded(given), self.shape)
        found = every[*np.divmod(rows, self.height), columns].round(6) + 0.0
        return [None if x != x else x for x in found.tolist()]

    def _padded(self, layers: Sequence[Values]) -> Values:
        slabs, height, width = self.shape
        height = height if any(layer.shape[0] > 1 for layer in layers) else 1
        width = width if any(layer.shape[1] > 1 for layer in layers) else 1
        kind = np.result_type(*{layer.dtype for layer in layers})
        whole, start = np.empty((slabs * height, width), kind), 0
        for layer, count in zip(layers, self._slabs, strict=True):
            own, (rows, columns) = whole[start : (start := start + count * height)], layer.shape
            own[:rows, :columns] = layer
            if columns < width:
                own[:rows, columns:] = layer[:, -1:]
            if rows < len(own):
                own[rows:] = own[rows - 1]
        return whole.reshape(slabs, height, width)


def _as_table(values: Values | float | str) -> Values:
    return np.array(values, copy=None, ndmin=2)
