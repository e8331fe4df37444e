"""The steel, and the factors on resistance."""

from sympy import Expr

from calculista.engine import Evidence, Formula, Role, Topic, quantity

topic = Topic()

topic.input("fy", "f_y", "MPa", "Yield strength")
topic.input("fu", "f_u", "MPa", "Tensile strength")


@topic.rule("E", "MPa", item="4.5.2.9", evidence=Evidence.REPRODUCED)
def E() -> Formula:
    """Modulus of elasticity."""
    return quantity(200_000, "MPa")


@topic.rule("G", "MPa", item="4.5.2.9", evidence=Evidence.REPRODUCED)
def G() -> Formula:
    """Shear modulus."""
    return quantity(77_000, "MPa")


@topic.rule("γ_a1", item="4.8.2, Table 3", evidence=Evidence.REPRODUCED)
def gamma_a1() -> Formula:
    """Resistance factor for yielding and instability, normal combinations."""
    return 1.10


@topic.rule("γ_a2", item="4.8.2, Table 3", evidence=Evidence.REPRODUCED)
def gamma_a2() -> Formula:
    """Resistance factor for rupture, normal combinations."""
    return 1.35


@topic.rule("η_fy", item="4.5.2.2.1", evidence=Evidence.UNCONFIRMED, role=Role.SCOPE)
def steel_strength(fy: Expr) -> Formula:
    """Yield strength within the range that the standard admits."""
    return fy / quantity(450, "MPa")


@topic.rule("η_fu", item="4.5.2.2.1", evidence=Evidence.UNCONFIRMED, role=Role.SCOPE)
def steel_ductility(fy: Expr, fu: Expr) -> Formula:
    """Ratio of tensile to yield strength that the standard asks for."""
    return 1.18 / (fu / fy)
