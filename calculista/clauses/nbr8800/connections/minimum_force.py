"""The least force that a joint is designed for."""

from sympy import Expr, sqrt

from calculista.clauses.nbr8800.connections.editions import kept
from calculista.engine import (
    Carried,
    Evidence,
    Formula,
    Sign,
    Topic,
    assuming,
    cases,
    exempt,
    lookup,
    otherwise,
    quantity,
    when,
)

topic = Topic()

topic.choice(
    "minimum_force",
    "Minimum design force",
    {"yes": "applies", "no": "does not apply"},
    default="yes",
)
topic.choice(
    "main_force",
    "Force that the joint is meant for",
    {"shear": "shear", "axial": "axial force"},
    default="shear",
)

_EXEMPT = "the joint is of a kind exempt from the minimum force: lacing, tie rod, girt or purlin"
_IDLE = "no force acts"


@topic.rule("F_min", "kN", item="6.1.5.2", evidence=Evidence.CORROBORATED, sign=Sign.NOT_NEGATIVE)
def F_min(minimum_force: Expr) -> Formula:
    """Least design force of a joint."""
    return lookup(minimum_force, {"yes": quantity(45, "kN"), "no": assuming(0, _EXEMPT)})


@topic.rule("F_Sd", "kN", item="6.1.5.2", evidence=Evidence.CORROBORATED, sign=Sign.NOT_NEGATIVE)
def F_joint(N: Expr, Vx: Expr, Vy: Expr) -> Formula:
    """Resultant force on the joint."""
    return sqrt(N**2 + Vx**2 + Vy**2)


@topic.rule("k_min", item="6.1.5.2", evidence=Evidence.CORROBORATED)
def k_min(F_joint: Expr, F_min: Expr) -> Formula:
    """Factor that raises the force to the minimum, in its own direction."""
    return cases(
        exempt(F_joint <= 0, _IDLE, 1),
        when(F_joint < F_min, F_min / F_joint, "the minimum force governs"),
        otherwise(1),
    )


@topic.rule("N_d", "kN", item="6.1.5.2", evidence=Evidence.CORROBORATED, sign=Sign.ANY)
def N_d(F_joint: Expr, main_force: Expr, F_min: Expr, k_min: Expr, N: Expr) -> Formula:
    """Axial force that the joint is designed for."""
    idle = lookup(main_force, {"axial": F_min, "shear": 0})
    return cases(exempt(F_joint <= 0, _IDLE, idle), otherwise(k_min * N))


@topic.rule("V_y,d", "kN", item="6.1.5.2", evidence=Evidence.CORROBORATED, sign=Sign.ANY)
def Vy_d(F_joint: Expr, main_force: Expr, F_min: Expr, k_min: Expr, Vy: Expr) -> Formula:
    """Shear along y that the joint is designed for."""
    idle = lookup(main_force, {"shear": F_min, "axial": 0})
    return cases(exempt(F_joint <= 0, _IDLE, idle), otherwise(k_min * Vy))


@topic.rule("V_x,d", "kN", item="6.1.5.2", evidence=Evidence.CORROBORATED, sign=Sign.ANY)
def Vx_d(k_min: Expr, Vx: Expr) -> Formula:
    """Shear along x that the joint is designed for."""
    return k_min * Vx


CARRIED_TO_2024: Carried = kept(F_min, F_joint, k_min, N_d, Vy_d, Vx_d)
