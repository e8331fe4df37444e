"""These tables ask for a floor beam to be checked for vibration."""

from typing import Annotated

from pydantic import PlainValidator, ValidationInfo

from calculista.clauses.nbr8800.vibration import FLOOR_USES
from calculista.engine import Sign
from calculista.project.schema.fields import (
    Clearance,
    Factor,
    Length,
    Name,
    Table,
    notation_of,
    one_of,
    quantity,
    validated,
)
from calculista.project.schema.loads import Share
from calculista.project.schema.slabs import LineLoad


class FloorLoads(Table):
    """The uniform characteristic loads on a floor beam that is outside the frame."""

    permanent: Annotated[float, quantity("kN/m", Sign.POSITIVE)]
    variable: LineLoad


class VibrationEntry(Table):
    """A member's `vibration` table: the floor's use, and what the model does not tell."""

    use: Annotated[str, one_of(*FLOOR_USES)]
    floor_width: Length | None = None
    comfort: Annotated[str, one_of("peak", "response")] | None = None
    ceiling: bool = False
    damping: Factor | None = None
    # A composite beam has these already.
    slab: Name | None = None
    spacing: Length | None = None
    # A frame supplies these.
    loads: FloorLoads | None = None
    psi_1: Share | None = None
    girder_deflection: Clearance | None = None


def _entry(value: object, info: ValidationInfo) -> VibrationEntry:
    table = {"use": value} if isinstance(value, str) else value
    return validated(VibrationEntry, table, notation_of(info))


VibrationKey = Annotated[VibrationEntry | str, PlainValidator(_entry)]
