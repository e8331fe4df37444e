"""The terminal and the handbook's pages share these sentences about a rule."""

import re
from collections.abc import Iterator, Mapping

from markupsafe import Markup, escape

from calculista.engine import Choice, Declaration, Input, Role, Rule
from calculista.language import Language, Message
from calculista.report.equations.sheet import outcome
from calculista.report.text.tables import Column, Table
from calculista.report.text.words import EVIDENCE
from calculista.teaching.changes import Change
from calculista.teaching.explanation import Explanation
from calculista.teaching.search import Listing

_ROLES = {
    Role.RESISTANCE: Message("A check: above 1 it fails. It counts in the utilization."),
    Role.SERVICE: Message("A check in service: above 1 it fails. It counts in the utilization."),
    Role.REQUIREMENT: Message("A requirement: above 1 it fails."),
    Role.RECOMMENDATION: Message("A recommendation: above 1 it is reported."),
    Role.SCOPE: Message("A limit of scope: above 1 the result is unverified."),
}
SOURCES = Message(
    "The program's rules and item numbers come from secondary sources, "
    "not from the standards' texts."
)
CURVE = Message("All that does not follow from the value along the axis is held as it is.")
NO_EXAMPLE = Message(
    "No sample reaches this rule. Give its values to calculista explain, as name=value."
)
PROOFS = Message(
    "Steps of algebra, arithmetic and rounding are proved by computer, as is the match "
    "with the rule. Models and calibrations are told from the literature, in a language "
    "model's words."
)


def evidence(rule: Rule) -> Message:
    """Say how well a rule is supported, or that it is an office's own."""
    return Message("an office's own rule") if rule.own else EVIDENCE[rule.evidence]


def citation(rule: Rule) -> Message:
    """Return a rule's item, or say that it has none."""
    return rule.citation if rule.item else Message("no item")


def meaning(rule: Rule) -> Iterator[Message]:
    """Yield a rule's note, what its exceeding 1 means, and which rule it replaces."""
    if rule.note:
        yield Message(rule.note)
    if rule.role:
        yield _ROLES[rule.role]
    if rule.replaces:
        yield Message("It replaces the standard's rule ({item}).", item=citation(rule.replaces))


def source(declaration: Declaration) -> Message:
    """Say where a symbol's value comes from: an item, a choice, a default or an input."""
    if isinstance(declaration, Rule):
        return declaration.citation if declaration.item else Message("computed")
    if isinstance(declaration, Choice):
        return Message("choice")
    if isinstance(declaration, Input) and isinstance(declaration.default, str):
        return Message("default: equal to {name}", name=declaration.default)
    return Message("input")


def example(explanation: Explanation) -> Message:
    """Say which made-up data a worked example uses."""
    assert explanation.calculation
    unused = explanation.calculation.unused
    data = {key: each for key, each in explanation.given.items() if key not in unused}
    if len(explanation.calculation.trace.steps) == 1 or not data:
        return Message("It needs no data.")
    return Message("With made-up data: {data}.", data=_pairs(data))


def _pairs(data: Mapping[str, object]) -> str:
    texts = (f"({_pairs(v)})" if isinstance(v, Mapping) else v for v in data.values())
    return "; ".join(f"{key} = {text}" for key, text in zip(data, texts, strict=True))


def change(each: Change, language: Language) -> Iterator[Message]:
    """Say how the same rule differs in another edition."""
    if not each.entry:
        yield Message("No rule of this name.")
        return
    item = citation(each.entry.rule)
    if each.same:
        yield Message("The same formula ({item}).", item=item)
    else:
        yield Message("Another formula ({item}).", item=item)
    if each.calculation:
        yield Message("With the same data: {value}.", value=outcome(each.calculation, language))
    if each.upstream:
        yield Message("On the way, these differ: {names}.", names=each.upstream)


def contrast(each: Change) -> Message:
    """Say with which data a change between editions matters, and by how much."""
    if not (found := each.contrast):
        return Message("No example was found in which the two give different results.")
    unused = {*found.here.unused} & {*found.there.unused}
    data = _pairs({key: value for key, value in found.given.items() if key not in unused})
    said = Message("An example in which it matters, with made-up data: {data}.", data=data)
    if found.change is None:
        return said
    about = {"example": said, "edition": each.edition, "share": round(100 * abs(found.change), 1)}
    if found.change > 0:
        return Message("{example} {edition} gives {share} % more.", **about)
    return Message("{example} {edition} gives {share} % less.", **about)


def table(listing: Listing) -> Table:
    """Tabulate the rules that a search found."""
    titles = (
        Message("Edition"),
        Message("Name"),
        Message("Item"),
        Message("Rule"),
        Message("Evidence"),
    )
    rows = [
        (
            each.edition.title,
            each.key,
            each.rule.citation,
            Message(each.rule.title),
            evidence(each.rule),
        )
        for each in listing.entries
    ]
    return Table([Column(title) for title in titles], rows)


def symbol(text: str) -> Markup:
    """Write a symbol such as "f_y" in HTML, in italics and with its subscript."""
    base, _, subscript = text.partition("_")
    return Markup("<i>{}</i><sub>{}</sub>" if subscript else "<i>{}</i>").format(base, subscript)


def prose(text: Message, language: Language) -> Markup:
    """Write a derivation's sentence in HTML, with names such as f_y set as symbols."""
    safe = str(escape(text.text(language)))
    return Markup(re.sub(r"(\w)_([A-Za-z0-9]+)", r"<i>\1</i><sub>\2</sub>", safe))
