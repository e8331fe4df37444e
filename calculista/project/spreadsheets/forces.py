"""A project's force tables become the forces of each of its members."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from types import MappingProxyType

import numpy as np

from calculista import shortcuts
from calculista.language import MOST_ERRORS, Faults, InputError, Message
from calculista.project.files import Sources
from calculista.project.model import Member
from calculista.project.quantities import Notation
from calculista.project.spreadsheets.blocks import Rows, group_by_stations, plain_blocks
from calculista.project.spreadsheets.cases import classify_cases, match_case
from calculista.project.spreadsheets.cells import unit_size
from calculista.project.spreadsheets.columns import Columns
from calculista.project.spreadsheets.entries import ForceTable
from calculista.project.spreadsheets.finding import find_sheets
from calculista.project.spreadsheets.keys import END, MemberNames, RowKeys, read_row_keys
from calculista.project.spreadsheets.layouts import find_layout
from calculista.project.spreadsheets.leftovers import Leftovers
from calculista.project.spreadsheets.model import (
    FORCES,
    OWN,
    Conversion,
    Floats,
    Ints,
    MemberRows,
    SheetReading,
    TableForces,
)
from calculista.project.spreadsheets.sheets import Sheet

_ROUND_OFF = 1e-3  # N and N·m: left in, it would bend an angle and compress an idle bar
_NO_HEADING = Message(
    "has no heading of a force table: member, case and forces such as N and Mx; or those of "
    "SAP2000, ETABS or Robot"
)


@dataclass(frozen=True)
class _Part:
    reading: SheetReading
    keys: RowKeys
    stations: Floats
    forces: Floats  # with a row for each of the six forces


def table_forces(
    stated: ForceTable,
    members: Mapping[str, Member],
    cases: Collection[str],
    notation: Notation,
    sources: Sources,
    leftovers: Leftovers,
) -> TableForces:
    """Read the tables that [forces] names, and sort their rows by member and case.

    `cases` are those to which the project gives an action, and `notation` is the project's own.
    """
    sheets, unread = find_sheets(stated, sources, lambda row: bool(find_layout(row)), _NO_HEADING)
    leftovers.add_sheets(sheets, unread)
    faults, parts = Faults(), []
    for sheet in sheets:
        with faults.noted():
            parts.append(_part(sheet, stated, notation, faults, leftovers))
    if faults.found:
        by_row = sorted(faults.found, key=lambda error: (error.file, error.line or 0))
        raise InputError.together(by_row[: MOST_ERRORS + 1])
    loadings = [each for part in parts for each in part.keys.loadings]
    table_cases, case_of = classify_cases(loadings, stated, cases)
    names = _matched([each for part in parts for each in part.keys.members], members)
    awaiting = {name: m for name, m in members.items() if not m.forces}
    for name in (name for name in names if name in members and name not in awaiting):
        cause = Message("the member has forces in the table too; keep one or the other")
        raise InputError(cause, members[name].key("forces"))
    ignored = stated.chosen("ignore_members", (name for name in names if name not in members))
    index = {name: n for n, name in enumerate(awaiting)}

    loading = _stacked([(part.keys.loading, len(part.keys.loadings)) for part in parts])
    member = _stacked([(part.keys.member, len(part.keys.members)) for part in parts])
    member = np.array([index.get(name, -1) for name in names])[member]
    case, bound = np.array(case_of)[loading], np.array([each.bound for each in loadings])[loading]
    member[np.array([each.use == "ignored" for each in table_cases])[case]] = -1
    order = np.argsort((member * len(table_cases) + case) * 3 + bound, kind="stable")
    edges = member[order].searchsorted(np.arange(len(awaiting) + 1))
    ends = np.cumsum([part.reading.rows for part in parts])
    stations = np.concatenate([part.stations for part in parts])
    forces = np.concatenate([part.forces for part in parts], 1) if parts[1:] else parts[0].forces
    spectra = np.flatnonzero([each.unsigned for each in table_cases])

    found, plain = {}, {}
    if len(parts) == 1 and not len(spectra) and shortcuts.take("plain tables"):
        every = Rows(case[order], bound[order], stations[order], order, forces)
        plain = plain_blocks(every, edges, np.array([each.length for each in awaiting.values()]))
    for n, (name, each) in enumerate(awaiting.items()):
        if n in plain:
            found[name] = MemberRows((parts[0].reading,), (plain[n],), ())
        elif len(at := order[edges[n] : edges[n + 1]]):
            source = ends.searchsorted(at, "right")
            _require_one_source(name, case[at], source, parts)
            x = np.where(stations[at] == END, each.length, stations[at])
            flaws: list[Message] = []
            blocks = tuple(
                group_by_stations(Rows(case[at], bound[at], x, at, forces), spectra, flaws)
            )
            readings = tuple(parts[k].reading for k in np.flatnonzero(np.bincount(source)))
            found[name] = MemberRows(readings, blocks, tuple(dict.fromkeys(flaws)))
    others = (name for name in dict.fromkeys(names) if name not in members)
    return TableForces(
        stated=stated,
        readings=tuple(part.reading for part in parts),
        cases=tuple(table_cases),
        members=MappingProxyType(found),
        strays=tuple(name for name in others if name not in ignored),
        ignored=tuple(name for name in dict.fromkeys(names) if name in ignored),
        cantilevers=stated.chosen("cantilevers", awaiting),
        turned=stated.chosen("turned", awaiting),
        oriented=stated.chosen("oriented", awaiting),
    )


def _part(
    sheet: Sheet, stated: ForceTable, project: Notation, faults: Faults, leftovers: Leftovers
) -> _Part:
    layout = find_layout(sheet.heading)
    assert layout
    # Another program knows nothing of the project's units.
    usual = project if layout.name == OWN else Notation()
    units = stated.length_unit or usual.length, stated.force_unit or usual.force
    columns = Columns(sheet, layout, Notation(*units, stated.decimal), faults)
    conversions = [columns.conversion(k) for k in ("station", *FORCES) if k in columns.places]
    keys, count = read_row_keys(columns), len(columns.cells)
    stations = np.full(count, np.nan) if keys.stations is None else keys.stations
    forces = np.zeros((len(FORCES), count))
    for each in conversions:
        numbers = columns.numbers(each)
        if each.name == "station":
            stations = numbers
        else:
            np.copyto(forces[FORCES.index(each.name)], numbers, where=np.abs(numbers) > _ROUND_OFF)
    used = [n for role, n in columns.places.items() if role != "note"]
    leftovers.add_columns(sheet, columns.cells, used)
    if stated.force_unit and _overruled(stated.force_unit, conversions):
        leftovers.add("force_unit_unused", sheet.place)
    reading = SheetReading(
        sheet.file, sheet.name, layout.name, count, columns.decimal, tuple(conversions)
    )
    return _Part(reading, keys, stations, forces)


def _overruled(unit: str, conversions: Sequence[Conversion]) -> bool:
    """Return whether none of a table's forces is in the unit that the project states."""
    sizes = {abs(each.factor) for each in conversions if each.name in FORCES[:3]}
    with suppress(InputError):  # A unit that no column needs has not been validated.
        return bool(sizes) and unit_size(unit, "kN") not in sizes
    return True


def _stacked(coded: Sequence[tuple[Ints, int]]) -> Ints:
    """Turn indices into several lists into indices into those lists put end to end."""
    offsets = np.cumsum([0, *(count for _, count in coded)])
    return np.concatenate([codes + at for (codes, _), at in zip(coded, offsets, strict=False)])


def _matched(named: Sequence[MemberNames], members: Collection[str]) -> list[str]:
    """Return the project's name for each of the table's members, or else the table's own.

    ETABS repeats a label on each storey, so one names a member only if it stands on one storey.
    """
    distinct = list(dict.fromkeys(named))
    labels = Counter(label for _, label in {(each.name, each.label) for each in distinct})
    choices = (
        match_case(members, [each.name for each in distinct]),
        match_case(members, [each.unique for each in distinct]),
        match_case(members, [each.label * (labels[each.label] == 1) for each in distinct]),
    )
    names, owners = dict[MemberNames, str](), dict[str, str]()
    for each, *known_as in zip(distinct, *choices, strict=True):
        names[each] = name = next((k for k in known_as if k and k in members), each.name)
        if (other := owners.setdefault(name, each.name)).casefold() != each.name.casefold():
            cause = Message("is both {one} and {other} in the table", one=other, other=each.name)
            raise InputError(cause, f"members.{name}")
    return [names[each] for each in named]


def _require_one_source(name: str, cases: Ints, sources: Ints, parts: Sequence[_Part]) -> None:
    """Refuse two sheets with the same member and case, since one must be a stale revision."""
    for row in np.flatnonzero((np.diff(cases) == 0) & (np.diff(sources) != 0))[:1]:
        cause = Message(
            "member {name} has the same case in {one} and in {other}; choose with file or sheet",
            name=name,
            one=parts[sources[row]].reading.place,
            other=parts[sources[row + 1]].reading.place,
        )
        raise InputError(cause, "forces.file")
