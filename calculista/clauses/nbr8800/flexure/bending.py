"""Doubly symmetric I sections in bending: local buckling (FLM, FLA) and the design resistance."""

from sympy import Expr, sqrt

from calculista.clauses.nbr8800.shapes import I_SHAPES
from calculista.engine import (
    Evidence,
    Formula,
    Role,
    Topic,
    among,
    cases,
    exempt,
    least,
    lookup,
    otherwise,
    unverified,
    when,
)

topic = Topic()

COMPACT, INELASTIC, ELASTIC = "full plasticity", "inelastic buckling", "elastic buckling"
_NOT_AN_I = unverified("bending of double angles is not covered")
_SLENDER_WEB = unverified("bending of slender-web girders (Annex H) is not covered")


def transition(Mpl: Expr, Mr: Expr, slenderness: Expr, plastic: Expr, elastic: Expr) -> Expr:
    """The straight line from the plastic moment down to first yield."""
    return Mpl - (Mpl - Mr) * ((slenderness - plastic) / (elastic - plastic))


@topic.rule("σ_r", "MPa", item="Table G.1", evidence=Evidence.CORROBORATED)
def sigma_r(fy: Expr) -> Formula:
    """Residual stress."""
    return 0.30 * fy


@topic.rule("M_pl,x", "kN·m", item="Table G.1", evidence=Evidence.REPRODUCED)
def Mpl_x(Zx: Expr, fy: Expr) -> Formula:
    """Plastic moment about x."""
    return Zx * fy


@topic.rule("M_pl,y", "kN·m", item="Table G.1", evidence=Evidence.CORROBORATED)
def Mpl_y(Zy: Expr, fy: Expr) -> Formula:
    """Plastic moment about y."""
    return Zy * fy


@topic.rule("M_r,x", "kN·m", item="Table G.1", evidence=Evidence.REPRODUCED)
def Mr_x(fy: Expr, sigma_r: Expr, Wx: Expr) -> Formula:
    """Moment at first yield about x, with residual stress."""
    return (fy - sigma_r) * Wx


@topic.rule("M_r,y", "kN·m", item="Table G.1", evidence=Evidence.CORROBORATED)
def Mr_y(fy: Expr, sigma_r: Expr, Wy: Expr) -> Formula:
    """Moment at first yield about y, with residual stress."""
    return (fy - sigma_r) * Wy


@topic.rule("λ_p,FLM", item="Table G.1", evidence=Evidence.CORROBORATED)
def lambda_p_FLM(E: Expr, fy: Expr) -> Formula:
    """Slenderness for full plasticity (FLM)."""
    return 0.38 * sqrt(E / fy)


@topic.rule("λ_r,FLM", item="Table G.1", evidence=Evidence.CORROBORATED)
def lambda_r_FLM(shape: Expr, E: Expr, fy: Expr, sigma_r: Expr, kc: Expr) -> Formula:
    """Slenderness for first yield (FLM)."""
    rows = {
        "rolled_i": 0.83 * sqrt(E / (fy - sigma_r)),
        "welded_i": 0.95 * sqrt(E * kc / (fy - sigma_r)),
    }
    return lookup(shape, rows, elsewhere=_NOT_AN_I)


@topic.rule("σ_cr,FLM", "MPa", item="Table G.1", evidence=Evidence.CORROBORATED)
def sigma_cr_FLM(shape: Expr, E: Expr, kc: Expr, lambda_f: Expr) -> Formula:
    """Elastic buckling stress of the flange (FLM)."""
    rows = {"rolled_i": 0.69 * E / lambda_f**2, "welded_i": 0.90 * E * kc / lambda_f**2}
    return lookup(shape, rows, elsewhere=_NOT_AN_I)


def _flange_curve(
    Mpl: Expr, Mr: Expr, Mcr: Expr, slenderness: Expr, plastic: Expr, elastic: Expr, gamma: Expr
) -> Formula:
    line = transition(Mpl, Mr, slenderness, plastic, elastic)
    return cases(
        when(slenderness <= plastic, Mpl / gamma, COMPACT),
        when(slenderness <= elastic, line / gamma, INELASTIC),
        otherwise(Mcr / gamma, ELASTIC),
    )


@topic.rule("M_x,Rd,FLM", "kN·m", item="G.2.2", evidence=Evidence.REPRODUCED)
def Mx_Rd_FLM(
    Mpl_x: Expr,
    Mr_x: Expr,
    sigma_cr_FLM: Expr,
    Wx: Expr,
    lambda_f: Expr,
    lambda_p_FLM: Expr,
    lambda_r_FLM: Expr,
    gamma_a1: Expr,
) -> Formula:
    """Resistance to flange local buckling about x (FLM)."""
    Mcr = sigma_cr_FLM * Wx
    return _flange_curve(Mpl_x, Mr_x, Mcr, lambda_f, lambda_p_FLM, lambda_r_FLM, gamma_a1)


@topic.rule("M_y,Rd,FLM", "kN·m", item="G.2.2", evidence=Evidence.CORROBORATED)
def My_Rd_FLM(
    Mpl_y: Expr,
    Mr_y: Expr,
    sigma_cr_FLM: Expr,
    Wy: Expr,
    lambda_f: Expr,
    lambda_p_FLM: Expr,
    lambda_r_FLM: Expr,
    gamma_a1: Expr,
) -> Formula:
    """Resistance to flange local buckling about y (FLM)."""
    Mcr = sigma_cr_FLM * Wy
    return _flange_curve(Mpl_y, Mr_y, Mcr, lambda_f, lambda_p_FLM, lambda_r_FLM, gamma_a1)


@topic.rule("λ_p,FLA", item="Table G.1", evidence=Evidence.CORROBORATED)
def lambda_p_FLA(E: Expr, fy: Expr) -> Formula:
    """Slenderness for full plasticity (FLA)."""
    return 3.76 * sqrt(E / fy)


@topic.rule("λ_r,FLA", item="Table G.1", evidence=Evidence.CORROBORATED)
def lambda_r_FLA(E: Expr, fy: Expr) -> Formula:
    """Slenderness for first yield (FLA)."""
    return 5.70 * sqrt(E / fy)


@topic.rule("M_Rd,FLA", "kN·m", item="G.2.2", evidence=Evidence.REPRODUCED)
def Mx_Rd_FLA(
    lambda_w: Expr,
    lambda_p_FLA: Expr,
    lambda_r_FLA: Expr,
    Mpl_x: Expr,
    fy: Expr,
    Wx: Expr,
    gamma_a1: Expr,
) -> Formula:
    """Resistance to web local buckling (FLA)."""
    line = transition(Mpl_x, fy * Wx, lambda_w, lambda_p_FLA, lambda_r_FLA)
    return cases(
        when(lambda_w <= lambda_p_FLA, Mpl_x / gamma_a1, COMPACT),
        when(lambda_w <= lambda_r_FLA, line / gamma_a1, INELASTIC),
        otherwise(_SLENDER_WEB),
    )


@topic.rule("M_x,Rd,lim", "kN·m", item="5.4.2.2", evidence=Evidence.CORROBORATED)
def Mx_Rd_cap(Wx: Expr, fy: Expr, gamma_a1: Expr) -> Formula:
    """Limit that keeps an elastic analysis valid, about x."""
    return 1.50 * Wx * fy / gamma_a1


@topic.rule("M_y,Rd,lim", "kN·m", item="5.4.2.2", evidence=Evidence.CORROBORATED)
def My_Rd_cap(Wy: Expr, fy: Expr, gamma_a1: Expr) -> Formula:
    """Limit that keeps an elastic analysis valid, about y."""
    return 1.50 * Wy * fy / gamma_a1


@topic.rule("M_x,Rd", "kN·m", item="5.4.2", evidence=Evidence.REPRODUCED)
def Mx_Rd(
    shape: Expr,
    lambda_w: Expr,
    lambda_r_FLA: Expr,
    Mx_Rd_FLT: Expr,
    Mx_Rd_FLM: Expr,
    Mx_Rd_FLA: Expr,
    Mx_Rd_cap: Expr,
) -> Formula:
    """Design resistance in bending about x."""
    resistance = cases(
        # Annex H replaces FLT and FLM as well, so a supplied FLA resistance does not settle it.
        exempt(lambda_w > lambda_r_FLA, "", _SLENDER_WEB),
        otherwise(least(Mx_Rd_FLT, Mx_Rd_FLM, Mx_Rd_FLA, Mx_Rd_cap)),
    )
    return cases(when(among(shape, *I_SHAPES), resistance), otherwise(_NOT_AN_I))


@topic.rule("M_y,Rd", "kN·m", item="5.4.2", evidence=Evidence.CORROBORATED)
def My_Rd(shape: Expr, My_Rd_FLM: Expr, My_Rd_cap: Expr) -> Formula:
    """Design resistance in bending about y."""
    return cases(when(among(shape, *I_SHAPES), least(My_Rd_FLM, My_Rd_cap)), otherwise(_NOT_AN_I))


@topic.rule("η_Mx", item="5.4.2", evidence=Evidence.CORROBORATED, role=Role.RESISTANCE)
def bending_x(Mx: Expr, Mx_Rd: Expr) -> Formula:
    """Bending about x."""
    return cases(exempt(abs(Mx) <= 0, "no moment"), otherwise(abs(Mx) / Mx_Rd))


@topic.rule("η_My", item="5.4.2", evidence=Evidence.CORROBORATED, role=Role.RESISTANCE)
def bending_y(My: Expr, My_Rd: Expr) -> Formula:
    """Bending about y."""
    return cases(exempt(abs(My) <= 0, "no moment"), otherwise(abs(My) / My_Rd))
