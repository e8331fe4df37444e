"""One combination's forces, deformed shape and buckling mode are written here for a drawing."""

import math
from collections.abc import Callable

import numpy as np

from calculista.analysis.frame.forces import FrameForces
from calculista.analysis.frame.procedure import Analysis
from calculista.language import InputError, Language, Message, significant
from calculista.report.figures.ordinates import envelope
from calculista.report.figures.views import whole
from calculista.report.records.values import Record
from calculista.report.text.units import KILO
from calculista.solvers import Diagram

_STATIONS = np.linspace(0, 1, 13)


def force_record(analysis: Analysis, combination: str, force: str) -> Record:
    """Return a force along every member, with the side on which a positive value is drawn.

    In a plane frame, "V" and "M" are those in its plane. In space, they are Vy and Mx.
    """
    (forces, k), view = _solved(analysis, combination), whole(analysis)
    force = force if view.flat else {"V": "Vy", "M": "Mx"}.get(force, force)
    members = {}
    for m, member in enumerate(analysis.project.frame_members):
        found = envelope(forces, m, view, force, k)
        if found.greatest.any():
            members[member.name] = {
                "shares": (found.x / member.length).round(5).tolist(),
                "values": (found.greatest / KILO).round(4).tolist(),
                "way": found.way.tolist(),
            }
    return {"forces": members, "caption": f"{force} ({'kN·m' if force[0] in 'MT' else 'kN'})"}


def deformed_record(analysis: Analysis, combination: str, language: Language) -> Record:
    """Return the displacements along every member."""
    forces, k = _solved(analysis, combination)
    record, largest = _shape(analysis, lambda m: forces.diagrams[m].rows([k]))
    caption = Message("Largest displacement: {size} mm", size=largest * 1e3)
    return record | {"caption": caption.text(language)}


def buckled_record(analysis: Analysis, combination: str, language: Language) -> Record:
    """Return the first buckling mode of an ultimate combination."""
    if not 0 < (factor := analysis.critical_factors.get(combination, math.nan)) < math.inf:
        raise InputError(Message("Only an ultimate combination with compression has such a mode."))
    mode = analysis.buckling.mode(list(analysis.critical_factors).index(combination))
    caption = Message("Critical load factor: {factor}", factor=significant(factor, language, 3))
    return _shape(analysis, mode.diagram)[0] | {"caption": caption.text(language)}


def _shape(analysis: Analysis, diagram_of: Callable[[int], Diagram]) -> tuple[Record, float]:
    """Return the members' displacements as shares of the largest, and that largest."""
    members = analysis.project.frame_members
    moves = np.array(
        [diagram_of(m).displacements(_STATIONS * each.length)[0] for m, each in enumerate(members)]
    )
    largest = float(np.linalg.norm(moves, axis=2).max())
    shares = (moves / (largest or 1)).round(4).tolist()
    return {"moves": dict(zip((each.name for each in members), shares, strict=True))}, largest


def _solved(analysis: Analysis, combination: str) -> tuple[FrameForces, int]:
    for forces in analysis.solved:
        if combination in (names := list(forces.names)):
            return forces, names.index(combination)
    raise InputError(Message("Combination {name} has no result.", name=combination))
