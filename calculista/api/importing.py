"""Imports other programs' models, and draws ours for CAD."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from calculista.checks.validation import validate_names
from calculista.language import DEFAULT_LANGUAGE, InputError, Language, Message
from calculista.project import Notation, Project
from calculista.project.files import read_bytes

if TYPE_CHECKING:
    from calculista.project.importing.foreign import Question
    from calculista.project.importing.result import ImportedModel


def import_model(
    files: Mapping[str, bytes],
    language: Language = DEFAULT_LANGUAGE,
    *,
    steel: str | None = None,
    answers: Mapping[str, object] = {},
    ask: "Callable[[Question, InputError | None], str] | None" = None,
    factored: bool = False,
    unit: str | None = None,
    tolerance: str | None = None,
    layers: Sequence[str] = (),
) -> "ImportedModel":
    """Turn a model from Ftool, SAP2000 or DXF into a project's text. Nothing is read from the disk.

    Args:
        files: The content of each file, by its name: one, or several of one Ftool frame.
        language: That of the comments and the questions in the text.
        steel: The answer to every question on a steel.
        answers: Values by the keys of the questions, or by any other key, as typed after --set.
            A key may have the wildcard *, and "ok" confirms a stand-in.
        ask: Is called with each question that is left, and with any fault of its last answer.
        factored: Whether each load case is also an ultimate combination, with factor 1.
        unit: That of a DXF's coordinates, in place of the one that it states.
        tolerance: The gap within which a DXF's ends are joined, such as "5 mm".
        layers: The layers of a DXF that hold members; by default, all.
    """
    from calculista.project.importing.importer import Drawing, import_files

    with InputError.at("tolerance"):
        gap = None if tolerance is None else Notation().read(tolerance, "mm")
    drawing = Drawing(unit, gap, tuple(layers))
    return import_files(files, language, steel, answers, ask, factored, drawing, validate_names)


def render_dxf(
    project: Project, language: Language = DEFAULT_LANGUAGE, *, bases: bool = False
) -> bytes:
    """Return a DXF of the frame, with a layer for each group, or of the plan of its bases."""
    from calculista.report import dxf

    if not project.nodes:
        raise InputError(Message("there is no frame to draw"), file=project.file)
    return dxf.base_plan(project, language) if bases else dxf.model_drawing(project, language)


def read_models(paths: Sequence[str]) -> dict[str, bytes]:
    """Read the files to import, within their size limits. This is internal."""
    from calculista.project.importing.importer import megabytes_for

    files = {}
    for path in paths:
        with InputError.at(file=path):
            files[path] = read_bytes(Path(path), megabytes_for(path))
    return files
