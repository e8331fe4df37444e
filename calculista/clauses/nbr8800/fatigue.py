"""Fatigue of one detail under a constant range of stress: Annex K of 2008, and Annex H of 2024.

Stresses are nominal, elastic and unfactored, with tension positive.
"""

from functools import cache

from calculista.clauses.mechanics import runway_stresses
from calculista.clauses.nbr8800.editions import part_of
from calculista.engine import RuleSet
from calculista.engine.notation import *

topic = Topic()

_MPA = quantity(1, "MPa")
_ALLOWED = {2008: "K.4", 2024: "H.4"}
_TABLE = {2008: "Table K.1", 2024: "Table H.1"}
_RECALLED = {2008: UNCONFIRMED, 2024: SINGLE_SOURCE}
# Each category has its constant, and its threshold in MPa. A root's toe is of category C.
_CONSTANTS = {
    "A": (250e8, 165),
    "B": (120e8, 110),
    "B'": (61e8, 83),
    **dict.fromkeys(("C", "C'", "C''"), (44e8, 69)),
    "D": (22e8, 48),
    "E": (11e8, 31),
    "E'": (3.9e8, 18),
    "F": (150e10, 55),
    "G": (3.9e8, 48),
}
FLANGE_CATEGORIES = ("A", "B", "B'", "C", "D", "E", "E'")

topic.choice(
    "category",
    "Category of the detail",
    {
        "A": "A: plain steel, away from welds",
        "B": "B: as at a continuous flange-to-web weld",
        "B'": "B': as at a longitudinal weld with its backing left on",
        "C": "C: as at the toe of a transverse stiffener's weld",
        "C'": "C': root of a transverse weld of partial penetration",
        "C''": "C'': root of a pair of transverse fillets",
        "D": "D: as at an open hole",
        "E": "E: as at the end of a cover plate on a thin flange",
        "E'": "E': as at the end of a cover plate on a thick flange",
        "F": "F: shear on a fillet's throat",
        "G": "G: bolt or threaded rod in tension",
    },
)
topic.choice(
    "stress_kind", "Kind of stress", {"normal": "normal stress", "shear": "shear stress"}, "normal"
)
topic.input("cycles", "N", "", "Number of stress cycles in the service life")
topic.input("stress_max", "σ_max", "MPa", "Greatest stress in a cycle", sign=Sign.ANY)
topic.input("stress_min", "σ_min", "MPa", "Least stress in a cycle", sign=Sign.ANY)
topic.input("loaded_plate", "t_p", "mm", "Thickness of the loaded plate")
topic.input("fillet_leg", "w", "mm", "Leg of the fillets", sign=Sign.NOT_NEGATIVE)
topic.input("unwelded_root", "a_r", "mm", "Whole width of the unwelded root")


@topic.rule("C_f", items=_TABLE, evidence=CORROBORATED)
def fatigue_constant(category: Expr) -> Formula:
    """Constant of the detail's category.

    For category F in 2024, one source has a constant that allows 1 % more. The lower one is kept.
    """
    return lookup(category, {name: row[0] for name, row in _CONSTANTS.items()})


@topic.rule("σ_TH", "MPa", items=_TABLE, evidence=CORROBORATED)
def fatigue_threshold(category: Expr) -> Formula:
    """Range of stress that the detail bears for any number of cycles."""
    return lookup(category, {name: quantity(row[1], "MPa") for name, row in _CONSTANTS.items()})


@topic.rule(
    "Δσ", "MPa", items={2008: "K.3", 2024: "H.3.1"}, evidence=SINGLE_SOURCE, sign=Sign.NOT_NEGATIVE
)
def stress_range(stress_max: Expr, stress_min: Expr) -> Formula:
    """Range of stress."""
    return stress_max - stress_min


def _curve(factor: int, category: Expr, Cf: Expr, threshold: Expr, cycles: Expr) -> Formula:
    throat = greatest(threshold, (11e4 * Cf / cycles) ** 0.167 * _MPA)
    others = greatest(threshold, (factor * Cf / cycles) ** 0.333 * _MPA)
    return lookup(category, {"F": throat}, elsewhere=others)


@topic.rule("σ_N", "MPa", items={2008: "K.4"}, evidence=SINGLE_SOURCE)
def curve_range(
    category: Expr, fatigue_constant: Expr, fatigue_threshold: Expr, cycles: Expr
) -> Formula:
    """Range of stress on the category's curve."""
    return cases(
        exempt(among(category, "G"), "", unverified("category G is known only for 2024")),
        otherwise(_curve(327, category, fatigue_constant, fatigue_threshold, cycles)),
    )


@topic.rule("σ_N", "MPa", items={2024: "H.4"}, evidence=SINGLE_SOURCE)
def curve_range_2024(
    category: Expr, fatigue_constant: Expr, fatigue_threshold: Expr, cycles: Expr
) -> Formula:
    """Range of stress on the category's curve."""
    return _curve(329, category, fatigue_constant, fatigue_threshold, cycles)


@topic.rule("R", items=_ALLOWED, evidence=_RECALLED)
def root_factor(
    category: Expr, loaded_plate: Expr, fillet_leg: Expr, unwelded_root: Expr
) -> Formula:
    """Reduction for cracks from a weld's root."""
    leg, size = 1.24 * fillet_leg / loaded_plate, (loaded_plate / mm(1)) ** 0.167
    partial = (1.12 - 1.01 * unwelded_root / loaded_plate + leg) / size
    return lookup(category, {"C'": partial}, elsewhere=(0.103 + leg) / size)


@topic.rule("σ_r", "MPa", items=_ALLOWED, evidence=_RECALLED)
def root_range(root_factor: Expr, cycles: Expr) -> Formula:
    """Range of stress that a weld's root bears, with no threshold."""
    return root_factor * (14.4e11 / cycles) ** 0.333 * _MPA


@topic.rule("σ_SR", "MPa", items={2008: "K.4"}, evidence=SINGLE_SOURCE)
def allowed_range(category: Expr, curve_range: Expr, root_range: Expr) -> Formula:
    """Allowed range of stress."""
    return cases(
        when(among(category, "C'", "C''"), least(curve_range, root_range)), otherwise(curve_range)
    )


@topic.rule("σ_SR", "MPa", items={2024: "H.4"}, evidence=SINGLE_SOURCE)
def allowed_range_2024(
    category: Expr, curve_range: Expr, root_factor: Expr, root_range: Expr
) -> Formula:
    """Allowed range of stress."""
    root = cases(when(root_factor >= 1, curve_range), otherwise(least(curve_range, root_range)))
    return cases(when(among(category, "C'", "C''"), root), otherwise(curve_range))


@topic.rule("σ_lim", "MPa", items={2008: "", 2024: "H.2.2"}, evidence=_RECALLED)
def peak_stress_limit(category: Expr, stress_kind: Expr, fy: Expr) -> Formula:
    """Largest stress for which the rules of fatigue hold."""
    return cases(
        when(among(category, "F"), 0.40 * fy),
        otherwise(lookup(stress_kind, {"normal": 0.66 * fy, "shear": 0.40 * fy})),
    )


@topic.rule("η_fad", items=_ALLOWED, evidence=SINGLE_SOURCE, role=Role.RESISTANCE)
def fatigue(
    cycles: Expr,
    category: Expr,
    stress_kind: Expr,
    stress_max: Expr,
    stress_min: Expr,
    peak_stress_limit: Expr,
    stress_range: Expr,
    allowed_range: Expr,
) -> Formula:
    """Fatigue.

    No check is needed under 20 000 cycles, nor where the stress stays in compression.
    """
    protected = "in fatigue, the steel is protected from corrosion and stays under 150 °C"
    ratio = assuming(stress_range / allowed_range, protected)
    too_high = unverified("the stress is above the range in which the rules of fatigue hold")
    return cases(
        exempt(cycles < 20_000, "few cycles"),
        exempt(greatest(abs(stress_max), abs(stress_min)) > peak_stress_limit, "", too_high),
        exempt(among(category, "F"), "", ratio),
        exempt(among(stress_kind, "shear"), "", ratio),
        exempt(greatest(stress_max, stress_min) <= 0, "always in compression"),
        otherwise(ratio),
    )


@cache
def fatigue_rules(steel: RuleSet) -> RuleSet:
    """Return the rule set that checks one detail under given stresses."""
    return part_of(steel, [topic])


@cache
def runway_fatigue_rules(steel: RuleSet) -> RuleSet:
    """Return the rule set that checks a runway beam's flange, whose stresses it finds too."""
    return part_of(steel, [topic, runway_stresses.topic])
