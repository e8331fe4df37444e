"""What the rules need to know of a cross-section."""

from sympy import Expr, sqrt

from calculista.engine import (
    Evidence,
    Formula,
    Sign,
    Topic,
    among,
    cases,
    greatest,
    least,
    when,
)

topic = Topic()

I_SHAPES = ("rolled_i", "welded_i")

topic.choice(
    "shape",
    "Shape of the section",
    {
        "rolled_i": "rolled I or H",
        "welded_i": "welded I or H",
        "double_angle": "double angle",
    },
)
topic.input("d", "d", "mm", "Depth")
topic.input("bf", "b_f", "mm", "Flange width")
topic.input("tf", "t_f", "mm", "Flange thickness")
topic.input("tw", "t_w", "mm", "Web thickness")
topic.input("h", "h", "mm", "Flat depth of the web")
topic.input("b", "b", "mm", "Leg width")
topic.input("t", "t", "mm", "Leg thickness")
topic.input("gap", "s", "mm", "Gap between the angles", sign=Sign.NOT_NEGATIVE)
topic.input("Ag", "A_g", "cm²", "Gross area")
topic.input("Ix", "I_x", "cm⁴", "Moment of inertia about x")
topic.input("Iy", "I_y", "cm⁴", "Moment of inertia about y")
topic.input("Wx", "W_x", "cm³", "Elastic modulus about x")
topic.input("Wy", "W_y", "cm³", "Elastic modulus about y")
topic.input("Zx", "Z_x", "cm³", "Plastic modulus about x")
topic.input("Zy", "Z_y", "cm³", "Plastic modulus about y")
topic.input("J", "J", "cm⁴", "Torsion constant")
topic.input("Cw", "C_w", "cm⁶", "Warping constant", sign=Sign.NOT_NEGATIVE)
topic.input("y0", "y_0", "cm", "Distance from centroid to shear centre", sign=Sign.NOT_NEGATIVE)
topic.input("r_min", "r_min", "cm", "Least radius of gyration of one angle")
topic.input("ec", "e_c", "cm", "Eccentricity of the connection")


@topic.rule("r_x", "cm", item="", evidence=Evidence.CORROBORATED)
def rx(Ix: Expr, Ag: Expr) -> Formula:
    """Radius of gyration about x."""
    return sqrt(Ix / Ag)


@topic.rule("r_y", "cm", item="", evidence=Evidence.CORROBORATED)
def ry(Iy: Expr, Ag: Expr) -> Formula:
    """Radius of gyration about y."""
    return sqrt(Iy / Ag)


@topic.rule("λ_f", item="Table F.1", evidence=Evidence.CORROBORATED)
def lambda_f(shape: Expr, bf: Expr, tf: Expr, b: Expr, t: Expr) -> Formula:
    """Slenderness of the flange or leg."""
    return cases(
        when(among(shape, *I_SHAPES), bf / (2 * tf)),
        when(among(shape, "double_angle"), b / t),
    )


@topic.rule("λ_w", item="Table F.1", evidence=Evidence.CORROBORATED)
def lambda_w(h: Expr, tw: Expr) -> Formula:
    """Slenderness of the web."""
    return h / tw


@topic.rule("k_c", item="Annex F", evidence=Evidence.CORROBORATED, at_most=0.76)
def kc(lambda_w: Expr) -> Formula:
    """Restraint that the web gives to a welded flange."""
    return least(greatest(4 / sqrt(lambda_w), 0.35), 0.76)
