"""Cold-formed members bent about x."""

from collections.abc import Callable
from functools import partial

from sympy import oo

from calculista.clauses.nbr8800.flexure import moment_gradient
from calculista.clauses.nbr14762.borrowed import borrow
from calculista.clauses.nbr14762.compression import spacing_ratio
from calculista.clauses.nbr14762.curves import lateral, unless_braced, whole_section, winter
from calculista.clauses.nbr14762.elastic_buckling import NO_RULE_IN_BENDING, by_top
from calculista.clauses.nbr14762.shapes import ANGLES, CHANNEL_PAIRS, LIPPED, ZEDS
from calculista.engine.notation import *

topic = Topic()

borrow(topic, moment_gradient.topic, "stretch", "curvature", "M_max", "M_A", "M_B", "M_C")

NO_TWIST = (
    "loads pass through the shear centre, or the member is held against twisting where they act; "
    "and none presses on a flange that is free to move sideways"
)


def with_local_buckling(
    method: Expr, slenderness: Expr, whole: Expr, by_widths: Callable[[Formula], Formula]
) -> Formula:
    """Reduce a moment for local buckling, by the chosen method.

    `by_widths` is given the effective section's moment, for the shapes that it does not cover.
    """
    section = winter(slenderness, whole)
    others = {
        "direct_strength": whole_section(slenderness, whole),
        "effective_width": by_widths(section),
    }
    return lookup(method, others, elsewhere=section)


def _by_widths(shape: Expr, moment: Expr, elsewhere: Formula) -> Formula:
    """Return the moment by effective widths, which a hat and an angle do not have."""
    return cases(when(among(shape, "cold_hat", *ANGLES), elsewhere), otherwise(moment))


def monosymmetric(sign: int, bending: Expr, Nez: Expr, j: Expr, r0: Expr) -> Expr:
    """Return Me by Annex E, with Cm = 1. `sign` is 1 if the shear centre's side is compressed."""
    radius = sqrt(j**2 + r0**2 * Nez / bending)
    return bending * (radius + j if sign > 0 else radius - j)


@topic.rule("λ_p,x", items={2010: "9.8.2.1"}, evidence=CORROBORATED)
def lambda_p_x(Wx: Expr, fy: Expr, Ml_x: Expr) -> Formula:
    """Reduced slenderness in local buckling about x, at first yield."""
    return sqrt(Wx * fy / Ml_x)


@topic.rule("M_x,Rd,y", "kN·m", items={2010: "9.8.2.1"}, evidence=REPRODUCED)
def Mx_Rd_yield(
    strength_method: Expr,
    shape: Expr,
    lambda_p_x: Expr,
    Wx: Expr,
    Wef_top: Expr,
    fy: Expr,
    gamma: Expr,
) -> Formula:
    """Resistance about x at first yield of the effective section."""
    widths = partial(_by_widths, shape, Wef_top * fy / gamma)
    return with_local_buckling(strength_method, lambda_p_x, Wx * fy / gamma, widths)


@topic.rule("C_b", items={2010: "9.8.2.2"}, evidence=CORROBORATED, at_most=3)
def Cb(stretch: Expr, M_max: Expr, M_A: Expr, M_B: Expr, M_C: Expr) -> Formula:
    """Factor for a non-uniform moment."""
    return cases(
        when(among(stretch, "cantilever"), 1, "cantilever"),
        when(given(M_max), least(12.5 * M_max / (2.5 * M_max + 3 * M_A + 4 * M_B + 3 * M_C), 3)),
        otherwise(assuming(1, "uniform moment (Cb = 1), as no diagram covers the unbraced length")),
    )


@topic.rule("N_ey,b", "kN", items={2010: "9.8.2.2"}, evidence=CORROBORATED)
def Ney_b(E: Expr, Iy: Expr, Lb: Expr) -> Formula:
    """Elastic load of flexural buckling about y, between the flange's braces."""
    return pi**2 * E * Iy / Lb**2


@topic.rule("N_ez,b", "kN", items={2010: "9.8.2.2"}, evidence=CORROBORATED)
def Nez_b(E: Expr, Cw: Expr, Lb: Expr, Kz: Expr, Lz: Expr, G: Expr, J: Expr, r0: Expr) -> Formula:
    """Elastic load of torsional buckling, between the flange's braces.

    The braces are taken to prevent twisting too, unless a longer Lz is stated.
    """

    def over(length: Expr) -> Expr:
        return (pi**2 * E * Cw / length**2 + G * J) / r0**2

    return cases(when(given(Lz), over(greatest(Lb, Kz * Lz))), otherwise(over(Lb)))


@topic.rule("M_e,x", "kN·m", items={2010: "9.8.2.2"}, evidence=REPRODUCED)
def Me_x(
    shape: Expr, Mx: Expr, Lb: Expr, Cb: Expr, r0: Expr, Ney_b: Expr, Nez_b: Expr, j: Expr
) -> Formula:
    """Elastic moment of lateral-torsional buckling about x."""
    hat = by_top(Mx, *(monosymmetric(sign, Ney_b, Nez_b, j, r0) for sign in (1, -1)))
    by_shape = cases(
        when(among(shape, *ANGLES), NO_RULE_IN_BENDING),
        when(among(shape, "cold_hat"), hat),
        when(among(shape, *ZEDS), 0.5 * Cb * r0 * sqrt(Ney_b * Nez_b)),
        otherwise(Cb * r0 * sqrt(Ney_b * Nez_b)),
    )
    return unless_braced(Lb, by_shape)


@topic.rule("W_x,FLT", "cm³", items={2010: "9.8.2.2"}, evidence=CORROBORATED)
def Wx_FLT(strength_method: Expr, Wx: Expr, Wxc: Expr) -> Formula:
    """Elastic modulus for lateral-torsional buckling about x."""
    return lookup(strength_method, {"direct_strength": Wx}, elsewhere=Wxc)


@topic.rule("λ_0,x", items={2010: "9.8.2.2"}, evidence=REPRODUCED, sign=Sign.NOT_NEGATIVE)
def lambda_0_x(Wx_FLT: Expr, fy: Expr, Me_x: Expr) -> Formula:
    """Reduced slenderness in lateral-torsional buckling about x."""
    return sqrt(Wx_FLT * fy / Me_x)


@topic.rule("χ_FLT,x", items={2010: "9.8.2.2"}, evidence=REPRODUCED, at_most=1)
def chi_FLT_x(lambda_0_x: Expr) -> Formula:
    """Reduction factor for lateral-torsional buckling about x."""
    return lateral(lambda_0_x)


@topic.rule("σ_FLT,x", "MPa", items={2010: "9.8.2.2"}, evidence=CORROBORATED)
def sigma_FLT_x(chi_FLT_x: Expr, fy: Expr) -> Formula:
    """Stress of lateral-torsional buckling about x."""
    return chi_FLT_x * fy


@topic.rule("λ_p,FLT,x", items={2010: "9.8.2.2"}, evidence=CORROBORATED)
def lambda_p_FLT_x(chi_FLT_x: Expr, Wx_FLT: Expr, fy: Expr, Ml_x: Expr) -> Formula:
    """Reduced slenderness in local buckling about x, at the stress of lateral buckling."""
    return sqrt(chi_FLT_x * Wx_FLT * fy / Ml_x)


@topic.rule("M_x,Rd,FLT", "kN·m", items={2010: "9.8.2.2"}, evidence=REPRODUCED)
def Mx_Rd_FLT(
    strength_method: Expr,
    shape: Expr,
    sigma_FLT_x: Expr,
    Wcef_top: Expr,
    lambda_p_FLT_x: Expr,
    chi_FLT_x: Expr,
    Wx_FLT: Expr,
    fy: Expr,
    gamma: Expr,
) -> Formula:
    """Resistance to lateral-torsional buckling about x."""
    widths = partial(_by_widths, shape, Wcef_top * sigma_FLT_x / gamma)
    return with_local_buckling(
        strength_method, lambda_p_FLT_x, chi_FLT_x * Wx_FLT * fy / gamma, widths
    )


@topic.rule("λ_dist,x", items={2010: "9.8.2.3"}, evidence=REPRODUCED)
def lambda_dist_x(Wx: Expr, fy: Expr, Mdist_x: Expr) -> Formula:
    """Reduced slenderness in distortion, about x."""
    return sqrt(Wx * fy / Mdist_x)


@topic.rule("M_x,Rd,dist", "kN·m", items={2010: "9.8.2.3"}, evidence=CORROBORATED)
def Mx_Rd_dist(
    shape: Expr, Mx: Expr, lambda_dist_x: Expr, Wx: Expr, fy: Expr, gamma: Expr
) -> Formula:
    """Resistance to distortional buckling about x.

    It is always checked: the waiver of Table 14 is not used, nor any restraint from sheeting.
    """
    reduced = winter(lambda_dist_x, Wx * fy / gamma, "")
    return cases(
        when(among(shape, *LIPPED, *ZEDS), reduced),
        when(among(shape, "cold_hat"), by_top(Mx, oo, reduced)),
        otherwise(oo, "no lip is compressed"),
    )


@topic.rule("M_x,Rd", "kN·m", items={2010: "9.8.2"}, evidence=REPRODUCED)
def Mx_Rd(
    shape: Expr,
    sheeting: Expr,
    Mx: Expr,
    Mx_Rd_yield: Expr,
    Mx_Rd_FLT: Expr,
    Mx_Rd_dist: Expr,
    R: Expr,
    Mx_Rd_uplift: Expr,
) -> Formula:
    """Design resistance in bending about x."""

    def of(*others: Expr) -> Formula:
        every = least(Mx_Rd_yield, *others, Mx_Rd_dist)
        plain = least(Mx_Rd_yield, *others) if others else Mx_Rd_yield
        return cases(when(among(shape, *LIPPED, *ZEDS, "cold_hat"), every), otherwise(plain))

    return cases(
        when(among(sheeting, "none"), of(Mx_Rd_FLT)),
        when(Mx >= 0, of(), "the sheeting holds the compressed flange"),
        when(R > 0, least(Mx_Rd_yield, greatest(Mx_Rd_FLT, Mx_Rd_uplift), Mx_Rd_dist)),
        otherwise(of(Mx_Rd_FLT), "the compressed flange is free"),
    )


@topic.rule("η_Mx", items={2010: "9.8.2"}, evidence=CORROBORATED, role=Role.RESISTANCE)
def bending_x(shape: Expr, sheeting: Expr, Mx: Expr, Mx_Rd: Expr) -> Formula:
    """Bending about x."""
    ratio = abs(Mx) / Mx_Rd
    held = "the sheeting holds the top flange sideways and against twisting, all along"
    oblique = "a Z bends obliquely unless sheeting holds it; if it does, give sheeting"
    return cases(
        exempt(abs(Mx) <= 0, ""),
        exempt(among(shape, *ANGLES), "left to its own check"),
        when(among(sheeting, "none").opposite(), assuming(ratio, held)),
        when(among(shape, *ZEDS), unverified(oblique)),
        otherwise(assuming(ratio, NO_TWIST)),
    )


@topic.rule("ℓ_M,max", "cm", items={2010: "9.8.6"}, evidence=SINGLE_SOURCE)
def spacing_b_limit(L: Expr) -> Formula:
    """Largest distance between the fasteners of a pair in bending."""
    return assuming(
        L / 6, "the fasteners of a pair resist the pull that the loads' twist puts on them"
    )


@topic.rule("η_ℓM", items={2010: "9.8.6"}, evidence=SINGLE_SOURCE, role=Role.REQUIREMENT)
def bending_spacers(
    shape: Expr, Mx: Expr, My: Expr, spacer_spacing: Expr, spacing_b_limit: Expr
) -> Formula:
    """Spacers in bending."""
    return cases(
        exempt(among(shape, *CHANNEL_PAIRS).opposite(), ""),
        exempt(abs(Mx) + abs(My) <= 0, ""),
        otherwise(spacing_ratio(spacer_spacing, spacing_b_limit)),
    )
