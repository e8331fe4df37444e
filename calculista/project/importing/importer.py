"""Files of another program are read, written as a project, and settled by the answers given."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase
from pathlib import PureWindowsPath

import numpy as np

from calculista.findings import abridged
from calculista.language import InputError, Language, Message, unknown
from calculista.project.editing import dotted
from calculista.project.files import Sources
from calculista.project.importing.foreign import (
    BarLoad,
    ForeignCase,
    ForeignModel,
    LineLoad,
    NodeLoad,
    Question,
    vector,
)
from calculista.project.importing.ftool import read_ftool
from calculista.project.importing.joining import join_pieces
from calculista.project.importing.result import ImportedModel
from calculista.project.importing.sap2000 import read_sap2000
from calculista.project.importing.writing import ProjectWriter
from calculista.project.limits import ENTRIES, require_count, require_size
from calculista.project.model import Project, Vector
from calculista.project.reading import in_changed_file, read_project
from calculista.project.standards import newest
from calculista.sections.cold_formed import FORMS

MEGABYTES = {".ftl": 4, ".s2k": 64, ".$2k": 64, ".dxf": 32}  # The limit on each kind of file.
CONFIRMED = "ok"  # This answer keeps a stand-in as the true value.
# It is given a question, and any fault of the last answer. An empty answer leaves it open.
Asker = Callable[[Question, InputError | None], str]


@dataclass(frozen=True)
class Drawing:
    """How to read a DXF: the unit of its coordinates, the gap to close in m, and which layers."""

    unit: str | None = None
    tolerance: float | None = None
    layers: Sequence[str] = ()


def import_files(
    files: Mapping[str, bytes],
    language: Language,
    steel: str | None,
    answers: Mapping[str, object],
    ask: Asker | None,
    factored: bool,
    drawing: Drawing,
    validate: Callable[[Project], None],
) -> ImportedModel:
    """Import a model. `validate` refuses the names in a project that only the standards know."""
    model, first = _read(files, drawing), next(iter(files))
    _drop_empty_cases(model)
    weighed = any(bar.weight for bar in model.bars.values())  # A drawing gives no weight.
    totals = {k: _total(model, case) for k, case in model.cases.items() if case.loads or weighed}
    join_pieces(model)
    writer = ProjectWriter(model, PureWindowsPath(first).stem, factored)
    try:
        project = read_project(writer.text(language), Sources())
    except InputError as error:  # Its lines would be those of a text that nobody has seen.
        faults = (InputError(each.cause, each.key, first) for each in error.errors)
        raise InputError.together(faults) from None
    answers = {**_on_steel(steel, writer.questions), **answers}
    _require_known(answers, writer.tables["groups"])
    with in_changed_file(project):
        project = _answered(project, _matched(answers, writer.questions), validate)
    for question in _open(project, writer.questions) if ask else ():
        assert ask
        project = _asked(project, question, ask, validate)
    questions = _open(project, writer.questions)
    if missing := [each for each in questions if each.required]:
        raise InputError.together(InputError(each.text, each.key, first) for each in missing)
    counts = {
        "nodes": len(project.nodes),
        "members": len(project.members),
        "supports": len(project.supports),
        "groups": len(writer.tables["groups"]),
        "cases": len(project.cases),
        "combinations": len(project.combinations),
    }
    return ImportedModel(project.text, model.program, counts, totals, (*model.notes,), questions)


def megabytes_for(name: str) -> int:
    """Return the size limit on a file, and refuse one of a kind that cannot be imported."""
    if (suffix := PureWindowsPath(name).suffix.lower()) not in MEGABYTES:
        cause = Message(
            "must end in .ftl, .s2k, .$2k or .dxf; from SAP2000, export the model as .s2k text"
        )
        raise InputError(cause)
    return MEGABYTES[suffix]


def _read(files: Mapping[str, bytes], drawing: Drawing) -> ForeignModel:
    require_count(len(files), ENTRIES["cases"])
    for name, data in files.items():
        with InputError.at(file=name):
            require_size(len(data), megabytes_for(name))
    suffixes = {PureWindowsPath(name).suffix.lower() for name in files}
    if suffixes != {".dxf"} and drawing != Drawing():
        raise InputError(Message("a unit, a tolerance and layers apply only to a DXF"))
    if suffixes == {".ftl"}:
        return read_ftool(files)
    if len(files) != 1:
        raise InputError(Message("give one file, or several .ftl files of one frame"))
    ((name, data),) = files.items()
    with InputError.at(file=name):
        if suffixes != {".dxf"}:
            return read_sap2000(data)
        from calculista.project.importing.dxf import read_dxf  # late, for it loads ezdxf

        return read_dxf(data, drawing.unit, drawing.tolerance, drawing.layers)


def _drop_empty_cases(model: ForeignModel) -> None:
    """Leave out the cases that have no load, which a project refuses, and their terms."""
    if not (
        empty := [k for k, case in model.cases.items() if not (case.loads or case.self_weight)]
    ):
        return
    model.notes.append(
        Message("These cases have no load, and were left out: {cases}.", cases=abridged(empty))
    )
    model.cases = {name: case for name, case in model.cases.items() if name not in empty}
    for name, terms in list(model.combinations.items()):
        model.combinations[name] = {key: terms[key] for key in terms if key not in empty}
        if model.combinations[name].keys() <= {"kind"}:
            del model.combinations[name]
            asked = dotted("combinations", name, "kind")
            model.questions = [each for each in model.questions if each.key != asked]


def _total(model: ForeignModel, case: ForeignCase) -> Vector:
    weight = sum(bar.weight * model.length(bar) for bar in model.bars.values())
    total = np.array([0.0, 0.0, -case.self_weight * weight])
    for load in case.loads:
        if isinstance(load, LineLoad):
            total += np.mean(load.ends, axis=0) * (load.reach[1] - load.reach[0])
        elif isinstance(load, NodeLoad | BarLoad):
            total += [load.values.get(key, 0.0) for key in ("Fx", "Fy", "Fz")]
    return vector(total.round(9) + 0.0)


def _on_steel(steel: str | None, questions: Sequence[Question]) -> dict[str, str]:
    """Return a steel as the answer to each question on one."""
    if steel is None:
        return {}
    keys = [each.key for each in questions if each.key.startswith(("steels.", "defaults.steel"))]
    if not keys:
        raise InputError(Message("the source gives every material; change one by its key"), "steel")
    return dict.fromkeys(keys, steel)


def _require_known(answers: Collection[str], groups: Collection[str]) -> None:
    """Refuse an answer on a misspelt group, which would become a group that nothing uses."""
    for table, name, *_ in (key.split(".") for key in answers if "." in key and "*" not in key):
        if table == "groups" and name.strip('"') not in groups:
            raise unknown(Message("unknown group"), name, groups)


def _matched(answers: Mapping[str, object], questions: Sequence[Question]) -> dict[str, object]:
    """Return the answers by key. A key with * stands for the keys of all the questions it fits."""
    keys, matched = [each.key for each in questions], {}
    for pattern, answer in answers.items():
        fitting = (
            [key for key in keys if fnmatchcase(key, pattern)] if "*" in pattern else [pattern]
        )
        if not fitting or (answer == CONFIRMED and fitting[0] not in keys):
            raise unknown(Message("unknown question"), pattern, keys)
        for key in fitting:
            required = any(each.required and each.key == key for each in questions)
            if answer == CONFIRMED and required:
                raise InputError(Message("has no stand-in to confirm; give its value"), key)
            matched[key] = answer
    return matched


def _answered(
    project: Project, answers: Mapping[str, object], validate: Callable[[Project], None]
) -> Project:
    changes = {key: answer for key, answer in answers.items() if answer != CONFIRMED}
    changes |= {dotted("unsettled", key): None for key in answers if answers[key] == CONFIRMED}
    project = project.with_changes(changes, as_typed=True) if changes else project
    folded = any(member.section.shape in FORMS for member in project.members.values())
    if folded and "cold_formed" not in project.standards.stated():
        project = project.with_changes({"standards.cold_formed": newest()["cold_formed"]})
    validate(project)
    return project


def _asked(
    project: Project, question: Question, ask: Asker, validate: Callable[[Project], None]
) -> Project:
    """Ask one question until it is left open or its answer makes a valid project."""
    fault = None
    while answer := ask(question, fault).strip():
        try:
            with in_changed_file(project):
                return _answered(project, _matched({question.key: answer}, [question]), validate)
        except InputError as error:
            fault = error
    return project


def _open(project: Project, questions: Sequence[Question]) -> tuple[Question, ...]:
    keys = {key for each in project.findings if each.code == "unsettled" for key in each.subjects}
    return tuple(each for each in questions if each.key in keys)
