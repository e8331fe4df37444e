"""These tables describe a slab, and how a beam acts with it."""

from typing import Annotated

from pydantic import Field, PlainValidator, ValidationInfo

from calculista.clauses.nbr8800.composite.slab import AGGREGATES
from calculista.engine import Origin, Sign
from calculista.language import InputError, Message, unknown
from calculista.project.schema.fields import (
    Factor,
    Length,
    Name,
    Size,
    Stress,
    Table,
    notation_of,
    one_of,
    quantity,
    validated,
)
from calculista.project.schema.loads import Share
from calculista.project.schema.panels import Pressure

_MOST_CONNECTORS = 10_000


def _count(value: object) -> int:
    if type(value) is not int or not 1 <= value <= _MOST_CONNECTORS:
        raise InputError(Message("must be a whole number from 1 to {most}", most=_MOST_CONNECTORS))
    return value


Count = Annotated[int, PlainValidator(_count)]
LineLoad = Annotated[float, quantity("kN/m", Sign.NOT_NEGATIVE)]


class Deck(Table):
    """The ribs of a steel deck. `rib_width` is their mean width."""

    height: Size
    pitch: Size
    rib_width: Size


# These are Metform's figures.
DECKS = {
    "MF-50": Deck.model_construct(height=0.050, pitch=0.305, rib_width=0.1525),
    "MF-75": Deck.model_construct(height=0.075, pitch=0.274, rib_width=0.137),
}


def _deck(value: object, info: ValidationInfo) -> Deck:
    if isinstance(value, dict):
        return validated(Deck, value, notation_of(info))
    for name, deck in DECKS.items():
        if str(value).upper().replace(" ", "").replace("-", "") == name.replace("-", ""):
            return deck
    raise unknown(Message("unknown deck"), str(value), DECKS)


class Slab(Table):
    """One table under [slabs]. With no `deck`, the slab is solid."""

    deck: Annotated[Deck | str | None, PlainValidator(_deck)] = None
    deck_weight: Pressure = 100.0  # It suits a sheet of 0.80 mm.
    depth: Size
    fck: Stress
    aggregate: Annotated[str, one_of(*AGGREGATES)] | None = None
    reinforcement: Annotated[float, quantity("cm²/m", Sign.POSITIVE)] | None = None
    fys: Stress | None = None
    shrinkage: Factor | None = None
    inertia: Annotated[float, quantity("cm⁴/m", Sign.POSITIVE)] | None = None
    construction_load: Annotated[float, quantity("kN/m²", Sign.POSITIVE)] | None = None
    before_setting: list[Name] | None = Field(default=None, min_length=1)

    @property
    def ribs_origin(self) -> Origin:
        """Where the sizes of the deck's ribs come from."""
        return Origin.CATALOGUE if self.deck in DECKS.values() else Origin.FILE

    @property
    def ribs(self) -> Deck | None:
        """The ribs of its deck, or None if it is solid."""
        return self.deck if isinstance(self.deck, Deck) else None


class Studs(Table):
    """Headed studs: `per_rib` in `every` so many ribs that cross the beam, or else a `count`."""

    diameter: Size
    height: Size | None = None
    fu: Stress | None = None
    per_rib: Count = 1
    every: Count = 1
    emh: Size | None = None
    count: Count | None = None
    per_row: Count = 1


class Channels(Table):
    """Rolled channels, evenly spaced. `count` is their number along the whole span."""

    height: Size
    tf: Size
    tw: Size
    length: Size
    count: Count


class StagedLoads(Table):
    """The uniform characteristic loads on a composite beam that is outside the frame."""

    steel: LineLoad
    concrete: Annotated[float, quantity("kN/m", Sign.POSITIVE)]
    permanent: LineLoad
    variable: LineLoad
    psi: Share | None = None
    psi_2: Share | None = None


class CompositeEntry(Table):
    """A member's `composite` table: its slab, its place in the floor and its connectors."""

    slab: Name
    spacing: Length
    other_spacing: Length | None = None
    edge: Length | None = None
    ribs: Annotated[str, one_of("across", "along")] = "across"
    shored: bool = False
    studs: Studs | None = None
    channels: Channels | None = None
    loads: StagedLoads | None = None
