"""The frame and the location plan of its bases are drawn as DXF, in metres."""

import io
import re
from collections.abc import Sequence
from itertools import pairwise
from string import ascii_uppercase

import numpy as np
from ezdxf.document import Drawing
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new

from calculista.checks.foundations import base_kinds
from calculista.language import InputError, Language, Message, fixed
from calculista.project import Member, Project
from calculista.project.model import Vector
from calculista.report.text.tables import section_name
from calculista.sections import SECTION_FAMILIES
from calculista.solvers.frame import section_axes

_METRES = 6  # The code of that unit in a DXF.
_COLOURS = (1, 3, 4, 5, 6, 30, 40, 150, 210, 7)  # From AutoCAD's index.


def model_drawing(project: Project, language: Language) -> bytes:
    """Return a line for each member, on its group's layer. A plane frame is an elevation."""
    drawing = new("R2010", units=_METRES)
    for member in project.frame_members:
        ends = (project.nodes[node] for node in (member.nodes[0], member.nodes[-1]))
        start, end = ((x, z) if project.plane else (x, y, z) for x, y, z in ends)
        layer = _layer(drawing, member.group or section_name(member.section.name, language))
        drawing.modelspace().add_line(start, end, dxfattribs=layer)
    return _saved(drawing)


def base_plan(project: Project, language: Language) -> bytes:
    """Return the supports in plan, with their columns, grid lines, dimensions and coordinates."""
    if not project.supports:
        raise InputError(Message("is required"), "supports", project.file)
    drawing, places = (
        new("R2010", units=_METRES),
        [project.nodes[n] for n in project.supports],
    )
    height = max(float(np.ptp(places, axis=0)[:2].max()), 6.0) / 120  # That of the text.
    sheet, rows = _Plan(drawing, language, height), []
    for number, kind in enumerate(base_kinds(project), 1):
        for name in kind.supports:
            at, meeting = project.nodes[name], (m for m in project.frame_members if name in m.nodes)
            sheet.base(name, number, at, project, max(meeting, key=lambda each: each.section.mass))
            coordinates = [fixed(value, 3, language) for value in at]
            rows.append([name, str(number), *coordinates, section_name(kind.section, language)])
    xs, ys = (sorted({round(at[axis], 3) for at in places}) for axis in (0, 1))
    sheet.grid(xs, ys)
    titles = (Message("Support"), Message("Type"), "x (m)", "y (m)", "z (m)", Message("Section"))
    heading = [each if isinstance(each, str) else each.text(language) for each in titles]
    sheet.table([heading, *rows], xs[-1] + 14 * height, ys[-1] + 6 * height)
    return _saved(drawing)


class _Plan:
    """Draws the parts of a location plan, each on its own layer."""

    def __init__(self, drawing: Drawing, language: Language, height: float) -> None:
        self._space, self._height = drawing.modelspace(), height
        titles = Message("Bases"), Message("Grid lines"), Message("Dimensions"), Message("Labels")
        self._bases, self._grid, self._sizes, self._labels = (
            _layer(drawing, title.text(language)) for title in titles
        )
        self._style = {
            "dimtxt": height,
            "dimtsz": height / 3,
            "dimgap": height / 3,
            "dimexe": height / 2,
            "dimdec": 3,
            "dimlfac": 1,
            "dimzin": 0,
            "dimtad": 1,
            "dimdsep": ord("," if language == "pt" else "."),
        }

    def base(self, name: str, kind: int, at: Vector, project: Project, column: Member) -> None:
        """Mark a support with its name and kind, and with the outline of a column on it."""
        centre, sizes = complex(*at[:2]), column.section.properties
        chord = np.subtract([project.nodes[column.nodes[-1]]], project.nodes[column.nodes[0]])
        x, y, z = section_axes(chord, np.array([column.roll]))[0]
        self._space.add_point(at[:2], dxfattribs=self._bases)
        if abs(z[2]) < 0.9 or column.section.shape not in SECTION_FAMILIES or "D" in sizes:
            self._space.add_circle(at[:2], sizes.get("D", self._height) / 2, dxfattribs=self._bases)
        else:
            solids, holes = SECTION_FAMILIES[column.section.shape].outline(sizes)
            corners = np.concatenate(solids)
            middle = complex(
                *((part.min() + part.max()) / 2 for part in (corners.real, corners.imag))
            )
            for polygon in (*solids, *holes):
                local = np.array(polygon) - middle  # An outline's y points down the page.
                points = centre + local.real * complex(*x[:2]) - local.imag * complex(*y[:2])
                self._space.add_lwpolyline(
                    [(p.real, p.imag) for p in points], close=True, dxfattribs=self._bases
                )
        self._text(f"{name} ({kind})", at[0] + 1.5 * self._height, at[1] + 1.5 * self._height)

    def grid(self, xs: Sequence[float], ys: Sequence[float]) -> None:
        """Draw a named line through each row of bases, and the distances between those lines."""
        step = self._height
        for axis, (own, across) in enumerate(((xs, ys), (ys, xs))):
            way, first, last = 1 - 2 * axis, across[0], across[-1]
            for n, at in enumerate(own):
                start, end = (at, first - 2 * step)[::way], (at, last + 5 * step)[::way]
                self._space.add_line(start, end, dxfattribs=self._grid)
                x, y = (at, last + 6.2 * step)[::way] if axis == 0 else (first - 11 * step, at)
                self._space.add_circle((x, y), 1.2 * step, dxfattribs=self._grid)
                name = str(n + 1) if axis else ascii_uppercase[n % 26] + "'" * (n // 26)
                self._text(name, x, y, TextEntityAlignment.MIDDLE_CENTER)
            spans = [(*pair, 4) for pair in pairwise(own)] + [(own[0], own[-1], 7)] * (len(own) > 2)
            for one, other, steps in spans:
                self._space.add_linear_dim(
                    (one, first - steps * step)[::way],
                    (one, first)[::way],
                    (other, first)[::way],
                    angle=90 * axis,
                    dimstyle="Standard",
                    override=self._style,
                    dxfattribs=self._sizes,
                ).render()

    def table(self, rows: Sequence[Sequence[str]], left: float, top: float) -> None:
        """Write rows of text in columns, from their top left corner."""
        for column in zip(*rows, strict=True):
            for n, cell in enumerate(column):
                self._text(cell, left, top - 2 * n * self._height)
            left += (max(map(len, column)) + 2) * self._height

    def _text(
        self, text: str, x: float, y: float, align: TextEntityAlignment = TextEntityAlignment.LEFT
    ) -> None:
        plain = re.sub(r"[\x00-\x1f]|%(?=%)|\\", " ", text)  # CAD would read these as codes.
        label = self._space.add_text(plain, height=self._height, dxfattribs=self._labels)
        label.set_placement((x, y), align=align)


def _layer(drawing: Drawing, title: str) -> dict[str, str]:
    """Return the attributes that put an entity on a layer, which is made if it is new."""
    name = re.sub(r'[\x00-\x1f<>/\\":;?*|=`,]', "_", title)[:255]
    if name not in drawing.layers:
        drawing.layers.add(name, color=_COLOURS[len(drawing.layers) % len(_COLOURS)])
    return {"layer": name}


def _saved(drawing: Drawing) -> bytes:
    drawing.write(stream := io.StringIO())
    return stream.getvalue().encode()
