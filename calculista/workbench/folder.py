"""Every name that a page sends becomes a path here, and never one outside the folder."""

import os
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path, PureWindowsPath
from tempfile import TemporaryDirectory

from calculista.api.drafts import write_atomically
from calculista.language import InputError, Message

_OWN = ".calculista"
_UNSAFE = re.compile(r'[\x00-\x1f<>:"/\\|?*]+')


class Folder:
    """The folder that the workbench was given."""

    def __init__(self, root: Path) -> None:
        self.root = Path(os.path.realpath(root))

    def holds(self, path: Path) -> bool:
        """Return whether a path is inside, once its links are followed."""
        return Path(os.path.realpath(path)).is_relative_to(self.root)

    def path(self, name: str) -> Path:
        """Return the path of a relative name, or refuse one that leads outside."""
        path = self.root / name.replace("\\", "/")
        if "\0" in name or PureWindowsPath(name).anchor or not self.holds(path):
            raise InputError(Message("is outside the folder that is open"), file=name)
        return Path(os.path.realpath(path))

    def name(self, path: Path) -> str:
        """Return the name by which a page knows a path."""
        return path.relative_to(self.root).as_posix()

    def project(self, name: str) -> Path:
        """Return the path of a project file."""
        if (path := self.path(name)).suffix.lower() != ".toml":
            raise InputError(Message("a project's name must end in .toml"), file=name)
        return path

    def projects(self) -> list[str]:
        """List the project files here and one folder down, the last one changed first."""
        folders = [self.root, *filter(self.holds, self.root.glob("[!.]*/"))]
        found = [
            path for folder in folders for path in folder.glob("*.toml") if self._is_ours(path)
        ]
        return [*map(self.name, sorted(found, key=lambda path: -path.stat().st_mtime))]

    def unused(self, stem: str, suffix: str, beside: Path | None = None) -> Path:
        """Return a path that nothing has yet, with a name like that, here or beside a file."""
        stem = _UNSAFE.sub("-", stem).strip(". ")[:100] or "_"
        names = (f"{stem}-{n}{suffix}" if n > 1 else stem + suffix for n in count(1))
        paths = ((beside.parent if beside else self.root) / name for name in names)
        return next(path for path in paths if not os.path.lexists(path))

    def create(self, stem: str, suffix: str, content: bytes) -> str:
        """Write a new file, never over another, and return its name."""
        write_atomically(path := self.unused(stem, suffix), content)
        return self.name(path)

    def own(self, name: str) -> Path:
        """Return a folder for the workbench's own files, which is made if it is missing."""
        (path := self.path(f"{_OWN}/{name}")).mkdir(parents=True, exist_ok=True)
        return path

    @contextmanager
    def received(self, files: Mapping[str, bytes]) -> Iterator[list[Path]]:
        """Keep files that a page sent until the block ends, and yield their paths."""
        with TemporaryDirectory(dir=self.own("received")) as scratch:
            paths = [Path(scratch, _UNSAFE.sub("-", name).strip(". ") or "_") for name in files]
            for path, content in zip(paths, files.values(), strict=True):
                path.write_bytes(content)
            try:
                yield paths
            except InputError as error:
                named = (each.but(file=Path(each.file).name) for each in error.errors)
                raise InputError.together(named) from None

    def _is_ours(self, path: Path) -> bool:
        with suppress(OSError):
            if self.holds(path) and path.is_file():
                with path.open("rb") as file:
                    return b"standards" in file.read(200_000).replace(b"\0", b"")
        return False
