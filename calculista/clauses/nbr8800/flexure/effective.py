"""What is left in bending of a section whose compressed wall, held on both edges, has buckled."""

from sympy import Expr, sqrt

from calculista.engine import (
    Carried,
    Evidence,
    Formula,
    Sign,
    Topic,
    carried,
    cases,
    exempt,
    greatest,
    least,
    lookup,
    otherwise,
    when,
)

topic = Topic()
topic_2024 = Topic()

_WHOLE = "no local buckling"


@topic.rule("λ_p", item="Table G.1", evidence=Evidence.SINGLE_SOURCE)
def lambda_p_wall(E: Expr, fy: Expr) -> Formula:
    """Slenderness for full plasticity of a compressed wall."""
    return 1.12 * sqrt(E / fy)


@topic.rule("λ_r", item="Table G.1", evidence=Evidence.SINGLE_SOURCE)
def lambda_r_wall(E: Expr, fy: Expr) -> Formula:
    """Slenderness for first yield of a compressed wall."""
    return 1.40 * sqrt(E / fy)


@topic_2024.rule("λ_r", item="Annex D", evidence=Evidence.SINGLE_SOURCE)
def lambda_r_wall_2024(shape: Expr, E: Expr, fy: Expr) -> Formula:
    """Slenderness for first yield of a compressed wall."""
    return lookup(shape, {"box": 1.49 * sqrt(E / fy)}, elsewhere=1.40 * sqrt(E / fy))


@topic.rule("λ_lim", item="Table F.1", evidence=Evidence.CORROBORATED)
def lambda_wall_limit(shape: Expr, E: Expr, fy: Expr) -> Formula:
    """Slenderness up to which a compressed wall is fully effective."""
    return lookup(shape, {"rectangular_tube": 1.40 * sqrt(E / fy)}, elsewhere=1.49 * sqrt(E / fy))


def _width_2008(
    shape: Expr, b: Expr, t: Expr, slenderness: Expr, limit: Expr, root: Expr
) -> Formula:
    def width(ca: float) -> Expr:
        return 1.92 * t * root * (1 - ca / slenderness * root)

    reduced = lookup(shape, {"rectangular_tube": width(0.38)}, elsewhere=width(0.34))
    return cases(when(slenderness <= limit, b, _WHOLE), otherwise(reduced))


def _width_2024(shape: Expr, b: Expr, slenderness: Expr, limit: Expr) -> Formula:
    def width(c1: float, c2: float) -> Expr:
        root = c2 * limit / slenderness  # √(σel/fy)
        return least(b * (1 - c1 * root) * root, b)

    reduced = lookup(shape, {"rectangular_tube": width(0.20, 1.38)}, elsewhere=width(0.18, 1.31))
    return cases(when(slenderness <= limit, b, _WHOLE), otherwise(reduced))


@topic.rule("b_ef", "mm", item="F.3", evidence=Evidence.CORROBORATED)
def b_at_yield(
    shape: Expr, b: Expr, tf: Expr, lambda_f: Expr, lambda_wall_limit: Expr, E: Expr, fy: Expr
) -> Formula:
    """Effective width of the flange at the yield stress."""
    return _width_2008(shape, b, tf, lambda_f, lambda_wall_limit, sqrt(E / fy))


@topic_2024.rule("b_ef", "mm", item="5.3.4.2", evidence=Evidence.SINGLE_SOURCE)
def b_at_yield_2024(shape: Expr, b: Expr, lambda_f: Expr, lambda_wall_limit: Expr) -> Formula:
    """Effective width of the flange at the yield stress."""
    return _width_2024(shape, b, lambda_f, lambda_wall_limit)


@topic.rule("h_ef", "mm", item="F.3", evidence=Evidence.CORROBORATED)
def h_at_yield(
    shape: Expr, h: Expr, tw: Expr, lambda_w: Expr, lambda_wall_limit: Expr, E: Expr, fy: Expr
) -> Formula:
    """Effective width of the web at the yield stress."""
    return _width_2008(shape, h, tw, lambda_w, lambda_wall_limit, sqrt(E / fy))


@topic_2024.rule("h_ef", "mm", item="5.3.4.2", evidence=Evidence.SINGLE_SOURCE)
def h_at_yield_2024(shape: Expr, h: Expr, lambda_w: Expr, lambda_wall_limit: Expr) -> Formula:
    """Effective width of the web at the yield stress."""
    return _width_2024(shape, h, lambda_w, lambda_wall_limit)


@topic.rule("ΔA_x", "cm²", item="", evidence=Evidence.CORROBORATED, sign=Sign.NOT_NEGATIVE)
def area_lost_x(b: Expr, b_at_yield: Expr, tf: Expr) -> Formula:
    """Area that the compressed wall loses."""
    return (b - b_at_yield) * tf


@topic.rule("ΔA_y", "cm²", item="", evidence=Evidence.CORROBORATED, sign=Sign.NOT_NEGATIVE)
def area_lost_y(h: Expr, h_at_yield: Expr, tw: Expr) -> Formula:
    """Area that the compressed wall loses."""
    return (h - h_at_yield) * tw


@topic.rule("Δy", "cm", item="", evidence=Evidence.CORROBORATED, sign=Sign.NOT_NEGATIVE)
def axis_shift_x(area_lost_x: Expr, d: Expr, tf: Expr, Ag: Expr) -> Formula:
    """Shift of the neutral axis, away from the compressed wall."""
    return area_lost_x * ((d - tf) / 2) / (Ag - area_lost_x)


@topic.rule("x_w", "cm", item="", evidence=Evidence.CORROBORATED, sign=Sign.ANY)
def web_arm(shape: Expr, xg: Expr, bf: Expr, tw: Expr) -> Formula:
    """Distance from the centroid to the middle of the web."""
    return lookup(shape, {"channel": xg - tw / 2}, elsewhere=(bf - tw) / 2)


@topic.rule("Δx", "cm", item="", evidence=Evidence.CORROBORATED, sign=Sign.ANY)
def axis_shift_y(area_lost_y: Expr, web_arm: Expr, Ag: Expr) -> Formula:
    """Shift of the neutral axis, away from the compressed wall."""
    return area_lost_y * web_arm / (Ag - area_lost_y)


def _inertia_left(whole: Expr, Ag: Expr, lost: Expr, arm: Expr, t: Expr, shift: Expr) -> Expr:
    return whole - lost * (arm**2 + t**2 / 12) - (Ag - lost) * shift**2


@topic.rule("W_x,ef", "cm³", item="Table G.1", evidence=Evidence.SINGLE_SOURCE)
def Wx_ef(
    area_lost_x: Expr, axis_shift_x: Expr, Ix: Expr, Ag: Expr, d: Expr, tf: Expr, Wx: Expr
) -> Formula:
    """Least elastic modulus of the effective section, about x."""
    inertia = _inertia_left(Ix, Ag, area_lost_x, (d - tf) / 2, tf, axis_shift_x)
    return cases(
        exempt(area_lost_x <= 0, _WHOLE, Wx), otherwise(least(inertia / (d / 2 + axis_shift_x), Wx))
    )


@topic.rule("W_y,ef", "cm³", item="Table G.1", evidence=Evidence.SINGLE_SOURCE)
def Wy_ef(
    area_lost_y: Expr,
    axis_shift_y: Expr,
    web_arm: Expr,
    Iy: Expr,
    Ag: Expr,
    bf: Expr,
    tw: Expr,
    Wy: Expr,
) -> Formula:
    """Least elastic modulus of the effective section, about y."""
    inertia = _inertia_left(Iy, Ag, area_lost_y, web_arm, tw, axis_shift_y)
    to_web = web_arm + tw / 2 + axis_shift_y
    return cases(
        exempt(area_lost_y <= 0, _WHOLE, Wy),
        otherwise(least(inertia / greatest(to_web, bf - to_web), Wy)),
    )


CARRIED_TO_2024: Carried = {
    **carried("", Evidence.CORROBORATED, area_lost_x, area_lost_y),
    **carried("", Evidence.CORROBORATED, axis_shift_x, axis_shift_y, web_arm),
    **carried("Table 4", Evidence.CORROBORATED, lambda_wall_limit),
    **carried("Annex D", Evidence.SINGLE_SOURCE, lambda_p_wall, Wx_ef, Wy_ef),
}
