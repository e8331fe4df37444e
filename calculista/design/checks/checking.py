"""Runs an edition's checks over members × combinations × stations."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain

import numpy as np

from calculista.design.checks.demands import Demand
from calculista.design.checks.results import Check
from calculista.design.status import DECIMALS
from calculista.engine import Choice, Evaluation, Role
from calculista.engine.arithmetic import Values

_BATCH = 250_000  # rows evaluated at once, which bounds the memory


def checks_of(demands: Iterable[Demand]) -> dict[str, tuple[Check, ...]]:
    """By member: each check that applies, where it is worst."""
    # In the order of the demands, so that how they are batched leaves no mark on the results.
    found: defaultdict[str, list[list[Check]]] = defaultdict(list)
    waiting: dict[Demand, list[Check]] = {}

    def enrolled(demand: Demand) -> Demand:
        found[demand.member.name].append(waiting.setdefault(demand, []))
        return demand

    for batch in _batches(map(enrolled, demands)):
        own = {demand: waiting.pop(demand) for demand in batch}
        for demand, check in _checked(batch):
            own[demand].append(check)
    return {name: _worst_of_each(chain(*lists)) for name, lists in found.items()}


def _worst_of_each(checks: Iterable[Check]) -> tuple[Check, ...]:
    by_rule: defaultdict[object, list[Check]] = defaultdict(list)
    for check in checks:
        by_rule[check.part, check.name].append(check)
    return tuple(check for alike in by_rule.values() for check in _telling(alike))


def _telling(alike: Sequence[Check]) -> list[Check]:
    """The worst. If some are unknown: the first of those, and the worst only if it fails."""
    unknown = [check for check in alike if math.isnan(check.ratio)][:1]
    known = [check for check in alike if check.ratio > (1 if unknown else 0)]
    return sorted(known, key=lambda check: -check.ratio)[:1] + unknown


def _batches(demands: Iterable[Demand]) -> Iterator[list[Demand]]:
    """Demands that go down the same rules, with as many combinations."""
    waiting: defaultdict[object, list[Demand]] = defaultdict(list)
    for demand in demands:
        rows, columns = demand.shape
        kind = (
            demand.edition,
            demand.in_service,
            demand.supply.get("shape"),
            rows,
            columns.bit_length(),
        )
        waiting[kind].append(demand)
        if len(waiting[kind]) * rows * columns >= _BATCH:
            yield waiting.pop(kind)
    yield from waiting.values()


def _checked(demands: Sequence[Demand]) -> Iterator[tuple[Demand, Check]]:
    edition, in_service = demands[0].edition, demands[0].in_service
    evaluation = Evaluation(edition, _stacked(demands))
    ratios = {
        rule: evaluation[rule.name].round(DECIMALS)
        for rule in edition.checks
        if (rule.role is Role.SERVICE) == in_service
    }
    acting = {rule: np.broadcast_to(v, evaluation.shape) for rule, v in ratios.items() if v.any()}
    for m, demand in enumerate(demands):
        origins, rows = demand.origins, dict[tuple[int, int], Evaluation]()
        for rule, every in acting.items():
            own = every[m, :, : demand.shape[1]]
            # The worst of the known rows, and the first unknown one, if there is any.
            for index in {np.nan_to_num(own).argmax(), own.argmax()}:
                at = divmod(int(index), own.shape[1])
                if own[at] != 0:
                    if at not in rows:
                        rows[at] = evaluation.row(m, *at)
                    yield (
                        demand,
                        Check(
                            rule, float(own[at]), *demand.place(*at), demand.part, rows[at], origins
                        ),
                    )


def _stacked(demands: Sequence[Demand]) -> dict[str, Values]:
    """Member data as (m, 1, 1), so a resistance is found once a member; the rest as (m, c, s)."""
    edition = demands[0].edition
    varying = {name for demand in demands for name in demand.values}
    # A member with fewer stations than the others repeats its last one.
    columns = np.arange(max(demand.shape[1] for demand in demands))
    stacked = {}
    for name in (varying | {name for each in demands for name in each.supply}) & edition.keys():
        absent = "" if isinstance(edition[name], Choice) else np.nan
        layers = [
            d.supply[name][0] if name in d.supply else d.values.get(name, absent) for d in demands
        ]
        if name in varying:
            whole = (np.broadcast_to(v, d.shape) for v, d in zip(layers, demands, strict=True))
            stacked[name] = np.stack([layer.take(columns, axis=1, mode="clip") for layer in whole])
        else:
            stacked[name] = np.array(layers)[:, None, None]
    return stacked
