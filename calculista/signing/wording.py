"""Compares all the text of a memorial's pages with that of the HTML which they were drawn from.

The HTML is the same for every engine and system, so this needs no PDF engine. Line and page breaks
do not count. The prose must come in order; a drawing's text must come whole, but anywhere, since an
engine may paint drawings last. The pages may add only repeated table headings and what
`_FURNITURE` lists.
"""

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator, Sequence
from html.parser import HTMLParser

from calculista.signing.text import PageText, squeezed

# A leader with its page number, a figure's number, and a list's bullet or number.
_FURNITURE = re.compile(r"\.{3,}\d*|Figur[ae]\d+–|[•◦▪‣]|\d+\.(?!\d)")
_LEADING_FURNITURE = re.compile(f"^({_FURNITURE.pattern})")  # It may share a run with the text.
_LONGEST_FURNITURE = 1000
_UNPRINTED = {"head", "style", "script", "title", "desc"}
_LAST_LATIN = "\u024f"


class _Source(HTMLParser):
    """Splits a page of HTML into its prose, its drawings' texts and its tables' headings."""

    def __init__(self, page: str) -> None:
        super().__init__()
        self.prose: list[str] = []
        self.drawings: list[str] = []
        self.headings: list[str] = []
        self._open = Counter[str]()
        self.feed(page)

    def handle_starttag(self, tag: str, attrs: object) -> None:
        self._open[tag] += 1
        if tag == "svg" and self._open[tag] == 1:
            self.drawings.append("")
        elif tag == "thead":
            self.headings.append("")

    def handle_endtag(self, tag: str) -> None:
        self._open[tag] -= 1

    def handle_data(self, data: str) -> None:
        if not (text := squeezed(data)) or any(self._open[tag] for tag in _UNPRINTED):
            return
        if self._open["svg"]:
            self.drawings[-1] += text
            return
        self.prose.append(text)
        if self._open["thead"]:
            self.headings[-1] += text


def first_difference(pages: Sequence[PageText], html: str) -> tuple[int, ...]:
    """Return the page, from 1, where the text first departs from the HTML's, if it does.

    Where that is between two pages, both are returned.
    """
    placed = [
        (number, part)
        for number, page in enumerate(pages, 1)
        for run in page.body
        for part in _LEADING_FURNITURE.split(squeezed(run))
    ]
    numbers, runs = [n for n, run in placed if run], [run for _, run in placed if run]
    printed, source = "".join(runs), _Source(html)
    # A letter that no font has was printed as a question mark.
    wanted = set("".join([*source.prose, *source.drawings]))
    lacking = {ord(c): "?" for c in wanted - set(printed) if not c.isprintable() or c > _LAST_LATIN}
    drawings = Counter(text.translate(lacking) for text in source.drawings if text)
    extras = sorted({*drawings, *(text.translate(lacking) for text in source.headings)})
    reached = _follow(runs, "".join(source.prose).translate(lacking), extras)
    if reached is not None:
        around = numbers[max(reached - 1, 0) : reached + 1] or [1]
        return tuple(range(around[0], around[-1] + 1))
    lost = any(printed.count(text) < count for text, count in drawings.items())
    return (len(pages),) if lost else ()


def _follow(runs: list[str], prose: str, extras: list[str]) -> int | None:
    """Read the runs as the prose with extras in between. Return the run where that fails, if any.

    A run may be read in more than one way, so each way is tried until one reaches the end.
    """
    waiting, seen, furthest = [(0, 0)], set(), 0
    while waiting:
        index, offset = place = waiting.pop()
        if place in seen:
            continue
        seen.add(place)
        furthest = max(furthest, index)
        if index == len(runs):
            if offset == len(prose):
                return None
            continue
        waiting += ((end, offset) for end in _ends_of_extras(runs, index, extras))
        for text in {runs[index], runs[index].removesuffix("-").removesuffix("‐")}:
            if text and prose.startswith(text, offset):
                waiting.append((index + 1, offset + len(text)))
    return furthest


def _ends_of_extras(runs: list[str], start: int, extras: list[str]) -> Iterator[int]:
    """Yield the index that follows each drawing, heading or furniture which starts at that run."""
    text = ""
    for index in range(start, len(runs)):
        text += runs[index]
        near = extras[(at := bisect_left(extras, text)) : at + 1]
        if not (near and near[0].startswith(text)):
            break
        if near[0] == text:
            yield index + 1
    text, ends = "", []
    for index in range(start, min(len(runs), start + _LONGEST_FURNITURE)):
        text += runs[index]
        if _FURNITURE.fullmatch(text):
            ends.append(index + 1)
        elif len(text) > 12:
            break
    yield from ends[-4:]  # A leader is taken whole, with or without the digits that follow it.
