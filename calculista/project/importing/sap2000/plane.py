"""A space frame that lies and is loaded in one XZ plane becomes the plane frame that it is."""

import math
from dataclasses import replace

import numpy as np

from calculista.language import InputError, Message
from calculista.project.importing.foreign import (
    HINGE,
    IN_PLANE,
    ForeignLoad,
    ForeignModel,
    Heating,
    LineLoad,
)
from calculista.project.importing.sap2000.tables import SapFile
from calculista.project.schema.supports import DIRECTIONS

_ROUND_OFF = 1e-9
_ACROSS = ("Fy", "Mx", "Mz", "uy", "rx", "rz")


def flatten(model: ForeignModel, stated: bool) -> None:
    """Make the model a plane frame if it is one. If it is `stated` to be and is not, refuse it.

    SAP2000 starts with all six freedoms active, and many plane frames are left so. In space they
    would buckle sideways, since what braces them is not drawn.
    """
    flat = np.ptp([y for _, y, _ in model.nodes.values()]) <= 1e-6 and not model.diaphragms
    square = all(abs(math.sin(math.radians(2 * bar.roll))) < 1e-6 for bar in model.bars.values())
    loads = (load for case in model.cases.values() for load in case.loads)
    if not (flat and square) or any(map(_is_across, loads)):
        if stated:
            cause = Message(
                "the plane frame has members, turned sections, diaphragms or loads out of one XZ "
                "plane; make it a space frame"
            )
            raise InputError(cause, "ACTIVE DEGREES OF FREEDOM")
        return
    model.plane = True
    supports = ((k, {w: own[w] for w in IN_PLANE if w in own}) for k, own in model.supports.items())
    model.supports = {name: own for name, own in supports if own}
    for name, bar in model.bars.items():
        in_plane = "My" if round(bar.roll / 90) % 2 else "Mx"
        start, end = (HINGE if in_plane in each else frozenset[str]() for each in bar.releases)
        model.bars[name] = replace(bar, releases=(start, end))
    if not stated:
        note = Message(
            "The frame and its loads lie in one XZ plane, so it is a plane frame here. Something "
            "outside the model must hold it across that plane."
        )
        model.notes.append(note)


def _is_across(load: ForeignLoad) -> bool:
    if isinstance(load, Heating):
        return False
    if isinstance(load, LineLoad):
        return any(abs(q[1]) > _ROUND_OFF * math.hypot(*q) for q in load.ends)
    largest = max(map(abs, load.values.values()))
    return any(abs(load.values.get(key, 0)) > _ROUND_OFF * largest for key in _ACROSS)


def is_stated_plane(file: SapFile) -> bool:
    """Return whether the active freedoms are a plane frame's. Refuse any but those or all six."""
    for row in file.rows("ACTIVE DEGREES OF FREEDOM"):
        active = tuple(way for way in DIRECTIONS if row.is_on(way))
        if active not in (IN_PLANE, DIRECTIONS):
            cause = Message(
                "only a space frame or an XZ plane frame can be imported; choose one in the "
                "analysis options"
            )
            raise row.fault(cause)
        return active == IN_PLANE
    return False
