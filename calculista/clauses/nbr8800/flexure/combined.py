"""Forces that act together."""

from sympy import Expr, Rational

from calculista.clauses.nbr8800.shapes import I_SHAPES
from calculista.engine import (
    Evidence,
    Formula,
    Role,
    Sign,
    Topic,
    among,
    assuming,
    cases,
    exempt,
    greatest,
    least,
    otherwise,
    when,
)

topic = Topic()

_ALONE = "one force acts alone"


@topic.rule("η_N", item="5.5.1.2", evidence=Evidence.REPRODUCED, sign=Sign.NOT_NEGATIVE)
def axial(N: Expr, Nt_Rd: Expr, Nc_Rd: Expr) -> Formula:
    """Share of the axial resistance in use."""
    return cases(
        exempt(N < 0, "compression", abs(N) / Nc_Rd),
        exempt(N > 0, "tension", N / Nt_Rd),
        otherwise(0, "no axial force"),
    )


@topic.rule("η", item="5.5.1.2", evidence=Evidence.REPRODUCED, role=Role.RESISTANCE)
def interaction(axial: Expr, bending_x: Expr, bending_y: Expr) -> Formula:
    """Axial force with bending."""
    moments = bending_x + bending_y
    # A lone force is left to its own check, but must not pass here when it fails there.
    alone = cases(exempt(axial + moments <= 1, ""), otherwise(axial + moments))
    return cases(
        exempt(moments <= 0, _ALONE, alone),
        exempt(axial + least(bending_x, bending_y) <= 0, _ALONE, alone),
        when(axial >= 0.2, axial + Rational(8, 9) * moments, "large axial force"),
        otherwise(axial / 2 + moments, "small axial force"),
    )


@topic.rule("η_0", item="", evidence=Evidence.UNCONFIRMED)
def trifle() -> Formula:
    """Share of a resistance that is taken as negligible.

    A threshold of this program, not of the standard. Above it, torsion and shear along both axes
    call for the stress check of 5.5.2.3, which is not made.
    """
    return assuming(0.05, "small torsion, and small shear along a second axis, are neglected")


@topic.rule("η_Vxy", item="5.5.1.3", evidence=Evidence.SINGLE_SOURCE, role=Role.SCOPE)
def biaxial_shear(Vx: Expr, Vy: Expr, shear_x: Expr, shear_y: Expr, trifle: Expr) -> Formula:
    """Shear along the second axis small enough to neglect."""
    return cases(
        exempt(least(abs(Vx), abs(Vy)) <= 0, _ALONE),
        otherwise(least(shear_x, shear_y) / trifle),
    )


@topic.rule("τ_T", "MPa", item="", evidence=Evidence.UNCONFIRMED, sign=Sign.NOT_NEGATIVE)
def tau_T(shape: Expr, T: Expr, tf: Expr, tw: Expr, t: Expr, J: Expr) -> Formula:
    """Shear stress of uniform torsion."""
    return cases(
        when(among(shape, *I_SHAPES), abs(T) * greatest(tf, tw) / J),
        otherwise(abs(T) * t / J),
    )


@topic.rule("τ_Rd", "MPa", item="5.5.2.3", evidence=Evidence.CORROBORATED)
def tau_Rd(fy: Expr, gamma_a1: Expr) -> Formula:
    """Design shear stress at yield."""
    return 0.60 * fy / gamma_a1


@topic.rule("η_T", item="5.5.2.3", evidence=Evidence.UNCONFIRMED, role=Role.SCOPE)
def torsion(T: Expr, tau_T: Expr, tau_Rd: Expr, trifle: Expr) -> Formula:
    """Torsion small enough to neglect."""
    return cases(exempt(abs(T) <= 0, "no torsion"), otherwise(tau_T / (trifle * tau_Rd)))
