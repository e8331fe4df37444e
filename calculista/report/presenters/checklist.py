"""A checklist becomes sentences and tables here, for the terminal, its page and the memorial."""

import datetime
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from calculista.checks.checklist import Checklist, ChecklistEntry
from calculista.language import DEFAULT_LANGUAGE, Language, Message
from calculista.project.readings import Reading
from calculista.report.text.tables import NOTHING, Cell, Column, Table
from calculista.report.text.words import EVIDENCE, written_date

WEIGHTY = Message("★ marks the rules that weigh most on this project.")


class _Day(Message):
    """A date, which is written in the way of the language that it is shown in."""

    def text(self, language: Language = DEFAULT_LANGUAGE) -> str:
        """Return the date as that language writes it."""
        return written_date(datetime.date.fromisoformat(self.template), language)


def reader(reading: Reading) -> Message:
    """Say who made a reading, and when."""
    return Message(
        "{engineer} ({registration}), on {date}",
        engineer=reading.engineer,
        registration=reading.registration,
        date=_Day(reading.date.isoformat()),
    )


def state(entry: ChecklistEntry) -> Message:
    """Say whether a clause has been read, and by whom."""
    if entry.reading:
        return Message("read by {who}", who=reader(entry.reading))
    if entry.lapsed:
        return Message("lapsed: changed since it was read by {who}", who=reader(entry.lapsed))
    return Message("not read")


def declarations(checklist: Checklist) -> Iterator[Message]:
    """Say who has read which items, how much that leaves, and which readings have lapsed."""
    for reading, entries in checklist.readings:
        yield Message(
            "Declared as read against the standard by {who}. Rules: {n}, in {items}",
            who=reader(reading),
            n=len(entries),
            items=_joined(items(entries, checklist.entries)),
        )
    if checklist.record.readings:
        yield progress(checklist)
    if checklist.lapsed:
        yield Message(
            "These rules changed after they were read, so their reading has lapsed: {items}",
            items=_joined(items(checklist.lapsed, checklist.entries)),
        )


def progress(checklist: Checklist) -> Message:
    """Say how many of the clauses have been read."""
    total, left = len(checklist.entries), len(checklist.unread)
    return Message(
        "Rules of the standards that were read: {read} of {total}.", read=total - left, total=total
    )


def items(entries: Sequence[ChecklistEntry], among: Sequence[ChecklistEntry] = ()) -> list[Message]:
    """List the items of some clauses, in one sentence for each edition.

    An item that has other clauses `among` those given is said to be meant only in part.
    """
    partly = {(entry.edition, entry.rule.item) for entry in {*among} - {*entries}}
    found: defaultdict[str, dict[Message, None]] = defaultdict(dict)
    for entry in entries:
        cited = entry.rule.citation if entry.rule.item else Message("rules with no item")
        if (entry.edition, entry.rule.item) in partly:
            cited = Message("{item} (in part)", item=cited)
        found[entry.edition][cited] = None
    return [Message("{edition}: {items}.", edition=k, items=tuple(v)) for k, v in found.items()]


def evidence_table(entries: Iterable[ChecklistEntry]) -> Table:
    """Tabulate some rules with their evidence. Those that would read the same share a row."""
    titles = Message("Standard"), Message("Item"), Message("Rule"), Message("Evidence")
    rows = (
        (e.edition, _item(e), Message(e.rule.title), EVIDENCE[e.rule.evidence]) for e in entries
    )
    return Table([*map(Column, titles)], list(dict.fromkeys(rows)))


def weak_models(checklist: Checklist) -> tuple[Message, ...]:
    """Return the titles of the weakly attested rules that have no item to look up."""
    weak = (entry.rule.title for entry in checklist.models if entry.rule.evidence.weak)
    return tuple(map(Message, dict.fromkeys(weak)))


def by_edition(entries: Iterable[ChecklistEntry]) -> dict[str, list[ChecklistEntry]]:
    """Gather clauses under the titles of their editions."""
    found: defaultdict[str, list[ChecklistEntry]] = defaultdict(list)
    for entry in entries:
        found[entry.edition].append(entry)
    return found


def entry_table(entries: Iterable[ChecklistEntry]) -> Table:
    """Tabulate clauses with their keys and the state of their reading."""
    titles = Message("Item"), Message("Rule"), Message("Key"), Message("Evidence")
    rows = [
        (
            "★" * e.weighs,
            _item(e),
            Message(e.rule.title),
            e.key,
            EVIDENCE[e.rule.evidence],
            state(e),
        )
        for e in entries
    ]
    return Table([Column(""), *map(Column, titles), Column(Message("Reading"))], rows)


def _item(entry: ChecklistEntry) -> Cell:
    return entry.rule.citation if entry.rule.item else NOTHING


def _joined(sentences: list[Message]) -> Message:
    first, *rest = sentences
    return Message("{first} {rest}", first=first, rest=_joined(rest)) if rest else first
