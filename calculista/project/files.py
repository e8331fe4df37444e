"""A project's files are read from disk here, within size limits, and decoded into text."""

import codecs
import os
import re
import stat
from collections.abc import Collection, Mapping
from pathlib import Path
from types import MappingProxyType

from calculista.language import InputError, Message, system_reason
from calculista.project.limits import MEGABYTE, SOURCE_MEGABYTES, require_size

_MARKS = {codecs.BOM_UTF8: "utf-8", codecs.BOM_UTF16_LE: "utf-16", codecs.BOM_UTF16_BE: "utf-16"}
_UTF8_ACCENT = re.compile(rb"\xc3[\x80-\xbf]")


# A file outside the project's folder is read only if its suffix is one that its key expects.
TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm")
LOGO_SUFFIXES = (".png", ".jpg", ".jpeg", ".svg")
STYLE_SUFFIXES = (".css",)
RECORD_SUFFIXES = (".toml",)
TEMPLATE_SUFFIXES = (".html", ".htm", ".j2", ".jinja", ".jinja2")


def read_bytes(path: Path, megabytes: int) -> bytes:
    """Return a file's content. A file larger than the limit is refused without being read."""
    limit = megabytes * MEGABYTE
    try:
        with path.open("rb") as file:
            # A device or a pipe has no size, and may have no end.
            size = os.fstat(file.fileno()).st_size
            data = b"" if size > limit else file.read((size or limit) + 1)
    except ValueError:
        raise InputError(Message("is not a possible name for a file")) from None
    except OSError as error:
        raise InputError(Message("cannot be read: {reason}", reason=system_reason(error))) from None
    require_size(max(size, len(data)), megabytes)
    return data


def decoded(data: bytes) -> str:
    """Return the text of a file as editors on any system save it: UTF-8, UTF-16 or cp1252."""
    marked = [encoding for mark, encoding in _MARKS.items() if data.startswith(mark)]
    if not marked and 2 * data[:200].count(0) > 0.8 * len(data[:200]):  # UTF-16 with no mark
        marked = ["utf-16-be" if data[:200:2].count(0) > data[1:200:2].count(0) else "utf-16-le"]
    for encoding in marked or ("utf-8", "cp1252"):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError as error:
            # Read as cp1252, the accents of a file that is mostly UTF-8 would all be garbled.
            if encoding == "utf-8" and _UTF8_ACCENT.search(data):
                number = data.count(b"\n", 0, error.start) + 1
                cause = Message("a character is not UTF-8; retype it")
                raise InputError(cause, line=number) from None
            continue
        if "\0" not in text:
            return text
    raise InputError(Message("is not a text file; save it as UTF-8"))


class Sources:
    """The files that a project names, such as its spreadsheets, logo and templates.

    Each is read once and kept, so that a memorial attaches the very bytes that were used. Without a
    folder, only the files handed over exist, as when a signed memorial is computed again.
    """

    def __init__(
        self,
        folder: Path | None = None,
        files: Mapping[str, bytes] = {},
        outside: Collection[str] = (),
        within: Path | None = None,
    ) -> None:
        self._folder = folder
        self._within = within  # If it is given, no file outside this folder is read at all.
        self._files = dict(files)
        self._outside = frozenset(outside)  # Those handed over that were not in the folder.

    @property
    def files(self) -> Mapping[str, bytes]:
        """The files read so far, by the names that the project gives them."""
        return MappingProxyType(self._files)

    def path(self, name: str) -> Path | None:
        """Return the path that a name stands for, or None if it can be no file on disk."""
        if self._folder is None or "\0" in name:
            return None
        return self._folder / name.replace("\\", "/")

    def is_outside(self, name: str) -> bool:
        """Return whether a name leads out of the project's folder, by its path or by a link."""
        if self._folder is None or "\0" in name:
            return name in self._outside
        return not real_path(self._folder, name).is_relative_to(real_path(self._folder, ""))

    def read(self, name: str, suffixes: Collection[str]) -> bytes:
        """Return the content of a file, whose name is relative to the project's folder.

        It will be attached to the memorial, so one outside that folder needs one of the `suffixes`.
        """
        with InputError.at(file=name):
            if self._folder is None:
                if name not in self._files:
                    raise InputError(Message("is named by the project, but did not come with it"))
                return self._files[name]
            path = real_path(self._folder, name)
            if self._within and not path.is_relative_to(self._within):
                raise InputError(Message("is outside the folder that is open"))
            if self.is_outside(name) and path.suffix.lower() not in suffixes:
                cause = Message(
                    "is outside the project's folder, so it must end in one of: {suffixes}",
                    suffixes=tuple(suffixes),
                )
                raise InputError(cause)
            if name not in self._files:
                if is_special(path):
                    raise InputError(Message("is not a regular file"))
                self._files[name] = read_bytes(path, SOURCE_MEGABYTES)
        return self._files[name]


def real_path(folder: Path, name: str) -> Path:
    """Return where a name leads from a folder, with either kind of slash and through any links."""
    path = folder / name.replace("\\", "/")
    return path if "\0" in name else Path(os.path.realpath(path))


def is_special(path: Path) -> bool:
    """Return whether a path is a device, a pipe or a socket, rather than a file or a folder."""
    try:
        mode = path.stat().st_mode
    except (OSError, ValueError):
        return False
    return not (stat.S_ISREG(mode) or stat.S_ISDIR(mode))
