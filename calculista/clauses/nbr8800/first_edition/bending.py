"""Bending: local buckling (FLM, FLA) and the design resistance."""

from sympy import Expr, sqrt

from calculista.clauses.nbr8800.first_edition.basis import (
    COMPACT,
    ELASTIC,
    INELASTIC,
    of_an_I,
    transition,
)
from calculista.clauses.nbr8800.first_edition.local_buckling import SLENDER_FLANGE
from calculista.engine import (
    Evidence,
    Formula,
    Role,
    Topic,
    cases,
    exempt,
    least,
    lookup,
    otherwise,
    unverified,
    when,
)

topic = Topic()


def web_curve(
    slenderness: Expr, plastic: Expr, elastic: Expr, Mpl: Expr, Mr: Expr, phi: Expr
) -> Formula:
    line = transition(Mpl, Mr, slenderness, plastic, elastic)
    return cases(
        when(slenderness <= plastic, phi * Mpl, COMPACT),
        when(slenderness <= elastic, phi * line, INELASTIC),
        otherwise(unverified("slender-web girders are not covered in this edition")),
    )


@topic.rule("M_pl,x", "kN·m", item="", evidence=Evidence.UNCONFIRMED)
def Mpl_x(Zx: Expr, fy: Expr) -> Formula:
    """Plastic moment about x."""
    return Zx * fy


@topic.rule("M_pl,y", "kN·m", item="", evidence=Evidence.UNCONFIRMED)
def Mpl_y(Zy: Expr, fy: Expr) -> Formula:
    """Plastic moment about y."""
    return Zy * fy


@topic.rule("M_r,x", "kN·m", item="", evidence=Evidence.UNCONFIRMED)
def Mr_x(fy: Expr, sigma_r: Expr, Wx: Expr) -> Formula:
    """Moment at first yield about x, with residual stress."""
    return (fy - sigma_r) * Wx


@topic.rule("λ_p,FLM", item="", evidence=Evidence.UNCONFIRMED)
def lambda_p_FLM(E: Expr, fy: Expr) -> Formula:
    """Slenderness for full plasticity (FLM)."""
    return 0.38 * sqrt(E / fy)


@topic.rule("λ_r,FLM", item="", evidence=Evidence.UNCONFIRMED)
def lambda_r_FLM(shape: Expr, E: Expr, fy: Expr, sigma_r: Expr) -> Formula:
    """Slenderness for first yield (FLM)."""
    ratio = sqrt(E / (fy - sigma_r))
    return lookup(shape, {"rolled_i": 0.82 * ratio}, elsewhere=0.62 * ratio)


@topic.rule("M_cr,FLM", "kN·m", item="", evidence=Evidence.UNCONFIRMED)
def Mcr_FLM(shape: Expr, E: Expr, Wx: Expr, lambda_f: Expr) -> Formula:
    """Elastic buckling moment (FLM)."""
    rolled, welded = (factor * E * Wx / lambda_f**2 for factor in (0.67, 0.38))
    return lookup(shape, {"rolled_i": rolled}, elsewhere=welded)


@topic.rule("M_x,Rd,FLM", "kN·m", item="", evidence=Evidence.UNCONFIRMED)
def Mx_Rd_FLM(
    lambda_f: Expr,
    lambda_p_FLM: Expr,
    lambda_r_FLM: Expr,
    Mpl_x: Expr,
    Mr_x: Expr,
    Mcr_FLM: Expr,
    phi_b: Expr,
) -> Formula:
    """Resistance to flange local buckling about x (FLM)."""
    line = transition(Mpl_x, Mr_x, lambda_f, lambda_p_FLM, lambda_r_FLM)
    return cases(
        when(lambda_f <= lambda_p_FLM, phi_b * Mpl_x, COMPACT),
        when(lambda_f <= lambda_r_FLM, phi_b * line, INELASTIC),
        otherwise(phi_b * Mcr_FLM, ELASTIC),
    )


@topic.rule("M_y,Rd,FLM", "kN·m", item="", evidence=Evidence.UNCONFIRMED)
def My_Rd_FLM(
    lambda_f: Expr,
    lambda_p_FLM: Expr,
    lambda_f_limit: Expr,
    Mpl_y: Expr,
    fy: Expr,
    Wy: Expr,
    phi_b: Expr,
) -> Formula:
    """Resistance to flange local buckling about y (FLM)."""
    line = transition(Mpl_y, fy * Wy, lambda_f, lambda_p_FLM, lambda_f_limit)
    return cases(
        when(lambda_f <= lambda_p_FLM, phi_b * Mpl_y, COMPACT),
        when(lambda_f <= lambda_f_limit, phi_b * line, INELASTIC),
        otherwise(SLENDER_FLANGE),
    )


@topic.rule("λ_p,FLA", item="", evidence=Evidence.UNCONFIRMED)
def lambda_p_FLA(E: Expr, fy: Expr) -> Formula:
    """Slenderness for full plasticity (FLA)."""
    return 3.5 * sqrt(E / fy)


@topic.rule("λ_r,FLA", item="", evidence=Evidence.UNCONFIRMED)
def lambda_r_FLA(E: Expr, fy: Expr) -> Formula:
    """Slenderness for first yield (FLA)."""
    return 5.6 * sqrt(E / fy)


@topic.rule("M_Rd,FLA", "kN·m", item="", evidence=Evidence.UNCONFIRMED)
def Mx_Rd_FLA(
    lambda_w: Expr,
    lambda_p_FLA: Expr,
    lambda_r_FLA: Expr,
    Mpl_x: Expr,
    fy: Expr,
    Wx: Expr,
    phi_b: Expr,
) -> Formula:
    """Resistance to web local buckling (FLA)."""
    return web_curve(lambda_w, lambda_p_FLA, lambda_r_FLA, Mpl_x, fy * Wx, phi_b)


@topic.rule("M_x,Rd,lim", "kN·m", item="", evidence=Evidence.UNCONFIRMED)
def Mx_Rd_cap(phi_b: Expr, Wx: Expr, fy: Expr) -> Formula:
    """Limit that keeps an elastic analysis valid, about x."""
    return phi_b * 1.25 * Wx * fy


@topic.rule("M_y,Rd,lim", "kN·m", item="", evidence=Evidence.UNCONFIRMED)
def My_Rd_cap(phi_b: Expr, Wy: Expr, fy: Expr) -> Formula:
    """Limit that keeps an elastic analysis valid, about y."""
    return phi_b * 1.25 * Wy * fy


@topic.rule("M_x,Rd", "kN·m", item="", evidence=Evidence.UNCONFIRMED)
def Mx_Rd(
    shape: Expr, Mx_Rd_FLT: Expr, Mx_Rd_FLM: Expr, Mx_Rd_FLA: Expr, Mx_Rd_cap: Expr
) -> Formula:
    """Design resistance in bending about x."""
    return of_an_I(shape, least(Mx_Rd_FLT, Mx_Rd_FLM, Mx_Rd_FLA, Mx_Rd_cap))


@topic.rule("M_y,Rd", "kN·m", item="", evidence=Evidence.UNCONFIRMED)
def My_Rd(shape: Expr, My_Rd_FLM: Expr, My_Rd_cap: Expr) -> Formula:
    """Design resistance in bending about y."""
    return of_an_I(shape, least(My_Rd_FLM, My_Rd_cap))


@topic.rule("η_Mx", item="", evidence=Evidence.SINGLE_SOURCE, role=Role.RESISTANCE)
def bending_x(Mx: Expr, Mx_Rd: Expr) -> Formula:
    """Bending about x."""
    return cases(exempt(abs(Mx) <= 0, "no moment"), otherwise(abs(Mx) / Mx_Rd))


@topic.rule("η_My", item="", evidence=Evidence.SINGLE_SOURCE, role=Role.RESISTANCE)
def bending_y(My: Expr, My_Rd: Expr) -> Formula:
    """Bending about y."""
    return cases(exempt(abs(My) <= 0, "no moment"), otherwise(abs(My) / My_Rd))
