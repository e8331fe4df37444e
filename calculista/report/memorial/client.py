"""What is said to the user is put here into words for the client, who reads only the memorial."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property, reduce

from calculista.checks.verification import Verification
from calculista.engine import Rule
from calculista.language import DEFAULT_LANGUAGE, Language, Message
from calculista.language.messages import translate
from calculista.report.text.tables import Cell, Table
from calculista.report.text.words import CASES, GROUPS, JOINTS

_ORDERS = (
    "add|check|compare|confirm|consider|correct|describe|design|enlarge|give|keep|list|look|"
    "make|mend|model|move|name|pin|raise|remove|see|separate|show|state|take|use|write"
)
# A message may end with advice on the file: in brackets, as a last sentence, or as a last clause.
# Each pair finds the advice in the English template, and then the same part in any language.
_ADVICE = (
    (r" \((otherwise|if) [^()]*\)\.?$", r" \([^()]*\)(?=\.?$)"),
    (
        rf"\. (?=[A-Z])(If [^.]*, )?(?i:{_ORDERS})\b((?!\. [A-Z]).)*$",
        r"(?<=\.) [A-ZÀ-Ú]((?!\. [A-ZÀ-Ú]).)*$",
    ),
    (rf"; ({_ORDERS})\b[^;]*$", r"; [^;]*?(?=\.?$)"),
)
# Such a note is about the rule and where it comes from, and not about the member at hand.
_ABOUT_THE_RULE = re.compile(
    r"source|misprint|recalled|this program|makers'|\bpairs?\b", re.IGNORECASE
)


class _WithoutAdvice(Message):
    def text(self, language: Language = DEFAULT_LANGUAGE) -> str:
        """Return the message without any advice at its end."""
        template = translate(self.template, language)
        for english, anywhere in _ADVICE:
            if re.search(english, self.template):
                return Message(re.sub(anywhere, "", template), **self.values).text(language)
        return super().text(language)


def _joined(first: object, second: object) -> Message:
    return Message("{first}; {second}", first=first, second=second)


@dataclass(frozen=True)
class ClientWording:
    """Drops advice on the project file, names groups and joints in words, and places rules' notes.

    `every_note` repeats a rule's note wherever the rule is worked, and not only the first time.
    """

    verification: Verification
    every_note: bool
    general_notes: dict[str, Rule] = field(default_factory=dict)  # for the closing pages
    _said: set[object] = field(default_factory=set)

    def __call__(self, cell: Cell) -> Cell:
        """Return a message or a name as the client should read it."""
        if isinstance(cell, str):
            return self._names.get(cell) or self._with_cases(cell)
        values = {key: self._value(value) for key, value in cell.values.items()}
        if cell.template == "Joint {names}: {remark}." and values["names"] != cell.values["names"]:
            return Message("{members}: {remark}.", members=values["names"], remark=values["remark"])
        has_advice = any(re.search(english, cell.template) for english, _ in _ADVICE)
        return (_WithoutAdvice if has_advice else Message)(cell.template, **values)

    def by_subject(self, remarks: Iterable[Message]) -> list[Message]:
        """Join the remarks that are made of the same members or joints into one sentence each."""
        alike: defaultdict[Message, list[object]] = defaultdict(list)
        for each in remarks:
            subject = Message(each.template, **each.values | {"remark": ""})
            alike[subject].append(each.values["remark"])
        return [
            Message(subject.template, **subject.values | {"remark": reduce(_joined, own)})
            for subject, own in alike.items()
        ]

    def table(self, table: Table) -> Table:
        """Return a table with its load cases in words, and any joint or group that opens a row."""
        rows = [
            (self(first), *(self._with_cases(c) if isinstance(c, str) else c for c in others))
            for first, *others in table.rows
        ]
        return replace(table, rows=rows)

    def joint(self, name: str) -> Message:
        """Return the heading of a joint."""
        return JOINTS.get(name) or Message("Joint {name}", name=name)

    def note(self, rule: Rule) -> Message | None:
        """Return the note to print beside a step. One about the rule itself is kept for the end."""
        if _ABOUT_THE_RULE.search(rule.note):
            self.general_notes.setdefault(rule.note, rule)
            return None
        wanted = rule.note and (self.is_new(rule.note) or self.every_note)
        return Message(rule.note) if wanted else None

    def is_new(self, *said: object) -> bool:
        """Return whether this is the first time that the memorial says something."""
        new = said not in self._said
        self._said.add(said)
        return new

    @cached_property
    def _names(self) -> dict[str, Message]:
        members = self.verification.members
        used = {*self.verification.joints, *(result.member.group for result in members.values())}
        titles = {name: JOINTS.get(name) or GROUPS.get(name) for name in used - members.keys()}
        return {name: title for name, title in titles.items() if title}

    def _with_cases(self, text: str) -> Cell:
        """Return a text in which any generated load case with an English name is told in words."""
        cases = [name for name in CASES if name in self.verification.project.cases]
        parts = re.split(rf"\b({'|'.join(cases)})\b", text, maxsplit=1) if cases else []
        if len(parts) < 3:
            return text
        before, case, after = parts
        return Message(
            "{before}{case}{after}", before=before, case=CASES[case], after=self._with_cases(after)
        )

    def _value(self, value: object) -> object:
        if isinstance(value, tuple):
            return tuple(map(self._value, value))
        return self(value) if isinstance(value, Message | str) else value
