"""A valid TOML text is edited in place, so that its comments and layout stay as they were."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from calculista.project.text.spans import Path, Span, find_spans, is_index
from calculista.project.text.writing import toml_key, toml_lines, toml_value

_NEWLINE = re.compile(r"\r\n?|\n")
_END_OF_LINE = re.compile(r"[\r\n]|\Z")
_NEXT_COMMA = re.compile(r"\A((?:\s|#[^\r\n]*+)*+),[ \t]*")


@dataclass(frozen=True)
class TomlText:
    """A TOML text that can be asked about its keys. Each edit returns a new one."""

    text: str

    @cached_property
    def spans(self) -> Sequence[Span]:
        """The place of every heading, key and list item."""
        return find_spans(self.text)

    def under(self, key: Path) -> list[Span]:
        """Return the spans of a key and of all that it holds. There are none if it is absent."""
        return [span for span in self.spans if span.path[: len(key)] == key]

    def assignment(self, key: Path) -> Span | None:
        """Return the span that gives a key its whole value, unless headings or dotted keys do."""
        return next((span for span in self.spans if span.path == key and span.value), None)

    def type_at(self, key: Path) -> type | None:
        """Return dict, list, str or else object for what a key holds, or None if it is absent."""
        if span := self.assignment(key):
            openings = {"{": dict, "[": list, '"': str, "'": str}
            return openings.get(self.text[span.value or 0], object)
        if not (spans := self.under(key)):
            return None
        return list if any(map(is_index, spans[0].path[len(key) :][:1])) else dict

    def with_value(self, key: Path, value: object) -> "TomlText":
        """Set a key. A table that has a heading keeps it, and so keeps its place in the file."""
        has_heading = any(span.path == key and not span.value for span in self.spans)
        if not (has_heading and isinstance(value, Mapping)):
            return self.with_written(key, toml_value(value))
        edited = self._without([span for span in self.under(key) if span.path != key])
        for name, item in value.items():
            edited = edited.with_value((*key, str(name)), item)
        return edited

    def with_written(self, key: Path, written: str, *, first: bool = False) -> "TomlText":
        """Set a key to a value in TOML's syntax. A new key goes last in its table, or `first`."""
        if span := self.assignment(key):
            return self._spliced(span.value or 0, span.end, written)
        return self._without(self.under(key), as_comments=True)._added(key, written, first)

    def with_item(self, key: Path, item: object) -> "TomlText":
        """Add an item to a list. A list of tables at the top, or with headings, gets a heading."""
        text, spans = self.text, self.under(key)
        newline = found[0] if (found := _NEWLINE.search(text)) else "\n"
        if whole := self.assignment(key):
            items = [span for span in spans if len(span.path) == len(key) + 1]
            if not items:
                return self._spliced(whole.end - 1, whole.end - 1, toml_value(item))
            last = max(items, key=lambda span: span.end)
            indent = text[: last.start].rpartition("\n")[2]
            if indent.strip() or not re.match(r" *,[ \t]*[#\r\n]", text[last.end :]):
                return self._spliced(last.end, last.end, f", {toml_value(item)}")
            end = _line_end(text, last.end)
            return self._spliced(end, end, f"{newline}{indent}{toml_value(item)},")
        if isinstance(item, Mapping) and (spans or not key[1:]):
            table = f"\n[[{toml_key(key)}]]\n{toml_lines(item)}".replace("\n", newline)
            return TomlText(text + newline * (not text.endswith(newline)) + table)
        return self.with_value(key, [item])

    def without(self, key: Path) -> "TomlText":
        """Remove a key or a list item. Its table or its list stays, even if it is left empty."""
        edited, parent = self._without(self.under(key)), key[:-1]
        if parent and not edited.under(parent):
            return edited._added(parent, "[]" if is_index(key[-1]) else "{}", False)
        return edited

    def _spliced(self, start: int, end: int, new: str) -> "TomlText":
        return TomlText(self.text[:start] + new + self.text[end:])

    def _without(self, spans: Sequence[Span], as_comments: bool = False) -> "TomlText":
        """Take spans out. Lines that hold a comment become comments, so that none is lost."""
        outermost: list[Span] = []
        for span in sorted(spans, key=lambda span: span.start):
            if not outermost or span.start >= outermost[-1].end:
                outermost.append(span)
        text = self.text
        for span in reversed(outermost):
            before, own, after = text[: span.start], text[span.start : span.end], text[span.end :]
            if not span.inline and (as_comments or "#" in own + after[: _line_end(after, 0)]):
                text = before + "# " + _NEWLINE.sub(r"\g<0># ", own) + after
            elif span.inline and before.rstrip(" \t").endswith(","):
                text = before.rstrip(" \t")[:-1] + after
            else:
                after = _NEXT_COMMA.sub(r"\1", after).lstrip(" \t") if span.inline else after
                text = _joined(before, after)
        return TomlText(text) if outermost else self

    def _added(self, key: Path, written: str, first: bool) -> "TomlText":
        """Add a key that is absent, under a new heading if its table is written nowhere."""
        text, table = self.text, key[:-1]
        newline = found[0] if (found := _NEWLINE.search(text)) else "\n"
        for span in self.spans:  # The innermost inline table comes first.
            if span.value and span.path == table[: len(span.path)]:
                entry = f"{toml_key(key[len(span.path) :])} = {written}"
                inside = text[span.value + 1 : span.end - 1]
                if not inside.strip():
                    inside = f" {entry} "
                elif first:
                    inside = f" {entry}, {inside.lstrip()}"
                else:
                    inside = f"{inside.rstrip()}, {entry}{inside[len(inside.rstrip()) :]}"
                return self._spliced(span.value + 1, span.end - 1, inside)
        # A new heading could not name one item of a list, so there the key is dotted.
        item = max((count for count, part in enumerate(table, 1) if is_index(part)), default=0)
        for depth in range(len(table), (item or len(table)) - 1, -1):
            spans = self.under(table[:depth])
            if lines := [span for span in spans if len(span.table) <= depth and not span.inline]:
                span = lines[0 if first else -1]
                entry, end = toml_key(key[len(span.table) :]), _line_end(text, span.end)
                return self._spliced(end, end, f"{newline}{entry} = {written}")
        entry = f"{toml_key(key[-1:])} = {written}{newline}"
        if not table:
            start = int(text.startswith("\ufeff"))
            return self._spliced(start, start, entry)
        gap = newline * (1 if text.endswith(newline) else 2)
        return TomlText(f"{text}{gap}[{toml_key(table)}]{newline}{entry}")


def _line_end(text: str, at: int) -> int:
    return next(_END_OF_LINE.finditer(text, at)).start()


def _joined(before: str, after: str) -> str:
    """Join the two sides of a removal, and drop the line if nothing is left on it."""
    head, rest = before.rstrip(" \t"), re.match(r"[ \t]*(?:\r\n?|\n|\Z)", after)
    return head + after[rest.end() :] if rest and head[-1:] in "\r\n\ufeff" else before + after
