"""Runs every check of an edition over members × combinations × stations."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from calculista.design.demands import Demand
from calculista.design.members import Check, MemberResult
from calculista.design.origins import Supply, from_section, from_steel
from calculista.design.status import DECIMALS
from calculista.engine import Choice, Edition, Evaluation, Origin
from calculista.engine.arithmetic import Values
from calculista.language import InputError

_BATCH = 250_000  # rows evaluated at once, which bounds the memory


def check_members(edition: Edition, demands: Iterable[Demand]) -> Iterator[MemberResult]:
    """The demands must share their combinations."""
    batch: list[Demand] = []
    widest = 0
    for demand in demands:
        batch.append(demand)
        widest = max(widest, demand.values["N"].size)
        if len(batch) * widest >= _BATCH:
            yield from _check_batch(edition, batch)
            batch, widest = [], 0
    if batch:
        yield from _check_batch(edition, batch)


def _check_batch(edition: Edition, demands: Sequence[Demand]) -> Iterator[MemberResult]:
    supplies = [_supply(edition, demand) for demand in demands]
    evaluation = Evaluation(edition, _stacked(edition, demands, supplies))
    ratios = {
        rule: np.broadcast_to(evaluation[rule.name].round(DECIMALS), evaluation.shape)
        for rule in edition.checks
    }
    for m, (demand, supply) in enumerate(zip(demands, supplies, strict=True)):
        origins = {name: origin for name, (_, origin) in supply.items()}
        origins |= dict.fromkeys(demand.values, demand.origin)
        rows: dict[tuple[int, int], Evaluation] = {}
        checks = []
        for rule, ratio in ratios.items():
            for at in _telling_rows(ratio[m, :, : demand.shape[1]]):
                if at not in rows:
                    rows[at] = evaluation.row(m, *at)
                checks.append(
                    Check(rule, float(ratio[m][at]), *demand.place(*at), rows[at], origins)
                )
        yield MemberResult(demand.member, tuple(checks))


def _telling_rows(ratios: Values) -> list[tuple[int, int]]:
    """The worst row. If some are unknown: the first of those, and the worst only if it fails."""
    unknown = np.isnan(ratios)
    known = np.where(unknown, 0, ratios)
    picked = [known.argmax()] if known.max() > (1 if unknown.any() else 0) else []
    picked += [unknown.argmax()] if unknown.any() else []
    return [divmod(int(index), ratios.shape[1]) for index in picked]


def _supply(edition: Edition, demand: Demand) -> Supply:
    member = demand.member
    supply = from_section(member.section) | from_steel(member.steel)
    supply["L"] = member.length, Origin.GEOMETRY if member.nodes else Origin.FILE
    for name, value in member.parameters.items():
        with InputError.at(member.key(name)):
            edition[name].admit(value)
        supply[name] = value, Origin.FILE
    return supply


def _stacked(
    edition: Edition, demands: Sequence[Demand], supplies: Sequence[Supply]
) -> dict[str, Values]:
    """Member data as (m, 1, 1) and demands as (m, c, s), so resistances are found once a member."""

    def absent(name: str) -> float | str:
        return "" if isinstance(edition[name], Choice) else np.nan

    stacked = {}
    for name in {name for supply in supplies for name in supply}:
        column = [supply[name][0] if name in supply else absent(name) for supply in supplies]
        stacked[name] = np.array(column)[:, None, None]
    # A member with fewer stations than the others repeats its last one.
    columns = np.arange(max(demand.shape[1] for demand in demands))
    for name in {name for demand in demands for name in demand.values}:
        layers = (each.values.get(name, np.full(each.shape, absent(name))) for each in demands)
        stacked[name] = np.stack([layer.take(columns, axis=1, mode="clip") for layer in layers])
    return stacked
