"""The checklist: the clauses to read against the standard, and who has read each of them."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property
from hashlib import sha256

from calculista.checks.verification import Verification
from calculista.clauses import STANDARDS, is_clause
from calculista.engine import Rule, RuleSet, Standard
from calculista.engine.digests import formula_digest
from calculista.engine.items import item_order
from calculista.language import InputError, Message, unknown
from calculista.project.readings import Reading, Record, RuleRead, named_record


@dataclass(frozen=True, eq=False)
class ChecklistEntry:
    """One clause. `lapsed` is a reading of another formula, where none is of this one."""

    rule_set: RuleSet = field(repr=False)
    rule: Rule
    reading: Reading | None = None
    lapsed: Reading | None = None
    weighs: bool = False  # Whether it is among those that weigh most on the project.

    @property
    def edition(self) -> str:
        """The title of the edition to look it up in."""
        return self.rule_set.standard_title

    @property
    def as_read(self) -> RuleRead:
        """What a record holds of it."""
        return _as_read(self.edition, self.rule)

    @property
    def key(self) -> str:
        """Its name and a code, which tells namesakes apart and changes with its formula."""
        code = sha256(" ".join(self.as_read.model_dump().values()).encode()).hexdigest()
        return f"{self.rule.name}.{code[:6]}"

    @property
    def state(self) -> str:
        """Whether it is "read", "lapsed" or "unread"."""
        return "read" if self.reading else "lapsed" if self.lapsed else "unread"


@dataclass(frozen=True, eq=False, repr=False)
class Checklist:
    """The clauses of a project or of an edition, in the standards' order.

    `models` are the other rules: statics, geometry, the program's own models, and what it takes
    from another edition. They have no item to look up.
    """

    title: str
    entries: Sequence[ChecklistEntry]
    models: Sequence[ChecklistEntry]
    record: Record

    def __repr__(self) -> str:
        return f"<Checklist of {self.title}, {len(self.entries)} rules>"

    @cached_property
    def unread(self) -> list[ChecklistEntry]:
        """The clauses that no reading covers as they are now."""
        return [entry for entry in self.entries if not entry.reading]

    @cached_property
    def to_confirm(self) -> list[ChecklistEntry]:
        """The unread clauses whose evidence is weak, or whose reading has lapsed."""
        return [entry for entry in self.unread if entry.rule.evidence.weak or entry.lapsed]

    @property
    def lapsed(self) -> list[ChecklistEntry]:
        """The clauses whose formula has changed since they were read."""
        return [entry for entry in self.entries if entry.lapsed]

    @property
    def readings(self) -> list[tuple[Reading, list[ChecklistEntry]]]:
        """Each reading that counts here, with the clauses that it is the latest reading of."""
        found = ((r, [e for e in self.entries if e.reading is r]) for r in self.record.readings)
        return [(reading, entries) for reading, entries in found if entries]

    def select(self, word: str) -> list[ChecklistEntry]:
        """Return the clause of a key or a name, or all those of an item, if there is no doubt."""
        found = [entry for entry in self.entries if word in (entry.key, entry.rule.name)]
        named = bool(found)
        found = found or [entry for entry in self.entries if word and word in _items(entry.rule)]
        if not found:
            raise unknown(Message("no rule of the checklist is"), word, self._words)
        if len(found) > 1 if named else len({entry.edition for entry in found}) > 1:
            options = tuple(f"{entry.key} ({entry.edition})" for entry in found)
            raise InputError(
                Message('"{word}" is ambiguous; choose from: {keys}', word=word, keys=options)
            )
        return found

    @property
    def _words(self) -> list[str]:
        return [word for entry in self.entries for word in (entry.key, entry.rule.item) if word]


def project_checklist(verification: Verification, record: Record | None = None) -> Checklist:
    """List the rules that a check computed, against a record or else the project's own."""
    project = verification.project
    record = record or named_record(project.report.readings, project.sources)
    return _listed(project.title, verification.rule_log.rules, record)


def edition_checklist(standard: Standard, record: Record) -> Checklist:
    """List all the rules of an edition. Of an office's own, list those of the one it amends."""
    standard = STANDARDS[standard.rule_set.standard_title]
    return _listed(standard.title, _every_rule(standard), record)


def _listed(title: str, used: Iterable[tuple[RuleSet, Rule]], record: Record) -> Checklist:
    latest: dict[RuleRead, Reading] = {}
    for reading in sorted(record.readings, key=lambda each: each.date):
        latest |= dict.fromkeys(reading.rules, reading)
    distinct: dict[object, tuple[RuleSet, Rule]] = {}
    for rule_set, rule in used:
        identity = rule_set.standard_title, rule.name, rule.item, rule.function
        distinct.setdefault(identity, (rule_set, rule))
    entries, models = [], []
    for rule_set, rule in sorted(distinct.values(), key=_place):
        if is_clause(rule_set, rule):
            entries.append(_entry(rule_set, rule, latest))
        else:
            models.append(ChecklistEntry(rule_set, rule))
    return Checklist(title, tuple(entries), tuple(models), record)


def _place(used: tuple[RuleSet, Rule]) -> tuple[object, ...]:
    """Order by the standard's number, by item, and then as the clause's file declares them."""
    rule_set, rule = used
    declared = rule.function.__module__, rule.function.__code__.co_firstlineno, rule.name
    return (
        item_order(rule_set.standard_title),
        rule_set.standard_title,
        item_order(rule.item),
        declared,
    )


def _entry(rule_set: RuleSet, rule: Rule, latest: Mapping[RuleRead, Reading]) -> ChecklistEntry:
    if not latest:
        return ChecklistEntry(rule_set, rule)
    now = _as_read(rule_set.standard_title, rule)
    if now in latest:
        return ChecklistEntry(rule_set, rule, latest[now])
    former = (
        reading
        for then, reading in latest.items()
        if (then.name, then.edition) == (now.name, now.edition)
        and then not in _current(STANDARDS[now.edition])  # That would be a namesake's.
    )
    return ChecklistEntry(rule_set, rule, lapsed=max(former, key=lambda r: r.date, default=None))


def _as_read(edition: str, rule: Rule) -> RuleRead:
    return RuleRead(edition=edition, item=rule.item, name=rule.name, formula=formula_digest(rule))


@cache
def _current(standard: Standard) -> frozenset[RuleRead]:
    return frozenset(_as_read(standard.title, rule) for _, rule in _every_rule(standard))


def _every_rule(standard: Standard) -> list[tuple[RuleSet, Rule]]:
    return [(rule_set, rule) for rule_set in standard.rule_sets for rule in rule_set.rules.values()]


def _items(rule: Rule) -> set[str]:
    """Return the ways to name a rule's item: whole or by its first part, in either language."""
    whole = {rule.item, rule.citation.text("pt")}
    return whole | {text.split(", ")[0] for text in whole}
