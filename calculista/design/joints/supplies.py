"""What bolts, welds and plates hand to the rules."""

import math

from numpy.typing import ArrayLike

from calculista.clauses.nbr8800.connections.fasteners import HIGH_STRENGTH, INCH, METRIC
from calculista.design.joints.model import Setting, stated
from calculista.design.origins import from_section, from_steel
from calculista.engine import Origin
from calculista.language import InputError, Message
from calculista.project.joints.tables import Bolts, Weld

__all__ = [
    "Bolts",
    "Weld",
    "from_bolts",
    "from_section",
    "from_steel",
    "from_weld",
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
    if tight and bolts.grade not in HIGH_STRENGTH:
        cause = Message("only high-strength bolts can be pretensioned")
        raise InputError(cause, "bolts.slip" if bolts.slip else "bolts.pretensioned")
    for key in ("fub", "fyb"):
        if (getattr(bolts, key) is None) == (bolts.grade == "rod"):
            raise InputError(Message('goes with grade = "rod", which needs it'), f"bolts.{key}")
    return stated(
        bolt=size_of(bolts),
        db=bolts.size,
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
    if bolts.hole is not None and bolts.hole < bolts.size:
        raise InputError(Message("the hole is smaller than the bolt"), "bolts.hole")
    return setting.value("hole", from_bolts(bolts))


def from_weld(weld: Weld) -> _Supply:
    return stated(dw=weld.size, electrode=weld.electrode)
