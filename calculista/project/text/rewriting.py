"""A project's text with other sections in it, and all else as the user wrote it."""

import json
import re
from collections.abc import Mapping, Sequence

from calculista.project.text.spans import Path, Span, spans_of
from calculista.sections import Section

_COMMENT = re.compile(r"[ \t]*(#[^\r\n]*?)(?:  \[(?P<first>\S+) -> \S+\])?[ \t]*(?=[\r\n]|\Z)")
_REST_OF_LINE = re.compile(r"[^\r\n]*")


def with_sections(text: str, changes: Mapping[Path, tuple[Section, Section]]) -> str:
    """The text with each table's section changed from the first of its pair to the second."""
    for table, (old, new) in changes.items():
        key, spans = (*table, "section"), spans_of(text)
        value = _written(new, shadowed=any(s.path[:2] == ("sections", new.name) for s in spans))
        if not _assigned(spans, key):
            text = _with_key(_without(text, key), key)
            spans = spans_of(text)
        span = _assigned(spans, key)
        assert span
        text = _marked(text, span.last, old, new)
        text = text[: span.value] + value + text[span.end :]
    return text


def _written(section: Section, shadowed: bool) -> str:
    if section.shape == "double_angle":
        gap = f"{section.properties['gap'] * 1e3:.10g}"
        gap += "0" * bool(re.search(r"\.\d{3}$", gap))  # or it could be read as thousands
        return f'{{ shape = "double_angle", angle = "{section.name[1:]}", gap = "{gap} mm" }}'
    return f'{{ like = "{section.name}" }}' if shadowed else f'"{section.name}"'


def _assigned(spans: Sequence[Span], key: Path) -> Span | None:
    return next((span for span in spans if span.path == key and span.value), None)


def _marked(text: str, at: int, old: Section, new: Section) -> str:
    """A comment may be true only of the section that it was written for, so it says which."""
    if not (comment := _COMMENT.match(text, at)):
        return text
    first = comment["first"] or old.name.replace(" ", "")
    mark = "" if first == new.name else f"  [{first} -> {new.name}]"
    return text[: comment.end(1)] + mark + text[comment.end() :]


def _without(text: str, key: Path) -> str:
    """A table that is written key by key. Its lines become comments, and so keep their own."""
    parts = [span for span in spans_of(text) if span.path[: len(key)] == key]
    whole = [a for a in parts if not any(b.start < a.start < b.end for b in parts)]
    for span in reversed(whole):
        before, after = text[: span.start], text[span.end :]
        if not span.inline:
            text = f"{before}# {text[span.start :]}"
        elif before.rstrip().endswith(","):
            text = before.rstrip()[:-1] + after
        else:
            text = before + after.lstrip(", \t")
    return text


def _with_key(text: str, key: Path) -> str:
    """The text with that key added to its table, and given an empty value."""
    spans, table = spans_of(text), key[:-1]
    newline = found[0] if (found := re.search(r"\r\n?|\n", text)) else "\n"
    # The innermost comes first.
    for span in spans:
        if span.value and span.path == table[: len(span.path)]:
            entry, inside = f'{_dotted(key[len(span.path) :])} = ""', span.value + 1
            after = text[inside:].lstrip(" \t")
            joint = " " if after.startswith("}") else ", "
            return f"{text[:inside]} {entry}{joint}{after}"
    for span in spans:
        opens = span.path[: len(table)] == table and len(span.table) <= len(table)
        if opens and not span.inline:
            line = _REST_OF_LINE.match(text, span.end)
            assert line
            entry = f'{newline}{_dotted(key[len(span.table) :])} = ""'
            return text[: line.end()] + entry + text[line.end() :]
    gap = newline * (1 if text.endswith(newline) else 2)
    return f'{text}{gap}[{_dotted(table)}]{newline}{key[-1]} = ""{newline}'


def _dotted(path: Path) -> str:
    bare = re.compile(r"[A-Za-z0-9_-]+").fullmatch
    return ".".join(part if bare(part) else json.dumps(part, ensure_ascii=False) for part in path)
