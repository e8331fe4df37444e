"""Reads the verdict, sections, forces and utilizations from the pages of any release's memorial.

The words and table shapes here are a stored format, like the attachments: signed memorials have
them for ever. So they are written out in both languages, and not taken from the catalogues. If a
template changes one, add the new form and keep the old. `docs/signing.md` lists them.
"""

import re
from bisect import bisect_right
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate

from calculista.engine.status import Status
from calculista.engine.units import in_si
from calculista.signing.text import PageText, squeezed


def _words(*words: str) -> frozenset[str]:
    return frozenset(map(squeezed, words))


def _either(words: Collection[str]) -> str:
    return "(?:" + "|".join(map(re.escape, sorted(words, key=len, reverse=True))) + ")"


_STATUSES = {
    word: status
    for status, words in {
        Status.PASS: _words("atende", "passes"),
        Status.FAIL: _words("não atende", "fails"),
        Status.UNVERIFIED: _words("não verificado", "unverified"),
    }.items()
    for word in words
}
_HEADLINES = {
    Status.PASS: _words("Todas as barras atendem às", "Every member passes the"),
    Status.FAIL: _words("O projeto não atende.", "The project fails."),
    Status.UNVERIFIED: _words(
        "Não foi possível verificar o projeto por", "The project could not be fully verified"
    ),
}
_ROW_ENDS = _STATUSES.keys() | _words(
    "a detalhar", "to be detailed", "fora da recomendação", "recommendation not met"
)
_MEMBER, _GROUP = _words("Barra", "Member"), _words("Grupo", "Group")
_SECTION, _STEEL = _words("Perfil", "Section"), _words("aço", "steel")
_CHECK, _JOINT = _words("Verificação", "Check"), _words("Ligação", "Joint")
_UTILIZATION, _RATIO = _words("Utilização", "Utilization"), _words("Razão", "Ratio")
_RESULT, _NODES = _words("Resultado", "Result"), _words("Nós", "Nodes")
_TO, _NOTHING = ("a", "to"), "–"

_NUMBER = r"[−-]?\d+(?:[.,]\d+)?"
_FORCE_UNIT = r"(?:k?N|tf)(?:·(?:m|cm|mm))?"
_FOOT = re.compile(f"{_either(_RESULT)}:({_either(_STATUSES)})")
_MEMBER_HEADING = re.compile(
    f":({_either(_STATUSES)}){_either(_SECTION)}(.{{1,120}}?),{_either(_STEEL)}"
)
_FORCE_AND_LIMIT = re.compile(rf"(?:^| )({_NUMBER}) ({_FORCE_UNIT}) ({_NUMBER}) \2$")
_FORCE_COLUMN = re.compile(rf"(N|V[xy]|M[xy]|T)\(({_FORCE_UNIT})\)")
_ENVELOPE_HEADING = re.compile(f"{_either(_MEMBER)}(?:{_FORCE_COLUMN.pattern})+")
_COMBINATION = re.compile(r"(?<=\d)\s+\((?:[^()]|\([^()]*\))*\)")  # It may follow a force.
_LIST_HEADING = re.compile(rf"{_either(_UTILIZATION)}\.(?={_NUMBER}:)")
_LIST_ENTRY = re.compile(f"({_NUMBER}):")
_SECTION_NAME = re.compile(r"(?:W|HP|C?VS|CS|2?Ue?|2?L)\d[\d,.]*x\d[\dx,.]*")
_LEAST_FORCE = 10.0  # In N or N·m. A smaller force may be printed as nothing.
_LONGEST_NAME = 200
_LONGEST_HEADING = 120  # in runs of text


@dataclass(frozen=True)
class Figure:
    """A printed number, in SI, and how far the true one may lie from it."""

    value: float
    tolerance: float

    def shows(self, value: object) -> bool:
        """Return whether this is how that value would be printed."""
        return isinstance(value, int | float) and abs(value - self.value) <= self.tolerance


@dataclass(frozen=True)
class MemberRow:
    """A row that gives the utilization and the status of one or more members."""

    page: int
    readings: list[list[str]]  # A name may also be a group's, so a row may read in two ways.
    cells: list[str] | None  # The section is among these, if the table has a column for it.
    utilization: Figure | None
    status: Status | None

    def names_section(self, name: str) -> bool:
        """Return whether the row gives that section, or has no column for one."""
        cells = self.cells
        return cells is None or any(plain(name) in accumulate(cells[n:]) for n in range(len(cells)))


@dataclass(frozen=True)
class CheckRow:
    """A row of a member's table of checks. It has a force and a resistance if it compares them."""

    page: int
    ratio: Figure | None
    status: Status | None
    force: Figure | None
    resistance: Figure | None


@dataclass(frozen=True)
class MemberChapter:
    """The part of a memorial that sets out one member. `name` is None if no member has it."""

    page: int
    name: str | None
    section: str
    status: Status
    rows: list[CheckRow]


@dataclass(frozen=True)
class ForceRange:
    """A member's least and greatest force of one kind, such as Mx."""

    page: int
    name: str
    force: str
    least: Figure
    greatest: Figure


def plain(section: str) -> str:
    """Return a section's name as it is compared: with no spaces, and with decimal points."""
    return squeezed(section).replace(",", ".")


def feet(pages: Sequence[PageText]) -> Iterator[tuple[int, Status]]:
    """Yield each verdict that stands at the foot of a page, with the page's number."""
    for number, page in enumerate(pages, 1):
        for word in _FOOT.findall(squeezed("".join(page.margins))):
            yield number, _STATUSES[word]


class PrintedResults:
    """The results that a memorial's pages give for the members of those names."""

    def __init__(self, pages: Sequence[PageText], names: Collection[str]) -> None:
        self._names = {squeezed(name): name for name in names}
        placed = [(n, run) for n, page in enumerate(pages, 1) for run in page.body if squeezed(run)]
        self._page_of, self._spaced = [n for n, _ in placed], [run for _, run in placed]
        self._runs = [squeezed(run) for run in self._spaced]
        self._starts = [0, *accumulate(map(len, self._runs))]
        self._text = "".join(self._runs)

    def headlines(self) -> Iterator[tuple[int, Status]]:
        """Yield each verdict that is given as a sentence."""
        for page, run in zip(self._page_of, self._runs, strict=True):
            yield from ((page, s) for s, said in _HEADLINES.items() if run.startswith((*said,)))

    def model_sections(self) -> Iterator[tuple[int, str]]:
        """Yield each standard section that is named on a page of the model's table of members."""
        runs, pages = self._runs, self._page_of
        listing = {
            pages[n] for n in range(1, len(runs)) if runs[n] in _NODES and runs[n - 1] in _MEMBER
        }
        for page, run in zip(pages, runs, strict=True):
            if page in listing and _SECTION_NAME.fullmatch(run) and run not in self._names:
                yield page, plain(run)

    def member_rows(self) -> Iterator[MemberRow]:
        """Yield the rows of the summary and of each group's table or list of utilizations."""
        for heading in _LIST_HEADING.finditer(self._text):
            yield from self._listed_rows(heading.end())
        for start, end in self._headings(_UTILIZATION, _MEMBER):
            grouped = self._runs[start - 1] in _GROUP
            has_section = not _SECTION.isdisjoint(self._runs[start:end])
            for first, last, status in self._rows(end):
                cells = self._runs[first:last]
                starts = range(len(cells)) if grouped else [0]
                yield MemberRow(
                    self._page_of[last],
                    [names for n in starts for names in self._leading_names(cells[n:])],
                    [*map(plain, cells)] if has_section else None,
                    _figure(self._runs[last]),
                    status,
                )

    def chapters(self) -> Iterator[MemberChapter]:
        """Yield each member that is set out, with the table of checks that follows its heading."""
        found = list(_MEMBER_HEADING.finditer(self._text))
        places = [*(self._run_at(match.start()) for match in found), len(self._runs)]
        tables = dict(self._headings(_RATIO, _CHECK))
        for match, here, following in zip(found, places, places[1:], strict=False):
            before = self._text[max(0, match.start() - _LONGEST_NAME) : match.start()]
            endings = (part for word in _MEMBER for part in _parts_after(word, before))
            name = next((self._names[part] for part in endings if part in self._names), None)
            start = next((n for n in tables if here < n < following), None)
            if start and self._runs[start - 1] in _MEMBER:  # That is the table of deflections.
                start = None
            rows = list(self._check_rows(start, tables))
            yield MemberChapter(
                self._page_of[here], name, plain(match[2]), _STATUSES[match[1]], rows
            )

    def force_ranges(self) -> Iterator[ForceRange]:
        """Yield the cells of the table of each member's least and greatest forces."""
        for heading in _ENVELOPE_HEADING.finditer(self._text):
            columns, start = _FORCE_COLUMN.findall(heading[0]), self._run_at(heading.end())
            page = self._page_of[start - 1]
            end = bisect_right(self._page_of, page)
            words = [
                *map(squeezed, _COMBINATION.sub("", " ".join(self._spaced[start:end])).split())
            ]
            while name := next((n for n in accumulate(words[:12]) if n in self._names), None):
                del words[: list(accumulate(words[:12])).index(name) + 1]
                if len(row := _take_ranges(words, columns)) < len(columns):
                    break
                yield from (ForceRange(page, self._names[name], *cell) for cell in row)

    def _listed_rows(self, offset: int) -> Iterator[MemberRow]:
        """Read a list of passing members from that offset, such as “0,42: P1, P2; 0,37: P3.”"""
        mark, ratio = ";", None
        while mark != ".":
            index = self._run_at(min(offset, len(self._text) - 1))
            top = bisect_right(self._page_of, self._page_of[index])
            if offset == self._starts[index] and _only_drawings(self._runs[index:top], least=8):
                offset = self._starts[top]
            if mark == ";":
                if not (entry := _LIST_ENTRY.match(self._text, offset)):
                    return
                ratio, offset = _figure(entry[1]), entry.end()
                mark = ":"
                continue
            ahead = self._text[offset : offset + _LONGEST_NAME]
            ends = [n for n, c in enumerate(ahead) if c in ",;." and ahead[:n] in self._names]
            readings = [[self._names[ahead[:n]]] for n in ends[-1:]]
            yield MemberRow(self._page_of[index], readings, None, ratio, Status.PASS)
            if not ends:
                return
            mark, offset = ahead[ends[-1]], offset + ends[-1] + 1

    def _run_at(self, offset: int) -> int:
        return bisect_right(self._starts, offset) - 1

    def _headings(self, last: Collection[str], first: Collection[str]) -> Iterator[tuple[int, int]]:
        """Yield where each heading starts and ends that runs from `first` to `last` and Result."""
        runs, stops = self._runs, {*first, *_JOINT, *_ROW_ENDS}
        for end in range(1, len(runs)):
            if runs[end] in _RESULT and runs[end - 1] in last:
                earlier = range(end, max(end - _LONGEST_HEADING, -1), -1)
                start = next((n for n in earlier if runs[n] in stops), end)
                if runs[start] in first:
                    yield start, end + 1

    def _rows(self, first: int) -> Iterator[tuple[int, int, Status | None]]:
        """Yield the start of each row from that run on, the run of its last number, and its status.

        The rows end with the page, or at the next heading of a table.
        """
        runs, page = self._runs, self._page_of[first - 1]
        for last in range(first, bisect_right(self._page_of, page)):
            if runs[last] in _RESULT:
                return
            if last >= first and (runs[last] == _NOTHING or _figure(runs[last])):
                endings = list(accumulate(runs[last + 1 : last + 4]))
                if ending := next((text for text in endings if text in _ROW_ENDS), None):
                    yield first, last, _STATUSES.get(ending)
                    first = last + endings.index(ending) + 2

    def _check_rows(self, start: int | None, tables: dict[int, int]) -> Iterator[CheckRow]:
        """Yield the rows of the table of checks that starts at that run, over all its pages."""
        while start is not None:
            last = end = tables[start]
            for first, last, status in self._rows(end):
                match = _FORCE_AND_LIMIT.search(
                    " ".join(" ".join(self._spaced[first:last]).split())
                )
                force, limit = (_figure(match[n], match[2]) if match else None for n in (1, 3))
                yield CheckRow(self._page_of[last], _figure(self._runs[last]), status, force, limit)
            # The table goes on if its heading opens the next page.
            top = bisect_right(self._page_of, self._page_of[end - 1])
            start = top if top in tables and _only_drawings(self._runs[last + 4 : top]) else None

    def _leading_names(self, cells: list[str]) -> Iterator[list[str]]:
        """Yield each list of members, parted by commas, that the first cells can be read as."""
        for text, following in zip(accumulate(cells), [*cells[1:], ""], strict=True):
            parts = [text] if text in self._names else text.split(",")
            if not all(part in self._names for part in parts[:-1]) and len(text) > _LONGEST_NAME:
                return
            if not following.startswith(",") and all(part in self._names for part in parts):
                yield [self._names[part] for part in parts]


def _parts_after(word: str, text: str) -> Iterator[str]:
    return (text[match.end() :] for match in re.finditer(word, text))


def _only_drawings(runs: list[str], least: int = 0) -> bool:
    """Return whether runs are single letters, as WeasyPrint paints a drawing's text."""
    return len(runs) >= least and all(len(run) <= 2 for run in runs)


def _take_ranges(
    words: list[str], columns: list[tuple[str, str]]
) -> list[tuple[str, Figure, Figure]]:
    """Remove a row's cells from the words. Each is a dash, one number, or a range of two."""
    row = []
    for force, unit in columns:
        count = 3 if words[1:2] and words[1] in _TO else 1
        ends = [_figure("0.00" if word == _NOTHING else word, unit) for word in words[:count:2]]
        if not (ends and ends[0] and ends[-1]):
            break
        row.append((force, ends[0], ends[-1]))
        del words[:count]
    return row


def _figure(text: str, unit: str = "") -> Figure | None:
    """Read a number, which is rounded to its last decimal, or to no fewer than four digits."""
    if not re.fullmatch(_NUMBER, text):
        return None
    whole, _, decimals = text.replace("−", "-").replace(",", ".").partition(".")
    value, scale = float(f"{whole}.{decimals}"), in_si(unit) if unit else 1.0
    rounding = 0.51 * 10.0 ** -len(decimals) if decimals or unit else 0.005
    tolerance = max(rounding, 5.1e-4 * abs(value)) * scale
    return Figure(value * scale, max(tolerance, _LEAST_FORCE) if unit else tolerance)
