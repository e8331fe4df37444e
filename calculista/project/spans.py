"""Where each key is written in a valid TOML text, so that it can be edited in place.

An editing library would do this too, but moves or drops comments round the keys that it adds.
"""

import re
import tomllib
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

Path = tuple[str, ...]

_QUOTED = r"""\"(?:\\.|[^"\\])*"|'[^']*'"""
_PART = rf"(?:[\w-]+|{_QUOTED})"
_KEY = rf"{_PART}(?:[ \t]*\.[ \t]*{_PART})*"
_BLANK = re.compile(r"(?:[\s,\ufeff]|#[^\r\n]*)*")
_HEADING = re.compile(rf"\[+[ \t]*({_KEY})[ \t]*\]+")
_ASSIGNMENT = re.compile(rf"({_KEY})[ \t]*=[ \t]*")
_SCALAR = re.compile(
    r'"""(?:\\.|[^\\])*?"{3,5}' + r"|'''.*?'{3,5}" + rf"|{_QUOTED}|[^\s,\]}}#]+", re.DOTALL
)


@dataclass(frozen=True)
class Span:
    """A heading, or a key with its value."""

    path: Path
    table: Path  # the heading or the inline table that it is written in
    start: int
    value: int | None  # where that starts; a heading has none
    end: int
    last: int  # the end of the outermost value that holds it, after which a comment may come

    @property
    def inline(self) -> bool:
        return self.last != self.end


def spans_of(text: str) -> list[Span]:
    spans: list[Span] = []
    table: Path = ()
    at = _skipped(text, 0)
    while at < len(text):
        if heading := _HEADING.match(text, at):
            table = _path(heading[1])
            spans.append(Span(table, table, at, None, heading.end(), heading.end()))
        else:
            within = list(_assignment(text, at, table))
            spans += (replace(span, last=within[-1].end) for span in within)
        at = _skipped(text, spans[-1].end)
    return spans


def _assignment(text: str, start: int, table: Path) -> Iterator[Span]:
    """The keys inside its value, and then itself."""
    key = _matched(_ASSIGNMENT, text, start)
    path, at = (*table, *_path(key[1])), key.end()
    if text[at] == "{":
        at += 1
        while text[at := _skipped(text, at)] != "}":
            yield from (inner := list(_assignment(text, at, path)))
            at = inner[-1].end
        at += 1
    else:
        at = _past_value(text, at)
    yield Span(path, table, start, key.end(), at, at)


def _past_value(text: str, at: int) -> int:
    """No section is written inside a list, so the keys there are passed over."""
    depth = 0
    while True:
        if text[at] in "[{]}":
            depth += 1 if text[at] in "[{" else -1
            at += 1
        else:
            key = _ASSIGNMENT.match(text, at) if depth else None
            at = (key or _matched(_SCALAR, text, at)).end()
        if not depth:
            return at
        at = _skipped(text, at)


def _path(key: str) -> Path:
    if '"' not in key and "'" not in key:
        return tuple(part.strip() for part in key.split("."))
    path: list[str] = []
    nested: Any = tomllib.loads(f"{key} = 0")
    while nested:
        ((part, nested),) = nested.items()
        path.append(part)
    return tuple(path)


def _skipped(text: str, at: int) -> int:
    return _matched(_BLANK, text, at).end()


def _matched(pattern: re.Pattern[str], text: str, at: int) -> re.Match[str]:
    found = pattern.match(text, at)
    assert found, "the text has been read as a project, so it is valid"
    return found
