"""A result as lines, lists and tables of messages, with nothing said of how they are drawn."""

from collections.abc import Iterable, Sized
from dataclasses import dataclass, field
from enum import StrEnum

from calculista.engine.status import Status
from calculista.language import Language, Message
from calculista.report.presenters.groups import is_large
from calculista.report.text.tables import Table


class Tone(StrEnum):
    """The emphasis of a line. Whoever draws the view chooses a typeface or colour for each."""

    PLAIN = "plain"
    STRONG = "strong"
    NOTE = "note"
    FAINT = "faint"
    PASS = "pass"
    FAIL = "fail"
    UNVERIFIED = "unverified"

    @staticmethod
    def of(status: Status, passing: "Tone | None" = None) -> "Tone":
        """Return the tone for a status. A pass is plain, unless another tone is given for it."""
        return (passing or Tone.PLAIN) if status is Status.PASS else Tone(status.value)


@dataclass(frozen=True)
class TextLine:
    """One line of text, indented by so many characters. An empty one separates two blocks."""

    text: Message | str
    tone: Tone = Tone.PLAIN
    indent: int = 0


@dataclass(frozen=True)
class Heading:
    """The title of the blocks that follow it."""

    text: Message | str


@dataclass(frozen=True)
class BulletList:
    """A list of messages, such as findings or warnings."""

    items: tuple[Message, ...]


@dataclass
class View:
    """The blocks that show a result, in reading order.

    Numbers and formulas are already written in `language`, so the messages must be shown in it too.
    No text is markup: whoever draws a view must escape all of it, since some comes from the user.
    """

    language: Language
    blocks: list[TextLine | Heading | BulletList | Table] = field(default_factory=list)
    every_member: bool = False  # Whether even a large project is listed member by member.

    def is_by_group(self, members: Sized) -> bool:
        """Return whether those members are to be shown by group."""
        return is_large(members) and not self.every_member

    def line(self, text: Message | str = "", tone: Tone = Tone.PLAIN, indent: int = 0) -> None:
        """Add a line of text, or an empty line."""
        self.blocks.append(TextLine(text, tone, indent))

    def heading(self, text: Message | str) -> None:
        """Add a heading."""
        self.blocks.append(Heading(text))

    def items(self, items: Iterable[Message]) -> None:
        """Add a list, unless it is empty."""
        if items := tuple(items):
            self.blocks.append(BulletList(items))

    def listing(self, heading: Message, items: Iterable[Message]) -> None:
        """Add a list under a heading. An empty list adds neither."""
        if items := tuple(items):
            self.blocks += Heading(heading), BulletList(items)

    def table(self, table: Table) -> None:
        """Add a table."""
        self.blocks.append(table)
