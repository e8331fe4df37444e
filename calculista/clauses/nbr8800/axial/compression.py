"""Members in compression."""

from sympy import Expr, sqrt

from calculista.engine import (
    Carried,
    Evidence,
    Formula,
    Role,
    Sign,
    Topic,
    carried,
    cases,
    exempt,
    otherwise,
    when,
)

topic = Topic()
topic_2024 = Topic()


def column_curve(slenderness: Expr) -> Formula:
    return cases(
        when(slenderness <= 1.5, 0.658 ** (slenderness**2), "inelastic buckling"),
        otherwise(0.877 / slenderness**2, "elastic buckling"),
    )


@topic.rule("λ_0,g", item="F.3", evidence=Evidence.CORROBORATED, sign=Sign.NOT_NEGATIVE)
def lambda_0_gross(Ag: Expr, fy: Expr, Ne: Expr) -> Formula:
    """Reduced slenderness with Q = 1."""
    return sqrt(Ag * fy / Ne)


@topic.rule("χ_g", item="F.3", evidence=Evidence.CORROBORATED, at_most=1)
def chi_gross(lambda_0_gross: Expr) -> Formula:
    """Reduction factor for compression with Q = 1."""
    return column_curve(lambda_0_gross)


@topic.rule("λ_0", item="5.3.3", evidence=Evidence.REPRODUCED, sign=Sign.NOT_NEGATIVE)
def lambda_0(Q: Expr, Ag: Expr, fy: Expr, Ne: Expr) -> Formula:
    """Reduced slenderness."""
    return sqrt(Q * Ag * fy / Ne)


@topic_2024.rule("λ_0", item="5.3.3", evidence=Evidence.REPRODUCED, sign=Sign.NOT_NEGATIVE)
def lambda_0_2024(Ag: Expr, fy: Expr, Ne: Expr) -> Formula:
    """Reduced slenderness."""
    return sqrt(Ag * fy / Ne)


@topic.rule("χ", item="5.3.3", evidence=Evidence.REPRODUCED, at_most=1)
def chi(lambda_0: Expr) -> Formula:
    """Reduction factor for compression."""
    return column_curve(lambda_0)


@topic.rule("N_c,Rd", "kN", item="5.3.2", evidence=Evidence.REPRODUCED)
def Nc_Rd(chi: Expr, Q: Expr, Ag: Expr, fy: Expr, gamma_a1: Expr) -> Formula:
    """Design resistance in compression."""
    return chi * Q * Ag * fy / gamma_a1


@topic_2024.rule("N_c,Rd", "kN", item="5.3.2", evidence=Evidence.REPRODUCED)
def Nc_Rd_2024(chi: Expr, Aef: Expr, fy: Expr, gamma_a1: Expr) -> Formula:
    """Design resistance in compression."""
    return chi * Aef * fy / gamma_a1


@topic.rule("η_c", item="5.3.2", evidence=Evidence.CORROBORATED, role=Role.RESISTANCE)
def compression(N: Expr, Nc_Rd: Expr) -> Formula:
    """Compression."""
    return cases(exempt(N >= 0, "no compression"), otherwise(abs(N) / Nc_Rd))


CARRIED_TO_2024: Carried = {
    **carried("5.3.3", Evidence.REPRODUCED, chi),
    **carried("5.3.2", Evidence.CORROBORATED, compression),
}
