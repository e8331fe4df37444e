"""The stresses at the tips of a runway beam's flanges, as one crane passes over it.

The wheels act with impact, and half of each horizontal force acts either way. These rules take the
place of the stresses that the check of fatigue is otherwise given.
"""

from calculista.clauses.mechanics import runway
from calculista.engine.notation import *

topic = Topic()

_SOME = Sign.NOT_NEGATIVE
_NO_ITEM = {2008: "", 2024: ""}

topic.choice("flange", "Flange", {"bottom": "bottom flange", "top": "top flange"})
topic.input("wheel_max", "P_max", "kN", "Load on each wheel of the rail by the trolley")
topic.input("wheel_spacing", "a", "m", "Distance between the two wheels of a rail")
topic.input("impact", "φ", "", "Increase in the wheel loads for vertical impact", sign=_SOME)
topic.input("wheel_sideways", "H", "kN", "Sideways force on each wheel", sign=_SOME)
topic.input("rail_longitudinal", "H_l", "kN", "Longitudinal force on each rail", sign=_SOME)
topic.input("rail_height", "h_r", "mm", "Height of the rail")
topic.input("weight", "g", "kN/m", "Weight of the runway", sign=_SOME)
topic.input("station", "x", "m", "Distance from the support to the nearer wheel", sign=_SOME)
topic.rule("k_V", items=_NO_ITEM, evidence=CORROBORATED)(runway.wheel_shear)
topic.rule("I_f", "cm⁴", items=_NO_ITEM, evidence=CORROBORATED)(runway.flange_inertia)
topic.rule("H_f", "kN", items=_NO_ITEM, evidence=UNCONFIRMED, sign=_SOME)(runway.flange_force)


@topic.rule("σ_g", "MPa", items=_NO_ITEM, evidence=CORROBORATED, sign=_SOME)
def weight_stress(weight: Expr, station: Expr, span: Expr, Wx: Expr) -> Formula:
    """Stress from the runway's weight."""
    return weight * station * (span - station) / (2 * Wx)


@topic.rule("σ_v", "MPa", items=_NO_ITEM, evidence=CORROBORATED, sign=_SOME)
def wheel_stress(
    impact: Expr, wheel_max: Expr, wheel_shear: Expr, station: Expr, Wx: Expr
) -> Formula:
    """Stress from the wheels, with impact."""
    return assuming(
        (1 + impact) * wheel_max * wheel_shear * station / Wx,
        "no detail along the runway beam's flanges is worse than the category checked in fatigue",
    )


@topic.rule("σ_t", "MPa", items=_NO_ITEM, evidence=UNCONFIRMED, sign=_SOME)
def sideways_stress(
    flange: Expr,
    flange_force: Expr,
    wheel_sideways: Expr,
    wheel_shear: Expr,
    station: Expr,
    bf: Expr,
    flange_inertia: Expr,
) -> Formula:
    """Stress at the flange's tip from the whole sideways force."""
    forces = {"top": flange_force, "bottom": flange_force - wheel_sideways}
    unit = wheel_shear * station * bf / (2 * flange_inertia)
    return lookup(flange, {name: force * unit for name, force in forces.items()})


@topic.rule("σ_l", "MPa", items=_NO_ITEM, evidence=UNCONFIRMED, sign=_SOME)
def braking_stress(
    rail_longitudinal: Expr,
    Ag: Expr,
    d: Expr,
    rail_height: Expr,
    station: Expr,
    span: Expr,
    Wx: Expr,
) -> Formula:
    """Stress from the whole longitudinal force, with its moment about the seat."""
    return rail_longitudinal * (1 / Ag + (d + rail_height) * (span - station) / (span * Wx))


@topic.rule("σ_h", "MPa", items={2008: "B.7.3.4", 2024: ""}, evidence=SINGLE_SOURCE, sign=_SOME)
def horizontal_stress(sideways_stress: Expr, braking_stress: Expr) -> Formula:
    """Stress from the horizontal forces that act in fatigue."""
    return 0.5 * (sideways_stress + braking_stress)


@topic.rule("σ_max", "MPa", items=_NO_ITEM, evidence=UNCONFIRMED, sign=Sign.ANY)
def stress_max(
    flange: Expr, weight_stress: Expr, wheel_stress: Expr, horizontal_stress: Expr
) -> Formula:
    """Greatest stress in a cycle."""
    top = greatest(horizontal_stress - wheel_stress, 0) - weight_stress
    return lookup(flange, {"bottom": weight_stress + wheel_stress + horizontal_stress, "top": top})


@topic.rule("σ_min", "MPa", items=_NO_ITEM, evidence=UNCONFIRMED, sign=Sign.ANY)
def stress_min(
    flange: Expr, weight_stress: Expr, wheel_stress: Expr, horizontal_stress: Expr
) -> Formula:
    """Least stress in a cycle."""
    bottom = weight_stress - greatest(horizontal_stress - wheel_stress, 0)
    top = -weight_stress - wheel_stress - horizontal_stress
    return lookup(flange, {"bottom": bottom, "top": top})
