"""An Ftool file is parsed here into its own records. It has no keywords: position gives meaning.

The values are in kN and m whatever the screen shows. Every line must be accounted for.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from calculista.language import InputError, Message
from calculista.project.importing.foreign import parse_number
from calculista.project.limits import ENTRIES, require_count

_DISPLAY_LINES = {212: 6, 300: 8, 301: 8, 400: 7, 401: 7}  # by version
_TO_NEW_NODE, _BETWEEN_NODES, _REGION = 2, 4, -1
_NONE = 1e31  # Ftool writes ±1e30 for a box that is empty.
Point = tuple[float, float]


@dataclass(frozen=True)
class Entry:
    """A named load, material or section: the numbers on its line, and those on the next."""

    name: str
    numbers: list[float]
    parameters: list[float]


@dataclass(frozen=True)
class Node:
    """A node, with whether it is held along x and y and in rotation: 1 rigidly, 2 by a spring."""

    at: Point
    held: list[float]
    angle: float
    load: Entry | None
    springs: list[float]
    settlements: list[float]


@dataclass(frozen=True)
class Member:
    """A member, from its start to its end. It is `turned` if the drawing began at its end."""

    nodes: tuple[int, int]
    turned: bool
    hinges: list[float]
    switches: list[float]
    material: Entry | None
    section: Entry | None
    end_moments: Entry | None
    uniform: Entry | None
    linear: Entry | None
    temperature: Entry | None
    line: int


@dataclass
class FtoolFile:
    """The nodes and members of one file."""

    version: int
    nodes: dict[int, Node] = field(default_factory=dict)
    members: list[Member] = field(default_factory=list)


class _Lines:
    """The file's lines that are not blank, read one after another."""

    def __init__(self, text: str) -> None:
        numbered = enumerate(re.split(r"\r\n?|\n", text.lstrip("\ufeff").rstrip("\x1a")), 1)
        self._rest: Iterator[tuple[int, str]] = (each for each in numbered if each[1].strip())
        self.number = 0

    def text(self) -> str:
        """Return the next line."""
        if not (line := next(self._rest, None)):
            raise InputError(
                Message("the file ends too soon; save it again in {program}", program="Ftool")
            )
        self.number = line[0]
        return line[1]

    def numbers(self, count: int | None = None, text: str | None = None) -> list[float]:
        """Return the numbers of the next line, or of a part of the last one."""
        found = [
            parse_number(word, _NONE) for word in (self.text() if text is None else text).split()
        ]
        if count is not None and len(found) != count:
            cause = Message(
                "Ftool writes {count} numbers here, not {found}", count=count, found=len(found)
            )
            raise InputError(cause)
        return found

    def whole(self, count: int) -> list[int]:
        """Return the whole numbers of the next line."""
        found = self.numbers(count)
        if not all(each.is_integer() for each in found):
            raise InputError(Message("Ftool writes whole numbers here"))
        return [int(each) for each in found]

    def entries(self, count: int, version: int, lead: int = 0, second: bool = False) -> list[Entry]:
        """Return a list whose entries have `count` numbers, of which `lead` precede the name."""
        found = []
        for _ in range(self.whole(1)[0]):
            if version >= 300:
                before, _, rest = self.text().partition("'")
                name, _, after = rest.rpartition("'")
            else:
                words = self.text().split()
                before, name = " ".join(words[:lead]), " ".join(words[lead : lead + 1])
                after = " ".join(words[lead + 1 :])
            numbers = self.numbers(count, f"{before} {after}")
            found.append(Entry(name.strip(), numbers, self.numbers() if second else []))
        return found

    def cited(self, entries: list[Entry]) -> Entry | None:
        """Return the entry that the next line cites, counting from 1, or None if it cites 0."""
        (index,) = self.whole(1)
        if not 0 <= index <= len(entries):
            raise InputError(Message("cites entry {index} of a list that lacks it", index=index))
        return entries[index - 1] if index else None

    def finish(self) -> None:
        """Refuse any line that is left."""
        if line := next(self._rest, None):
            self.number = line[0]
            raise InputError(
                Message("the file goes on after its end, with data that is not understood")
            )


def parse_ftool(text: str) -> FtoolFile:
    """Parse a whole file, or raise an error with the line at which it stops being understood."""
    lines = _Lines(text)
    try:
        return _parse(lines)
    except InputError as error:
        raise error.but(line=error.line or lines.number) from None


def _parse(lines: _Lines) -> FtoolFile:
    opening = "".join(lines.text().split()[:1])
    if opening not in map(str, _DISPLAY_LINES):
        raise InputError(Message("is not a file of Ftool 2.12, 3.00, 3.01, 4.00 or 4.01"))
    file = FtoolFile(version := int(opening))
    for _ in range(2):
        lines.whole(1)
    first, (x, y) = lines.whole(11)[3], lines.numbers(2)
    for _ in range(4 + _DISPLAY_LINES[version]):
        lines.numbers()
    if version >= 400 and (len(lines.entries(1, version)) != 1 or lines.whole(1) != [0]):
        cause = Message(
            "it has several load cases or combinations, and no sample shows how Ftool stores "
            "their loads; save a file for each case, and import those together"
        )
        raise InputError(cause)
    forces, moments = lines.entries(3, version), lines.entries(2, version)
    uniform, linear = lines.entries(3, version, lead=1), lines.entries(5, version, lead=1)
    temperatures = lines.entries(2, version)
    materials, sections = (lines.entries(count, version, second=True) for count in (1, 2))
    if lines.whole(1) != [0]:
        raise InputError(Message("load trains are not imported; delete them in Ftool"))
    for _ in range(lines.whole(1)[0]):  # These are dimension lines.
        lines.numbers(8)
    file.nodes[first] = _node(lines, version, (x, y), forces)
    while (more := lines.whole(1)) == [1]:
        _record(lines, file, forces, [materials, sections, moments, uniform, linear, temperatures])
        require_count(len(file.members), ENTRIES["members"])
    if more != [0]:
        raise InputError(
            Message("the file goes on after its end, with data that is not understood")
        )
    lines.finish()
    return file


def _record(lines: _Lines, file: FtoolFile, forces: list[Entry], lists: list[list[Entry]]) -> None:
    """Read one step of the drawing, which the file replays in place of a table of nodes."""
    kind, _, _, fourth, fifth, sixth, _, eighth, start, *_ = lines.whole(11)
    if kind == _REGION:
        return
    if kind not in (_TO_NEW_NODE, _BETWEEN_NODES):
        cause = Message(
            "no sample shows a record of type {kind}, which may be a lone node or a part drawn "
            "apart; delete it in Ftool, and draw each member from a node that exists",
            kind=kind,
        )
        raise InputError(cause)
    new, line = kind == _TO_NEW_NODE, lines.number
    pair, (x, y, *_) = (fifth, eighth) if new else (sixth, fourth), lines.numbers(2 if new else 4)
    known = [pair[0] in file.nodes, (pair[1] in file.nodes) != new]
    if lines.whole(1) != [0] or start not in pair or not all(known):
        raise InputError(Message("a member's record does not agree with its nodes"))
    box, flags = lines.numbers(4), lines.numbers(6 if file.version >= 300 else 5)
    material, section, moments, uniform, linear, heat = (lines.cited(each) for each in lists)
    if new:
        file.nodes[pair[1]] = _node(lines, file.version, (x, y), forces)
    xs, ys = zip(*(file.nodes[node].at for node in pair), strict=True)
    sides = zip(box, (*sorted(xs), *sorted(ys)), strict=True)
    if any(abs(given - own) > 1e-6 + 2e-5 * abs(own) for given, own in sides):
        raise InputError(Message("a member's record does not agree with its nodes"), line=line)
    turned = start != pair[0]
    nodes = (pair[1], pair[0]) if turned else pair
    file.members.append(
        Member(
            nodes,
            turned,
            flags[1:3],
            flags[3:],
            material,
            section,
            moments,
            uniform,
            linear,
            heat,
            line,
        )
    )


def _node(lines: _Lines, version: int, at: Point, forces: list[Entry]) -> Node:
    _, *held, angle = lines.numbers(5)
    if version >= 400:
        springs, load, settlements = lines.numbers(3), lines.cited(forces), lines.numbers(4)
    else:
        load, settlements, springs = lines.cited(forces), lines.numbers(4), lines.numbers(3)
    return Node(at, held, angle, load, springs, settlements)
