"""A crane's runway beam is read like a member, from its table, its group and the defaults."""

from calculista.clauses.shapes import I_SHAPES
from calculista.language import InputError, Message
from calculista.project.members import build_member, inherit, read_piece
from calculista.project.model import Member, Project, RunwayBeam
from calculista.project.schema.cranes import Runway
from calculista.project.schema.document import Document
from calculista.project.schema.members import UNBRACED_LENGTH_KEYS, Group

# A simple span under moving wheels settles these keys for itself.
_SETTLED = (
    *(
        "type",
        "hinges",
        "lapped",
        "roll",
        "length",
        "concentrated",
        "laced",
        "flange_braces",
        "Cb",
        "camber",
    ),
    *("composite", "vibration"),
)
# These defaults are meant for the frame's members, and would ease a runway's limits unnoticed.
_NOT_BY_DEFAULT = (*_SETTLED, "role", "deflection_limit", *UNBRACED_LENGTH_KEYS)


def read_runway_beam(crane: str, runway: Runway, document: Document) -> RunwayBeam:
    """Read one crane's runway table, and refuse the keys that such a beam cannot have."""
    name, home = f"runway_{crane}", f"cranes.{crane}.runway"
    if name in document.members:
        raise InputError(Message("has the name of a generated member"), f"members.{name}")
    group = document.groups.get(runway.group or "", Group())
    for source, table in ((home, runway), (f"groups.{runway.group}", group)):
        for key in table.stated():
            if key in _SETTLED:
                raise InputError(Message("does not apply to a runway beam"), f"{source}.{key}")
    entry, inherited = inherit(runway, home, document, _NOT_BY_DEFAULT)
    return RunwayBeam(name, read_piece(entry, home, inherited, document), entry)


def runway_member(crane: str, project: Project, span: float) -> Member:
    """Return a crane's runway beam as a member of that span, which has no stated forces."""
    beam = project.runway_beams[crane]
    return build_member(beam.name, beam.entry, beam.piece, span, {})


def is_covered(beam: Member | None) -> bool:
    """Return whether there is a beam, and it is an I section, as the runway checks require."""
    return beam is not None and beam.section.shape in I_SHAPES
