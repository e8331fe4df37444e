"""Lateral-torsional buckling (FLT) of doubly symmetric I sections."""

from sympy import Expr, pi, sqrt

from calculista.clauses.nbr8800.flexure.bending import COMPACT, ELASTIC, INELASTIC, transition
from calculista.engine import (
    Evidence,
    Formula,
    Sign,
    Topic,
    among,
    assuming,
    cases,
    given,
    least,
    otherwise,
    when,
)

topic = Topic()

topic.choice(
    "stretch",
    "Unbraced stretch",
    {"held": "held at both ends", "cantilever": "reaches a free end"},
    default="held",
)
for name, title in {
    "M_max": "Largest moment in the unbraced stretch",
    "M_A": "Moment at a quarter of the stretch",
    "M_B": "Moment at the middle of the stretch",
    "M_C": "Moment at three quarters of the stretch",
}.items():
    topic.input(name, name, "kN·m", title, sign=Sign.NOT_NEGATIVE)


@topic.rule("C_b", item="5.4.2.3", evidence=Evidence.REPRODUCED, at_most=3)
def Cb(stretch: Expr, M_max: Expr, M_A: Expr, M_B: Expr, M_C: Expr) -> Formula:
    """Factor for a non-uniform moment."""
    from_diagram = 12.5 * M_max / (2.5 * M_max + 3 * M_A + 4 * M_B + 3 * M_C)
    return cases(
        when(among(stretch, "cantilever"), 1, "cantilever"),
        when(given(M_max), least(from_diagram, 3)),
        otherwise(assuming(1, "uniform moment (Cb = 1), as no diagram covers the unbraced length")),
    )


@topic.rule("λ_FLT", item="Table G.1", evidence=Evidence.CORROBORATED, sign=Sign.NOT_NEGATIVE)
def lambda_FLT(Lb: Expr, ry: Expr) -> Formula:
    """Slenderness for lateral-torsional buckling."""
    return Lb / ry


@topic.rule("λ_p,FLT", item="Table G.1", evidence=Evidence.CORROBORATED)
def lambda_p_FLT(E: Expr, fy: Expr) -> Formula:
    """Slenderness for full plasticity (FLT)."""
    return 1.76 * sqrt(E / fy)


@topic.rule("β_1", "1/cm", item="Table G.1", evidence=Evidence.REPRODUCED)
def beta_1(fy: Expr, sigma_r: Expr, Wx: Expr, E: Expr, J: Expr) -> Formula:
    """Auxiliary parameter (FLT)."""
    return (fy - sigma_r) * Wx / (E * J)


@topic.rule("λ_r,FLT", item="Table G.1", evidence=Evidence.REPRODUCED)
def lambda_r_FLT(Iy: Expr, J: Expr, ry: Expr, beta_1: Expr, Cw: Expr) -> Formula:
    """Slenderness for first yield (FLT)."""
    return 1.38 * sqrt(Iy * J) / (ry * J * beta_1) * sqrt(1 + sqrt(1 + 27 * Cw * beta_1**2 / Iy))


@topic.rule("M_cr,FLT", "kN·m", item="Table G.1", evidence=Evidence.REPRODUCED)
def Mcr_FLT(Cb: Expr, E: Expr, Iy: Expr, Lb: Expr, Cw: Expr, J: Expr) -> Formula:
    """Elastic buckling moment (FLT)."""
    return Cb * pi**2 * E * Iy / Lb**2 * sqrt(Cw / Iy * (1 + 0.039 * J * Lb**2 / Cw))


@topic.rule("M_Rd,FLT", "kN·m", item="G.2.1", evidence=Evidence.REPRODUCED)
def Mx_Rd_FLT(
    lambda_FLT: Expr,
    lambda_p_FLT: Expr,
    lambda_r_FLT: Expr,
    Cb: Expr,
    Mpl_x: Expr,
    Mr_x: Expr,
    Mcr_FLT: Expr,
    gamma_a1: Expr,
) -> Formula:
    """Resistance to lateral-torsional buckling (FLT)."""
    line = transition(Mpl_x, Mr_x, lambda_FLT, lambda_p_FLT, lambda_r_FLT)
    return cases(
        when(lambda_FLT <= lambda_p_FLT, Mpl_x / gamma_a1, COMPACT),
        when(lambda_FLT <= lambda_r_FLT, least(Cb * line, Mpl_x) / gamma_a1, INELASTIC),
        otherwise(least(Mcr_FLT, Mpl_x) / gamma_a1, ELASTIC),
    )
