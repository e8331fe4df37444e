"""Sections and steels as a project gives them: by name, or by a table of their own."""

from collections.abc import Callable, Mapping
from typing import Annotated

from pydantic import PlainValidator, ValidationInfo

from calculista.language import InputError, Message
from calculista.project.fields import Stress, Table, notation_of, validated
from calculista.project.quantities import Notation
from calculista.project.section_tables import section_of
from calculista.sections import Section, Steel, find_section, find_steel

# A strength outside these has the wrong unit, as a bare 345 under kN and m would.
_WEAKEST, _STRONGEST = 100e6, 2000e6


class _Strengths(Table):
    fy: Stress
    fu: Stress


def _section(value: object, info: ValidationInfo) -> Section:
    if isinstance(value, str):
        return find_section(value)
    if not isinstance(value, dict):
        raise InputError(Message("must be a section's name, or a table with its shape and sizes"))
    return section_of(value, notation_of(info))


def _steel(value: object, info: ValidationInfo) -> Steel:
    if isinstance(value, str):
        return find_steel(value)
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


def _or_a_name(read: Callable[[object, ValidationInfo], object]) -> PlainValidator:
    """A name is looked up later, since the project's own come before the catalogue's."""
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


def materials_of(
    given: Mapping[str, object], notation: Notation
) -> tuple[Section | None, Steel | None]:
    """The section and the steel among loose values, each written as in a project file."""
    found = validated(
        _Materials, {k: given[k] for k in ("section", "steel") if k in given}, notation
    )
    return found.section, found.steel
