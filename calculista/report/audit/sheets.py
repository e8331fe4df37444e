"""An audit's tables are made here, with numbers kept as numbers for pandas and spreadsheets."""

import math
import shlex
from collections.abc import Iterable, Iterator, Sequence
from functools import partial

from calculista.auditing.claims.results import Claimed
from calculista.auditing.results import Audit, Finding
from calculista.checks.results import Check
from calculista.engine import Declaration, cited
from calculista.engine.status import Status
from calculista.engine.units import in_si
from calculista.language import Language, Message, fixed, significant
from calculista.report.audit import words
from calculista.report.spreadsheets import Cell, Line, Sheet
from calculista.report.text.tables import NOTHING, Column, Table, utilization
from calculista.report.text.words import STATUSES, origin_label

STRONGEST = 5  # inputs shown for each member or joint
# The keys name a frame's columns, and the titles a spreadsheet's.
HEADINGS = {
    "rank": Message("No."),
    "kind": Message("Kind"),
    "group": Message("Group"),
    "members": Message("Members"),
    "not_passing": Message("Not passing"),
    "name": Message("Name"),
    "status": Message("Result"),
    "utilization": Message("Utilization"),
    "before": Message("Before"),
    "item": Message("Item"),
    "combination": Message("Comb."),
    "station": Message("At (m)"),
    "part": Message("Part"),
    "chain": Message("Governed by"),
    "check": Message("Check"),
    "ratio": Message("Ratio"),
    "margin": Message("Below the governing one by"),
    "input": Message("Input"),
    "meaning": Message("Meaning"),
    "value": Message("Value"),
    "unit": Message("Unit"),
    "origin": Message("Origin"),
    "elasticity": Message("Effect of +1 % (%)"),
    "remedy": Message("Change"),
    "forces": Message("Forces"),
    "settings": Message("To try it (--set)"),
    "limit_state": Message("Limit state"),
    "count": Message("Governs"),
    "failing": Message("Failing"),
    "worst": Message("Worst"),
    "claim": Message("Step"),
    "printed": Message("Printed"),
    "claimed": Message("Claimed"),
    "computed": Message("Computed"),
    "verdict": Message("Verdict"),
    "side": Message("Side"),
    "note": Message("Note"),
}
_WHO, _WHERE = ("kind", "name"), ("item", "combination", "station")


_sheet = partial(Sheet, headings=HEADINGS)


def audit_sheets(audit: Audit, language: Language) -> dict[str, Sheet]:
    """Return an audit's six tables, from the ranking to the claims, by name."""

    def named(finding: Finding) -> Line:
        is_joint = audit.joints.get(finding.name) is finding
        return {"kind": Message("joint") if is_joint else Message("member"), "name": finding.name}

    who = [(named(each), each) for each in audit.ranking]
    site: Line = {"kind": Message("site"), "name": Message("wind")}
    claimed: list[tuple[Line, Claimed]] = [*who, (site, audit.wind)]

    def each_of(lines: Iterable[tuple[Line, Iterable[Line]]]) -> list[Line]:
        return [{**first, **line} for first, own in lines for line in own]

    before = ("before",) if audit.settings else ()
    return {
        "ranking": _sheet(
            Message("Ranking"),
            ("rank", *_WHO, "status", "utilization", *before, *_WHERE, "chain"),
            [{"rank": n, **w, **_ranked(f, language)} for n, (w, f) in enumerate(who, 1)],
        ),
        "runners_up": _sheet(
            Message("Runners-up"),
            (*_WHO, "check", *_WHERE, "ratio", "margin"),
            each_of((w, runners_up(f)) for w, f in who),
        ),
        "sensitivities": _sheet(
            Message("Strongest inputs"),
            (*_WHO, "input", "meaning", "value", "unit", "origin", "elasticity"),
            each_of((w, sensitivities(f)) for w, f in who),
        ),
        "remedies": _sheet(
            Message("Remedies"),
            (*_WHO, "remedy", "utilization", "forces", "settings"),
            each_of((w, [*remedies(f), *_dead_ends(f)]) for w, f in who),
        ),
        "clauses": _sheet(
            Message("Governing clauses"),
            ("item", "check", "limit_state", "count", "failing", "worst", "utilization"),
            list(_clauses(audit)),
        ),
        "claims": _sheet(
            Message("Claims"),
            (*_WHO, "claim", "printed", "claimed", "computed", "unit", *_WHERE[1:], *_JUDGED),
            each_of((w, claims(each, language)) for w, each in claimed),
        ),
    }


_JUDGED = ("part", "verdict", "side", "note")


def _ranked(finding: Finding, language: Language) -> Line:
    result = finding.result
    chains = [words.chain_text(each, language) for each in finding.chains]
    return {
        "status": STATUSES[result.status],
        "utilization": result.utilization,
        "before": finding.before.utilization if finding.before else None,
        **(_place(result.governing) if result.governing else {}),
        "chain": "; ".join(chains),
    }


def _place(check: Check) -> Line:
    return {"item": check.rule.citation, "combination": check.combination, "station": check.station}


def runners_up(finding: Finding) -> Iterator[Line]:
    """Yield a line for each check that comes after the governing one."""
    for check, margin in finding.runners_up:
        yield {
            "check": check.title,
            **_place(check),
            "ratio": check.ratio,
            "margin": _known(margin),
        }


def sensitivities(finding: Finding) -> Iterator[Line]:
    """Yield a line for each of the inputs that move the utilization the most."""
    for each in finding.sensitivities[:STRONGEST]:
        declaration = each.step.declaration
        yield {
            "input": declaration.name,
            "meaning": Message(declaration.title),
            "value": _own(each.step.value, declaration),
            "unit": str(declaration.unit),
            "origin": Message("table") if each.step.branch else origin_label(each.step),
            "elasticity": each.elasticity,
        }


def remedies(finding: Finding) -> Iterator[Line]:
    """Yield a line for each change that was confirmed to give a pass."""
    for each in finding.remedies.confirmed if finding.remedies else ():
        yield {
            "remedy": each.words,
            "utilization": each.utilization,
            "forces": Message("held fixed") if each.forces_fixed else Message("found again"),
            "settings": " --set ".join(map(shlex.quote, words.settings_text(each.settings))),
        }


def _dead_ends(finding: Finding) -> Iterator[Line]:
    if finding.remedies:
        yield from ({"remedy": text} for text in words.dead_ends(finding.remedies))


def claims(claimed: Claimed, language: Language) -> Iterator[Line]:
    """Yield a line for each claimed value, beside the computed one."""
    for claim in claimed.claims:
        declaration = claim.figure.declaration
        yield {
            "claim": claim.name,
            "printed": claim.figure.printed,
            "claimed": _own(claim.figure.value, declaration),
            "computed": _own(claim.computed, declaration),
            "unit": str(declaration.unit),
            "combination": claim.combination,
            "station": claim.station,
            "part": claim.part,
            "verdict": words.VERDICTS[claim.verdict],
            "side": words.SIDES[claim.unsafe] if claim.is_error else None,
            "note": words.claim_note(claim, language) or None,
        }


def _clauses(audit: Audit) -> Iterator[Line]:
    for clause in audit.clauses:
        state, worst = clause.limit_state, clause.governed[0]
        yield {
            "item": clause.rule.citation,
            "check": Message(clause.rule.title),
            "limit_state": cited(Message(state.title), state) if state else None,
            "count": len(clause.governed),
            "failing": clause.failing,
            "worst": worst.name,
            "utilization": worst.result.utilization,
        }


def _own(value: float | str, declaration: Declaration) -> Cell:
    """Convert a value from SI to its declaration's own unit."""
    return value if isinstance(value, str) else _known(value / in_si(declaration.unit))


def _known(value: float) -> float | None:
    return float(f"{value:.14g}") if math.isfinite(value) else None


_RATIOS = ("utilization", "before", "ratio", "margin")
_AMOUNTS = ("value", "computed")
_COUNTS = ("rank", "count", "failing", "members", "not_passing")
_NUMBERS = (*_RATIOS, *_AMOUNTS, *_COUNTS, "printed", "station", "elasticity")


def text_table(
    lines: Iterable[Line],
    columns: Sequence[str],
    language: Language,
    statuses: Sequence[Status] = (),
) -> Table:
    """Write an audit's lines as a table of text, leaving out any column that is empty."""
    lines = list(lines)
    shown = [name for name in columns if any(line.get(name) is not None for line in lines)]
    return Table(
        [Column(HEADINGS[name], "" if name in _NUMBERS else None) for name in shown],
        [[_text(name, line, language) for name in shown] for line in lines],
        statuses,
    )


def _text(name: str, line: Line, language: Language) -> str:
    cell: Cell = line.get(name)
    if cell is None:
        return NOTHING if name in _NUMBERS else ""
    if not isinstance(cell, float):
        return str(cell) if isinstance(cell, str | int) else cell.text(language)
    if name in _AMOUNTS:
        return f"{significant(cell, language)} {line['unit']}".strip()
    if name == "elasticity":
        return "+" * (cell > 0) + fixed(cell, 2, language)
    return utilization(cell, language) if name in _RATIOS else fixed(cell, 2, language)
