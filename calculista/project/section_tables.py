"""A section written as a table: a shape and its sizes."""

from collections.abc import Callable, Mapping
from typing import Annotated

from pydantic import PlainValidator, ValidationInfo

from calculista.language import InputError, Message
from calculista.project.fields import Clearance, Number, Size, Table, notation_of, option, validated
from calculista.project.quantities import Notation
from calculista.sections import (
    Angle,
    Section,
    angle,
    box,
    channel,
    double_angle,
    find_angle,
    flat_bar,
    rectangular_tube,
    rolled_i,
    rolled_mono_i,
    rolled_tee,
    round_bar,
    round_tube,
    single_angle,
    welded_i,
    welded_mono_i,
    welded_tee,
)


class _Plates(Table):
    d: Size
    bf: Size
    tw: Size
    tf: Size


class _FilletedPlates(_Plates):
    r: Clearance = 0.0


class _SlopingPlates(_FilletedPlates):
    slope: Number = 0.0


class _UnequalPlates(Table):
    d: Size
    tw: Size
    bf_top: Size
    tf_top: Size
    bf_bottom: Size
    tf_bottom: Size


class _FilletedUnequalPlates(_UnequalPlates):
    r: Clearance = 0.0


class _Leg(Table):
    b: Size
    t: Size


class _Legs(_Leg):
    b_short: Size | None = None


def _angle(value: object, info: ValidationInfo) -> Angle:
    if isinstance(value, str):
        return find_angle(value)
    return angle(**validated(_Leg, value, notation_of(info)).stated())


class _Pair(Table):
    angle: Annotated[Angle, PlainValidator(_angle)]
    gap: Clearance


def _pair(angle: Angle, gap: float) -> Section:
    if gap > angle.b:
        raise InputError(Message("the gap cannot be wider than the leg"), "gap")
    return double_angle(angle, gap)


class _Disc(Table):
    D: Size


class _Ring(_Disc):
    t: Size


class _Rectangle(Table):
    d: Size
    t: Size


class _Walls(_Rectangle):
    bf: Size
    r: Clearance | None = None


_SHAPES: Mapping[str, tuple[type[Table], Callable[..., Section]]] = {
    "rolled_i": (_SlopingPlates, rolled_i),
    "welded_i": (_Plates, welded_i),
    "rolled_mono_i": (_FilletedUnequalPlates, rolled_mono_i),
    "welded_mono_i": (_UnequalPlates, welded_mono_i),
    "channel": (_SlopingPlates, channel),
    "rolled_tee": (_FilletedPlates, rolled_tee),
    "welded_tee": (_Plates, welded_tee),
    "angle": (_Legs, single_angle),
    "double_angle": (_Pair, _pair),
    "round_tube": (_Ring, round_tube),
    "rectangular_tube": (_Walls, rectangular_tube),
    "box": (_Plates, box),
    "round_bar": (_Disc, round_bar),
    "flat_bar": (_Rectangle, flat_bar),
}
_UNEQUAL_FLANGES = {"rolled_i": "rolled_mono_i", "welded_i": "welded_mono_i"}


def section_of(given: Mapping[str, object], notation: Notation) -> Section:
    if "shape" not in given:
        raise InputError(Message("is required"), "shape")
    with InputError.at("shape"):
        shape = option(given["shape"], tuple(_SHAPES))
    if given.keys() & {"bf_top", "tf_top", "bf_bottom", "tf_bottom"}:
        shape = _UNEQUAL_FLANGES.get(shape, shape)
    table, build = _SHAPES[shape]
    sizes = {key: value for key, value in given.items() if key != "shape"}
    return build(**validated(table, sizes, notation).stated())
