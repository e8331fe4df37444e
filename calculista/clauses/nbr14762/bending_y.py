"""Cold-formed members bent about y."""

from functools import partial

from calculista.clauses.nbr14762.bending_x import NO_TWIST, monosymmetric, with_local_buckling
from calculista.clauses.nbr14762.curves import lateral, unless_braced, winter
from calculista.clauses.nbr14762.elastic_buckling import by_tips
from calculista.clauses.nbr14762.shapes import ANGLES, CHANNELS, LIPPED, ZEDS
from calculista.engine.notation import *

topic = Topic()

_OWN_MODEL = (
    "the standard has no rule for a Z bent about y, so this program's own model was used: the "
    "elastic stress of oblique bending, limited as in uniform compression"
)


def _by_widths(shape: Expr, My: Expr, tips: Expr, web: Expr, elsewhere: Formula) -> Formula:
    """Return the moment by effective widths, which cover a channel with no lip compressed."""
    channels = {"cold_u": by_tips(My, tips, web), "cold_ue": by_tips(My, elsewhere, web)}
    return lookup(shape, channels, elsewhere)


@topic.rule("λ_p,y", items={2010: "9.8.2.1"}, evidence=CORROBORATED)
def lambda_p_y(Wy: Expr, fy: Expr, Ml_y: Expr) -> Formula:
    """Reduced slenderness in local buckling about y, at first yield."""
    return sqrt(Wy * fy / Ml_y)


@topic.rule("M_y,Rd,y", "kN·m", items={2010: "9.8.2.1"}, evidence=CORROBORATED)
def My_Rd_yield(
    strength_method: Expr,
    shape: Expr,
    My: Expr,
    lambda_p_y: Expr,
    Wy: Expr,
    Wef_tips: Expr,
    Wef_web: Expr,
    fy: Expr,
    gamma: Expr,
) -> Formula:
    """Resistance about y at first yield of the effective section."""
    tips, web = (W * fy / gamma for W in (Wef_tips, Wef_web))
    widths = partial(_by_widths, shape, My, tips, web)
    return with_local_buckling(strength_method, lambda_p_y, Wy * fy / gamma, widths)


@topic.rule("M_e,y", "kN·m", items={2010: "Annex E"}, evidence=REPRODUCED)
def Me_y(
    shape: Expr, My: Expr, Lx: Expr, Lz: Expr, Nex: Expr, Nez: Expr, j: Expr, r0: Expr
) -> Formula:
    """Elastic moment of lateral-torsional buckling about y.

    The moment is taken as uniform, which is safe.
    """
    tips, web = (monosymmetric(sign, Nex, Nez, j, r0) for sign in (-1, 1))
    # Held against bending about x, a channel with its edges compressed can still twist.
    tips_held = cases(exempt(Lx <= 0, "", r0**2 * Nez / (2 * j)), otherwise(tips))
    by_shape = cases(
        when(among(shape, *CHANNELS), by_tips(My, tips_held, unless_braced(Lx, web))),
        otherwise(unless_braced(Lx, r0 * sqrt(Nex * Nez))),
    )
    return unless_braced(Lz, by_shape)


@topic.rule("W_y,FLT", "cm³", items={2010: "9.8.2.2"}, evidence=CORROBORATED)
def Wy_FLT(strength_method: Expr, Wy: Expr, Wyc: Expr) -> Formula:
    """Elastic modulus for lateral-torsional buckling about y."""
    return lookup(strength_method, {"direct_strength": Wy}, elsewhere=Wyc)


@topic.rule("λ_0,y", items={2010: "9.8.2.2"}, evidence=REPRODUCED, sign=Sign.NOT_NEGATIVE)
def lambda_0_y(Wy_FLT: Expr, fy: Expr, Me_y: Expr) -> Formula:
    """Reduced slenderness in lateral-torsional buckling about y."""
    return sqrt(Wy_FLT * fy / Me_y)


@topic.rule("χ_FLT,y", items={2010: "9.8.2.2"}, evidence=CORROBORATED, at_most=1)
def chi_FLT_y(lambda_0_y: Expr) -> Formula:
    """Reduction factor for lateral-torsional buckling about y."""
    return lateral(lambda_0_y)


@topic.rule("σ_FLT,y", "MPa", items={2010: "9.8.2.2"}, evidence=CORROBORATED)
def sigma_FLT_y(chi_FLT_y: Expr, fy: Expr) -> Formula:
    """Stress of lateral-torsional buckling about y."""
    return chi_FLT_y * fy


@topic.rule("λ_p,FLT,y", items={2010: "9.8.2.2"}, evidence=CORROBORATED)
def lambda_p_FLT_y(chi_FLT_y: Expr, Wy_FLT: Expr, fy: Expr, Ml_y: Expr) -> Formula:
    """Reduced slenderness in local buckling about y, at the stress of lateral buckling."""
    return sqrt(chi_FLT_y * Wy_FLT * fy / Ml_y)


@topic.rule("M_y,Rd,FLT", "kN·m", items={2010: "9.8.2.2"}, evidence=CORROBORATED)
def My_Rd_FLT(
    strength_method: Expr,
    shape: Expr,
    My: Expr,
    sigma_FLT_y: Expr,
    Wcef_tips: Expr,
    Wcef_web: Expr,
    lambda_p_FLT_y: Expr,
    chi_FLT_y: Expr,
    Wy_FLT: Expr,
    fy: Expr,
    gamma: Expr,
) -> Formula:
    """Resistance to lateral-torsional buckling about y."""
    tips, web = (W * sigma_FLT_y / gamma for W in (Wcef_tips, Wcef_web))
    widths = partial(_by_widths, shape, My, tips, web)
    return with_local_buckling(
        strength_method, lambda_p_FLT_y, chi_FLT_y * Wy_FLT * fy / gamma, widths
    )


@topic.rule("λ_dist,y", items={2010: "9.8.2.3"}, evidence=CORROBORATED)
def lambda_dist_y(Wy: Expr, fy: Expr, Mdist_y: Expr) -> Formula:
    """Reduced slenderness in distortion, about y."""
    return sqrt(Wy * fy / Mdist_y)


@topic.rule("M_y,Rd,dist", "kN·m", items={2010: "9.8.2.3"}, evidence=CORROBORATED)
def My_Rd_dist(lambda_dist_y: Expr, Wy: Expr, fy: Expr, gamma: Expr) -> Formula:
    """Resistance to distortional buckling about y."""
    return winter(lambda_dist_y, Wy * fy / gamma, "")


@topic.rule("M_y,Rd", "kN·m", items={2010: "9.8.2"}, evidence=CORROBORATED)
def My_Rd(shape: Expr, My: Expr, My_Rd_yield: Expr, My_Rd_FLT: Expr, My_Rd_dist: Expr) -> Formula:
    """Design resistance in bending about y."""
    plain, every = least(My_Rd_yield, My_Rd_FLT), least(My_Rd_yield, My_Rd_FLT, My_Rd_dist)
    return cases(
        when(among(shape, "cold_ue"), by_tips(My, every, plain)),
        when(among(shape, *LIPPED[1:], "cold_hat"), every),
        otherwise(plain),
    )


@topic.rule("λ_p,Z", items={2010: ""}, evidence=UNCONFIRMED)
def lambda_p_zed(fy: Expr, sigma_l: Expr, sigma_dist_axial: Expr) -> Formula:
    """Reduced slenderness of a Z about y, as if it were uniformly compressed."""
    return sqrt(fy / least(sigma_l, sigma_dist_axial))


@topic.rule("M_y,Rd,Z", "kN·m", items={2010: ""}, evidence=UNCONFIRMED)
def My_Rd_zed(lambda_p_zed: Expr, Wy_free: Expr, fy: Expr, gamma: Expr) -> Formula:
    """Resistance about y of a Z that sheeting holds.

    This is the program's own model, on the safe side: the stresses are those of oblique bending,
    and the sheeting takes none of the load along the slope.
    """
    return winter(lambda_p_zed, Wy_free * fy / gamma)


@topic.rule("η_My", items={2010: "9.8.2"}, evidence=CORROBORATED, role=Role.RESISTANCE)
def bending_y(shape: Expr, sheeting: Expr, My: Expr, My_Rd: Expr, My_Rd_zed: Expr) -> Formula:
    """Bending about y."""
    ratio = abs(My) / My_Rd
    zed = cases(
        exempt(among(sheeting, "none"), "left to its own check"),
        otherwise(assuming(abs(My) / My_Rd_zed, _OWN_MODEL)),
    )
    return cases(
        exempt(abs(My) <= 0, ""),
        exempt(among(shape, *ANGLES), "left to its own check"),
        when(among(shape, *ZEDS), zed),
        when(among(shape, "cold_hat"), assuming(ratio, NO_TWIST)),
        otherwise(ratio),
    )
