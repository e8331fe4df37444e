"""Ftool's plane frames are read here. Several files of one frame become its load cases.

The format is unpublished, so whatever no real file has confirmed is refused or asked about.
"""

from collections.abc import Iterator, Mapping
from math import dist, isclose
from pathlib import PureWindowsPath

import numpy as np

from calculista.findings import abridged
from calculista.language import Faults, InputError, Message
from calculista.project.editing import dotted
from calculista.project.files import decoded
from calculista.project.importing import materials
from calculista.project.importing.foreign import (
    HINGE,
    IN_PLANE,
    Bar,
    ForeignCase,
    ForeignModel,
    LineLoad,
    Material,
    NodeLoad,
    Question,
    free_name,
    vector,
)
from calculista.project.importing.ftool_file import Entry, FtoolFile, Member, Node, parse_ftool

_STEEL, _CONCRETE = 1, 2
_GENERIC, _RECTANGLE, _CIRCLE, _RING, _BOX = 0, 1, 7, 8, 11
_FARTHEST = 1e8  # m


def read_ftool(files: Mapping[str, bytes]) -> ForeignModel:
    """Return the frame that some files share, with a load case from each, named after the file."""
    models: dict[str, ForeignModel] = {}
    for name, data in files.items():
        taken = [case for model in models.values() for case in model.cases]
        with InputError.at(file=name):
            case = free_name(PureWindowsPath(name).stem, taken)
            models[name] = _model(parse_ftool(decoded(data)), case)
    (first, whole), *others = models.items()
    for name, model in others:
        for part, title in (
            ("nodes", Message("nodes")),
            ("bars", Message("members, hinges, sections or materials")),
            ("supports", Message("supports")),
        ):
            if getattr(model, part) != getattr(whole, part):
                cause = Message(
                    "its {part} differ from those of {file}; the files of one project must differ "
                    "only in their loads",
                    part=title,
                    file=first,
                )
                raise InputError(cause, file=name)
        whole.cases |= model.cases
        whole.questions += model.questions
    whole.notes.append(Message("Ftool applies no self-weight, and none was added."))
    return whole


def _model(file: FtoolFile, case: str) -> ForeignModel:
    """Return one file's frame. Names follow position, so all its files give the same."""
    if not file.members:
        raise InputError(Message("the model has no members"))
    model, faults = ForeignModel(f"Ftool {file.version / 100:.2f}", plane=True), Faults()
    loads = model.cases.setdefault(case, ForeignCase()).loads
    ranks = {key: n for n, key in enumerate(sorted(file.nodes, key=lambda k: file.nodes[k].at), 1)}
    for key, rank in ranks.items():
        node, name = file.nodes[key], f"N{rank}"
        model.nodes[name] = (node.at[0], 0.0, node.at[1])
        faults.found += (_refusal(*each, node) for each in _unconfirmed_at_node(node))
        if held := [way for way, on in zip(IN_PLANE, node.held, strict=True) if on]:
            model.supports[name] = dict.fromkeys(held, True)
        if node.load and any(node.load.numbers):
            loads.append(NodeLoad(name, {"Fx": node.load.numbers[0], "Fz": node.load.numbers[1]}))
    bending = {m.section.name for m in file.members if m.section and not _is_axial(m)}
    unconfirmed = []
    for n, member in enumerate(
        sorted(file.members, key=lambda m: sorted(map(ranks.__getitem__, m.nodes))), 1
    ):
        start, end = (file.nodes[key] for key in member.nodes)
        faults.found += (_refusal(*each, start, end) for each in _unconfirmed_on_member(member))
        if not 0 < (length := dist(start.at, end.at)) < _FARTHEST:
            raise InputError(
                Message("a member's record does not agree with its nodes"), line=member.line
            )
        ends = sorted(zip(map(ranks.__getitem__, member.nodes), member.hinges, strict=True))
        first, last = (HINGE if hinged else frozenset[str]() for _, hinged in ends)
        with faults.noted():
            model.bars[f"B{n}"] = Bar(
                tuple(f"N{rank}" for rank, _ in ends),
                _section(member.section, bending),
                _material(member.material),
                releases=(first, last),
            )
        cos, sin = np.subtract(end.at, start.at) / length
        for load in filter(None, (member.uniform, member.linear)):
            local, qx, qy = load.numbers[:3]
            q = vector(
                np.array([qx * cos - qy * sin, 0, qx * sin + qy * cos] if local else [qx, 0, qy])
            )
            if any(q):
                loads.append(LineLoad(f"B{n}", (0.0, length), (q, q)))
                if qx or abs(sin) > 1e-6 or (local and cos < 0):
                    unconfirmed.append(f"B{n}")
    faults.raise_any()
    if unconfirmed:
        question = Message(
            "Does this case's total load match Ftool's reactions? Real files confirm only vertical "
            "loads on level members. On {members}, a load is taken per metre of member, and a "
            "local one from the member's start.",
            members=abridged(list(dict.fromkeys(unconfirmed))),
        )
        model.questions.append(Question(dotted("cases", case, "loads"), question))
    return model


def _refusal(what: Message, keys: str, *nodes: Node) -> InputError:
    places = tuple(Message("({x}; {y})", x=node.at[0], y=node.at[1]) for node in nodes)
    cause = Message(
        "{what} at {places}: no real file confirms how Ftool stores it. Remove it in Ftool, and "
        "write it in the project with {keys}",
        what=what,
        places=places,
        keys=keys,
    )
    return InputError(cause)


def _unconfirmed_at_node(node: Node) -> Iterator[tuple[Message, str]]:
    if not set(node.held) <= {0, 1} or any(node.springs):
        yield Message("a spring"), "[supports]"
    if any(node.settlements):
        yield Message("a settlement"), "ux, uz, ry"
    if node.angle % 180 and node.held[0] != node.held[1]:
        yield Message("an inclined support"), "angle"
    if node.load and node.load.numbers[2]:
        yield Message("a moment on a node"), "My"


def _unconfirmed_on_member(member: Member) -> Iterator[tuple[Message, str]]:
    if member.end_moments and any(member.end_moments.numbers):
        yield Message("a moment on a member's end"), "My, at"
    if member.linear and member.linear.numbers[1:3] != member.linear.numbers[3:]:
        yield Message("a linear load"), "qx, qz"
    if any(load.numbers[0] not in (0, 1) for load in (member.uniform, member.linear) if load):
        yield Message("a load in unknown axes"), "qx, qz"
    if member.temperature and any(member.temperature.numbers):
        yield Message("a change of temperature"), "dT"
    if not set(member.hinges) <= {0, 1} or (member.turned and len(set(member.hinges)) > 1):
        yield Message("a single hinge on a member that was drawn backwards"), "hinges"
    if member.switches not in ([0, 0], [0, 0, 1]):
        yield Message("a rigid or inextensible member, or shear deformation"), "section, [analysis]"
    if member.section and member.section.numbers[1]:
        yield Message("a turned section"), "roll"


def _is_axial(member: Member) -> bool:
    return all(member.hinges) and not (member.uniform or member.linear)


def _material(entry: Entry | None) -> Material:
    if not entry:
        return materials.unknown_steel()
    if len(entry.parameters) not in (3, 4) or entry.parameters[0] <= 0:
        raise InputError(Message('the values of "{name}" are not valid', name=entry.name))
    E, (kind,) = entry.parameters[0], entry.numbers
    if kind == _STEEL or materials.is_like_steel(E):
        return materials.steel(entry.name, {"E": E})
    elastic = {"E": E, "weight": entry.parameters[-2]}
    return materials.other_material(entry.name, elastic, certain=kind == _CONCRETE)


def _section(entry: Entry | None, bending: set[str]) -> Material:
    """Return a section. `bending` names those whose inertia, and not only their area, matters."""
    if not entry:
        return materials.unknown_section("section")
    name, kind, sizes = entry.name, entry.numbers[0], entry.parameters
    named = materials.built(name)
    if kind == _GENERIC and len(sizes) == 6:
        figures = {"Ag": sizes[0], "Ix": sizes[2]}
        if named and materials.agrees(named, figures, 0.005):
            return Material(name, named.name)
        return materials.properties_only(name, figures)
    shape = _shape(kind, sizes, name in bending)
    table = shape and {"shape": shape[0], **materials.with_units(shape[1])}
    if shape and table:
        if not materials.built(table):
            raise InputError(Message('the values of "{name}" are not valid', name=name))
        if named and materials.agrees(named, shape[1], 0.001) and named.shape == shape[0]:
            return Material(name, named.name)
        doubt = Message('Is "{name}" the real section, with this shape and these sizes?', name=name)
        return Material(name, table, None if kind == _RING else doubt)
    if named:
        doubt = Message(
            'Is "{name}" {section}? Only its name was read, and the forces depend on it.',
            name=name,
            section=named.name,
        )
        return Material(name, named.name, doubt)
    doubt = Message(
        'Which section is "{name}"? No real file confirms how Ftool stores the sizes of its type, '
        "{kind}. Give it with --section, or name it in Ftool as the catalogue does.",
        name=name,
        kind=kind,
    )
    return Material(name, materials.STAND_IN_SECTION, doubt, required=True)


def _shape(kind: float, sizes: list[float], bends: bool) -> tuple[str, dict[str, float]] | None:
    """Return a section's shape and sizes, unless the order of those is in doubt and matters."""
    match sizes:
        case [D] if kind == _CIRCLE:
            return "round_bar", {"D": D}
        case [D, t] if kind == _RING:
            return "round_tube", {"D": D, "t": t}
        case [one, other] if kind == _RECTANGLE and (isclose(one, other) or not bends):
            return "flat_bar", {"d": max(sizes), "t": min(sizes)}
        case [d, bf, tf, tw] if kind == _BOX and tf == tw and d >= bf:
            return "box", {"d": d, "bf": bf, "tf": tf, "tw": tw}
    return None
