"""What bolts, welds and plates hand to the rules."""

import math

from numpy.typing import ArrayLike

from calculista.clauses import connection_rules
from calculista.clauses.nbr8800.connections.fasteners import INCH, METRIC
from calculista.design.joints.model import Setting, stated
from calculista.design.origins import from_section, from_steel
from calculista.design.standards import procedure_of
from calculista.engine import Edition, Evaluation, Origin
from calculista.project.joints.tables import Bolts, Sheet, Weld

__all__ = [
    "Bolts",
    "Sheet",
    "Weld",
    "from_bolts",
    "from_section",
    "from_steel",
    "from_weld",
    "hole_for",
    "hole_of",
    "size_of",
]

_Supply = dict[str, tuple[ArrayLike, Origin]]


def size_of(bolts: Bolts) -> str | None:
    """The designation that has exactly their diameter, since tables go by designation."""
    sizes = (METRIC | INCH).items()
    return next((k for k, size in sizes if math.isclose(size / 1e3, bolts.size)), None)


def from_bolts(bolts: Bolts) -> _Supply:
    tight = bolts.pretensioned or bolts.slip is not None
    return stated(
        bolt=size_of(bolts),
        db=None if size_of(bolts) else bolts.size,
        grade=bolts.grade,
        fub=bolts.fub,
        fyb=bolts.fyb,
        threads=bolts.threads,
        hole_type=bolts.holes,
        hole=bolts.hole,
        hole_making="drilled" if bolts.drilled else None,
        tightening="pretensioned" if tight else None,
        surface=bolts.slip and (bolts.slip.upper() if len(bolts.slip) == 1 else bolts.slip),
        hole_deformation=bolts.hole_deformation,
        exposure="weathering" if bolts.weathering else None,
    )


def hole_of(setting: Setting, bolts: Bolts) -> float:
    return setting.value("hole", from_bolts(bolts))


def hole_for(steel: Edition, bolts: Bolts) -> float:
    """The same, for the member that the holes weaken."""
    rules = connection_rules(procedure_of(steel))
    assert rules
    return float(Evaluation(rules, {k: v for k, (v, _) in from_bolts(bolts).items()})["hole"])


def from_weld(weld: Weld) -> _Supply:
    return stated(dw=weld.size, electrode=weld.electrode)
