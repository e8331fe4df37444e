"""The other files that a project names: tables, a logo, templates."""

from collections.abc import Mapping
from pathlib import Path
from types import MappingProxyType

from calculista.language import InputError, Message
from calculista.project.files import read_bytes
from calculista.project.limits import SOURCE_MEGABYTES


class Sources:
    """Reads each file once and keeps it, so that a memorial attaches what was computed from.

    Without a folder, only the files handed over exist: the attachments of a memorial, say.
    """

    def __init__(self, folder: Path | None = None, files: Mapping[str, bytes] = {}) -> None:
        self._folder = folder
        self._files = dict(files)

    @property
    def files(self) -> Mapping[str, bytes]:
        """By the names that the project gives them."""
        return MappingProxyType(self._files)

    def read(self, name: str) -> bytes:
        if name not in self._files:
            with InputError.at(file=name):
                if self._folder is None:
                    raise InputError(Message("is named by the project, but did not come with it"))
                path = self._folder / name.replace("\\", "/")
                self._files[name] = read_bytes(path, SOURCE_MEGABYTES)
        return self._files[name]
