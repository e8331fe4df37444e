"""Doubly symmetric I sections in shear: y runs along the web, x along the flanges."""

from sympy import Expr, sqrt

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
    otherwise,
    unverified,
    when,
)

topic = Topic()

topic.input("stiffener_spacing", "a", "cm", "Distance between transverse stiffeners")


def _shear_curve(
    shape: Expr, Vpl: Expr, slenderness: Expr, plastic: Expr, elastic: Expr, gamma: Expr
) -> Formula:
    curve = cases(
        when(slenderness <= plastic, Vpl / gamma, "full plasticity"),
        when(slenderness <= elastic, plastic / slenderness * (Vpl / gamma), "inelastic buckling"),
        otherwise(1.24 * (plastic / slenderness) ** 2 * (Vpl / gamma), "elastic buckling"),
    )
    return cases(
        when(among(shape, *I_SHAPES), curve),
        otherwise(unverified("shear in double angles is not covered")),
    )


@topic.rule("k_v", item="5.4.3.1", evidence=Evidence.CORROBORATED)
def kv(stiffener_spacing: Expr, h: Expr, lambda_w: Expr) -> Formula:
    """Shear buckling coefficient of the web."""
    panel = stiffener_spacing / h
    stiffened = cases(
        when(panel > 3, 5, "stiffeners too far apart"),
        when(panel > (260 / lambda_w) ** 2, 5, "stiffeners too far apart"),
        otherwise(assuming(5 + 5 / panel**2, "the stiffeners meet 5.4.3.1.3, which is unchecked")),
    )
    return cases(when(given(stiffener_spacing), stiffened), otherwise(5, "no stiffeners"))


@topic.rule("λ_p,Vy", item="5.4.3.1", evidence=Evidence.REPRODUCED)
def lambda_p_Vy(kv: Expr, E: Expr, fy: Expr) -> Formula:
    """Slenderness for full plasticity of the web in shear."""
    return 1.10 * sqrt(kv * E / fy)


@topic.rule("λ_r,Vy", item="5.4.3.1", evidence=Evidence.CORROBORATED)
def lambda_r_Vy(kv: Expr, E: Expr, fy: Expr) -> Formula:
    """Slenderness for first yield of the web in shear."""
    return 1.37 * sqrt(kv * E / fy)


@topic.rule("V_pl,y", "kN", item="5.4.3.1", evidence=Evidence.REPRODUCED)
def Vpl_y(d: Expr, tw: Expr, fy: Expr) -> Formula:
    """Plastic shear of the web."""
    return 0.60 * d * tw * fy


@topic.rule("V_y,Rd", "kN", item="5.4.3.1", evidence=Evidence.REPRODUCED)
def Vy_Rd(
    shape: Expr, Vpl_y: Expr, lambda_w: Expr, lambda_p_Vy: Expr, lambda_r_Vy: Expr, gamma_a1: Expr
) -> Formula:
    """Design resistance in shear along y."""
    return _shear_curve(shape, Vpl_y, lambda_w, lambda_p_Vy, lambda_r_Vy, gamma_a1)


@topic.rule("k_v,f", item="5.4.3.5", evidence=Evidence.CORROBORATED)
def kv_flange() -> Formula:
    """Shear buckling coefficient of the flanges."""
    return 1.2


@topic.rule("λ_p,Vx", item="5.4.3.5", evidence=Evidence.CORROBORATED)
def lambda_p_Vx(kv_flange: Expr, E: Expr, fy: Expr) -> Formula:
    """Slenderness for full plasticity of the flanges in shear."""
    return 1.10 * sqrt(kv_flange * E / fy)


@topic.rule("λ_r,Vx", item="5.4.3.5", evidence=Evidence.CORROBORATED)
def lambda_r_Vx(kv_flange: Expr, E: Expr, fy: Expr) -> Formula:
    """Slenderness for first yield of the flanges in shear."""
    return 1.37 * sqrt(kv_flange * E / fy)


@topic.rule("V_pl,x", "kN", item="5.4.3.5", evidence=Evidence.CORROBORATED)
def Vpl_x(bf: Expr, tf: Expr, fy: Expr) -> Formula:
    """Plastic shear of the flanges."""
    return 0.60 * (2 * bf * tf) * fy


@topic.rule("V_x,Rd", "kN", item="5.4.3.5", evidence=Evidence.CORROBORATED)
def Vx_Rd(
    shape: Expr, Vpl_x: Expr, lambda_f: Expr, lambda_p_Vx: Expr, lambda_r_Vx: Expr, gamma_a1: Expr
) -> Formula:
    """Design resistance in shear along x."""
    return _shear_curve(shape, Vpl_x, lambda_f, lambda_p_Vx, lambda_r_Vx, gamma_a1)


@topic.rule("η_Vy", item="5.4.3.1", evidence=Evidence.CORROBORATED, role=Role.RESISTANCE)
def shear_y(Vy: Expr, Vy_Rd: Expr) -> Formula:
    """Shear along y."""
    return cases(exempt(abs(Vy) <= 0, "no shear"), otherwise(abs(Vy) / Vy_Rd))


@topic.rule("η_Vx", item="5.4.3.5", evidence=Evidence.CORROBORATED, role=Role.RESISTANCE)
def shear_x(Vx: Expr, Vx_Rd: Expr) -> Formula:
    """Shear along x."""
    return cases(exempt(abs(Vx) <= 0, "no shear"), otherwise(abs(Vx) / Vx_Rd))
