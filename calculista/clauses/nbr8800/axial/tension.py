"""Members in tension."""

from sympy import Expr

from calculista.clauses.nbr8800.shapes import I_SHAPES
from calculista.engine import (
    Evidence,
    Formula,
    Role,
    Topic,
    among,
    assuming,
    cases,
    exempt,
    given,
    least,
    otherwise,
    unverified,
    when,
)

topic = Topic()

topic.input("ec", "e_c", "cm", "Eccentricity of the connection")
topic.input("lc", "ℓ_c", "cm", "Length of the connection")


@topic.rule("A_n", "cm²", item="5.2.4.2", evidence=Evidence.SINGLE_SOURCE)
def An(Ag: Expr) -> Formula:
    """Net area."""
    return assuming(Ag, "no holes reduce the section in tension (otherwise give An)")


@topic.rule("C_t", item="5.2.5", evidence=Evidence.SINGLE_SOURCE, at_most=1)
def Ct(shape: Expr, ec: Expr, lc: Expr) -> Formula:
    """Reduction of the net area by the connection."""
    partly_connected = cases(
        when(1 - ec / lc < 0.60, unverified("the connection is too short: Ct would be under 0.60")),
        otherwise(least(1 - ec / lc, 0.90)),
    )
    wholly_connected = assuming(1, "flanges and web are all connected (otherwise give Ct)")
    return cases(
        when(given(lc), partly_connected, "only some elements connected"),
        when(among(shape, *I_SHAPES), wholly_connected),
        otherwise(unverified("angles in tension need Ct, or the connection's length lc")),
    )


@topic.rule("A_e", "cm²", item="5.2.3", evidence=Evidence.REPRODUCED)
def Ae(Ct: Expr, An: Expr, Ag: Expr) -> Formula:
    """Effective net area."""
    return cases(
        # The margin lets An be the gross area, rounded.
        exempt(An / Ag > 1.001, "", unverified("the net area exceeds the gross area")),
        otherwise(Ct * An),
    )


@topic.rule("N_ty,Rd", "kN", item="5.2.2", evidence=Evidence.REPRODUCED)
def Nt_Rd_yield(Ag: Expr, fy: Expr, gamma_a1: Expr) -> Formula:
    """Resistance to yielding of the gross section."""
    return Ag * fy / gamma_a1


@topic.rule("N_tu,Rd", "kN", item="5.2.2", evidence=Evidence.REPRODUCED)
def Nt_Rd_rupture(Ae: Expr, fu: Expr, gamma_a2: Expr) -> Formula:
    """Resistance to rupture of the net section."""
    return Ae * fu / gamma_a2


@topic.rule("N_t,Rd", "kN", item="5.2.2", evidence=Evidence.REPRODUCED)
def Nt_Rd(Nt_Rd_yield: Expr, Nt_Rd_rupture: Expr) -> Formula:
    """Design resistance in tension."""
    return least(Nt_Rd_yield, Nt_Rd_rupture)


@topic.rule("η_t", item="5.2.2", evidence=Evidence.CORROBORATED, role=Role.RESISTANCE)
def tension(N: Expr, Nt_Rd: Expr) -> Formula:
    """Tension."""
    return cases(exempt(N <= 0, "no tension"), otherwise(N / Nt_Rd))
