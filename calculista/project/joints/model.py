"""A joint, and the places where it stands."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

if TYPE_CHECKING:  # a project without joints never builds their tables
    from calculista.project.joints.tables import Detail


@dataclass(frozen=True)
class Place:
    """A point of a member of the frame, or the support that it stands on."""

    member: str
    at: float
    support: str | None = None


@dataclass(frozen=True)
class Joint:
    name: str
    kind: str
    detail: "Detail"
    members: tuple[str, ...]  # those that it connects, all of one section and steel
    places: tuple[Place, ...]  # none where its forces are stated
