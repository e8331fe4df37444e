"""The earlier texts of a project are kept on disk here, so that Undo outlives a crash."""

from contextlib import suppress
from pathlib import Path

from calculista.api.drafts import write_atomically

_LONGEST = 200


class History:
    """The versions of one text, each in a numbered file, and which of them is the current one."""

    def __init__(self, folder: Path, text: str) -> None:
        self._folder = folder
        kept = (path for path in folder.glob("[0-9]" * 8 + ".txt") if not path.is_symlink())
        self._paths = sorted(kept)
        same = [n for n, path in enumerate(self._paths) if _read(path) == text]
        self._position = same[-1] if same else len(self._paths) - 1
        if not same:
            self.add(text)

    def can_move(self, step: int) -> bool:
        """Return whether there is a version that many steps on. Undo is −1, and Redo is 1."""
        return 0 <= self._position + step < len(self._paths)

    def text(self, step: int) -> str:
        """Return the version that many steps on."""
        return _read(self._paths[self._position + step])

    def move(self, step: int) -> None:
        """Make that version the current one."""
        self._position += step

    def add(self, text: str) -> None:
        """Add a version after the current one, in place of any that were undone."""
        number = int(self._paths[-1].stem) + 1 if self._paths else 1
        self._folder.mkdir(parents=True, exist_ok=True)
        write_atomically(path := self._folder / f"{number:08}.txt", text.encode())
        kept = [*self._paths[: self._position + 1], path][-_LONGEST:]
        for old in {*self._paths} - {*kept}:
            with suppress(OSError):
                old.unlink()
        self._paths, self._position = kept, len(kept) - 1


def _read(path: Path) -> str:
    return path.read_bytes().decode(errors="replace")
