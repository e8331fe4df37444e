"""A table of text is the form that results take before a terminal or a page draws them."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from calculista.engine.status import DECIMALS, Status
from calculista.language import Language, Message, ratio
from calculista.language.numbers import NOTHING as NOTHING
from calculista.language.numbers import figure as figure

Cell = Message | str


@dataclass(frozen=True)
class Column:
    """A table's column. One that has a unit, even an empty one, holds numbers."""

    title: Cell
    unit: str | None = None  # only a column of numbers has one, which may be empty


@dataclass(frozen=True)
class Table:
    """Rows of cells that are already written out, with a status for each row if rows have one."""

    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]
    statuses: Sequence[Status] = ()  # of each row, where rows have one
    total: Sequence[Cell] = ()  # a last row, which sorting leaves in place


def merge_rows(table: Table) -> Table:
    """Return a table in which rows that differ only by their first cell are one row."""
    alike: dict[tuple[Cell, ...], list[Cell]] = {}
    for first, *others in table.rows:
        alike.setdefault(tuple(others), []).append(first)
    rows = [(Message("{parts}", parts=tuple(names)), *others) for others, names in alike.items()]
    return Table(table.columns, rows)


def utilization(value: float, language: Language) -> str:
    """Write a ratio rounded as the verdict is, so that no excess is printed beside a pass."""
    if 0 < value < 0.0005:
        return figure(0, language, 3)
    return ratio(round(value, DECIMALS), language) if value >= 0.005 else figure(value, language)


def noise_floor(forces: ArrayLike) -> float:
    """Return the force in N, or moment in N·m, below which a table of these prints zero."""
    return min(5.0, 1e-3 * float(np.nan_to_num(np.abs(forces)).max(initial=0)))


def section_name(name: str, language: Language) -> str:
    """Write a section's name with the language's decimal mark."""
    return name.replace(".", ",") if language == "pt" else name
