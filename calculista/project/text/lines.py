"""An error names a key, and this module finds the line on which the user wrote it."""

import re
from bisect import bisect
from collections.abc import Mapping

from calculista.language import InputError
from calculista.project.text.spans import Span, error_key, find_spans

_LAST_PART = re.compile(r"(?:\[\d+\]|\.[^.\[]*|^[^.\[]*)$")


def with_lines(error: InputError, text: str) -> InputError:
    """Give each fault the line of its key, or of the nearest table written, and sort them."""
    starts: dict[str, int] = {}
    for span in sorted(find_spans(text), key=lambda span: span.start):
        for count in range(len(span.path), 0, -1):
            if starts.setdefault(error_key(span.path[:count]), span.start) != span.start:
                break
    breaks = [found.start() for found in re.finditer(r"\r\n?|\n", text)]

    def placed(fault: InputError) -> InputError:
        if ".".join(["shed", *fault.key.split(".")[:2]]) in starts and fault.key[:7] == "joints.":
            fault = fault.but(f"shed.{fault.key}")  # a shed's joints are written under it
        elif "building" in starts and fault.key not in starts:
            fault = fault.but(_under_building(fault.key))
        key = "" if fault.line or fault.file else fault.key
        while key and key not in starts:
            key = _LAST_PART.sub("", key, 1) if _LAST_PART.search(key) else ""
        return fault.but(line=bisect(breaks, starts[key]) + 1) if key else fault

    faults = map(placed, error.errors)
    return InputError.together(sorted(faults, key=lambda each: (each.file, each.line or 0)))


def _under_building(key: str) -> str:
    """Return the key of [building] from which a generated panel or load comes."""
    key = re.sub(r"^panels\.L\d+$", "building.openings", key)
    key = re.sub(r"^cases\.QR\.loads\[\d+\](?=\.partitions$)", "building.roof", key)
    return re.sub(r"^cases\.\w+\.loads\[\d+\](?=\.(partitions|slab)$)", "building", key)


def correct_case(text: str, spellings: Mapping[str, str]) -> str:
    """Return the text with the last part of each of those keys put in its right letter case."""
    pieces = list(text)
    for span in find_spans(text):
        for count in range(len(span.table) * bool(span.value) + 1, len(span.path) + 1):
            if right := spellings.get(error_key(span.path[:count])):
                _respell(pieces, text, span, span.path[count - 1], right)
    return "".join(pieces)


def _respell(pieces: list[str], text: str, span: Span, wrong: str, right: str) -> None:
    word = re.compile(rf"(?<![\w-]){re.escape(wrong)}(?![\w-])")
    found = list(word.finditer(text, span.start, span.value or span.end))
    if len(found) == 1 and len(wrong) == len(right):
        pieces[found[0].start() : found[0].end()] = right
