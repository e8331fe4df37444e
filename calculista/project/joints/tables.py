"""The fields and the tables from which those of every kind of joint are built."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Annotated, Self

from pydantic import BeforeValidator, Field, PlainValidator, ValidationInfo, model_validator

from calculista.language import InputError, Message
from calculista.project.quantities import Notation
from calculista.project.schema.fields import (
    Distance,
    Name,
    QuantityValidator,
    Table,
    notation_of,
    one_of,
    option,
    validated,
)
from calculista.project.schema.materials import SectionReference, SteelReference
from calculista.project.schema.members import Forces, Holes
from calculista.sections import Section, Steel

MOST_BOLTS = 200
# A size outside these has the wrong unit, as a bare 8 under [units] length = "m" would.
_FINEST, _THICKEST, _WIDEST = 1e-3, 0.3, 10.0
_GRADES = ("a307", "a325", "a490", "4.6", "8.8", "10.9", "rod")
_SLOTS = tuple(f"{size}_slot_{way}" for size in ("short", "long") for way in ("across", "along"))


@dataclass(frozen=True, kw_only=True)
class JointNotation(Notation):
    """A file's notation, which can also look up sections and steels, the project's own too."""

    section: Callable[[Section | str], Section]
    steel: Callable[[Steel | str], Steel]


class _Named(Table):
    section: SectionReference = ""
    steel: SteelReference = ""


def _material(key: str) -> PlainValidator:
    def read(value: object, info: ValidationInfo) -> object:
        notation = notation_of(info)
        try:
            reference = getattr(validated(_Named, {key: value}, notation), key)
        except InputError as error:
            raise InputError(error.cause, error.key.removeprefix(key).lstrip(".")) from None
        return getattr(notation, key)(reference)

    return PlainValidator(read)


def _size(value: object, info: ValidationInfo, least: float, most: float) -> float:
    size = notation_of(info).read(value, "mm")
    if size <= 0 < least:
        raise InputError(Message("must be greater than zero"))
    if not least <= size <= most:
        cause = Message("{size} mm is no size for this: check the unit", size=size * 1e3)
        raise InputError(cause)
    return size


def _between(least: float, most: float) -> PlainValidator:
    return QuantityValidator(lambda value, info: _size(value, info, least, most), unit="mm")


def _diameter(value: object, info: ValidationInfo) -> float:
    metric = re.fullmatch(r" *[Mm] ?([0-9]{1,2}) *", value) if isinstance(value, str) else None
    return _size(f"{metric[1]} mm" if metric else value, info, 4e-3, 0.1)


def _strength(value: object, info: ValidationInfo) -> float:
    strength = notation_of(info).read(value, "MPa")
    if not 100e6 <= strength <= 2000e6:
        cause = Message("{value} MPa is no steel's strength: check the unit", value=strength / 1e6)
        raise InputError(cause)
    return strength


def _grade(value: object) -> str:
    bare = re.sub(r"astm|iso|f3125|[ -]", "", str(value).casefold()).replace(",", ".")
    return option(bare, _GRADES).replace("a", "A")


def _count(value: object) -> int:
    if type(value) is not int or not 1 <= value <= MOST_BOLTS:
        raise InputError(Message("must be a whole number from 1 to {most}", most=MOST_BOLTS))
    return value


def _point(value: object, info: ValidationInfo) -> complex:
    if not isinstance(value, list) or len(value) != 2:
        raise InputError(Message("must be a point, as [x, y]"))
    return complex(*(_size(coordinate, info, -_WIDEST, _WIDEST) for coordinate in value))


def _electrode(value: object) -> str:
    return option(re.sub(r"(?i)^ *e? *([678]0)(xx|\d\d)? *$", r"e\1", str(value)), _CLASSES).upper()


_CLASSES = ("e60", "e70", "e80")
_LISTED = BeforeValidator(lambda value: value if isinstance(value, list) else [value])

OwnSection = Annotated[Section, _material("section")]
OwnSteel = Annotated[Steel, _material("steel")]
Thickness = Annotated[float, _between(_FINEST, _THICKEST)]
Dimension = Annotated[float, _between(_FINEST, _WIDEST)]
Gap = Annotated[float, _between(0, _WIDEST)]
Offset = Annotated[float, _between(-_WIDEST, _WIDEST)]
Count = Annotated[int, PlainValidator(_count)]
Point = Annotated[complex, PlainValidator(_point)]
Names = Annotated[list[Name], _LISTED, Field(min_length=1)]


class Bolts(Table):
    """The bolts of a joint and their holes. Each kind of joint adds where they stand."""

    size: Annotated[float, PlainValidator(_diameter)]
    grade: Annotated[str, PlainValidator(_grade)]
    fub: Annotated[float, PlainValidator(_strength)] | None = None
    fyb: Annotated[float, PlainValidator(_strength)] | None = None
    threads: Annotated[str, one_of("included", "excluded")] | None = None
    holes: Annotated[str, one_of("standard", "oversized", *_SLOTS)] | None = None
    hole: Thickness | None = None
    drilled: bool = False
    pretensioned: bool = False
    slip: Annotated[str, one_of("a", "b", "c", "galvanized")] | None = None
    hole_deformation: Annotated[str, one_of("limited", "free")] | None = None
    weathering: bool = False

    @model_validator(mode="after")
    def _coherent(self) -> Self:
        if (self.pretensioned or self.slip) and self.grade in ("A307", "4.6", "rod"):
            cause = Message("only high-strength bolts can be pretensioned")
            raise InputError(cause, "slip" if self.slip else "pretensioned")
        for key in ("fub", "fyb"):
            if (getattr(self, key) is None) == (self.grade == "rod"):
                raise InputError(Message('goes with grade = "rod", which needs it'), key)
        if self.hole is not None and self.hole < self.size:
            raise InputError(Message("the hole is smaller than the bolt"), "hole")
        if self.hole is not None and "slot" in (self.holes or ""):
            raise InputError(Message("does not go with {key}", key=self.holes), "hole")
        return self


class Weld(Table):
    """A weld. Its size is a fillet's leg, or a groove weld's throat."""

    size: Thickness
    electrode: Annotated[str, PlainValidator(_electrode)] | None = None


class SteelPart(Table):
    """A flat part of which only the thickness and the steel matter, such as a support's web."""

    thickness: Thickness
    steel: OwnSteel


class Plate(SteelPart):
    """A plate of the joint. How its edges were cut sets the least edge distance."""

    edges: Annotated[str, one_of("sheared", "rolled")] = "sheared"


class StatedLoading(Forces):
    """One set of design forces that act together, as the file states it."""

    name: Name | None = None
    combination: Annotated[str, one_of("normal", "special", "construction", "exceptional")] = (
        "normal"
    )


class BoltHoles(Holes):
    """The holes that a joint makes in a member. The standard sizes them from their bolts."""

    bolts: Bolts


@dataclass(frozen=True)
class MemberEnd:
    """What a joint implies for its member: some of the member's keys, and its holes."""

    parameters: Mapping[str, float | str]
    holes: BoltHoles | None


class Detail(Table):
    """The keys of every kind of joint: where its forces come from, and what it connects.

    Each kind's table extends this one with its plates, bolts and welds.
    """

    kind: str
    forces: Annotated[list[StatedLoading], _LISTED, Field(min_length=1)] | None = None
    member: Names | None = None
    end: Annotated[str, one_of("start", "end")] | None = None
    at: Distance | None = None
    support: Names | None = None
    section: OwnSection | None = None
    steel: OwnSteel | None = None
    minimum_force: bool = True

    def member_end(self) -> MemberEnd | None:
        """Return what the joint implies for the member that it connects, or None."""
        return None


class EndWeld(Weld):
    """The welds of an I section to a plate: fillets on both faces of the web and the flanges."""

    flange_size: Thickness | None = None
    complete_flanges: bool = False  # groove welds of complete penetration, in place of fillets

    @property
    def flange_leg(self) -> float:
        """The leg of the flanges' fillets, which is that of the web's unless it is stated."""
        return self.flange_size or self.size
