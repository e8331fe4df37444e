"""The steel, and the factors on resistance."""

from sympy import Expr

from calculista.engine import Carried, Evidence, Formula, Role, Topic, carried, lookup, quantity

topic = Topic()
topic_2024 = Topic()

topic.input("fy", "f_y", "MPa", "Yield strength")
topic.input("fu", "f_u", "MPa", "Tensile strength")
topic.choice(
    "combination",
    "Kind of ultimate combination",
    {
        "normal": "normal combination",
        "special": "special combination",
        "construction": "construction combination",
        "exceptional": "exceptional combination",
    },
    default="normal",
)


@topic.rule("E", "MPa", item="4.5.2.9", evidence=Evidence.REPRODUCED)
def E() -> Formula:
    """Modulus of elasticity."""
    return quantity(200_000, "MPa")


@topic.rule("G", "MPa", item="4.5.2.9", evidence=Evidence.REPRODUCED)
def G() -> Formula:
    """Shear modulus."""
    return quantity(77_000, "MPa")


@topic.rule("γ_a1", item="4.8.2, Table 3", evidence=Evidence.REPRODUCED)
def gamma_a1(combination: Expr) -> Formula:
    """Resistance factor for yielding and instability."""
    return lookup(combination, {"exceptional": 1.00}, elsewhere=1.10)


@topic.rule("γ_a2", item="4.8.2, Table 3", evidence=Evidence.REPRODUCED)
def gamma_a2(combination: Expr) -> Formula:
    """Resistance factor for rupture."""
    return lookup(combination, {"exceptional": 1.15}, elsewhere=1.35)


@topic.rule("η_fy", item="4.5.2.2.1", evidence=Evidence.UNCONFIRMED, role=Role.SCOPE)
def steel_strength(fy: Expr) -> Formula:
    """Yield strength within the range that the standard admits."""
    return fy / quantity(450, "MPa")


@topic.rule("η_fu", item="4.5.2.2.1", evidence=Evidence.UNCONFIRMED, role=Role.SCOPE)
def steel_ductility(fy: Expr, fu: Expr) -> Formula:
    """Ratio of tensile to yield strength that the standard asks for."""
    return 1.18 / (fu / fy)


@topic_2024.rule("η_fu", item="4.6.2.2.1", evidence=Evidence.SINGLE_SOURCE, role=Role.SCOPE)
def steel_ductility_2024(fy: Expr, fu: Expr) -> Formula:
    """Ratio of tensile to yield strength that the standard asks for."""
    return 1.15 / (fu / fy)


CARRIED_TO_2024: Carried = {
    **carried("4.6.2.9", Evidence.CORROBORATED, E, G),
    **carried("4.9.2, Table 3", Evidence.CORROBORATED, gamma_a1, gamma_a2),
    **carried("4.6.2.2.1", Evidence.UNCONFIRMED, steel_strength),
}
