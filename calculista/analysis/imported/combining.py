"""This module finds a member's design forces, from factored rows and from combined cases."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from calculista.engine.arithmetic import Values
from calculista.loading.combinations import Combination
from calculista.project import Member
from calculista.project.spreadsheets.model import FORCES, Floats, Ints, StationForces, TableForces

N, VX, VY, MX, MY, T = range(len(FORCES))
PLANES = ((MX, VY), (MY, VX))  # Each moment is paired with the shear that is its slope.


@dataclass(frozen=True, eq=False)
class ImportedLoading:
    """One member's imported design forces, in some combinations and at the same stations.

    Each force lies between `least` and `greatest`, which are the same array except in an envelope.
    """

    member: Member
    names: Sequence[str]
    kinds: Sequence[str]  # The kind of each combination. It is empty if all are normal.
    stations: Floats | None  # None where the table gives no positions.
    least: Floats  # This and `greatest` have the shape (combinations, stations, 6).
    greatest: Floats
    combined: bool = False  # Whether this program combined them from the table's cases.

    @property
    def enveloped(self) -> bool:
        """Whether the forces are ranges, whose extremes need not act together."""
        return self.least is not self.greatest

    @property
    def sizes(self) -> Floats:
        """The largest absolute value of each force, of shape (combinations, stations, 6)."""
        return np.maximum(self.greatest, -self.least) if self.enveloped else np.abs(self.least)

    def rows(self, which: Ints) -> "ImportedLoading":
        """Return the forces in some of the combinations."""
        least = self.least[which]
        return replace(
            self,
            names=[self.names[k] for k in which],
            kinds=[self.kinds[k] for k in which] if self.kinds else (),
            least=least,
            greatest=self.greatest[which] if self.enveloped else least,
        )

    def mapped(self, order: Sequence[int], signs: Sequence[float]) -> "ImportedLoading":
        """Return the six forces taken in another order, and each multiplied by a sign or zero."""
        one = self.least[..., order] * signs
        if not self.enveloped:
            return replace(self, least=one, greatest=one)
        other = self.greatest[..., order] * signs
        return replace(self, least=np.minimum(one, other), greatest=np.maximum(one, other))


def joined(loadings: Sequence[ImportedLoading]) -> ImportedLoading:
    """Return the first of some loadings at the same stations, with the rows of all end to end."""

    def together(arrays: Sequence[Floats]) -> Floats:
        # Each force at each station stays together in memory, which is quicker to work along.
        return np.concatenate([each.T for each in arrays], axis=2, out=np.empty(shape)).T

    first, names = loadings[0], [name for loading in loadings for name in loading.names]
    shape = *first.least.shape[:0:-1], len(names)
    least = together([loading.least for loading in loadings])
    greatest = together([loading.greatest for loading in loadings]) if first.enveloped else least
    kinds = [kind for loading in loadings for kind in loading.kinds]
    return replace(first, names=names, kinds=kinds, least=least, greatest=greatest)


class Combiner:
    """A maker of each member's design forces from its blocks of rows in one table."""

    def __init__(self, table: TableForces, combinations: Sequence[Combination]) -> None:
        self._names = np.array([case.name for case in table.cases], object)
        self._combined = np.array([case.use == "combined" for case in table.cases])
        self._any_combined = bool(self._combined.any())
        self._factored = np.array([case.use == "factored" for case in table.cases])
        self._combinations = np.array([combination.name for combination in combinations], object)
        kinds = [combination.kind for combination in combinations]
        self._kinds = np.array(kinds, object) if set(kinds) - {"normal"} else None
        self._lacking: dict[bytes, tuple[tuple[str, ...], tuple[str, ...]]] = {}
        self._factors = np.zeros((len(combinations), len(table.cases)))
        column = {name: n for n, name in enumerate(self._names)}
        for row, combination in zip(self._factors, combinations, strict=True):
            row[[column[name] for name in combination.factors]] = list(combination.factors.values())

    def lacking(self, blocks: Sequence[StationForces]) -> tuple[tuple[str, ...], tuple[str, ...]]:
        """Return the cases to be combined, and the factored ones, that a member has no rows for."""
        if (key := b"".join(block.cases.tobytes() for block in blocks)) not in self._lacking:
            absent = np.ones(len(self._names), bool)
            for block in blocks:
                absent[block.cases] = False
            cases, factored = (
                self._names[absent & use] for use in (self._combined, self._factored)
            )
            self._lacking[key] = tuple(cases), tuple(factored)
        return self._lacking[key]

    def factored(
        self, member: Member, blocks: Sequence[StationForces]
    ) -> Iterator[ImportedLoading]:
        """Yield a member's forces in the cases that the table gives already factored."""
        for block in _only(blocks, self._factored):
            names = self._names[block.cases].tolist()
            yield ImportedLoading(member, names, (), block.stations, block.least, block.greatest)

    def combined(
        self, member: Member, blocks: Sequence[StationForces]
    ) -> list[ImportedLoading] | None:
        """Return a member's forces in each combination whose cases it has.

        The result is None if those cases are given at different stations.
        """
        if not (self._any_combined and (blocks := list(_only(blocks, self._combined)))):
            return []
        if not (blocks := _aligned(blocks)):
            return None
        cases = np.concatenate([block.cases for block in blocks])
        least = np.concatenate([block.least for block in blocks])
        greatest = np.concatenate([block.greatest for block in blocks])
        factors = self._factors[:, cases]
        whole = np.count_nonzero(factors, axis=1) == np.count_nonzero(self._factors, axis=1)
        loose = np.abs(factors) @ (least != greatest).any(axis=(1, 2)) > 0
        found = []
        for rows in (mask for mask in (whole & ~loose, whole & loose) if mask.any()):
            low = high = _summed(factors[rows], (least + greatest) / 2)
            if loose[rows].any():
                spread = _summed(np.abs(factors[rows]), (greatest - least) / 2)
                low, high = low - spread, high + spread
            kinds = () if self._kinds is None else self._kinds[rows].tolist()
            names = self._combinations[rows].tolist()
            found.append(ImportedLoading(member, names, kinds, blocks[0].stations, low, high, True))
        return found


def _summed(factors: Floats, forces: Floats) -> Floats:
    """Return the factored sums of the cases, with the round-off of those that cancel removed."""
    total = np.tensordot(factors, forces, 1)
    return np.where(np.abs(total) > 1e-9 * np.abs(forces).max(axis=(0, 1)), total, 0.0)


def _only(blocks: Sequence[StationForces], wanted: Values) -> Iterator[StationForces]:
    for block in blocks:
        if (kept := wanted[block.cases]).all():
            yield block
        elif kept.any():
            least = block.least[kept]
            greatest = block.greatest[kept] if block.enveloped else least
            yield StationForces(block.cases[kept], block.stations, least, greatest)


def _aligned(blocks: Sequence[StationForces]) -> list[StationForces]:
    """Return the blocks at the same stations, or none if they differ in more than repeats."""
    every = [block.stations for block in blocks]
    known = [x for x in every if x is not None]
    if not known:
        return list(blocks) if len({block.least.shape[1] for block in blocks}) == 1 else []
    if len(known) < len(every):
        return []
    if all(np.array_equal(x, known[0]) for x in known):
        return list(blocks)
    places = np.unique(known[0])
    if not all(np.array_equal(np.unique(x), places) for x in known):
        return []
    sides = (
        np.stack([x.searchsorted(places), x.searchsorted(places, "right") - 1], 1) for x in known
    )
    return [
        StationForces(block.cases, places.repeat(2), block.least[:, at], block.greatest[:, at])
        for block, at in zip(blocks, map(np.ravel, sides), strict=True)
    ]
