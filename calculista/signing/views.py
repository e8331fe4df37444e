"""The views of a new signature, of a memorial's verification, and of a comparison."""

import json
from collections.abc import Iterator, Sequence
from contextlib import suppress

from calculista.clauses import STANDARDS, find_standard, rule_set_with
from calculista.engine.status import Status
from calculista.findings import abridged
from calculista.language import InputError, Language, Message, fixed, significant
from calculista.report.presenters.checklist import declarations
from calculista.report.text.tables import NOTHING, Cell, Column, Table, utilization
from calculista.report.text.words import (
    STATUSES,
    count_open_findings,
    finding_sentence,
    with_open_findings,
)
from calculista.report.views.view import Tone, View
from calculista.signing.certificates import format_time
from calculista.signing.comparison import Comparison, ElementOutcome, FindingChange, ResultChange
from calculista.signing.differences import Difference, RuleChange, agree
from calculista.signing.integrity import IntegrityState
from calculista.signing.recomputation import Match
from calculista.signing.review import Outcome, Review
from calculista.signing.signature import Signed
from calculista.signing.trust import Signer, Trust

_STATES = {
    IntegrityState.INTACT: (
        Message("Document: intact, and wholly covered by its signatures."),
        Tone.STRONG,
    ),
    IntegrityState.ALTERED: (
        Message("Document: ALTERED or damaged since it was signed."),
        Tone.FAIL,
    ),
    IntegrityState.UNSIGNED: (
        Message("Document: not signed, so nothing shows it to be intact."),
        Tone.UNVERIFIED,
    ),
    IntegrityState.UNCHECKED: (
        Message("Document: NOT checked, since one of its signatures cannot be."),
        Tone.UNVERIFIED,
    ),
}


def show_signed(signed: Signed, view: View) -> None:
    """Show who signed, where the stamp is, and any doubt about the design."""
    if signed.page:
        sentence = Message(
            "Signed by {name}; stamp on page {n}.", name=signed.signer, n=signed.page
        )
    else:
        sentence = Message("Signed by {name}; no room was left for a stamp.", name=signed.signer)
    view.line(sentence)
    if signed.design is not Status.PASS:
        view.line(Message("Design: {status}.", status=STATUSES[signed.design]), Tone.UNVERIFIED)
    if signed.findings:
        view.line(count_open_findings(signed.findings), Tone.UNVERIFIED)
    if not signed.reproduced:
        sentence = Message("Its results were not reproduced here; see calculista verify.")
        view.line(sentence, Tone.UNVERIFIED)


def show_review(review: Review, view: View) -> None:
    """Show a memorial's integrity, signers, results and pages, and then the verdict."""
    if manifest := review.manifest:
        about = Message(
            "Memorial by calculista {version}, to {edition}",
            version=manifest.version,
            edition=manifest.edition,
        )
        view.line(about)
        halves = manifest.fingerprint
        view.line(
            Message("Fingerprint: {inputs} / {rules}", inputs=halves.inputs, rules=halves.rules)
        )
        view.line()
    view.line(*_STATES[review.integrity.state])
    view.items(review.integrity.faults)
    for signer in review.signers:
        view.line()
        style = {Trust.TRUSTED: Tone.STRONG, Trust.BROKEN: Tone.FAIL, Trust.REVOKED: Tone.FAIL}.get(
            signer.trust, Tone.UNVERIFIED
        )
        view.line(Message("Signer: {name}", name=signer.name), style)
        view.items(_describe_signer(signer))
    view.line()
    _results(review, view)
    view.line()
    _pages(review, view)
    if checklist := review.results.checklist:
        view.listing(Message("Rules read, by the attached record"), declarations(checklist))
    findings = map(finding_sentence, review.results.open_findings)
    view.listing(Message("Open findings, by the review made now"), findings)
    view.line()
    if review.design:
        sentence = Message("Design, as the memorial states it: {s}.", s=STATUSES[review.design])
        view.line(sentence, Tone.of(review.design, Tone.STRONG))
    verdict = with_open_findings(_verdict(review), review.results.open_findings)
    view.line(verdict, Tone.of(review.status, Tone.STRONG))


def _describe_signer(signer: Signer) -> Iterator[Message]:
    if signer.trust is Trust.BROKEN:
        yield Message("The signature does not hold, so this name proves nothing.")
        return
    until = format_time(signer.valid_until)
    yield Message("Certificate by {issuer}, valid until {when}.", issuer=signer.issuer, when=until)
    if signer.revoked_time:
        revoked = format_time(signer.revoked_time)
        yield Message("It, or an issuer of it, was REVOKED on {when}.", when=revoked)
    elif signer.algorithm:
        yield Message(
            "It relies on {name}, an algorithm that is refused as too weak.", name=signer.algorithm
        )
    elif signer.missing_issuer:
        yield Message(
            "Its chain stops short: the certificate of {name} is neither in the file nor among "
            "yours, so anyone may have chosen this name. Give it, and its root, with --trust.",
            name=signer.missing_issuer,
        )
    elif signer.untrusted_root:
        yield Message(
            "It chains to {root}, which is NOT a trusted root, so anyone may have chosen this "
            "name. Give your roots with --trust.",
            root=signer.untrusted_root,
        )
    elif signer.trust is Trust.TRUSTED and signer.revocation_checked:
        yield Message(
            "It chains to the trusted root {root}. The file's own data shows no revocation.",
            root=signer.root,
        )
    elif signer.trust is Trust.TRUSTED:
        yield Message(
            "It chains to the trusted root {root}. Revocation was not checked.", root=signer.root
        )
    elif signer.trust is Trust.EXPIRED:
        yield Message(
            "It chained to {root} at the time that the signer states, but no longer does, and no "
            "trusted time stamp proves that time. If you held the file by then, use --at.",
            root=signer.root,
        )
    else:
        yield Message(
            "It does NOT chain to a trusted root while valid, so anyone may have chosen this "
            "name. Give your roots with --trust."
        )
    if signer.stated_time:
        yield Message(
            "Time by the signer's own clock: {when}.", when=format_time(signer.stated_time)
        )
    if signer.stamped_time and signer.stamp_trusted:
        yield Message("Trusted time stamp: {when}.", when=format_time(signer.stamped_time))
    elif signer.stamped_time:
        yield Message("Time stamp, NOT trusted: {when}.", when=format_time(signer.stamped_time))


def _results(review: Review, view: View) -> None:
    results, language = review.results, view.language
    if results.match is Match.UNCHECKED:
        view.line(
            Message("Results: NOT computed again: {why}", why=results.reason), Tone.UNVERIFIED
        )
        if review.manifest and review.manifest.edition not in STANDARDS:
            view.items([Message("For an office's own edition, give its module with --rules.")])
    elif results.match is Match.SAME:
        view.line(Message("Results: the same when computed again now."), Tone.STRONG)
    elif results.match is Match.CORRECTED:
        sentence = Message("Results: changed by rules corrected since (memorial → computed now).")
        view.line(sentence, Tone.UNVERIFIED)
    else:
        view.line(Message("Results: they DIFFER (memorial → computed now)."), Tone.FAIL)
        view.items(filter(None, [results.reason]))
    verdicts_first = sorted(
        results.values, key=lambda d: d.path[-1] not in ("status", "utilization")
    )
    view.items(_shorten([_describe_difference(change, language) for change in verdicts_first]))
    # A rule that is only new says nothing against the memorial, unless the results now differ.
    same = results.match is Match.SAME
    rules = [change for change in results.rules if not (same and change.kind == "added")]
    changed_first = sorted(rules, key=lambda change: change.kind in ("added", "removed"))
    view.listing(
        Message("Rules that differ from those of the memorial"),
        _shorten([_describe_rule_change(change) for change in changed_first]),
    )
    view.listing(
        Message("Differences that change no result"),
        _shorten([_describe_difference(change, language) for change in results.remarks]),
    )


def _pages(review: Review, view: View) -> None:
    pages = review.pages
    if pages.match is Match.SAME:
        drawn = Message("Pages: the same when drawn again from the project.")
        written = Message("Pages: all their text is the project's; the drawing was not compared.")
        view.line(drawn if pages.compared == "drawing" else written, Tone.STRONG)
        view.items(filter(None, [pages.reason]))
    elif pages.match is Match.DIFFERENT:
        view.line(Message("Pages: they DIFFER from those of the attached project."), Tone.FAIL)
        view.items(filter(None, [pages.reason]))
    elif pages.compared and not pages.doubtful:
        sentence = Message(
            "Pages: their verdict, sections, forces and utilizations agree with the project. "
            "The rest was NOT compared: {why}.",
            why=pages.reason,
        )
        view.line(sentence, Tone.UNVERIFIED)
        if review.results.match is Match.CORRECTED:
            view.items([Message("Where results changed, the pages give the old ones.")])
    else:
        sentence = Message("Pages: NOT confirmed against the project: {why}.", why=pages.reason)
        view.line(sentence, Tone.UNVERIFIED)
    if pages.differing:
        view.items([Message("Look at these pages: {pages}.", pages=pages.differing)])
    if covered := review.covered_pages:
        sentence = Message(
            "A stamp outside its room may hide text on pages: {pages}.", pages=covered
        )
        view.line(sentence, Tone.UNVERIFIED)


_OUTCOMES = {
    Outcome.CONTRADICTED: Message("The memorial is NOT verified."),
    Outcome.UNPROVEN: Message("The memorial is NOT verified."),
    Outcome.NOT_PASSING: Message("The memorial is authentic, but its design does NOT pass."),
    Outcome.NOW_UNVERIFIED: Message(
        "The memorial is authentic, but the review made now leaves it unverified."
    ),
    Outcome.NOW_FAILS: Message(
        "The memorial is authentic, but a rule was corrected since, and the design now FAILS."
    ),
    Outcome.CORRECTED: Message(
        "The memorial is authentic. A rule was corrected since, and the design still passes."
    ),
}


def _verdict(review: Review) -> Message:
    if review.outcome in _OUTCOMES:
        return _OUTCOMES[review.outcome]
    if review.pages.match is Match.SAME and not review.covered_pages:
        return Message("The memorial is verified.")
    if review.pages.compared:
        return Message("Signatures and results are verified; the printed pages only in part.")
    return Message("Signatures and results are verified; the printed pages are not.")


_MOST_LINES, _LONGEST_VALUE = 30, 160
_KINDS = {"members": Message("Member"), "joints": Message("Joint")}
_FINDING_STATES = {
    None: Message("not raised"),
    "open": Message("left open"),
    "accepted": Message("accepted"),
}
_RULES = {
    "formula": Message("its formula, limits or default changed"),
    "added": Message("is new"),
    "removed": Message("is gone"),
}


def show_comparison(comparison: Comparison, view: View) -> None:
    """Show the inputs, rules and results that changed between two revisions."""
    before, after, language = comparison.before, comparison.after, view.language
    verdict = _pair(STATUSES[before.status], STATUSES[after.status])
    view.line(Message("Design: {status}.", status=verdict), Tone.of(after.status, Tone.STRONG))
    if before.edition != after.edition:
        view.line(Message("Edition: {change}", change=_pair(before.edition, after.edition)))
    if before.stored or after.stored:
        view.line(Message("A memorial's results are taken as it states them; see verify."))
    if not comparison.changed:
        view.line(Message("No input, rule or result changed."))
    files = (Message("the contents of {name}", name=name) for name in comparison.files)
    inputs = [*(_describe_difference(item, language) for item in comparison.inputs), *files]
    view.listing(Message("Inputs that changed"), inputs)
    view.listing(
        Message("Rules that changed"), _shorten([*map(_describe_rule_change, comparison.rules)])
    )
    view.listing(Message("Findings that changed"), map(_describe_finding, comparison.findings))
    for kind in dict.fromkeys(change.kind for change in comparison.results):
        view.line()
        view.table(_table(comparison, kind, language))
    if comparison.other_values:
        view.line()
        view.line(Message("Other values that changed: {n}.", n=comparison.other_values))


def _describe_difference(difference: Difference, language: Language) -> Message:
    place = ".".join(difference.path).replace(".[", "[")
    before, after = _value(difference.before, language), _value(difference.after, language)
    if difference.kind == "added":
        return Message("{place}: added, {value}", place=place, value=after)
    if difference.kind == "removed":
        return Message("{place}: removed, was {value}", place=place, value=before)
    return Message("{place}: {before} → {after}", place=place, before=before, after=after)


def _describe_finding(change: FindingChange) -> Message:
    place = Message("{name} ({items})", name=change.code, items=abridged(change.subjects))
    before, after = _FINDING_STATES[change.before], _FINDING_STATES[change.after]
    return Message("{place}: {before} → {after}", place=place, before=before, after=after)


def _describe_rule_change(change: RuleChange) -> Message:
    items = _pair(change.before or change.after, change.after or change.before)
    return Message(
        "{edition}, {name}: {what}",
        edition=change.edition,
        name=Message("{name} ({items})", name=change.name, items=items) if items else change.name,
        what=_RULES.get(change.kind, Message("its item changed")),
    )


def _shorten(lines: Sequence[Message]) -> list[Message]:
    rest = len(lines) - _MOST_LINES
    more = [Message("and {n} more, which --json lists", n=rest)] if rest > 0 else []
    return [*lines[:_MOST_LINES], *more]


def _table(comparison: Comparison, kind: str, language: Language) -> Table:
    def cells(outcome: ElementOutcome | None, edition: str) -> Sequence[Cell]:
        if outcome is None:
            return [NOTHING] * 5
        return (
            _title(outcome.check, edition),
            outcome.item or NOTHING,
            outcome.combination or NOTHING,
            NOTHING if outcome.utilization is None else utilization(outcome.utilization, language),
            STATUSES[_status(outcome)],
        )

    def row(change: ResultChange) -> list[Cell]:
        old = cells(change.before, comparison.before.edition)
        new = cells(change.after, comparison.after.edition)
        both = [_pair(a, b) for a, b in zip(old, new, strict=True)]
        ratios = [item.utilization if item else None for item in (change.before, change.after)]
        if old[3] == new[3] and not agree(*ratios):  # Two decimals would hide the change.
            texts = ([fixed(x or 0, n, language) for x in ratios] for n in range(3, 9))
            both[3] = next((_pair(a, b) for a, b in texts if a != b), both[3])
        return [change.name, *both]

    columns = (
        Column(_KINDS.get(kind, kind)),
        Column(Message("Governed by")),
        Column(Message("Item")),
        Column(Message("Combination")),
        Column(Message("Utilization"), ""),
        Column(Message("Result")),
    )
    changes = [item for item in comparison.results if item.kind == kind]
    statuses = [_status(item.after) if item.after else Status.PASS for item in changes]
    return Table(columns, [*map(row, changes)], statuses)


def _status(outcome: ElementOutcome) -> Status:
    return next((status for status in Status if status == outcome.status), Status.UNVERIFIED)


def _title(check: str | None, edition: str) -> Cell:
    """Return a check's title. A memorial stores only its name, which we may no longer know."""
    with suppress(InputError, KeyError):
        return Message(rule_set_with(find_standard(edition), check or "")[check or ""].title)
    return check or NOTHING


def _pair(before: Cell, after: Cell) -> Cell:
    """Return “before → after”, or the one value if they are equal."""
    return before if before == after else Message("{a} → {b}", a=before, b=after)


def _value(value: object, language: Language) -> str:
    if isinstance(value, float):
        return significant(value, language, 8)  # This is one digit beyond the tolerance.
    text = NOTHING if value is None else json.dumps(value, ensure_ascii=False, default=str)
    return text if len(text) <= _LONGEST_VALUE else text[:_LONGEST_VALUE] + "…"


VIEWS = ((Signed, show_signed), (Review, show_review), (Comparison, show_comparison))
