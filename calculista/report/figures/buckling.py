"""Each kind of buckling is sketched here: the shape before it dashed, and the buckled one solid."""

import cmath
import math
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from calculista.engine import Rule
from calculista.language import Message
from calculista.report.figures.canvas import BLUE, FAINT, INK, RED, Canvas, Figure, Pen, Point

_WIDTH, _HEIGHT = 260.0, 170.0
_CENTRE = complex(_WIDTH, _HEIGHT) / 2
_BEFORE, _AFTER, _LOAD = Pen(FAINT, 1.6, "4 3"), Pen(BLUE, 2.6), Pen(RED, 1.5)
_THIN = Pen(BLUE, 0.9)
_SHARES = [n / 24 for n in range(25)]

Lines = Sequence[Sequence[Point]]

# Sections are drawn by their centre lines, about their centroids.
_I: Lines = ((-32 - 50j, 32 - 50j), (-50j, 50j), (-32 + 50j, 32 + 50j))


def _draw(canvas: Canvas, pen: Pen, lines: Iterable[Sequence[Point]]) -> None:
    for line in lines:
        canvas.line(pen, *(_CENTRE + point for point in line))


def _load(canvas: Canvas, tail: Point, tip: Point) -> None:
    canvas.arrow(_LOAD, _CENTRE + tail, _CENTRE + tip, 7)


def _moved(lines: Lines, degrees: float, shift: Point = 0) -> Lines:
    turn = cmath.rect(1, math.radians(degrees))
    return [[shift + point * turn for point in line] for line in lines]


def _bowed(start: Point, end: Point, bow: float, waves: float = 1) -> list[Point]:
    """Return a line that leaves its chord in so many half waves."""
    across = bow * 1j * (start - end) / abs(end - start)
    return [start + (end - start) * s + across * math.sin(waves * math.pi * s) for s in _SHARES]


def _change(canvas: Canvas, before: Lines, after: Lines) -> None:
    _draw(canvas, _BEFORE, before)
    _draw(canvas, _AFTER, after)


def _flexural(canvas: Canvas) -> None:
    _change(canvas, [(-55j, 55j)], [_bowed(-55j, 55j, 24)])
    for end in (-55j, 55j):
        canvas.circle(Pen(INK, fill="#fff"), _CENTRE + end, 3)
        _load(canvas, 1.5 * end, 1.07 * end)


def _torsional(canvas: Canvas) -> None:
    cross = ((-55, 55), (-55j, 55j))
    _change(canvas, cross, _moved(cross, 20))


def _flexural_torsional(canvas: Canvas) -> None:
    tee = _moved(((-45 - 35j, 45 - 35j), (-35j, 50j)), 0, -20)
    _change(canvas, tee, _moved(tee, -18, 45))


def _lateral_torsional(canvas: Canvas) -> None:
    _change(canvas, _moved(_I, 0, -30 + 5j), _moved(_I, 18, 35 + 14j))
    _load(canvas, -30 - 78j, -30 - 48j)


def _flange(canvas: Canvas) -> None:
    wide = ((-55 - 50j, 55 - 50j), (-50j, 50j), (-55 + 50j, 55 + 50j))
    top = [complex(55 * x, -50 + 9 * x * (1 + abs(x))) for x in (2 * s - 1 for s in _SHARES)]
    _change(canvas, wide, [top, _bowed(-50j, 50j, -3), wide[2]])


def _web(canvas: Canvas) -> None:
    _change(canvas, _I, [_I[0], _bowed(-50j, 50j, 17), _I[2]])


def _local(canvas: Canvas) -> None:
    corners = [-45 - 45j, 45 - 45j, 45 + 45j, -45 + 45j, -45 - 45j]
    walls = [_bowed(corners[n], corners[n + 1], 11 * (-1) ** n) for n in range(4)]
    _change(canvas, [corners], walls)


def _tube(canvas: Canvas) -> None:
    walls = [(x - 55j, x + 55j) for x in (-32, 32)]
    rippled = [_bowed(*wall, math.copysign(6, wall[0].real), 5) for wall in walls]
    _change(canvas, walls, [*rippled, (-32 - 55j, 32 - 55j), (-32 + 55j, 32 + 55j)])
    for end in (-55j, 55j):
        _load(canvas, 1.5 * end, 1.05 * end)


def _distortional(canvas: Canvas) -> None:
    top, bottom = -25 - 50j, -25 + 50j
    before = [*_moved([(0, 52, 52 + 18j)], 0, top), *_moved([(0, 52, 52 - 18j)], 0, bottom)]
    after = [*_moved([(0, 52, 52 + 18j)], -25, top), *_moved([(0, 52, 52 - 18j)], 25, bottom)]
    _change(canvas, [(top, bottom), *before], [_bowed(top, bottom, 11), *after])


def _shear(canvas: Canvas) -> None:
    _draw(canvas, Pen(INK, 2), [(-70 - 45j, 70 - 45j, 70 + 45j, -70 + 45j, -70 - 45j)])
    for size in (1.0, 0.66, 0.33):  # These are the contours of the buckle.
        turns = (2 * math.pi * s for s in _SHARES)
        oval = [size * complex(68 * math.cos(t), 17 * math.sin(t)) for t in turns]
        _draw(canvas, _THIN, _moved([oval], 30))
    _load(canvas, -84 + 30j, -84 - 30j)
    _load(canvas, 84 - 30j, 84 + 30j)


def _crushed_web(canvas: Canvas) -> None:
    _web(canvas)
    for end in (-50j, 50j):
        _load(canvas, 1.62 * end, 1.05 * end)


def _sidesway_web(canvas: Canvas) -> None:
    web = [complex(30 * s * s, 100 * s - 50) for s in _SHARES]
    _change(canvas, _I, [_I[0], web, *_moved([(-32, 32)], -25, web[-1])])
    _load(canvas, -81j, -53j)


def _sway(canvas: Canvas) -> None:
    feet = (-70 + 60j, 55 + 60j)
    columns = [[f + 12 * (1 - math.cos(math.pi * s)) - 100j * s for s in _SHARES] for f in feet]
    frame = (feet[0], feet[0] - 100j, feet[1] - 100j, feet[1])
    _change(canvas, [frame], [*columns, (columns[0][-1], columns[1][-1])])
    _draw(canvas, Pen(INK, 2), [(foot - 12, foot + 12) for foot in feet])
    for column in columns:
        _load(canvas, column[-1] - 34j, column[-1] - 3j)


@dataclass(frozen=True)
class BucklingKind:
    """A kind of buckling. `pattern` finds its rules, by their names or their English titles."""

    title: Message
    description: Message
    pattern: str
    draw: Callable[[Canvas], None]

    @property
    def figure(self) -> Figure:
        """Its sketch, with a caption that says what moves."""
        self.draw(canvas := Canvas(_WIDTH))
        caption = Message("{name}: {text}", name=self.title, text=self.description)
        return Figure(canvas.sheet(_HEIGHT, {"class": "buckling", "role": "img"}), caption, _WIDTH)


# A rule is of the first kind that fits it.
BUCKLING_KINDS = (
    BucklingKind(
        Message("Distortional buckling"),
        Message("each flange turns with its lip about the corner of the web."),
        r"distortional",
        _distortional,
    ),
    BucklingKind(
        Message("Sidesway of the web"),
        Message("under a concentrated force, the web bends and the tension flange swings out."),
        r"sidesway",
        _sidesway_web,
    ),
    BucklingKind(
        Message("Buckling of the web under opposed forces"),
        Message("pressed through both flanges, the web bows like a column."),
        r"^(F_Rd_buckling|web_buckling) ",
        _crushed_web,
    ),
    BucklingKind(
        Message("Shear buckling"),
        Message("the web's panel bulges in a wave along its stretched diagonal."),
        r"^(kv|V[xy]_Rd |lambda_[pr]_V)",
        _shear,
    ),
    BucklingKind(
        Message("Local buckling of a round tube"),
        Message("the thin wall ripples along its length."),
        r"^(Q_tube|M_Rd_round_tube) ",
        _tube,
    ),
    BucklingKind(
        Message("Local buckling of the flange (FLM)"),
        Message("the compressed flange waves about its junction with the web."),
        r"^\S*FLM|^(Qs|lambda_f\w*|sigma_el_(f|top|bottom|short)|k_flange|Mx_Rd_legs) ",
        _flange,
    ),
    BucklingKind(
        Message("Local buckling of the web (FLA)"),
        Message("the web bulges between the flanges."),
        r"^\S*FLA|^(Qa|lambda_w\w*|sigma_el_w|sigma_e|kpg|bef|Mx_Rd_stem) ",
        _web,
    ),
    BucklingKind(
        Message("Local buckling"),
        Message("the walls bulge, while the corners stay where they were."),
        r"local.buckling|^(Q|Aef|sigma_e_local) ",
        _local,
    ),
    BucklingKind(
        Message("Lateral-torsional buckling (FLT)"),
        Message("the compressed flange moves sideways, and the section twists."),
        r"^\S*(FLT|_LT)|lateral.torsional|^(Cb|Me_[xy]) ",
        _lateral_torsional,
    ),
    BucklingKind(
        Message("Flexural-torsional buckling"),
        Message("a section that is not doubly symmetric moves and twists at once."),
        r"flexural.torsional|^Ne(xz|yz|xyz) ",
        _flexural_torsional,
    ),
    BucklingKind(
        Message("Torsional buckling"),
        Message("the section twists about its shear centre, and the axis stays straight."),
        r"torsional buckling|^Nez",
        _torsional,
    ),
    BucklingKind(
        Message("Flexural buckling"),
        Message("the compressed member bows between its braces, and does not twist."),
        r"flexural buckling|^(Ne[xy1]?|Ne_\w+|chi|lambda_0|Nc_Rd|B1) ",
        _flexural,
    ),
    BucklingKind(
        Message("Sway buckling"),
        Message("the whole storey leans, and its vertical loads push it further."),
        r"^B2 ",
        _sway,
    ),
)


def buckling_kind(rule: Rule) -> BucklingKind | None:
    """Return the kind of buckling that a rule is about, if it is about one."""
    text = f"{rule.name} {rule.title.lower()}"
    return next((kind for kind in BUCKLING_KINDS if re.search(kind.pattern, text)), None)
