"""The catalogues: published figures laid over the geometry, read on first use."""

import csv
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import cache
from importlib.resources import files
from itertools import takewhile
from math import isclose
from typing import Any

from calculista.language import Message, unknown
from calculista.sections.channels import channel
from calculista.sections.equal_angles import Angle, angle
from calculista.sections.i_shapes import rolled_i, welded_i
from calculista.sections.section import Section
from calculista.sections.single_angles import alone
from calculista.sections.tubes import rectangular_tube, round_tube

Row = Mapping[str, str]

_SLOPE = 1 / 6  # of the inner faces of the flanges of American-standard shapes

_EXPONENTS = {"mm": -3, "cm": -2, "cm2": -4, "cm3": -6, "cm4": -8, "cm6": -12}
_PLATES = {"d": "d_mm", "bf": "bf_mm", "tw": "tw_mm", "tf": "tf_mm"}
_COLUMNS = {
    "Ag": "A_cm2",
    "Ix": "Ix_cm4",
    "Iy": "Iy_cm4",
    "Wx": "Wx_cm3",
    "Wy": "Wy_cm3",
    "Zx": "Zx_cm3",
    "Zy": "Zy_cm3",
    "J": "J_cm4",
    "Cw": "Cw_cm6",
}
_I_COLUMNS = _PLATES | _COLUMNS
_LEGS = {"b": "b_mm", "t": "t_mm"}
_ANGLE_COLUMNS = _LEGS | {"Ag": "A_cm2", "Ix": "Ix_cm4", "ec": "x_cm", "r_min": "rz_cm"}


def catalogue(*families: str) -> Sequence[Section]:
    """The sections of those families, or of all. Only the tables that hold them are read."""
    for family in families:
        if family not in FAMILIES:
            raise unknown(Message("unknown family"), family, FAMILIES)
    return tuple(section for family in families or FAMILIES for section in _family(family))


def family_of(section: Section) -> str:
    """The letters that open the section's name."""
    return "".join(takewhile(str.isalpha, section.name))


@cache
def angles() -> Sequence[Angle]:
    """Every equal-leg angle, the inch series and then the metric."""
    return tuple(map(_angle, _rows("angles")))


@cache
def inch_names() -> Mapping[str, str]:
    """The imperial designation of each W, HP and inch angle, by its catalogue name."""
    rows = (*_rows("w_hp"), *_rows("angles"))
    return {row["name"]: row["name_inch"] for row in rows if row["name_inch"]}


def usual_slope(shape: str, sizes: Mapping[str, float]) -> float:
    """The slope of the flanges: the catalogue's, if the sizes are those of its U or I, else 0."""
    table = {"channel": "channels", "rolled_i": "i_beams"}.get(shape)
    for row in _rows(table) if table else ():
        listed = _figures(row, _PLATES)
        if all(isclose(sizes[key], size, rel_tol=0.05) for key, size in listed.items()):
            return _SLOPE
    return 0.0


@cache
def _family(family: str) -> Sequence[Section]:
    table, build = _TABLES[family]
    return tuple(build(row) for row in _rows(table) if re.match(rf"{family}\d", row["name"]))


def _rolled(row: Row) -> Section:
    geometric = rolled_i(**_figures(row, _PLATES | {"r": "r_mm"}))
    return _listed(row, geometric, _figures(row, _I_COLUMNS | {"h": "d_flat_mm", "fillet": "r_mm"}))


def _welded(row: Row) -> Section:
    geometric = welded_i(**_figures(row, _PLATES))
    figures = _figures(row, _I_COLUMNS | {"h": "h_mm"})
    if row["tf_mm"] == "6.3":  # tabulated as if the flanges were 6.5 mm thick
        figures = _without_excess(figures, geometric.properties, "Ix", "Wx")
    return _listed(row, geometric, figures)


def _channel(row: Row) -> Section:
    geometric = channel(**_figures(row, _PLATES), slope=_SLOPE)
    figures = _figures(row, _I_COLUMNS | {"xg": "x_cm"})
    if row["d_mm"] == "305":  # Cw is that of an AISC shape with wider flanges
        figures = _without_excess(figures, geometric.properties, "Cw")
    return _listed(row, geometric, figures)


def _american_i(row: Row) -> Section:
    geometric = rolled_i(**_figures(row, _PLATES), slope=_SLOPE)
    figures = _figures(row, _I_COLUMNS)
    if row["name"] == "I76x9.7":  # 2 % more than its thicker web adds to the I76x8.5
        figures = _without_excess(figures, geometric.properties, "Ix", "Wx")
    return _listed(row, geometric, figures)


def _round_tube(row: Row) -> Section:
    sizes = _figures(row, {"D": "D_mm", "t": "t_mm"})
    figures = _figures(row, _COLUMNS)
    about_y = {f"{key}y": figures[f"{key}x"] for key in "IWZ"}
    return _listed(row, round_tube(**sizes), sizes | figures | about_y)


def _rectangular_tube(row: Row) -> Section:
    """The printed area and mass are those of the round tube from which this one is formed."""
    sizes = _figures(row, {"d": "H_mm", "bf": "B_mm", "t": "t_mm"})
    geometric = rectangular_tube(**sizes)
    figures = sizes | _figures(row, _COLUMNS) | dict.fromkeys(("tf", "tw"), sizes["t"])
    del figures["Ag"]
    listed = _listed(row, geometric, figures)
    return replace(listed, mass=max(listed.mass, geometric.mass))


def _listed(row: Row, geometric: Section, figures: Mapping[str, float]) -> Section:
    properties = {**geometric.properties, **figures}
    mass = float(row["mass_kg_m"])
    return Section(row["name"], geometric.shape, properties, frozenset(figures), mass)


def _angle(row: Row) -> Angle:
    geometric = angle(**_figures(row, _LEGS))
    figures: Mapping[str, Any] = _figures(row, _ANGLE_COLUMNS)
    if float(row["b_mm"]) <= 31.75:  # up to 1 1/4", Ix is coarsely rounded
        figures = _without_excess(figures, vars(geometric), "Ix")
    if row["name"] == "L203.2x15.88":  # 62.9 cm², where the row's own mass and rx give 62.0
        figures = _without_excess(figures, vars(geometric), "Ag")
    mass = float(row["mass_kg_m"])
    return replace(geometric, name=row["name"], mass=mass, published=frozenset(figures), **figures)


def _without_excess(
    figures: Mapping[str, float], geometric: Mapping[str, float], *suspects: str
) -> dict[str, float]:
    """The figures, less those of the suspects that the geometry does not reach."""
    return {
        key: value
        for key, value in figures.items()
        if key not in suspects or value <= geometric[key]
    }


def _figures(row: Row, columns: Mapping[str, str]) -> dict[str, float]:
    """The filled cells in SI. Shifting the exponent, unlike multiplying, adds no round-off."""
    return {
        key: float(f"{row[column]}e{_EXPONENTS[column.rpartition('_')[2]]}")
        for key, column in columns.items()
        if row.get(column)
    }


@cache
def _rows(table: str) -> Sequence[Row]:
    text = files(__package__).joinpath("data", f"{table}.csv").read_text(encoding="utf-8")
    return list(csv.DictReader(text.splitlines()))


_TABLES: Mapping[str, tuple[str, Callable[[Row], Section]]] = {
    **dict.fromkeys(("W", "HP"), ("w_hp", _rolled)),
    **dict.fromkeys(("VS", "CS", "CVS"), ("welded", _welded)),
    "I": ("i_beams", _american_i),
    "U": ("channels", _channel),
    "L": ("angles", lambda row: alone(_angle(row))),
    "TC": ("round_tubes", _round_tube),
    **dict.fromkeys(("TQ", "TR"), ("rectangular_tubes", _rectangular_tube)),
}
FAMILIES = tuple(_TABLES)
