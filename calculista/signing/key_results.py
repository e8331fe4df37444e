"""Holds the verdict, sections, forces and utilizations on a memorial's pages against its project.

Verdicts and ratios are compared with the attached results, since a rule may have been corrected
since they were printed. Sections and forces are compared with the project as it is computed now.
One force is excused: that which a corrected analysis has changed, as the attached results confirm.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from calculista.checks.members.results import MemberResult
from calculista.checks.verification import Verification
from calculista.engine.status import Status
from calculista.report.pdf.attachments import Attachments
from calculista.signing.differences import Difference
from calculista.signing.printed import (
    CheckRow,
    MemberChapter,
    MemberRow,
    PrintedResults,
    feet,
    plain,
)
from calculista.signing.text import PageText
from calculista.solvers import FORCES


@dataclass
class KeyResults:
    """Where a memorial's pages depart from its project. Pages count from 1."""

    contradicting: set[int] = field(default_factory=set)
    other_forces: set[int] = field(default_factory=set)  # Their forces are not today's.
    without_verdict: set[int] = field(default_factory=set)
    missing: list[str] = field(default_factory=list)  # No page gives these members' utilization.


def compare_key_results(
    pages: list[PageText],
    stored: Attachments,
    verification: Verification,
    corrections: Sequence[Difference] = (),
) -> KeyResults:
    """Find the pages that contradict the project, and what no page shows.

    `corrections` are the differences in the results that corrected rules account for.
    """
    members, found = verification.members, KeyResults()
    printed, shown = PrintedResults(pages, members), set[str]()
    changed = {item.path[1] for item in corrections if item.path[0] == "members"}
    excused = {name for name in changed & members.keys() if not members[name].member.forces}
    found.without_verdict = pages_without_verdict(pages, stored, verification)
    verdicts = [*feet(pages), *printed.headlines()]
    found.contradicting = {page for page, status in verdicts if status is not stored.status}
    sections = {name: plain(result.member.section.name) for name, result in members.items()}
    for row in printed.member_rows():
        agreeing = [
            names
            for names in row.readings
            if all(_row_agrees(row, _entry(stored, name), sections[name]) for name in names)
        ]
        shown.update(*agreeing)
        if not agreeing:
            found.contradicting.add(row.page)
    for chapter in printed.chapters():
        if chapter.name is None or chapter.section != sections[chapter.name]:
            found.contradicting.add(chapter.page)
            continue
        entry, name = _entry(stored, chapter.name), chapter.name
        if _compare_chapter(chapter, entry, None if name in excused else members[name], found):
            shown.add(name)
    for page, section in printed.model_sections():
        if not any(name.startswith(section) for name in set(sections.values())):
            found.contradicting.add(page)
    if verification.analysis and (forces := verification.analysis.ultimate):
        names = (member.name for member in verification.project.frame_members)
        envelopes = dict(zip(names, forces.envelope, strict=True))
        for cell in (cell for cell in printed.force_ranges() if cell.name not in excused):
            ends = [float(end[FORCES.index(cell.force)]) for end in envelopes.get(cell.name, ())]
            if not (ends and cell.least.shows(ends[0]) and cell.greatest.shows(ends[1])):
                found.other_forces.add(cell.page)
    if "checks" not in verification.project.report.parts:  # An office's own may give no table.
        found.missing = [name for name in members if name not in shown]
    return found


def pages_without_verdict(
    pages: list[PageText], stored: Attachments, verification: Verification
) -> set[int]:
    """Return the pages whose foot lacks the attached verdict. A memorial of loads has none."""
    if not (verification.members or verification.joints):
        return set()
    right = {page for page, status in feet(pages) if status is stored.status}
    return set(range(1, max(len(pages), 1) + 1)) - right


def _entry(stored: Attachments, name: str) -> dict[str, Any]:
    """Return a member's stored results. They may have any shape."""
    members: Any = stored.results.get("members")
    entry = members.get(name) if isinstance(members, dict) else None
    return entry if isinstance(entry, dict) else {}


def _row_agrees(row: MemberRow, entry: dict[str, Any], section: str) -> bool:
    stated = entry.get("utilization")
    alike = row.utilization.shows(stated) if row.utilization else stated is None
    return alike and row.status == entry.get("status") and row.names_section(section)


def _compare_chapter(
    chapter: MemberChapter, entry: dict[str, Any], now: MemberResult | None, found: KeyResults
) -> bool:
    """Note the pages where a member's checks depart. Return whether they give its utilization.

    Its forces are compared with those of `now`, if that is given.
    """
    if chapter.status != entry.get("status"):
        found.contradicting.add(chapter.page)
    lists = (entry.get(key) for key in ("checks", "limits"))
    checks = [c for each in lists if isinstance(each, list) for c in each if isinstance(c, dict)]
    if not checks:  # It has no table, so any that follows is another's.
        return True
    demands = [(c.name, c.quotient[0].value) for c in (now.checks if now else ()) if c.quotient]
    for row in chapter.rows:
        if row.ratio is None or row.status is Status.UNVERIFIED:
            continue
        alike = [check for check in checks if row.ratio.shows(check.get("ratio"))]
        if not any(_quotient_agrees(row, check["ratio"]) for check in alike):
            found.contradicting.add(row.page)
        elif (
            now
            and row.force
            and not any(
                row.force.shows(abs(demand))
                for rule, demand in demands
                if any(rule == check.get("check") for check in alike)
            )
        ):
            found.other_forces.add(row.page)
    stated = entry.get("utilization")
    return stated is None or any(row.ratio and row.ratio.shows(stated) for row in chapter.rows)


def _quotient_agrees(row: CheckRow, ratio: float) -> bool:
    """Return whether a row's force is that share of its resistance, if it gives both."""
    if not (row.force and row.resistance):
        return True
    rounding = row.force.tolerance + ratio * row.resistance.tolerance
    return abs(row.force.value - ratio * row.resistance.value) <= rounding
