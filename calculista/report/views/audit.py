"""The view of an audit."""

from collections.abc import Mapping

from calculista.auditing.claims.results import Claimed
from calculista.auditing.results import Audit, Finding
from calculista.engine.status import Status, worst
from calculista.language import Language, Message
from calculista.report.audit import sheets, words
from calculista.report.audit.sheets import text_table
from calculista.report.presenters.groups import WORST_OF_EACH_GROUP, MemberGroup, member_groups
from calculista.report.presenters.verdicts import Verdicts
from calculista.report.spreadsheets import Line
from calculista.report.text.tables import utilization
from calculista.report.text.words import STATUSES, verdict_sentence
from calculista.report.views.findings import show_findings
from calculista.report.views.view import Tone, View

_IN_FULL = 8
_RUNNERS_UP = 3
_RANKING = (
    "rank",
    "group",
    "members",
    "not_passing",
    "name",
    "status",
    "utilization",
    "before",
    "item",
    "combination",
    "station",
)
_CLAIMS = (
    "claim",
    "printed",
    "computed",
    "combination",
    "station",
    "part",
    "verdict",
    "side",
    "note",
)


def show_audit(audit: Audit, view: View) -> None:
    """Show the ranking, what governs the most used members and joints, and every claim."""
    verification, ranking, language = audit.verification, audit.ranking, view.language
    project = verification.project
    edition = verification.steel.title if ranking else project.standards.wind
    view.line(" · ".join(filter(None, (project.title, edition))), Tone.STRONG)
    changes = (Message("{parts}", parts=item) for item in words.settings_text(audit.settings))
    view.listing(Message("With these changes, which are not in the file"), changes)
    groups = _groups(audit) if view.is_by_group(audit.members) else {}
    leading = [finding for finding in ranking if _leads(finding, audit, groups)]
    if ranking:
        _overview(audit, groups, view)
    elif not audit.wind.claims:
        view.line(Message("There is no member, joint or claim to audit."))
    in_full = _worth_setting_out(leading, language)
    for finding in in_full:
        _finding(finding, view)
    if len(in_full) < len(ranking):
        view.line()
        view.line(Message("For any other in full, use --only NAME; for all, --json or -o."))
    for finding in (item for item in ranking if item.claims):
        show_claims(Message("Claims about {name}", name=finding.name), finding, view)
    if audit.wind.claims:
        show_claims(Message("Claims about the wind"), audit.wind, view)
    view.listing(Message("Remarks"), Verdicts(language).remarks(verification))
    view.listing(Message("Notes"), verification.notes)
    show_findings(verification.findings, view)
    if ranking or verification.status is not Status.PASS:
        view.line()
        view.line(verdict_sentence(verification), Tone.of(verification.status, Tone.STRONG))
    if audit.claims_status is not Status.PASS:
        view.line(Message("Not every claim agrees."), Tone.of(audit.claims_status))


def _worth_setting_out(ranking: list[Finding], language: Language) -> list[Finding]:
    """Choose the findings to show in full: the first few, and all that have remedies.

    In a large project, those with the same governing checks and ratios count once.
    """
    if len(ranking) <= _IN_FULL:
        return ranking
    distinct: dict[object, Finding] = {}
    for finding in ranking:
        chains = ((words.chain_text(c, language), round(c.check.ratio, 6)) for c in finding.chains)
        distinct.setdefault(tuple(chains), finding)
    return [
        finding for n, finding in enumerate(distinct.values()) if n < _IN_FULL or finding.remedies
    ]


def _groups(audit: Audit) -> dict[object, MemberGroup]:
    """Return each group of the audited members, by the result of the one that is ranked first."""
    results = (audit.verification.members[name] for name in audit.members)
    return {group.results[0]: group for group in member_groups(results)}


def _leads(finding: Finding, audit: Audit, groups: Mapping[object, MemberGroup]) -> bool:
    """Return whether a finding is ranked: a joint's, or that of the first member of a group."""
    return not groups or finding.result in groups or audit.joints.get(finding.name) is finding


def _overview(audit: Audit, groups: Mapping[object, MemberGroup], view: View) -> None:
    language, tables = view.language, sheets.audit_sheets(audit, view.language)
    ranking, clauses = tables["ranking"], tables["clauses"]
    lines, statuses = list[Line](), list[Status]()
    for finding, line in zip(audit.ranking, ranking.lines, strict=True):
        if _leads(finding, audit, groups):
            lines.append({**line, "rank": len(lines) + 1, **_counts(groups.get(finding.result))})
            statuses.append(finding.result.status)
    view.heading(ranking.title)
    view.table(text_table(lines, (*_RANKING, "chain"), language, statuses))
    if groups:
        view.line(WORST_OF_EACH_GROUP)
    if clauses.lines:
        view.heading(clauses.title)
        view.table(text_table(clauses.lines, clauses.columns, language))


def _counts(group: MemberGroup | None) -> Line:
    if not group:
        return {}
    short = sum(result.status is not Status.PASS for result in group.results)
    title = group.title if group.name else None
    return {"group": title, "members": len(group.results), "not_passing": short or None}


def _finding(finding: Finding, view: View) -> None:
    result, language = finding.result, view.language
    if not finding.chains:
        return
    view.heading(Message("{name}: {text}", name=finding.name, text=STATUSES[result.status]))
    for chain in finding.chains:
        ratio = utilization(chain.check.ratio, language)
        view.line(f"{ratio}  {words.chain_text(chain, language)}", Tone.of(chain.check.status), 2)
        for rival in words.rivals(chain):
            view.line(rival, Tone.NOTE, indent=len(ratio) + 4)
    for lines, columns in (
        (
            list(sheets.runners_up(finding))[:_RUNNERS_UP],
            ("check", "item", "combination", "station", "ratio", "margin"),
        ),
        (list(sheets.sensitivities(finding)), ("input", "meaning", "value", "elasticity")),
        (list(sheets.remedies(finding)), ("remedy", "utilization", "forces", "settings")),
    ):
        if lines:
            view.line()
            view.table(text_table(lines, columns, language))
    view.items(words.dead_ends(finding.remedies) if finding.remedies else ())
    if finding.remedies and not finding.remedies.confirmed:
        view.line(Message("None of the changes tried makes it pass."))
    if result.status is Status.FAIL and not (finding.remedies and finding.remedies.thorough):
        view.line(Message("For a full search of remedies, use --only {name}.", name=finding.name))


def show_claims(heading: Message, claimed: Claimed, view: View) -> None:
    """Show each claim beside the value computed here, and the conclusion."""
    language, statuses = view.language, [claim.status for claim in claimed.claims]
    view.heading(heading)
    view.table(text_table(sheets.claims(claimed, language), _CLAIMS, language, statuses))
    view.line(words.conclusion(claimed), Tone.of(worst(statuses)))


VIEWS = ((Audit, show_audit),)
