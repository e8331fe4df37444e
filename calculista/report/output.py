"""Every file is written here: whole or not at all, and never over one that must not be lost."""

import codecs
import os
import re
import secrets
import shutil
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from calculista.language import InputError, Message, system_reason
from calculista.project.files import is_special

# A file's kind is told by how it begins or, failing that, by its suffix.
_BEGINNINGS = {
    ".pdf": rb"\s*%PDF-",
    ".xlsx": rb"PK\x03\x04",
    "binary": rb"(?s)(?!\xff\xfe|\xfe\xff).{0,1000}?\x00",
    ".html": rb"(?i)\s*<(!doctype html|html)",
    ".json": rb'\s*\{\s*"',
    "readings": rb"(.*\n){0,200}?[ \t]*readings_format[ \t]*=",
    ".toml": rb"(?i)(.*\n){0,200}?[ \t]*format[ \t]*=[ \t]*[0-9]",
}


def write_atomically(
    path: Path, content: bytes, inputs: Iterable[Path] = (), *, over_signed: bool = False
) -> None:
    """Write a file through a temporary one, so that a failure leaves the old content intact.

    Whatever `require_replaceable` refuses is left as it is.
    """
    require_replaceable(path, content, inputs, over_signed=over_signed)
    target = Path(os.path.realpath(path))  # through a link, not over it
    draft = target.parent / f".calculista-{secrets.token_hex(6)}.tmp"
    try:
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if target.is_file():
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        raise _unwritable(path, error) from None
    finally:
        with suppress(OSError):
            draft.unlink()


def require_replaceable(
    path: Path, content: bytes = b"", inputs: Iterable[Path] = (), *, over_signed: bool = False
) -> None:
    """Refuse to replace one of a project's `inputs`, a signed PDF, or a file of another kind.

    With no `content`, as before long work, the new file is of the kind that its suffix says.
    """
    try:
        if is_special(path):
            raise InputError(Message("is not a regular file"), file=str(path))
        if not path.is_file():
            return
        old = path.read_bytes()
    except OSError as error:
        raise _unwritable(path, error) from None
    kind = _kind(path, old)
    if any(_same_file(path, each) for each in inputs):
        cause = Message("is one of the project's own files, and would be lost: choose another name")
    elif holds_signature(old) and not over_signed:
        cause = Message("is signed, and would be lost: choose another name")
    elif (old.strip() and kind != _kind(path, content)) or _is_input_table(kind, old):
        cause = Message("is a file of another kind, and would be lost: choose another name")
    else:
        return
    raise InputError(cause, file=str(path))


def holds_signature(content: bytes) -> bool:
    """Return whether a file's content is that of a signed PDF."""
    return b"%PDF" in content[:1024] and b"/ByteRange" in content


def _kind(path: Path, content: bytes) -> str:
    start = content[:20_000].removeprefix(codecs.BOM_UTF8)
    kinds = (kind for kind, beginning in _BEGINNINGS.items() if re.match(beginning, start))
    suffix = path.suffix.lower()
    return next(kinds, ".html" if suffix == ".htm" else suffix)


def _is_input_table(kind: str, content: bytes) -> bool:
    """Return whether a spreadsheet holds forces or members, which some project may read."""
    if kind not in (".csv", ".xlsx"):
        return False
    from calculista.project.spreadsheets.assembly import holds_input  # late, for it loads pandas

    return holds_input(content)


def _same_file(one: Path, other: Path) -> bool:
    with suppress(OSError):
        return one.samefile(other)
    return False


def _unwritable(path: Path, error: OSError) -> InputError:
    cause = Message("cannot be written: {reason}", reason=system_reason(error))
    return InputError(cause, file=str(path))
