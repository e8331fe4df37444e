"""One member's rows of forces are gathered into arrays of cases by stations."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from calculista.language import Message
from calculista.project.spreadsheets.keys import END
from calculista.project.spreadsheets.model import Floats, Ints, StationForces


@dataclass(frozen=True)
class Rows:
    """One member's rows, sorted by case and by side of an envelope, and else as in the table."""

    cases: Ints
    bounds: Ints  # 1 and -1 on the two sides of an envelope, and otherwise 0
    stations: Floats  # NaN where they are not known
    places: Ints  # The index of each row along the last axis of `forces`.
    forces: Floats  # the whole table's, with a row for each of the six forces

    def at(self, rows: Ints) -> Floats:
        """Return the six forces of those rows, along a last axis.

        Each force stays together in memory, which is how the rules read them.
        """
        return np.moveaxis(self.forces.take(self.places[rows], axis=1), 0, -1)


def plain_blocks(table: Rows, edges: Ints, lengths: Floats) -> dict[int, StationForces]:
    """Return the forces of each member whose cases all have the same stations, in order.

    Most exports are so, and their members are then read together. `table` holds the rows of all
    the members, those of member `n` from `edges[n]` on, with `END` for a station at the end.
    """
    found, counts = dict[int, StationForces](), np.diff(edges)
    for count in np.unique(counts[counts > 0]).tolist():
        some = np.flatnonzero(counts == count)
        rows = edges[some, None] + np.arange(count)
        cases = table.cases[rows]
        stations = np.count_nonzero(cases == cases[:, :1], axis=1)
        for width in (width for width in np.unique(stations).tolist() if not count % width):
            members = some[stations == width]
            at = rows[stations == width].reshape(len(members), -1, width)
            own, x = table.cases[at], table.stations[at]
            x = np.where(x == END, lengths[members, None, None], x)
            plain = (own == own[..., :1]) & (x == x[:, :1]) & (table.bounds[at] == 0)
            plain = plain.all(axis=(1, 2)) & (np.diff(own[..., 0]) > 0).all(axis=1)
            plain &= (np.diff(x[:, 0]) >= 0).all(axis=1)
            kept = members[plain].tolist(), own[plain, :, 0], x[plain, 0], table.at(at[plain])
            found |= {n: StationForces(c, x, f, f) for n, c, x, f in zip(*kept, strict=True)}
    return found


def group_by_stations(rows: Rows, spectra: Ints, flaws: list[Message]) -> Iterator[StationForces]:
    """Yield a member's forces, with the cases that share their stations put together.

    `spectra` are the cases that give sizes with no sign. Whatever is amiss is added to `flaws`.
    """
    starts = np.flatnonzero(np.diff(rows.cases * 3 + rows.bounds, prepend=-2))
    counts = np.diff(starts, append=len(rows.cases))
    for count in np.unique(counts):
        at = starts[counts == count, None] + np.arange(count)
        x = rows.stations[at]
        if np.isnan(x).any():
            yield from _by_bounds(rows, at, None, spectra, flaws)
            continue
        if (np.diff(x) < 0).any():
            order = np.argsort(x, axis=1, kind="stable")
            at, x = np.take_along_axis(at, order, 1), np.take_along_axis(x, order, 1)
            # Which side of a step a row is on can then not be told, nor one member from two.
            if (np.diff(rows.at(at), axis=1).any(axis=2) & (np.diff(x) == 0)).any():
                flaws.append(Message("its rows repeat stations out of order, with other forces"))
        if (x == x[0]).all():
            yield from _by_bounds(rows, at, x[0], spectra, flaws)
            continue
        layouts, which = np.unique(x, axis=0, return_inverse=True)
        for n, stations in enumerate(layouts):
            yield from _by_bounds(rows, at[which.ravel() == n], stations, spectra, flaws)


def _by_bounds(
    rows: Rows, at: Ints, stations: Floats | None, spectra: Ints, flaws: list[Message]
) -> Iterator[StationForces]:
    """Pair the two sides of each envelope. `at` holds row numbers, by case and then by station."""
    cases, bounds, forces = rows.cases[at[:, 0]], rows.bounds[at[:, 0]], rows.at(at)
    if not bounds.any() and not len(spectra):
        yield StationForces(cases, stations, forces, forces)
        return
    cases, first, sides = np.unique(cases, return_index=True, return_counts=True)
    least, greatest = np.minimum.reduceat(forces, first), np.maximum.reduceat(forces, first)
    unsigned = np.isin(cases, spectra)
    greatest[unsigned] = np.maximum(greatest, -least)[unsigned]
    least[unsigned] = -greatest[unsigned]
    if ((sides == 1) & (bounds[first] != 0) & ~unsigned).any():
        flaws.append(Message("an envelope lacks its maximum or its minimum at some station"))
    # A nonlinear case is listed as Max and Min too, and then both are the same.
    together = (least == greatest).all(axis=(1, 2))
    if together.any():
        same = least[together]
        yield StationForces(cases[together], stations, same, same)
    if not together.all():
        yield StationForces(cases[~together], stations, least[~together], greatest[~together])
