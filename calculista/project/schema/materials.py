"""Sections and steels are read here, whether written as names or as tables.

A section's table gives a shape and its sizes, or a name, and any properties of its own.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cache
from math import nan
from typing import Annotated, Any

from pydantic import PlainValidator, ValidationInfo, create_model

from calculista.engine import Sign
from calculista.language import InputError, Message, unknown
from calculista.project.quantities import Notation
from calculista.project.schema.fields import (
    Clearance,
    Number,
    Size,
    Stress,
    Table,
    notation_of,
    option,
    quantity,
    validated,
)
from calculista.sections import (
    OVERRIDABLE,
    SECTION_FAMILIES,
    Angle,
    Dimension,
    Section,
    SectionFamily,
    Steel,
    angle,
    find_angle,
    find_section,
    find_steel,
    with_properties,
)
from calculista.sections.generic import GENERIC_PROPERTIES, generic_section


class _Leg(Table):
    b: Size
    t: Size


def _angle(value: object, info: ValidationInfo) -> Angle:
    if isinstance(value, str):
        return find_angle(value)
    return angle(**validated(_Leg, value, notation_of(info)).stated())


_READERS: Mapping[Dimension, Any] = {
    Dimension.SIZE: Size,
    Dimension.CLEARANCE: Clearance,
    Dimension.NUMBER: Number,
    Dimension.ANGLE: Annotated[Angle, PlainValidator(_angle)],
}


@cache
def _table_of(family: SectionFamily) -> type[Table]:
    fields: dict[str, Any] = {key: (_READERS[kind], ...) for key, kind in family.required.items()}
    fields |= {key: (_READERS[kind], None) for key, kind in family.optional.items()}
    return create_model(family.shape, __base__=Table, **fields)


def dimension_keys() -> list[str]:
    """Return every key by which some family of sections takes a dimension."""
    return [key for each in SECTION_FAMILIES.values() for key in (*each.required, *each.optional)]


_UNEQUAL_FLANGES = {"rolled_i": "rolled_mono_i", "welded_i": "welded_mono_i"}


def read_section(given: Mapping[str, object], notation: Notation) -> Section:
    """Build a section from its table in a project file.

    The table gives a shape and its sizes, or names a catalogue section under the key `like`. Any
    properties that it states replace those of that section. With properties alone, it is generic.
    """
    if given and given.keys() <= GENERIC_PROPERTIES.keys():
        return generic_section({key: _figure(key, given[key], notation) for key in given})
    stated = {key: value for key, value in given.items() if key in OVERRIDABLE}
    rest = {key: value for key, value in given.items() if key not in stated}
    section = _like(rest) if "like" in rest else _from_sizes(rest, notation)
    return with_properties(section, {key: _figure(key, stated[key], notation) for key in stated})


def _like(given: Mapping[str, object]) -> Section:
    with InputError.at("like"):
        if not isinstance(name := given["like"], str):
            raise InputError(Message("must be text, in quotes"))
        section = find_section(name)
    for key in given:
        if key == "shape" or key in dimension_keys():
            raise InputError(Message("does not go with like, which gives the shape and sizes"), key)
    _require_known(given, ["like"])
    return section


def _from_sizes(given: Mapping[str, object], notation: Notation) -> Section:
    if "shape" not in given:
        raise InputError(Message("is required"), "shape")
    with InputError.at("shape"):
        shape = option(given["shape"], tuple(SECTION_FAMILIES))
    if given.keys() & {"bf_top", "tf_top", "bf_bottom", "tf_bottom"}:
        shape = _UNEQUAL_FLANGES.get(shape, shape)
    family = SECTION_FAMILIES[shape]
    table = _table_of(family)
    _require_known(given, ["shape", *table.model_fields])
    sizes = validated(table, {k: v for k, v in given.items() if k != "shape"}, notation).stated()
    return family.build(**sizes)


def _require_known(given: Iterable[str], keys: Sequence[str]) -> None:
    for key in given:
        if key not in keys:
            raise unknown(Message("unknown key"), key, [*keys, *OVERRIDABLE], key)


def _figure(key: str, value: object, notation: Notation) -> float:
    if key == "mass":  # a file's units of force and length make no unit of mass
        notation = replace(notation, force="", length="")
    with InputError.at(key):
        return notation.read(value, (GENERIC_PROPERTIES | OVERRIDABLE)[key])


# A strength outside these has the wrong unit, as a bare 345 under kN and m would.
_WEAKEST, _STRONGEST = 100e6, 2000e6


_SOFTEST, _STIFFEST = 1e6, 1e15  # The same holds for a modulus.


class _Elastic(Table):
    E: Stress | None = None
    G: Stress | None = None
    weight: Annotated[float, quantity("kN/m³", Sign.NOT_NEGATIVE)] | None = None


class _Strengths(_Elastic):
    fy: Stress
    fu: Stress


def _section(value: object, info: ValidationInfo) -> Section:
    if isinstance(value, str):
        return find_section(value)
    if not isinstance(value, dict):
        raise InputError(Message("must be a section's name, or a table with its shape and sizes"))
    return read_section(value, notation_of(info))


def _steel(value: object, info: ValidationInfo) -> Steel:
    if isinstance(value, str):
        return find_steel(value)
    if not isinstance(value, dict):
        raise InputError(Message("must be a steel's name, or a table with fy and fu"))
    other = "E" in value and not value.keys() & {"fy", "fu"}
    elastic = validated(_Elastic if other else _Strengths, value, notation_of(info)).stated()
    for key in ("E", "G"):
        if not _SOFTEST <= elastic.get(key, _SOFTEST) <= _STIFFEST:
            cause = Message("{value} MPa is no modulus: check the unit", value=elastic[key] / 1e6)
            raise InputError(cause, key)
    if other:
        if "weight" not in elastic:
            raise InputError(Message("is required"), "weight")
        return Steel(f"E = {elastic['E'] / 1e9:.4g} GPa", nan, nan, **elastic)
    strengths = {key: elastic.pop(key) for key in ("fy", "fu")}
    for key, strength in strengths.items():
        if not _WEAKEST <= strength <= _STRONGEST:
            cause = Message(
                "{value} MPa is no steel's strength: check the unit", value=strength / 1e6
            )
            raise InputError(cause, key)
    name = "/".join(f"{strength / 1e6:.0f}" for strength in strengths.values())
    return Steel(f"{name} MPa", **strengths, **elastic)


def _or_a_name(read: Callable[[object, ValidationInfo], object]) -> PlainValidator:
    """Leave a name for later, since the project's own come before the catalogue's."""
    return PlainValidator(
        lambda value, info: value if isinstance(value, str) else read(value, info)
    )


SectionField = Annotated[Section, PlainValidator(_section)]
SectionReference = Annotated[Section | str, _or_a_name(_section)]
SteelField = Annotated[Steel, PlainValidator(_steel)]
SteelReference = Annotated[Steel | str, _or_a_name(_steel)]


class _Materials(Table):
    section: SectionField | None = None
    steel: SteelField | None = None


def read_materials(
    given: Mapping[str, object], notation: Notation
) -> tuple[Section | None, Steel | None]:
    """Read the keys `section` and `steel`, written as in a project file, and ignore the rest.

    A key that is absent gives None.
    """
    found = validated(
        _Materials, {k: given[k] for k in ("section", "steel") if k in given}, notation
    )
    return found.section, found.steel
