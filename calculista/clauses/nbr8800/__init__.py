"""NBR 8800: steel members."""

from functools import cache

from calculista.clauses.nbr8800 import axial, flexure, materials, member, section
from calculista.engine import Edition


@cache
def edition_2008() -> Edition:
    common = (materials.topic, section.topic, member.topic)
    return Edition("NBR 8800:2008", [*common, *axial.TOPICS_2008, *flexure.TOPICS_2008])


@cache
def edition_2024() -> Edition:
    """With the errata of 2025."""
    parts = (materials, section, axial, flexure)
    return edition_2008().revised(
        "NBR 8800:2024",
        [materials.topic_2024, *axial.TOPICS_2024, *flexure.TOPICS_2024],
        {name: cited for part in parts for name, cited in part.CARRIED_TO_2024.items()},
    )
