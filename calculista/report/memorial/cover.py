"""The cover's data, the revisions and the user's own text are prepared here."""

import datetime
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

from calculista.checks.verification import Verification
from calculista.engine import Choice, RuleSet, Standard
from calculista.language import Language, Message
from calculista.loading.roofs import live_load_rule_set
from calculista.report.memorial.layout import shortened
from calculista.report.pdf.fingerprint import memorial_date
from calculista.report.text.tables import Column, Table
from calculista.report.text.words import written_date

_BULLET = re.compile(r"\s*[-*•]\s+")


@dataclass(frozen=True)
class Cover:
    """What a project says about itself, ready for the cover and the running heads."""

    verification: Verification
    language: Language

    @property
    def title(self) -> str:
        """The project's title, or a generic one if it has none."""
        return self.verification.project.title or Message("Steel structure").text(self.language)

    @cached_property
    def date(self) -> datetime.date:
        """The memorial's date."""
        return memorial_date(self.verification)

    @property
    def revision(self) -> str:
        """The name of the last revision listed, or "" if there is none."""
        revisions = self.verification.project.heading.revisions
        return revisions[-1].revision if revisions else ""

    @property
    def reference(self) -> str:
        """The document's number and revision, shortened to fit a running head."""
        document = self.verification.project.heading.document
        revision = self.revision and Message("rev. {name}", name=self.revision).text(self.language)
        return " · ".join(filter(None, (shortened(document, 16), shortened(revision, 6))))

    @property
    def registration(self) -> tuple[str, str]:
        """The label and the number of the engineer's registration, with CREA or CAU."""
        heading = self.verification.project.heading
        return self._either({"CREA": heading.crea, "CAU": heading.cau})

    @property
    def responsibility(self) -> tuple[str, str]:
        """The label and the number of the record of responsibility, an ART or an RRT."""
        heading = self.verification.project.heading
        return self._either({"ART": heading.art, "RRT": heading.rrt})

    def written(self, date: datetime.date | None) -> str:
        """Write a date as the language does, or return "" for None."""
        return written_date(date, self.language) if date else ""

    def revisions(self) -> Table:
        """Tabulate the revisions."""
        titles = (
            Message("Revision"),
            Message("Date"),
            Message("Description"),
            Message("Prepared by"),
            Message("Checked by"),
        )
        rows = [
            (each.revision, self.written(each.date), each.description, each.by, each.checked)
            for each in self.verification.project.heading.revisions
        ]
        return Table([*map(Column, titles)], rows)

    def passages(self) -> list[tuple[Message | str, str]]:
        """Return the title and text of each passage that the user wrote, such as the purpose."""
        heading = self.verification.project.heading
        every: list[tuple[Message | str, str]] = [
            (Message("Purpose"), heading.purpose),
            (Message("Description of the structure"), heading.description),
            *((each.title, each.text) for each in heading.texts),
        ]
        return [(title, text) for title, text in every if text.strip()]

    def _either(self, numbers: dict[str, str]) -> tuple[str, str]:
        """Return the labels and the numbers given. With none, both labels go before a blank."""
        given = {label: number for label, number in numbers.items() if number}
        return " / ".join(given or numbers), " / ".join(given.values())


def standards_used(verification: Verification, language: Language) -> dict[str, Message]:
    """Name each edition in use, an office's own included, and say what it is used for."""
    project, loads = verification.project, verification.loads
    steel = Message(
        "resistance of the steel members. Item numbers are this edition's, unless another is named."
    )
    pressures = loads.floors.pressures if loads.floors else []
    on_floors = any(p.rule_set and p.rule_set.title == project.standards.loads for p in pressures)
    used = [
        (verification.steel if project.standards.steel else None, steel),
        *(
            (other.rule_set, _for_shapes(other, verification))
            for other in verification.standards.others
        ),
        (verification.actions, Message("actions and their combinations.")),
        (live_load_rule_set(project) if loads.roofs else None, Message("roof live load.")),
        (live_load_rule_set(project) if on_floors else None, Message("weights and live loads.")),
        (loads.wind.rule_set if loads.wind else None, Message("wind forces.")),
    ]
    return {_name(edition).text(language): scope for edition, scope in used if edition}


def _for_shapes(standard: Standard, verification: Verification) -> Message:
    shape = standard.rule_set["shape"]
    assert isinstance(shape, Choice)
    used = {result.member.section.shape for result in verification.members.values()}
    names = [name for name in standard.shapes if name in used] or standard.shapes
    shapes = tuple(Message(shape.options[name]) for name in names)
    return Message("resistance of the members of these shapes: {shapes}.", shapes=shapes)


def _name(edition: RuleSet) -> Message:
    if not edition.own:
        return Message("ABNT {standard}", standard=edition.standard_title)
    return Message(
        "ABNT {standard}, as amended by {title}",
        standard=edition.standard_title,
        title=edition.title,
    )


def text_blocks(text: str) -> Iterator[str | list[str]]:
    """Split a user's text into paragraphs and lists.

    A blank line parts paragraphs, and a dash opens an item. A list comes as a list of its items.
    """
    for block in re.split(r"\n\s*\n", text.strip()):
        # An indented line continues the one before it.
        lines = re.sub(r"\n[ \t]+(?![ \t]|[-*•]\s)", " ", block).split("\n")
        for listed, run in groupby(lines, lambda line: bool(_BULLET.match(line))):
            items = [_BULLET.sub("", line, count=1) if listed else line for line in run]
            yield items if listed else " ".join(items)
