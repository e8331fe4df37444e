"""A drawing's lines become members, and its layers groups. It says nothing of supports or loads."""

import io
import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np
from ezdxf.document import Drawing
from ezdxf.entities.dxfentity import DXFEntity, DXFTagStorage
from ezdxf.entities.line import Line
from ezdxf.entities.lwpolyline import LWPolyline
from ezdxf.entities.polyline import Polyline
from ezdxf.lldxf.encoding import decode_dxf_unicode
from ezdxf.lldxf.tagger import binary_tags_loader
from scipy.spatial import KDTree

from calculista.findings import abridged
from calculista.language import Faults, InputError, Message, unknown
from calculista.project.files import decoded
from calculista.project.geometry import ROUNDING
from calculista.project.importing import materials
from calculista.project.importing.foreign import Bar, ForeignCase, ForeignModel, Question, vector
from calculista.project.importing.joining import crossings, nodes_along
from calculista.project.limits import ENTRIES, require_count
from calculista.project.model import Vector
from calculista.solvers import Floats

TOLERANCE = 0.005  # m
_UNITS = {"mm": 1e-3, "cm": 1e-2, "m": 1.0, "in": 0.0254, "ft": 0.3048}
_UNIT_CODES = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m"}  # The values of $INSUNITS.
_ANNOTATIONS = ("TEXT", "MTEXT", "DIMENSION", "LEADER", "MULTILEADER", "HATCH", "POINT", "VIEWPORT")
_SMALLEST, _LARGEST = 0.2, 1000.0  # m: a frame outside these was drawn in another unit.
Stroke = tuple[str, Vector, Vector]  # A layer, and the two ends of a straight line on it.


def read_dxf(
    data: bytes, unit: str | None, tolerance: float | None, layers: Sequence[str]
) -> ForeignModel:
    """Return the frame that a drawing's model space shows, on the layers named or on all."""
    model, tolerance = (
        ForeignModel("DXF", plane=False),
        TOLERANCE if tolerance is None else tolerance,
    )
    if not ROUNDING <= tolerance <= 0.5:
        raise InputError(Message("must lie between 1 mm and 500 mm"), "tolerance")
    try:
        drawing = _opened(data)
        strokes = list(_strokes(drawing, layers, model.notes))
        unit = unit or _UNIT_CODES.get(drawing.header.get("$INSUNITS", 0))
    except InputError:
        raise
    except Exception:  # ezdxf meets a damaged file with errors of many kinds.
        raise InputError(Message("is damaged, or is no DXF; save it again as DXF")) from None
    if not strokes:
        raise InputError(Message("the model has no members"))
    require_count(len(strokes), ENTRIES["members"])
    points = _in_metres(np.array([ends for _, *ends in strokes]).reshape(-1, 3), unit, model.notes)
    points = _upright(points, tolerance, model)
    _add_bars(model, [layer for layer, *_ in strokes], points, tolerance)
    _join_along(model, tolerance)
    _add_stand_ins(model, tolerance)
    return model


def _opened(data: bytes) -> Drawing:
    if data.startswith(b"AutoCAD Binary DXF"):
        return Drawing.load(binary_tags_loader(data))
    lines = io.StringIO(decoded(data).lstrip("\ufeff\r\n"), newline=None)
    return Drawing.read(io.StringIO("".join(f"{line.rstrip()}\n" for line in lines)))


def _strokes(drawing: Drawing, layers: Sequence[str], notes: list[Message]) -> Iterator[Stroke]:
    """Yield the straight lines. Anything else that could be a member is refused."""
    # Layers are alike in any letter case, and take the spelling of the drawing's own list.
    titles = {each.dxf.name.casefold(): each.dxf.name for each in drawing.layers}
    entities = [
        (decode_dxf_unicode(titles.setdefault(layer.casefold(), layer)), entity)
        for entity in drawing.modelspace()
        for layer in [_layer_of(entity)]
    ]
    present = {layer.casefold(): layer for layer, _ in entities}
    for name in (name for name in layers if name.casefold() not in present):
        raise unknown(Message("unknown layer"), name, present.values())
    chosen = {present[name.casefold()] for name in layers} or set(present.values())
    if others := sorted(set(present.values()) - chosen):
        notes.append(Message("These layers were left out: {layers}.", layers=abridged(others)))
    faults, skipped = Faults(), Counter[str]()
    for layer, entity in (each for each in entities if each[0] in chosen):
        if entity.dxftype() in _ANNOTATIONS:
            skipped[entity.dxftype()] += 1
        elif (corners := _corners(entity)) is not None:
            yield from ((layer, start, end) for start, end in pairwise(corners))
        else:
            cause = Message(
                'layer "{layer}" has a {kind} that is not made of straight lines; replace it by '
                "lines, or name the layers of the members with --layer",
                layer=layer,
                kind=entity.dxftype(),
            )
            faults.found.append(InputError(cause))
    faults.raise_any()
    if skipped:
        kinds = tuple(f"{count} {kind}" for kind, count in skipped.items())
        notes.append(Message("These annotations were left out: {kinds}.", kinds=kinds))


def _layer_of(entity: DXFEntity) -> str:
    if isinstance(entity, DXFTagStorage):  # ezdxf does not know this kind of entity.
        return str(entity.graphic_properties().get("layer", "0"))
    return str(entity.dxf.layer)


def _corners(entity: object) -> list[Vector] | None:
    """Return the points of a line or a polyline in order, or None if it is anything else."""
    if isinstance(entity, Line):
        return [entity.dxf.start.xyz, entity.dxf.end.xyz]
    if isinstance(entity, LWPolyline) and not entity.has_arc:
        points = list(entity.vertices_in_wcs())
    elif isinstance(entity, Polyline) and not (entity.has_arc or entity.dxf.flags & ~0b10001001):
        points = list(entity.points_in_wcs())  # The other flags mark curves and meshes.
    else:
        return None
    return [point.xyz for point in points + points[:1] * entity.is_closed]


def _in_metres(points: Floats, unit: str | None, notes: list[Message]) -> Floats:
    if unit is None:
        raise InputError(Message("the drawing does not state its unit; give it with --unit"))
    if unit.lower() not in _UNITS:
        raise unknown(Message("unknown unit"), unit, _UNITS, "unit")
    if not (np.abs(points) < 1e12).all():
        raise InputError(Message("is damaged, or is no DXF; save it again as DXF"))
    points = points * _UNITS[unit.lower()]
    sizes = tuple(np.ptp(points, axis=0).tolist())
    if not _SMALLEST <= max(sizes) <= _LARGEST:
        cause = Message(
            "in {unit}, the frame would be {size} m across; give the true unit with --unit",
            unit=unit,
            size=max(sizes),
        )
        raise InputError(cause)
    x, y, z = sizes
    notes.append(
        Message("Read in {unit}, the drawing spans {x} × {y} × {z} m.", unit=unit, x=x, y=y, z=z)
    )
    return points


def _upright(points: Floats, tolerance: float, model: ForeignModel) -> Floats:
    """Return the points with z up. A flat drawing is an elevation, and makes a plane frame."""
    _, depth, height = np.ptp(points, axis=0)
    if height <= tolerance:
        model.notes.append(Message("The drawing is flat, and was taken as an elevation with y up."))
        points = points[:, [0, 2, 1]]
    model.plane = bool(min(depth, height) <= tolerance)
    return np.asarray(points * [1, not model.plane, 1])


def _add_bars(model: ForeignModel, layers: Sequence[str], points: Floats, tolerance: float) -> None:
    """Add a bar for each line. Near ends become the one of them that most lines share."""
    places, which, counts = np.unique(
        points.round(9), axis=0, return_inverse=True, return_counts=True
    )
    tree, leaders = KDTree(places), np.full(len(places), -1)
    for k in np.argsort(-counts, kind="stable"):
        if leaders[k] < 0:
            near = np.array(tree.query_ball_point(places[k], tolerance))
            leaders[near[leaders[near] < 0]] = k
    moves = np.linalg.norm(places - places[leaders], axis=1)
    note = Message(
        "Ends within {tolerance} mm were joined. Points moved: {count}, by {most} mm at most.",
        tolerance=tolerance * 1e3,
        count=int(np.count_nonzero(moves)),
        most=float(moves.max()) * 1e3,
    )
    model.notes.append(note)
    lines: dict[tuple[int, ...], str] = {}
    for layer, ends in zip(
        layers, np.sort(leaders[which.ravel()].reshape(-1, 2)).tolist(), strict=True
    ):
        if ends[0] != ends[1] and lines.setdefault(tuple(ends), layer) != layer:
            cause = Message(
                'one line is drawn on both "{first}" and "{second}"; delete one of them',
                first=lines[tuple(ends)],
                second=layer,
            )
            raise InputError(cause)
    if not lines:
        raise InputError(Message("the model has no members"))
    if dropped := len(layers) - len(lines):
        model.notes.append(Message("Lines left out as repeated or too short: {n}.", n=dropped))
    names = {k: f"N{n}" for n, k in enumerate(sorted({k for ends in lines for k in ends}), 1)}
    model.nodes = {name: vector(places[k]) for k, name in names.items()}
    for n, (pair, layer) in enumerate(sorted(lines.items()), 1):
        section, nodes = materials.unknown_section(layer), tuple(names[k] for k in pair)
        model.bars[f"B{n}"] = Bar(nodes, section, materials.unknown_steel(), group=layer)


def _join_along(model: ForeignModel, tolerance: float) -> None:
    """Join each bar to the ends that touch it. It is divided at them if they would bend it."""
    for name, inner in list(nodes_along(model, model.bars, tolerance)):
        bar = model.bars[name]
        path = (bar.nodes[0], *inner, bar.nodes[-1])
        if max(inner.values()) < ROUNDING * model.length(bar) / 4:
            model.bars[name] = replace(bar, nodes=path)
            continue
        del model.bars[name]
        for n, pair in enumerate(pairwise(path), 1):
            model.bars[f"{name}-{n}"] = replace(bar, nodes=pair)
    if crossed := [name for name, _ in crossings(model, model.bars, tolerance)]:
        note = Message(
            "These members cross others with no end there, and were not joined: {members}.",
            members=abridged(crossed),
        )
        model.notes.append(note)


def _add_stand_ins(model: ForeignModel, tolerance: float) -> None:
    lowest = min(z for *_, z in model.nodes.values())
    for name, (*_, z) in model.nodes.items():
        if math.isclose(z, lowest, abs_tol=tolerance):
            model.supports[name] = dict.fromkeys(
                ("ux", "uz") if model.plane else ("ux", "uy", "uz"), True
            )
    model.cases["G"] = ForeignCase(self_weight=1.0, action="steel_weight")
    supports = Message("Where are the supports? Pins at the lowest nodes stand in.")
    hinges = Message("Which members are truss bars, ties or hinged? Rigid joints stand in.")
    loads = Message("What are the loads? The drawing has none, so there is only the self-weight.")
    model.questions += map(
        Question, ("supports", "defaults.type", "cases.G.loads"), (supports, hinges, loads)
    )
