"""A shear key: a plate under the base, parallel to the flanges, with a fillet on each face."""

from sympy import Expr, sqrt

from calculista.clauses.nbr8800.connections.concrete import bearing_2008, bearing_2024
from calculista.engine import (
    Evidence,
    Formula,
    Role,
    Sign,
    Topic,
    cases,
    exempt,
    otherwise,
)

topic = Topic()
topic_2008 = Topic()

topic.input("key_width", "b_h", "mm", "Width of the shear key")
topic.input("key_depth", "b_v", "mm", "Depth of the shear key below the plate")
topic.input("key_thickness", "t_pv", "mm", "Thickness of the shear key")

_ONE, _OURS = Evidence.SINGLE_SOURCE, Evidence.UNCONFIRMED


def _beyond_friction(sliding: Expr, friction: Expr, value: Expr) -> Formula:
    return cases(exempt(sliding <= friction, "friction takes the shear"), otherwise(value))


@topic.rule("σ_c,Rd,v", "MPa", item="6.7.2.4", evidence=_ONE)
def key_stress(fck: Expr, gamma_c: Expr) -> Formula:
    """Design bearing stress of the concrete against the key."""
    return bearing_2024(fck, gamma_c, 4)


@topic_2008.rule("σ_c,Rd,v", "MPa", item="", evidence=_OURS)
def key_stress_2008(fck: Expr, gamma_c: Expr) -> Formula:
    """Design bearing stress of the concrete against the key."""
    return bearing_2008(fck, gamma_c, 4)


@topic.rule("V_Sd,v", "kN", item="", evidence=_OURS, sign=Sign.NOT_NEGATIVE)
def key_force(Vy_j: Expr, T: Expr, key_width: Expr) -> Formula:
    """Force on the key's face.

    The standard has no torque. It is taken as a couple between the two halves of the key.
    """
    return abs(Vy_j) + 4 * abs(T) / key_width


@topic.rule("V_Rd,v", "kN", item="6.7.2.4", evidence=_ONE)
def key_V_Rd(key_stress: Expr, key_depth: Expr, grout: Expr, key_width: Expr) -> Formula:
    """Design resistance of the concrete against the key's face."""
    return key_stress * (key_depth - grout) * key_width


@topic.rule("η_v", item="6.7.2.4", evidence=_OURS, sign=Sign.NOT_NEGATIVE)
def key_use(
    key_force: Expr, key_V_Rd: Expr, Vx_j: Expr, key_width: Expr, key_thickness: Expr
) -> Formula:
    """Share of the concrete's resistance to the key that is used.

    Shear across the web, which the standard lacks, bears on the key's edge, and its share is added.
    """
    return (key_force + abs(Vx_j) * key_width / key_thickness) / key_V_Rd


@topic.rule("e_v", "mm", item="6.7.2.4", evidence=_ONE)
def key_lever(key_depth: Expr, grout: Expr) -> Formula:
    """Distance from the plate to the concrete's reaction on the key."""
    return (key_depth + grout) / 2


@topic.rule("η_Mv", item="6.7.2.4", evidence=_ONE, role=Role.RESISTANCE)
def key_bending(
    sliding_force: Expr,
    friction_V_Rd: Expr,
    key_force: Expr,
    Vx_j: Expr,
    key_lever: Expr,
    key_width: Expr,
    key_thickness: Expr,
    base_fyd: Expr,
) -> Formula:
    """Bending of the shear key."""
    forces = key_force / key_thickness + abs(Vx_j) / key_width
    ratio = 4 * key_lever * forces / (key_width * key_thickness * base_fyd)
    return _beyond_friction(sliding_force, friction_V_Rd, ratio)


@topic.rule("q_Sd,v", "kN/cm", item="", evidence=_OURS, sign=Sign.NOT_NEGATIVE)
def key_weld_force(
    sliding_force: Expr,
    friction_V_Rd: Expr,
    key_force: Expr,
    Vx_j: Expr,
    key_lever: Expr,
    key_width: Expr,
    key_thickness: Expr,
) -> Formula:
    """Force on each weld of the key, per length."""
    pull = key_lever * (key_force / key_thickness + 3 * abs(Vx_j) / key_width)
    force = sqrt(pull**2 + (key_force / 2) ** 2 + (Vx_j / 2) ** 2) / key_width
    return _beyond_friction(sliding_force, friction_V_Rd, force)


@topic.rule("η_tv", item="6.7.2.4", evidence=_ONE, role=Role.REQUIREMENT)
def key_thickness_limit(key_thickness: Expr, t: Expr) -> Formula:
    """Shear key no thicker than the base plate."""
    return key_thickness / t
