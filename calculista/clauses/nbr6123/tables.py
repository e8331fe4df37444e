"""Helpers that turn the standard's tables of coefficients into rules."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import pairwise

from sympy import sympify

from calculista.engine.branches import Case
from calculista.engine.notation import *

Cell = float | None  # An empty cell is None.
# Like every other symbol's, a coefficient's subscript is short for the Portuguese word.
_SUBSCRIPTS = {"wall": "par", "gable": "oit", "corner": "can", "eaves": "bei", "ridge": "cum"}
_SUBSCRIPTS |= {"edges": "bor", "vault": "ab", "canopy": "iso", "fascia": "tes"}


def degrees(angle: float) -> Expr:
    """Return a constant angle, rounded as a user's is, so that 60° equals a table's row for 60°."""
    constant = quantity(angle, "°")
    constant.value = float(f"{constant.value:.15g}")
    return constant


def tangent(angle: Expr) -> Expr:
    """Return the tangent of an angle that has units."""
    return tan(pi * angle / degrees(180))


def line(x: Expr, start: tuple[Expr | float, Expr | float], end: tuple[object, object]) -> Expr:
    """Return the value at `x` of the straight line through two points."""
    x0, y0, x1, y1 = (sympify(value, strict=True) for value in (*start, *end))
    return y0 if y0 == y1 else y0 + (y1 - y0) * (x - x0) / (x1 - x0)


def by_slope(theta: Expr, rows: Sequence[tuple[float, Cell]], outside: Formula) -> Formula:
    """Interpolate between rows of rising slope. Beside an empty cell, the filled one holds."""
    low = [when(theta < degrees(rows[0][0]), outside)] if rows[0][0] else []
    return cases(*low, *_intervals(theta, rows), otherwise(outside))


def _intervals(theta: Expr, rows: Sequence[tuple[float, Cell]]) -> Iterator[Case]:
    """Yield a case for each interval of slope between two rows."""
    # A row between two that are like it says nothing.
    kept = [
        row
        for n, row in enumerate(rows)
        if n in (0, len(rows) - 1) or not rows[n - 1][1] == row[1] == rows[n + 1][1]
    ]
    if kept[0][1] is None and kept[1][1] is not None:
        yield when(theta <= degrees(kept[0][0]), 0, "the table gives no local value")
    for (x0, y0), (x1, y1) in pairwise(kept):
        if y0 is None:
            label = "" if y1 else "the table gives no local value"
            yield when(theta <= degrees(x1), y1 or 0, label)
        elif y1 is None:
            yield when(theta < degrees(x1), y0)
        else:
            yield when(theta <= degrees(x1), line(theta, (degrees(x0), y0), (degrees(x1), y1)))


def column(
    topic: Topic,
    name: str,
    title: str,
    items: Mapping[int, str],
    formula: Callable[..., Formula],
    evidence: Evidence = CORROBORATED,
) -> None:
    """Declare one column of a table. Its name gives its symbol: Ce_A1 is written C_e,A1."""
    formula.__name__, formula.__doc__ = name, title
    symbol = f"{name[0]}_" + ",".join(_SUBSCRIPTS.get(part, part) for part in name[1:].split("_"))
    topic.rule(symbol, items=items, evidence=evidence, sign=Sign.ANY)(formula)
