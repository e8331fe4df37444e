"""The registry of section families, through which every section is found by name or listed."""

from collections.abc import Sequence
from functools import lru_cache
from math import inf

from calculista.language import InputError, Message, unknown
from calculista.registry import Registry
from calculista.sections.angles import ANGLE, DOUBLE_ANGLE
from calculista.sections.bars import FLAT_BAR, ROUND_BAR
from calculista.sections.catalogues import Series
from calculista.sections.channels import CHANNEL
from calculista.sections.cold_formed_names import COLD_FORMED
from calculista.sections.family import SectionFamily
from calculista.sections.generic import GENERIC
from calculista.sections.i_sections import ROLLED_I, WELDED_I
from calculista.sections.monosymmetric import ROLLED_MONO_I, ROLLED_TEE, WELDED_MONO_I, WELDED_TEE
from calculista.sections.section import Section
from calculista.sections.tubes import BOX, RECTANGULAR_TUBE, ROUND_TUBE

SECTION_FAMILIES: Registry[SectionFamily] = Registry(
    lambda family: family.shape,
    [
        ROLLED_I,
        WELDED_I,
        ROLLED_MONO_I,
        WELDED_MONO_I,
        CHANNEL,
        ROLLED_TEE,
        WELDED_TEE,
        ANGLE,
        DOUBLE_ANGLE,
        ROUND_TUBE,
        RECTANGULAR_TUBE,
        BOX,
        ROUND_BAR,
        FLAT_BAR,
        *COLD_FORMED,  # They come last, so that a name of a rolled section stays rolled.
    ],
)


def find_section(name: str) -> Section:
    """Return the section that a name denotes, and refuse a name that is unknown or doubtful.

    The families are asked in order, and the first to know the name answers. One family's refusal
    stands only if no other knows the name, since families may share their letters.
    """
    return _find_among(tuple(SECTION_FAMILIES.values()), name)


@lru_cache(maxsize=1024)
def _find_among(families: tuple[SectionFamily, ...], name: str) -> Section:
    refusals = []
    for family in families:
        try:
            if family.find and (section := family.find(name)):
                return section
        except InputError as refusal:
            refusals.append(refusal)
    if refusals:
        raise refusals[0]
    raise unknown(Message("unknown section"), name, (section.name for section in catalogue()))


def catalogue_series() -> dict[str, Series]:
    """Return the series of every family by their letters, such as "W", "U" and "TC"."""
    return {s.letters: s for family in SECTION_FAMILIES.values() for s in family.series}


def catalogue(*letters: str) -> Sequence[Section]:
    """Return the sections of the series with those letters, or of all. No other table is read."""
    series = catalogue_series()
    for name in letters:
        if name not in series:
            raise unknown(Message("unknown family"), name, series)
    return tuple(section for name in letters or series for section in series[name].sections)


def shear_areas(section: Section) -> tuple[float, float]:
    """Return the areas that deform under shear along x and along y."""
    p = section.properties
    if section.shape == "laced":  # Diagonals stretch where a web would shear: E / G is 2 (1 + ν).
        return p["Ag"] / 4, 2.6 * p["Av"]
    if section.shape == GENERIC:
        return p.get("Avx", inf), p.get("Avy", inf)
    return SECTION_FAMILIES[section.shape].shear_areas(p)
