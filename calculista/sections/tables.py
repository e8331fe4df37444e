"""The catalogues: published figures laid over the geometry, read on first use."""

import csv
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache
from importlib.resources import files
from typing import Any

from calculista.sections.equal_angles import Angle, angle
from calculista.sections.i_shapes import rolled_i, welded_i
from calculista.sections.section import Section

Row = Mapping[str, str]

_EXPONENTS = {"mm": -3, "cm": -2, "cm2": -4, "cm3": -6, "cm4": -8, "cm6": -12}
_PLATES = {"d": "d_mm", "bf": "bf_mm", "tw": "tw_mm", "tf": "tf_mm"}
_I_COLUMNS = _PLATES | {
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
_LEGS = {"b": "b_mm", "t": "t_mm"}
_ANGLE_COLUMNS = _LEGS | {"Ag": "A_cm2", "Ix": "Ix_cm4", "ec": "x_cm", "r_min": "rz_cm"}


@cache
def catalogue() -> Sequence[Section]:
    """Every W, HP, VS, CS and CVS."""
    return (*map(_rolled, _rows("w_hp")), *map(_welded, _rows("welded")))


@cache
def angles() -> Sequence[Angle]:
    """Every equal-leg angle, the inch series and then the metric."""
    return tuple(map(_angle, _rows("angles")))


@cache
def inch_names() -> Mapping[str, str]:
    """The imperial designation of each W, HP and inch angle, by its catalogue name."""
    rows = (*_rows("w_hp"), *_rows("angles"))
    return {row["name"]: row["name_inch"] for row in rows if row["name_inch"]}


def _rolled(row: Row) -> Section:
    geometric = rolled_i(**_figures(row, _PLATES | {"r": "r_mm"}))
    return _listed(row, geometric, _figures(row, _I_COLUMNS | {"h": "d_flat_mm"}))


def _welded(row: Row) -> Section:
    geometric = welded_i(**_figures(row, _PLATES))
    figures = _figures(row, _I_COLUMNS | {"h": "h_mm"})
    if row["tf_mm"] == "6.3":  # tabulated as if the flanges were 6.5 mm thick
        figures = _without_excess(figures, geometric.properties, "Ix", "Wx")
    return _listed(row, geometric, figures)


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
        if row[column]
    }


def _rows(table: str) -> list[Row]:
    text = files(__package__).joinpath("data", f"{table}.csv").read_text(encoding="utf-8")
    return list(csv.DictReader(text.splitlines()))
