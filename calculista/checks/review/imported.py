"""Forces imported from another program are reviewed here.

What may be a slip is a finding. What a sound import has too is a plain warning.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping

from calculista.analysis.imported.combining import MX, PLANES, N
from calculista.analysis.imported.diagrams import ImportedDiagram
from calculista.analysis.imported.forces import ImportedForces
from calculista.analysis.imported.members import ImportedMember
from calculista.checks.members.kinds import member_kind
from calculista.checks.members.results import MemberResult
from calculista.checks.review.model import CheckedModel
from calculista.findings import Finding, abridged
from calculista.language import Message
from calculista.project import Member
from calculista.project.spreadsheets.model import FORCES, SERVICE_NAME, MemberRows

Doubt = tuple[str, Message, Iterable[str]]  # a finding's code, its sentence and its subjects

_ULTIMATE_NAME = r"(?i)(?<![a-z])(elu|uls|dstls)"
_LOAD_NAME = r"^(pp|cp|sc|[gqw]|dead|live|wind|vento|peso.?pr.prio|permanente|sobrecarga)[ _]?\d*$"
_NOT_ULTIMATE = f"{SERVICE_NAME}|{_LOAD_NAME}"
_COLUMN_NAME = r"(?i)pilar|colu|p[ -]?[0-9]"


def imported_warnings(
    forces: ImportedForces, results: Mapping[str, MemberResult]
) -> Iterator[Message]:
    """Yield what the engineer should know about a table of forces, and about its members."""
    for sentence, names in (*_on_the_table(forces), *_on_members(forces, results)):
        if names := abridged(list(names)):
            yield Message(sentence.template, names=names)
    for reading in forces.table.readings:
        if absent := tuple(name for name in FORCES if not reading.has(name)):
            yield Message(
                "{place} has no column for {names}, so these are taken as zero.",
                place=reading.place,
                names=absent,
            )
        if reading.layout == "Robot" and reading.has("Mx") and not reading.has("My"):
            yield Message(
                "In a plane model Robot gives MY whichever way a section is turned. List in "
                "turned the members that it bends about their weak axis."
            )


def imported_findings(model: CheckedModel) -> Iterator[Finding]:
    """Yield what is doubtful in a table's cases, columns and members."""
    if not (forces := model.imported):
        return
    for code, sentence, names in (*_doubtful_cases(forces), *_doubtful_forces(forces)):
        if subjects := tuple(names):
            yield Finding(code, subjects, Message(sentence.template, names=abridged(subjects)))


def _doubtful_cases(forces: ImportedForces) -> Iterator[Doubt]:
    table = forces.table
    yield (
        "doubtful_ultimate_case",
        Message(
            "Taken as ultimate combinations, though they do not look it: {names}. They get no "
            "load factor. If they are unfactored, give their action under [cases]."
        ),
        (
            case.name
            for case in table.cases
            if case.use == "factored"
            and (case.type in ("linear", "spectrum") or re.search(_NOT_ULTIMATE, case.name))
        ),
    )
    yield (
        "ultimate_case_ignored",
        Message(
            "Left out, though they are named as ultimate combinations: {names}. No member is "
            "checked under them. If that is not meant, narrow ignore_cases."
        ),
        (c.name for c in table.cases if c.use == "ignored" and re.search(_ULTIMATE_NAME, c.name)),
    )
    combined = {name for combination in forces.combinations for name in combination.factors}
    yield (
        "imported_case_in_no_combination",
        Message(
            "Load cases that are in no ultimate combination: {names}. Their forces are not "
            "checked. Add them to a combination."
        ),
        (c.name for c in table.cases if c.use == "combined" and c.name not in combined),
    )
    types = {case.type for case in table.cases}
    by_csi = any(reading.layout in ("SAP2000", "ETABS") for reading in table.readings)
    linear = by_csi and "linear" in types and "nonlinear" not in types
    yield (
        "linear_as_second_order",
        Message(
            "The forces are stated to include second-order effects, yet the table's load cases "
            "are all linear. The moments may be too small. Confirm the analysis, or change {names}."
        ),
        ["forces.second_order"] * (linear and table.stated.second_order != "none"),
    )


def _doubtful_forces(forces: ImportedForces) -> Iterator[Doubt]:
    table, members = forces.table, forces.members
    yield (
        "forces_without_member",
        Message(
            "Not verified: the table has forces for members that the project lacks: {names}. "
            "Add them to the project, or list them in ignore_members."
        ),
        table.strays,
    )
    yield (
        "member_lacks_combinations",
        Message(
            "Checked only in the combinations that the table gives for them: {names}. One that "
            "only other members have may govern. Add its rows if it acts on them."
        ),
        (name for name, imported in members.items() if imported.lacking),
    )
    yield (
        "possible_cantilever",
        Message(
            "Members with a moment at one end only, whose Cb takes the other as held: "
            "{names}. If it is free, list them in cantilevers."
        ),
        (name for name, imported in members.items() if _may_be_cantilever(imported)),
    )
    yield (
        "imported_first_order_limit",
        Message(
            "The standard allows first order only while the members that resist sway carry "
            "at most half their squash load. These carry more: {names}. If they resist sway, "
            "export second-order combinations."
        ),
        (name for name, m in members.items() if forces.second_order.exceeds_first_order_limit(m)),
    )
    yield (
        "force_column_missing",
        Message(
            "A shear is given without its moment, which is then taken as zero: {names}. No "
            "bending about that axis is checked. Add the column."
        ),
        (
            f"{reading.place}: {FORCES[moment]}"
            for reading in table.readings
            for moment, shear in PLANES
            if reading.has(FORCES[shear]) and not reading.has(FORCES[moment])
        ),
    )
    yield (
        "force_column_missing",
        Message(
            "These seem to be columns, and their table has no axial force: {names}. Their "
            "buckling is not checked. Add the column N."
        ),
        (
            name
            for name, rows in table.members.items()
            if name in members
            and _is_named_as_column(members[name].member)
            and not any(reading.has("N") for reading in rows.readings)
        ),
    )
    yield (
        "force_column_missing",
        Message(
            "These have moments at their ends alone, and no shear: {names}. A load along them "
            "would go unseen, with its moment. Add the shear's column, or more stations."
        ),
        (name for name, rows in table.members.items() if _hides_its_span(rows)),
    )
    ranges = forces.ranges(members)
    idle = not any(extremes.any() for extremes in ranges.values())
    yield (
        "no_imported_force",
        Message(
            "Every force of the table is zero, so these pass under no load: {names}. See whether "
            "the analysis was run, and the right cases exported."
        ),
        ranges if idle else (),
    )
    compressed = any(extremes[N, 0] < 0 for extremes in ranges.values())
    pulled = (members[name].member for name in ranges if ranges[name][N, 1] > 0 and not compressed)
    yield (
        "columns_only_pulled",
        Message(
            "No member is compressed, not even these, which seem to be columns: {names}. Their "
            "buckling is then not checked. Here N > 0 pulls: see the sign of the axial forces."
        ),
        (m.name for m in pulled if m.type != "tie" and _is_named_as_column(m)),
    )


def _hides_its_span(rows: MemberRows) -> bool:
    unsheared = any(reading.has("Mx") and not reading.has("Vy") for reading in rows.readings)
    return unsheared and any(b.stations is not None and len(b.stations) == 2 for b in rows.blocks)


def _is_named_as_column(member: Member) -> bool:
    return any(re.match(_COLUMN_NAME, name) for name in (member.name, member.group or ""))


def _on_the_table(forces: ImportedForces) -> Iterator[tuple[Message, Iterable[str]]]:
    table = forces.table
    yield Message("Members of the table that the project leaves out: {names}."), table.ignored
    yield (
        Message("Cases of the table that are left out: {names}."),
        (case.name for case in table.cases if case.use == "ignored"),
    )
    yield (
        Message(
            "Envelopes, whose forces are not concurrent: {names}. The worst mixture of their "
            "extremes is checked, with no Cb from them, which may fail a sound member."
        ),
        forces.envelopes,
    )


def _on_members(
    forces: ImportedForces, results: Mapping[str, MemberResult]
) -> Iterator[tuple[Message, Iterable[str]]]:
    tests: dict[Message, Callable[[ImportedMember], object]] = {
        Message(
            "With no stations, the rows are taken as the worst sections of: {names}."
        ): lambda s: any(diagram.intervals is None for diagram in s.diagrams),
        Message(
            "Not checked within their end offsets, where there are no stations: {names}."
        ): lambda s: s.short,
        Message(
            "Light bars whose bending is no more than their own weight gives, and is left "
            "out: {names}."
        ): lambda s: s.self_weight_ignored,
        Message(
            "Governed by an upper bound on the moment between stations, which more stations "
            "would lower: {names}."
        ): lambda s: (
            (most := results[s.member.name].governing)
            and s.is_between(most.combination, most.station)
        ),
        Message(
            "Too few stations to find Cb from, in some combination: {names}."
        ): _lacks_stations_for_Cb,
    }
    for sentence, test in tests.items():
        yield (
            sentence,
            [imported.member.name for imported in forces.members.values() if test(imported)],
        )


def _needs_Cb(imported: ImportedMember) -> bool:
    member = imported.member
    unbraced = member_kind(member).has_unbraced_segments and member.number("Lb", 1) > 0
    return unbraced and "Cb" not in member.parameters


def _lacks_stations_for_Cb(imported: ImportedMember) -> bool:
    diagrams = (a for a in imported.diagrams if a.intervals and not a.loading.enveloped)
    return _needs_Cb(imported) and any(a.loading.sizes[~a.gives_Cb, :, MX].any() for a in diagrams)


def _may_be_cantilever(imported: ImportedMember) -> bool:
    held = (diagram for diagram in imported.diagrams if not any(diagram.free))
    return any(_has_unbent_tip(d) and d.gives_Cb.any() for d in held) and _needs_Cb(imported)


def _has_unbent_tip(diagram: ImportedDiagram) -> bool:
    """Return whether one end has no moment, unless that end is the foot of a pinned column.

    A column's own weight compresses its foot the most. With no weight, the foot is its first node.
    """
    loading, moments = diagram.loading, diagram.end_moments
    if min(moments) >= 1e-3 * max(moments):
        return False
    tip = moments.index(min(moments))
    pushes = -loading.least[:, [0, -1], N].min(axis=0)
    lower = pushes[tip] > pushes[1 - tip] or (pushes[0] == pushes[1] and tip == 0)
    return not (_is_named_as_column(loading.member) and pushes[tip] > 0 and lower)
