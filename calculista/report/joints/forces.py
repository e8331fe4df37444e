"""The forces that a joint was checked under."""

from collections.abc import Sequence

import numpy as np

from calculista.checks.joints.results import JointCheck, JointResult
from calculista.language import Language, Message, fixed
from calculista.project.joints.model import Place
from calculista.report.text.tables import NOTHING, Cell, Column, Table, noise_floor
from calculista.report.text.units import Units
from calculista.solvers import FORCES


def where(place: Place, language: Language) -> Message:
    """Return a place in words: a support, or a position on a member."""
    if place.support is not None:
        return Message("at support {name}", name=place.support)
    return Message(
        "on member {name}, at {at} m", name=place.member, at=fixed(place.at, 2, language)
    )


def forces_table(
    result: JointResult, checks: Sequence[JointCheck], language: Language, units: Units
) -> Table:
    """Return a table of the joint's forces. Of a frame's, only rows that govern a check appear."""
    if not result.context:
        return Table([], [])
    loadings = result.context.loadings
    placed = any(row.place for row in loadings.rows)
    worst = {(check.combination, check.place) for check in checks if check.place}
    shown = [
        n for n, r in enumerate(loadings.rows) if not placed or (r.combination, r.place) in worst
    ]
    values = loadings.forces[shown]
    values = np.where(np.abs(values) < noise_floor(values), 0.0, values)
    acting = {
        name: "kN·m" if name[0] in "MT" else "kN"
        for name, column in zip(FORCES, values.T, strict=True)
        if column.any() or name == "N"
    }
    rows: list[list[Cell]] = [
        [
            row.combination or NOTHING,
            *([where(row.place, language)] if row.place else []),
            *(units.figure(forces[FORCES.index(k)], unit, language) for k, unit in acting.items()),
        ]
        for row, forces in zip((loadings.rows[n] for n in shown), values, strict=True)
    ]
    columns = [Column(Message("Comb.")), *[Column(Message("Place"))] * placed]
    columns += (Column(f"{k[0]}_{k[1:]}".rstrip("_"), units.shown(v)) for k, v in acting.items())
    return Table(columns, rows)
