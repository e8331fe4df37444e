"""NBR 8800: steel members."""

from dataclasses import replace
from functools import cache, partial

from calculista.clauses.cranes import crane_rules
from calculista.clauses.mechanics import (
    elastic_stresses,
    flange_braces,
    section_geometry,
    thresholds,
)
from calculista.clauses.nbr8800 import (
    axial,
    bracing,
    composite,
    concentrated,
    connections,
    fatigue,
    first_edition,
    flexure,
    frames,
    laced,
    materials,
    member,
    section,
    vibration,
)
from calculista.clauses.nbr8800.editions import EDITIONS
from calculista.clauses.shapes import SHAPES
from calculista.engine import AnalysisPolicy, Feature, RuleSet, Standard

# Checks are listed in the order of their topics here.
_TOPICS = [
    *(materials.topic, section.topic, section_geometry.topic, member.topic),
    *(*axial.TOPICS, *flexure.TOPICS, *concentrated.TOPICS, *frames.TOPICS),
    *(bracing.topic, flange_braces.topic, elastic_stresses.topic, thresholds.topic),
    *first_edition.TOPICS,
]


@cache
def member_rules(year: int) -> RuleSet:
    """Return the rule set for members and frames of one edition."""
    return EDITIONS.rule_set(year, _TOPICS)


# Every edition takes the same keys, so that one project can be checked to each of them.
_MEMBER_KEYS = (
    *("Lx", "Ly", "Lz", "Lb", "Kx", "Ky", "Kz"),
    *("An", "Ct", "lc", "ec", "connected", "fastening", "threaded", "pretensioned"),
    *("Qa_stress", "angle_truss", "spacers", "spacer_spacing"),
    *("Cb", "FLT_curve", "curvature", "Lv", "tube"),
    *("stiffener_spacing", "stiffener_width", "stiffener_thickness", "stiffener_sides"),
    *("role", "deflection_limit", "camber"),
    *("GAx", "GBx", "GAy", "GBy", "sway", "Cmx", "Cmy"),
)
_LACED = {"chords": laced.for_chords, "lacing": laced.for_lacing}
_COMPOSITE = {"composite": composite.composite_rules, "bare_steel": composite.bare_steel_rules}

_REPEATED_LOADS = {
    "vibration": vibration.vibration_rules,
    "fatigue": fatigue.fatigue_rules,
    "runway_fatigue": fatigue.runway_fatigue_rules,
}
_2024 = Standard(
    EDITIONS.title(2024),
    "steel",
    partial(member_rules, 2024),
    parts={"connections": connections.connection_rules, **_LACED, **_COMPOSITE, **_REPEATED_LOADS},
    shapes=SHAPES,
    member_keys=_MEMBER_KEYS,
    features=tuple(Feature),
    analysis=AnalysisPolicy.SECOND_ORDER_FORCES,
    monotonic=True,
)
_2008 = replace(
    _2024,
    title=EDITIONS.title(2008),
    assemble=partial(member_rules, 2008),
    parts={**_2024.parts, "cranes": lambda _: crane_rules()},
)
# This edition amplifies moments in its interaction, which the force in a chord never passes
# through. So the parts of a laced member are checked, but the member stays unverified.
_1986 = Standard(
    EDITIONS.title(1986),
    "steel",
    partial(member_rules, 1986),
    parts=_LACED,
    shapes=SHAPES,
    member_keys=_MEMBER_KEYS,
    features=(Feature.HOLES, Feature.CONCENTRATED_FORCES),
    analysis=AnalysisPolicy.EFFECTIVE_LENGTHS,
    fallback=_2008,
    items_known=False,
)
STANDARDS = [_1986, _2008, _2024]
