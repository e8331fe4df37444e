"""A cold-formed member's steel, section, lengths and forces, and the factors on resistance."""

from calculista.clauses.mechanics import section_geometry
from calculista.clauses.nbr8800 import materials, member, section
from calculista.clauses.nbr14762.borrowed import borrow
from calculista.clauses.nbr14762.shapes import COLD_FORMED_SHAPES, PAIRS
from calculista.engine.notation import *

topic = Topic()

borrow(topic, materials.topic, "fy", "fu")
topic.choice("shape", "Shape of the section", COLD_FORMED_SHAPES)
topic.input("d", "b_w", "mm", "Outside depth of the web")
topic.input("bf", "b_f", "mm", "Flange width")
topic.input("lip", "D", "mm", "Outside depth of the lips", sign=Sign.NOT_NEGATIVE)
topic.input("t", "t", "mm", "Thickness of the bare steel")
topic.input("coating", "t_r", "mm", "Thickness of the coating", default=0, sign=Sign.NOT_NEGATIVE)
topic.input("ri", "r_i", "mm", "Inside radius of the bends", sign=Sign.NOT_NEGATIVE)
topic.input("c", "d", "mm", "Flat width of the lips")
borrow(topic, section.topic, "h", "b", "Ag", "Ix", "Iy", "Wx", "Wx_top", "Wx_bottom", "Wy")
borrow(topic, section.topic, "J", "Cw", "x0", "y0", "xg")
topic.input("Wy_tips", "W_y,b", "cm³", "Elastic modulus about y, at the flanges' edges")
topic.input("Wy_web", "W_y,a", "cm³", "Elastic modulus about y, at the web")
topic.input("Wy_free", "W_y,l", "cm³", "Elastic modulus about y of a Z that is free to deflect")
topic.input("I_min", "I_2", "cm⁴", "Moment of inertia about the minor principal axis")
topic.input("r_min", "r_min", "cm", "Least radius of gyration of one piece")
topic.input("j", "j", "cm", "Parameter of monosymmetry", sign=Sign.ANY)
borrow(topic, member.topic, "L", "Lx", "Ly", "Lz", "Lb", "Kx", "Ky", "Kz")
borrow(topic, member.topic, "N", "Vx", "Vy", "Mx", "My", "T")
topic.choice(
    "strength_method",
    "Method for local buckling",
    {
        "effective_section": "effective section method",
        "direct_strength": "direct strength method",
        "effective_width": "effective width method",
    },
    default="effective_section",
)

topic.rule("E", "MPa", items={2010: "4.6"}, evidence=REPRODUCED)(materials.E)
topic.rule("G", "MPa", items={2010: "4.6"}, evidence=CORROBORATED)(materials.G)
topic.rule("r_x", "cm", items={2010: ""}, evidence=CORROBORATED)(section_geometry.rx)
topic.rule("r_y", "cm", items={2010: ""}, evidence=CORROBORATED)(section_geometry.ry)


@topic.rule("γ", items={2010: "9.8"}, evidence=REPRODUCED)
def gamma() -> Formula:
    """Resistance factor for yielding, bending and shear."""
    return 1.10


@topic.rule("γ", items={2010: "9.7.2"}, evidence=REPRODUCED)
def gamma_c() -> Formula:
    """Resistance factor for compression."""
    return 1.20


@topic.rule("n_p", items={2010: ""}, evidence=CORROBORATED)
def pieces(shape: Expr) -> Formula:
    """Pieces that make up the section."""
    return cases(when(among(shape, *PAIRS), 2), otherwise(1))


@topic.rule("r_0", "cm", items={2010: "9.7.2.1"}, evidence=REPRODUCED)
def r0(rx: Expr, ry: Expr, x0: Expr, y0: Expr) -> Formula:
    """Polar radius of gyration about the shear centre."""
    return sqrt(rx**2 + ry**2 + x0**2 + y0**2)
