"""An open project. Its file is the only truth: each edit is written to it at once."""

import secrets
from collections.abc import Mapping, Sequence
from functools import cached_property
from hashlib import sha256
from pathlib import Path
from threading import Lock, RLock
from typing import Any

from calculista.api import drafts
from calculista.api.core import check
from calculista.api.files import input_files, paths_beside
from calculista.api.interactive import Project, Verification
from calculista.language import InputError, Message
from calculista.workbench.folder import Folder
from calculista.workbench.history import History


class Revision:
    """One state of a project's text and of the files that it names. Results belong to one."""

    def __init__(self, text: str, path: Path, folder: Folder) -> None:
        self.id, self.text = secrets.token_hex(8), text
        self.digest = sha256(text.encode()).hexdigest()
        self.superseded = False
        self.project: Project | None = None
        self.error: InputError | None = None
        try:
            self.project = drafts.read_draft(text, path, folder.root)
            named = input_files(self.project)[1:]
        except InputError as error:
            self.error, named = error, paths_beside(path, (each.file for each in error.errors))
        self._named = [*filter(folder.holds, named)]
        self._stamps = self._read_stamps()
        self._checking = Lock()
        self._verification: Verification | None = None

    @cached_property
    def tables(self) -> dict[str, Any] | None:
        """The tables as they are written, or None if the text is not TOML."""
        return drafts.draft_tables(self.text)

    @property
    def files_changed(self) -> bool:
        """Whether a table, logo or other file that the project names has changed since."""
        return self._read_stamps() != self._stamps

    def sound(self) -> Project:
        """Return the project, or raise its faults."""
        if self.project is None:
            raise self.error or AssertionError
        return self.project

    def verification(self) -> Verification:
        """Return the check of the project, which is made once for all who ask."""
        with self._checking:
            if self._verification is None:
                self._verification = check(self.sound())
            return self._verification

    def _read_stamps(self) -> list[int | None]:
        return [path.stat().st_mtime_ns if path.exists() else None for path in self._named]


class Document:
    """A project file with its history. Edits say which text they were made on, by its digest."""

    def __init__(self, folder: Folder, path: Path) -> None:
        self.folder, self.path = folder, path
        self._lock = RLock()
        self._revision = Revision(drafts.read_text(path), path, folder)
        self._history = History(folder.own(f"history/{folder.name(path)}"), self._revision.text)
        self._last_sound = self._revision.project

    def current(self) -> Revision:
        """Return the present revision, after taking in any change that was made outside."""
        with self._lock:
            if not self.folder.holds(self.path):
                raise InputError(Message("is outside the folder that is open"), file=self.path.name)
            text = drafts.read_text(self.path) if self.path.exists() else self._revision.text
            if text != self._revision.text:
                self._history.add(text)
                self._become(text)
            elif self._revision.files_changed:
                self._become(text)
            return self._revision

    def can_move(self, step: int) -> bool:
        """Return whether Undo (−1) or Redo (1) has anywhere to go."""
        return self._history.can_move(step)

    def rewrite(self, text: str, base: str) -> None:
        """Replace the text. If the file has changed meanwhile, it stands, and Undo gives this."""
        with self._lock:
            present = self.current()
            if present.digest != base:
                self._history.add(text)
                self._history.add(present.text)
                raise InputError(
                    Message("The file was changed outside. Undo brings back what you had here.")
                )
            if "\r\n" in present.text and "\r" not in text:
                text = text.replace("\n", "\r\n")
            if text != present.text:
                drafts.write_atomically(self.path, text.encode())
                self._history.add(text)
                self._become(text)

    def change(self, changes: Sequence[Mapping[str, Any]], base: str) -> None:
        """Change some keys, as one step of Undo."""
        with self._lock:
            present = self.current()
            if present.digest != base:
                raise InputError(Message("The file was changed outside. Make your change again."))
            drafts.require_toml(text := present.text)
            for change in changes:
                text = drafts.edit_draft(text, change, self._last_sound)
            self.rewrite(text, base)

    def move(self, step: int) -> None:
        """Undo (−1) or redo (1)."""
        with self._lock:
            self.current()
            if self.can_move(step):
                text = self._history.text(step)
                drafts.write_atomically(self.path, text.encode())
                self._history.move(step)
                self._become(text)

    def _become(self, text: str) -> None:
        self._revision.superseded = True
        self._revision = Revision(text, self.path, self.folder)
        self._last_sound = self._revision.project or self._last_sound
