"""A rule, a trace or a result becomes a piece of HTML for a notebook here."""

from collections.abc import Iterator

from calculista.analysis.frame.procedure import Analysis
from calculista.checks.checklist import project_checklist
from calculista.checks.joints.results import JointResult
from calculista.checks.members.results import MemberResult
from calculista.checks.results import Check
from calculista.checks.review.analysis import analysis_notes
from calculista.checks.review.stage import review_analysis
from calculista.checks.verification import Verification
from calculista.engine import Rule, RuleSet, Trace
from calculista.language import Language, Message
from calculista.report.handbook import words
from calculista.report.handbook.pages import render
from calculista.report.presenters import checklist, verdicts
from calculista.report.presenters.frame import FrameTables
from calculista.report.presenters.generated import load_reports
from calculista.report.presenters.sizing import SizingReport
from calculista.report.presenters.verdicts import Verdicts
from calculista.report.text.tables import Column, Table, utilization
from calculista.report.text.words import (
    METHODS,
    STATUSES,
    VERDICTS,
    finding_sentence,
    with_open_findings,
)
from calculista.sizing import Sizing
from calculista.teaching.calculator import Calculation
from calculista.teaching.explanation import Explanation
from calculista.teaching.index import every_index
from calculista.teaching.search import Listing

Block = Message | Table | Trace | Explanation | Calculation | tuple[RuleSet, Rule]


def fragment(result: object, language: Language) -> str:
    """Return the HTML that a notebook shows for a rule, trace or result.

    Anything else is a TypeError.
    """
    blocks = [(type(each).__name__, each) for each in _blocks(result, language)]
    return render("notebook.html", language, blocks=blocks)


def _blocks(result: object, language: Language) -> list[Block]:
    tables = Verdicts(language)
    match result:
        case Explanation() | Calculation() | Trace():
            return [result]
        case Rule():
            return [(_home(result), result)]
        case Listing():
            return [words.table(result)]
        case Check():
            return [_verdict(result.title, result), *result.reasons, result.trace]
        case MemberResult():
            said = (*result.reasons, *result.assumptions)
            return [_verdict(result.member.name, result), tables.checks(result), *said]
        case JointResult():
            said = (*result.reasons, *result.assumptions)
            return [_verdict(result.joint.name, result), _ratios(result, language), *said]
        case Verification():
            return list(_project(result, language))
        case Analysis():
            frame = FrameTables(language)
            return [
                Message("{name}: {text}", name=Message("Analysis"), text=METHODS[result.method]),
                frame.combinations(result),
                frame.reactions(result, result.solved),
                *(each.message for each in result.unsolved),
                *analysis_notes(result),
                *map(finding_sentence, review_analysis(result)),
            ]
        case Sizing():
            report = SizingReport(result, language)
            listed: list[Block] = [part for pair in report.summary() for part in pair]
            return [*listed, *report.findings(), *_blocks(result.verification, language)]
    raise TypeError(f"{type(result).__name__} is no rule, trace or result")


def _project(verification: Verification, language: Language) -> Iterator[Block]:
    if verification.members or verification.joints:
        verdict = with_open_findings(VERDICTS[verification.status], verification.open_findings)
        yield Message("{edition}: {verdict}", edition=verification.steel.title, verdict=verdict)
    else:
        for report in load_reports(verification.loads, language).values():
            yield from (part for pair in report.summary() for part in pair)
    presenter = Verdicts(language)
    yield from presenter.summaries(verification)
    yield from presenter.remarks(verification)
    yield from verdicts.assumptions(verification)
    yield from verification.notes
    yield from map(finding_sentence, verification.findings)
    listed = project_checklist(verification)
    yield from checklist.declarations(listed)
    for items in checklist.items(listed.to_confirm):
        yield Message(
            "{name}: {text}", name=Message("Rules to confirm against the standard"), text=items
        )


def _ratios(result: JointResult, language: Language) -> Table:
    titles = Message("Check"), Message("Item")
    rows = [(c.title, c.rule.citation, utilization(c.ratio, language)) for c in result.checks]
    columns = [*map(Column, titles), Column(Message("Ratio"), "")]
    return Table(columns, rows, [check.status for check in result.checks])


def _verdict(name: Message | str, result: Check | MemberResult | JointResult) -> Message:
    return Message("{name}: {text}", name=name, text=STATUSES[result.status])


def _home(rule: Rule) -> RuleSet:
    """Find the rule set that a rule belongs to, which has the symbols of what it reads."""
    editions = (each.edition for book in every_index() for each in book.entries.values())
    fitting = [e for e in dict.fromkeys(editions) if all(name in e for name in rule.dependencies)]
    return max(fitting, key=lambda edition: _function(edition, rule.name) is rule.function)


def _function(edition: RuleSet, name: str) -> object:
    return edition.rules[name].function if name in edition.rules else None
