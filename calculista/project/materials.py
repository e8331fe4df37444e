"""Sections and steels as a project gives them: by name, or by a table of their own."""

from collections.abc import Mapping
from typing import Annotated

from pydantic import PlainValidator, ValidationInfo

from calculista import sections
from calculista.language import InputError, Message
from calculista.project.fields import Clearance, Size, Stress, Table, notation_of, option, validated
from calculista.project.quantities import Notation
from calculista.sections import Angle, Section, Steel

# A strength outside these has the wrong unit, as a bare 345 under kN and m would.
_WEAKEST, _STRONGEST = 100e6, 2000e6


class _Strengths(Table):
    fy: Stress
    fu: Stress


class _Leg(Table):
    b: Size
    t: Size


def _angle(value: object, info: ValidationInfo) -> Angle:
    if isinstance(value, str):
        return sections.find_angle(value)
    return sections.angle(**validated(_Leg, value, notation_of(info)).stated())


class _Plates(Table):
    d: Size
    bf: Size
    tw: Size
    tf: Size


class _FilletedPlates(_Plates):
    r: Clearance = 0.0


class _Pair(Table):
    angle: Annotated[Angle, PlainValidator(_angle)]
    gap: Clearance


def _section(value: object, info: ValidationInfo) -> Section:
    if isinstance(value, str):
        return sections.find_section(value)
    if not isinstance(value, dict):
        raise InputError(Message("must be a section's name, or a table with its shape and sizes"))
    if "shape" not in value:
        raise InputError(Message("is required"), "shape")
    with InputError.at("shape"):
        shape = option(value["shape"], ("rolled_i", "welded_i", "double_angle"))
    sizes, notation = {k: v for k, v in value.items() if k != "shape"}, notation_of(info)
    if shape == "rolled_i":
        return sections.rolled_i(**validated(_FilletedPlates, sizes, notation).stated())
    if shape == "welded_i":
        return sections.welded_i(**validated(_Plates, sizes, notation).stated())
    pair = validated(_Pair, sizes, notation)
    if pair.gap > pair.angle.b:
        raise InputError(Message("the gap cannot be wider than the leg"), "gap")
    return sections.double_angle(pair.angle, pair.gap)


def _steel(value: object, info: ValidationInfo) -> Steel:
    if isinstance(value, str):
        return sections.find_steel(value)
    if not isinstance(value, dict):
        raise InputError(Message("must be a steel's name, or a table with fy and fu"))
    strengths = validated(_Strengths, value, notation_of(info)).stated()
    for key, strength in strengths.items():
        if not _WEAKEST <= strength <= _STRONGEST:
            cause = Message(
                "{value} MPa is no steel's strength: check the unit", value=strength / 1e6
            )
            raise InputError(cause, key)
    name = "/".join(f"{strength / 1e6:.0f}" for strength in strengths.values())
    return Steel(f"{name} MPa", **strengths)


def _reference(value: object, info: ValidationInfo) -> Section | str:
    """A name is looked up later, since the project's own sections come before the catalogue's."""
    return value if isinstance(value, str) else _section(value, info)


SectionField = Annotated[Section, PlainValidator(_section)]
SectionReference = Annotated[Section | str, PlainValidator(_reference)]
SteelField = Annotated[Steel, PlainValidator(_steel)]


class _Materials(Table):
    section: SectionField | None = None
    steel: SteelField | None = None


def materials_of(
    given: Mapping[str, object], notation: Notation
) -> tuple[Section | None, Steel | None]:
    """The section and the steel among loose values, each written as in a project file."""
    found = validated(
        _Materials, {k: given[k] for k in ("section", "steel") if k in given}, notation
    )
    return found.section, found.steel
