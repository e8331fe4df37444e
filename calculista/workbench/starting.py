"""A new project comes from a starter, from an example, or from files that were dropped in."""

from collections.abc import Mapping
from pathlib import Path

from calculista.api import drafts
from calculista.api.core import starter
from calculista.language import Language, Message, unknown
from calculista.workbench.folder import Folder

_HERE = Path(__file__).parent
_BLANK = "blank"
_NAMES = {
    "shed": Message("Shed"),
    "mezzanine": Message("Mezzanine"),
    "building": Message("Building"),
    "frame": Message("Plane frame"),
    _BLANK: Message("Frame to draw"),
    "member": Message("Member"),
    "connection": Message("Joint"),
}
# A frame to draw is the frame's starter with only its groups and its own weight.
_EMPTIED: Mapping[str, object] = {
    **{table: {} for table in ("nodes", "supports", "members")},
    **{f"cases.{name}": None for name in ("G", "Q", "W1", "W2")},
}


def starters(language: Language) -> dict[str, str]:
    """Return the name of each kind of project that can be started."""
    kinds = (kind for kind in _NAMES if kind in (*drafts.STARTERS, _BLANK))
    return {kind: _NAMES[kind].text(language) for kind in kinds}


def examples() -> dict[str, str]:
    """Return the title of each example, by its file's name."""
    tables = {name: drafts.draft_tables(drafts.read_text(p)) or {} for name, p in _paths().items()}
    return {name: each.get("project", {}).get("title", name) for name, each in tables.items()}


def from_starter(folder: Folder, kind: str, language: Language) -> str:
    """Write a starter as a new project, and return its name."""
    text = starter("frame" if kind == _BLANK else kind, language)
    for key, value in _EMPTIED.items() if kind == _BLANK else ():
        text = drafts.edit_draft(text, {"key": key, "value": value}, None)
    stem = _NAMES.get(kind, Message("Project")).text(language).lower().replace(" ", "-")
    return folder.create(stem, ".toml", text.encode())


def from_example(folder: Folder, name: str) -> str:
    """Copy an example as a new project, and return its name."""
    if name not in (paths := _paths()):
        raise unknown(Message("unknown option"), name, paths)
    return folder.create(paths[name].stem, ".toml", paths[name].read_bytes())


def from_text(folder: Folder, files: Mapping[str, bytes], text: str | None = None) -> str:
    """Write a project that is named after the first file, and by default holds that file's text."""
    name, *_others = files
    text = drafts.decoded(files[name]) if text is None else text
    return folder.create(Path(name).stem, ".toml", text.encode())


def _paths() -> dict[str, Path]:
    """A wheel has the examples beside this module, and a clone has them at its top."""
    folder = _HERE / "examples" if (_HERE / "examples").is_dir() else _HERE.parents[1] / "examples"
    return {path.name: path for path in sorted(folder.glob("*.toml"))}
