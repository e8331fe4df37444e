"""The force and the stiffness that the braces need are tabulated here."""

from calculista.checks.members.bracing import group_braces
from calculista.checks.verification import Verification
from calculista.language import Language, Message
from calculista.report.text.tables import NOTHING, Cell, Column, Table, section_name
from calculista.report.text.units import Units
from calculista.report.text.words import GROUPS

_HOLDS = {"axis": Message("Buckling in compression"), "flange": Message("A flange moving sideways")}


def brace_table(verification: Verification, language: Language, units: Units) -> Table:
    """Tabulate the most that each group's braces need, and the bars that were checked for it."""
    columns = [
        Column(Message("Braced members")),
        Column(Message("Held against")),
        Column("F_br", units.shown("kN")),
        Column("S_br", units.shown("kN/m")),
        Column(Message("Bars checked as the braces")),
        Column(Message("Points with no bar, to be designed"), ""),
    ]
    rows = [
        (
            GROUPS.get(row.group, row.group) or row.members[0],
            _HOLDS[row.holds],
            units.figure(round(row.force, -1), "kN", language),
            units.figure(round(row.stiffness, -1), "kN/m", language),
            _bars(verification, row.bars),
            str(row.left_to_design),
        )
        for row in group_braces(verification.braces, verification.members)
    ]
    return Table(columns, rows)


def _bars(verification: Verification, names: tuple[str, ...]) -> Cell:
    """Name the groups of some members, and those members that have no group."""
    groups = {name: verification.members[name].member.group for name in names}
    titles = dict.fromkeys(GROUPS.get(group, group) or name for name, group in groups.items())
    return Message("{parts}", parts=tuple(titles)) if titles else NOTHING


def flange_brace_table(verification: Verification, language: Language, units: Units) -> Table:
    """Tabulate the angle that each group's flange braces take, with its force and resistance."""
    columns = [
        Column(Message("Braced members")),
        Column(Message("Flange braces"), ""),
        Column(Message("Section")),
        Column("L", units.shown("mm")),
        Column("N_Sd", units.shown("kN")),
        Column("N_Rd", units.shown("kN")),
    ]
    rows = [
        (
            GROUPS.get(row.group, row.group),
            str(len(row.places)),
            section_name(row.angle.name, language) if row.angle else NOTHING,
            units.figure(row.length, "mm", language),
            units.figure(row.force, "kN", language),
            units.figure(row.resistance, "kN", language) if row.angle else NOTHING,
        )
        for row in verification.flange_braces
    ]
    return Table(columns, rows)
