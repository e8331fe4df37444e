"""From a file on disk to the tables that it holds."""

import codecs
import os
import re
import tomllib
from pathlib import Path
from typing import Any

from calculista.language import InputError, Message, system_reason
from calculista.project.limits import MEGABYTE, require_size

_MARKS = {codecs.BOM_UTF8: "utf-8", codecs.BOM_UTF16_LE: "utf-16", codecs.BOM_UTF16_BE: "utf-16"}
_UTF8_ACCENT = re.compile(rb"\xc3[\x80-\xbf]")


def read_bytes(path: Path, megabytes: int) -> bytes:
    """The content of a file, which is not read if it is larger than that."""
    try:
        with path.open("rb") as file:
            # A device or a pipe has no size, and may have no end.
            size = os.fstat(file.fileno()).st_size
            data = b"" if size > megabytes * MEGABYTE else file.read(megabytes * MEGABYTE + 1)
    except ValueError:
        raise InputError(Message("is not a possible name for a file")) from None
    except OSError as error:
        raise InputError(Message("cannot be read: {reason}", reason=system_reason(error))) from None
    require_size(max(size, len(data)), megabytes)
    return data


def decoded(data: bytes) -> str:
    """The text, as editors on any system save it: UTF-8, UTF-16 with its mark, or cp1252."""
    marked = [encoding for mark, encoding in _MARKS.items() if data.startswith(mark)]
    for encoding in marked or ("utf-8", "cp1252"):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError as error:
            # Read as cp1252, the accents of a file that is mostly UTF-8 would all be garbled.
            if encoding == "utf-8" and _UTF8_ACCENT.search(data):
                number = data.count(b"\n", 0, error.start) + 1
                cause = Message("line {number}: a character is not UTF-8; retype it", number=number)
                raise InputError(cause) from None
            continue
        if "\0" not in text:
            return text
    raise InputError(Message("is not a text file; save it as UTF-8"))


def parse_toml(text: str) -> dict[str, Any]:
    text = re.sub(r"\r\n?", "\n", text.removeprefix("\ufeff"))
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise _syntax_error(str(error), text) from None
    except (RecursionError, ValueError):
        raise InputError(Message("holds a value that is too long or too deeply nested")) from None


def _syntax_error(complaint: str, text: str) -> InputError:
    """tomllib tells where and why only in English prose."""
    lines = text.split("\n")
    found = re.search(r"at line (\d+), column (\d+)", complaint)
    number = int(found[1]) if found else len(text.rstrip().split("\n"))
    line = lines[number - 1]
    near = line[max(0, int(found[2]) - 3) : int(found[2]) + 4] if found else ""
    if re.search("overwrite|twice|Duplicate|redefine", complaint):
        why = Message("a key or table is given twice")
    elif re.search(r"\d,\d", near):
        why = Message('a number with a decimal comma needs quotes, as in "3,2 m"')
    elif re.search("[“”‘’\xa0]", line):
        why = Message("use plain quotes and spaces, not a word processor's")
    else:
        why = Message("not valid TOML; look for a missing quote, comma or bracket")
    shown = "".join(filter(str.isprintable, " ".join(line.split())))[:100]
    return InputError(Message("line {number}: {why}: {line}", number=number, why=why, line=shown))
